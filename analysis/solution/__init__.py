"""Displacements, stresses, reactions and modes, each with its error. It gives no verdicts."""
