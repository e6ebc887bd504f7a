"""Each part's count, mass and place, by closed form."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ...core.items import Item
from ...core.units import Vector
from ..components.shaft import sizing as shaft_sizing
from .drive import Drive, Housing, part_name


@dataclass(frozen=True)
class Placed(Item):
    centre: Vector = (0.0, 0.0, 0.0)  # of all the copies

    @property
    def body(self) -> tuple[float, Vector]:
        return self.count * self.mass, self.centre


def together(bodies: Iterable[tuple[float, Vector]]) -> Placed:
    """Masses at their centres, as one body."""
    total = mx = my = mz = 0.0
    for mass, (x, y, z) in bodies:
        total, mx, my, mz = total + mass, mx + mass * x, my + mass * y, mz + mass * z
    return Placed(total, 1, (mx / total, my / total, mz / total))


def carried(drive: Drive) -> dict[str, Placed]:
    """All that the frame bears."""
    return dict(_parts(drive))


def _parts(drive: Drive) -> Iterator[tuple[str, Placed]]:
    wheel, vanes = drive.wheel, drive.wheel.vanes
    for name, item in vanes.items.items():
        yield name, Placed(item.mass, item.count)
    yield "wheel", Placed(wheel.side_mass, vanes.sides)
    yield "hub", Placed(wheel.hub_mass, vanes.sides)
    for n, (shaft, x) in enumerate(zip(drive.shafts, drive.axes, strict=False)):
        between = (x, 0.0, sum(shaft.duty.bearings) / 2)
        volume = sum(step.volume for step in shaft.steps)
        along = sum(step.volume * (step.start + step.end) / 2 for step in shaft.steps) / volume
        for name, item in shaft_sizing.items(shaft).items():
            centre = (x, 0.0, along) if name == "shaft" else between
            yield part_name(n, name), Placed(item.mass, item.count, centre)
        yield part_name(n, "housing"), Placed(Housing(shaft.bearing, drive.height).mass, 2, between)
    for n, (stage, z) in enumerate(zip(drive.stages, drive.planes, strict=True)):
        belt = stage.section.mass_per_length * stage.length
        yield stage.name, Placed(belt, stage.count, (drive.axes[n], 0.0, z))
        for pulley, x in zip(drive.pulleys[n], drive.axes[n:], strict=False):
            yield pulley.name, Placed(pulley.mass, 1, (x, 0.0, z))
    g, x = drive.generator, drive.axes[-1]
    yield "generator", Placed(g.mass(drive.height), 1, (x, 0.0, g.face + g.length / 2))
    yield g.key.name, Placed(g.key.mass, 1, (x, 0.0, drive.planes[-1]))
