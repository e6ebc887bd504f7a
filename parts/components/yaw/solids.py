"""The solids of the yaw bearing and the tail, in the head's axes."""

import math

import cadquery as cq

from ....core.machine_elements import bearings
from ....core.materials import NYLON, PLYWOOD
from ....core.messages import msg
from ....core.rotor import furling
from ....geometry.part import Member, Part
from ....geometry.shapes import picking, shafting
from ....geometry.shapes.boxes import box
from ....geometry.shapes.placing import along, turned_by
from ....geometry.shapes.tube import square_tube
from ....geometry.shapes.turned import Corner, only_solid, ring, turn, without
from ..fastener_parts import nut_part, screw_part, washer_part
from .dimensions import BUSH_FLANGE, Yaw
from .tail import GRADE, STEEL

_BLUE, _OVER = (0.27, 0.51, 0.71), cq.Location((0, 0, 0), (1, 0, 0), 180)


def yaw_parts(yaw: Yaw, plate: float) -> tuple[Part, ...]:
    """The top of the tower is at z = 0, and `plate` thick."""
    return *_bearing(yaw, plate), _yaw_pipe(yaw), *_tail(yaw)


def _bearing(yaw: Yaw, plate: float) -> tuple[Part, ...]:
    stub, bolt, screw = yaw.stub, yaw.bolt, yaw.collar_screw
    (outside, bottom, top), (low, high), flange = yaw.collar, yaw.pipe_span, yaw.flange_thickness
    inside, middle, places = stub.outside / 2, (bottom + top) / 2, yaw.fixing.places
    cross_hole = cq.Solid.makeCylinder(
        screw.diameter / 2, 2 * outside, (-outside, 0, middle), (1, 0, 0)
    )
    holes = [ring(bolt.clearance_hole, 0, 0, flange).translate((x, y, 0)) for x, y in places]
    race = yaw.balls.inner_race / 2 if yaw.balls else 0.0
    foot = ((race, flange), (race, low), (inside, low)) if race else ((inside, flange),)
    corners = (
        (stub.bore / 2, 0), (yaw.seat_diameter / 2, 0), (yaw.seat_diameter / 2, flange), *foot,
        (inside, top), (stub.bore / 2, top),
    )  # fmt: skip
    standing = without(turn([Corner(*at) for at in corners]), [*holes, cross_hole], "yaw_stub")
    nose = ((race, bottom), (race, high), (inside, high)) if race else ((inside, bottom),)
    corners = (*nose[::-1], (outside / 2, bottom), (outside / 2, top), (inside, top))
    collar = without(turn([Corner(*at) for at in corners]), [cross_hole], "yaw_collar")
    inwards = cq.Location((outside / 2, 0, middle), (0, 1, 0), -90)
    return (
        Part(
            "yaw_stub", standing, STEEL, colour=(0.36, 0.55, 0.47), exploded=(0, 0, -top),
            description=msg("Pipe {pipe}, welded to its flange with a fillet of {weld:g}. Drill "
                            "its top together with the collar", pipe=stub.name, weld=yaw.weld),
            members=(Member("stub", stub.name, 1, top - flange),),
            fits={"h6": picking.cylinders(standing, stub.outside)} if yaw.balls else {},
        ),
        _between(yaw),
        Part(
            "yaw_collar", collar, STEEL, colour=(0.9, 0.62, 0.22), exploded=(0, 0, top),
            description=msg("2 holes tapped M{diameter:g}", diameter=screw.diameter),
        ),
        screw_part(
            "collar_screw", screw, yaw.collar_screw_length, GRADE,
            [inwards, turned_by(math.pi) * inwards], (0, 0, top),
        ),
        screw_part(
            "yaw_bolt", bolt, yaw.seat_bolt_length(plate), GRADE,
            [cq.Location((x, y, flange)) * _OVER for x, y in places], (0, 0, -top / 2),
        ),
        nut_part(
            "yaw_nut", bolt, GRADE, [cq.Location((x, y, -plate)) * _OVER for x, y in places],
            (0, 0, -1.3 * top),
        ),
    )  # fmt: skip


def _between(yaw: Yaw) -> Part:
    """The stub and the pipe."""
    (low, high), pipe, inside = yaw.pipe_span, yaw.pipe, yaw.stub.outside / 2
    if balls := yaw.balls:
        return Part(
            "yaw_bearing", shafting.bearing_envelope(balls), bearings.STEEL, bought=True,
            placements=(along(low + balls.width / 2), along(high - balls.width / 2)),
            colour=(0.30, 0.42, 0.62), exploded=(0, 0, high / 2),
            description=msg("Sealed ball bearing {name}; drawn as its envelope", name=balls.name),
        )  # fmt: skip
    bush = turn([
        Corner(inside, -BUSH_FLANGE), Corner(pipe.outside / 2, -BUSH_FLANGE),
        Corner(pipe.outside / 2, 0), Corner(pipe.bore / 2, 0),
        Corner(pipe.bore / 2, yaw.bush_length), Corner(inside, yaw.bush_length),
    ])  # fmt: skip
    return Part(
        "yaw_bush", bush, NYLON, placements=(along(low), along(high) * _OVER),
        colour=(0.93, 0.9, 0.78), exploded=(0, 0, high / 2),
        description=msg("Pressed into the yaw pipe, with 0.5 of play on the stub. Chamfer the "
                        "lower one to clear the stub's weld. Grease both"),
    )  # fmt: skip


def _hinge_place(yaw: Yaw) -> cq.Location:
    """From the hinge's own axes to the head's."""
    level = (-math.sin(furling.LOWEST), math.cos(furling.LOWEST), 0)
    lean = cq.Location(yaw.on_tail(furling.REST, 0), level, math.degrees(yaw.hinge.tilt))
    return lean * turned_by(furling.MIDDLE)


def _yaw_pipe(yaw: Yaw) -> Part:
    hinge, tail, pipe, (low, high) = yaw.hinge, yaw.tail, yaw.pipe, yaw.pipe_span
    half, pin, (x, y) = tail.gap / 2, tail.pin.diameter, hinge.stop
    outline = cq.Workplane().polyline(hinge.outline).close().moveTo(0, 0).circle(pin / 2)
    lug = outline.extrude(tail.lug_thickness).findSolid()
    pieces = [
        *(lug.translate((0, 0, z)) for z in (half, -half - tail.lug_thickness)),
        *(ring(pin, 0, -half, half).translate((x, side * y, 0)) for side in (-1, 1)),
    ]
    welded = ring(pipe.outside, 0, low, high).fuse(*(p.moved(_hinge_place(yaw)) for p in pieces))
    bores, fit = [ring(pipe.bore, 0, low, high)], ("H11", pipe.bore)
    if balls := yaw.balls:
        bores += [ring(balls.outside, 0, z, z + balls.width) for z in (low, high - balls.width)]
        fit = ("K7", balls.outside)
    solid = without(welded.clean(), bores, "yaw_pipe")
    return Part(
        "yaw_pipe", solid, STEEL, colour=_BLUE,
        description=msg("Pipe {pipe} through two lugs of {thickness:g} plate, {gap:g} apart, with "
                        "fillets of 5 all round. The pin stands {distance:g} from the pipe's axis, "
                        "and leans by {tilt:.2f}° towards {towards:.0f}° from downwind, away from "
                        "the rotor's side", pipe=pipe.name, thickness=tail.lug_thickness,
                        gap=tail.gap, distance=hinge.distance, tilt=math.degrees(hinge.tilt),
                        towards=-math.degrees(furling.LOWEST)),
        members=(
            Member("yaw pipe", pipe.name, 1, high - low),
            Member("stop", f"Ø{pin:g}", 2, tail.gap,
                   note=msg("{x:.0f} behind the pin, and {y:.0f} to either side", x=x, y=y)),
        ),
        fits={fit[0]: picking.cylinders(solid, fit[1])},
    )  # fmt: skip


def _tail(yaw: Yaw) -> tuple[Part, ...]:
    tail, vane, tube, (back, end) = yaw.tail, yaw.tail.vane, yaw.tail.tube, yaw.tail.span
    hinge, half, side = _hinge_place(yaw), tail.gap / 2, tube.side / 2
    place, away = hinge * turned_by(furling.REST - furling.MIDDLE), (vane.length / 3, 0.0, 0.0)
    face, washer = -side - vane.thickness, vane.washer[1]  # away from the rotor when it is folded
    holes = [
        cq.Solid.makeCylinder(vane.bolt.clearance_hole / 2, side - face, (x, face, 0), (0, 1, 0))
        for x in vane.bolt_places
    ]
    middle = cq.Plane(((back + end) / 2, 0, 0), xDir=(0, 1, 0), normal=(1, 0, 0))
    welded = square_tube(tube, end - back, middle).fuse(ring(tail.sleeve, 0, -half, half)).clean()
    (cup, width), pin = tail.needles, tail.pin.diameter
    seats = (-half, half - width) if tail.rolling else ()
    bores = [ring(pin, 0, -half, half), *(ring(cup, 0, z, z + width) for z in seats)]
    boom = without(welded, [*holes, *bores], "tail_boom")
    needles = Part(
        "hinge_bearing", ring(cup, pin, 0, width), bearings.STEEL, bought=True, exploded=away,
        placements=[place * along(z) for z in seats], colour=(0.30, 0.42, 0.62),
        description=msg("Sealed drawn-cup needle bearing {pin:g} x {cup:g} x {width:g}. It needs "
                        "a pin with a hardened, ground shank", pin=pin, cup=cup, width=width),
    )  # fmt: skip
    ends = (vane.arm - vane.length / 2, vane.arm + vane.length / 2)
    board = box(ends, (face, -side), (-vane.height / 2, vane.height / 2)).cut(*holes)

    def at_bolts(y: float) -> list[cq.Location]:
        return [place * cq.Location((x, y, 0), (1, 0, 0), -90) for x in vane.bolt_places]

    outer, heads = half + tail.lug_thickness, at_bolts(face - washer)
    return (
        Part(
            "tail_boom", boom, STEEL, placements=(place,), colour=_BLUE, exploded=away,
            description=msg("{tube}, with a sleeve welded through it, bored to turn freely on the "
                            "pin. Close its ends against rain", tube=tube.name),
            members=(Member("boom", tube.name, 1, end - back),),
        ),
        Part(
            "tail_vane", only_solid(board, "tail_vane"), PLYWOOD, placements=(place,),
            colour=(0.85, 0.68, 0.42), exploded=(vane.length, 0, 0),
            description=msg("Exterior plywood, painted. The whole tail must weigh {mass:.1f} kg, "
                            "with its centre {centre:.0f} from the pin", mass=1e3 * tail.mass,
                            centre=tail.centre),
        ),
        *[needles] * tail.rolling,
        screw_part("vane_bolt", vane.bolt, tail.vane_bolt_length, GRADE, heads, away),
        washer_part("vane_washer", vane.bolt, *vane.washer, STEEL, heads, away),
        nut_part("vane_nut", vane.bolt, GRADE, at_bolts(side), away),
        screw_part(
            "hinge_pin", tail.pin, tail.pin_length, GRADE, [hinge * along(outer) * _OVER],
            (0, 0, 2 * tail.pin_length),
        ),
        nut_part("hinge_nut", tail.pin, GRADE, [hinge * along(-outer) * _OVER], (0, 0, -half)),
    )  # fmt: skip
