"""What formulas are tested against: stored points, and the surveys and tasks that solve them."""
