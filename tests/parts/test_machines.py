"""The machines are built the same way, and each keeps the same promises."""

import ast
import re
import subprocess
import sys
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path

import pytest

from kincir.app.design import load_design
from kincir.core.units import in_unit
from kincir.inputs.entries import entries
from kincir.parts.registry import FOLDERS, examples_of

ROOT = Path(__file__).parents[2]
KINDS = [kind for kind in FOLDERS if kind != "study"]
EXAMPLES = [file.stem for kind in KINDS for file in sorted(examples_of(kind).glob("*.toml"))]
# Each file, and the name that it must define.
LAYOUT = {
    "inputs": "Inputs", "duty": "read_duty", "mechanics": None, "dimensions": None,
    "search": "search", "stated": "state_dimensions", "remarks": "write_remarks",
    "masses": "items", "sizing": "size", "solids": None, "studies": "studies",
    "assembly": "build",
}  # fmt: skip
# An envelope of the catalogue's mass, a bent wire and a loft are further from their closed form.
MASS_TOLERANCE, ROUGH_TOLERANCE, ROUGH = 0.02, 0.05, ("bearing", "blade")
# Keys that are wishes: the value of that id is what the machine comes to.
WISHES = {"wind-turbine-on-tower": {"generator.power", "generator.speed"}}

each_machine = pytest.mark.parametrize("kind", KINDS)
each_example = pytest.mark.parametrize("example", EXAMPLES)


@cache
def modules(folder):
    files = sorted((ROOT / folder).rglob("*.py"))
    return {file: ast.parse(file.read_text("utf-8")) for file in files}


def own_modules(kind):
    return {file.stem: tree for file, tree in modules(f"parts/{FOLDERS[kind]}").items()}


def formulas(tree):
    functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
    return [
        f for f in functions if any(ast.unparse(d).startswith("formula(") for d in f.decorator_list)
    ]


@cache
def sized(example):
    design = load_design(example)
    return design, design.machine.size(design.inputs, {})


@each_machine
def test_it_has_the_common_files(kind):
    found = own_modules(kind)
    assert set(LAYOUT) - set(found) == set()
    assert any(name.startswith("check_") for name in found)
    for name, wanted in LAYOUT.items():
        assert wanted in {None, *(getattr(node, "name", None) for node in found[name].body)}, name
    *_, last = body = found["__init__"].body
    assert all(isinstance(node, ast.Expr | ast.ImportFrom) for node in body[:-1])
    assert re.fullmatch(
        r"MACHINE = Machine\(.*, Inputs, size, builder\(__name__\)\)", ast.unparse(last)
    )


@each_machine
def test_formulas_and_cad_keep_to_their_files(kind):
    found = own_modules(kind)
    assert {name for name, tree in found.items() if formulas(tree)} <= {"mechanics"}
    with_cad = {name for name, tree in found.items() if "import cadquery" in ast.unparse(tree)}
    allowed = {"assembly", "studies", "embedded"}
    assert {name for name in with_cad - allowed if not name.endswith("solids")} == set()


@each_machine
def test_it_reaches_another_machine_only_through_what_that_offers(kind):
    others = {FOLDERS[other] for other in KINDS}
    reached = {
        node.module if "." in node.module else f"{node.module}.{alias.name}"
        for tree in own_modules(kind).values()
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom) and node.level == 2 and node.module
        if node.module.split(".")[0] in others
        for alias in node.names
    }
    offered = {"embedded", "inputs", "dimensions", "head"}
    assert {module for module in reached if module.partition(".")[2] not in offered} == set()


def test_no_formula_stands_twice():
    """Alike but for their arguments' names. A mere product or quotient may mean many things."""
    homes = defaultdict(list)
    for file, tree in (modules("core") | modules("parts")).items():
        for function in formulas(tree):
            text = "; ".join(ast.unparse(s) for s in function.body if not isinstance(s, ast.Expr))
            own = [argument.arg for argument in function.args.args]
            used = dict.fromkeys(word for word in re.findall(r"\w+", text) if word in own)
            for number, name in enumerate(used):
                text = re.sub(rf"\b{name}\b", f"_{number}", text)
            mere = re.fullmatch(r"return (_\d+|[()]| [*/] )+", text)
            if len(re.findall(r" [-+*/]+ ", text)) > 3 and not mere:
                homes[text].append(f"{file.stem}.{function.name}")
    assert len(homes) > 50
    assert [names for names in homes.values() if len(names) > 1] == []


def test_sizing_loads_no_cad_and_no_solver():
    script = f"""
import sys, kincir
assert all(kincir.size(kind).verdict == "pass" for kind in {KINDS})
print(*{{"cadquery", "OCP", "scipy", "numba", "skfem", "gmsh", "vtkmodules"}} & set(sys.modules))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stdout.strip()) == (0, ""), done.stderr


@each_example
def test_its_sheet_is_whole(example):
    design, sizing = sized(example)
    for lines in (sizing.values, sizing.checks, sizing.diagrams):
        assert [id for id, n in Counter(line.id for line in lines).items() if n > 1] == []
    assert [c.id for c in sizing.checks if not (c.source and c.advice)] == []
    assert sizing.assumptions and sizing.not_checked and sizing.mass > 0
    stated = {value.id: value for value in sizing.values}
    for entry in entries(design.inputs):
        if entry.kind and entry.written and isinstance(entry.value, int | float):
            value = stated[entry.key]
            if entry.key in WISHES.get(example, ()):
                assert value.origin != "given", entry.key
                continue
            wanted = pytest.approx(in_unit(entry.value, value.unit))
            assert (value.origin, value.value) == ("given", wanted), entry.key


@pytest.mark.slow
@each_example
def test_its_solids_weigh_what_the_closed_forms_say(example):
    design, sizing = sized(example)
    model = design.machine.build(sizing.dimensions)
    assert sorted(part.name for part in model.parts) == sorted(sizing.masses)
    total = 0.0
    for part in model.parts:
        assert part.solid.isValid(), part.name
        mass = part.solid.Volume() * part.material.density
        total += len(part.placements) * mass
        tolerance = ROUGH_TOLERANCE if part.name.endswith(ROUGH) else MASS_TOLERANCE
        assert mass == pytest.approx(sizing.masses[part.name], rel=tolerance), part.name
    assert total == pytest.approx(sizing.mass, rel=MASS_TOLERANCE)
    assert model.studies and {study.part for study in model.studies} <= set(sizing.masses)


@pytest.mark.parametrize("kind", ["wind-turbine", "wind-pump", "tower"])
def test_its_example_passes_with_every_commented_line_switched_on(kind, tmp_path):
    text = (examples_of(kind) / f"{kind}.toml").read_text("utf-8")
    text, count = re.subn(r"^# (?=\[\w+\]|\w+ = )", "", text, flags=re.MULTILINE)
    (tmp_path / "on.toml").write_text(text, "utf-8")
    _, sizing = sized(tmp_path / "on.toml")
    assert count > 5 and [check.id for check in sizing.checks if check.verdict != "pass"] == []


@each_machine
def test_its_page_has_the_common_headings(kind):
    headings = re.findall(r"^## (.*)", (ROOT / "docs" / f"{kind}.md").read_text("utf-8"), re.M)
    assert headings[:5] == ["Use", "Keys", "Method", "Studies", "Not checked"]
