"""A plate of 800 x 100 x 5 mm on a small square bar at each corner, against plate theory."""

import numpy as np
from pytest import approx

from kincir.analysis.frames.plates import plate_stiffness
from kincir.analysis.model.frame import Connection, Framework, Member, Plate, Seat
from kincir.core.materials import ST_37

E, NU, A, B, T = 210e3, 0.3, 800, 100, 5
SIGNS = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)])


def level(corners, z=0.0):
    return tuple((x, y, z) for x, y in corners.tolist())


def work(loads):
    """Twice the strain energy, under forces and moments (nodes, 6) that balance."""
    corners = SIGNS * (A / 2 - 1, B / 2 - 1)
    plate = Plate((level(SIGNS * (A / 2, B / 2)), level(SIGNS * (A / 2, B / 2), T)), 4)
    bars = [Member("", (), (), (0, 0, 0), 1, 1, (node,)) for node in range(4)]
    joints = [Connection("", (n,), level(corners[n] + SIGNS), plate, "seat") for n in range(4)]
    nodes, seats = (*level(corners), (0, 0, 0)), {"seat": Seat(4, (0, 0, T), diameter=20)}
    frame = Framework(nodes, (), tuple(bars), tuple(joints), seats)
    order, stiffness = plate_stiffness(plate, frame, ST_37)
    loads = loads[order].ravel()
    moves = np.linalg.lstsq(stiffness, loads, rcond=1e-13)[0]
    assert stiffness @ moves == approx(loads, abs=1e-4)
    return loads @ moves


def test_forces_at_the_corners_twist_it():
    loads = np.zeros((5, 6))
    loads[:4, 2] = SIGNS.prod(axis=1)
    rigidity = E * T**3 / 12 / (1 - NU**2)
    # The twisting moment is P / 2 between the forces; the narrow rim outside them shares it.
    spanned = (A - 2) * (B - 2)
    assert work(loads) == approx(spanned**2 / (A * B) / (2 * (1 - NU) * rigidity), rel=0.01)


def test_a_force_on_the_seat_bends_it_as_a_beam():
    loads = np.zeros((5, 6))
    loads[:, 2] = 0.25, 0.25, 0.25, 0.25, -1
    assert work(loads) == approx((A - 2) ** 3 / (48 * E * B * T**3 / 12), rel=0.01)
