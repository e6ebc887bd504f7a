"""What the file left out, from the top down: head plate, frame, feet and footing."""

from collections.abc import Mapping
from dataclasses import replace

from ...system.blas_threads import one_blas_thread
from .dimensions import Duty, Tower
from .expectations import study_cases
from .foundation_search import size_foot, size_footing
from .head_plate import plate_thickness
from .lattice_search import lightest
from .loading import loaded
from .masses import foot_plates_mass


def search(duty: Duty, reserves: Mapping[str, float]) -> Tower:
    duty = replace(duty, plate=plate_thickness(duty, reserves.get("frame", 1.0)))
    with one_blas_thread():
        lattice = lightest(duty, reserves)
        frame = loaded(duty, lattice)
        foot = size_foot(frame)
        footing, cases = size_footing(frame, foot), study_cases(frame, foot_plates_mass(duty, foot))
        return Tower(duty, lattice, foot, footing, frame.model.seat, cases, frame.frequencies[:12])
