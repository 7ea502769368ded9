"""Partial factors, standards and product catalogues as data, each value with its source."""
