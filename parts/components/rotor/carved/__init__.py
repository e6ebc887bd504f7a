"""A rotor of timber blades, carved from planks and bolted between two steel discs."""
