import math
import random
import subprocess
import sys

import pytest
from pytest import approx

from kincir.core.errors import InputError
from kincir.core.units import GRAVITY


def failed(sheet):
    return {check.id for check in sheet.checks if check.verdict != "pass"}


def test_the_published_drive_is_kept_and_fails(published, sheet_of):
    sheet = sheet_of(published)
    values = {value.id: value for value in sheet.values}
    assert values["shaft.min_diameter"].value == approx(12.90, abs=0.005)
    assert (values["shaft.diameter"].value, values["shaft.diameter"].origin) == (15, "given")
    assert (values["gear.face_width"].value, values["gear.face_width"].origin) == (12, "sized")
    assert published.shaft.end - published.shaft.start == 1150
    assert failed(sheet) >= {"shaft.storm.notch_stress", "pinion.undercut", "gear.stage_ratio"}
    assert not failed(sheet) & {"shaft.torsion", "key.shear", "pinion.bending", "gear.surface"}


def test_a_shift_is_sized_against_undercut(drive_of, sheet_of):
    drive = drive_of(gear={"teeth": 65, "pinion_teeth": 10})
    assert drive.train.stages[0].pinion.shift == 0.42
    assert not failed(sheet_of(drive))


def test_ids_stand_once_and_every_working_prints(drive_of, sheet_of):
    drive = drive_of(ratio=100)
    sheet = sheet_of(drive)
    assert len(drive.train.stages) == 3
    for lines in (sheet.values, sheet.checks, sheet.diagrams):
        assert len({line.id for line in lines}) == len(lines)
    assert all(line.working.numbers for line in (*sheet.values, *sheet.checks) if line.working)


@pytest.mark.parametrize("seed", range(8))
def test_a_sized_drive_passes(seed, drive_of, sheet_of):
    dice = random.Random(seed)
    torque, ratio = 10 ** dice.uniform(2.5, 5.2), 10 ** dice.uniform(0, 2)
    drive = drive_of(torque, dice.uniform(30, 160) / ratio, ratio)
    assert not failed(sheet_of(drive))
    assert drive.train.ratio == approx(ratio, rel=0.03)
    seat, gear = drive.shaft.seat("gear"), drive.train.stages[0].gear
    assert (gear.bore, gear.hub_length) == approx((seat.diameter, seat.length))


def test_the_teeth_push_the_gear_back_and_away(drive_of):
    drive = drive_of(torque=1e4)
    gear, load = drive.train.stages[0].gear, drive.shaft.duty.running["gear"]
    force = 2e4 / gear.pitch_diameter
    apart = force * math.tan(math.radians(20))
    assert load.force == approx((-apart, -force - gear.mass * GRAVITY, 0))
    assert load.moment == (0, 0, -1e4)


def test_a_margin_thickens_only_what_was_left_open(drive_of, sheet_of):
    def used(drive):
        checks = {check.id: check.utilisation for check in sheet_of(drive).checks}
        return checks["shaft.storm.notch_stress"], checks["pinion.peak_bending"]

    margins = {"shaft": 3, "pinion": 8}
    for before, after, margin in zip(
        used(drive_of(torque=2e4)), used(drive_of(torque=2e4, margins=margins)), (3, 8), strict=True
    ):
        assert after <= 1 / margin < before
    given = {"shaft": {"diameter": 20}, "gear": {"module": 2, "face_width": 15}}
    assert drive_of(margins=margins, **given) == drive_of(**given)


@pytest.mark.parametrize(
    ("tables", "key", "mend"),
    [
        ({"shaft": {"diameter": 16}}, "shaft.diameter", "15, 17"),
        (
            {"shaft": {"diameter": 20}, "bearing": {"designation": 6002}},
            "bearing.designation",
            "agree",
        ),
        ({"shaft": {"length": 300}}, "shaft.length", "at least"),
        ({"shaft": {"material": "FC20"}}, "shaft.material", "ductile"),
        ({"key": {"length": 400}}, "shaft", "raise the span"),
        ({"gear": {"module": 0.5}}, "gear.module", "larger"),
        ({"gear": {"teeth": 20, "pinion_teeth": 40}}, "gear.teeth", "swap"),
        ({"gear": {"material": "timber"}}, "gear.material", "steel"),
    ],
)
def test_what_cannot_be_made_is_refused(drive_of, tables, key, mend):
    with pytest.raises(InputError, match=mend) as raised:
        drive_of(**tables)
    assert raised.value.key == key


def test_sizing_loads_no_heavy_library():
    code = (
        "import sys, kincir.parts.components.gears.drive;"
        "sys.exit(any(name in sys.modules for name in ('numpy', 'cadquery')))"
    )
    subprocess.run([sys.executable, "-c", code], check=True, timeout=120)
