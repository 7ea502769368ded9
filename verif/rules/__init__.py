"""The editions of the standards, their partial factors, and the product catalogues. Each value has its source."""
