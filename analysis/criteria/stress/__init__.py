"""The stress in each region against the limit of its material."""
