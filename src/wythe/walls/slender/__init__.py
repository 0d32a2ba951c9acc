"""A wall that spans vertically and bends out of its plane."""
