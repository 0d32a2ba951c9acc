"""Units, errors, calculation steps, citations and kernel compilation."""
