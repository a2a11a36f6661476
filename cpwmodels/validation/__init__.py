"""Comparing formulas with references: figures, metrics, maps, verdicts and the gate."""
