"""The guyed beam against closed forms and CalculiX. In N, mm and tonnes."""

import math
import os
import shutil
import subprocess
from dataclasses import dataclass, replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from kincir.core.machine_elements.pipes import Pipe
from kincir.core.machine_elements.rigging import Rope
from kincir.core.units import GRAVITY
from kincir.parts.tower.guyed.beam import GuyedBeam
from kincir.parts.tower.guyed.states import Loads

E, DENSITY, THIN, THICK = 210e3, 7.85e-9, Pipe(101.6, 3.05), Pipe(101.6, 5.74)
EI = E * THIN.second_moment


@dataclass(frozen=True)
class Weightless(Rope):
    @property
    def mass(self):
        return 0.0


def loads(force=(0, 0, 0), gravity=(0, 0, 0), wind=(0, 0, 0), pretension=2000.0):
    force, gravity, wind = (np.array([vector], float) for vector in (force, gravity, wind))
    return Loads(force, 0 * force, 0.0, gravity, wind, pretension)


def test_an_overhang_bends_and_its_guys_stretch_as_statics_says():
    rope, level, over, radius, push = Weightless(6), 4000.0, 1500.0, 30_000.0, 100.0
    beam = GuyedBeam((level,), level + over, EI, 0.0, 0.0, radius, rope)
    found = beam.solve(loads((push, 0, 0), pretension=200))
    chord, held = math.hypot(level, radius), push * (level + over) / level
    give = held / (2 * rope.stiffness / chord * (radius / chord) ** 2)
    bent = push * over**2 * (level + over) / (3 * EI)
    assert found.moves[0, 0, -1, 0] == approx(bent + give * (level + over) / level, rel=2e-3)
    assert abs(found.moments).max() == approx(push * over, rel=1e-3)
    change = held / 2 * chord / radius
    assert found.tensions[0, 0] == approx([200 - change, 200, 200 + change, 200], rel=2e-3)


def test_between_rigid_guys_it_buckles_at_eulers_load_and_bows_as_a_beam_column():
    beam = GuyedBeam((6000.0,), 6010.0, EI, 1e-5, 0.0, 6000.0, Weightless(200))
    euler, line = math.pi**2 * EI / 6000**2, 0.001
    found = beam.solve(loads((0, 0, -euler / 2), gravity=(line / 1e-5, 0, 0), pretension=20))
    assert found.buckling_factors[0] == approx(2, rel=0.01)
    u = math.pi / 2 * math.sqrt(0.5)  # Timoshenko and Gere, 1.5
    middle = line * 6000**2 / 8 * 2 * (1 / math.cos(u) - 1) / u**2
    assert abs(found.moments).max() == approx(middle, rel=0.01)


def test_it_rings_as_a_pinned_and_as_a_propped_beam():
    mass = DENSITY * THIN.area
    beam = GuyedBeam((3000.0,), 3030.0, EI, mass, 0.0, 3000.0, Weightless(200))
    for clamped, root in ((False, math.pi), (True, 3.9266)):
        exact = root**2 / math.tau * math.sqrt(EI / (mass * 3000**4))
        assert beam.modes(1.0, 0.0, 0.0, 0.0, clamped).frequencies[0] == approx(exact, rel=5e-3)


def test_a_guy_in_the_wind_pulls_as_a_catenary_of_its_length():
    rope, level, radius, drag = Rope(6), 8000.0, 4000.0, 0.003
    beam = GuyedBeam((level,), level + 10, 1e6 * EI, 0.0, 0.0, radius, rope)
    chord, still = math.hypot(level, radius), 400.0
    found = beam.solve(loads(gravity=(0, 0, -GRAVITY), wind=(0, drag, 0), pretension=still))
    weight = rope.mass * GRAVITY * radius / chord

    def unstretched(tension, across):
        arc = 2 * tension / across * math.sinh(across * chord / (2 * tension))
        return arc / (1 + tension / rope.stiffness)

    blown = math.hypot(weight, drag * rope.diameter)  # on the two that stand across the wind
    exact = brentq(lambda t: unstretched(t, blown) - unstretched(still, weight), 50, 1e4)
    assert exact > 1.5 * still and found.tensions[0, 0, ::2] == approx([exact] * 2, rel=0.01)


STEPPED = GuyedBeam(
    (4000.0, 8000.0), 9000.0, EI, DENSITY * THIN.area, 0.0, 4000.0, Weightless(6),
    (6500.0, E * THICK.second_moment, DENSITY * THICK.area),
)  # fmt: skip
HEAD, PRETENSION = 0.07, 1750.0


def deck(steps):
    """Quadratic beams of pipe, on springs that are pretensioned and go slack."""
    heights, rope = np.arange(0, 9001, 125), STEPPED.rope
    lines = ["*NODE", *(f"{n}, 0, 0, {z}" for n, z in enumerate(heights, 1))]
    sides = ((4000, 0), (0, 4000), (-4000, 0), (0, -4000))
    lines += (f"{101 + n}, {x}, {y}, 0" for n, (x, y) in enumerate(sides))
    for name, pipe, bars in (("THIN", THIN, range(26)), ("THICK", THICK, range(26, 36))):
        lines.append(f"*ELEMENT, TYPE=B32R, ELSET={name}")
        lines += (f"{n + 1}, {2 * n + 1}, {2 * n + 2}, {2 * n + 3}" for n in bars)
        lines.append(f"*BEAM SECTION, ELSET={name}, MATERIAL=STEEL, SECTION=PIPE")
        lines += [f"{pipe.outside / 2}, {pipe.wall}", "1, 0, 0"]
    for level in (4000, 8000):
        rate = rope.stiffness / math.hypot(level, 4000)
        lines.append(f"*ELEMENT, TYPE=SPRINGA, ELSET=G{level}")
        lines += (f"{level + n}, {level // 125 + 1}, {101 + n}" for n in range(4))
        curve = ((0.0, -1000.0), (0.0, -PRETENSION / rate), (PRETENSION + 1000 * rate, 1000.0))
        lines += [f"*SPRING, ELSET=G{level}, NONLINEAR", ""]
        lines += (f"{force:.6f}, {stretch:.6f}" for force, stretch in curve)
    lines += ["*ELEMENT, TYPE=MASS, ELSET=HEAD", "200, 73", "*MASS, ELSET=HEAD", f"{HEAD}"]
    lines += ["*MATERIAL, NAME=STEEL", "*ELASTIC", f"{E}, 0.3", "*DENSITY", f"{DENSITY}"]
    lines += ["*NSET, NSET=READ", "73, 103", "*ELSET, ELSET=POLE", "THIN, THICK"]
    lines += ["*BOUNDARY", "1, 1, 3", "1, 6, 6", *(f"{101 + n}, 1, 3" for n in range(4))]
    return "\n".join([*lines, *steps, ""])


def standing(push):
    return [
        "*STEP, NLGEOM", "*STATIC", "0.25, 1", "*DLOAD", f"POLE, GRAV, {GRAVITY}, 0, 0, -1",
        "*CLOAD", f"73, 1, {push}", f"73, 3, {-HEAD * GRAVITY}", "*NODE PRINT, NSET=READ", "U, RF",
        "*END STEP",
    ]  # fmt: skip


@pytest.fixture
def calculix(tmp_path):
    if (ccx := shutil.which("ccx")) is None:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("CalculiX is missing")

    def solved(steps):
        (tmp_path / "pole.inp").write_text(deck(steps), "utf-8")
        done = subprocess.run([ccx, "pole"], cwd=tmp_path, capture_output=True, text=True)
        assert "*ERROR" not in done.stdout, done.stdout
        return [line.split() for line in (tmp_path / "pole.dat").read_text("utf-8").splitlines()]

    return solved


def test_a_stepped_pole_whose_lee_guy_goes_slack_agrees_with_calculix(calculix):
    rows = [row for row in calculix(standing(2500)) if row[:1] in (["73"], ["103"])]
    move, pull = float(rows[-4][1]), np.array(rows[-1][1:], float)
    case = loads((2500, 0, -HEAD * GRAVITY), (0, 0, -GRAVITY), pretension=PRETENSION)
    found = STEPPED.solve(case)
    assert found.tensions[0, 1, 0] < 1
    assert found.moves[0, 0, -1, 0] == approx(move, rel=0.03)
    assert -found.on_anchors[0, :, 2].sum(axis=0) == approx(pull, rel=0.03, abs=1)


def test_its_modes_agree_with_calculix(calculix):
    rows = calculix([*standing(0), "*STEP, PERTURBATION", "*FREQUENCY", "6", "*END STEP"])
    hertz = [float(row[3]) for row in rows if len(row) == 5 and row[0].isdigit()][:6:2]
    found = STEPPED.modes(PRETENSION, HEAD, 0.0, 0.0, clamped=False).frequencies
    assert found[:3] == approx(hertz, rel=0.03)


def test_a_pole_with_no_equilibrium_has_no_buckling_factor():
    found = replace(STEPPED, rope=Rope(4)).solve(loads((30e3, 0, -300e3), (0, 0, -GRAVITY)))
    assert found.buckling_factors[0] < 1
