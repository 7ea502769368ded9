"""Bars, pile sections, concrete and meshes. Each module reads the TOML file of its name."""
