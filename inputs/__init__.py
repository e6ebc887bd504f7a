"""The tables of a design file, as pydantic models."""
