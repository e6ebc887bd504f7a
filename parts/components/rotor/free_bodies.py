"""One load case as it acts on a blade, and on the hub that holds all the blades."""

import math

from ....analysis.model.loads import Force, Load, Rotation
from ....analysis.model.study import Band
from ....core.messages import msg
from ....core.units import Vector
from .cases import STORM, BladeLoad, blade_loads
from .checks import FREQUENCY_SOURCE, R, Stress, least_frequency, worst
from .dimensions import Rotor

SKIN_NOTE = msg(
    "The wind and the inertia of yawing are spread over the skin, with the force and the moment of "
    "the hand calculation."
)
FACTOR_NOTE = msg(
    "The loads include site.load_factor. The other load cases are checked by hand only."
)


def studied(rotor: R, *governing: Stress[R]) -> list[BladeLoad]:
    """The storm, and the cases in which those stresses are greatest."""
    names = {STORM, *(worst(rotor, stress)[1] for stress in governing)}
    return [load for load in reversed(blade_loads(rotor)) if load.case.name in names]


def speed_band(rotor: Rotor) -> Band:
    return Band("rotor", "the rotor's speeds", 0.0, least_frequency(rotor), FREQUENCY_SOURCE)


def on_blade(load: BladeLoad, root_pitch: float) -> tuple[tuple[Load, ...], Vector]:
    """On its faces "skin", in axes that lie with its root; and the reaction of that root."""
    cosine, sine = math.cos(root_pitch), math.sin(root_pitch)
    case, flap, edge = load.case, load.flap / load.centre, load.edge / load.centre
    y, z = edge * cosine - flap * sine, edge * sine + flap * cosine
    spin = Rotation(math.sqrt(case.factor) * case.spin, (0.0, -sine, cosine))
    wind = Force("skin", (0.0, y, z), (load.centre, 0.0, 0.0))
    return (wind, spin) if case.spin else (wind,), (-load.pull, -y, -z)


def on_hub(load: BladeLoad, blades: int, plane: float, pull: float) -> tuple[Load, ...]:
    """On the faces "holes_1" and so on. The blades act at z = `plane`, each with that pull."""
    case = load.case
    driving = case.factor * case.torque / blades
    loads: list[Load] = []
    for n in range(blades):
        cosine, sine = math.cos(math.tau * n / blades), math.sin(math.tau * n / blades)
        flap = load.flap * (cosine if case.swings else 1) / load.centre
        # What is not torque is weight, which drives the blade on one side and holds back the other.
        edge = (driving + (load.edge - driving) * cosine) / load.centre
        force = (pull * cosine - edge * sine, pull * sine + edge * cosine, flap)
        loads.append(
            Force(f"holes_{n + 1}", force, (load.centre * cosine, load.centre * sine, plane))
        )
    if case.spin:
        loads.append(Rotation(math.sqrt(case.factor) * case.spin, (0.0, 0.0, 1.0)))
    return tuple(loads)
