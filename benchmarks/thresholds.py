"""Switches each threshold of the analysis off in turn, and shows that its test then fails.

python benchmarks/thresholds.py [part of a name ...]

thresholds.toml is the table. Each test must pass as it stands, and fail without its threshold: by
an assertion or by one of kincir's own errors, since a crash proves nothing. The exit status is 1
if any threshold is left unproven.
"""

import ast
import importlib
import re
import sys
import tomllib
from collections.abc import Iterator
from numbers import Real
from pathlib import Path
from typing import Any

import pytest

from kincir.core.errors import InputError, NoVerdictError

ROOT = Path(__file__).resolve().parents[1]
_TABLE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
# By "module:NAME": the value that switches it off, and its test.
THRESHOLDS: dict[str, tuple[float, str]] = {
    f"{module}:{name}": tuple(row)
    for module, rows in _TABLE["verdict"].items()
    for name, row in rows.items()
}
OTHERS = [
    f"{module}:{name}"
    for kind in _TABLE["other"].values()
    for module, names in kind.items()
    for name in names
]


def constants() -> Iterator[str]:
    """Every module's own numbers, and tuples and tables of them. Enumerations are left out."""
    for file in (*ROOT.glob("analysis/**/*.py"), *ROOT.glob("meshing/**/*.py")):
        module = ".".join(file.relative_to(ROOT).with_suffix("").parts)
        for line in ast.parse(file.read_text("utf-8")).body:
            if isinstance(line, ast.Assign | ast.AnnAssign) and "range(" not in ast.unparse(line):
                for node in ast.walk(line):
                    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
                        value = getattr(importlib.import_module(f"kincir.{module}"), node.id, None)
                        if _is_numeric(value):
                            yield f"{module}:{node.id}"


def _is_numeric(value: Any) -> bool:
    parts = tuple(value.values()) if isinstance(value, dict) else value
    return all(isinstance(own, Real) for own in (parts if isinstance(parts, tuple) else [parts]))


def files_of_tests() -> dict[str, Path]:
    return {
        name: file
        for folder in ("analysis", "meshing", "validation")
        for file in (ROOT / "tests" / folder).rglob("test_*.py")
        for name in re.findall(r"^def (test_\w+)", file.read_text("utf-8"), re.MULTILINE)
    }


def switch_off(threshold: str, patch: pytest.MonkeyPatch) -> None:
    """In its own module, and in those that import it by name. No kernel reads a threshold."""
    (module, name), off = threshold.split(":"), THRESHOLDS[threshold][0]
    on = getattr(home := importlib.import_module(f"kincir.{module}"), name)
    users = [own for key, own in sys.modules.items() if key.startswith("kincir.")]
    for user in [home] if name.startswith("_") else users:
        if vars(user).get(name) is on:
            patch.setattr(user, name, dict.fromkeys(on, off) if isinstance(on, dict) else off)


class Trial:
    """A pytest plugin. It runs each test as it stands and then without each of its thresholds."""

    def __init__(self, chosen: list[str]) -> None:
        self.chosen = chosen
        self.caught: set[str] = set()
        self.broken: set[str] = set()  # the tests that fail with nothing switched off

    def pytest_generate_tests(self, metafunc: pytest.Metafunc) -> None:
        own = [name for name in self.chosen if THRESHOLDS[name][1] == metafunc.function.__name__]
        metafunc.parametrize("threshold", ["", *own], indirect=True)

    @pytest.fixture(autouse=True)
    def threshold(self, request: pytest.FixtureRequest, monkeypatch: pytest.MonkeyPatch) -> None:
        if request.param in self.caught:
            pytest.skip("an earlier case has failed")
        if request.param:
            switch_off(request.param, monkeypatch)

    def pytest_runtest_makereport(self, item: pytest.Function, call: pytest.CallInfo) -> None:
        if call.excinfo is None:
            return
        threshold = str(item.callspec.params["threshold"])
        if not threshold:
            self.broken.add(item.originalname)
        elif call.when == "call" and call.excinfo.errisinstance(
            (AssertionError, pytest.fail.Exception, InputError, NoVerdictError)
        ):
            self.caught.add(threshold)


def main() -> int:
    chosen = [name for name in THRESHOLDS if any(word in name for word in sys.argv[1:] or [""])]
    if not chosen:
        sys.exit("no threshold has such a name")
    files, trial = files_of_tests(), Trial(chosen)
    tests = sorted({f"{files[THRESHOLDS[name][1]]}::{THRESHOLDS[name][1]}" for name in chosen})
    quiet = ["-q", "--tb=no", "--no-summary", "-p", "no:cacheprovider"]
    pytest.main([*tests, "-m", "", *quiet], plugins=[trial])
    proven = {name for name in trial.caught if THRESHOLDS[name][1] not in trial.broken}
    for name in sorted(set(chosen) - proven):
        test = THRESHOLDS[name][1]
        print(f"{name}: {test}", "fails as it stands" if test in trial.broken else "misses it")
    print(f"{len(proven)} of {len(chosen)} thresholds are proven.")
    return int(len(proven) < len(chosen))


if __name__ == "__main__":
    sys.exit(main())
