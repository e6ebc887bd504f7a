"""That the analysis of load paths finds faults. tests/parts/test_machines.py applies it."""

from dataclasses import replace
from functools import cache

import cadquery as cq
import load_paths
import pytest

from kincir.app.design import load_design
from kincir.core import joints as declared
from kincir.core.joints import ALL, GROUND, Direction, Joint

PUBLISHED = "wind-turbine-as-published"  # it sizes quickly, and has collars on a plain bar

pytestmark = pytest.mark.xdist_group("load_paths")


@cache
def sized(example, *settings):
    design = load_design(example, settings=settings)
    return design.machine, design.machine.size(design.inputs)


@cache
def built(example, *settings):
    machine, sizing = sized(example, *settings)
    return sizing, machine.build(sizing.dimensions).parts


def as_declared(sizing):
    ids = [check.id for check in sizing.checks]
    return list(declared.faults(sizing.joints, list(sizing.masses), ids))


@pytest.mark.slow
def test_a_turbine_with_a_lay_shaft_and_a_shorted_generator_is_held():
    shorted = ("generator.speed=600 rpm", "generator.short_circuit_torque=30 N*m")
    sizing, parts = built("wind-turbine", *shorted)
    assert "lay_shaft_housing" in sizing.masses and "brake_drum" not in sizing.masses
    assert load_paths.faults(sizing, parts) == []


@pytest.mark.parametrize("example", [PUBLISHED, "wind-pump"])
def test_no_part_can_lose_its_joints_unnoticed(example):
    sizing = sized(example)[1]
    assert as_declared(sizing) == []
    fasteners = {name for joint in sizing.joints for name in joint.through}
    for part in {joint.part for joint in sizing.joints} - fasteners:
        others = [joint for joint in sizing.joints if joint.part != part]
        assert f"{part} is held by no joint" in as_declared(replace(sizing, joints=others))


def test_a_rotor_without_its_end_screw_is_loose():
    sizing = sized(PUBLISHED)[1]
    keyed = [joint for joint in sizing.joints if "rotor_screw" not in joint.through]
    found = as_declared(replace(sizing, joints=keyed))
    assert {"hub is loose: axial", "blade has no path to the ground"} <= set(found)


def test_a_joint_without_its_check_is_a_fault():
    sizing = sized(PUBLISHED)[1]
    checks = [check for check in sizing.checks if not check.id.startswith("housing.bolt")]
    assert as_declared(replace(sizing, checks=checks)) == [
        "the joint of bearing_housing to bedplate names housing.bolt*, which is no check"
    ]


def test_two_parts_cannot_hold_each_other():
    joints = [Joint("a", "b", "a weld", ("weld",)), Joint("b", "a", "a weld", ("weld",))]
    assert len(list(declared.faults(joints, "ab", ["weld"]))) == 2
    turning = Joint("b", GROUND, "a bearing", ("weld",), ALL & ~Direction.SPIN, Direction.SPIN)
    assert list(declared.faults([joints[0], turning], "ab", ["weld"])) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "move", "fault"),
    [
        ("tail", (0, 0, 1), "tail does not touch bedplate"),
        ("yaw_nut", (0, 0, -100), "yaw_bearing does not touch ground through yaw_stud, yaw_nut"),
    ],
)
def test_a_solid_that_is_drawn_out_of_its_place_is_a_fault(name, move, fault):
    sizing, parts = built(PUBLISHED)
    moved = [
        replace(part, placements=[cq.Location(move) * place for place in part.placements])
        if part.name == name
        else part
        for part in parts
    ]
    found = load_paths.faults(sizing, moved)
    assert fault in found


@pytest.mark.slow
def test_a_hub_with_a_stop_at_one_end_only_can_slide():
    sizing, parts = built(PUBLISHED)
    joints = [
        replace(joint, through=tuple(n for n in joint.through if n != "rotor_rear_collar"))
        for joint in sizing.joints
    ]
    assert load_paths.faults(replace(sizing, joints=joints), parts) == [
        "hub can slide off its seat"
    ]
