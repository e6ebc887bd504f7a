"""The hand calculation of a turbine, and of its tower."""

from ...core.messages import msg
from ...core.sheet import Sheet
from ...core.sizing.driver import Driver
from ..components.gears import drive as gear_drive
from ..components.rotor.solid import sheet as rotor_sheet
from ..components.screws import GRADE
from ..machine import Sizing
from ..tower import embedded as tower
from .check_brake import check_brake
from .check_nacelle import check_nacelle
from .check_output import check_output
from .dimensions import Turbine
from .housing import STEEL
from .inputs import Inputs
from .values import state_dimensions
from .variables import HUB, size_turbine

_NOT_CHECKED = (
    *rotor_sheet.NOT_CHECKED,
    *gear_drive.NOT_CHECKED,
    "The generator and the slewing ring themselves, which are envelopes of a guessed size. The "
    "controller, and all else that is electrical.",
    "Whether the rotor starts against the generator's cogging and the seals' drag.",
    "Whether the tail keeps the rotor facing the wind. The bedplate and the tail are checked by "
    "hand for static strength alone, and taken as rigid.",
)


def size(given: Inputs, driver: Driver) -> Sizing[Turbine]:
    turbine, sheet = size_turbine(given, driver), Sheet()
    rotor_sheet.write_rotor(sheet, turbine.rotor)
    state_dimensions(sheet, turbine)
    check_output(sheet, turbine)
    gear_drive.check_drive(sheet, turbine.drive, {HUB: "hub"})
    check_brake(sheet, turbine)
    check_nacelle(sheet, turbine)
    _write_remarks(sheet, turbine)
    items = turbine.nacelle.items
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
    sheet.assumptions += (
        *rotor_sheet.rotor_assumptions(turbine.rotor),
        "The year's winds follow a Rayleigh distribution about site.wind_speed, and the power "
        "coefficient and the efficiency hold in all of them.",
        "The shaft and the gears are checked for the parked rotor's whole torque. A band on the "
        "hub loads them only with its share for stopping them and the generator.",
        *gear_drive.assumptions(turbine.drive),
        msg("The bedplate, housings and tail are of {name}, and the housings' screws of class "
            "{grade}.", name=STEEL.name, grade=GRADE.name),
    )  # fmt: skip
    sheet.not_checked += _NOT_CHECKED
    if turbine.tower is None:
        sheet.not_checked.append(msg(
            "The tower, and the blades' clearance from it. Add a [tower] table to have one sized."
        ))  # fmt: skip
