"""Model files and tables in, results out."""
