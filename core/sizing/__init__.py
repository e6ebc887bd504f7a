"""The one driver that sizes every machine, and what a machine declares to it."""
