"""Overall stability by slices as recorded steps, for any position that has a section."""
