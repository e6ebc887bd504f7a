"""Draught, freeboard and stability, at rest and in a flood, and the mooring."""

import math

from ...core.elements import floating
from ...core.formulas import Working
from ...core.sheet import Sheet, work
from ...core.strength import hold
from ...core.units import GRAVITY, LENGTH, MASS
from . import mechanics
from .raft import Raft, hull_pressure

LINE_SAFETY = 5.0
_LEAST_METACENTRE = 350.0
_LARGEST_TILT = math.radians(7)
_LARGER = "Use larger pontoons."
_PRACTICE = "Usual for small working rafts (recalled, not checked)"


def needed_strength(raft: Raft) -> Working:
    return work(mechanics.breaking_strength, LINE_SAFETY, raft.line_tension.result)


def check_mooring(sheet: Sheet, raft: Raft, strength: float) -> None:
    sheet.check(
        "mooring.line", "Breaking strength that the line needs", needed_strength(raft), strength,
        source="mooring.strength", advice="Use a stronger line.",
    )  # fmt: skip


def check_raft(sheet: Sheet, raft: Raft) -> None:
    duty, p = raft.frame.drive.duty, raft.pontoon
    given, density, steel = duty.given.pontoon, duty.given.water.density, duty.given.frame.material
    above_keel, beam = raft.centre[1] - raft.keel, raft.spacing + p.width
    sheet.state("raft.mass", "Mass of all that floats", raft.mass, MASS, "computed")
    sheet.state(
        "raft.centre_height", "Centre of mass over the keel", above_keel, LENGTH, "computed"
    )
    sheet.state("pontoon.spacing", "Between the pontoons' middles", raft.spacing, LENGTH, "sized")
    draught = sheet.value(
        "pontoon.draught", "Draught", work(floating.draught, raft.mass, density, p.length, p.width)
    )
    sheet.value("pontoon.freeboard", "Freeboard", work(floating.freeboard, p.height, draught))
    hold(
        sheet, "pontoon.plating", "Plating of a pontoon, with its deck awash",
        work(
            floating.plating_stress, hull_pressure(raft.frame.drive, p.height),
            max(p.width, p.height), p.thickness,
        ),
        steel, "Use a larger pontoon.thickness.",
    )  # fmt: skip

    # The payload stands on a corner of the deck, with its centre a metre above it.
    laden = raft.mass + given.payload
    deeper = floating.draught(laden, density, p.length, p.width)
    higher = (raft.mass * above_keel + given.payload * (p.height + 1000)) / laden
    stiff = {
        "across": work(floating.metacentre_across, deeper, p.width, raft.spacing, higher),
        "along": work(floating.metacentre_along, deeper, p.length, higher),
    }
    for way, height in stiff.items():
        sheet.check(
            f"raft.metacentre_{way}", f"Metacentric height {way} the stream, with the payload",
            height, _LEAST_METACENTRE, at_least=True, source=_PRACTICE, advice=_LARGER,
        )  # fmt: skip
    across, along = (height.result for height in stiff.values())
    person = given.payload * GRAVITY
    _check_tilt(
        sheet, raft, "payload", "with the payload on a corner", deeper,
        (person * p.length / 2, laden * GRAVITY, along),
        (person * beam / 2, laden * GRAVITY, across),
    )  # fmt: skip

    # The line pulls level at the deck, and the water pushes lower down.
    hulls = sheet.value("pontoon.drag", "Drag of both pontoons in a flood", raft.drag)
    tension = sheet.value(
        "mooring.force", "Tension of the mooring line in a flood", raft.line_tension
    )
    deck, lever = raft.frame.floor, raft.frame.floor - raft.water + draught / 2
    pitching = (
        sum(push.force[0] * (deck - push.at[1]) for push in duty.flood.pushes) + hulls * lever
    )
    rolling = tension * math.sin(duty.given.mooring.angle) * lever
    weight = raft.mass * GRAVITY
    _check_tilt(
        sheet, raft, "flood", "stalled in a flood", draught,
        (pitching, weight, floating.metacentre_along(draught, p.length, above_keel)),
        (rolling, weight, floating.metacentre_across(draught, p.width, raft.spacing, above_keel)),
    )  # fmt: skip


Righting = tuple[float, float, float]  # the arguments of `floating.tilt`


def _check_tilt(
    sheet: Sheet, raft: Raft, case: str, when: str, draught: float, trim: Righting, heel: Righting
) -> None:
    p = raft.pontoon
    tilts = {"trim": work(floating.tilt, *trim), "heel": work(floating.tilt, *heel)}
    for name, angle in tilts.items():
        sheet.check(
            f"raft.{case}.{name}", f"{name.capitalize()}, {when}", angle, _LARGEST_TILT,
            source="The range of the small-angle theory", advice=_LARGER,
        )  # fmt: skip
    slopes = (p.length, tilts["trim"].result, raft.spacing + p.width, tilts["heel"].result)
    least = raft.frame.drive.duty.given.pontoon.least_freeboard
    sheet.check(
        f"raft.{case}.freeboard", f"Freeboard at the lowest corner, {when}",
        work(floating.corner_freeboard, floating.freeboard(p.height, draught), *slopes), least,
        at_least=True, source="pontoon.least_freeboard", advice=_LARGER,
    )  # fmt: skip
    sheet.check(
        f"raft.{case}.keel", f"Depth of the highest corner of a keel, {when}",
        work(floating.corner_freeboard, draught, *slopes), 10.0, at_least=True,
        source="A hull that lifts clear loses its stability", advice="Use longer pontoons.",
    )  # fmt: skip
