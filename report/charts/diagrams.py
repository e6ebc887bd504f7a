"""The diagrams of the hand calculation."""

import io
import math
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image

from ...core.diagrams import Diagram
from ..language.gravitational import conversion
from ..language.locale import current_locale, localised
from ..lettering import image_of, plain_style
from ..palette import GREY, SERIES
from ..wording import amount, unit_text
from .axes import legend_beside, style_axes

_DASHES = ("-", "--", "-.", ":")  # for grey print


@plain_style()
def diagram_png(diagram: Diagram) -> bytes:
    figure = Figure((9, 4.6 if diagram.arrows else 3.4), dpi=150, layout="constrained")
    axes = figure.add_subplot()
    axes.axhline(0, color=GREY, linewidth=0.8)
    for (name, curve), colour, dash in zip(diagram.curves.items(), cycle(SERIES), cycle(_DASHES)):
        axes.plot(diagram.x, curve, dash, color=colour, label=localised(name))
    style_axes(
        axes, _label(diagram.x_title, diagram.x_unit), _label(diagram.y_title, diagram.y_unit)
    )
    axes.margins(x=0.01)
    if diagram.arrows:
        _draw_polygon(axes, diagram)
    beside = _kgf_axis(axes, diagram.y_unit)
    if len(diagram.curves) + len(diagram.arrows) > 1:
        legend_beside(axes, 1.18 if beside else 1.02)
    image, written = image_of(figure), io.BytesIO()
    picture = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image)
    picture.convert("RGB").save(written, "PNG", compress_level=4)
    return written.getvalue()


def _draw_polygon(axes: Axes, diagram: Diagram) -> None:
    """To one scale both ways, with each vector's size in the legend."""
    sizes = [math.dist(arrow[:2], arrow[2:]) for arrow in diagram.arrows.values()]
    for (name, (x0, y0, x1, y1)), size, colour in zip(diagram.arrows.items(), sizes, cycle(SERIES)):
        label = f"{localised(name)}: {localised(amount(size, diagram.y_unit, 4))}"
        axes.plot((x0, x1), (y0, y1), color=colour, label=label)
        if size > max(sizes) / 25:  # a shorter one would be all head
            head = {"arrowstyle": "-|>", "color": colour, "shrinkA": 0, "shrinkB": 0}
            axes.annotate("", (x1, y1), (x0, y0), arrowprops=head, size=16)
    axes.margins(0.08)
    axes.set_aspect("equal", adjustable="datalim")


def _label(title: str, unit: str) -> str:
    return f"{localised(title)}, {unit_text(unit)}" if unit else localised(title)


def _kgf_axis(axes: Axes, unit: str) -> bool:
    """Adds one on the right where it is wanted, and says whether it did."""
    if not current_locale().kgf or not (converted := conversion(unit)):
        return False
    factor, name = converted
    there_and_back = (lambda y: np.multiply(y, factor), lambda y: np.divide(y, factor))
    axes.secondary_yaxis("right", functions=there_and_back).set_ylabel(name, size=12)
    return True
