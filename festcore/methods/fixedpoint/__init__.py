"""The fixed-point mechanics of one member, which beams and frames share (Lardy 1945, Strassner 1912)."""
