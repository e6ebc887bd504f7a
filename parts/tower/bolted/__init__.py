"""A lattice of angles that is bolted together, from pieces that two people can carry."""
