"""Square hollow sections."""

import cadquery as cq

from ...core.machine_elements.tubes import Tube


def square_tube(tube: Tube, length: float, middle: cq.Plane) -> cq.Solid:
    """Along the plane's normal, and evenly about the plane."""

    def bar(inset: float) -> cq.Solid:
        side = tube.side - 2 * inset
        block = cq.Workplane().box(side, side, length).edges("|Z")
        return block.fillet(tube.corner_radius - inset).findSolid().Solids()[0]

    return bar(0).cut(bar(tube.wall)).Solids()[0].moved(cq.Location(middle))
