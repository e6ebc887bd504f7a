"""The hand calculation of a turbine, and of its tower."""

from ...core.messages import msg
from ...core.sheet import Sheet
from ...core.sizing.driver import Driver
from ..components.gears import drive as gear_drive
from ..components.rotor.solid import sheet as rotor_sheet
from ..machine import Sizing
from ..tower import embedded as tower
from .check_nacelle import check_nacelle
from .check_output import check_output
from .dimensions import GRADE, STEEL, Turbine
from .head import head_items
from .inputs import Inputs
from .values import state_dimensions
from .variables import size_turbine

_NOT_CHECKED = (
    *rotor_sheet.NOT_CHECKED,
    *gear_drive.NOT_CHECKED,
    "The generator and the yaw bearing, which are envelopes of a guessed size and mass; their "
    "fixings; and all that is electrical.",
    "Whether the rotor starts against the generator's cogging and the seals' drag.",
    "Whether the tail keeps the rotor facing the wind. The bedplate, the housings "
    "and the tail are checked by hand for static strength alone, and taken as rigid.",
)


def size(given: Inputs, driver: Driver) -> Sizing[Turbine]:
    turbine, sheet = size_turbine(given, driver), Sheet()
    rotor_sheet.write_rotor(sheet, turbine.rotor)
    state_dimensions(sheet, turbine)
    check_output(sheet, turbine)
    gear_drive.check_drive(sheet, turbine.drive)
    check_nacelle(sheet, turbine.rotor, turbine.drive, turbine.nacelle)
    _write_remarks(sheet, turbine)
    items = head_items(turbine)
    if turbine.tower:
        tower.write_tower(sheet, turbine.tower)
        items |= tower.items(turbine.tower)
    return Sizing.of(turbine, sheet, items)


def _write_remarks(sheet: Sheet, turbine: Turbine) -> None:
    if not turbine.given.rotor.rated_wind_speed:
        sheet.warnings.append(msg(
            "The drive is sized for the mean wind, so the power must be held at that level in any "
            "stronger wind. A rotor.rated_wind_speed of twice the mean gives far more energy."
        ))  # fmt: skip
    if not turbine.nacelle.generator_drawn:
        sheet.warnings.append(msg(
            "The pinion lies too near the shaft to draw a generator, so it is counted in the "
            "head's mass but is not among the parts. A higher generator.speed or a larger "
            "gear.module makes room."
        ))  # fmt: skip
    sheet.assumptions += (
        *rotor_sheet.rotor_assumptions(turbine.rotor),
        "The year's winds follow a Rayleigh distribution about site.wind_speed, and the power "
        "coefficient and the efficiency hold in all of them.",
        "The brake may be at the generator, so the whole drive holds the parked rotor's torque.",
        *gear_drive.assumptions(turbine.drive),
        msg("The bedplate, housings and tail are of {name}, and the housings' screws of class "
            "{grade}.", name=STEEL.name, grade=GRADE.name),
    )  # fmt: skip
    sheet.not_checked += _NOT_CHECKED
    if turbine.tower is None:
        sheet.not_checked.append(msg(
            "The tower, and the blades' clearance from it. Add a [tower] table to have one sized."
        ))  # fmt: skip
