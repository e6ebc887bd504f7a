"""The linkage's curves over a turn, and its polygons at one angle."""

import math
from collections.abc import Callable, Mapping

from ...core.diagrams import Diagram
from ...core.machine_elements.slider_crank import ANGLES, Forces, Motion
from ...core.messages import msg
from ...core.sheet import Sheet
from ...core.units import ACCELERATION, ANGLE, FORCE, LENGTH, SPEED, TORQUE, in_unit
from .linkage import Turn


def draw_curves(sheet: Sheet, turns: Mapping[str, Turn]) -> None:
    running, angles = turns["running"], (*ANGLES, math.tau)
    lowest = running[0].motion.height

    def curve(turn: Turn, of: Callable[[Forces], float]) -> list[float]:
        return [of(forces) for forces in (*turn, turn[0])]

    def each(of: Callable[[Forces], float]) -> dict[str, list[float]]:
        return {name: curve(turn, of) for name, turn in turns.items()}

    joints = {
        "shaft": curve(running, lambda f: abs(f.shaft)),
        msg("crank pin"): curve(running, lambda f: abs(f.crank_pin)),
        msg("piston pin"): curve(running, lambda f: abs(f.piston_pin)),
        msg("cylinder wall"): curve(running, lambda f: abs(f.piston_pin.real)),
    }
    lift = {"lift": curve(running, lambda f: f.motion.height - lowest)}
    velocity = {"running": curve(running, lambda f: f.motion.piston_speed)}
    for id, title, axis, curves in (
        ("piston.position", "Position of the piston", (msg("Lift"), LENGTH), lift),
        ("piston.velocity", "Velocity of the piston", (msg("Velocity, upwards"), SPEED), velocity),
        ("piston.acceleration", "Acceleration of the piston",
         (msg("Acceleration, upwards"), ACCELERATION),
         each(lambda f: f.motion.piston_acceleration)),
        ("piston.force", "Force of the rod on the piston", (msg("Force, upwards"), FORCE),
         each(lambda f: f.piston_pin.imag)),
        ("crank.joint_forces", "Forces in the joints, running", (msg("Force"), FORCE), joints),
        ("crank.torque", "Torque on the crank", (msg("Torque"), TORQUE), each(lambda f: f.torque)),
    ):  # fmt: skip
        sheet.diagram(id, title, (msg("Crank angle from the bottom"), ANGLE), axis, angles, curves)


def draw_polygons(sheet: Sheet, m: Motion) -> None:
    """Each is a chain of vectors from the pole, which the piston's own closes."""
    velocities = {
        msg("crank pin"): m.pin_velocity,
        msg("piston about the crank pin"): 1j * m.rod_speed * m.rod,
    }
    accelerations = {
        msg("crank pin, normal"): -(m.speed**2) * m.pin,
        msg("crank pin, tangential"): 1j * m.acceleration * m.pin,
        msg("piston about the crank pin, normal"): -(m.rod_speed**2) * m.rod,
        msg("piston about the crank pin, tangential"): 1j * m.rod_acceleration * m.rod,
    }
    for name, unit, chain, piston in (
        ("velocity", SPEED.shown, velocities, m.piston_speed),
        ("acceleration", ACCELERATION.shown, accelerations, m.piston_acceleration),
    ):
        arrows, tail = dict[str, tuple[float, float, float, float]](), 0j
        for label, vector in chain.items():
            if vector:
                tip = tail + vector * in_unit(1.0, unit)
                arrows[label], tail = (tail.real, tail.imag, tip.real, tip.imag), tip
        if arrows:
            arrows["piston"] = (0.0, 0.0, 0.0, in_unit(piston, unit))
            title = msg("The {name} polygon, {angle:.0f}° past the bottom", name=msg(name),
                        angle=math.degrees(m.angle))  # fmt: skip
            axes = (msg("Sideways"), unit, msg("Upwards"), unit)
            sheet.diagrams.append(Diagram(f"crank.{name}_polygon", title, *axes, (), {}, arrows))
