"""From a study's tables to its `Model`."""

import math
import subprocess
import sys

import cadquery as cq
import pytest

from kincir.analysis.model import loads, supports
from kincir.analysis.model.study import AddedMass
from kincir.app.design import load_design
from kincir.core.errors import InputError
from kincir.geometry.describe import describe

BAR = cq.Workplane().box(100, 20, 10, centered=False)
PUSH = {"type": "force", "faces": ">X", "force": [0, 0, "-1.5 kN"]}
PART = {"solid": BAR, "material": "ST-37"}
IRON = {
    "youngs_modulus": "100 GPa", "poisson_ratio": 0.26, "density": "7200 kg/m^3",
    "tensile_strength": "200 MPa", "brittle": True,
}  # fmt: skip


def planned(**tables):
    usual = {"part": PART, "support": [{"type": "fixed", "faces": "<X"}], "load": [PUSH]}
    design = load_design({"format": 1, "kind": "study"} | usual | tables)
    return design.machine, design.machine.size(design.inputs, {})


def study(**tables):
    return planned(**tables)[1].dimensions.study


def model(**tables):
    machine, sizing = planned(**tables)
    return machine.build(sizing.dimensions)


def test_every_support():
    tables = [
        {"type": "fixed", "edges": "<X"},
        {"type": "sliding", "faces": "<Y"},
        {"type": "displacement", "faces": ">X", "x": 0, "z": "0.01 in"},
        {"type": "cylindrical", "faces": {"diameter": 8}, "hold": "radial"},
        {"type": "cylindrical", "faces": {"id": 8}, "hold": ["axial", "tangential"]},
        {"type": "elastic", "faces": "<Z", "stiffness": "2 MPa/cm"},
    ]
    assert study(support=tables).supports == (
        supports.Fixed("support[1].edges"),
        supports.Sliding("support[2].faces"),
        supports.Displacement("support[3].faces", 0, None, pytest.approx(0.254)),
        supports.Cylindrical("support[4].faces", ("radial",)),
        supports.Cylindrical("support[5].faces", ("axial", "tangential")),
        supports.Elastic("support[6].faces", pytest.approx(0.2)),
    )


def test_every_load():
    tables = [
        PUSH | {"at": ["1 m", 0, 5]},
        {"type": "pressure", "faces": ">Z", "pressure": "-2 bar"},
        {"type": "moment", "faces": ">X", "moment": ["3 Nm", 0, 0]},
        {"type": "bearing", "faces": {"diameter": 8}, "force": ["10 N", 0, 0]},
        {"type": "hydrostatic", "faces": "<Y", "density": "1025 kg/m3", "level": "2 m"},
        {"type": "gravity"},
        {"type": "gravity", "direction": [0, -3, 4]},
        {"type": "rotation", "speed": "60 rpm", "axis": [0, 0, 2], "through": [1, 2, 3]},
    ]
    assert study(load=tables).cases == {
        "default": (
            loads.Force("load[1].faces", (0, 0, -1500), (1000, 0, 5)),
            loads.Pressure("load[2].faces", pytest.approx(-0.2)),
            loads.Moment("load[3].faces", (3000, 0, 0)),
            loads.Bearing("load[4].faces", (10, 0, 0)),
            loads.Hydrostatic("load[5].faces", pytest.approx(1.025e-9), 2000),
            loads.Gravity((0, 0, -1)),
            loads.Gravity((0, -0.6, 0.8)),
            loads.Rotation(pytest.approx(math.tau), (0, 0, 1), (1, 2, 3)),
        )
    }


def test_a_load_without_a_case_acts_in_every_case():
    tables = [PUSH | {"case": "up"}, PUSH, PUSH | {"case": "down"}, PUSH | {"case": "up"}]
    cases = {
        name: [load.on[5] for load in acting] for name, acting in study(load=tables).cases.items()
    }
    assert cases == {"up": ["1", "2", "4"], "down": ["2", "3"]}


def test_an_imposed_displacement_is_a_load():
    assert study(support=[{"type": "displacement", "faces": ">X", "x": 0.1}], load=[]).cases == {
        "default": ()
    }


def test_masses_frequency_limits_and_a_brittle_material():
    head = {"faces": ">X", "mass": "2 kg", "at": [120, 0, 0], "inertia": [0, "3 kg*m^2", 0]}
    bands = [[0, "5 Hz"], ["20 Hz", "30 Hz"]]
    found = study(mass=[head], limits={"frequency": bands, "buckling": 3})
    assert found.masses == (AddedMass("mass[1].faces", 0.002, (120, 0, 0), (0, 3000, 0)),)
    assert [(b.name, b.low, b.high) for b in found.bands] == [("band_1", 0, 5), ("band_2", 20, 30)]
    assert (found.buckling, found.buckling_limit) == (1, 3)
    iron = planned(part=PART | {"material": IRON})[1].dimensions.part.material
    assert (iron.brittle, iron.yields, iron.allowable) == (True, False, 50)


def test_the_other_tables():
    found = study(
        probe=[{"name": "root", "at": [0, "2 cm", 10]}],
        mesh={"size": "4 mm"},
        analysis={"modes": 0, "buckling": 0, "solver": "reference"},
        limits={"stress": "160 MPa", "displacement": "1 mm"},
    )
    assert (found.probes, found.mesh_size, found.solver) == ({"root": (0, 20, 10)}, 4, "reference")
    assert (found.stress_limit, found.displacement_limit) == (160, 1)
    assert "above the yield" in planned(limits={"stress": "300 MPa"})[1].warnings[0]


@pytest.mark.parametrize(
    ("given", "safe"), [("Röd Arm/2", "rod_arm_2"), ("CON", "con_part"), ("歯車", "part")]
)
def test_the_name_suits_a_file(given, safe):
    assert study(part=PART | {"name": given}).part == safe


def test_a_path_is_relative_to_the_file_and_may_have_backslashes(tmp_path):
    (tmp_path / "cad").mkdir()
    BAR.val().exportStep(str(tmp_path / "cad" / "Long Bar.STP"))
    (tmp_path / "bar.toml").write_text(
        'format = 1\nkind = "study"\n[part]\nstep = \'cad\\Long Bar.STP\'\nmaterial = "ST-37"\n'
        '[[support]]\ntype = "fixed"\nfaces = "<X"\n[[load]]\ntype = "gravity"\n',
        "utf-8",
    )
    design = load_design(tmp_path / "bar.toml")
    assert design.machine.size(design.inputs, {}).dimensions.study.part == "long_bar"


def test_the_model_names_faces_by_key_and_by_the_ids_of_kincir_faces():
    two = cq.Compound.makeCompound([BAR.val(), BAR.val().translate((100, 0, 0))])
    (part,) = model(part=PART | {"solid": two, "solids": 2}).parts
    (tip,) = describe(part).faces_called("load[1].faces")
    assert tip.centre == pytest.approx((200, 10, 5))
    id = two.Faces().index(two.faces(">X")) + 1
    assert id > 6 and str(tip).startswith(f"face {id} ")


def held(**keys):
    return {"support": [keys]}


@pytest.mark.parametrize(
    ("tables", "key", "words"),
    [
        ({"support": []}, "support", "no support"),
        ({"load": []}, "load", "no load"),
        (held(type="displacement", faces="<X", x=0) | {"load": []}, "load", "no load"),
        (held(type="displacement", faces="<X"), "support[1]", "no direction"),
        (held(type="fixed"), "support[1]", "faces or edges"),
        (held(type="fixed", faces="<X", edges="<X"), "support[1]", "not both"),
        (held(type="sliding", edges="<X"), "support[1]", "give it faces"),
        (held(type="fixed", edges={"id": 1}), "support[1].edges", "cannot be picked by"),
        (held(type="cylindrical", faces="<X", hold=[]), "support[1]", "hold is empty"),
        (held(type="cylindrical", faces="<X", hold="all"), "support[1].hold", "radial"),
        (held(type="glued", faces="<X"), "support[1].type", "fixed, sliding"),
        (held(type="fixed", faces=[]), "support[1].faces", "empty"),
        (held(type="fixed", faces=7), "support[1].faces", "{ id = 7 }"),
        (held(type="fixed", faces={"plane": "x"}), "support[1].faces", "at = 0"),
        (held(type="fixed", faces={"diametre": 8}), "support[1].faces", 'mean "diameter"'),
        (held(type="fixed", faces={"id": 0}), "support[1].faces.id", "at least 1"),
        (held(type="fixed", faces=["<X", {"id": 0}]), "support[1].faces[2].id", "at least 1"),
        (held(type="fixed", faces={"id": 9}), "support[1].faces", "nearest faces"),
        ({"load": [PUSH, PUSH | {"force": [0, 0, 0]}]}, "load[2].force", "zero"),
        ({"load": [PUSH | {"force": [0, 0, 1500]}]}, "load[1].force", "no unit"),
        ({"load": [PUSH | {"force": "1 kN"}]}, "load[1].force", "three components"),
        (
            {"load": [{"type": "pressure", "faces": ">X", "pressure": 0}]},
            "load[1].pressure",
            "zero",
        ),
        (
            {"load": [{"type": "rotation", "speed": "1 rpm", "axis": [0] * 3}]},
            "load[1].axis",
            "zero",
        ),
        ({"load": [PUSH | {"case": "Up"}, PUSH | {"case": "up"}]}, "load[2].case", "nearly"),
        ({"probe": [{"name": "a", "at": [0, 0, 0]}] * 2}, "probe[2].name", "two probes"),
        ({"analysis": {"modes": 51}}, "analysis.modes", "50"),
        ({"analysis": {"buckling": -1}}, "analysis.buckling", "0"),
        ({"analysis": {"modes": 1, "buckling": 1}, "load": []}, "load", "which buckling"),
        ({"analysis": {"modes": 1}, "support": []}, "support", "no support"),
        ({"limits": {"buckling": 0.5}}, "limits.buckling", "1"),
        ({"limits": {"frequency": 30}}, "limits.frequency", "Hz"),
        ({"limits": {"frequency": ["30 Hz", "20 Hz"]}}, "limits.frequency", "must rise"),
        ({"limits": {"frequency": []}}, "limits.frequency", "two ends"),
        ({"mass": [{"faces": ">X", "mass": "2 kg"}]}, "mass", "only in the natural"),
        ({"part": PART | {"material": IRON | {"brittle": False}}}, "part.material", "yield_str"),
        ({"part": {"material": "ST-37"}}, "part", "step is missing"),
        ({"part": PART | {"step": "a.step"}}, "part", "not both"),
        ({"part": PART | {"solid": 2}}, "part.solid", "solids = 1"),
        ({"part": PART | {"solids": 0}}, "part.solids", '"bonded"'),
        ({"part": PART | {"solids": 2}}, "part.solids", "no solid 2"),
        ({"part": PART | {"solid": BAR.faces(">X").val()}}, "part.solid", "no solid"),
        ({"part": {"material": "ST-37", "step": "absent.step"}}, "part.step", "no file"),
    ],
)
def test_refusals(tables, key, words):
    with pytest.raises(InputError) as refusal:
        model(**tables)
    assert refusal.value.key == key and words in refusal.value.problem


def test_reading_the_tables_loads_no_heavy_library():
    code = "import sys, kincir.parts.study; print({'cadquery', 'OCP', 'numpy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
