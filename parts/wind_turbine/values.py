"""The turbine's own keys and main dimensions on the sheet. Its components state theirs."""

from ...core.items import total_mass
from ...core.sheet import Sheet
from ...core.units import LENGTH, MASS
from ...inputs.entries import entries, state_keys
from .dimensions import Turbine

# The generator's power and speed are stated as they come out, and not as they were asked for.
_ELSEWHERE = (
    "site", "rotor", "blade", "hub", "shaft", "key", "bearing", "gear", "tower", "furling",
    "generator.power", "generator.speed",
)  # fmt: skip


def state_dimensions(sheet: Sheet, turbine: Turbine) -> None:
    given, n = turbine.given, turbine.nacelle
    state_keys(sheet, given, {"generator.mass": n.on.generator.mass}, but=_ELSEWHERE)
    first, second = turbine.drive.shaft.duty.bearings
    sized = {"shaft.overhang": first, "shaft.span": second - first}
    for entry in entries(given.shaft, "shaft."):
        if entry.key in sized and not entry.written:  # the shaft states those that are
            sheet.state(entry.key, entry.title, sized[entry.key], LENGTH, "sized")
    for id, title, length in (
        ("bedplate.thickness", "Thickness of the bedplate", n.thickness),
        ("housing.thickness", "Thickness of a housing", n.housing.thickness),
        ("housing.height", "Height of the shaft above the bedplate", n.housing.drop),
        ("housing.bolt_diameter", "Diameter of the housings' screws", n.housing.bolt.diameter),
    ):
        sheet.state(id, title, length, LENGTH, "sized")
    mass = total_mass(n.items)
    sheet.state("head.mass", "Mass of all that stands on the tower", mass, MASS, "computed")
    sheet.state("head.height", "Shaft above the tower's top", n.seat_drop, LENGTH, "computed")
