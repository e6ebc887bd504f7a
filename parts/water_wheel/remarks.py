"""What the reader of a water wheel's report must know: assumptions, warnings, and gaps."""

from ...core.machine_elements import belts
from ...core.machine_elements.fluids import head_power
from ...core.sheet import Sheet
from ...core.units import in_unit
from ..components.shaft import sizing as shaft_sizing
from . import bucket_wheels, check_raft, electrics, paddle_wheels, raft
from .dimensions import Plant
from .drive import Drive
from .hydraulics import FLOOD_RISE, Duty
from .wheel_types import TYPICAL, suited

_HEAD = f"Unless flood.head is given, a flood raises the head by {FLOOD_RISE:g} mm."
_BUCKETS = (
    "The torque is the work of the water's weight alone; the jet's blow is left out. The water "
    "lies level in each bucket, at the ring's middle radius. A wind of "
    f"{in_unit(bucket_wheels.WIND, 'Pa'):g} Pa pushes on a shroud during the flood. {_HEAD}"
)
_BY_TYPE = {
    "undershot": (
        "One paddle is fully dipped at all times, and shields the others. The wheel is loaded so "
        "that it runs at its best speed, a third of the stream's, unless wheel.speed is given.",
        f"Unless flood.speed is given, a flood runs {paddle_wheels.FLOOD_SPEED:g} times as fast. "
        "It piles up over the whole height of a paddle, with a drag coefficient of at least "
        f"{paddle_wheels.STALLED_DRAG:g}, and {paddle_wheels.SKEW:.0%} of its force also acts "
        "along the shaft.",
        "The pontoons are closed, so a flood may wash over them, and are centred on the machine's "
        "centre of mass. The battery is ashore, the paddles' buoyancy is left out, and nobody is "
        "aboard in a flood. The line pulls on the deck at both bows, no more steeply than "
        f"mooring.dip, and needs a breaking strength of {check_raft.LINE_SAFETY:g} times its "
        f"tension. The hulls' drag coefficient is {raft.HULL_DRAG:g}. The flood's loads on the "
        "raft take flood.load_factor.",
    ),
    "overshot": (
        _BUCKETS,
        f"The wheel hangs {bucket_wheels.TAIL_CLEARANCE:g} mm above the tailwater. Stalled, every "
        "bucket on its way down is full to the lip.",
    ),
    "breastshot": (
        _BUCKETS,
        "The tailwater just reaches the wheel, and a close breast keeps the water in the buckets. "
        "Stalled, the wheel is a weir: the whole head bears on its sole and its lowest bucket.",
    ),
    "tub": (
        "The jet leaves flat paddles with their own speed, so at best half of its power is won, at "
        "half its speed. Stalled, the whole jet strikes one half of one paddle. " + _HEAD,
    ),
}
_NOT_CHECKED = (
    "Logs, ice and other debris, which break more wheels than water does. Fit a boom or a screen.",
    "The welds of the paddles or buckets, the spokes and the frame. Weld them all round, and "
    "butt-weld the spokes and rims through their thickness.",
    "Rust. No thickness is added for it, so paint or galvanise all the steel.",
    "What locks the first pulley in a flood; the belts' guards and tensioners, their life, and "
    "their grip when wet. Keep them under cover.",
    "The generator, the housings and their bolts, which are bought and drawn as envelopes; the "
    "belt's pull on the generator's own bearings; the cables and fuses.",
)
_SITE = {
    "undershot": "Waves and wind; a holed pontoon; the pads that must spread each post's load over "
    "its bulkhead; the line's anchor and its eyes on the decks; the depth of the river.",
    "overshot": "The flume, its gate and the tail race; a flood that drowns the wheel; the "
    "foundations, to which the posts must be bolted.",
    "breastshot": "The channel, its gate and the breast, which must fit the wheel closely; a flood "
    "that drowns the wheel; the foundations, to which the posts must be bolted.",
    "tub": "The penstock and its losses, the nozzle and the tub; the spray on the lower bearing, "
    "which must be sealed; the floor, to which the feet must be bolted.",
}


def write_remarks(sheet: Sheet, plant: Plant) -> None:
    duty = plant.drive.duty
    sheet.warnings[:0] = _warnings(duty)  # the site's come first
    sheet.assumptions += _assumptions(plant.drive)
    sheet.not_checked += [_SITE[duty.type], *_NOT_CHECKED, *shaft_sizing.NOT_CHECKED]


def _assumptions(drive: Drive) -> tuple[str, ...]:
    duty, given = drive.duty, drive.duty.given
    return (
        *([f'The file gives no type, so the site chose "{duty.type}".'] * (given.type is None)),
        *_site_advice(duty),
        *_typical_ranges(duty),
        *_BY_TYPE[duty.type],
        "In a flood the wheel is locked at the rim of its first pulley, against a rail. The belts "
        "slip at their design torque, so the lay shafts take only that, times flood.load_factor.",
        f"The wheel is welded of {given.wheel.material.name}, the frame of "
        f"{given.frame.material.name}, and the pulleys are of {given.pulley.material.name}.",
        f"Belts: {belts.SOURCE}. Their rating is {belts.RATING[0].lower()}{belts.RATING[1:]}, with "
        f"no factor for length, and with a slower belt rated as at {belts.SLOWEST_RATED:g} m/s. "
        "Each is just tight enough for its design torque, and pulls along the line of centres.",
        *shaft_sizing.assumptions(drive.shafts[0]),
        "The wheel runs for bearing.hours_per_day. Unless the file gives a load, all the energy is "
        f"used, with a peak of {electrics.PEAK_OVER_MEAN:g} times its mean. Ratings have a margin "
        f"of {electrics.MARGIN:g}.",
    )


def _warnings(duty: Duty) -> list[str]:
    head, said = duty.given.water.head, []
    if head is not None and (best := suited(head)[0]) != duty.type and best != "undershot":
        said += _site_advice(duty)
    if duty.type == "breastshot" and duty.sized["flood.head"] > duty.radius:
        said.append(
            "In a flood the headwater stands above the shaft. Wall the bearings off from it."
        )
    if duty.immersion > duty.radius / 2:
        said.append(
            "Paddles that dip by more than half the radius slap and lift the water, so the power "
            "is overstated."
        )
    return said


def _site_advice(duty: Duty) -> list[str]:
    water = duty.given.water
    if water.head is None or water.flow is None:
        return [
            "Which type: with no head, only an undershot wheel suits. In a free stream drag gives "
            "at most 4 Cd / 27 of the power, well under the 35 to 45 % of a wheel in a close "
            "channel. A weir of 1 m or more would suit a breastshot wheel, at 50 to 65 %."
        ]
    power = in_unit(head_power(water.density, water.flow, water.head), "W")
    rows = {type: TYPICAL[type] for type in suited(water.head)}
    options = "; ".join(
        f"{type}{' in a close channel' * (type == 'undershot')}, {row.efficiency[0] * power:.0f} "
        f"to {row.efficiency[1] * power:.0f} W"
        for type, row in rows.items()
    )
    best, metres = next(iter(rows)), in_unit(water.head, "m")
    verdict = (
        "This is the most efficient of them." if best == duty.type
        else f"The {best} wheel is the more efficient." if duty.type in rows
        else f"The {duty.type} wheel is not usual at this head."
    )  # fmt: skip
    return [f"Which type: a head of {metres:.3g} m suits {options}. {verdict}"]


def _typical_ranges(duty: Duty) -> list[str]:
    row = TYPICAL[duty.type]
    if row.diameter is None or row.speed is None:
        return []
    return [
        f"For comparison, {duty.type} wheels are typically {row.diameter[0]:g} to "
        f"{row.diameter[1]:g} m across, turn at {row.speed[0]:g} to {row.speed[1]:g} rpm and "
        f"reach {100 * row.efficiency[0]:.0f} to {100 * row.efficiency[1]:.0f} %."
    ]
