"""Bonded solids of different materials.

Each solid's judged stress is held to the closed form for its own material. The beams are steel
(210 GPa) and bronze (100 GPa), by the transformed section.
"""

import math

import cadquery as cq
import pytest

STEEL, BRONZE = 210e3, 100e3
STEEL_DENSITY, BRONZE_DENSITY = 7.85e-9, 8.93e-9
STEEL_LIMIT, BRONZE_LIMIT = 0.7 * 235, 0.7 * 125
CLAMP = [{"type": "fixed", "faces": "<X"}]
ROLLERS = [{"type": "sliding", "faces": face} for face in ("<X", "<Y", "<Z")]
BOOK = "Gere and Goodno, composite bars and beams"
slow = pytest.mark.slow


def block(x, y, z, at=(0, 0, 0)):
    return cq.Solid.makeBox(x, y, z, at)


def along(newtons):
    return [{"type": "force", "faces": ">X", "force": [f"{newtons} N", 0, 0]}]


@pytest.fixture
def bonded(run):
    """The first solid is steel, and the second of another material."""

    def results(solids, supports, loads, other="C93200 bronze", **tables):
        part = {"solid": cq.Compound.makeCompound(solids), "material": "ST-37", "solids": "bonded"}
        named = [{"name": "steel", "id": 1}, {"name": "other", "id": 2, "material": other}]
        return run(None, supports, loads, part=part, solid=named, **tables)

    return results


def stresses(case):
    return [solid.judged_von_mises_mpa for solid in case.solids.values()]


def test_two_metals_in_series(bonded, compare):
    """The same stress passes the steel and fails the bronze.

    At the joint the bronze contracts more and squeezes the steel, which raises its stress.
    """
    solids = [block(100, 10, 10), block(60, 10, 10, (100, 0, 0))]
    results = bonded(solids, ROLLERS, along(10_000), probes={"tip": (160, 0, 0)})
    (case,) = results.studies
    stretch = 100 * (100 / STEEL + 60 / BRONZE)
    tip = case.probes["tip"].displacement_mm[0]
    compare("Bar in series: stretch", tip, stretch, 0.005, "F Σ L / E A", "mm")
    steel, bronze = stresses(case)
    compare("Bar in series: bronze", bronze, 100, 0.05, "F / A", "MPa", under=0.01)
    squeeze = 100 * (0.34 / BRONZE - 0.3 / STEEL) / (0.66 / BRONZE + 0.7 / STEEL)
    source = "F / A, and the lateral stress for equal contraction"
    compare("Bar in series: steel at the joint", steel, 100 + squeeze, 0.06, source, "MPa")
    assert [own.stress_limit_mpa for own in case.solids.values()] == [STEEL_LIMIT, BRONZE_LIMIT]
    assert (results.verdict, case.material) == ("fail", "C93200 bronze")
    assert case.stress_status in ("converged", "singular")


def test_two_metals_side_by_side(bonded, compare):
    """At equal strain the less stressed solid is the one that fails."""
    pulled = [*ROLLERS, {"type": "displacement", "faces": ">X", "x": "0.07 mm"}]
    weak = {"youngs_modulus": "70 GPa", "poisson_ratio": 0.3, "density": "2700 kg/m^3"}
    solids = [block(100, 10, 4), block(100, 10, 6, (0, 0, 4))]
    results = bonded(solids, pulled, [], other=weak | {"yield_strength": "60 MPa"})
    (case,) = results.studies
    for metal, modulus, stress in zip(
        ("steel", "alloy"), (STEEL, 70e3), stresses(case), strict=True
    ):
        compare(f"Bar in parallel: {metal}", stress, modulus * 7e-4, 0.002, "E ε", "MPa")
    assert (results.verdict, case.stress_limit_mpa) == ("fail", pytest.approx(42))
    assert case.min_von_mises_mpa == pytest.approx(49, rel=1e-3)  # nothing is averaged across


WIDTH, LOWER, UPPER, LENGTH = 10, 4, 6, 200
BEAM = [block(LENGTH, WIDTH, LOWER), block(LENGTH, WIDTH, UPPER, (0, 0, LOWER))]
LAYERS = (STEEL, LOWER, LOWER / 2), (BRONZE, UPPER, LOWER + UPPER / 2)
NEUTRAL = sum(e * h * z for e, h, z in LAYERS) / sum(e * h for e, h, _ in LAYERS)
RIGIDITY = sum(e * WIDTH * (h**3 / 12 + h * (z - NEUTRAL) ** 2) for e, h, z in LAYERS)
FIBRES = STEEL * NEUTRAL / RIGIDITY, BRONZE * (LOWER + UPPER - NEUTRAL) / RIGIDITY  # σ / M


def test_a_bimetal_cantilever(bonded, compare):
    loads = [{"type": "force", "faces": ">X", "force": [0, 0, "-60 N"]}]
    results = bonded(BEAM, CLAMP, loads, probes={"tip": (LENGTH, 5, 2), "top": (100, 5, 10)})
    (case,) = results.studies
    sag = -case.probes["tip"].displacement_mm[2]
    compare("Bimetal cantilever: sag", sag, 60 * LENGTH**3 / (3 * RIGIDITY), 0.01, BOOK, "mm")
    middle = case.probes["top"].von_mises_mpa
    compare("Bimetal cantilever: bronze at mid-span", middle, 6000 * FIBRES[1], 0.01, BOOK, "MPa")
    for metal, fibre, stress in zip(("steel", "bronze"), FIBRES, stresses(case), strict=True):
        name = f"Bimetal cantilever: {metal} at the root"
        compare(name, stress, 12_000 * fibre, 0.1, BOOK, "MPa", under=0.02)
    assert results.verdict == "pass"


def test_a_bimetal_beam_in_pure_bending(bonded, compare):
    bend = [{"type": "moment", "faces": ">X", "moment": [0, "12 N*m", 0]}]
    (case,) = bonded(BEAM, CLAMP, bend).studies
    for metal, fibre, stress in zip(("steel", "bronze"), FIBRES, stresses(case), strict=True):
        compare(f"Bimetal beam under a moment: {metal}", stress, 12_000 * fibre, 0.03, BOOK, "MPa")


def test_weight_modes_and_buckling_of_a_bimetal_beam(bonded, compare):
    loads = [{"type": "gravity", "case": "weight"}, along(-1000)[0] | {"case": "thrust"}]
    results = bonded(BEAM, CLAMP, loads, analysis={"modes": 1, "buckling": 1}, mesh={"size": 4})
    weight, thrust = results.studies
    mass = WIDTH * (LOWER * STEEL_DENSITY + UPPER * BRONZE_DENSITY)  # of each mm
    compare("Bimetal beam: mass", results.mass_kg, 1000 * mass * LENGTH, 1e-6, "Σ ρ V", "kg")
    carried = weight.reaction_force_n[2]
    compare("Bimetal beam: weight", carried, 9810 * mass * LENGTH, 0.001, "Σ ρ V g", "N")
    hertz = 1.8751**2 / (2 * math.pi * LENGTH**2) * math.sqrt(RIGIDITY / mass)
    compare("Bimetal beam: first frequency", weight.frequencies_hz[0], hertz, 0.01, BOOK, "Hz")
    euler = math.pi**2 * RIGIDITY / (2 * LENGTH) ** 2 / 1000
    compare("Bimetal beam: buckling factor", thrust.buckling_factors[0], euler, 0.015, "Euler")


@slow
@pytest.mark.parametrize("quality", ["draft", "standard"])
def test_a_thin_weak_layer_is_not_lost_between_strong_solids(bonded, compare, quality):
    """Its neighbours stop it contracting, so its von Mises stress is well under F / A."""
    solids = [block(30, 12, 12), block(0.5, 12, 12, (30, 0, 0)), block(30, 12, 12, (30.5, 0, 0))]
    results = bonded(solids, ROLLERS, along(1.1 * BRONZE_LIMIT * 144), quality=quality)
    layer = stresses(results.studies[0])[1]
    compare("Layer of 0.5 mm", layer, 1.1 * BRONZE_LIMIT, 0.1, "F / A", "MPa", under=0.01)
    assert results.verdict == "fail"


@slow
def test_a_weak_plate_is_judged_on_the_foot_of_a_strong_stub(bonded, compare):
    solids = [block(20, 4, 4, (10, 8, 8)), block(10, 20, 20)]
    results = bonded(solids, CLAMP, along(1.1 * BRONZE_LIMIT * 16))
    plate = stresses(results.studies[0])[1]
    compare("Plate under a stub", plate, 1.1 * BRONZE_LIMIT, 0.15, "F / A", "MPa", under=0.01)
    assert results.verdict == "fail"


@slow
def test_a_notch_through_both_metals_is_judged_on_its_transformed_section(bonded, compare):
    outline = [(0, 0), (60, 0), (60, 12), (36, 12), (30, 4), (24, 12), (0, 12)]
    layer = cq.Workplane().polyline(outline).close().extrude(5).val()
    bend = [{"type": "moment", "faces": ">X", "moment": [0, 0, "2 N*m"]}]
    (case,) = bonded([layer, layer.translate((0, 0, 5))], CLAMP, bend).studies
    for metal, modulus, stress in zip(
        ("steel", "bronze"), (STEEL, BRONZE), stresses(case), strict=True
    ):
        nominal = 2000 / (5 * 4**2 / 6) * modulus / (STEEL + BRONZE)
        compare(f"V notch in two layers: {metal}", stress, nominal, 0.25, BOOK, "MPa", under=0.02)


@slow
def test_an_interface_through_a_hole_does_not_hide_its_peak(bonded, compare):
    """Howland's factor for a hole of a fifth of the width is 3.14 on the gross stress."""
    plate = block(100, 40, 4).cut(cq.Solid.makeCylinder(4, 4, (50, 20, 0)))
    halves = [plate.intersect(block(50, 40, 4, (x, 0, 0))) for x in (0, 50)]
    alike = {"youngs_modulus": "180 GPa", "poisson_ratio": 0.26, "density": "7800 kg/m^3"}
    other = alike | {"yield_strength": "235 MPa"}  # just unlike enough for a singular interface
    (case,) = bonded(halves, ROLLERS, along(20 * 160), other=other).studies
    for side, stress in zip(("stiffer", "softer"), stresses(case), strict=True):
        compare(
            f"Hole between two halves: {side}", stress, 62.8, 0.15, "Howland", "MPa", under=0.03
        )


@slow
def test_a_neck_is_found_though_the_walls_beside_it_are_other_solids(bonded, compare):
    """Ring grooves cut through the steel skins of a disc, and leave its bronze core of 3 mm."""
    top = [(14, 6), (17, 6), (20, 1.5), (23, 6), (30, 6)]
    outline = cq.Workplane("XZ").polyline([*top, *((r, -z) for r, z in reversed(top))]).close()
    disc, core = (
        outline.revolve(360, (0, 0, 0), (0, 1, 0)).val(),
        block(80, 80, 3, (-40, -40, -1.5)),
    )
    first, *skins = disc.cut(core).Solids()
    torque = 100 / math.sqrt(3) * 2 * math.pi * 20**2 * 3
    twist = {"type": "moment", "faces": {"diameter": 60}, "moment": [0, 0, f"{torque} N*mm"]}
    held = [{"type": "fixed", "faces": {"diameter": 28}}]
    (case,) = bonded([first, disc.intersect(core), *skins], held, [twist], mesh={"size": 3}).studies
    neck = case.solids["other"].judged_von_mises_mpa
    compare("Ring groove down to a core", neck, 100, 0.1, "√3 T / 2 π r² t", "MPa", under=0.02)


@slow
@pytest.mark.parametrize("beyond", [0, 0.2])
def test_an_interface_beside_a_fillet_does_not_hide_its_stress(bonded, beyond):
    """Peterson gives about 2.3 F / A in the fillet, and most of that still stands at its end."""
    outline = cq.Workplane().moveTo(0, 0).lineTo(0, 20).lineTo(20, 20).lineTo(20, 12)
    half = outline.radiusArc((22, 10), -2).lineTo(50, 10).lineTo(50, 0).close().extrude(4).val()
    shoulder = block(22 + beyond, 30, 4)
    shank = {"youngs_modulus": "190 GPa", "poisson_ratio": 0.3, "density": "7800 kg/m^3"}
    shank |= {"yield_strength": "150 MPa"}  # which allows 1.46 F / A
    solids = [half.intersect(shoulder), half.cut(shoulder)]
    (case,) = bonded(solids, ROLLERS, along(72 * 40), other=shank, mesh={"size": 1.5}).studies
    assert case.solids["other"].judged_von_mises_mpa > 0.7 * 150


@slow
def test_a_brittle_solid_does_not_pass_where_its_interface_ends_on_a_waist(bonded):
    arc = cq.Workplane().moveTo(0, 0).lineTo(0, 5.5).threePointArc((15, 5), (30, 5.5))
    bar = arc.lineTo(30, 0).close().revolve(360, (0, 0, 0), (1, 0, 0)).val()
    halves = [bar.intersect(block(15, 20, 20, (x, -10, -10))) for x in (0, 15)]
    results = bonded(halves, CLAMP, along(30 * math.pi * 25), other="FC20", quality="draft")
    assert results.verdict == "unresolved" and "may crack" in results.checks[0].doubt
