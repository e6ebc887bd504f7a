"""A tower of any type. Under another machine, its ids and keys begin with "tower.".

numpy and CadQuery load only when a tower is sized or built, since a turbine may have none.
"""

from collections.abc import Sequence
from dataclasses import replace

from ...core.errors import InputError
from ...core.machine_elements import fluids
from ...core.machine_elements.angles import PROFILES
from ...core.rotor.load_cases import PARKED_DRAG, greatest_thrust
from ...core.sheet import Sheet
from ...core.sizing.driver import Driver
from ...core.units import Vector
from ..components.rotor.cases import STORM, rotor_cases
from ..components.rotor.dimensions import Rotor
from ..machine import Model
from .bolted.dimensions import BoltedLattice
from .dimensions import Outline, Tower
from .duty import duty_under
from .guyed import duty as pole_duty
from .guyed import masses as pole_masses
from .guyed.dimensions import Pole
from .head import Excitation, Head, HeadLoad, usual_unbalance
from .inputs import TowerTable, refuse_foreign_keys
from .items import items as items
from .margins import MARGINS
from .mechanics import corner_radius
from .outline import bases, top_of

_PREFIX = "tower."
_USUAL_TOP = 10.0
TOWER_MARGINS = tuple(margin.under(_PREFIX) for margin in MARGINS)
AnyTower = Tower | Pole


def size(given: TowerTable, head: Head, driver: Driver, prefix: str = _PREFIX) -> AnyTower:
    if given.type != "guyed":
        return size_lattice(given, head, driver, prefix)
    from .guyed.sizing import size_pole

    head = _vetted(given, head, prefix)
    return size_pole(pole_duty.duty_under(given, head, prefix), driver.under(prefix))


def size_lattice(given: TowerTable, head: Head, driver: Driver, prefix: str = _PREFIX) -> Tower:
    """For a machine that needs the room inside its tower."""
    from .sizing import size_tower

    if given.type == "guyed":
        raise InputError(
            'a pole has no room inside for this machine; write "welded" or "bolted"',
            prefix + "type",
        )
    head = _vetted(given, head, prefix)
    return size_tower(duty_under(given, head, prefix), driver.under(prefix))


def _vetted(given: TowerTable, head: Head, prefix: str) -> Head:
    """With the unbalance that the file gives."""
    refuse_foreign_keys(given, prefix)
    if given.unbalance is None:
        return head
    if not (head.rotor and head.rotor.unbalance):
        raise InputError(
            "it counts only under a turbine's rotor, of a known size and speed, with two blades "
            "or more; leave this key out",
            prefix + "unbalance",
        )
    return replace(head, rotor=replace(head.rotor, unbalance=given.unbalance))


def write_tower(sheet: Sheet, tower: AnyTower) -> None:
    if isinstance(tower, Pole):
        from .guyed.sizing import write_pole

        return write_pole(sheet, tower)
    from .sizing import write_tower

    return write_tower(sheet, tower)


def build(tower: AnyTower, seat: Vector | None = None) -> Model:
    """`seat` is where the middle of the head's seat lies in another machine's assembly."""
    if isinstance(tower, Pole):
        from .guyed.assembly import build as build_pole

        return build_pole(tower, seat)
    if isinstance(tower.lattice, BoltedLattice):
        from .bolted.assembly import build as build_bolted

        return build_bolted(tower, tower.lattice, seat)
    from .assembly import build

    return build(tower, seat)


def top_thickness(tower: AnyTower | None) -> float:
    """Of the plate or flange that the head's bolts pass through; a usual one for no tower."""
    if tower is None:
        return _USUAL_TOP
    return tower.top.thickness if isinstance(tower, Pole) else tower.duty.plate


def top_part(tower: AnyTower) -> str:
    """The name of the part that the head is bolted to, for its joint."""
    return pole_masses.pieces(tower)[-1].name if isinstance(tower, Pole) else "frame"


def reach(given: TowerTable, seat_diameter: float, depth: float) -> float:
    """The radius that the tower may fill `depth` under its top, on a base of usual width."""
    if given.type == "guyed":
        return pole_duty.reach(given, seat_diameter, depth)
    top = top_of(given, seat_diameter)
    base = bases(given, top)[-2:][0]
    outline = Outline(base, top, (0.0, given.height), True, ())
    width, across = (outline.width(given.height - max(depth, 0), axis) for axis in (0, 1))
    return corner_radius(width, across, (given.brace_profile or PROFILES[4]).width)


def rigid_body(lumps: Sequence[tuple[float, Vector]], rotor: Rotor) -> tuple[float, Vector, Vector]:
    """The mass, centre and inertia of masses in their places, of which the rotor's is one."""
    mass = sum(m for m, _ in lumps)
    x, y, z = centre = [sum(m * at[axis] for m, at in lumps) / mass for axis in range(3)]
    xx, yy, zz = (sum(m * (at[a] - centre[a]) ** 2 for m, at in lumps) for a in range(3))
    # The rotor is free to spin, so it adds nothing about its own axis.
    inertia = (yy + zz, xx + zz + rotor.tilting_inertia, xx + yy + rotor.tilting_inertia)
    return mass, (x, y, z), inertia


def rotor_loads(rotor: Rotor, hub: Vector, front: float) -> dict[str, HeadLoad]:
    """Its factored cases, the storm first. `front` is the area of what stands behind the hub."""
    density, (_, *factored) = rotor.duty.site.storm_density, rotor_cases(rotor)
    return {
        case.name: HeadLoad(
            (case.thrust + fluids.drag(density, PARKED_DRAG, front, case.wind), 0, -case.unbalance),
            hub,
            (case.torque, 0.0 if case.swings else case.tilt, 0.0),
            case.wind,
            case.factor,
            density,
            swing=case.tilt if case.swings else 0.0,
        )
        for case in sorted(factored, key=lambda case: case.name != STORM)
    }


def shaking_rotor(
    rotor: Rotor, speeds: tuple[float, float], working: tuple[float, float] | None
) -> Excitation:
    """Its top thrust is in the wind that gives its top speed at its best tip-speed ratio.

    With no `working` speeds it drives a crank, against whose force the tower must be stiff.
    """
    duty, running = rotor.duty, rotor_cases(rotor)[0]
    top = greatest_thrust(duty.site.storm_density, duty.max_speed / duty.speed(1.0), duty.area)
    unbalance = usual_unbalance(rotor.mass) if working else 0.0
    return Excitation(
        speeds, rotor.blades, working, duty.max_speed, top, running.thrust, unbalance, duty.radius
    )
