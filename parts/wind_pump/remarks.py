"""What the reader of a pump's calculation must know besides its numbers."""

from ...core.formulas import figure
from ...core.messages import msg
from ...core.units import in_unit
from ..components.rotor.site import metres_a_second
from ..components.rotor.solid import sheet as rotor_sheet
from ..components.shaft import sizing as shaft_sizing
from .dimensions import WindPump
from .head_frame import STEEL
from .linkage import PIN_MATERIAL
from .rod import BUSH_MATERIAL

NOT_CHECKED = (
    *rotor_sheet.NOT_CHECKED,
    *shaft_sizing.NOT_CHECKED,
    "The valves, the piston's seal and the pipes, none of which is drawn. "
    "A valve that slams, a seized piston, and wear.",
    "Fatigue of the rod and the piston. Rot, and corrosion by salt water.",
    "Whether the tail keeps the rotor facing the wind, and how fast it swings it. The head's frame "
    "and the tail are checked by hand, for static strength alone.",
)


def assumptions(pump: WindPump) -> tuple[str, ...]:
    links, duty = pump.links, pump.links.duty
    given = duty.given
    governed = msg("The rotor keeps its tip-speed ratio")
    return (
        *(line for line in rotor_sheet.rotor_assumptions(pump.rotor) if governed not in line),
        msg("The rotor is parked above {wind}, and never passes {max_speed} rpm. The links are "
            "built for {link_speed} rpm, both dry and with water, since a pump that has run away "
            "dry may pick up water again. Those loads take site.load_factor too.",
            wind=metres_a_second(given.rotor.cut_out_speed),
            max_speed=figure(in_unit(duty.rotor.max_speed, "rpm")),
            link_speed=figure(in_unit(duty.link_speed, "rpm"))),
        "The rotor runs, swings and stands askew at its top speed. The brake acts on the hub: "
        "the crank and the rod cannot hold the parked rotor's torque.",
        msg("The pump lifts on the upstroke alone. Its valves act at the dead centres, its whole "
            "head counts as suction, and {column} m of water moves with it.",
            column=figure(links.pump.column / 1000)),
        "Each curve holds its speed and its acceleration at every angle, and the links are rigid. "
        "The shaft's bearings have no friction.",
        "The day's water follows a Rayleigh wind, less the winds too light to start the pump.",
        msg("The crank is of {crank}, the rod of {rod} with bushes of {bush}, the piston of "
            "{piston} with a pin of {pin}, the cylinder of {cylinder}, and the head's frame and "
            "tail of {head}.", crank=given.crank.material.name, rod=links.rod.material.name,
            bush=BUSH_MATERIAL.name, piston=given.piston.material.name, pin=PIN_MATERIAL.name,
            cylinder=given.cylinder.material.name, head=STEEL.name),
        *shaft_sizing.assumptions(pump.shaft),
        "The shaft's running loads are the pump's peak force and torque at the top speed. The "
        "tower's modes must lie above twice that speed.",
    )  # fmt: skip
