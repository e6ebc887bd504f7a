"""Every dimension of a guyed pole. z = 0 is the top of its footing, which is level with the ground.

The hinge's pin lies along y. The gin pole points along +x, and the pole is lowered towards -x.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ....core.machine_elements import bolts
from ....core.machine_elements.bolts import Bolt, BoltCircle
from ....core.machine_elements.pipes import SCHEDULE_80, Pipe
from ....core.machine_elements.rigging import Rope, Shackle, Turnbuckle
from ....core.machine_elements.series import round_down, round_up
from ....core.machine_elements.welds import LEAST_LEG
from ....core.materials import Material
from ....core.units import FACTORS
from ..head import BLADE_GAP, Head
from ..inputs import TowerTable

GRADE, ROD_GRADE = bolts.GRADES["8.8"], bolts.GRADES["4.6"]
PRETENSION = 0.07  # of the breaking force, the least of TIA-222's range (recalled, not checked)
STOCK, CARRIED, SHORTEST = 6000.0, 50 * FACTORS["kg"], 3000.0  # for a piece of the pole
LEAST_OVERHANG = 450.0  # above the top guys, for a neck and the nuts under the flange
SPLICE_GAP = 350.0  # from a collar, which clears its shackles
WINCH_BEYOND = 2000.0  # the front anchor
SIDE_GAP = 2.0  # between an ear and its cheek, so that the pole can rock
EMBEDMENT = 200.0  # of the anchor plates
NECK_WELD = 2.0  # by which its weld of full penetration stands out


def fillet(pipe: Pipe) -> float:
    """The leg of a weld round the pipe whose throat is as thick as the wall."""
    return max(LEAST_LEG, round_up(1.42 * pipe.wall, 1))


def nut_room(bolt: Bolt, weld: float) -> float:
    """From a pipe to the axis of a bolt whose nut turns beside the weld."""
    return bolt.head_diameter / math.sqrt(3) + weld


@dataclass(frozen=True)
class Duty:
    given: TowerTable
    head: Head
    prefix: str  # of keys and ids
    fixing: BoltCircle  # the head's, or one for a head that names none

    @property
    def steel(self) -> Material:
        return self.given.material

    @property
    def allowable_deflection(self) -> float:
        return self.given.allowable_deflection or self.given.height / 100

    @property
    def lowest_tip(self) -> float | None:
        sweep = self.head.sweep
        return sweep and self.given.height + sweep.hub_height - sweep.radius

    @property
    def top_level(self) -> float:
        highest = self.given.height - LEAST_OVERHANG
        clear = highest if self.lowest_tip is None else self.lowest_tip - 2 * BLADE_GAP
        return self.given.guy.height or round_down(min(highest, clear), 10)

    @property
    def load_factor(self) -> float:
        """On the weights, while the pole is raised."""
        return max(load.factor for load in self.head.cases.values())


@dataclass(frozen=True)
class Mast:
    """The pole and its guys, without their fittings."""

    duty: Duty
    pipe: Pipe
    top_wall: float  # of the top piece, which bends most
    rope: Rope
    count: int  # of levels
    radius: float  # to the anchors' innermost holes
    fittings: float  # the mass that is allowed for what the pipe carries, over its own

    @property
    def pin_height(self) -> float:
        """At which the foot plate clears the base as the pole lies down."""
        return round_up(max(self.pipe.outside / 2 + 60, 0.75 * self.pipe.outside, 110), 10)

    @property
    def ear_spacing(self) -> float:
        return round_up(max(self.pipe.outside + 2 * fillet(self.pipe), 100), 2)

    @cached_property
    def levels(self) -> tuple[float, ...]:
        top = self.duty.top_level
        return (*(round(top * n / self.count, -1) for n in range(1, self.count)), top)

    @property
    def pretension(self) -> float:
        return self.duty.given.guy.pretension or round_up(PRETENSION * self.rope.breaking_force, 50)

    @cached_property
    def top_pipe(self) -> Pipe:
        return Pipe(self.pipe.outside, self.top_wall)

    @cached_property
    def step(self) -> float:
        """The height of the splice where the thicker wall begins; 0 if the wall is even."""
        if self.top_pipe == self.pipe:
            return 0.0
        under = max(1.2 * (self.duty.given.height - self.levels[-1]), 2 * SPLICE_GAP)
        return self._clear(round(self.levels[-1] - under, -1))

    def pipe_at(self, z: float) -> Pipe:
        return self.top_pipe if z > self.step else self.pipe

    @property
    def bare_mass(self) -> float:
        """Of the pipes, from the pin up."""
        step = max(self.step, self.pin_height)
        volume = self.pipe.area * (step - self.pin_height)
        volume += self.top_pipe.area * (self.duty.given.height - step)
        return volume * self.duty.steel.density

    def line_mass(self, pipe: Pipe) -> float:
        """Of a unit of its length, with the fittings."""
        return (1 + self.fittings) * pipe.area * self.duty.steel.density

    @cached_property
    def neck(self) -> Pipe | None:
        """None where the nuts of the head's bolts turn beside the pole itself."""
        circle, pipe = self.duty.fixing, self.top_pipe
        if pipe.outside + 2 * nut_room(circle.bolt, fillet(pipe)) <= circle.diameter:
            return None
        widest = min(circle.diameter - 2 * nut_room(circle.bolt, NECK_WELD), pipe.outside - 5)
        return [neck for neck in SCHEDULE_80 if neck.outside <= widest][-1]

    @property
    def neck_length(self) -> float:
        return round_up(4 * self.duty.fixing.bolt.diameter + 20, 10)

    @property
    def top_weld(self) -> float:
        """The height of the pipe's upper end, under plates of a usual thickness."""
        return self.duty.given.height - (self.neck_length + 40 if self.neck else 20)

    def slope(self, level: float) -> float:
        return math.atan2(level - self.pin_height, self.radius - self.pipe.outside / 2)

    @cached_property
    def splices(self) -> tuple[float, ...]:
        """The heights of the fewest that leave pieces to carry, each moved clear of the collars."""
        upper = self._divided(self.step, self.duty.given.height, self.top_pipe)
        return (
            (*self._divided(0.0, self.step, self.pipe), self.step, *upper) if self.step else upper
        )

    def _divided(self, low: float, high: float, pipe: Pipe) -> tuple[float, ...]:
        carried = min(STOCK, max(SHORTEST, CARRIED / self.line_mass(pipe)))
        longest = self.duty.given.pole.longest_piece or carried
        count = math.ceil((high - low) / longest)
        while True:
            even = (low + (high - low) * n / count for n in range(1, count))
            found = tuple(self._clear(round(z, -1)) for z in even)
            if all(end - start <= longest for start, end in pairwise((low, *found, high))):
                return found
            count += 1

    def _clear(self, z: float) -> float:
        near = min(self.levels, key=lambda level: abs(level - z))
        return near + math.copysign(SPLICE_GAP, z - near) if abs(z - near) < SPLICE_GAP else z


@dataclass(frozen=True)
class Lug:
    """A plate that hangs under a collar. Its guy points at where the collar meets the pipe."""

    out: float  # from the pipe to the hole
    down: float  # from the collar's middle
    width: float
    height: float  # under the collar
    collar: float  # its outside diameter


@dataclass(frozen=True)
class Rigging:
    """What the guys are fastened with, and the gin pole."""

    mast: Mast
    shackle: Shackle
    turnbuckle: Turnbuckle
    lug_thickness: float
    anchor_thickness: float  # and of the gin pole's head
    gin_pipe: Pipe

    @cached_property
    def tie(self) -> Bolt:
        """That holds the gin pole down. Every shackle's hole is drilled as for it."""
        return next(bolt for bolt in bolts.BOLTS if bolt.clearance_hole >= self.shackle.pin + 0.5)

    @property
    def hole(self) -> float:
        return self.tie.clearance_hole

    @property
    def edge(self) -> float:
        """From a hole's centre."""
        return round_up(1.65 * self.hole, 1)

    @property
    def pitch(self) -> float:
        return round_up(2.2 * self.edge, 1)

    @property
    def collar_thickness(self) -> float:
        return max(5.0, round_up(self.lug_thickness / 2, 1))

    def lug(self, level: float) -> Lug:
        clear, half = self.edge + LEAST_LEG, self.collar_thickness / 2
        rise = math.tan(self.mast.slope(level))
        out = round_up(max(clear, (clear + half) / rise), 1)
        down, width = round(out * rise), out + self.edge
        collar = round_up(self.mast.pipe.outside + 2 * (width + LEAST_LEG), 1)
        return Lug(out, down, width, down - half + self.edge, collar)

    @property
    def holes(self) -> list[float]:
        """An anchor's, from the pole's axis: one a level from the lowest up, and one more."""
        return [self.mast.radius + n * self.pitch for n in range(self.mast.count + 1)]

    @property
    def anchor_width(self) -> float:
        return self.mast.count * self.pitch + 2 * self.edge

    @property
    def toe(self) -> float:
        """The breadth of the plate under an anchor."""
        return 5 * self.anchor_thickness

    @property
    def tongue(self) -> float:
        """Half the height of the gin pole's head, where it stands in the slotted pipe."""
        return round_up(max(self.gin_pipe.outside / 2 + LEAST_LEG + 1, self.edge), 1)

    @property
    def rise(self) -> float:
        """Of the front guys' holes over the gin pole's axis."""
        return self.tongue + self.edge

    @property
    def gin_end(self) -> float:
        """Of its pipe, short of the front anchor. That stands a pitch nearer than the others."""
        return self.mast.radius - self.pitch - self.edge - 10

    @property
    def slot(self) -> float:
        return round_up(1.2 * self.gin_pipe.outside, 10)

    @property
    def winch_hole(self) -> float:
        return self.holes[-1]

    @property
    def tie_length(self) -> float:
        return bolts.stock_length(2 * self.anchor_thickness + 1.3 * self.tie.diameter)


@dataclass(frozen=True)
class Hinge:
    """Two ears under the pole's foot plate, between two cheeks on a base plate."""

    rigging: Rigging
    pin: Bolt
    thickness: float  # of the ears and the cheeks
    foot: float  # the thickness of the foot plate
    base: float
    rod: Bolt  # that anchors the base plate

    @property
    def edge(self) -> float:
        return round_up(1.65 * self.pin.clearance_hole, 1)

    @property
    def play(self) -> float:
        """Of the pin in one hole."""
        return self.pin.clearance_hole - self.pin.diameter

    @property
    def drop(self) -> float:
        """From the foot plate to the pin."""
        return round_up(max(self.edge, self.rigging.gin_pipe.outside / 2 + LEAST_LEG), 1)

    @property
    def length(self) -> float:
        """Along x, of the foot plate, and of a cheek at its root."""
        pipe = self.rigging.mast.pipe
        return round_up(max(pipe.outside + 2 * fillet(pipe) + 6, 2 * self.edge + 20), 2)

    @property
    def spacing(self) -> float:
        """Of the ears' middles, with room for the gin pole between them."""
        room = round_up(self.rigging.gin_pipe.outside + self.thickness + 2 * LEAST_LEG, 2)
        return max(self.rigging.mast.ear_spacing, room)

    @property
    def over_ears(self) -> float:
        return self.spacing + self.thickness

    @property
    def over_cheeks(self) -> float:
        return self.over_ears + 2 * (SIDE_GAP + self.thickness)

    @property
    def cheek_height(self) -> float:
        """From the base plate to the pin."""
        return self.rigging.mast.pin_height - self.base

    @property
    def swing(self) -> float:
        """How far under the pin the foot plate or the gin pole's end reaches as they turn."""
        return max(self.length / 2, math.hypot(self.edge, self.rigging.gin_pipe.outside / 2))

    @property
    def drain(self) -> float:
        """The hole in the foot plate, for the cable and for water."""
        return min(40.0, round_down(self.rigging.mast.pipe.bore / 2, 5))

    @property
    def sleeve(self) -> float:
        """The outside of the tube that is welded through the gin pole."""
        return round_up(self.pin.clearance_hole + 8, 1)

    @property
    def weld(self) -> float:
        return max(LEAST_LEG, round_up(self.thickness / 2, 1))

    @property
    def rod_spacing(self) -> tuple[float, float]:
        return self.length - 20, self.over_cheeks + 2 * round_up(nut_room(self.rod, self.weld), 1)

    @property
    def base_sides(self) -> tuple[float, float]:
        x, y = (round_up(spacing + 3 * self.rod.clearance_hole, 5) for spacing in self.rod_spacing)
        return x, y

    @property
    def embedment(self) -> float:
        return round_up(12 * self.rod.diameter, 50)

    @property
    def rod_ends(self) -> tuple[float, float]:
        return -self.embedment - 1.5 * self.rod.diameter, self.base + 1.5 * self.rod.diameter

    @property
    def pin_length(self) -> float:
        return bolts.stock_length(self.over_cheeks + 1.3 * self.pin.diameter)


@dataclass(frozen=True)
class Flange:
    pipe: Pipe  # that it is welded to
    bolts: BoltCircle
    outside: float
    bore: float
    thickness: float

    @property
    def bolt_length(self) -> float:
        """Through two of them."""
        return bolts.stock_length(2 * self.thickness + 1.3 * self.bolts.bolt.diameter)


@dataclass(frozen=True)
class Neck:
    """A narrower pipe on a cap, where the nuts of the head's bolts would meet the pole."""

    length: float
    cap: float  # its diameter
    thickness: float  # of the cap


@dataclass(frozen=True)
class Block:
    width: float
    depth: float

    @property
    def setback(self) -> float:
        """From its middle towards the pole, to the anchor plate's. The guy points at its centre."""
        return max(0.0, round_down(self.width / 2 - 2 * EMBEDMENT, 10))


@dataclass(frozen=True)
class Pole:
    hinge: Hinge
    top: Flange
    neck: Neck | None
    splice: Flange | None
    footing: Block
    anchor_block: Block
    winch_block: Block

    @property
    def rigging(self) -> Rigging:
        return self.hinge.rigging

    @property
    def mast(self) -> Mast:
        return self.rigging.mast

    @property
    def duty(self) -> Duty:
        return self.mast.duty
