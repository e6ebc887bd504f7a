"""The studies of a turbine's head. Each is its component's own; the nacelle has none."""

from ...analysis.study import Study
from ..components.gears.study import pinion_study
from ..components.rotor.studies import blade_study, hub_study
from ..components.shaft.study import shaft_study
from .dimensions import Turbine


def head_studies(turbine: Turbine) -> tuple[Study, ...]:
    rotor, drive = turbine.rotor, turbine.drive
    return (
        blade_study(rotor),
        hub_study(rotor),
        shaft_study(drive.shaft),
        pinion_study(drive.train.stages[0]),
    )
