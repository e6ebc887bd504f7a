"""Grey iron, which allows 49 MPa."""

import cadquery as cq
import numpy as np
import pytest

from kincir.analysis.analyse import analyse
from kincir.analysis.arrays import COLUMNS, ROWS, principal_range
from kincir.analysis.model.loads import Pressure
from kincir.analysis.model.study import Study
from kincir.analysis.model.supports import Fixed, Sliding
from kincir.core.materials import MATERIALS
from kincir.report.records.checks import material_record

IRON = MATERIALS["FC20"]


def test_principal_stresses_are_the_tensors_eigenvalues():
    tensors = np.random.default_rng(1).standard_normal((200, 3, 3))
    tensors = np.array([*(tensors + tensors.mT), np.eye(3), np.zeros((3, 3)), np.diag([5.0, 0, 0])])
    expected = np.linalg.eigvalsh(tensors)[:, [0, 2]].T
    assert np.array(principal_range(tensors[:, ROWS, COLUMNS])) == pytest.approx(expected, abs=1e-6)


def test_the_largest_principal_stress_is_judged_and_crushing_too(body_of, mesher):
    body = body_of(cq.Workplane().box(10, 10, 10), "<X", "<Y", "<Z", ">X", ">Y", ">Z")
    cases = {
        "pulled all ways": (Pressure(">X", -60), Pressure(">Y", -50), Pressure(">Z", -50)),
        "sheared": (Pressure(">X", -40), Pressure(">Y", 40)),  # von Mises: 69 MPa
        "crushed": (Pressure(">X", 180),),
    }
    study = Study("cube", (Sliding("<X"), Sliding("<Y"), Sliding("<Z")), cases, mesh_size=5)
    checks = [result.checks[0] for result in analyse(body, IRON, study, "draft", mesher)]
    assert [check.demand for check in checks] == pytest.approx([60, 40, 60], rel=1e-4)
    assert [check.verdict for check in checks] == ["fail", "pass", "fail"]


def test_a_sharp_corner_can_fail_a_brittle_part_and_never_pass_it(body_of, mesher):
    stepped = cq.Workplane().box(20, 20, 20).faces(">X").workplane().rect(10, 10).extrude(30)
    cases = {"light": (Pressure(">X", -20),), "heavy": (Pressure(">X", -80),)}
    study = Study("step", (Fixed("<X"),), cases)
    results = analyse(body_of(stepped, "<X", ">X"), IRON, study, "draft", mesher)
    light, heavy = (result.checks[0] for result in results)
    assert (light.verdict, heavy.verdict) == ("unresolved", "fail")
    assert "brittle" in light.doubt and "fillet" in light.doubt


def test_the_report_gives_iron_no_yield_strength():
    record = material_record(IRON)
    assert (record.yield_strength_mpa, record.allowable_mpa) == (None, 49)
