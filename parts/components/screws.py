"""The checks of a screw of class 8.8 in a tapped hole."""

import math

from ...core.formulas import formula
from ...core.machine_elements import bolts
from ...core.machine_elements.bolts import BOLTS, GRADES, Bolt
from ...core.materials import ST_37, Material
from ...core.messages import msg
from ...core.rotor.load_cases import TO_ULTIMATE
from ...core.sheet import Sheet, work
from ...core.units import Area, Force, Stress

GRADE = GRADES["8.8"]
USUAL = tuple(bolt for bolt in BOLTS if bolt.diameter not in (14, 18, 22, 27))
ENGAGED = 1.2  # diameters: the least thread in mild steel that is about as strong as the screw


@formula("After EN 1993-1-8, table 3.4: tension and shear together, as a stress in tension")
def screw_stress(tension: Force, shear: Force, stress_area: Area) -> Stress:
    return max(tension, 1.5 * shear + tension / 1.4) / stress_area


def screws_from(diameter: float) -> tuple[Bolt, ...]:
    return tuple(bolt for bolt in USUAL if bolt.diameter >= min(diameter, USUAL[-1].diameter))


def screw_length(bolt: Bolt, grip: float) -> float:
    return bolts.stock_length(grip + ENGAGED * bolt.diameter)


def check_screw(
    sheet: Sheet, id: str, title: str, bolt: Bolt, loads: tuple[float, float], advice: str,
    tapped: Material = ST_37,
) -> None:  # fmt: skip
    """`loads` are its tension and shear, with the load factor."""
    tension, shear = (TO_ULTIMATE * load for load in loads)
    sheet.check(
        id, title, work(screw_stress, tension, shear, bolt.stress_area),
        bolts.tension_resistance(GRADE.tensile_strength or 0.0, 1.0), advice=advice,
    )  # fmt: skip
    if not tension:
        return
    sheet.check(
        f"{id}_thread", msg("{title}: shear in the tapped thread", title=msg(title)),
        work(bolts.nut_thread_shear, loads[0], bolt.diameter, ENGAGED * bolt.diameter),
        tapped.allowable / math.sqrt(3), source=tapped.allowable_source, advice=advice,
    )  # fmt: skip
