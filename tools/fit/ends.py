"""The coefficients of our four ends."""

from tools.fit.fitting import Part

# In order: a part may build on those before it.
PARTS = {
    "short": Part("short", "quantity == 'extension'", (3, 2, 2.5, 0.6)),
    "through": Part("coupled-short", "quantity == 'l_series'", (0.9, 4, 0.2, 1.4, -1.7, 0.9)),
    "shunt": Part("coupled-short", "quantity == 'l_shunt'", (0.4, 0, 0.02, 6, 0.4, 3, 0.5, 0.1)),
    "open": Part(
        "open", "quantity == 'capacitance'", (3.7, -0.5, 0, 0.2, -0.1, 1, 10, 1, 0.1, 0.2, 0)
    ),
    "gap_shunt": Part("gap", "quantity == 'c_shunt'", (0.4, 3, 0.3, 2, -1.8, 1, 0, 1, 1)),
    "gap_series": Part(
        "gap",
        "quantity == 'c_series'",
        (0.5, 3, 0.2, 0.8, -0.2, 0.6, -0.4, 0.3, 0.1, 2, 0.5, 0.2, 0.3, 2.4, 0.5, 0.8),
    ),
}
