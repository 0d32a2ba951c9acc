"""In-plane behaviour of reinforced walls."""
