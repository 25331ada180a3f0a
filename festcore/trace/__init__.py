"""Expressions, steps, checks and `Calc`. This layer knows no method and no page."""
