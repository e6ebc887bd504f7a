"""The frame's bars as simple beams, which take no help from their welded ends."""

from typing import NamedTuple

from ...core.formulas import Working, highest
from ...core.machine_elements import struts, tubes
from ...core.machine_elements.beams import Beam, PointLoad, SpreadLoad
from ...core.messages import msg, spelt_out
from ...core.sheet import Sheet, work
from ...core.strength import hold
from ...core.units import Vector
from ..components.shaft.duty import RUNNING
from ..components.shaft.statics import statics
from . import mechanics
from .drive import FLOOD, SLIP, Drive, Housing
from .frame import Frame

_LARGEST_SAG = 1 / 500
_LEAST_BUCKLING = 5.0  # so that a post's sway is amplified by no more than a quarter
_STOUTER = msg("Use a larger frame.profile.")


class _Load(NamedTuple):
    x: float
    force: Vector


RailLoads = tuple[list[_Load], list[_Load], list[_Load]]


def rail_loads(drive: Drive) -> dict[str, RailLoads]:
    """At the shafts' level: in a flood, in one that slips the belts, and running.

    Both floods are kept, since a belt's pull may relieve a bar as well as load it.
    """
    cases: dict[str, RailLoads] = {}
    main, *lay = (shaft.duty.cases for shaft in drive.shafts)
    for case, on_main, on_lay, factor in (
        (FLOOD, main[FLOOD], RUNNING, 1.0),
        (SLIP, main[SLIP], SLIP, drive.duty.given.flood.load_factor),
        (RUNNING, main[RUNNING], RUNNING, 1.0),
    ):
        rails = cases[case] = ([], [], [])
        for n, (shaft, x) in enumerate(zip(drive.shafts, drive.axes, strict=False)):
            found = statics(shaft, lay[n - 1][on_lay] if n else on_main)
            housing = drive.duty.weight(Housing(shaft.bearing, drive.height).mass)
            for bearing in (0, 1):
                fx, fy = (-plane.reactions[bearing] for plane in found.planes)
                fz = -found.thrust * (bearing == shaft.duty.locating)
                rails[bearing + (n > 0)].append(_Load(x, (fx, fy + housing[1], fz + housing[2])))
        mass = drive.generator.mass(drive.height) + drive.pulleys[-1][1].mass
        _, fy, fz = drive.duty.weight(mass)
        rails[2].append(_Load(drive.axes[-1], (-factor * drive.stages[-1].shaft_load, fy, fz)))
    for case in (FLOOD, SLIP):
        cases[case][1].append(_Load(drive.stages[0].large / 2, (0.0, -drive.lock_force, 0.0)))
    return cases


def _own_weight(frame: Frame, start: float, end: float, axis: int) -> tuple[SpreadLoad]:
    duty = frame.drive.duty
    mass = duty.given.frame.material.density * frame.tube.area * (end - start)
    return (SpreadLoad(start, end, duty.weight(mass)[axis]),)


def _beams(frame: Frame, loads: list[_Load]) -> tuple[Beam, Beam]:
    """A rail's bending in y, where a pull along it has a lever, and in z."""
    in_y = tuple(PointLoad(load.x, load.force[1], load.force[0] * frame.level) for load in loads)
    in_z = tuple(PointLoad(load.x, load.force[2]) for load in loads)
    return (
        Beam(frame.ends, in_y, _own_weight(frame, *frame.ends, 1)),
        Beam(frame.ends, in_z, _own_weight(frame, *frame.ends, 2)),
    )


def _stress(frame: Frame, axial: float, one: float, other: float, torque: float) -> Working:
    tube = frame.tube
    terms = (axial, tube.area, one, other, tube.modulus, torque, tube.side, tube.wall)
    return work(tubes.combined_stress, *terms)


def _stresses(frame: Frame, flood: RailLoads) -> tuple[dict[str, list[Working]], float]:
    """By the kind of bar; and the most that an upright carries."""
    post = frame.post
    beams = [_beams(frame, loads) for loads in flood]
    pulls = [sum(load.force[0] for load in loads) for loads in flood]
    sideways = abs(sum(load.force[2] for loads in flood for load in loads))
    upright = frame.drive.duty.type == "tub"
    # The posts' feet are pins, and either end of the ladder may take half of the sway.
    sway = 0.0 if upright else abs(sum(pulls)) / 2 * post
    rails = [
        _stress(
            frame, sum(abs(load.force[0]) for load in loads), in_y.largest_moment + sway / 2,
            in_z.largest_moment, sum(abs(load.force[2] * frame.level) for load in loads),
        )
        for loads, (in_y, in_z) in zip(flood, beams, strict=True)
    ]  # fmt: skip
    found = {"rail": rails}
    zs, heaviest = frame.drive.rails, 0.0
    for end in (0, 1):
        down = [-in_y.reactions[end] for in_y, _ in beams]
        if upright:
            heights = [z - zs[0] + post for z in zs]
            levers = (sum(f * h for f, h in zip(fs, heights, strict=True)) for fs in (down, pulls))
            across, along = (abs(moment) for moment in levers)
            # The belts' pull is shared by the two legs, and bends each between its rails.
            along = along / 2 + max(map(abs, pulls)) / 2 * (zs[2] - zs[0]) / 4
            heaviest = max(heaviest, sum(abs(in_z.reactions[end]) for _, in_z in beams))
            found.setdefault("leg", []).append(_stress(frame, heaviest, across, along, 0.0))
            continue
        own = _own_weight(frame, *frame.supports, 1)
        in_y = Beam(frame.supports, tuple(map(PointLoad, zs, down)), own)
        in_x = Beam(frame.supports, tuple(map(PointLoad, zs, (pull / 2 for pull in pulls))))
        moments = (in_y.largest_moment + sideways * post / 2, in_x.largest_moment)
        found.setdefault("cross_beam", []).append(_stress(frame, sideways, *moments, sway))
        heaviest = max(heaviest, *map(abs, in_y.reactions))
    if not upright:
        found["post"] = [_stress(frame, heaviest, sway, sideways * post / 2, 0.0)]
    return found, heaviest


def check_frame(sheet: Sheet, frame: Frame, cases: dict[str, RailLoads]) -> None:
    steel, post, zs = frame.drive.duty.given.frame.material, frame.post, frame.drive.rails
    (found, carried), (slipping, then) = (_stresses(frame, cases[case]) for case in (FLOOD, SLIP))
    upright, heaviest = frame.drive.duty.type == "tub", max(carried, then)
    for name, stresses in found.items():
        title = msg("The {bar}s of {tube}, in a flood", bar=spelt_out(name), tube=frame.tube.name)
        hold(sheet, f"frame.{name}", title, highest(stresses + slipping[name]), steel, _STOUTER)
    free = 2.5 * (zs[2] - zs[0] + post if upright else post + frame.tube.side)
    critical = struts.euler_load(steel.youngs_modulus, frame.tube.second_moment, free)
    sheet.check(
        "frame.buckling", "Buckling factor of an upright, free to sway",
        work(struts.buckling_factor, critical, heaviest), _LEAST_BUCKLING, at_least=True,
        source="Over 2.5 times its length, with a factor of 5", advice=_STOUTER,
    )  # fmt: skip
    rigidity = steel.youngs_modulus * frame.tube.second_moment
    (first, last), sag = frame.ends, 0.0
    places = [first + (last - first) * n / 8 for n in range(1, 8)]
    for beam in (beam for loads in cases[RUNNING] for beam in _beams(frame, loads)):
        sag = max(sag, *(abs(y) for y, _ in beam.elastic_line(lambda _: rigidity, places).values()))
    sheet.check(
        "frame.sag", "Sag of a rail over its span", work(mechanics.sag_ratio, sag, last - first),
        _LARGEST_SAG, source="A five-hundredth, to keep bearings and belts in line",
        advice=_STOUTER,
    )  # fmt: skip
