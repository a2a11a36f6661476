"""Notes that several of Dib's figures share."""

VARIATIONAL_STAND_IN = (
    "The variational expressions of Dib's reference 25 are not printed. Our aperture solver is "
    "variational too, and stands in for them."
)
GETSINGER_SCALES = "As in the paper, Lsc and its extension ℓsc come from Getsinger's eq. 1."
LUMPED = (
    "Computed points are quasi-static: the solved lumped element, normalised at each frequency."
)
QUASI_STATIC = (
    "The paper's reference is full-wave; ours is quasi-static, which is an approximation to it."
)
