"""Design checks of a wall against a named code, and the search for bars that pass them."""
