"""Meshes and pictures, each kept under all that its child process would be sent."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ...system.child import Child
from .store import Cache

_MESH = "meshing.attempt:attempt"


class Mesher(Child):
    """Keeps a solid's first mesh, which serves any load. Finer ones follow the stress."""

    def __init__(self, cache: Cache) -> None:
        super().__init__("the mesher")
        self._cache = cache

    def call(self, target: str, *arguments: Any, seconds: float) -> Any:
        if target != _MESH or len(arguments[1].points):
            return super().call(target, *arguments, seconds=seconds)
        *asked, most_nodes = arguments
        key = self._cache.key(target, asked)
        mesh = self._cache.get(key)
        if mesh is None or len(mesh.points) > most_nodes:
            mesh = super().call(target, *arguments, seconds=seconds)
            self._cache.put(key, mesh)
        return mesh


def drawn(
    cache: Cache,
    renderer: Child,
    target: str,
    paths: Mapping[str, Path],
    scene: tuple[Any, ...],
    seconds: float,
) -> dict[str, str]:
    """Puts a picture at each view's path, and says why each view failed that did."""
    key = cache.key(target, list(paths), scene)
    if cache.get(key, lambda _: paths):
        return {}
    failed = renderer.call(target, paths, *scene, seconds=seconds)
    if not failed:
        cache.put(key, True, paths)
    return failed
