"""The free bodies of a blade and of the hub, in the storm and in whichever cases govern them."""

import math

from .....analysis.model.loads import Force, Load, Rotation
from .....analysis.model.study import Band, Study
from .....analysis.model.supports import Elastic
from .....core.messages import msg
from .....core.units import Vector
from ...shaft.study import hub_supports
from ..cases import STORM, BladeLoad, blade_loads
from ..checks import FREQUENCY_SOURCE, along_span, least_frequency
from .checks import Stress, worst
from .dimensions import SolidRotor
from .stresses import arm_hole, blade_hole, in_boss, in_web

_FACTOR = msg("The loads include site.load_factor. The other load cases are checked by hand only.")


def rotor_studies(rotor: SolidRotor) -> tuple[Study, ...]:
    return _blade(rotor), _hub(rotor)


def _studied(rotor: SolidRotor, *governing: Stress) -> list[BladeLoad]:
    names = {STORM, *(worst(rotor, stress)[1] for stress in governing)}
    return [load for load in reversed(blade_loads(rotor)) if load.case.name in names]


def _blade(rotor: SolidRotor) -> Study:
    blade, stiffness = rotor.blade, 1 / rotor.root_flexibility
    cosine, sine = math.cos(blade.root_pitch), math.sin(blade.root_pitch)
    cases: dict[str, tuple[Load, ...]] = {}
    reactions: dict[str, Vector] = {}
    for load in _studied(rotor, blade_hole, along_span):
        case, flap, edge = load.case, load.flap / load.centre, load.edge / load.centre
        y, z = edge * cosine - flap * sine, edge * sine + flap * cosine
        spin = Rotation(math.sqrt(case.factor) * case.spin, (0.0, -sine, cosine))
        wind = Force("skin", (0.0, y, z), (load.centre, 0.0, 0.0))
        cases[case.name] = (wind, spin) if case.spin else (wind,)
        reactions[case.name] = (-load.pull, -y, -z)
    holes = math.pi * blade.hole * blade.thickness * blade.bolt_spacing**2 / 4
    # An arm is stiffer along its width than across it, but the bolts then give.
    clamp = 6 * stiffness / (rotor.hub.arm_width * blade.grip**3)
    return Study(
        "blade",
        (
            Elastic("clamped", clamp, frictionless=True),
            Elastic("bolt_holes", 3 * stiffness / holes, frictionless=True),
        ),
        cases,
        notes=(
            "The root lies between two elastic supports, which let it turn as far as the hub's arm "
            "does. The bolts bear on their holes, as if the joint had slipped.",
            "The wind and the inertia of yawing are spread over the skin, with the force and the "
            "moment of the hand calculation.",
            _FACTOR,
        ),
        modes=2,
        bands=(Band("rotor", "the rotor's speeds", 0.0, least_frequency(rotor), FREQUENCY_SOURCE),),
        expected_reactions=reactions,
    )


def _hub(rotor: SolidRotor) -> Study:
    hub, bore = rotor.hub, rotor.hub.bore
    cases = {
        load.case.name: _on_arms(rotor, load)
        for load in _studied(rotor, arm_hole, in_web if hub.web else in_boss)
    }
    return Study(
        "hub",
        hub_supports(hub.material.youngs_modulus, bore.diameter, bore.key.width),
        cases,
        notes=(
            "Each blade's force and moment reach its arm through the two bolt holes. The welds are "
            "solid metal, with no bead.",
            "The bore is a soft elastic support, like a fit with clearance, and the keyway's flank "
            "holds the torque. A far softer one on the boss's downwind face takes the thrust, and "
            "stiffens nothing. The displacement includes the hub's travel on these supports.",
            _FACTOR,
        ),
    )


def _on_arms(rotor: SolidRotor, load: BladeLoad) -> tuple[Load, ...]:
    hub, case = rotor.hub, load.case
    driving = case.factor * case.torque / hub.arms
    loads: list[Load] = []
    for n in range(hub.arms):
        cosine, sine = math.cos(math.tau * n / hub.arms), math.sin(math.tau * n / hub.arms)
        flap = load.flap * (cosine if case.swings else 1) / load.centre
        # What is not torque is weight, which drives the blade on one side and holds back the other.
        edge = (driving + (load.edge - driving) * cosine) / load.centre
        force = (load.pull * cosine - edge * sine, load.pull * sine + edge * cosine, flap)
        at = (load.centre * cosine, load.centre * sine, hub.blade_plane)
        loads.append(Force(f"holes_{n + 1}", force, at))
    if case.spin:
        loads.append(Rotation(math.sqrt(case.factor) * case.spin, (0.0, 0.0, 1.0)))
    return tuple(loads)
