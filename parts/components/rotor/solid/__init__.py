"""A rotor of solid blades, each bolted to an arm of a keyed hub."""
