"""Storey models and equivalent frames, and the solvers that they share."""
