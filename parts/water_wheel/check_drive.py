"""The hand checks of the shafts, belts and pulleys."""

from dataclasses import replace

from ...core.messages import msg
from ...core.sheet import Sheet
from ...core.units import FORCE, LENGTH
from ..components.belts.checks import check_stage
from ..components.belts.pulley import check_pulley
from ..components.shaft.key_fit import check_key
from ..components.shaft.sizing import check_shaft
from .drive import Drive, lay_name, part_name
from .shaft_loads import lock_force


def check_drive(sheet: Sheet, drive: Drive) -> None:
    check_shaft(sheet, drive.shafts[0])
    span = drive.rails[1] - drive.rails[0]
    sheet.state("shaft.span", "Between the wheel's bearings", span, LENGTH, "sized")
    lock = abs(lock_force(drive))
    sheet.state(
        "flood.lock_force", "Force on the first pulley's lock, factored", lock, FORCE, "computed"
    )
    for n, (stage, pair) in enumerate(zip(drive.stages, drive.pulleys, strict=True)):
        if n:
            _check_lay_shaft(sheet, drive, n)
        check_stage(sheet, stage, drive.duty.top_speed / drive.duty.speed)
        for pulley in pair:
            check_pulley(sheet, pulley)
    check_key(sheet, drive.generator.key)


def _check_lay_shaft(sheet: Sheet, drive: Drive, number: int) -> None:
    """As the wheel's shaft is checked, under ids of its own."""
    shaft, what = drive.shafts[number], msg("Lay shaft {number}", number=number)
    check_shaft(own := Sheet(), shaft)
    sheet.state(
        f"{lay_name(number)}.diameter", msg("{what}: diameter", what=what), shaft.diameter, LENGTH,
        "sized",
    )  # fmt: skip
    for check in own.checks:
        part, _, rest = check.id.partition(".")
        sheet.checks.append(
            replace(
                check, id=f"{part_name(number, part)}.{rest}",
                title=msg("{what}: {title}", what=what, title=msg(check.title)),
                advice="Use a stronger shaft.material, or a smaller or faster wheel.",
            )
        )  # fmt: skip
    sheet.warnings += [msg("{what}: {line}", what=what, line=msg(line)) for line in own.warnings]
