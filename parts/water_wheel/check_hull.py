"""The strength of a pontoon: its plating under the water's pressure, and the whole as a beam."""

from ...core.formulas import Working, highest
from ...core.machine_elements import floating, fluids
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.strength import hold
from ...core.units import TORQUE
from .hull import HullLoads, hull_loads
from .hydraulics import Duty
from .raft import Pontoon, Raft

_LEAST_BUCKLING = 2.0
_BUCKLING = msg("kincir's own least factor, for welded sheet that is not flat")
_THICKER = msg("Use a larger pontoon.thickness.")


def check_plating(sheet: Sheet, duty: Duty, p: Pontoon) -> None:
    given, spans = duty.given, (min(p.width, p.height), max(p.width, p.height))
    hold(
        sheet, "pontoon.plating", "Plating of a pontoon, with its deck awash", _plating(duty, p),
        given.frame.material, _THICKER,
    )  # fmt: skip
    stream = fluids.dynamic_pressure(given.water.density, duty.sized["flood.speed"])
    pressure = _awash(duty, p) + given.flood.load_factor * stream
    hold(
        sheet, "pontoon.bow", "Bow of a pontoon, against the flood",
        work(floating.panel_stress, pressure, *spans, p.thickness), given.frame.material, _THICKER,
    )  # fmt: skip


def check_hull(sheet: Sheet, raft: Raft) -> None:
    duty, p, cases = raft.frame.drive.duty, raft.pontoon, hull_loads(raft)
    steel = duty.given.frame.material
    plate = steel.youngs_modulus, steel.poisson_ratio, p.thickness
    check_plating(sheet, duty, p)
    moment = max(loads.moment for loads in cases)
    sheet.state("pontoon.moment", "Greatest moment in a pontoon afloat", moment, TORQUE, "computed")
    area, across = p.area, _plating(duty, p).result
    stresses, factors = [], []
    for loads in cases:
        upright, level, in_side, in_deck = _stresses(p, loads)
        along = upright + level + loads.tension / area
        stresses.append(work(floating.hull_stress, along, across, max(in_side, in_deck)))
        factors += [
            work(floating.wall_buckling, upright, level, in_deck, *plate, p.width),
            work(floating.wall_buckling, level, upright, in_side, *plate, p.height),
        ]
    hold(
        sheet, "pontoon.bending", "Pontoon as a beam, with the pressure on its plating",
        highest(stresses), steel, _THICKER,
    )  # fmt: skip
    sheet.check(
        "pontoon.buckling", "Buckling factor of the plating, in bending afloat",
        min(factors, key=lambda factor: factor.result), _LEAST_BUCKLING, at_least=True,
        source=_BUCKLING, advice="Use a larger pontoon.thickness, or shorter pontoons.",
    )  # fmt: skip
    post = max(loads.post for loads in cases)
    sheet.check(
        "pontoon.bulkhead", "Buckling factor of a bulkhead under its post",
        work(floating.bulkhead_buckling, post, *plate, max(p.width, p.height)), _LEAST_BUCKLING,
        at_least=True, source=_BUCKLING, advice=_THICKER,
    )  # fmt: skip


def _awash(duty: Duty, p: Pontoon) -> float:
    """The pressure on the bottom."""
    return fluids.water_pressure(duty.given.water.density, p.height)


def _plating(duty: Duty, p: Pontoon) -> Working:
    return work(floating.plating_stress, _awash(duty, p), max(p.width, p.height), p.thickness)


def _stresses(p: Pontoon, loads: HullLoads) -> tuple[float, float, float, float]:
    """From bending upright and level; and the shear in the sides and in the deck."""
    return (
        loads.moment / floating.box_modulus(p.width, p.height, p.thickness),
        loads.side_moment / floating.box_modulus(p.height, p.width, p.thickness),
        # At most 1.5 times its mean in the two walls.
        0.75 * loads.shear / (p.height * p.thickness),
        0.75 * loads.side_shear / (p.width * p.thickness),
    )
