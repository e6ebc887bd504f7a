"""What is sized on the axle: its bearings, the generator's screws and the brake."""

import math
from dataclasses import dataclass, replace

from ....core.errors import InputError
from ....core.machine_elements import rounds
from ....core.machine_elements.bearings import BEARINGS, BallBearing
from ....core.machine_elements.bolts import Bolt, BoltCircle
from ....core.machine_elements.series import round_up, steps
from ....core.sheet import Sheet
from ....core.sizing.driver import Driver
from ....core.sizing.problem import Problem, Size, Values
from ...components.brake.checks import check_brake
from ...components.brake.dimensions import LINING_THICKNESS, Brake, BrakeDuty, Flange
from ...components.brake.variables import size_brake
from ...components.brake.wind import driving_torque
from ...components.rotor.carved.blade import Block
from ...components.rotor.carved.dimensions import Barrel, CarvedRotor, Driven
from ...components.rotor.duty import Furled, RotorDuty
from ..generator import BOUGHT
from ..inputs import Inputs
from .checks import check_axle, check_bearings, check_generator_screws
from .dimensions import (
    ENGAGED,
    SCREWS,
    Axle,
    Drive,
    Generator,
    spacer_diameter,
)
from .duty import generator_mass
from .loads import storm_torque

_DRUM = 0.075  # of the diameter; a smaller one pulls so hard on the frame that it saves nothing
GAP = 10.0  # round what turns
_POST_ROOM = 50.0  # between the brake's band and the generator's rim


@dataclass(frozen=True)
class Guess:
    """What each round hands to the next. Nothing in it ever falls, so the rounds end."""

    furled: Furled
    axle: Axle
    generator_screw: Bolt
    drum_screw: Bolt | None
    brake_torque: float
    drum: float  # its diameter
    overhang: float
    seat: float  # the diameter of the yaw stub's flange
    wall: float = 0.0  # of the yaw pipe


def bearing_stock(given: Inputs, least: float) -> list[BallBearing]:
    named, bore = given.bearing.designation, given.shaft.diameter
    if named and bore and named.bore != bore:
        problem = f"the bearing's bore is {named.bore:g} mm; write that, or leave it out"
        raise InputError(problem, "shaft.diameter")
    if bore and all(bearing.bore != bore for bearing in BEARINGS):
        raise InputError('no bearing has that bore; write one like "40 mm"', "shaft.diameter")
    stock = [b for b in BEARINGS if (b.bore == bore if bore else b.bore >= max(least, 15))]
    return [named] if named else stock


def _generator(
    given: Inputs, duty: RotorDuty, guess: Guess, block: Block, wall: float
) -> Generator:
    """Its screws pass between the blades, and it slides on over the end of the hub."""
    bolt, outside = guess.generator_screw, guess.axle.bearing.outside
    count, mass = 4 if block.blades == 2 else block.blades, generator_mass(given, duty.diameter)
    thickest = max(
        outside + 2 * wall, outside + 5 * guess.drum_screw.diameter if guess.drum_screw else 0
    )
    bore = round_up(thickest + 6, 5)
    between = (block.width + spacer_diameter(bolt) + 4) / math.sin(math.pi / count)
    screws = BoltCircle(bolt, count, round_up(max(between, bore + 3 * bolt.diameter), 5))
    volume = mass / BOUGHT.density
    diameter = max(
        (16 * volume / math.pi) ** (1 / 3),  # a quarter as long as it is wide
        screws.diameter + 3 * bolt.diameter,
        guess.drum + 2 * (LINING_THICKNESS + _POST_ROOM) if guess.drum else 0,
    )
    diameter, start = round_up(diameter, 10), round_up(1.3 * block.bolt.diameter + 12, 1)
    length = max(volume / rounds.area(diameter, bore), 2 * ENGAGED * bolt.diameter + 25)
    return Generator(mass, diameter, bore, start, round_up(length, 1), screws)


def mount(
    given: Inputs, duty: RotorDuty, guess: Guess, block: Block, wall: float
) -> tuple[Barrel, Driven]:
    axle, bearing, drum = guess.axle, guess.axle.bearing, guess.drum_screw
    generator = _generator(given, duty, guess, block, wall)
    # The end screw's head lies within the hub's disc, behind the blades.
    first = max(axle.screw.diameter + axle.washer + 2 - wall, 0) + bearing.width / 2
    clear = generator.end + (0.1 * guess.drum + GAP if drum else 0)  # the brake's pin
    span = given.shaft.span or round_up(
        max(axle.least_span, clear - first - bearing.width / 2, 2 * bearing.width), 5
    )
    if first + span + bearing.width / 2 < clear or span < bearing.width + 5:
        raise InputError("the generator has no room; write more, or leave it out", "shaft.span")
    screws = drum and BoltCircle(drum, 6, bearing.outside + 2.5 * drum.diameter)
    shoulder = round(bearing.outside - (bearing.outside - bearing.bore) / 4)
    barrel = Barrel(bearing.outside, shoulder, (first, first + span), bearing.width, screws)
    drum_inertia = BOUGHT.density * guess.drum**5 / 150  # a little more than any that is sized
    middle = generator.start + generator.length / 2
    return barrel, Driven(
        generator.screws, generator.mass, generator.inertia + drum_inertia, middle
    )


def size_drive(given: Inputs, rotor: CarvedRotor, guess: Guess, driver: Driver) -> Drive:
    duty, block, torques = (
        rotor.duty,
        rotor.blade.block,
        (storm_torque(rotor), driving_torque(rotor)),
    )

    def brake_on(barrel: Barrel) -> Brake | None:
        if barrel.screws is None:
            return None
        flange = Flange("hub", barrel.screws, barrel.shoulder, ("drum_screw",))
        rest = (
            rotor.inertia,
            duty.max_speed,
            flange,
            "brake_shelf",
            duty.site.load_factor,
            _DRUM * duty.diameter,
        )
        return size_brake(BrakeDuty(*torques, *rest), driver)

    def design(values: Values) -> Drive:
        axle = replace(
            guess.axle, bearing=values["bearing.designation"], least_span=values["shaft.span"]
        )
        tried = replace(
            guess, axle=axle, generator_screw=values["generator.screw_diameter"],
            drum_screw=values["brake.bolt_diameter"],
        )  # fmt: skip
        barrel, driven = mount(given, duty, tried, block, rotor.wall)
        generator = _generator(given, duty, tried, block, rotor.wall)
        return Drive(
            replace(rotor, barrel=barrel, driven=driven), axle, generator, brake_on(barrel)
        )

    def onwards(least: Bolt | None) -> list[Bolt | None]:
        return [*SCREWS[SCREWS.index(least) :]] if least else [None]

    def screw_size(bolt: Bolt | None) -> float:
        return bolt.diameter if bolt else 1.0

    def holds(sheet: Sheet, drive: Drive) -> None:
        check_axle(sheet, drive)
        check_bearings(sheet, drive, given.bearing)
        check_generator_screws(sheet, drive)
        if drive.brake:
            check_brake(sheet, drive.brake)

    def mass(drive: Drive) -> float:
        bar = rounds.ring(drive.axle.diameter, 0, drive.plate_at) * drive.axle.material.density
        return bar + sum(item.mass * item.count for item in drive.items.values())

    stock = bearing_stock(given, 0.0)
    stock = stock[stock.index(guess.axle.bearing) :]
    spans = [
        guess.axle.least_span,
        *steps(max(guess.axle.least_span + 10, 60), 0.08 * duty.diameter, 10),
    ]
    by_bearing = {"axle.*": 3, "bearing.*": 2}
    variables = (
        Size(
            "bearing.designation", stock, given.bearing.designation, by_bearing, lambda b: b.outside
        ),
        Size(
            "shaft.span", spans, given.shaft.span, {"bearing.static": 0, "bearing.rating_life": 0}
        ),
        Size(
            "generator.screw_diameter",
            onwards(guess.generator_screw),
            None,
            {"generator.screw": 2},
            screw_size,
        ),
        Size("brake.bolt_diameter", onwards(guess.drum_screw), None, {"brake.bolt": 2}, screw_size),
    )
    return driver.lightest(Problem(variables, design, [holds], mass))
