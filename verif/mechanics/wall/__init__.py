"""A nailed wall as rigid bodies. The origin is the crest, x runs into the ground and y upwards."""
