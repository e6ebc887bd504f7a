"""The solid of an angle against the catalogue's figures."""

import math

import cadquery as cq
import pytest
from pytest import approx

from kincir.core.machine_elements.angles import PROFILES
from kincir.geometry.shapes.angle import angle_bar

ALONG_Z = ((0, 0, 0), (0, 0, 1), ((1, 0, 0), (0, 1, 0)))


@pytest.mark.parametrize("profile", PROFILES, ids=lambda profile: profile.name)
def test_every_size_has_the_catalogues_section(profile):
    bar = angle_bar(profile, *ALONG_Z, [((0, 0, 0), (0, 0, -1)), ((0, 0, 100), (0, 0, 1))])
    assert bar.Volume() / 100 == approx(profile.area, rel=5e-3)
    # The catalogue's row for L45 is itself up to 1 % off its outline.
    within = 0.012 if profile.width == 45 else 5e-3
    assert bar.Center().x == approx(profile.centroid, rel=within)
    (_, product, _), (_, flange, _), _ = cq.Shape.matrixOfInertia(bar.faces("<Z"))
    assert flange == approx(profile.flange_inertia, rel=within)
    principal = (flange + abs(product), flange - abs(product))
    assert principal == approx((profile.strong_inertia, profile.weak_inertia), rel=within)


def test_a_mitre_is_sawn_wherever_its_plane_is_given():
    slant = (math.sqrt(0.5), 0, math.sqrt(0.5))
    cuts = [((0, 9000, 0), (0, 0, -1)), ((5000, 0, -4800), slant)]
    bar = angle_bar(profile := PROFILES[3], *ALONG_Z, cuts)
    section = bar.faces("<Z")
    assert bar.Volume() == approx(section.Area() * (200 - section.Center().x))
    assert section.Center().x == approx(profile.centroid, rel=0.01)
    assert len(bar.Faces()) == len(section.Edges()) + 2
