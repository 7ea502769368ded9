"""What runs a project many times: trials, sensitivity, sizing and sweeps."""
