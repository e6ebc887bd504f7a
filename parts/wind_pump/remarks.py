"""What the reader of a pump's calculation must know besides its numbers."""

from ...core.formulas import figure
from ...core.sheet import Sheet
from ...core.units import in_unit
from ..components.rotor import sheet as rotor_sheet
from ..components.rotor.site import metres_a_second
from ..components.shaft import sizing as shaft_sizing
from .dimensions import WindPump
from .head_frame import STEEL
from .linkage import PIN_MATERIAL
from .pump_search import STARTING_SHARE
from .rod import BUSH_MATERIAL

_NOT_CHECKED = (
    *rotor_sheet.NOT_CHECKED,
    *shaft_sizing.NOT_CHECKED,
    "The valves, the piston's seal, the pipes and the cylinder's anchors, none of which is drawn. "
    "A valve that slams, a seized piston, and wear.",
    "Fatigue of the rod and the piston. Rot, and corrosion by salt water.",
    "The yaw bearing, which is not drawn; the head's welds; whether the tail keeps the rotor "
    "facing the wind, and how fast it swings it. The head's frame and the tail are checked by "
    "hand, for static strength alone.",
)


def write_remarks(sheet: Sheet, pump: WindPump) -> None:
    sheet.assumptions += _assumptions(pump)
    sheet.not_checked += _NOT_CHECKED


def _assumptions(pump: WindPump) -> tuple[str, ...]:
    links, duty = pump.links, pump.links.duty
    given, curve = duty.given, duty.curve
    governed = "The rotor keeps its tip-speed ratio"
    return (
        *(line for line in rotor_sheet.rotor_assumptions(pump.rotor) if governed not in line),
        f"The rotor's torque coefficient runs straight from {curve.starting_coefficient:.3g} at "
        f"rest to {curve.power_coefficient / curve.tip_speed_ratio:.3g} at its best tip-speed "
        "ratio, and on to none at twice that. The blades give the first figure, and the straight "
        "lines are a rule of thumb.",
        f"The rotor is furled above {metres_a_second(given.rotor.cut_out_speed)}, and never passes "
        f"{figure(in_unit(duty.rotor.max_speed, 'rpm'))} rpm. The links are built for "
        f"{figure(in_unit(duty.link_speed, 'rpm'))} rpm, both dry and with water, since a pump "
        "that has run away dry may pick up water again. Those loads take site.load_factor too.",
        "The rotor runs, swings and stands askew at its top speed. The brake acts on the hub or "
        "the shaft: the crank and the rod cannot hold the parked rotor's torque.",
        "The pump lifts on the upstroke alone. Its valves act at the dead centres, its whole head "
        f"counts as suction, and {figure(links.pump.column / 1000)} m of water moves with it.",
        "Each curve holds its speed and its acceleration at every angle, and the links are rigid. "
        "The shaft's bearings have no friction.",
        f"A sized pump starts on {STARTING_SHARE:.0%} of the rotor's torque at rest in the mean "
        "wind. The day's water follows a Rayleigh wind, less the winds too light to start it.",
        f"The crank is of {given.crank.material.name}, the rod of {links.rod.material.name} with "
        f"bushes of {BUSH_MATERIAL.name}, the piston of {given.piston.material.name} with a pin of "
        f"{PIN_MATERIAL.name}, the cylinder of {given.cylinder.material.name}, and the head's "
        f"frame and tail of {STEEL.name}.",
        *shaft_sizing.assumptions(pump.shaft),
        "The shaft's running loads are the pump's peak force and torque at the top speed. The "
        "tower's modes must lie above twice that speed.",
    )
