"""The pump's own keys and main dimensions on the sheet. Its components state theirs."""

from ...core.messages import msg, spelt_out
from ...core.sheet import Sheet
from ...core.units import LENGTH, MASS
from ...inputs.entries import state_keys
from .dimensions import WindPump
from .inputs import Inputs

ELSEWHERE = (
    "site",
    "blade",
    "hub",
    "shaft",
    "key",
    "bearing",
    "tower",
    "furling",
    "pump.daily_volume",
)


def state_dimensions(sheet: Sheet, given: Inputs, pump: WindPump) -> None:
    links, frame, (first, second) = pump.links, pump.frame, pump.shaft.duty.bearings
    duty, crank, rod, piston = links.duty, links.crank, links.rod, links.piston
    sized = {
        "rotor.starting_coefficient": duty.curve.starting_coefficient,
        "rotor.max_speed": duty.rotor.max_speed,
        "pump.bore": piston.bore,
        "pump.column_length": links.pump.column,
        "crank.radius": crank.radius,
        "crank.rod_length": rod.length,
        "crank.acceleration": 0.0,
        "crank.pin_diameter": crank.pin,
        "crank.web_thickness": crank.web,
        "connecting_rod.width": rod.width,
        "connecting_rod.end_width": rod.big.width,
        "connecting_rod.density": rod.material.density,
        "cylinder.wall": links.cylinder.wall,
        "head.opening": frame.seat.opening,
    }
    state_keys(sheet, given, sized, but=ELSEWHERE)
    for id, title, length in (
        ("pump.stroke", "Stroke", 2 * crank.radius),
        ("crank.boss_diameter", "Diameter of the crank's boss", crank.boss),
        ("connecting_rod.small_end_width", "Side of the rod at the piston", rod.small.width),
        ("piston.pin_diameter", "Diameter of the piston's pin", rod.small.pin),
        ("piston.wall", "Wall of the piston", piston.wall),
        ("piston.crown_thickness", "Thickness of the piston's crown", piston.crown),
        ("cylinder.spout_height", "Spout above the foot plates", links.cylinder.spout_level),
        ("shaft.overhang", "From the hub to the first bearing", first),
        ("shaft.span", "Between the bearings", second - first),
        ("head.height", "Shaft above the tower's top", frame.rise),
        ("head.seat_diameter", "Diameter of the head's base ring", frame.seat.diameter),
        ("head.cheek_thickness", "Thickness of the head's cheeks", frame.cheek),
        ("head.wall_thickness", "Thickness of the bearings' walls", frame.wall),
    ):
        sheet.state(id, title, length, LENGTH, "sized")
    of, head = pump.items, pump.tower.duty.head
    for name in ("crank", "connecting_rod", "piston"):
        title = msg("Mass of the {name}", name=spelt_out(name))
        sheet.state(f"{name}.mass", title, of[name].mass, MASS, "computed")
    sheet.state("head.mass", "Mass of all that stands on the tower", head.mass, MASS, "computed")
