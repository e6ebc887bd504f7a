"""A bought slewing ring, on which a head turns on its tower."""
