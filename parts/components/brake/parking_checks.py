"""A parking brake's part of the calculation sheet."""

from ....core.formulas import highest
from ....core.joints import ALL, Direction, Joint
from ....core.machine_elements import pipes, welds
from ....core.machine_elements.pipes import Pipe
from ....core.messages import msg
from ....core.rotor import fixings
from ....core.rotor.load_cases import MODEL_FACTOR, TO_ULTIMATE
from ....core.sheet import Sheet, work
from ....core.strength import hold, weld_strength
from ....core.units import LENGTH
from ..rotor.checks import behind_blades
from ..rotor.site import metres_a_second
from ..rotor.solid.dimensions import SolidRotor
from . import mechanics
from .checks import ADVICE, write_brake
from .dimensions import STEEL
from .parking import BAR, GAP, Parking


def check_bolt(sheet: Sheet, p: Parking) -> None:
    arm, factor = p.disc / 2 + GAP, max(MODEL_FACTOR, TO_ULTIMATE * p.brake.duty.load_factor)
    sheet.check(
        "brake.hold", "Torque to hold the rotor in the storm",
        work(mechanics.factored_torque, factor, p.storm_torque),
        work(mechanics.holding_torque, BAR.yield_strength, p.bar, arm + p.bar / 4, p.radius),
        advice=ADVICE,
    )  # fmt: skip
    notch = work(fixings.bearing_pressure, p.force, p.bar, p.disc)
    hold(sheet, "brake.notch", "The parking bolt on its notch", notch, STEEL, ADVICE)
    socket = work(mechanics.socket_pressure, p.force, arm, p.bar, 2 * p.bar)
    hold(sheet, "brake.socket", "The parking bolt in its guide", socket, STEEL, ADVICE)


def check_guide(sheet: Sheet, p: Parking) -> None:
    moment, width = p.force * (p.seat - p.radius), 2 * p.bar + p.spread
    bending = work(mechanics.cheek_stress, 0.0, moment, p.bar, width)
    hold(sheet, "brake.guide", "Guide of the parking bolt", bending, STEEL, ADVICE)
    twist = p.force * (p.disc / 2 + GAP + p.bar)
    loads = [TO_ULTIMATE * load for load in (p.force, 0, 0, 0, moment, twist)]
    stresses = welds.round_rectangle(width, 2 * p.bar, guide_weld(p)).stresses(loads)
    sheet.check(
        "brake.guide_weld", "Weld of the parking bolt's guide",
        work(welds.resultant_stress, *stresses), weld_strength(STEEL), advice=ADVICE,
    )  # fmt: skip


def guide_weld(p: Parking) -> float:
    """Its leg."""
    return max(welds.LEAST_LEG, round(0.4 * p.bar))


def check_tube(sheet: Sheet, p: Parking) -> None:
    pipe, brake, factor = Pipe(p.tube.outside, p.wall), p.brake, p.brake.duty.load_factor
    loads = zip(
        p.levers, (brake.drum_force, p.force), (brake.greatest_torque, p.storm_torque), strict=True
    )
    stress = highest(
        work(pipes.pipe_stress, 0, pipe.area, force * (at - p.hub_end), factor * turn, pipe.modulus)
        for at, force, turn in loads
    )
    hold(sheet, "brake.tube", "The brake's tube, at its weld to the hub", stress, STEEL, ADVICE)


def check_stand(sheet: Sheet, p: Parking, thickness: float, root: float, width: float) -> None:
    """Of the frame's plate under the guide and the bracket, which is held at z = `root`."""
    brake = p.brake
    (across, lift), (front, back) = map(abs, brake.pin_force), brake.bracket_span
    stopping = (across, lift, across * (p.seat - brake.radius), max(root - p.levers[0], 0), width)
    parked = (p.force, 0.0, p.force * (p.seat - p.radius), max(root - p.levers[1], 0), width)
    stress = highest((
        work(mechanics.stand_stress, *stopping, brake.foot + back - front, thickness),
        work(mechanics.stand_stress, *parked, 4 * p.bar + p.spread, thickness),
    ))  # fmt: skip
    hold(sheet, "brake.stand", "The plate under the brake", stress, STEEL, ADVICE)


def write_parking(
    sheet: Sheet, p: Parking, rotor: SolidRotor, plate: float, advice: str = ADVICE
) -> None:
    """`plate` is the thickness of what it stands on. `advice` is for a blade that strikes it."""
    write_brake(sheet, p.brake)
    for id, title, length in (
        ("bolt_side", msg("Side of the parking bolt"), p.bar),
        ("bolt_radius", msg("Radius at which the parking bolt holds"), p.radius),
        ("disc_thickness", msg("Thickness of the notched disc"), p.disc),
        ("tube_wall", msg("Wall of the brake's tube"), p.wall),
        ("guide_width", msg("Width of the parking bolt's guide"), 2 * p.bar + p.spread),
    ):
        sheet.state(f"brake.{id}", title, length, LENGTH, "sized")
    for check in (check_bolt, check_guide, check_tube):
        check(sheet, p)
    sheet.compare(
        "brake.blade_clearance", "Place of a bent blade, where it passes the brake",
        behind_blades(rotor, p.reach_on(plate)), p.at + p.disc_span[0], LENGTH,
        "The front of the brake", advice, fitted=True,
    )  # fmt: skip
    sheet.compare(
        "brake.tube_seat", "Bore of the brake's tube, which is welded to the hub", p.tube_bore,
        rotor.hub.boss_diameter - p.wall, LENGTH, "The hub's boss, less the tube's wall",
        "Use a larger hub.diameter.", fitted=True,
    )  # fmt: skip
    sheet.conditions.append(msg(
        "The band only stops the rotor. As soon as it stands, ease the band so that it creeps "
        "until the parking bolt drops into a notch, and see that it has. It must stay there for as "
        "long as the wind is above {wind}.",
        wind=metres_a_second(rotor.duty.curve.cut_out),
    ))  # fmt: skip
    sheet.joints += (
        Joint(p.tube.part, "hub", msg("a weld of full penetration"), ("brake.tube", "hub.bore*")),
        Joint("brake_guide", p.brake.duty.frame, msg("fillet welds"),
              ("brake.guide*", "brake.stand")),
        Joint("brake_bolt", "brake_guide", msg("a sliding fit"),
              ("brake.hold", "brake.notch", "brake.socket"), ALL & ~Direction.AXIAL,
              Direction.AXIAL),
    )  # fmt: skip
