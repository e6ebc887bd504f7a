"""The welded solid: that it is the frame that was calculated, and behaves as frame theory says."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import kincir
from kincir.analysis.analyse import analyse
from kincir.analysis.discretisation.gradients import gradients
from kincir.analysis.terms.solid import hooke
from kincir.geometry.describe import describe
from kincir.geometry.shapes.angle import angle_bar
from kincir.parts.tower import MACHINE
from kincir.parts.tower.loading import Loaded
from kincir.parts.tower.pieces import pieces

SMALL = {"height": "2 m", "bays": 3, "top_width": 400, "base_width": 700, "head.opening": 40}


def sound(sizing):
    """Builds it, and holds it against its calculation."""
    model = MACHINE.build(sizing.dimensions)
    frame, anchor = model.parts
    for part in model.parts:
        assert len(part.solid.Solids()) == 1
        assert part.solid.isValid()
        # Members that ran into each other would lose volume.
        assert part.solid.Volume() * 7.85e-9 == approx(sizing.masses[part.name], rel=5e-3)
    assert frame.idealised.Volume() == approx(frame.solid.Volume(), rel=0.02)
    assert frame.solid.BoundingBox().zmax == approx(sizing.dimensions.duty.given.height)
    every = pieces(sizing.dimensions.lattice)
    assert sum(member.count for member in frame.members) == len(every)
    toes = sum(f.Area() for name, fs in frame.faces.items() if name[0] in "lb" for f in fs)
    assert toes == approx(sum(2 * p.profile.thickness * p.length for p in every), rel=0.08)
    return model, frame, anchor


def test_a_braced_frame_and_its_bolts_fit(sized):
    _, frame, anchor = sound(sized(None, SMALL))
    bolts = [anchor.solid.moved(place) for place in anchor.placements[:8]]
    assert frame.solid.intersect(*bolts).Volume() == approx(0, abs=1e-3)
    assert [face.Area() for face in frame.faces["seat"]] == approx([math.pi * (75**2 - 20**2)])


def test_the_published_frame_and_its_cut_list(sized):
    _, frame, _ = sound(sized("tower-as-published"))
    cuts = {member.name: member for member in frame.members}
    lean = math.atan(62.5 / 2000)
    assert (cuts["leg"].count, cuts["leg"].end_angles) == (4, approx((lean, lean)))
    assert cuts["leg"].length == approx(math.hypot(2000, 62.5) + 35 * math.tan(lean))
    assert (cuts["rail 1x"].length, cuts["rail 1x"].end_angles) == (
        approx(500 - 4 * 4),
        approx((0, 0)),
    )
    assert cuts["rail 1y"].length == approx(900 - 4 * 4 + 2 * 35 * math.tan(lean))
    assert cuts["cross-member 1"].length == approx(500)


def test_a_diagonals_cut_length_is_its_solids(sized):
    for piece in pieces(sized(None, SMALL).dimensions.lattice)[4:7]:
        bar = angle_bar(piece.profile, piece.heel, piece.axis, piece.flanges, piece.cuts)
        along = [np.dot(vertex.toTuple(), piece.axis) for vertex in bar.Vertices()]
        assert piece.length == approx(np.ptp(along))


@pytest.mark.slow
def test_over_its_range_a_tower_is_one_sound_solid(sized, random_tower):
    rng = random.Random(11)
    for _ in range(5):
        sound(sized(None, random_tower(rng)))


@pytest.mark.slow
def test_the_solid_agrees_with_frame_theory(sized, mesher):
    sizing = sized(None, SMALL)
    tower = sizing.dimensions
    model, theory = MACHINE.build(tower), Loaded(tower.duty, tower.lattice)
    part, study, name = model.parts[0], model.studies[0], list(model.studies[0].cases)[-1]
    probe = (50.0, 0.0, tower.seat[2])
    study = replace(study, cases={name: study.cases[name]}, probes={"seat": probe})
    (result,) = analyse(describe(part), part.material, study, "draft", mesher)

    case = [theory.name(n) for n in range(len(theory.cases))].index(name)
    assert result.reaction_force == approx(study.expected_reactions[name], rel=0.01, abs=1)
    moved = result.probes["seat"].displacement
    # Real laps give a little, which shows in so short a tower. Sizing allows a tenth for it.
    assert 1 <= math.hypot(*moved) / math.hypot(*theory.seat_moves[case]) <= 1.1
    assert [mode.value for mode in result.frequencies[:2]] == approx(
        theory.frequencies[:2], rel=1 - 1 / 1.1
    )
    by_hand = min(c.demand for c in sizing.checks if c.id.endswith("buckling_factor"))
    assert result.buckling_factors[0].value > by_hand

    # A member's force is its area times the mean stress along it, over its middle half.
    mesh, frame = result.fields.mesh, theory.model.frame
    slopes, volumes = gradients(mesh, result.fields.displacement)
    stress, centres = hooke(slopes, part.material), mesh.points[mesh.tets[:, :4]].mean(axis=1)
    forces = theory.response.sections[case]
    largest = {
        role: max(
            abs(forces[n, 2, 0]) for n, s in enumerate(theory.model.spans) if s.piece.role == role
        )
        for role in ("leg", "diagonal")
    }
    compared = 0
    for n, span in enumerate(theory.model.spans):
        axis, p = frame.axes[n, 0], span.piece.profile
        away = centres - np.mean(frame.bars[n].ends, axis=0)
        along = away @ axis
        inside = (abs(along) < frame.lengths[n] / 4) & (
            np.linalg.norm(away - np.outer(along, axis), axis=1) < p.width
        )
        if frame.lengths[n] > 400:
            mean = np.average(stress[inside] @ axis @ axis, weights=volumes[inside])
            found = mean * (2 * p.width - p.thickness) * p.thickness
            assert found == approx(forces[n, 2, 0], abs=0.05 * largest[span.piece.role])
            compared += 1
    assert compared == 24


@pytest.mark.slow
def test_the_published_frame_fails_as_a_solid_too(tmp_path):
    results = kincir.run("tower-as-published", tmp_path, quality="draft", pictures=False)
    failed = {check.id for check in results.checks if check.verdict == "fail"}
    assert results.verdict == "fail"
    assert "foot.weld" in failed
    assert any(id.startswith("frame.") and id.endswith(".stress") for id in failed)
    assert "L35x35x4" in (tmp_path / "cut_list.csv").read_text("utf-8-sig")
