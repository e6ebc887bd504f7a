"""Each term is one contribution to the equations, and knows nothing of the others."""
