"""The free body of one of a pinion's teeth, loaded at its tip as Lewis takes it."""

import math

from ....analysis.model.loads import Pressure
from ....analysis.model.study import Study
from ....analysis.model.supports import Fixed, Sliding
from ....core.formulas import figure
from ....core.messages import msg
from ..shaft.study import shaft_study
from .dimensions import Stage, Wheel
from .drive import Drive, lewis_stress

CASE = "peak_torque"
MIDDLE, CUT, LOADED = "middle_plane", "cut_faces", "loaded_strip"
_STRIP = 0.4  # modules: narrow enough to act near the tip, wide enough to press less than the root


def loaded_radius(pinion: Wheel) -> float:
    """The load acts from here to the tip."""
    return pinion.tip_diameter / 2 - _STRIP * pinion.module


def sector_radius(pinion: Wheel) -> float:
    return max(pinion.bore / 2, pinion.root_diameter / 2 - 4 * pinion.module)


def drive_studies(drive: Drive) -> tuple[Study, ...]:
    return shaft_study(drive.shaft), _pinion(drive.train.stages[0])


def _pinion(stage: Stage) -> Study:
    pinion, base = stage.pinion, stage.pinion.base_radius
    torque = stage.largest_torque / stage.ratio
    low, tip = loaded_radius(pinion), pinion.tip_diameter / 2
    # Every normal of an involute touches the base circle, so a pressure's torque is exact.
    length = (pinion.roll(tip) ** 2 - pinion.roll(low) ** 2) / (2 * base)
    pressure = torque / (base * length * pinion.face_width)
    (x0, y0), (x1, y1) = (
        (radius * math.cos(angle), radius * math.sin(angle))
        for radius, angle in pinion.flank(low, tip, 2)
    )
    push = pressure * pinion.face_width / 2
    return Study(
        pinion.name,
        (Fixed(CUT), Sliding(MIDDLE)),
        {CASE: (Pressure(LOADED, pressure),)},
        notes=(
            msg("Lewis's formula gives {lewis_stress} MPa for this load. It leaves out the notch "
                "of the root fillet and the push towards the axis, so the study should read about "
                "one and a half times that.", lewis_stress=figure(lewis_stress(stage).result)),
            msg("One tooth takes the whole torque of {torque} N·m, evenly across its width, on the "
                "last {tip} mm of its flank. The check {name}.surface judges the contact itself.",
                torque=figure(torque / 1000), tip=figure(tip - low), name=stage.gear.name),
            "Three teeth and half their width are modelled, on a rim that is held where it was cut "
            "out. The boss and the keyway are left out.",
        ),
        expected_reactions={CASE: (push * (y0 - y1), push * (x1 - x0), 0.0)},
    )  # fmt: skip
