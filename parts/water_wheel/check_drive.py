"""The hand checks of the shafts, belts and pulleys."""

from typing import Any

from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.units import FACTORS, FORCE, LENGTH
from ..components.belts.pulley import check_pulley
from ..components.belts.stage import check_stage
from ..components.shaft.key_fit import check_key
from ..components.shaft.sizing import CHECKS, check_shaft
from . import mechanics
from .drive import Drive, lay_name, part_name

SPEED_TOLERANCE = 1.1


def check_drive(sheet: Sheet, drive: Drive) -> None:
    check_shaft(sheet, drive.shafts[0])
    span = drive.rails[1] - drive.rails[0]
    sheet.state("shaft.span", "Between the wheel's bearings", span, LENGTH, "sized")
    title = msg("Force on the first pulley's lock, factored")
    sheet.state("flood.lock_force", title, abs(drive.lock_force), FORCE, "computed")
    for n, (stage, pair) in enumerate(zip(drive.stages, drive.pulleys, strict=True)):
        if n:
            shaft, own = drive.shafts[n], _LayShaftSheet(sheet, n)
            title = msg("{what}: diameter", what=own.what)
            sheet.state(f"{lay_name(n)}.diameter", title, shaft.diameter, LENGTH, "sized")
            check_shaft(own, shaft)
            sheet.warnings += [own.what + ": " + msg(line) for line in own.warnings]
        check_stage(sheet, stage)
        for pulley in pair:
            check_pulley(sheet, pulley)
    check_key(sheet, drive.generator.key)


def check_belts(sheet: Sheet, drive: Drive) -> None:
    """Those that choose the number of stages. Belts never slow a wheel that is too fast."""
    for stage in drive.stages:
        check_stage(sheet, stage)
    check_speed(sheet, drive, max(drive.duty.given.generator.speed, drive.duty.speed))


def check_speed(sheet: Sheet, drive: Drive, wanted: float) -> None:
    speed = drive.ratio * drive.duty.speed
    sheet.check(
        "generator.speed_match", "The generator runs at the speed that it wants",
        work(mechanics.speed_mismatch, speed, wanted), SPEED_TOLERANCE,
        source="generator.speed, within a tenth", fitted=True,
        advice=msg("Use a generator for {speed:.0f} rpm, or leave out belt.stages and the "
                   "pulleys' sizes.", speed=speed / FACTORS["rpm"]),
    )  # fmt: skip


def check_shafts(sheet: Sheet, drive: Drive) -> None:
    """Those that choose the shafts and their bearings."""
    for n, shaft in enumerate(drive.shafts):
        for check in CHECKS:
            check(_LayShaftSheet(sheet, n) if n else sheet, shaft)


class _LayShaftSheet(Sheet):
    """Passes a shaft's checks on to another sheet, under the ids of one lay shaft."""

    def __init__(self, sheet: Sheet, number: int) -> None:
        super().__init__()
        self.sheet, self.number, self.what = sheet, number, msg("Lay shaft {number}", number=number)

    def check(self, id: str, title: str, demand: Any, limit: Any, **words: Any) -> None:
        part, _, rest = id.partition(".")
        words["advice"] = msg("Use a stronger shaft.material, or a smaller or faster wheel.")
        id, title = f"{part_name(self.number, part)}.{rest}", self.what + ": " + msg(title)
        self.sheet.check(id, title, demand, limit, **words)
