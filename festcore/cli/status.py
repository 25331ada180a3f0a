"""Exit statuses. Where several apply, the highest counts."""

OK = 0
FAILED = 1
"""A check fails, records differ or an archive fails verification."""
BAD_INPUT = 2
INTERRUPTED = 130
