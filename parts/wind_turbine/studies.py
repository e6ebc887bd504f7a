"""The studies of a turbine's head. Each is its component's own; the nacelle has none."""

from ...analysis.model.study import Study
from ..components.gears.study import drive_studies
from ..components.rotor.studies import rotor_studies
from .dimensions import Turbine


def studies(turbine: Turbine) -> tuple[Study, ...]:
    return *rotor_studies(turbine.rotor), *drive_studies(turbine.drive)
