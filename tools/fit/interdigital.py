"""The coefficients of our fingers. They build on the gap's."""

from tools.fit.fitting import Part

_SERIES = (0, 0.2, 0.4, 3, 0.3, 0.1, 0.15, -0.1, 0.7, 0.8, 0.1, 0.4, 0.1, 0.3, -0.2, 1.3)
PARTS = {
    "fingers_series": Part("interdigital", "quantity == 'c_series'", _SERIES),
    "fingers_shunt": Part("interdigital", "quantity != 'c_series'", (0.1, 4, 10, 0, 0, 0)),
}
