"""Diameters, fillets, chamfers and cones."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ...core.arrays import Floats
from ...core.messages import msg
from .draft import Diameter, Feature, diameter_text, size
from .surfaces import Surface, grouped, span, sweep, touching

_WIDE_ARC = math.radians(100)  # more than a corner's, so that its centre needs a place
_UP = np.array([[0, 1, 0.01], [0.01, 0, -1], [0.01, 1, 0]])  # in each view, or else rightwards


def diameters_of(faces: Sequence[Surface]) -> Iterator[Diameter]:
    cylinders = [face for face in faces if face.coaxial and face.kind == "CYLINDER"]
    for alike in grouped(cylinders, lambda f: (diameter_text(2 * f.radius, f.fit), f.hollow)):
        for run in touching(alike):
            diameter = 2 * run[0].radius
            yield Diameter(diameter_text(diameter, run[0].fit), diameter, *span(run), run[0].hollow)


def corner_features(faces: Sequence[Surface]) -> Iterator[Feature]:
    """For the round faces that are neither a diameter nor a hole."""
    corners = [
        run
        for alike in grouped(faces, lambda f: (f.kind, f.line, round(f.radius, 2), f.hollow))
        for run in (touching(alike) if alike[0].kind == "CYLINDER" else grouped(alike, _profile))
    ]
    for alike in grouped(corners, lambda run: (_text(run[0]), _view(run[0]))):
        yield Feature(
            _text(alike[0][0]),
            _view(alike[0][0]),
            [max(map(_middle, run), key=lambda point: point @ _UP[_view(run[0])]) for run in alike],
            [face for run in alike for face in run],
            stations=[station for run in alike for station in _stations(run)],
        )


def _text(face: Surface) -> str:
    if face.kind != "CONE":
        return f"{'SR' if face.kind == 'SPHERE' else 'R'}{size(face.radius)}"
    radii, length = np.linalg.norm(face.arms, axis=1), float(np.ptp(face.heights))
    if _is_chamfer(face):
        return f"{size(length)} × 45°"
    angle = math.degrees(2 * math.atan2(np.ptp(radii), length))
    return msg("Ø{large} to Ø{small}, {angle}°", large=size(2 * radii.max()),
               small=size(2 * radii.min()), angle=size(angle))  # fmt: skip


def _is_chamfer(face: Surface) -> bool:
    radii = np.linalg.norm(face.arms, axis=1)
    return abs(np.ptp(radii) - np.ptp(face.heights)) < 0.01 and np.ptp(radii) < radii.min() / 2


def _view(face: Surface) -> int:
    if face.kind == "CYLINDER":
        return 2 if face.along is None else face.along
    return 1 if face.along == 2 else 2


def _profile(face: Surface) -> tuple[float, ...]:
    """Equal for the pieces that slots leave of one chamfer."""
    return *span([face]), round(float(np.linalg.norm(face.arms, axis=1).max()), 2)


def _middle(face: Surface) -> Floats:
    """Where the face is seen edge on."""
    if face.kind not in ("CONE", "TORUS"):
        flat = np.delete(face.points, _view(face), axis=1)
        return face.points[np.linalg.norm(flat - flat.mean(axis=0), axis=1).argmin()]
    profile = np.c_[face.heights, np.linalg.norm(face.arms, axis=1)]
    middle = (profile.min(axis=0) + profile.max(axis=0)) / 2
    if face.kind == "TORUS":
        middle = profile[np.linalg.norm(profile - middle, axis=1).argmin()]
    outward = face.arms / profile[:, 1:].clip(1e-9)
    upward = outward[(outward @ _UP[_view(face)]).argmax()]
    return face.foot + middle[0] * face.axis + middle[1] * upward


def _stations(run: list[Surface]) -> list[tuple[int, Floats]]:
    face = run[0]
    if face.along is None or face.kind == "SPHERE":
        return []
    ends = face.foot + np.outer(span(run), face.axis)
    if face.kind == "CYLINDER":
        wide = sweep(run) > _WIDE_ARC
        return [(axis, ends) for axis in range(3) if wide and axis != face.along]
    if face.kind == "CONE" and not _is_chamfer(face):
        heights = face.heights
        return [(face.along, face.points[np.abs(heights - end) < 0.01]) for end in span(run)]
    return []
