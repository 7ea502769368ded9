"""What every chapter on finite elements records: parameters, numerics, counter-checks and figures."""
