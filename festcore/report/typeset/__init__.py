"""Text, formulas and tables as boxes, laid out from the fonts' own metrics."""
