"""Where the stress has no bound, and the measures of it there that a mesh can converge on."""
