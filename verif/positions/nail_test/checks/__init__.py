"""What the tests must meet, and the resistance that they prove."""
