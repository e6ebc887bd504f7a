"""What a shaft declares to the sizing driver: its diameter, its bearings and its margin."""

from collections.abc import Callable
from functools import cache

from ....core.errors import InputError
from ....core.items import total_mass
from ....core.machine_elements.bearings import BEARINGS, BORES
from ....core.machine_elements.series import next_size
from ....core.sheet import Sheet
from ....core.sizing.driver import Driver
from ....core.sizing.margins import Margin
from ....core.sizing.problem import Choice, Problem, Size, Values
from .dimensions import Shaft
from .duty import ShaftDuty
from .inputs import BearingTable, ShaftTable
from .layout import lay_out
from .sizing import CHECKS, items

# Peterson's charts lie up to a tenth under a converged study.
SHAFT_MARGIN = Margin(
    "shaft", 1.1, "Margin on the shaft's notch stress", ("shaft.*.notch_stress",), "shaft.stress"
)
SERIES = ("60", "62")
BY_SERIES = {(bearing.name[:2], bearing.bore): bearing for bearing in BEARINGS}
_RELIEVES = {"shaft.deflection": 4, "shaft.slope": 4, "shaft.twist": 4, "bearing.*": 4, "*": 3}


def size_shaft(
    duty: ShaftDuty | Callable[[float], ShaftDuty],
    driver: Driver,
    *checks: Callable[[Sheet, Shaft], object],
    least: float = 0.0,
) -> Shaft:
    """The lightest shaft and bearings that pass, or else the nearest miss.

    Where the layout depends on the bore, `duty` is a function of it. `checks` are the machine's
    own, which a thicker shaft relieves. A sized shaft is at least `least` at its bearings. Raises
    `InputError` where the shaft that it needs has no room.
    """
    duty_at = cache(duty) if callable(duty) else lambda _: duty
    tables = duty_at(BORES[0])
    named, given = tables.bearing.designation, given_bore(tables.shaft, tables.bearing)
    bores = [bore for bore in BORES if bore >= min(least, BORES[-1])]
    variables = (
        Choice("bearing.designation", SERIES, named and named.name[:2], ("bearing.*",)),
        Size("shaft.diameter", bores, given, _RELIEVES),
    )

    def design(values: Values) -> Shaft:
        bore = values["shaft.diameter"]
        return lay_out(duty_at(bore), BY_SERIES[values["bearing.designation"], bore])

    checks = (*CHECKS, *checks)
    shaft = driver.lightest(Problem(variables, design, checks, lambda s: total_mass(items(s))))
    if not given and (thicker := next_size(shaft.diameter + 1, BORES)) > shaft.diameter:
        try:
            design({"bearing.designation": SERIES[-1], "shaft.diameter": thicker})
        except InputError as error:
            sheet = Sheet()
            for check in checks:
                check(sheet, shaft)
            if failed := ", ".join(c.id for c in sheet.checks if c.verdict != "pass"):
                problem = f"a thinner shaft fails {failed}, and {error.problem}"
                raise InputError(problem, error.key) from None
    return shaft


def given_bore(shaft: ShaftTable, bearings: BearingTable) -> float | None:
    diameter, bearing = shaft.diameter, bearings.designation
    if shaft.material.brittle:
        raise InputError("a shaft must be ductile; write a steel", "shaft.material")
    if bearing and diameter and abs(bearing.bore - diameter) > 1e-6:
        raise InputError(
            f"bearing {bearing.name} has a bore of {bearing.bore:g} mm and shaft.diameter is "
            f"{diameter:g} mm; make them agree, or leave one out",
            "bearing.designation",
        )
    if diameter and round(diameter, 6) not in BORES:
        bores = ", ".join(f"{bore:g}" for bore in BORES)
        raise InputError(f"no bearing has this bore; write one of {bores} mm", "shaft.diameter")
    return bearing.bore if bearing else diameter and round(diameter)
