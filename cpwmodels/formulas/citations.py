"""The sources, as the cards cite them. "As given in" marks a formula read second-hand."""

DIB = "N. Dib, a study of CAD models of coplanar waveguide discontinuities (2005)"
MAO = (
    "M.-H. Mao, R.-B. Wu, C.-H. Chen and C.-H. Lin, “Characterization of coplanar waveguide "
    "open end capacitance—theory and experiment”, IEEE Trans. MTT (1994)"
)
SCHNIEDER = (
    "F. Schnieder, T. Tischler and W. Heinrich, “Modeling dispersion and radiation "
    "characteristics of conductor-backed CPW with finite ground width”, IEEE Trans. MTT (2003), "
    "doi:10.1109/TMTT.2002.806926"
)
APPENDIX = "“Appendix G: Coplanar Waveguide (CPW)”"
GHIONE_NALDI = (
    "G. Ghione and C. Naldi, “Analytical formulas for coplanar lines in hybrid and monolithic "
    f"MICs”, Electronics Letters 20(4) (1984), as given in {APPENDIX}"
)
THREAD = "the Electrical Engineering Stack Exchange thread on the edge-coupled grounded CPW (2014)"
SIMONS = (
    "R. N. Simons, Coplanar Waveguide Circuits, Components, and Systems (2001), pp. 190–193, "
    f"as given in {THREAD}"
)
CALCULATORS = "as given in the Qucs technical documentation and in open calculators"
COMMONLY_CODED = "as commonly coded; we have not read the original"
