import math
from dataclasses import replace
from itertools import combinations

import cadquery as cq
import pytest
from pytest import approx

from kincir.analysis.analyse import analyse
from kincir.core.machine_elements.involute import THINNING, Toothing
from kincir.geometry.describe import describe
from kincir.geometry.shapes.spur_gear import toothed_ring
from kincir.parts.components.gears import drive as gear_drive
from kincir.parts.components.gears.solids import drive_parts
from kincir.parts.components.gears.study import drive_studies
from kincir.parts.components.shaft.statics import statics
from kincir.parts.components.shaft.strength import peak_stress


@pytest.fixture(scope="module")
def small(drive_of):
    """Two stages of few teeth, with shifted pinions."""
    drive = drive_of(gear={"teeth": 23, "pinion_teeth": 12, "stages": 2})
    return drive, drive_parts(drive), drive_studies(drive)


def placed(parts):
    return [(part.name, part.solid.moved(place)) for part in parts for place in part.placements]


def test_masses_by_hand_are_the_solids(small):
    drive, parts, _ = small
    found = {part.name: part.solid.Volume() * part.material.density for part in parts}
    by_hand = {name: item.mass for name, item in gear_drive.items(drive).items()}
    assert found == approx(by_hand, rel=0.03)
    assert all(part.solid.isValid() and all(part.faces.values()) for part in parts)


def test_the_flank_is_an_involute():
    # Across k teeth a micrometer reads m cos α (π (k - 0.5) + z inv α), less the thinning.
    angle = math.radians(20)
    span = 2 * math.cos(angle) * (2.5 * math.pi + 25 * (math.tan(angle) - angle) - THINNING)
    teeth = toothed_ring(Toothing(2, 25, 0), 10, 5)
    jaws = teeth.intersect(cq.Solid.makeBox(2, 18, 1, (22.8, -9, 0)))
    three = [s for s in jaws.Solids() if abs(s.Center().y) < 8]
    assert cq.Compound.makeCompound(three).BoundingBox().ylen == approx(span, abs=0.004)


@pytest.mark.slow
def test_nothing_overlaps_and_the_teeth_nearly_touch(small):
    drive, parts, _ = small
    solids = placed(parts)
    boxes = [solid.BoundingBox().wrapped for _, solid in solids]
    for ((one, a), box), ((other, b), its) in combinations(zip(solids, boxes, strict=True), 2):
        if not box.IsOut(its):
            assert a.intersect(b).Volume() < 1e-3, (one, other)
    named = dict(solids)
    for stage in drive.train.stages:
        gear, pinion = named[stage.gear.name], named[stage.pinion.name]
        x, y, _ = next(p for p in parts if p.name == stage.pinion.name).placements[0].toTuple()[0]
        past_the_backlash = math.degrees(4 * THINNING / stage.pinion.teeth)
        assert (
            gear.intersect(pinion.rotate((x, y, 0), (x, y, 1), past_the_backlash)).Volume() > 1e-3
        )


def solve(drive, name, quality, mesher, **changes):
    parts, studies = drive_parts(drive), drive_studies(drive)
    part, study = (
        next(p for p in parts if p.name == name),
        next(s for s in studies if s.part == name),
    )
    results = analyse(describe(part), part.material, replace(study, **changes), quality, mesher)
    for result in results:
        expected = study.expected_reactions[result.case]
        assert result.reaction_force == approx(expected, abs=0.005 * math.hypot(*expected))
    return results


@pytest.mark.slow
def test_the_shafts_study_bends_as_a_beam_on_pins(drive_of, mesher):
    drive = drive_of(
        shaft={"diameter": 30, "shoulders": False}, gear={"teeth": 30, "pinion_teeth": 20}
    )
    (storm,) = solve(drive, "shaft", "draft", mesher, probes={"span": (0, -15, 510)})
    beam = statics(drive.shaft, drive.shaft.duty.factored["storm"]).planes[1]
    # A bearing that clamped the tilt would take the moment before it reached the span.
    expected = 32 * beam.moment(510) / (math.pi * 30**3) - 1490 / (math.pi * 15**2)
    assert storm.probes["span"].stress["zz"] == approx(expected, rel=0.04)


@pytest.mark.slow
def test_a_sized_shaft_passes_its_study_near_the_hand_stress(drive_of, mesher):
    drive = drive_of(ratio=1.5)
    (storm,) = solve(drive, "shaft", "standard", mesher)
    assert [check.verdict for check in storm.checks] == ["pass"]
    _, by_hand = peak_stress(drive.shaft, statics(drive.shaft, drive.shaft.duty.factored["storm"]))
    assert storm.judged_von_mises == approx(by_hand.result, rel=0.15)


@pytest.mark.slow
def test_the_tooth_root_beside_lewis(drive_of, mesher):
    drive = drive_of(torque=2e4, ratio=1.5)
    stage = drive.train.stages[0]
    (root,) = solve(drive, "pinion", "standard", mesher)
    assert root.stress_status == "converged"
    assert 1.3 < root.judged_von_mises / gear_drive.lewis_stress(stage).result < 1.8
    assert math.hypot(*root.judged_at[:2]) < stage.pinion.form_radius
    assert 2 * root.reaction_moment[2] == approx(stage.gear.key.peak_torque / stage.ratio, rel=2e-3)
