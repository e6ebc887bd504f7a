"""Holes and pins, and the patterns that they stand in."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats
from ...core.messages import joined, msg
from .draft import Feature, bearings_text, diameter_text, size, times
from .surfaces import AXES, CLOSE, Surface, bearing_of, grouped, span, sweep, touching

_CLOSED = math.radians(250)  # a keyway or a slit takes some of a hole's wall
_MOST_SKEW = 4  # slanted holes whose places are written out
Inside = Callable[[Floats], bool]


@dataclass(frozen=True, eq=False)
class _Hole:
    faces: Sequence[Surface]

    @property
    def first(self) -> Surface:
        return self.faces[0]

    @property
    def steps(self) -> tuple[tuple[str, float, float], ...]:
        alike = grouped(self.faces, lambda face: diameter_text(2 * face.radius, face.fit))
        return tuple((diameter_text(2 * f[0].radius, f[0].fit), *span(f)) for f in alike)

    @property
    def ends(self) -> Floats:
        return self.first.foot + np.outer(span(self.faces), self.first.axis)

    @property
    def rim(self) -> Floats:
        """A point of its wall that faces the top of the sheet."""
        points = self.first.points
        return points[(points @ (-0.01, 1, -0.3)).argmax()]


def hole_features(faces: Sequence[Surface], turned: bool, inside: Inside) -> Iterator[Feature]:
    cylinders = [f for f in faces if f.kind == "CYLINDER" and not (turned and f.coaxial)]
    walls = grouped(cylinders, lambda face: (face.line, face.hollow, round(face.radius, 3)))
    closed = [face for wall in walls if sweep(wall) > _CLOSED for face in wall]
    on_axes = grouped(closed, lambda face: (face.line, face.hollow))
    holes = [_Hole(run) for on_axis in on_axes for run in touching(on_axis)]
    for pattern in grouped(holes, lambda hole: _kind(hole, turned)):
        yield _feature(pattern, turned, inside)


def _is_radial(hole: _Hole) -> bool:
    first = hole.first
    return abs(first.axis[0]) < 1e-6 and bool(np.abs(first.foot[1:]).max() < CLOSE)


def _is_slanted(hole: _Hole) -> bool:
    return hole.first.along is None and hole.first.axis[0] > 0.1


def _kind(hole: _Hole, turned: bool) -> tuple[object, ...]:
    first = hole.first
    if turned and _is_radial(hole):
        return first.hollow, round(first.foot[0], 2), tuple(step[0] for step in hole.steps)
    if turned and _is_slanted(hole):
        entry = (first.axis[0], hole.ends[0, 0], np.hypot(*hole.ends[0, 1:]))
        return first.hollow, tuple(np.round(entry, 1)), tuple(step[0] for step in hole.steps)
    circle = round(float(np.hypot(*first.foot[1:])), 2) if turned else 0
    return first.hollow, first.line[:3], hole.steps, circle


def _feature(holes: list[_Hole], turned: bool, inside: Inside) -> Feature:
    one, along = holes[0], holes[0].first.along
    text, bearings, circle, stations = times(len(holes)) + _depths(one, inside), [], 0.0, []
    view = 2 if along is None or (turned and along == 1) else along
    if turned and _is_radial(one):
        bearings, view = [bearing_of(hole.ends.mean(axis=0) * (0, 1, 1)) for hole in holes], 0
        text += msg(", radial, {angles}", angles=bearings_text(bearings))
        stations = [(0, one.ends)]
    elif turned and along == 0:
        bearings = [bearing_of(hole.first.foot) for hole in holes]
        circle = 2 * float(np.hypot(*one.first.foot[1:]))
        text += msg(", on Ø{circle}, {angles}", circle=size(circle), angles=bearings_text(bearings))
    elif turned and _is_slanted(one):
        bearings, view = [bearing_of(hole.ends[0]) for hole in holes], 0
        entry, slant = 2 * np.hypot(*one.ends[0, 1:]), np.degrees(np.arccos(one.first.axis[0]))
        text += msg(", slanted {slant}°, on Ø{circle}, {angles}", slant=size(slant),
                    circle=size(entry), angles=bearings_text(bearings))  # fmt: skip
    elif along is None:
        starts = (", ".join(map(size, hole.ends[0])) for hole in holes[:_MOST_SKEW])
        toward = ", ".join(f"{part + 0.0:.4f}" for part in one.first.axis.round(4))
        text += msg(", from ({starts}) towards ({way})", starts="), (".join(starts), way=toward)
    else:
        stations = [(axis, hole.ends) for hole in holes for axis in range(3) if axis != along]
    return Feature(
        text,
        view,
        [hole.rim for hole in holes],
        [face for hole in holes for face in hole.faces],
        listed=True,
        bearings=bearings,
        axes=[hole.ends for hole in holes],
        radius=max(face.radius for face in one.faces),
        circle=circle,
        stations=stations,
        placed=bool(stations or circle) or (not bearings and len(holes) <= _MOST_SKEW),
    )


def _depths(hole: _Hole, inside: Inside) -> str:
    first = hole.first
    beyond = hole.ends + np.outer((-0.05, 0.05), first.axis)
    if first.hollow and len(hole.steps) == 1 and not any(map(inside, beyond)):
        return msg("{steps} through", steps=hole.steps[0][0])
    if first.along is None:
        steps = [
            msg("{text} × {size} long", text=text, size=size(end - start))
            for text, start, end in hole.steps
        ]
    else:
        name = "xyz"[int((AXES @ first.axis).argmax())]
        steps = [
            msg("{text} from {name} = {size} to {size2}", text=text, name=name, size=size(a),
                size2=size(b))
            for text, a, b in hole.steps
        ]  # fmt: skip
    return ("" if first.hollow else msg("boss ")) + joined(", ", steps)
