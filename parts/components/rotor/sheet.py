"""The part of the calculation sheet that rotors of every construction share."""

from collections.abc import Callable

from ....core.messages import msg
from ....core.rotor import load_cases
from ....core.sheet import Sheet
from ....core.units import AREA, FREQUENCY, INERTIA, LENGTH, MASS, TORQUE
from .cases import blade_loads, state_loads
from .checks import R
from .dimensions import Rotor
from .duty import state_duty
from .performance import stated_coefficient, write_performance
from .site import metres_a_second


def write_blades(sheet: Sheet, rotor: R, state_dimensions: Callable[[Sheet, R], None]) -> None:
    """The site, the rotor's power, its dimensions and its load cases."""
    blade = rotor.blade
    state_duty(sheet, rotor.duty, stated_coefficient(rotor))
    state_dimensions(sheet, rotor)
    state_masses(sheet, rotor, msg("Planform of a blade outside its clamp"))
    write_performance(sheet, rotor)
    state_loads(sheet, rotor)
    beam, bending = blade.beam, [load for load in blade_loads(rotor) if load.flap]
    sheet.diagram(
        "blade.flap_moment", "Flap moment along a blade, with the load factor",
        (msg("Radius"), LENGTH), (msg("Moment"), TORQUE),
        [*(s.radius - s.length / 2 for s in beam.slices), blade.radius],
        {on.case.name: [*(on.flap * m for m in beam.bending(on.shares)), 0.0] for on in bending},
    )  # fmt: skip


def state_masses(sheet: Sheet, rotor: Rotor, area_title: str) -> None:
    blade = rotor.blade
    for id, title, number, kind in (
        ("blade.area", area_title, blade.area, AREA),
        ("blade.mass", msg("Mass of a blade"), blade.mass, MASS),
        ("blade.centre", msg("Radius of a blade's centre of mass"), blade.centre, LENGTH),
        ("blade.inertia", msg("Inertia of a blade about the axis"), blade.inertia, INERTIA),
        ("blade.first_frequency", msg("A blade's first frequency"), rotor.frequency, FREQUENCY),
        ("rotor.mass", msg("Mass of the whole rotor"), rotor.mass, MASS),
        ("rotor.inertia", msg("Inertia of the whole rotor"), rotor.inertia, INERTIA),
    ):
        sheet.state(id, title, number, kind, "computed")


def load_assumptions(rotor: Rotor) -> tuple[str, ...]:
    site = rotor.duty.site
    return (
        msg("The load cases follow the simplified model of IEC 61400-2, from second-hand sources. "
            "They certify nothing."),
        msg("The rotor stands parked in a storm of {wind}, with a drag coefficient of "
            "{parked_drag:g}. Every case but running is multiplied by {load_factor:g}, weights "
            "included.", wind=metres_a_second(site.storm_speed),
            parked_drag=load_cases.PARKED_DRAG, load_factor=site.load_factor),
        msg("Where a limit is no allowable stress, as in a weld or a bearing, the factor is "
            "{load_factor:.3g}.", load_factor=load_cases.TO_ULTIMATE * site.load_factor),
    )  # fmt: skip
