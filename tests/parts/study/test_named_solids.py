"""The `[[solid]]` tables: which solid each means, and what the run then writes."""

import json
import math

import cadquery as cq
import meshio
import pytest

import kincir
from kincir.app.design import load_design
from kincir.core.errors import InputError

PLATE, PIN = cq.Solid.makeBox(40, 20, 10), cq.Solid.makeCylinder(4, 25, (30, 10, 0))
LUG = PLATE.cut(PIN)
JOINT = cq.Assembly(name="joint").add(LUG, name="The lug").add(PIN, name="The pin")
THE_PIN = {"name": "pin", "at": [30, 10, 20], "material": "AISI 316"}
PUSH = {"type": "force", "faces": {"solid": "pin", "select": ">Z"}, "force": ["100 N", 0, 0]}


def design(solids=(THE_PIN,), load=PUSH, shape=JOINT, **part):
    part = {"solid": shape, "material": "ST-37", "solids": "bonded"} | part
    return {
        "format": 1,
        "kind": "study",
        "part": {key: value for key, value in part.items() if value is not None},
        "solid": list(solids),
        "support": [{"type": "fixed", "faces": "<X"}],
        "load": [load],
    }


def built(*given, **part):
    loaded = load_design(design(*given, **part))
    (part,) = loaded.machine.build(loaded.machine.size(loaded.inputs, {}).dimensions).parts
    return part


def volumes(part):
    return {piece.name: (piece.material.name, round(piece.volume)) for piece in part.pieces}


@pytest.mark.parametrize("pick", [{"at": [30, 10, 5]}, {"id": 2}, {"label": "The pin"}])
def test_a_solid_is_found_by_a_point_its_number_or_its_label(pick):
    part = built([{"name": "pin", "material": "AISI 316"} | pick])
    assert volumes(part) == {"solid_1": ("ST-37", 7497), "pin": ("AISI 316", 1257)}


def test_a_step_files_labels_tell_copies_of_one_part_apart(tmp_path):
    block = cq.Workplane().box(10, 10, 10)
    row = cq.Assembly(name="row").add(block, name="left")
    row.add(block, name="right", loc=cq.Location((10, 0, 0))).export(str(tmp_path / "row.step"))
    tables = [
        {"name": "pin", "label": "right", "material": "timber"},
        {"name": "a", "label": "left"},
    ]
    part = built(tables, solid=None, step=str(tmp_path / "row.step"))
    assert volumes(part) == {"a": ("ST-37", 1000), "pin": ("timber", 1000)}
    (top,) = part.faces["load[1].faces"]
    assert top.Center().toTuple() == pytest.approx((10, 0, 5))


def together(*solids):
    return {"shape": cq.Compound.makeCompound(solids)}


def picking(faces):
    return {"load": PUSH | {"faces": faces}}


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"solids": [THE_PIN | {"at": [30, 10, 26]}]}, r"solid\[1\].at.*lies in no solid"),
        ({"solids": [THE_PIN | {"at": [34, 10, 5]}]}, "lies in solids 1, 2"),
        ({"solids": [THE_PIN, {"name": "again", "id": 2}]}, r"solid\[2\].*both mean solid 2"),
        ({"solids": [THE_PIN, {"name": "pin", "id": 1}]}, 'two solids are called "pin"'),
        ({"solids": [{"name": "pin", "id": 3}]}, "there is no solid 3"),
        ({"solids": [{"name": "pin", "label": "pin"}]}, 'the labels are: "The lug", "The pin"'),
        ({"solids": [THE_PIN | {"id": 2}]}, "one of at, id and label"),
        ({"material": None}, "part.material.*solid 1, .* has no material"),
        ({"material": None, "solids": []}, "part.material.*is missing"),
        (together(PLATE, PIN), '"solid_1" and "pin" overlap by 502.* not known'),
        (together(LUG, PIN.translate((0, 0, 11))), "touches nothing"),
        (picking({"solid": "bolt", "select": ">Z"}), 'the names are: "solid_1", "pin"'),
        (picking({"solid": "solid_1", "diameter": 8}), "bonded to another solid"),
        (picking({"solid": "pin", "id": 1}), "face 1 is on another solid"),
        (picking({"solid": "pin"}), "say what to take of it"),
    ],
)
def test_what_is_refused(changes, says):
    changes = {"solids": [THE_PIN], "load": PUSH} | changes
    with pytest.raises(InputError, match=says):
        built(changes.pop("solids"), changes.pop("load"), **changes)


def test_solids_of_one_material_may_overlap():
    part = built([THE_PIN | {"material": "ST-37"}], **together(PLATE, PIN))
    assert volumes(part) == {"solid_1": ("ST-37", 8000), "pin": ("ST-37", 754)}


@pytest.mark.parametrize(
    ("faces", "area"),
    [
        ({"solid": "pin", "plane": "z", "at": 0}, 16 * math.pi),
        ({"solid": "solid_1", "select": ">Z"}, 800 - 16 * math.pi),
        ({"solid": "pin", "diameter": 8}, 8 * math.pi * 15),
        ({"diameter": 8}, 8 * math.pi * 15),
        ("<Z", 800),
    ],
)
def test_only_outer_faces_are_picked(faces, area):
    found = built([THE_PIN], PUSH | {"faces": faces}).faces["load[1].faces"]
    assert sum(face.Area() for face in found) == pytest.approx(area)


def test_every_file_of_a_run_knows_the_materials(tmp_path):
    tables = design() | {"limits": {"stress": "180 MPa"}}
    results = kincir.run(tables, out=tmp_path, quality="draft", pictures=False, inp=True)
    (study,) = json.loads((tmp_path / "results.json").read_text("utf-8"))["studies"]
    limits = {
        name: (own["material"], own["stress_limit_mpa"]) for name, own in study["solids"].items()
    }
    assert limits == {"solid_1": ("ST-37", 164.5), "pin": ("AISI 316", 180)}
    assert any("can only lower" in warning for warning in results.warnings)
    assert study["solids"]["pin"]["judged_von_mises_mpa"] >= 0.98 * 100 * 15 / (math.pi * 16)
    assert results.mass_kg == pytest.approx(7497.3 * 7850e-9 + 1256.6 * 8000e-9, rel=1e-4)
    assert "AISI 316 whose mill certificate" in results.conditions[0]
    assert "pin: AISI 316, 0.01005 kg" in (tmp_path / "bom.csv").read_text("utf-8")
    assert (tmp_path / study["inp"]).read_text("ascii").count("*MATERIAL") == 2
    mesh = meshio.read(tmp_path / study["vtu"])
    tets, (solid,) = mesh.cells_dict["tetra10"], mesh.cell_data["solid"]
    assert not set(tets[solid == 1].ravel()) & set(tets[solid == 2].ravel())
    assert mesh.points[tets[solid == 2], 2].max() == pytest.approx(25)
    assert kincir.load(tmp_path).studies[0].solids == results.studies[0].solids
