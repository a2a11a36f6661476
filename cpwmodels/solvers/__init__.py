"""The field solvers. They import structures, and never formulas."""
