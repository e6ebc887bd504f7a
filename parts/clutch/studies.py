"""The free body of each studied part as the clutch lets go, driven anticlockwise about z.

Every support is an elastic foundation, as stiff as what really lies there. A rigid one
would add a singularity at its edge, and stiffen the part.
"""

import math

from ...analysis.model.loads import BearingTorque, Force, Load, Rotation
from ...analysis.model.study import Study
from ...analysis.model.supports import Elastic
from ...core.formulas import figure
from ...core.machine_elements import hertz, rounds, shafts
from ...core.messages import msg
from . import mechanics
from .dimensions import Clutch

CASE = "overload"
_BOTH = msg("The largest torque and the springs' thrust at full lift act together, though the "
            "torque has fallen by the time that the thrust is reached. The balls' friction in "
            "their pockets adds to the thrust on the flange, and lifts the drum.")  # fmt: skip
_TRAVEL = msg("The displacement includes the part's travel on its elastic supports.")


def studies(c: Clutch) -> tuple[Study, ...]:
    return _flange(c), _body(c), _plunger(c), _hub(c)


def _foundation(on: str, force: float, area: float, travel: float) -> Elastic:
    """The frictionless support on which `force` moves the part by `travel`."""
    return Elastic(on, force / (area * travel), frictionless=True)


def _bore(on: str, force: float, diameter: float, length: float) -> Elastic:
    """A fit, whose clearance a sideways `force` takes up. Half its area resists that."""
    return _foundation(on, force, math.pi * diameter * length / 2, shafts.fit_clearance(diameter))


def _case(c: Clutch, *loads: Load) -> dict[str, tuple[Load, ...]]:
    speed = c.duty.given.speed
    return {CASE: (*loads, Rotation(speed, (0.0, 0.0, 1.0))) if speed else loads}


def _flange(c: Clutch) -> Study:
    d, seat, thickness = c.detent, c.duty.given.seat, c.flange.thickness
    normal = mechanics.normal_force(d.largest_force, d.count, seat.angle, d.friction)
    # A ball gives at its seat and again on its other side.
    give = 2 * hertz.approach(normal, d.pocket.ball, c.duty.contact(seat.material)[0])
    holes = d.count * math.pi * c.insert.shank * thickness / 2
    bore, collar = c.drive.bush_outside, c.joint.collar_diameter
    land = rounds.area(collar, bore)
    return Study(
        "base_flange",
        (
            _foundation("seat_holes", d.largest_force, holes, give / math.sin(seat.angle)),
            _bore("bush_bore", d.largest_force / d.count, bore, thickness),
            _foundation("thrust_face", d.seat_thrust, land, shafts.fit_clearance(collar)),
        ),
        _case(
            c,
            BearingTorque("bolt_holes", (0.0, 0.0, c.duty.largest_torque)),
            Force("seat_land", (0.0, 0.0, -d.seat_thrust)),
        ),
        notes=(
            "The bolts bear on their holes, as if the joint had slipped. The springs press on the "
            "land under the seat inserts.",
            "The inserts' holes hold the torque, each as stiffly as its ball's contacts, so that "
            "all share it. The bush's bore and collar are soft, and the hub is left out, so that "
            "the flange is free to dish.",
            _BOTH,
            _TRAVEL,
        ),
    )


def _on_shaft(c: Clutch, length: float) -> tuple[Elastic, ...]:
    s, steel = c.drive.shafting, c.duty.given.key.material
    section = s.section
    force = shafts.tangential_force(c.duty.largest_torque, s.diameter) / s.key_count
    # The key is squeezed across its width, and sheared over its height.
    give = section.width / steel.youngs_modulus
    give += section.hub_depth * section.height / (steel.shear_modulus * section.width)
    bore = _bore("shaft_bore", force, s.diameter, length)
    return (
        Elastic("key_flanks", 1 / give, frictionless=True),
        bore,
        Elastic("end_face", bore.stiffness, frictionless=True),
    )


def _keyed_notes(c: Clutch) -> tuple[str, ...]:
    two = c.drive.shafting.key_count == 2
    return (
        msg("Only the driven keyway flanks hold the torque, over the key's length and with its "
            "stiffness. The bore is soft, as a fit with clearance is, and an end face stops the "
            "part from sliding.")
        + (msg(" The two keys share evenly here; the hand checks count 1.5.") * two),
        _TRAVEL,
    )  # fmt: skip


def _body(c: Clutch) -> Study:
    return Study(
        "cylindrical_body", _on_shaft(c, c.barrel.top - c.barrel.bottom),
        _case(
            c, BearingTorque("pocket_mouths", (0.0, 0.0, c.duty.largest_torque)),
            Force("pocket_mouths", (0.0, 0.0, c.detent.seat_thrust - c.detent.thrust)),
            Force("upper_thread", (0.0, 0.0, c.detent.thrust)),
            Force("lower_thread", (0.0, 0.0, -c.detent.seat_thrust)),
        ),
        notes=(
            msg("The balls push on the first {band} mm of their holes, and the two locknuts pull "
                "on the threads, which are plain cylinders here.", band=figure(c.barrel.band)),
            _BOTH,
            *_keyed_notes(c),
        ),
    )  # fmt: skip


def _plunger(c: Clutch) -> Study:
    p, force, ball = c.plunger, c.detent.lifted_force, c.detent.pocket.ball
    give = hertz.approach(force, ball, c.duty.contact(c.duty.given.plunger.material)[0])
    return Study(
        "plunger",
        (_foundation("ball_patch", force, rounds.area(p.patch), give),
         Elastic("guide", force / 1000 / (math.pi * p.diameter * p.head * give))),
        {CASE: (Force("shoulder", (0.0, 0.0, -force)),)},
        notes=(
            msg("The spring presses on the shoulder with its force at full lift, {force} N.",
                force=figure(force)),
            msg("The ball bears on a patch {patch} mm across, as stiff as the real contact. The "
                "check plunger.contact judges the contact itself.", patch=figure(p.patch)),
            "The pocket is a very soft guide, which takes a thousandth of the force.",
            _TRAVEL,
        ),
    )  # fmt: skip


def _hub(c: Clutch) -> Study:
    return Study(
        "hub",
        _on_shaft(c, c.hub.floor - c.hub.end),
        _case(c, BearingTorque("bolt_holes", (0.0, 0.0, -c.duty.largest_torque))),
        notes=("The bolts bear on their holes, as if the joint had slipped.", *_keyed_notes(c)),
    )
