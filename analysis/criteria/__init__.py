"""Each criterion reads a solution, and gives its checks and the refinement that it needs."""
