"""The free bodies of a paddle or bucket, a side of the wheel and the shaft, stalled in a flood."""

from ...analysis.model.loads import Force, Gravity, Load, Moment, Pressure
from ...analysis.model.study import Study
from ...analysis.model.supports import Displacement, Elastic, Sliding
from ...core.formulas import figure
from ...core.messages import msg
from ...core.units import in_unit
from ..components.shaft.study import shaft_study
from .dimensions import Plant
from .drive import FLOOD
from .duty import Push, moment, plus, polar, resultant
from .wheel import Vanes, Wheel, sector_name


def studies(plant: Plant) -> tuple[Study, ...]:
    drive = plant.drive
    vane = _bucket if drive.duty.has_buckets else _paddle
    return vane(drive.wheel.vanes), _side(drive.wheel), shaft_study(drive.shafts[0])


def _pressed(vanes: Vanes) -> str:
    return msg("Half of one {vane} is studied, cut at its plane of symmetry. The water presses "
               "evenly with {flood_pressure} kPa, factored.", vane=msg(vanes.duty.vane),
               flood_pressure=figure(in_unit(vanes.flood_pressure, "kPa")))  # fmt: skip


def _paddle(vanes: Vanes) -> Study:
    duty = vanes.duty
    bed = duty.given.wheel.material.youngs_modulus / duty.depth
    force = vanes.flood_pressure * duty.depth * duty.width / 2
    return Study(
        "paddle",
        (
            Sliding("symmetry"),
            Elastic("arm", bed, frictionless=True),
            Elastic("inner_edge", bed / 1000, frictionless=True),
        ),
        {FLOOD: (Pressure("wet", vanes.flood_pressure),)},
        notes=(
            _pressed(vanes),
            "The edge of the arm is a bed of springs, which lets the paddle rock: the welds' help "
            "is left out. A very soft bed on the inner edge stops it from sliding.",
        ),
        expected_reactions={FLOOD: (0.0, -force, 0.0)},
    )


def _bucket(vanes: Vanes) -> Study:
    wet, _ = vanes.shape.sheet(vanes.thickness)
    push = vanes.flood_pressure * vanes.length / 2
    (x0, y0), (x1, y1) = wet[0], wet[-1]
    return Study(
        "bucket",
        (Sliding("symmetry"), Displacement("end", x=0.0, y=0.0)),
        {FLOOD: (Pressure("wet", vanes.flood_pressure),)},
        notes=(
            _pressed(vanes),
            "The shroud is a hinge, since it is as thin as the bucket. The folds are sharp, and "
            "the sole's weld to the next bucket is left out.",
        ),
        expected_reactions={FLOOD: (push * (y1 - y0), push * (x0 - x1), 0.0)},
    )


def _side(wheel: Wheel) -> Study:
    duty, sectors = wheel.duty, wheel.flood
    loads: list[Load] = [Gravity(duty.gravity)]
    for n, pushes in enumerate(sectors):
        x, y = polar(wheel.rim, wheel.angle(n))
        near = [Push((p.at[0] - x, p.at[1] - y), p.force) for p in pushes]
        loads.append(Force(sector_name(n), resultant(near), at=(x, y, 0.0)))
        if any(couple := moment(near)):
            loads.append(Moment(sector_name(n), couple))
    carried = resultant([push for pushes in sectors for push in pushes])
    x, y, z = (-part for part in plus(carried, duty.weight(wheel.side_mass)))
    return Study(
        "wheel",
        (
            Elastic(
                "hub", 2 * wheel.hub.material.youngs_modulus / (wheel.hub.outside - wheel.hub.bore),
            ),
        ),
        {FLOOD: tuple(loads)},
        notes=(
            msg("One side is studied alone, on a bed as stiff as the wall of its hub. It takes its "
                "share of the factored load and of the {vane}s' weight, ", vane=msg(duty.vane))
            + (
                msg("on the rim. The shroud and the buckets, which stiffen the rim, are left out.")
                if duty.has_buckets
                else msg("on the edges of its arms. The paddles, which brace the arms, are left "
                         "out.")
            ),
        ),
        expected_reactions={FLOOD: (x, y, z)},
    )  # fmt: skip
