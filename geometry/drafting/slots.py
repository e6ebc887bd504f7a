"""Keyways, slots and arms: pairs of walls that lie evenly about a radius of a turned part."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats
from ...core.messages import msg
from .draft import Feature, bearings_text, size, times
from .surfaces import AXES, CLOSE, Surface, bearing_of, grouped, touching


@dataclass(frozen=True, eq=False)
class _Slot:
    faces: Sequence[Surface]
    outward: Floats
    width: float  # negative for an arm
    floor: float | None  # from the axis
    fit: str

    @property
    def points(self) -> Floats:
        return np.concatenate([face.points for face in self.faces])

    @property
    def kind(self) -> tuple[object, ...]:
        x = self.points[:, 0]
        return self.width, self.floor, self.fit, round(x.min(), 2), round(x.max(), 2)


def slot_features(faces: Sequence[Surface]) -> Iterator[Feature]:
    sides = [face for face in faces if face.kind == "PLANE" and abs(face.direction[0]) < 1e-6]
    walls = [side for side in sides if abs(side.origin @ _across(side)) > _reach(side) / 2]
    slots = [
        slot
        for alike in grouped(walls, lambda w: (bearing_of(_outward(w)), round(_offset(w), 2)))
        for pair in touching(alike, AXES[0])  # a shaft may have equal keyways one after another
        if (slot := _slot(pair, faces)) is not None
    ]
    for pattern in grouped(slots, lambda slot: slot.kind):
        yield _feature(pattern)


def _across(wall: Surface) -> Floats:
    return np.cross(AXES[0], wall.direction)


def _reach(wall: Surface) -> float:
    return float(np.ptp(wall.points @ _across(wall)))


def _outward(wall: Surface) -> Floats:
    return _across(wall) * np.sign(wall.origin @ _across(wall))


def _offset(wall: Surface) -> float:
    return float(wall.origin @ wall.direction)


def _slot(walls: list[Surface], faces: Sequence[Surface]) -> _Slot | None:
    first, outward = walls[0], _outward(walls[0])
    if all(wall.direction @ first.direction > 0 for wall in walls):
        return None
    half, points = -_offset(first), np.concatenate([wall.points for wall in walls])
    (start, inner), (end, outer) = (
        pick(points @ np.array([AXES[0], outward]).T, axis=0) for pick in (np.min, np.max)
    )

    def floors(face: Surface) -> bool:
        return bool(
            face.kind == "PLANE"
            and abs(face.direction @ outward) > 1 - 1e-8
            and start < face.origin[0] < end
            and inner - abs(half) / 2 <= face.origin @ outward <= outer + abs(half) / 2
            and np.abs(face.points @ first.direction).max() < abs(half) + CLOSE
        )

    floor = [face for face in faces if floors(face)]
    depth = round(float(floor[0].origin @ outward), 2) if floor else None
    return _Slot([*walls, *floor], outward, round(2 * half, 2), depth, first.fit)


def _feature(slots: list[_Slot]) -> Feature:
    one, bearings = slots[0], [bearing_of(slot.outward) for slot in slots]
    x = one.points[:, 0]
    width = f"{size(abs(one.width))} {one.fit}".strip()
    text = msg("{fit} {width} wide",
               fit=msg("arm") if one.width < 0 else msg("keyway") if one.fit else msg("slot"),
               width=width)  # fmt: skip
    if one.floor is not None:
        text += msg(", to {size} from the axis", size=size(one.floor))
    text += msg(", from x = {size} to {size2}, {bearings_text}", size=size(x.min()),
                size2=size(x.max()), bearings_text=bearings_text(bearings))  # fmt: skip
    return Feature(
        times(len(slots)) + text,
        0,
        [slot.faces[-1].origin for slot in slots],
        [face for slot in slots for face in slot.faces],
        listed=True,
        bearings=bearings,
    )
