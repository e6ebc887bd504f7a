"""Charts, which Matplotlib draws without a renderer."""
