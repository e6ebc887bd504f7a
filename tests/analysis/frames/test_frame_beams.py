"""The beams of a frame against closed forms, and their verdicts near a limit."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from kincir.analysis.frames import checks
from kincir.analysis.frames.beams import Beams
from kincir.analysis.frames.selection import Selection
from kincir.analysis.model.loads import Force, Gravity, Moment
from kincir.analysis.model.study import AddedMass, Band
from kincir.core.machine_elements.frames import Bar
from kincir.core.materials import ST_37
from kincir.core.units import GRAVITY

E, G, L, B, T = 210e3, 210e3 / 2.6, 1000.0, 40.0, 4.0
# A sharp L40x4 as two rectangles: about a flange's direction, and then about its principal axes.
AREA, CENTROID = T * (2 * B - T), (B * B + B * T - T * T) / (2 * (2 * B - T))
_FLANGE = (T * B**3 + (B - T) * T**3) / 3 - AREA * CENTROID**2
_PRODUCT = (2 * B**2 * T**2 - T**4) / 4 - AREA * CENTROID**2
WEAK, STRONG, TORSION = _FLANGE + _PRODUCT, _FLANGE - _PRODUCT, AREA * T**2 / 3
OFFSET = 2**0.5 * (CENTROID - T / 2)  # of the shear centre
EULER = math.pi**2 * E * WEAK / (2 * L) ** 2
FIRST = 1.8751**2 / (2 * math.pi * L**2) * math.sqrt(E * WEAK / (ST_37.density * AREA))


def pressed(force, sideways=0.0):
    return {"load": (Force("top", (sideways, 0.0, -force)),)}


def solved(study):
    return Beams(study, ST_37).states["load"]


def verdict(assessment):
    (check,) = assessment.checks
    return check.verdict


def test_a_post_carries_its_wind_and_its_weight(post):
    state = solved(post({"load": (Force("post", (20.0, 0.0, 0.0)),)}))
    assert state.displacements[1, 0] == approx(20 * L**3 / (8 * E * WEAK), rel=1e-4)
    toe = (B + T - 2 * CENTROID) / 2**0.5
    assert state.stresses.max() == approx(20 * L / 2 * max(toe, 2**0.5 * CENTROID) / WEAK, rel=1e-3)
    weight = ST_37.density * GRAVITY * (AREA * L + 80 * 80 * 10)
    assert solved(post({"load": (Gravity(),)})).reactions[0, 2] == approx(weight)


def test_a_slender_post_buckles_at_eulers_load(post):
    beams = Beams(post(pressed(1000)), ST_37)
    assert beams.states["load"].buckling.values == approx([EULER / 1000], rel=1e-4)
    assert beams.strut_stress("load") == approx(1000 / AREA, rel=0.01)


def test_a_short_post_buckles_by_twisting_and_bending(post):
    """Timoshenko and Gere, Theory of Elastic Stability, 5.4, for one axis of symmetry."""
    polar = (WEAK + STRONG) / AREA + OFFSET**2
    bending, twisting = math.pi**2 * E * STRONG / 300**2, G * TORSION / polar
    roots = np.roots([1 - OFFSET**2 / polar, -bending - twisting, bending * twisting])
    assert solved(post(pressed(1000), 150.0)).buckling.values == approx(
        [roots.min() / 1e3], rel=2e-3
    )


def test_a_cantilever_buckles_sideways_at_prandtls_load(post):
    """The same, 6.3, with the force at the shear centre."""
    study = post({"load": (Force("top", (0.0, 100.0, 0.0)),)})
    nodes = (study.frame.nodes[0], (-OFFSET, 0.0, L))
    seats = {"top": replace(study.frame.seats["top"], centre=nodes[1])}
    state = solved(replace(study, frame=replace(study.frame, nodes=nodes, seats=seats)))
    prandtl = 4.013 * math.sqrt(E * WEAK * G * TORSION) / L**2
    assert state.buckling.values == approx([prandtl / 100], rel=0.01)


def test_a_turn_of_the_whole_frame_does_no_work_on_loads_that_turn_with_it(post):
    """So the work of the stresses is that of the loads, which a torque and a lever must keep."""
    loads = Force("top", (30.0, -50.0, 200.0)), Moment("top", (4e3, 1e3, -7e3))
    beams = Beams(post({"load": loads}), ST_37)
    frame, turn = beams.frame, np.array([0.3, -0.5, 0.8])
    first_order = frame.solve(beams.states["load"].at_nodes[None], places=3).sections[0]
    geometric = frame.geometric_stiffness(first_order, np.zeros((len(frame.bars), 6)))
    motion = np.c_[np.cross(turn, frame.nodes), np.tile(turn, (len(frame.nodes), 1))]
    forces = frame.with_stiffness(geometric).end_forces(motion, np.zeros((len(frame.bars), 3)))
    work = -np.vdot(forces, motion[[bar.nodes for bar in frame.bars]])
    assert work == approx(-np.cross(turn, np.cross(turn, (0, 0, L))) @ loads[0].force, rel=1e-5)


def test_a_pressed_post_bends_further_by_the_tangent_formula(post):
    state, k = solved(post(pressed(EULER / 2, 10.0))), math.pi / 2 / 2**0.5
    assert state.displacements[1, 0] == approx(
        10 * L / (EULER / 2) * (math.tan(k) / k - 1), rel=1e-3
    )
    assert abs(state.sections[0, 0, 5]) == approx(10 * L * math.tan(k) / k, rel=5e-3)


def test_a_posts_frequency_falls_with_a_mass_and_with_a_load(post):
    assert Beams(post(pressed(1), modes=1), ST_37).modes.values == approx([FIRST], rel=0.01)
    beams = Beams(post(pressed(EULER / 2), modes=1, masses=(AddedMass("top", 1.0),)), ST_37)
    k = math.pi / 2 / 2**0.5
    stiffnesses = np.array([3 * E * WEAK / L**3, EULER / 2 / L / (math.tan(k) / k - 1)])
    found = [beams.modes.values[0], beams.states["load"].modes.values[0]]
    assert found == approx(np.sqrt(stiffnesses) / (2 * math.pi), rel=1e-3)


@pytest.mark.parametrize(
    ("share", "expected"),
    [(0.9, "pass"), (0.985, "unresolved"), (1.02, "unresolved"), (1.1, "fail")],
)
def test_beams_within_their_error_of_a_limit_give_no_verdict(post, share, expected):
    def models(*cases, **keys):
        return [Beams(post(*cases, **keys), ST_37)] * 2

    sag, stress = 10 * L**3 / (3 * E * WEAK), 10 * L * 2**0.5 * CENTROID / WEAK
    band = Band("rotor", "the rotor", 0, share * FIRST, "")
    bent = models(
        pressed(0, 10), displacement_limit=sag / share, stress_limit=stress / share, bands=(band,)
    )
    found = [
        checks.displacement(bent, "load", sag),
        checks.stress(bent, "load", Selection([], [])),
        checks.vibration(bent),
        checks.stability(models(pressed(share * EULER / 2)), "load"),
    ]
    assert [verdict(own) for own in found] == [expected] * 4
    assert [max(own.shortfalls.values()) > 1 for own in found] == [expected != "pass"] * 4


def test_a_mode_just_under_a_band_gives_no_verdict(post):
    band = Band("rotor", "the rotor", 1.02 * FIRST, 1.2 * FIRST, "")
    assert (
        verdict(checks.vibration([Beams(post(pressed(1), bands=(band,)), ST_37)])) == "unresolved"
    )


def test_a_twisting_mode_may_lie_well_above_the_beams(post):
    """A flywheel's, since the beams leave out what the restraint of warping adds."""
    hertz = math.sqrt(G * TORSION / L / 1e3) / (2 * math.pi)
    band, wheel = (
        Band("rotor", "the rotor", 1.15 * hertz, 1.4 * hertz, ""),
        AddedMass("top", 0, inertia=(0, 0, 1e3)),
    )
    beams = Beams(post(pressed(1), masses=(wheel,), bands=(band,)), ST_37)
    assert beams.modes.values[0] == approx(hertz, rel=1e-3)
    assert verdict(checks.vibration([beams])) == "unresolved"


def test_a_bands_end_is_cleared_by_a_mode_that_was_found(post):
    """The second mode lies just over the band, where its error leaves room for a third."""
    study = post(pressed(1), modes=2)
    second = Beams(study, ST_37).modes.values[1]
    band = Band("rotor", "the rotor", 1.2 * FIRST, second / 1.01, "")
    assert len(Beams(replace(study, modes=1, bands=(band,)), ST_37).modes.values) > 2


def test_a_frame_that_hangs_on_a_link_has_the_links_error(post):
    study = post(pressed(0, 10), displacement_limit=1.3 * 2 * 10 * L**3 / (3 * E * WEAK))
    # As a spring under the post, it doubles the deflection.
    ends = ((0.0, 0.0, -1.0), study.frame.nodes[0])
    link = Bar((2, 0), ends, (1.0, 0.0, 0.0), 1e3, (3 * WEAK / L,) * 2, 1e3, 0)
    frame = replace(study.frame, nodes=(*study.frame.nodes, ends[0]), fixed=(2,), links=(link,))
    hertz = math.sqrt(1.5 * E * WEAK / L**3 / 0.05) / (2 * math.pi)
    band = Band("rotor", "the rotor", 0, hertz / 1.15, "")
    study = replace(study, frame=frame, masses=(AddedMass("top", 0.05),), bands=(band,))
    models = checks.with_other_links(study, ST_37)
    assert models[0].modes.values[0] == approx(hertz, rel=0.01)
    assert verdict(checks.vibration(models)) == "unresolved"
    sag = models[0].states["load"].displacements[1, 0]
    assert sag == approx(study.displacement_limit / 1.3, rel=2e-3)
    assert verdict(checks.displacement(models, "load", sag)) == "unresolved"


def test_a_thin_flange_that_may_buckle_gives_no_verdict(post):
    """Bent about its strong axis, the section as a whole feels no compression."""
    study = post({"load": (Moment("top", (1.2e5, 0.0, 0.0)),)}, 100.0, b=60.0, t=1.0)
    (check,) = checks.stability([Beams(study, ST_37)], "load").checks
    assert check.demand > check.limit and "flange" in check.doubt
