"""The hand checks of any blade as a beam: its stress along the span, and its stiffness."""

import math
from collections.abc import Callable
from typing import TypeVar

from ....core.checks import Check
from ....core.formulas import Working
from ....core.messages import msg
from ....core.rotor import cantilever, load_cases
from ....core.rotor.cantilever import about_chord
from ....core.sheet import Sheet, work
from ....core.units import FREQUENCY, in_unit
from .cases import BladeLoad, blade_loads
from .dimensions import Rotor
from .inputs import BladeTable

R = TypeVar("R", bound=Rotor)
Stress = Callable[[R, BladeLoad], Working]
BOLT_CATEGORY, WELD_CATEGORY = 50.0, 71.0  # MPa, of a thread and of a full-penetration tee
LARGEST_SLOPE = 0.2  # rad, the same as in a study
_DEFLECTION_SHARE = 0.1  # of the radius
_SEPARATION = 1.1
FREQUENCY_SOURCE = msg("10 % above the rotor's highest speed, the margin that WISDEM uses")
STIFFER = msg("Use a greater blade.thickness or blade.root_chord, or a thicker blade.section.")
SMALLER = msg("Take a smaller rotor.")


def worst(rotor: R, stress: Stress[R]) -> tuple[Working, str]:
    """With the name of its case."""
    found = ((stress(rotor, load), load.case.name) for load in blade_loads(rotor))
    return max(found, key=lambda pair: pair[0].result)


def along_span(rotor: Rotor, load: BladeLoad) -> Working:
    beam, rows = rotor.blade.beam, []
    pieces = zip(beam.slices, beam.bending(load.shares), beam.beyond(load.pulls), strict=True)
    for piece, share, pull in list(pieces)[1:]:
        flap, edge = about_chord(share * load.flap, share * load.edge, piece.pitch)
        section = piece.section
        pull /= rotor.blade.tension_share
        rows.append((pull, section.area, flap, section.flap_modulus, edge, section.edge_modulus))
    return work(cantilever.section_stress, *max(rows, key=lambda r: cantilever.section_stress(*r)))


def allowed_deflection(given: BladeTable, radius: float) -> float:
    """Of a blade's tip."""
    return given.allowable_deflection or _DEFLECTION_SHARE * radius


def tip_room(deflection: float) -> float:
    """What a tip that bends so far needs before the tower: a strike is an ultimate limit."""
    return load_cases.TO_ULTIMATE * deflection


def bent(rotor: Rotor, load: BladeLoad) -> tuple[float, float]:
    """The tip's deflection and slope, as if the blade were flat and took it all the weak way."""
    blade = rotor.blade
    pitches = blade.pitch_at(blade.radius), blade.pitch_at(blade.root)
    weakest = max(about_chord(load.flap, load.edge, pitch)[0] for pitch in pitches)
    return rotor.bent([weakest * share for share in load.shares])


def tip_deflection(rotor: Rotor) -> float:
    """In its worst case."""
    return max(bent(rotor, load)[0] for load in blade_loads(rotor))


def behind_blades(rotor: Rotor, radius: float) -> float:
    """The z behind which something that reaches so far from the axis clears a bent blade."""
    bent_by = min(tip_deflection(rotor), allowed_deflection(rotor.brief.blade, rotor.duty.radius))
    return rotor.depth + tip_room(bent_by) * min(radius / rotor.duty.radius, 1)


def check_stiffness(sheet: Sheet, rotor: Rotor) -> None:
    lines = [(*bent(rotor, load), load.case.name) for load in blade_loads(rotor)]
    (deflection, _, case), (_, slope, steepest) = max(lines), max(lines, key=lambda line: line[1])
    given, unit = rotor.brief.blade.allowable_deflection, FREQUENCY.shown
    sheet.checks += [
        Check(
            "blade.deflection", msg("Deflection of the blade's tip, {case}", case=msg(case)),
            deflection, allowed_deflection(rotor.brief.blade, rotor.blade.radius), "mm",
            "Given in the design file" if given else "A tenth of the radius", STIFFER,
        ),
        Check(
            "blade.slope", msg("Slope of the blade's tip, {steepest}", steepest=msg(steepest)),
            in_unit(slope, "deg"), in_unit(LARGEST_SLOPE, "deg"), "deg", "The end of linear theory",
            STIFFER,
        ),
        Check(
            "blade.frequency", "The blade's first frequency at rest", rotor.frequency,
            least_frequency(rotor), unit, FREQUENCY_SOURCE,
            msg("{stiffer} Or hold the rotor to a lower rotor.max_speed.", stiffer=STIFFER),
            at_least=True,
        ),
    ]  # fmt: skip


def least_frequency(rotor: Rotor) -> float:
    return _SEPARATION * rotor.duty.max_speed / (2 * math.pi)
