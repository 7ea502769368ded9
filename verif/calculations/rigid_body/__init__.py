"""Bodies that slide on straight lines, as recorded steps. `mechanics/rigid/` searches for them."""
