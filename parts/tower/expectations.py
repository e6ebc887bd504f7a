"""The load cases that the solid is studied in, and what frame theory expects of each."""

import numpy as np

from ...core.arrays import Floats, vector
from ...core.units import GRAVITY, Vector
from .check_members import stresses
from .dimensions import StudyCase
from .loading import Loaded, worst
from .pieces import wind_group

_MINOR = 0.75  # of the legs' stress, under which the braces' is worth no case of its own
_ALIKE = 0.97  # a case that comes this near to the worst stands for it


def study_cases(tower: Loaded, plates_mass: float) -> dict[str, StudyCase]:
    """The worst wind on a face and on a corner, and any that is worse for one kind of member."""
    legs, braces = (stresses(tower, legs).combined for legs in (True, False))
    in_legs, in_braces = (found.max(axis=(1, 2, 3), initial=0) for found in (legs, braces))
    degrees = np.array([degrees for _, degrees in tower.cases])
    chosen = [worst(np.maximum(in_legs, in_braces) * (degrees % 90 == turn))[0] for turn in (0, 45)]
    matter = in_braces.max() > _MINOR * in_legs.max()
    for demand in (in_legs, *([in_braces] if matter else [])):
        if demand[chosen].max() < _ALIKE * demand.max():
            chosen.append(worst(demand)[0])

    plates = np.array([0, 0, plates_mass * GRAVITY])
    spans = tower.model.spans
    groups = np.array([wind_group(span.piece) for span in spans])
    blown = tower.wind * tower.model.frame.lengths[: len(spans), None]
    return {
        tower.name(case): StudyCase(
            _rounded(tower.on_seat[case, :3]),
            _rounded(tower.on_seat[case, 3:]),
            {str(g): _rounded(blown[case, groups == g].sum(axis=0)) for g in np.unique(groups)},
            _rounded(tower.response.reactions[case, :, :3].sum(axis=0) + plates),
            float(np.linalg.norm(tower.seat_moves[case])),
            float(in_legs[case]),
        )
        for case in sorted(chosen)
    }


def _rounded(array: Floats) -> Vector:
    return vector(array.round(6) + 0.0)
