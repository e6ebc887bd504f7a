"""Charts for the report."""

import io
import math
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter
from PIL import Image

from ...core.diagrams import Diagram
from ..language.gravitational import conversion
from ..language.voice import current, said
from ..pictures.plate import Plate, literal
from ..results import StudyRecord
from ..wording import amount, unit_text

# Okabe and Ito's colours, which colour-blind people can tell apart, and dashes for grey print.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9")
_DASHES = ("-", "--", "-.", ":")


def diagram_png(diagram: Diagram) -> bytes:
    figure = Figure((9, 4.6 if diagram.arrows else 3.4), layout="constrained")
    axes = figure.add_subplot()
    axes.axhline(0, color="#8a939c", linewidth=0.8)
    for (name, curve), colour, dash in zip(diagram.curves.items(), cycle(_COLOURS), cycle(_DASHES)):
        axes.plot(diagram.x, curve, dash, color=colour, label=literal(said(name)))
    axes.set_xlabel(_label(diagram.x_title, diagram.x_unit), size=12)
    axes.set_ylabel(_label(diagram.y_title, diagram.y_unit), size=12)
    axes.margins(x=0.01)
    if diagram.arrows:
        _draw_polygon(axes, diagram)
    beside = _kgf_axis(axes, diagram.y_unit)
    _finish(axes, len(diagram.curves) + len(diagram.arrows) > 1, 1.18 if beside else 1.02)
    figure.set_dpi(150)
    canvas, written = FigureCanvasAgg(figure), io.BytesIO()
    canvas.draw()
    picture = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    picture.save(written, "PNG", compress_level=4)
    return written.getvalue()


def _draw_polygon(axes: Axes, diagram: Diagram) -> None:
    """To one scale both ways, with each vector's size in the legend."""
    sizes = [math.dist(arrow[:2], arrow[2:]) for arrow in diagram.arrows.values()]
    for (name, (x0, y0, x1, y1)), size, colour in zip(
        diagram.arrows.items(), sizes, cycle(_COLOURS)
    ):
        label = literal(f"{said(name)}: {said(amount(size, diagram.y_unit, 4))}")
        axes.plot((x0, x1), (y0, y1), color=colour, label=label)
        if size > max(sizes) / 25:  # a shorter one would be all head
            head = {"arrowstyle": "-|>", "color": colour, "shrinkA": 0, "shrinkB": 0}
            axes.annotate("", (x1, y1), (x0, y0), arrowprops=head, size=16)
    axes.margins(0.08)
    axes.set_aspect("equal", adjustable="datalim")


def _label(title: str, unit: str) -> str:
    return literal(f"{said(title)}, {unit_text(unit)}" if unit else said(title))


def _kgf_axis(axes: Axes, unit: str) -> bool:
    """Adds one on the right where it is wanted, and says whether it did."""
    if not current().kgf or not (converted := conversion(unit)):
        return False
    factor, name = converted
    there_and_back = (lambda y: np.multiply(y, factor), lambda y: np.divide(y, factor))
    axes.secondary_yaxis("right", functions=there_and_back).set_ylabel(name, size=12)
    return True


def _finish(axes: Axes, legend: bool = True, at: float = 1.02) -> None:
    axes.tick_params(labelsize=11)
    axes.grid(color="#e3e6e9")
    axes.spines[["top", "right"]].set_visible(False)
    if legend:
        axes.legend(loc="center left", bbox_to_anchor=(at, 0.5), frameon=False, fontsize=12)


def refinement_chart(study: StudyRecord) -> Plate:
    limit = amount(study.stress_limit_mpa, "MPa", 4)
    title = f"{study.part}, {study.case}: stress on each mesh"
    plate = Plate(title, f"The stress is {study.stress_status}; allowable {limit}.", height=400)
    axes = plate.figure.add_axes((0.08, 0.16, 0.72, 0.62))
    nodes = [mesh.nodes for mesh in study.history]
    peaks = [mesh.max_von_mises_mpa for mesh in study.history]
    judged = [mesh.judged_von_mises_mpa for mesh in study.history]
    axes.plot(nodes, peaks, "s--", color="#d55e00", mfc="none", ms=10, label=said("nodal peak"))
    axes.plot(nodes, judged, "o-", color="#0072b2", label=said("judged"))
    top = max(*peaks, *judged) or 1
    if study.stress_limit_mpa < 2 * top:
        axes.axhline(study.stress_limit_mpa, color="black", linestyle=":", label=said("allowable"))
        top = max(top, study.stress_limit_mpa)
    axes.set_ylim(0, 1.12 * top)
    axes.set_xlabel(said("nodes"), size=12)
    axes.set_ylabel(said("von Mises stress, MPa"), size=12)
    axes.xaxis.set_major_formatter(EngFormatter())
    _finish(axes)
    return plate
