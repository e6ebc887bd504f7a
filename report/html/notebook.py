"""One study's fields in a notebook, in the same 3D view as the report's."""

from dataclasses import dataclass
from html import escape
from pathlib import Path

from ..fields import field_named, fields_of, outer_facets
from ..files.vtu import read_vtu
from ..palette import BANDS
from ..pictures.surfaces import StudySurface
from ..results import StudyRecord
from .model import packed
from .templating import templates

_HEAD = (
    '<!doctype html><meta charset="utf-8"><body style="font: 14px sans-serif; background: #fff">'
)


@dataclass(frozen=True, repr=False)
class Plot:
    """Shows itself in Jupyter. Elsewhere, `save` it or `show` it."""

    study: StudyRecord
    folder: Path
    field: str
    page: str

    def save(self, path: str | Path) -> None:
        """Write the view as one HTML file."""
        Path(path).write_text(self.page, "utf-8")

    def show(self) -> None:
        """Open the window of `kincir view`."""
        from ..viewer.opening import open_viewer

        open_viewer(self.folder, self.study.part, self.study.case, self.field)

    def __repr__(self) -> str:
        return f"<Plot of {self.study.part}, {self.study.case}: {self.field}>"

    def _repr_html_(self) -> str:
        frame = 'sandbox="allow-scripts" style="width: 100%; height: 660px; border: 0"'
        return f'<iframe {frame} srcdoc="{escape(self.page)}"></iframe>'

    def _repr_png_(self) -> bytes | None:
        """For a front end that runs no script."""
        names = (name for name in self.study.pictures if name.endswith(f"-{self.field}.png"))
        files = (self.folder / name for name in names)
        return next((file.read_bytes() for file in files if file.is_file()), None)


def plot(study: StudyRecord, folder: Path, field: str | None) -> Plot:
    points, tets, arrays = read_vtu(folder, study)
    name = field_named(fields_of(study, points, arrays), field).name
    scenes = packed((), [(study, StudySurface(points, outer_facets(tets), arrays))])
    view = templates().get_template("model.html")
    page = view.render(scenes=scenes, studies=[study], bands=BANDS, first_field=name)
    return Plot(study, folder, name, _HEAD + page)
