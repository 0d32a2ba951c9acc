"""Cyclic force-deformation rules."""
