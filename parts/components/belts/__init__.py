"""V-belt stages and their pulleys."""
