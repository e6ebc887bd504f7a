"""What the frame's reactions ask of the foot plates, the anchor bolts and the footing."""

import math

import numpy as np

from ...core.elements import bolts
from ...core.formulas import Working
from ...core.sheet import work
from ...core.units import FACTORS, GRAVITY
from . import mechanics
from .dimensions import Foot, Footing
from .loading import Loaded, worst

CONCRETE_STRENGTH, CONCRETE_DENSITY = 20.0, 2300 * FACTORS["kg/m^3"]
COVER = 100.0  # of concrete under an anchor's lower nut


def _pulls(tower: Loaded, foot: Foot, either_way: bool = False) -> list[list[Working]]:
    """On the worst bolt of each foot, in each case."""
    return [
        [
            work(mechanics.bolt_pull, abs(z) if either_way else -z, abs(mx), abs(my), foot.spacing)
            for _, _, z, mx, my, _ in feet
        ]
        for feet in tower.response.reactions.tolist()
    ]


def anchor_usage(tower: Loaded, foot: Foot) -> tuple[Working, str]:
    grade, area = tower.duty.given.anchor.grade, foot.bolt.stress_area
    reactions = tower.response.reactions
    assert grade.tensile_strength is not None
    pull = np.array([[w.result for w in feet] for feet in _pulls(tower, foot)]).clip(0)
    shear = np.hypot(reactions[..., 0], reactions[..., 1]) / 4
    shear += np.abs(reactions[..., 5]) / (2 * math.sqrt(2) * foot.spacing)
    pull_limit = bolts.tension_resistance(grade.tensile_strength, area)
    shear_limit = bolts.anchor_shear_resistance(grade.tensile_strength, grade.yield_strength, area)
    used = [
        work(bolts.interaction, tension, pull_limit, across, shear_limit)
        for tension, across in zip(pull.ravel().tolist(), shear.ravel().tolist(), strict=True)
    ]
    (index,) = worst(np.array([working.result for working in used]))
    return used[index], tower.name(index // 4)


def foot_plate_stress(tower: Loaded, foot: Foot) -> tuple[Working, str]:
    """Pressed down, it is taken to stand on its bolts, as it does on levelling nuts."""
    forces = np.array([[w.result for w in feet] for feet in _pulls(tower, foot, either_way=True)])
    at = worst(forces)
    terms = (float(forces[at]), foot.spacing, foot.width, foot.thickness)
    return work(mechanics.foot_plate_stress, *terms), tower.name(at[0])


def uplift(tower: Loaded) -> tuple[Working, str]:
    lifts = -tower.response.reactions[..., 2]
    (case,) = worst(lifts.clip(0).sum(axis=1))
    return work(mechanics.total_uplift, *lifts[case].tolist()), tower.name(case)


def footing_mass(footing: Footing) -> Working:
    return work(mechanics.block_mass, footing.width, footing.depth, CONCRETE_DENSITY)


def over_anchors(tower: Loaded, foot: Foot) -> float:
    return max(tower.lattice.outline.base) - 2 * tower.lattice.leg.centroid + foot.spacing


def balance(tower: Loaded, footing: Footing) -> tuple[Working, Working, int]:
    """The whole moment is taken about the nearest edge, whichever way the wind blows."""
    reactions = tower.response.reactions
    feet = tower.model.frame.nodes[tower.model.frame.fixed]
    force = reactions[..., :3].sum(axis=1)
    moment = (reactions[..., 3:] + np.cross(feet, reactions[..., :3])).sum(axis=1)
    tilt, shear = np.linalg.norm(moment[:, :2], axis=1), np.linalg.norm(force[:, :2], axis=1)
    weight = footing_mass(footing).result * GRAVITY
    (case,) = worst(tilt + shear * footing.depth - 0.9 * force[:, 2] * footing.width / 2)
    return (
        work(mechanics.overturning_moment, float(tilt[case]), float(shear[case]), footing.depth),
        work(mechanics.righting_moment, float(force[case, 2]), weight, footing.width),
        case,
    )
