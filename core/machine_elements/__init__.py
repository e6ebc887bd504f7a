"""Formulas and catalogues of machine elements."""
