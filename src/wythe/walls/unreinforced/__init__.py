"""In-plane behaviour of unreinforced walls."""
