"""The coefficients of our line and pair."""

from tools.fit.fitting import Part

# In order: a part may build on those before it.
PARTS = {
    "unbacked": Part("line", "not backed", (0.5, 0.25, 1, -1, 1, 8)),
    "backed": Part("line", "backed", (1.6, -0.7, 0.2, 3, 0.5, -0.5, 0.3, 0.2, 0.5, 1.4, -0.6, 2)),
    "pair": Part("pair", "backed", (1, -0.1, 1, 4, 5, -3, 2, 0.3, 0.1, 3, 0.2, 0.8, 0.4, 4, -2, 2)),
}
