"""The reference values of Asshiddiqi (2019), less its slips in arithmetic."""

import math

import pytest
from pytest import approx

from kincir.app.design import load_design
from kincir.parts.registry import examples_of
from kincir.parts.tidal_turbine import MACHINE
from kincir.parts.tidal_turbine.performance import read_performance


@pytest.mark.parametrize(
    ("id", "expected", "within"),
    [
        ("rotor.speed", 29.375 * math.pi / 30, 1e-9),
        ("rotor.power", 18652.55, 1e-9),
        ("rotor.torque", 6063.6, 1e-5),
        ("rotor.power_coefficient", 0.297, 1e-3),
        ("gearbox.ratio", 200 / 29.375, 1e-4),
        ("generator.limit_at_rotor", 1906, 3e-4),
        ("shaft.shear_stress", 143, 2e-3),
        ("shaft.length", 3300, 1e-9),
        ("clutch.tangential_force", 38425.5, 1e-5),
        ("clutch.spring.force", 358.64, 1e-4),
        ("clutch.spring.rate", 9.9751, 1e-4),
    ],
)
def test_reference_value(published, id, expected, within):
    assert published.number[id] == approx(expected, rel=within)


def test_the_clutch_does_not_protect_the_generator(published):
    check = published.check["clutch.protection"]
    assert (check.verdict, check.demand, check.limit) == (
        "fail",
        approx(6052.02 * 0.46667 / 0.23846 * 1.15, 1e-4),
        approx(1906, 3e-4),
    )
    assert "does not protect the generator" in published.warnings[0]


def test_the_shaft_is_too_thin(published):
    failed = {check.id for check in published.checks if check.verdict == "fail"}
    assert {"shaft.torsion", "shaft.runaway.notch_stress", "shaft.blade_passing"} <= failed
    assert "too thin" in published.warnings[1] and "143 MPa" in published.warnings[1]
    assert not any(id.startswith(("blade.", "arm.", "hub.")) for id in failed)  # they were sized
    shaft = published.dimensions.shaft
    assert (shaft.end - shaft.start, len(shaft.steps)) == (approx(3300), 1)


def test_a_csv_file_beside_the_design_gives_the_same_table(tmp_path):
    (tmp_path / "results.csv").write_text(
        "diameter [m];speed [rpm];power [W]\n0,4;188;445,4\n0,8;94;914\n1,6;47;8240\n"
        "3,2;23,5;22123,4\n6,4;11,8;42864\n",
        "utf-8-sig",
    )
    (design := tmp_path / "own.toml").write_text(
        'format = 1\nkind = "tidal-turbine"\n[performance]\ncurrent = "2.5 m/s"\n'
        'file = "results.csv"\n'
    )
    inline = load_design(examples_of(MACHINE.kind) / "tidal-turbine-as-published.toml")
    assert read_performance(load_design(design).inputs) == read_performance(inline.inputs)
