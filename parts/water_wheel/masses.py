"""Each part's count, mass and place, by closed form."""

from collections.abc import Iterator

from ..components.shaft import sizing as shaft_sizing
from .balance import Placed
from .dimensions import Plant
from .drive import Drive, Housing, part_name


def items(plant: Plant) -> dict[str, Placed]:
    pontoons = {"pontoon": plant.raft.item} if plant.raft else {}
    return {**carried(plant.drive), "frame": plant.frame.item, **pontoons}


def carried(drive: Drive) -> dict[str, Placed]:
    """All that the frame bears."""
    return dict((*_wheel(drive), *_shafts(drive), *_belts(drive), *_generator(drive)))


def _wheel(drive: Drive) -> Iterator[tuple[str, Placed]]:
    wheel, vanes = drive.wheel, drive.wheel.vanes
    for name, item in vanes.items.items():
        yield name, Placed(item.mass, item.count)
    yield "wheel", Placed(wheel.side_mass, vanes.sides)
    yield "hub", Placed(wheel.hub_mass, vanes.sides)


def _shafts(drive: Drive) -> Iterator[tuple[str, Placed]]:
    for n, (shaft, x) in enumerate(zip(drive.shafts, drive.axes, strict=False)):
        between = (x, 0.0, sum(shaft.duty.bearings) / 2)
        volume = sum(step.volume for step in shaft.steps)
        along = sum(step.volume * (step.start + step.end) / 2 for step in shaft.steps) / volume
        for name, item in shaft_sizing.items(shaft).items():
            centre = (x, 0.0, along) if name == "shaft" else between
            yield part_name(n, name), Placed(item.mass, item.count, centre)
        yield part_name(n, "housing"), Placed(Housing(shaft.bearing, drive.height).mass, 2, between)


def _belts(drive: Drive) -> Iterator[tuple[str, Placed]]:
    for n, (stage, z) in enumerate(zip(drive.stages, drive.planes, strict=True)):
        yield stage.name, Placed(stage.belt_mass, stage.count, (drive.axes[n], 0.0, z))
        for pulley, x in zip(drive.pulleys[n], drive.axes[n:], strict=False):
            yield pulley.name, Placed(pulley.mass, 1, (x, 0.0, z))


def _generator(drive: Drive) -> Iterator[tuple[str, Placed]]:
    g, x = drive.generator, drive.axes[-1]
    yield "generator", Placed(g.mass(drive.height), 1, (x, 0.0, g.face + g.length / 2))
    yield g.key.name, Placed(g.key.mass, 1, (x, 0.0, drive.planes[-1]))
