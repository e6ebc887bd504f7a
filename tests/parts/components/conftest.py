import pytest

from kincir.core.sheet import Sheet
from kincir.core.sizing.driver import Driver
from kincir.core.sizing.margins import Margins
from kincir.parts.components.gears import drive as gear_drive
from kincir.parts.components.gears.inputs import GearTable
from kincir.parts.components.gears.variables import PINION_MARGIN
from kincir.parts.components.shaft.duty import Seat, SeatLoad, ShaftDuty
from kincir.parts.components.shaft.inputs import BearingTable, KeyTable, ShaftTable
from kincir.parts.components.shaft.variables import SHAFT_MARGIN

PUBLISHED = {
    "shaft": {"diameter": 15, "length": 1150, "shoulders": False},
    "key": {"length": 10},
    "bearing": {"designation": "6002"},
    "gear": {"module": 2, "teeth": 100, "pinion_teeth": 10, "profile_shift": 0},
}


@pytest.fixture(scope="session")
def drive_of():
    """The published turbine's layout, weight and torque, in a storm whose thrust is off centre."""

    def size(torque=996.7, speed=4.0, ratio=4.0, margins=None, **tables):
        duty = ShaftDuty(
            (250, 600),
            (Seat("rotor", 0, 40, 0.0102),),
            speed,
            {"rotor": SeatLoad((0, -100, 5), (0, 0, torque))},
            {
                "storm": {"rotor": SeatLoad((0, -230, 1490), (-248e3, 0, 0))},
                "fault": {"rotor": SeatLoad((0, -230, 0), (0, 0, 4.6 * torque))},
            },
            2,
            shaft=ShaftTable(**tables.get("shaft", {})),
            key=KeyTable(**tables.get("key", {})),
            bearing=BearingTable(**tables.get("bearing", {})),
        )
        given = GearTable(**tables.get("gear", {}))
        driver = Driver(Margins((SHAFT_MARGIN, PINION_MARGIN), margins or {}))
        return gear_drive.size_drive(duty, given, ratio, driver)

    return size


@pytest.fixture(scope="session")
def published(drive_of):
    return drive_of(**PUBLISHED)


@pytest.fixture(scope="session")
def sheet_of():
    def written(drive):
        gear_drive.check_drive(sheet := Sheet(), drive, {"rotor": "hub"})
        return sheet

    return written
