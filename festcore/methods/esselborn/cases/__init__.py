"""Twenty-five standard cases of system and load, by closed formulas."""
