"""Compute the polars that kincir ships, and write them to core/rotor/polar_data.py.

    pip install neuralfoil
    python benchmarks/write_polars.py

It needs neither kincir nor a network. NeuralFoil is a neural network that was trained on XFOIL.
"""

import itertools
from importlib.metadata import version
from pathlib import Path

import aerosandbox
import neuralfoil
import numpy as np

ANGLES = np.arange(-12, 21, 2)
REYNOLDS = (2e4, 5e4, 1e5, 2e5, 5e5, 1e6, 3e6)
CAMBERS, CRESTS, THICKNESSES = (0, 2, 4, 6), (2, 4, 6), (6, 9, 12, 15, 18, 24, 30)
# Under the 9 of a quiet wind tunnel, since the wind is gusty and a workshop's finish is rough.
TRANSITION = 5.0
SHEET_CAMBER, SHEET_THICKNESS = 0.1, 0.02


def computed(foil: aerosandbox.Airfoil, reynolds: float) -> tuple[np.ndarray, np.ndarray]:
    found = neuralfoil.get_aero_from_airfoil(
        foil, ANGLES, reynolds, n_crit=TRANSITION, model_size="xxxlarge"
    )
    return found["CL"], found["CD"]


def sheet() -> aerosandbox.Airfoil:
    """A circular arc, with the least rounding of its nose that NeuralFoil can take."""
    x = (1 - np.cos(np.linspace(0, np.pi, 100))) / 2
    radius = 1 / (8 * SHEET_CAMBER) + SHEET_CAMBER / 2
    arc = np.sqrt(radius**2 - (x - 0.5) ** 2) - radius + SHEET_CAMBER
    half = SHEET_THICKNESS / 2 * np.sqrt(np.tanh(x / 0.04)) * np.tanh((1 - x) / 0.1)
    upper, lower = np.c_[x, arc + half], np.c_[x, arc - half]
    return aerosandbox.Airfoil("sheet", coordinates=np.r_[upper[::-1], lower[1:]])


def plate(reynolds: float) -> tuple[np.ndarray, np.ndarray]:
    """Thin-aerofoil theory, since the flow leaves a square edge and XFOIL would keep it on.

    With no suction at the nose the force stands square to the plate, and levels off at 0.8. Both
    faces have turbulent friction, and the edges a drag of 0.015.
    """
    angles = np.radians(ANGLES)
    normal = np.clip(np.pi * np.sin(2 * angles), -0.8, 0.8)
    along = 0.015 + 2 * 0.074 / reynolds**0.2
    cosine, sine = np.cos(angles), np.sin(angles)
    return normal * cosine - along * sine, normal * sine + along * cosine


def main() -> None:
    sections = {"plate": plate, "sheet": lambda reynolds: computed(sheet(), reynolds)}
    for camber, crest, thickness in itertools.product(CAMBERS, CRESTS, THICKNESSES):
        name = f"{camber}{crest if camber else 0}{thickness:02}"
        foil = aerosandbox.Airfoil(f"naca{name}")
        sections[name] = lambda reynolds, foil=foil: computed(foil, reynolds)
    lines = []
    for name, polar in sections.items():
        lines.append(f'    "{name}": """')
        for lifts, drags in map(polar, REYNOLDS):
            lines += [" ".join(f"{n:.0f}" for n in row) for row in (1e3 * lifts, 1e4 * drags)]
        lines.append('""",')
    (Path(__file__).parents[1] / "core/rotor/polar_data.py").write_text(
        f'"""Written by benchmarks/write_polars.py, with NeuralFoil {version("neuralfoil")}.\n\n'
        "For each Reynolds number, a row of 1000 x lift and a row of 10 000 x drag.\n"
        f'"""\n\nANGLES = range({ANGLES[0]}, {ANGLES[-1] + 1}, 2)  # in degrees\n'
        f"REYNOLDS = {tuple(map(int, REYNOLDS))}\n"
        f"CAMBERS, CRESTS, THICKNESSES = {CAMBERS}, {CRESTS}, {THICKNESSES}\n"
        "SECTIONS = {\n" + "\n".join(lines) + "\n}\n"
    )


if __name__ == "__main__":
    main()
