"""A shaft on two bearings, with its keys."""
