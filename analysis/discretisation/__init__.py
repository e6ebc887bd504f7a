"""One mesh, with its regions, named facets and unknowns. It knows nothing of limits."""
