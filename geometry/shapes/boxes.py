"""Boxes whose edges lie along the axes."""

import cadquery as cq

Span = tuple[float, float]


def box(x: Span, y: Span, z: Span) -> cq.Solid:
    return cq.Solid.makeBox(x[1] - x[0], y[1] - y[0], z[1] - z[0], (x[0], y[0], z[0]))


def block(x: Span, width: float, z: Span) -> cq.Solid:
    """A box that lies evenly about the plane y = 0."""
    return box(x, (-width / 2, width / 2), z)
