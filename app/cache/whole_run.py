"""A finished run with all its files, which comes back without loading a CAD library."""

from collections.abc import Callable, Mapping

from ...core.messages import msg
from ...report.results import Results
from ..design import Design
from ..folder import RESULTS, RunFolder
from .store import Cache


def remembered_run(
    cache: Cache,
    design: Design,
    options: Mapping[str, object],
    folder: RunFolder,
    work: Callable[[], Results],
) -> Results:
    """Publish the run that was kept, or else do `work`, which publishes, and keep that."""

    def current_key() -> str | None:
        return cache.key("run", design.record, design.inputs, options)

    key = current_key()
    if kept := cache.get(key, lambda kept: {name: folder.stage / name for name in kept[1]}):
        results, names = kept
        # Where one of the user's files is in the way, the run's files need other names.
        if [folder.name(name) for name in names] == list(names):
            cache.say(msg("Nothing has changed, so the whole run comes from the cache"))
            folder.publish(results, names)
            return results
        folder.forget_names()
    results = work()
    # What lacks a verdict or a file may do better next time, with more memory or a new library.
    whole = not folder.warnings and all(check.verdict != "unresolved" for check in results.checks)
    if whole and key == current_key():
        names = [name for name in folder.delivered if name != RESULTS]
        cache.put(key, (results, names), {name: folder.stage / name for name in names})
    return results
