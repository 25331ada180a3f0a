"""What the methods share: recorded members and loads, the solved span, load patterns and sketches."""
