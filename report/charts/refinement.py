"""A study's stress on each of its meshes."""

from matplotlib.ticker import EngFormatter

from ...core.messages import msg
from ..language.locale import localised
from ..palette import BLUE, VERMILION
from ..pictures.plate import Plate
from ..results import StudyRecord
from ..wording import amount
from .axes import legend_beside, style_axes


def refinement_chart(study: StudyRecord) -> Plate:
    limit = amount(study.stress_limit_mpa, "MPa", 4)
    title = msg("{part}, {case}: stress on each mesh", part=study.part, case=study.case)
    status = msg(study.stress_status)
    caption = msg("The stress is {status}; allowable {limit}.", status=status, limit=limit)
    plate = Plate(title, caption, height=400)
    axes = plate.figure.add_axes((0.08, 0.16, 0.72, 0.62))
    nodes = [mesh.nodes for mesh in study.history]
    peaks = [mesh.max_von_mises_mpa for mesh in study.history]
    judged = [mesh.judged_von_mises_mpa for mesh in study.history]
    hollow = {"mfc": "none", "ms": 10}
    axes.plot(nodes, peaks, "s--", color=VERMILION, label=localised("nodal peak"), **hollow)
    axes.plot(nodes, judged, "o-", color=BLUE, label=localised("judged"))
    top = max(*peaks, *judged) or 1
    if study.stress_limit_mpa < 2 * top:
        axes.axhline(study.stress_limit_mpa, color="black", ls=":", label=localised("allowable"))
        top = max(top, study.stress_limit_mpa)
    axes.set_ylim(0, 1.12 * top)
    style_axes(axes, localised("nodes"), localised("von Mises stress, MPa"))
    axes.xaxis.set_major_formatter(EngFormatter())
    legend_beside(axes)
    return plate
