"""A note that several of Schnieder's figures share."""

FULL_WAVE_STAND_IN = (
    "The paper's finite-difference results are lost; the points are our full-wave solver's."
)
