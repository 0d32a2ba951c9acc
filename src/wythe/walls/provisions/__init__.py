"""Short provisions that belong to no analysis, each worked from a few values by `wythe calculate`."""
