"""The free bodies of a blade and of the hub, in the storm and in whichever cases govern them."""

import math

from .....analysis.model.study import Study
from .....analysis.model.supports import Elastic
from ...shaft.study import hub_supports
from ..checks import along_span
from ..free_bodies import FACTOR_NOTE, SKIN_NOTE, on_blade, on_hub, speed_band, studied
from .dimensions import SolidRotor
from .stresses import arm_hole, blade_hole, in_boss, in_web


def rotor_studies(rotor: SolidRotor) -> tuple[Study, ...]:
    return _blade(rotor), _hub(rotor)


def _blade(rotor: SolidRotor) -> Study:
    blade, stiffness = rotor.blade, 1 / rotor.root_flexibility
    governing = studied(rotor, blade_hole, along_span)
    bodies = {load.case.name: on_blade(load, blade.root_pitch) for load in governing}
    holes = math.pi * blade.hole * blade.thickness * blade.bolt_spacing**2 / 4
    # An arm is stiffer along its width than across it, but the bolts then give.
    clamp = 6 * stiffness / (rotor.hub.arm_width * blade.grip**3)
    return Study(
        "blade",
        (
            Elastic("clamped", clamp, frictionless=True),
            Elastic("bolt_holes", 3 * stiffness / holes, frictionless=True),
        ),
        {name: loads for name, (loads, _) in bodies.items()},
        notes=(
            "The root lies between two elastic supports, which let it turn as far as the hub's arm "
            "does. The bolts bear on their holes, as if the joint had slipped.",
            SKIN_NOTE,
            FACTOR_NOTE,
        ),
        modes=2,
        bands=(speed_band(rotor),),
        expected_reactions={name: reaction for name, (_, reaction) in bodies.items()},
    )


def _hub(rotor: SolidRotor) -> Study:
    hub, bore = rotor.hub, rotor.hub.bore
    cases = {
        load.case.name: on_hub(load, hub.arms, hub.blade_plane, load.pull)
        for load in studied(rotor, arm_hole, in_web if hub.web else in_boss)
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
            FACTOR_NOTE,
        ),
    )
