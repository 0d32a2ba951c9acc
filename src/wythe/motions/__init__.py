"""Ground motions: record formats, response spectra, scaling and synthetic motions."""
