"""Seeded random parts whose verdict is known from a closed form.

Each is a block, clamped at one end, in three zones:

    machined features | the decoy, a stub near its limit | one thin feature

The decoy's load bends the machined zone to under a fifth of the limit, and leaves the last zone
idle. The thin feature has a load of its own, which puts it at `utilisation` of the limit.
"""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import cadquery as cq

LIMIT = 164.5  # MPa, for ST-37
PLANE_STRAIN = math.sqrt(1 - 0.3 + 0.3**2)  # von Mises over the bending stress, in a wide plate
Point = tuple[float, float, float]


@dataclass(frozen=True)
class Zone:
    """A length of the block, which is centred on y = 0 and stands on z = 0."""

    start: float
    length: float
    width: float
    depth: float

    @property
    def middle(self) -> float:
        return self.start + self.length / 2

    def top(self) -> cq.Workplane:
        return cq.Workplane(origin=(self.middle, 0, self.depth))

    def box(self, length: float, width: float, low: float, high: float) -> cq.Workplane:
        return cq.Workplane(origin=(self.middle, 0, low)).rect(length, width).extrude(high - low)


@dataclass(frozen=True)
class Load:
    """A pressure, or else a force, on the face at a point; of the size that reaches the limit."""

    at: Point
    pressure: float = 0.0
    force: Point = (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class RandomPart:
    name: str
    solid: cq.Workplane
    clamp: Point
    decoy: Load
    feature: Load
    decoy_utilisation: float
    utilisation: float
    placing: cq.Location

    def design(self, *cases: tuple[float, float]) -> dict[str, Any]:
        """With the decoy and the feature at their own utilisations, or at each case's."""
        cases = cases or ((self.decoy_utilisation, self.utilisation),)
        return {
            "format": 1,
            "kind": "study",
            "part": {"solid": self.solid.val().moved(self.placing), "material": "ST-37"},  # type: ignore[union-attr]
            "support": [{"type": "fixed", "faces": {"near": self._placed(self.clamp)}}],
            "load": [
                {"case": f"case {number}"} | self._table(load, share)
                for number, shares in enumerate(cases, 1)
                for load, share in zip((self.decoy, self.feature), shares, strict=True)
                if share
            ],
        }

    def _table(self, load: Load, share: float) -> dict[str, Any]:
        faces = {"near": self._placed(load.at)}
        if load.pressure:
            return {"type": "pressure", "faces": faces, "pressure": f"{share * load.pressure} MPa"}
        force = [f"{share * own:.9f} N" for own in self._placed(load.force)]
        return {"type": "force", "faces": faces, "force": force}

    def _placed(self, point: Point) -> list[float]:
        return list((self.placing * cq.Location(point)).toTuple()[0])


def random_part(seed: int) -> RandomPart:
    rng = random.Random(seed)
    depth = math.exp(rng.uniform(math.log(8), math.log(120)))
    width, count = depth * rng.uniform(1.1, 1.8), rng.randint(1, 3)
    zones = [Zone(width * (0.4 + n), width, width, depth) for n in range(count + 2)]
    length = zones[-1].start + 1.1 * width
    solid = cq.Workplane().box(length, width, depth, centered=(False, True, False))
    finish, cuts = rng.choice(FINISHES), [rng.choice(MACHINED) for _ in range(count)]
    solid = finish(solid, rng, depth)
    for cut, zone in zip(cuts, zones, strict=False):
        solid = cut(solid, rng, zone)
    decoy, thin = rng.choice(DECOYS), THIN[seed % len(THIN)]
    solid, decoy_load = decoy(solid, rng, zones[-2])
    solid, load = thin(solid, rng, zones[-1])
    # A third each: just where it must pass, just where it must fail, and anywhere.
    low, high = rng.choice([(0.6, 0.75), (1.1, 1.3), (0.3, 4.0)])
    utilisation = math.exp(rng.uniform(math.log(low), math.log(high)))
    turn = [rng.uniform(-180, 180) * (seed % 2) for _ in range(3)]
    name = " + ".join(own.__name__ for own in (thin, decoy, finish, *cuts))
    clamp, placing = (0.0, 0.0, depth / 2), cq.Location((0, 0, 0), tuple(turn))
    return RandomPart(
        name, solid, clamp, decoy_load, load, rng.uniform(0.8, 0.92), utilisation, placing
    )


# Thin features. Plates are thirty thicknesses wide or more, so that their edges are as good as
# clamped; the formulas are Roark's, table 11.4 (8a) and table 11.2 (10b).


def floor(solid: cq.Workplane, rng: random.Random, zone: Zone) -> tuple[cq.Workplane, Load]:
    aspect, factor = rng.choice([(1, 0.3078), (1.5, 0.454), (2, 0.4974)])
    side = zone.width * rng.uniform(0.15, 0.35)
    wall = side / rng.uniform(35, 60)
    pocket = zone.box(aspect * side, side, wall, zone.depth)
    pressure = LIMIT / (PLANE_STRAIN * factor * (side / wall) ** 2)
    return solid.cut(pocket), Load((zone.middle, 0, wall), pressure)


def diaphragm(solid: cq.Workplane, rng: random.Random, zone: Zone) -> tuple[cq.Workplane, Load]:
    radius, level = zone.width * rng.uniform(0.08, 0.3), zone.depth * rng.uniform(0.3, 0.7)
    wall = radius / rng.uniform(15, 30)
    for start, reach in ((level + wall, zone.depth), (level, -zone.depth)):
        solid = solid.cut(
            cq.Workplane(origin=(zone.middle, 0, start)).circle(radius).extrude(reach)
        )
    pressure = LIMIT / (PLANE_STRAIN * 0.75 * (radius / wall) ** 2)
    return solid, Load((zone.middle, 0, level + wall), pressure)


def web(solid: cq.Workplane, rng: random.Random, zone: Zone) -> tuple[cq.Workplane, Load]:
    """Between two windows through the block: a strip that is built in at both ends."""
    span = zone.width * rng.uniform(0.2, 0.5)
    wall, window = span / rng.uniform(25, 45), 0.25 * zone.length
    for side in (1, -1):
        shift = (side * (wall + window) / 2, 0, 0)
        solid = solid.cut(zone.box(window, span, 0, zone.depth).translate(shift))
    pressure = LIMIT / (PLANE_STRAIN * 0.5 * (span / wall) ** 2)
    return solid, Load((zone.middle + wall / 2, 0, zone.depth / 2), pressure)


def fin(solid: cq.Workplane, rng: random.Random, zone: Zone) -> tuple[cq.Workplane, Load]:
    height, width = zone.depth * rng.uniform(0.2, 0.6), zone.width * rng.uniform(0.2, 0.6)
    wall, top = height / rng.uniform(8, 30), zone.depth + height
    solid = solid.union(zone.box(wall, width, zone.depth, top))
    if rng.random() < 0.5:
        at = (zone.middle + wall / 2, 0, top - height / 2)
        return solid, Load(at, LIMIT / (3 * (height / wall) ** 2))
    return solid, Load((zone.middle, 0, top), force=(LIMIT * width * wall**2 / 6 / height, 0, 0))


def neck(solid: cq.Workplane, rng: random.Random, zone: Zone) -> tuple[cq.Workplane, Load]:
    """A stout head on a short, thin neck: round, or a blade."""
    head, wall = zone.width * rng.uniform(0.25, 0.45), zone.width * rng.uniform(0.015, 0.06)
    gap = wall * rng.uniform(0.5, 4)
    top = zone.depth + gap + head
    if rng.random() < 0.5:
        stem, modulus = zone.top().circle(wall).extrude(gap), math.pi * wall**3 / 4
    else:
        stem, modulus = zone.box(wall, head, zone.depth, zone.depth + gap), head * wall**2 / 6
    solid = solid.union(stem).union(zone.box(head, head, top - head, top))
    return solid, Load((zone.middle, 0, top), force=(LIMIT * modulus / (gap + head), 0, 0))


def holed_tab(solid: cq.Workplane, rng: random.Random, zone: Zone) -> tuple[cq.Workplane, Load]:
    """A thin strip in tension, with a small hole: Roark, table 17.1 (7a)."""
    width, share = zone.width * rng.uniform(0.15, 0.3), rng.uniform(0.05, 0.3)
    wall, top = width * share * rng.uniform(0.1, 0.5), zone.depth + 3 * width
    wall = max(wall, width / 40)
    hole = cq.Workplane("YZ", origin=(zone.middle - wall, 0, top - 1.5 * width)).circle(
        share * width / 2
    )
    tab = zone.box(wall, width, zone.depth, top).cut(hole.extrude(2 * wall))
    factor = 3 - 3.13 * share + 3.66 * share**2 - 1.53 * share**3
    pull = LIMIT / factor * (1 - share) * width * wall
    return solid.union(tab), Load((zone.middle, 0, top), force=(0, 0, pull))


# Decoys, which draw the refinement to themselves.


def bent_stub(solid: cq.Workplane, rng: random.Random, zone: Zone) -> tuple[cq.Workplane, Load]:
    radius = zone.depth * rng.uniform(0.12, 0.2)
    height = radius * rng.uniform(6, 9)
    force = (0, LIMIT * math.pi * radius**3 / 4 / height, 0)
    stub = zone.top().circle(radius).extrude(height)
    return solid.union(stub), Load((zone.middle, 0, zone.depth + height), force=force)


def pressed_bore(solid: cq.Workplane, rng: random.Random, zone: Zone) -> tuple[cq.Workplane, Load]:
    """Lamé, for the largest cylinder that the block holds."""
    radius, outer = zone.depth * rng.uniform(0.06, 0.12), zone.depth / 2
    bore = cq.Workplane("XZ", origin=(zone.middle, zone.width, outer)).circle(radius)
    hoop = (outer**2 + radius**2) / (outer**2 - radius**2)
    load = Load((zone.middle, 0, outer + radius), LIMIT / math.sqrt(hoop**2 + hoop + 1))
    return solid.cut(bore.extrude(2 * zone.width)), load


# What a machinist does to the whole block, and to one zone of it.


def sawn(solid: cq.Workplane, rng: random.Random, depth: float) -> cq.Workplane:
    return solid


def chamfered(solid: cq.Workplane, rng: random.Random, depth: float) -> cq.Workplane:
    return solid.edges("not <X").chamfer(depth * rng.uniform(0.01, 0.06))


def rounded(solid: cq.Workplane, rng: random.Random, depth: float) -> cq.Workplane:
    return solid.edges("not <X").fillet(depth * rng.uniform(0.04, 0.1))


def _turned(zone: Zone, outline: list[tuple[float, float]]) -> cq.Workplane:
    """From radii and depths under the top face."""
    points = [(0.0, zone.depth), *((radius, zone.depth - down) for radius, down in outline)]
    profile = cq.Workplane("XZ").polyline(points).close()
    return profile.revolve(360, (0, 0), (0, 1)).translate((zone.middle, 0, 0))


def drilled(solid: cq.Workplane, rng: random.Random, zone: Zone) -> cq.Workplane:
    radius, down = zone.width * rng.uniform(0.03, 0.15), zone.depth * rng.uniform(0.15, 0.7)
    point = radius / math.tan(math.radians(rng.choice([90, 118, 135]) / 2))
    return solid.cut(_turned(zone, [(radius, 0), (radius, down), (0, down + point)]))


def countersunk(solid: cq.Workplane, rng: random.Random, zone: Zone) -> cq.Workplane:
    radius = zone.width * rng.uniform(0.04, 0.1)
    outline = [(2 * radius, 0), (radius, radius), (radius, zone.depth), (0, zone.depth)]
    return solid.cut(_turned(zone, outline))


def counterbored(solid: cq.Workplane, rng: random.Random, zone: Zone) -> cq.Workplane:
    radius = zone.width * rng.uniform(0.04, 0.1)
    head = [(1.7 * radius, 0), (1.7 * radius, 2 * radius), (radius, 2 * radius)]
    return solid.cut(_turned(zone, [*head, (radius, zone.depth), (0, zone.depth)]))


def spotted(solid: cq.Workplane, rng: random.Random, zone: Zone) -> cq.Workplane:
    radius = zone.width * rng.uniform(0.02, 0.1)
    return solid.cut(_turned(zone, [(radius, 0), (0, radius * rng.uniform(0.5, 1.7))]))


def blended_pocket(solid: cq.Workplane, rng: random.Random, zone: Zone) -> cq.Workplane:
    down, side = zone.depth * rng.uniform(0.2, 0.4), zone.width * rng.uniform(0.3, 0.5)
    cutter = zone.box(side, side, zone.depth - down, 2 * zone.depth)
    return solid.cut(cutter.edges().fillet(down * rng.uniform(0.2, 0.5)))


def keyway(solid: cq.Workplane, rng: random.Random, zone: Zone) -> cq.Workplane:
    width = zone.width * rng.uniform(0.1, 0.25)
    return solid.cut(zone.top().slot2D(0.7 * zone.length, width).extrude(-width / 2))


def sliver(solid: cq.Workplane, rng: random.Random, zone: Zone) -> cq.Workplane:
    """The step that a second pass of the cutter leaves."""
    step = max(zone.depth * 10 ** rng.uniform(-3.3, -2), 0.008)
    return solid.cut(zone.box(0.6 * zone.length, 2 * zone.width, zone.depth - step, 2 * zone.depth))


def scooped(solid: cq.Workplane, rng: random.Random, zone: Zone) -> cq.Workplane:
    """A free-form hollow: a spline turned about its axis, and stretched."""
    radius, down = zone.width * rng.uniform(0.15, 0.25), zone.depth * rng.uniform(0.1, 0.3)
    curve = [(0.0, -down), (0.6 * radius, -0.8 * down), (radius, 0.2 * down)]
    profile = cq.Workplane("XZ").spline(curve, tangents=[(1, 0), (0.3, 1)]).lineTo(0, 0.2 * down)
    scoop = profile.close().revolve(360, (0, 0), (0, 1)).findSolid()
    stretch = [[rng.uniform(1.1, 1.6), 0, 0, zone.middle], [0, 1, 0, 0], [0, 0, 1, zone.depth]]
    return solid.cut(scoop.transformGeometry(cq.Matrix(stretch)))


Loaded = Callable[[cq.Workplane, random.Random, Zone], tuple[cq.Workplane, Load]]
THIN: list[Loaded] = [floor, diaphragm, web, fin, neck, holed_tab, floor]
DECOYS: list[Loaded] = [bent_stub, pressed_bore]
FINISHES = [sawn, sawn, chamfered, rounded]
MACHINED = [drilled, countersunk, counterbored, spotted, blended_pocket, keyway, sliver, scooped]
