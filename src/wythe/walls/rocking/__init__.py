"""Out-of-plane collapse of unreinforced walls and parapets, on plain floats in SI base units."""
