"""References, error metrics, claims and the regression gate."""
