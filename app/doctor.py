"""Whether this computer can build, mesh and render: each is really tried, in a child process."""

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import TYPE_CHECKING

from ..core.errors import KincirError, SetupError
from ..report.wording import one_line
from ..system.child import Child

if TYPE_CHECKING:
    from ..geometry.body import Body

_SECONDS = 180
_APT = "On Debian or Ubuntu: sudo apt-get install"
_SOLIDS = f"{_APT} libgl1 libx11-6 libexpat1"
_PICTURES = f"{_APT} libegl1 libegl-mesa0 libgl1-mesa-dri (or, in place of those, libosmesa6)"


@contextmanager
def loading_libraries() -> Iterator[None]:
    """Names the cure when an import fails for want of a system library."""
    try:
        yield
    except ImportError as error:
        if "shared object" not in str(error):
            raise
        raise SetupError(f"a system library is missing: {error}. {_SOLIDS}") from error


def sample_body() -> "Body":
    """A short bar. This runs in a child."""
    with loading_libraries():
        import cadquery as cq

        from ..core.materials import ST_37
        from ..geometry.describe import describe
        from ..geometry.part import Part

    return describe(Part("sample", cq.Solid.makeCylinder(5, 10), ST_37))


def examine() -> list[tuple[bool, str]]:
    """For each of the three, whether it works, and a line that says so."""
    bodies: list[Body] = []

    def build() -> str:
        bodies.append(worker.call("app.doctor:sample_body", seconds=_SECONDS))
        return f"CadQuery built a bar of {len(bodies[0].faces)} faces"

    def mesh() -> str:
        from ..meshing.mesher import make_mesh
        from ..meshing.size_field import SizeField

        if not bodies:
            raise SetupError("not tried, since there is no solid to mesh")
        with Child("the mesher") as mesher:
            return f"gmsh made {len(make_mesh(bodies[0], SizeField(5), mesher).tets)} tetrahedra"

    def render() -> str:
        window = renderer.call("report.pictures.canvas:warm_up", seconds=_SECONDS)
        return f"PyVista drew a ball in a {window}"

    cure = _PICTURES if sys.platform == "linux" else "Update the graphics driver"
    with (
        ThreadPoolExecutor(1) as pool,
        Child("CadQuery") as worker,
        Child("the renderer") as renderer,
    ):
        pictures = pool.submit(_tried, "pictures", render, f"Runs work without pictures. {cure}")
        return [_tried("solids", build), _tried("meshing", mesh), pictures.result()]


def _tried(subject: str, trial: Callable[[], str], cure: str = "") -> tuple[bool, str]:
    try:
        return True, f"ok      {subject}: {trial()}"
    except KincirError as error:
        return False, f"FAILED  {subject}: {one_line(error)}. {cure}".strip()
