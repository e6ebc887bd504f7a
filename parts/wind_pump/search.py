"""What the file left out, from the water upwards: pump, shaft and rotor, head, and tower."""

from collections.abc import Mapping
from dataclasses import replace

from ..tower import embedded as tower
from .carriage_search import size_carriage, usual_rotor
from .dimensions import WindPump
from .duty import Duty
from .head import head_of
from .head_search import size_frame
from .pump_search import size_pump, vet_depth


def search(duty: Duty, reserves: Mapping[str, float]) -> WindPump:
    usual = usual_rotor(duty, reserves)
    carriage = size_carriage(size_pump(duty.driven_by(usual), reserves), reserves)
    # The hub has grown to fit its shaft, and has moved the blades' roots.
    carriage = replace(carriage, links=replace(carriage.links, duty=duty.driven_by(carriage.rotor)))
    rotor, shaft, links = carriage.rotor, carriage.shaft, carriage.links
    vet_depth(links)
    frame = size_frame(rotor, shaft, links)
    stand = tower.search(duty.given.tower, head_of(carriage, frame), reserves)
    return WindPump(rotor, shaft, links, frame, stand)
