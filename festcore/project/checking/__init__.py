"""What a checker does with a record: follow, recompute, compare and mark its steps. No calc file is run."""
