"""A rotor of rolled sheet blades, which are bolted to two rings on spokes."""
