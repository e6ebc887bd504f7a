"""The free bodies of a sheet blade and of the hub, in whichever cases govern them."""

import math

import numpy as np

from .....analysis.model.loads import Force, Load, Moment, Rotation
from .....analysis.model.study import Study
from .....analysis.model.supports import Elastic
from .....core.arrays import Floats
from .....core.messages import msg
from .....core.units import Vector
from ..cases import EXPOSURE, STORM, blade_loads
from .check_wheel import worst_foot
from .checks import BUCKLING_LIMIT, in_sheet, peak_flap, worst
from .dimensions import SheetRotor
from .loads import spin_of

_FACTOR = msg("The loads include site.load_factor. The other load cases are checked by hand only.")


def rotor_studies(rotor: SheetRotor) -> tuple[Study, ...]:
    return _blade(rotor), _hub(rotor)


def _blade(rotor: SheetRotor) -> Study:
    blade, clip = rotor.blade, rotor.wheel.clips[0]
    names = (STORM, EXPOSURE, worst(rotor, in_sheet)[1].case.name)
    cases: dict[str, tuple[Load, ...]] = {}
    for load in (load for load in reversed(blade_loads(rotor)) if load.case.name in names):
        way = (-1 if load.case.name == EXPOSURE else 1) / load.centre
        force = (0.0, way * load.edge, way * peak_flap(rotor, load))
        # Through the middle of the hollow side, so that it does not twist the blade.
        sag, pitch = blade.chord(load.centre) / 30, blade.pitch_at(load.centre)
        at = (load.centre, -sag * math.sin(pitch), -sag * math.cos(pitch))
        spin = spin_of(load, rotor.duty.max_speed)
        cases[load.case.name] = (
            Force("skin", force, at),
            *[Rotation(spin, (0, 0, 1))] * bool(spin),
        )
    # The saddle as a beam between its legs, under an even load.
    saddle = 384 / 5 * rotor.hub.material.youngs_modulus * clip.thickness**3 / 12 / clip.span**4
    return Study(
        "blade", (Elastic("on_clips", saddle),), cases, buckling=1, buckling_limit=BUCKLING_LIMIT,
        notes=(
            "The blade's back rests on two elastic foundations across its whole chord, as stiff as "
            "a clip's saddle. Its bolt holes are left out, and checked by hand.",
            "The wind and the inertia of yawing are spread over the skin, with the force and the "
            "moment of the hand calculation.",
            _FACTOR,
        ),
    )  # fmt: skip


def _vector(numbers: Floats) -> Vector:
    x, y, z = map(float, numbers)
    return x, y, z


def _on_boss(rotor: SheetRotor, solved: int, studied: int) -> tuple[Load, ...]:
    """Turned so that the spoke of that number is the first, which alone is meshed."""
    wheel, frame, count, loads = rotor.wheel, rotor.wheel.frame, rotor.hub.spokes, list[Load]()
    cosine, sine = math.cos(math.tau * studied / count), math.sin(math.tau * studied / count)
    back = np.array([[cosine, -sine, 0], [sine, cosine, 0], [0, 0, 1]])
    for name in ("spoke", "strut"):
        others = np.zeros((2, 3))
        for n in range(count):
            bar = wheel.bars(name).start + n
            force, moment = (
                rotor.response.sections[solved, bar, 0].reshape(2, 3) @ frame.axes[bar] @ back
            )
            foot = np.array(frame.bars[bar].ends[0]) @ back
            if n == studied:
                loads += (Force(name, _vector(force), _vector(foot)), Moment(name, _vector(moment)))
            else:
                others += (force, moment + np.cross(foot, force))
        seat = f"{name}_seat"
        loads += (
            Force(seat, _vector(others[0]), (0.0, 0.0, 0.0)),
            Moment(seat, _vector(others[1])),
        )
    return tuple(loads)


def _hub(rotor: SheetRotor) -> Study:
    hub, loads = rotor.hub, blade_loads(rotor)
    worst_of: dict[tuple[int, int], str] = {}
    for name, tube in (("spoke", hub.spoke), ("strut", hub.strut)):
        worst_of.setdefault(worst_foot(rotor, name, tube), name)
    cases = {
        f"{loads[solved // 2].case.name}_{name}": _on_boss(rotor, solved, number)
        for (solved, number), name in worst_of.items()
    }
    shaft = hub.material.youngs_modulus / hub.bore.diameter
    return Study(
        "hub", (Elastic("bore", shaft / 20, frictionless=True), Elastic("end_face", shaft / 200)),
        cases,
        notes=(
            "The most stressed spoke and strut are cut short, and take the forces that the frame "
            "of beams finds at their feet. Those of the others are spread round the boss.",
            "The welds are solid metal, with no bead, and the tapped holes are left out.",
            "The bore is a soft elastic support, like a fit with clearance. A softer one on the "
            "boss's downwind face takes the thrust, and the torque, as the brake's drum does.",
            _FACTOR,
        ),
    )  # fmt: skip
