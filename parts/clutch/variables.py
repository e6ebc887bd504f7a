"""What the driver chooses: first the shaft with its walls, then the bolts, and then the detent."""

import math
from functools import partial

from ...core.items import total_mass
from ...core.machine_elements import bolts, hertz, keys, shafts
from ...core.machine_elements.series import next_size, steps
from ...core.materials import Material
from ...core.sizing.driver import Driver
from ...core.sizing.problem import Choice, Problem, Size, Stock, Values
from . import mechanics
from .check_detent import check_detent
from .check_drive import check_bolts, check_engagement, check_shafting, check_walls
from .check_frame import check_frame
from .check_torque import check_overshoot
from .detent_variables import MOST_BALLS, pocket_for, spring_problem
from .dimensions import Clutch, Drive, Joint
from .drive_layout import key_section, lay_out_drive, lay_out_joint
from .duty import Duty
from .layout import lay_out, least_circle, track_width
from .masses import items

_CIRCLES = (*range(10, 100), *range(100, 200, 2), *range(200, 2001, 5))
_BARRELS = (*range(10, 33), *range(35, 1001, 5))
_THINNEST = 2.0  # mm, of any wall or plate
_THICKNESSES = (*steps(0.5, 60, 0.5), *steps(62, 200, 2))
# The coils are chosen by a spring's preload over the force that it gains as the ball lifts.
_SOFTNESSES = tuple(2 * 1.15**n for n in range(20))


def size_clutch(duty: Duty, driver: Driver) -> Clutch:
    drive = driver.lightest(_drive(duty))
    return driver.lightest(_detent(duty, drive, driver.lightest(_joint(duty, drive)), driver))


def _from(least: float) -> tuple[float, ...]:
    return _THICKNESSES[_THICKNESSES.index(next_size(least, _THICKNESSES)) :]


def _drive(duty: Duty) -> Problem[Drive]:
    """The thinnest shaft whose keys hold."""
    given = duty.given

    def lengths(v: Values) -> list[float]:
        shaft = v["shaft_diameter"]
        longest = math.inf if given.shaft_diameter else keys.LONGEST_KEY * shaft
        listed = [length for length in key_section(shaft).lengths if length <= longest]
        return listed[listed.index(next_size(keys.SHORTEST_KEY * shaft, listed)) :]

    def thinnest(v: Values) -> float:
        return 2 * (key_section(shaft := v["shaft_diameter"]).corner_radius(shaft) + _THINNEST)

    def barrels(v: Values) -> list[float]:
        least = thinnest(v) + 2 * bolts.fine_thread(thinnest(v) + 5).depth
        return [diameter for diameter in _BARRELS if least <= diameter <= 3 * least]

    return Problem(
        [
            Choice("shaft_diameter", shafts.DIAMETERS, given.shaft_diameter, ("shaft.*", "key.*")),
            Choice("key.count", (2, 1), given.key.count, ("key.*",)),
            Size("key.length", lengths, given.key.length, {"key.*": 1}),
            Size("body.barrel_diameter", barrels, given.body.barrel_diameter, {"body.wall": 20}),
            Size("hub.boss_diameter", lambda v: steps(thinnest(v), 3 * thinnest(v), 1),
                 given.hub.boss_diameter,
                 {"hub.wall": 20} | ({"hub.plate": 2} if given.hub.plate_thickness else {})),
            Size("hub.plate_thickness", _from(_THINNEST), given.hub.plate_thickness,
                 {"hub.plate": 1}),
        ],
        partial(lay_out_drive, duty),
        [lambda sheet, drive: check_shafting(sheet, duty, drive.shafting),
         lambda sheet, drive: check_walls(sheet, duty, drive)],
    )  # fmt: skip


def _joint(duty: Duty, drive: Drive) -> Problem[Joint]:
    """The bolts that need the smallest rim."""
    sizes = bolts.choices(given := duty.given.bolt.diameter, "bolt.diameter")
    return Problem(
        [Choice("bolt.diameter", sizes, given and sizes[0])],
        lambda v: lay_out_joint(duty, drive, v["bolt.diameter"]),
        [lambda sheet, joint: check_bolts(sheet, duty, joint)],
        lambda joint: joint.rim_diameter + joint.bolt.diameter,
    )


def _circles(duty: Duty, drive: Drive, joint: Joint, v: Values) -> list[float]:
    """On which the balls fit and could bear the torque, with the bolts on one side of the track."""
    given, seat, ball = duty.given, duty.given.seat, v["ball.diameter"]
    pocket, band, torque = pocket_for(duty, ball), duty.band, duty.torque

    def yielding(touched: Material) -> float:
        modulus, strength = duty.contact(touched)
        return (hertz.first_yield(strength) / hertz.pressure_on_flat(1, ball, modulus)) ** 3

    patch = hertz.patch_radius(yielding(seat.material), ball, duty.contact(seat.material)[0])
    mouth = seat.mouth_diameter or mechanics.covering_mouth(ball, seat.angle, patch)
    normal = mechanics.normal_force(2 * duty.largest_torque, 1, seat.angle, band.top_friction)
    preload = mechanics.spring_force(band.spring_ratio, 2 * torque, 1)
    # The least product of the circle and the count.
    bearing = max(normal / yielding(seat.material), preload / yielding(given.plunger.material))
    spacing, track = pocket.hole + pocket.least_web, track_width(ball, mouth)
    strong = max(math.sqrt(bearing * spacing / math.pi), bearing / (given.ball.count or MOST_BALLS))
    least = max(
        spacing / math.sin(math.pi / (given.ball.count or 3)),
        least_circle(drive, pocket.hole, pocket.wall),
        min(strong, _CIRCLES[-1]),
    )
    inside, side = joint.circle + track + 1.5 * joint.bolt.diameter, v["bolt.circle_diameter"]
    return [c for c in _CIRCLES if c >= least and (c >= inside) == (side == "inside")]


def _detent(duty: Duty, drive: Drive, joint: Joint, driver: Driver) -> Problem[Clutch]:
    given, thinnest = duty.given, max(drive.groove_width, joint.least_engagement)
    sides = ("inside",) if given.pitch_diameter else ("inside", "outside")  # of the track

    def from_share(share: float, least: float = 0.0) -> Stock:
        return lambda v: _from(max(share * v["ball.diameter"], least))

    def heads(v: Values) -> tuple[float, ...]:
        return steps(0.2 * v["ball.diameter"], v["ball.diameter"], 0.5)

    def design(v: Values) -> Clutch:
        key = (duty.torque, v["ball.diameter"], v["pitch_diameter"], v["spring.active_coils"])
        detent = driver.once(key, lambda: driver.lightest(spring_problem(duty, v)))
        return lay_out(duty, drive, joint, detent, v)

    return Problem(
        [
            Choice("ball.diameter", hertz.BALLS, given.ball.diameter,
                   ("*.contact*", "spring.shear")),
            Choice("bolt.circle_diameter", sides, None, ("bolt.tension",)),
            Size("pitch_diameter", partial(_circles, duty, drive, joint), given.pitch_diameter,
                 {"seat.contact*": 2 / 3, "pocket.contact": 2 / 3, "track.contact": 2 / 3,
                  "plunger.contact": 2 / 3, "spring.shear": 2, "spring.buckling": 1,
                  "spring.closing": 1, "body.web": 2, "bush.pressure": 1, "locknut.*": 1,
                  "seat.mouth": 0, "clutch.overshoot": 0}),
            Size("spring.active_coils", _SOFTNESSES, given.spring.active_coils,
                 {"clutch.overshoot": 1, "track.contact": 0,
                  "plunger.contact": 0, "plunger.travel": 0}),
            Size("flange.thickness", from_share(0.5, thinnest), given.flange.thickness,
                 {"flange.bending": 2, "flange.*": 1, "bolt.thread_shear": 1}),
            Size("body.drum_thickness", from_share(0.7), given.body.drum_thickness,
                 {"body.drum": 1, "plunger.guide": 1}),
            Size("plunger.head_thickness", heads, given.plunger.head_thickness,
                 {"plunger.bending": 2}),
        ],
        design,
        [lambda sheet, c: check_detent(sheet, duty, c.detent), check_overshoot, check_frame,
         check_engagement],
        lambda clutch: total_mass(items(clutch)), most_trials=800,
    )  # fmt: skip
