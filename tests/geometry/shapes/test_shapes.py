import math

import cadquery as cq
import pytest
from pytest import approx

from kincir.core.errors import NoVerdictError
from kincir.core.machine_elements import bolts, keys, springs
from kincir.geometry.shapes import fasteners, helix, picking
from kincir.geometry.shapes.boxes import block
from kincir.geometry.shapes.turned import Corner, only_solid, ring, round_circle, turn


def test_fillet_and_chamfer_follow_pappus():
    corners = [(0, 0), (20, 0, 0, 2), (20, 5), (10, 5, 3), (10, 15), (0, 15)]
    fillet = 9 * (1 - math.pi / 4) * (10 + 3 * (10 - 3 * math.pi) / (12 - 3 * math.pi))
    volume = math.pi * (400 * 5 + 100 * 10) + 2 * math.pi * (fillet - 2 * (20 - 2 / 3))
    assert turn([Corner(*corner) for corner in corners]).Volume() == approx(volume)


def test_a_chamfer_that_eats_its_face_is_refused():
    with pytest.raises(NoVerdictError, match="leaves nothing"):
        turn([Corner(0, 0), Corner(5, 0, chamfer=2), Corner(5, 1), Corner(0, 1)])


def test_a_cut_in_two_is_refused():
    with pytest.raises(NoVerdictError, match="washer"):
        only_solid(ring(20, 10, 0, 2).cut(block((-20, 20), 1, (-1, 3))), "washer")


@pytest.mark.parametrize("section", keys.SECTIONS, ids=lambda s: f"{s.width:g}x{s.height:g}")
def test_every_key_fits_the_keyway_that_it_cuts(section):
    shaft = section.largest_shaft
    blank = ring(2 * shaft, shaft, 0, 30)
    hub = only_solid(blank.cut(*fasteners.keyway(section, shaft, (0, 20, 30))), "hub")
    key = fasteners.key(section, shaft, 20)
    assert blank.Volume() - hub.Volume() == approx(30 * section.keyway_area(shaft))
    assert key.Volume() == approx(section.width * section.height * 20)
    assert hub.intersect(key).Volume() == approx(0, abs=1e-9)
    for sense in (1, -1):
        (flank,) = picking.keyway_flanks(hub, section.width, sense, (0, 20))
        assert flank.Center().toTuple()[1:] == approx((sense * section.width / 2, 10))


@pytest.mark.parametrize("bolt", bolts.BOLTS, ids=str)
def test_every_bolt(bolt):
    solid = fasteners.cap_screw(bolt, 4 * bolt.diameter)
    assert solid.Volume() == approx(bolt.volume(4 * bolt.diameter), rel=0.01)  # less two chamfers
    assert bolt.minor_diameter < bolt.diameter < bolt.clearance_hole < bolt.head_diameter


@pytest.mark.parametrize("ends", springs.ENDS.values(), ids=springs.ENDS)
@pytest.mark.parametrize(("wire", "mean", "coils", "length"), [(2, 12, 8, 25), (0.5, 2, 3.3, 4.5)])
def test_a_spring_has_its_wires_volume_and_its_length(ends, wire, mean, coils, length):
    coil = springs.Coil(wire, mean, coils, ends)
    solid = helix.spring(coil, length)
    # A bounding box would take in what was ground off.
    heights = [point.z for point in solid.copy().tessellate(0.02, 0.8)[0]]
    assert solid.Volume() == approx(coil.volume(length), rel=0.005)
    assert (min(heights), max(heights)) == approx((0, length), abs=0.03 * wire)
    assert solid.BoundingBox().xlen == approx(mean + wire, rel=1e-3)
    for z in (0, length):
        assert len(picking.flats(solid, z)) == ends.ground


def test_a_spring_shorter_than_solid_is_refused():
    with pytest.raises(NoVerdictError, match="coils touch"):
        helix.spring(springs.Coil(2, 12, 8, springs.ENDS["squared and ground"]), 19)


def test_holes_are_told_from_a_bore_of_the_same_size():
    drill = ring(10, 0, -1, 6)
    plate = ring(60, 10, 0, 5).cut(*(drill.moved(place) for place in round_circle(40, 5)))
    assert len(picking.cylinders(plate, 10, circle=40)) == 5
    (bore,) = picking.cylinders(plate, 10)
    assert (bore.Center() - cq.Vector(0, 0, 2.5)).Length < 1e-9
    assert picking.cylinders(plate, 10, z=(0, 4)) == []
