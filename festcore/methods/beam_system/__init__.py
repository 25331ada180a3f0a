"""A Beam as recorded and sketched, for the three methods that take one."""
