"""The stress at each place in a rotor that is checked by hand, in one load case."""

from .....core.formulas import Working
from .....core.machine_elements import keys
from .....core.rotor import cantilever, fixings
from .....core.rotor.cantilever import about_chord
from .....core.rotor.sections import rectangle
from .....core.sheet import work
from .....core.units import GRAVITY
from ..cases import STORM, BladeLoad
from .dimensions import SolidRotor


def _moments(rotor: SolidRotor, load: BladeLoad, radius: float) -> tuple[float, float]:
    """Across the root's thickness and along its width."""
    share = load.lever(radius)
    return about_chord(share * load.flap, share * load.edge, rotor.blade.root_pitch)


def _arm_moments(rotor: SolidRotor, load: BladeLoad, radius: float) -> tuple[float, float]:
    """The blade pulls beside the arm's axis, and so bends it too."""
    across, along_width = _moments(rotor, load, radius)
    return across + load.pull * rotor.hub.offset, along_width


def _bolt_forces(rotor: SolidRotor, load: BladeLoad) -> tuple[float, float]:
    blade = rotor.blade
    across, along_width = _moments(rotor, load, blade.bolt_radii[0])
    across += load.pull * blade.thickness / 2
    return (
        fixings.bolt_tension(across, blade.bolt_spacing),
        fixings.bolt_shear(load.pull, along_width, blade.bolt_spacing),
    )


def _hole(
    rotor: SolidRotor, load: BladeLoad, moment: float, width: float, thickness: float
) -> Working:
    hole, shear = rotor.blade.hole, _bolt_forces(rotor, load)[1]
    factor = cantilever.hole_factor(hole, thickness)
    return work(cantilever.hole_stress, factor, moment, load.pull, shear, width, thickness, hole)


def blade_hole(rotor: SolidRotor, load: BladeLoad) -> Working:
    blade, at = rotor.blade, rotor.blade.bolt_radii[1]
    width = min(blade.chord(at), 1.6 * rotor.hub.arm_width)
    return _hole(rotor, load, _moments(rotor, load, at)[0], width, blade.thickness)


def bolt_bearing(rotor: SolidRotor, load: BladeLoad) -> Working:
    shear, blade = _bolt_forces(rotor, load)[1], rotor.blade
    return work(fixings.bearing_pressure, shear, rotor.hub.fixing.bolt.diameter, blade.thickness)


def arm_hole(rotor: SolidRotor, load: BladeLoad) -> Working:
    moment = _arm_moments(rotor, load, rotor.blade.bolt_radii[0])[0]
    return _hole(rotor, load, moment, rotor.hub.arm_width, rotor.hub.arm_thickness)


def arm_root(rotor: SolidRotor, load: BladeLoad) -> Working:
    hub = rotor.hub
    across, along_width = _arm_moments(rotor, load, hub.reach - hub.arm_length)
    bar = rectangle(hub.arm_width, hub.arm_thickness)
    terms = (load.pull, bar.area, across, bar.flap_modulus, along_width, bar.edge_modulus)
    return work(cantilever.section_stress, *terms)


def in_bolt(rotor: SolidRotor, load: BladeLoad) -> Working:
    return work(fixings.bolt_stress, *_bolt_forces(rotor, load), rotor.hub.fixing.bolt.stress_area)


def along_bolt(rotor: SolidRotor, load: BladeLoad) -> Working:
    """Its tension alone. A blade creeps under its clamp, so no preload is counted on."""
    area = rotor.hub.fixing.bolt.stress_area
    return work(fixings.bolt_stress, _bolt_forces(rotor, load)[0], 0.0, area)


def on_blade(rotor: SolidRotor, load: BladeLoad) -> Working:
    tension, blade = _bolt_forces(rotor, load)[0], rotor.blade
    plate = (rotor.hub.arm_width, 2 * blade.end_distance, blade.hole)
    return work(fixings.clamp_pressure, tension, *plate)


def in_clamp(rotor: SolidRotor, load: BladeLoad) -> Working:
    hub, blade = rotor.hub, rotor.blade
    breadth, span = sorted((hub.arm_width, 2 * blade.end_distance))
    tension, thickness = _bolt_forces(rotor, load)[0], hub.fixing.clamp_thickness
    return work(fixings.clamp_stress, tension, span, breadth, blade.hole, thickness)


def bore_pressure(rotor: SolidRotor, load: BladeLoad) -> Working:
    case, hub = load.case, rotor.hub
    moment, force = case.factor * case.tilt, case.factor * (rotor.mass * GRAVITY + case.unbalance)
    stopping, parked = rotor.brief.hub_moments
    moment += {"braking": stopping, STORM: parked}.get(case.name, 0.0)
    return work(fixings.bore_pressure, moment, force, hub.bore.diameter, hub.length)


def _dishing(rotor: SolidRotor, load: BladeLoad) -> float:
    """One blade's share of the moment that turns the boss inside out."""
    hub, radius = rotor.hub, rotor.hub.diameter / 2
    # Opposite blades that oppose each other bend the shaft, and not the boss.
    flap, eccentric = 0.0 if load.case.swings else load.flap, load.pull * hub.offset
    if hub.web is None:
        return flap + eccentric
    return fixings.web_moment(
        flap / load.centre, flap * load.lever(radius) + eccentric,
        radius, hub.boss_diameter / 2, hub.material.poisson_ratio,
    )  # fmt: skip


def in_web(rotor: SolidRotor, load: BladeLoad) -> Working:
    hub, tilt = rotor.hub, load.case.factor * load.case.tilt
    assert hub.web is not None
    moment, pull = hub.arms * _dishing(rotor, load), hub.arms * load.pull
    return work(fixings.web_stress, moment, tilt, pull, hub.boss_diameter / 2, hub.web.thickness)


def in_boss(rotor: SolidRotor, load: BladeLoad) -> Working:
    hub, outside, flap = rotor.hub, rotor.hub.boss_diameter / 2, _dishing(rotor, load)
    pressure = bore_pressure(rotor, load).result
    ring = (outside, outside - hub.wall, hub.length)
    return work(fixings.boss_stress, hub.arms, flap, load.pull, pressure, *ring)


def in_wall(rotor: SolidRotor, load: BladeLoad) -> Working:
    hub, bore, torque = rotor.hub, rotor.hub.bore, load.case.factor * load.case.torque
    force, inside = keys.force_on_key(torque, bore.diameter, 1), hub.boss_diameter / 2 - hub.wall
    keyway = (bore.key_length, bore.key.hub_depth)
    return work(keys.wall_stress, force, *keyway, hub.wall, torque, inside)
