"""A wind rotor: its site, blades, hub and tail."""
