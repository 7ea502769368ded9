"""The nailed block as a gravity wall."""
