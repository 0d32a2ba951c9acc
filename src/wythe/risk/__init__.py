"""Fragility, reliability, and damage to stocks of buildings."""
