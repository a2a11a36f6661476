"""Notes that several of Dib's figures share."""

SHORT_NAMES = "`getsinger` is his eq. 1."
OPEN_NAMES = "`mao` is his eq. 3, and `beilenhoff` his eq. 4."
SHUNT_NAMES = "`ribbon` is his eq. 8, and `dib` his eq. 9."
GAP_NAMES = (
    "`gevorgian` is his eqs. 6 and 7. The variational expressions of his reference 25 are not "
    "printed. Our aperture solver is variational too, and stands in for them."
)
SERIES_NAMES = "`dib` is his eq. 10. As in the paper, Lsc and ℓsc come from Getsinger's eq. 1."
LUMPED = (
    "Computed points are quasi-static: the solved lumped element, normalised at each frequency."
)
QUASI_STATIC = (
    "The paper's reference is full-wave; ours is quasi-static, which is an approximation to it."
)
