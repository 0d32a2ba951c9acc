"""Section geometry, the plane-section solver, interaction and effective flange width."""
