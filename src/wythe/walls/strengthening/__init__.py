"""Strengthening of unreinforced walls and columns, before and after."""
