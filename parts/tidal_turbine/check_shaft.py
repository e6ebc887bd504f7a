"""The shaft's hand checks, and its frequency against blade passing."""

from ...core.machine_elements import shafts
from ...core.rotor import darrieus
from ...core.sheet import Sheet, work
from ...core.units import MASS
from ..components.shaft import sizing as shaft_sizing
from ..components.shaft.dimensions import Shaft
from .dimensions import Turbine
from .duty import Duty
from .masses import added_mass
from .shafting import frequency, least_frequency


def check_shaft(sheet: Sheet, t: Turbine) -> None:
    r, duty = t.rotor, t.rotor.duty
    shaft_sizing.check_shaft(sheet, t.shaft)
    sheet.value(
        "shaft.shear_stress", "Shear at the bearings from the running torque alone",
        work(shafts.torsion_stress, duty.torque, t.shaft.diameter, 1, 1),
    )  # fmt: skip
    sheet.value(
        "rotor.blade_passing", "Frequency at which the blades pass",
        work(darrieus.blade_passing, duty.given.rotor.blades, duty.speed),
    )  # fmt: skip
    sheet.state(
        "rotor.added_mass", "Water that sways with the blades", added_mass(r), MASS, "computed"
    )
    sheet.value("shaft.natural_frequency", "The shaft's first frequency", frequency(t.shaft))
    check_frequency(duty, sheet, t.shaft)


def check_frequency(duty: Duty, sheet: Sheet, shaft: Shaft) -> None:
    found = frequency(shaft)
    advice = "Use a larger shaft.diameter, a shorter shaft.overhang or fewer rotor.blades."
    sheet.check(
        "shaft.blade_passing", "The shaft's first frequency, above blade passing",
        found, least_frequency(duty, duty.speed), at_least=True, advice=advice,
        source="Blade passing and shaft.frequency_margin. Each tide runs through all lower speeds",
    )  # fmt: skip
    sheet.check(
        "shaft.runaway_passing", "The shaft's first frequency, above blade passing in a runaway",
        found, least_frequency(duty, duty.runaway_speed), at_least=True, advice=advice,
        source="Once the clutch has let go, nothing holds the rotor below this speed",
    )  # fmt: skip
