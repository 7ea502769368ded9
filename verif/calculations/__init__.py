"""Recorded calculations that know no kind of position. The kinds compose them."""
