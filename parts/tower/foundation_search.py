"""Sizing the foot plates, their welds and anchor bolts, and the footing, from the reactions."""

import math
from dataclasses import replace

from ...core.choosing import first_passing
from ...core.machine_elements import bolts
from ...core.machine_elements.bolts import Bolt
from ...core.machine_elements.series import next_size, round_up
from ...core.machine_elements.welds import LEAST_LEG
from ...core.strength import weld_strength
from .check_foundation import check_ground
from .check_welds import leg_weld_stress
from .dimensions import PLATES, Foot, Footing
from .duty import ANCHORS
from .foundation import (
    CONCRETE_STRENGTH,
    COVER,
    anchor_pull,
    anchor_usage,
    balance,
    foot_plate_stress,
    nut_resistance,
    over_anchors,
    uplift,
)
from .loading import Loaded

_USUAL_ANCHORS = (12, 16, 20, 24, 30, 36)
_DEEPEST_ANCHOR = 2000.0
_WIDEST, _DEEPEST = 10_000, 3000


def size_foot(tower: Loaded) -> Foot:
    given, leg = tower.duty.given, tower.lattice.leg
    ends = (0, 1) if tower.duty.plate else (0,)
    needed = max(leg_weld_stress(tower, 1.0, end)[0].result for end in ends)
    needed /= weld_strength(given.material).result
    # Past twice the angle's thickness, the angle gives way before its weld does.
    weld = given.foot.weld_size or max(LEAST_LEG, min(math.ceil(needed), 2 * leg.thickness))
    sizes = (given.anchor.diameter,) if given.anchor.diameter else _USUAL_ANCHORS
    feet = [_foot(tower, bolt, weld) for bolt in ANCHORS if bolt.diameter in sizes]
    foot = next((foot for foot in feet if _holds(tower, foot)), feet[-1])

    thinnest = math.sqrt(foot_plate_stress(tower, foot)[0].result / given.material.allowable)
    cone = (uplift(tower)[0].result / bolts.cone_resistance(CONCRETE_STRENGTH, 1.0)) ** (2 / 3)
    embedment = min(round_up(max(cone, 12 * foot.bolt.diameter), 50), _DEEPEST_ANCHOR)
    if given.footing.depth:
        embedment = min(embedment, given.footing.depth - COVER)
    return replace(
        foot,
        thickness=given.foot.thickness or next_size(max(thinnest, leg.thickness), PLATES),
        embedment=given.anchor.embedment or embedment,
    )


def _holds(tower: Loaded, foot: Foot) -> bool:
    bears = anchor_pull(tower, foot)[0].result <= nut_resistance(foot).result
    return bears and anchor_usage(tower, foot)[0].result <= 1


def _foot(tower: Loaded, bolt: Bolt, weld: float) -> Foot:
    """With room for a washer beside the weld, and a plate 1 mm thick."""
    leg = tower.lattice.leg
    spacing = round_up(2 * (leg.centroid + weld + 1.25 * bolt.diameter), 5)
    over_toes = 2 * (leg.width - leg.centroid + weld + 10)
    width = round_up(max(spacing + 3 * bolt.clearance_hole, over_toes), 10)
    return Foot(width, 1.0, weld, bolt, spacing, 0.0)


def size_footing(tower: Loaded, foot: Foot) -> Footing:
    """It grows wider, and deeper in step so that it stays a rigid block."""
    given = tower.duty.given.footing
    narrowest = int(round_up(over_anchors(tower, foot) + 3 * foot.embedment, 50))
    shallowest = round_up(max(400.0, foot.embedment + COVER), 50)
    if given.width:
        tried = [
            Footing(given.width, given.depth or depth)
            for depth in range(int(shallowest), _DEEPEST + 1, 50)
        ]
    else:
        tried = [
            Footing(width, given.depth or max(shallowest, round_up(width / 4, 50)))
            for width in range(narrowest, max(narrowest, _WIDEST) + 1, 50)
        ]

    def stands(footing: Footing) -> bool:
        overturning, righting, _ = balance(tower, footing)
        return overturning.result <= righting.result

    standing = [*filter(stands, tried)] or tried[-1:]
    return first_passing(standing, lambda sheet, footing: check_ground(sheet, tower, footing))
