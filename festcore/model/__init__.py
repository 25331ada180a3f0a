"""Sections, members, loads and structures. The model validates; it computes no response."""
