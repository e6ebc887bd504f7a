import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kincir.core import units
from kincir.core.errors import InputError
from kincir.core.units import ANGLE, DENSITY, FORCE, LENGTH, POWER, RATIO, STRESS, TORQUE
from kincir.inputs import unit_names
from kincir.inputs.numerals import warning_about
from kincir.inputs.quantities import read_quantity

SPEED = units.ROTATION_SPEED
KINDS = [kind for kind in vars(units).values() if isinstance(kind, units.Kind)]


def test_the_table_of_factors_agrees_with_pint():
    registry = pint.UnitRegistry()
    for unit, factor in units.FACTORS.items():
        base = registry.Quantity(1, unit).to_base_units()
        powers = base.dimensionality
        in_mm_and_tonnes = base.magnitude * 1e3 ** (powers["[length]"] - powers["[mass]"])
        assert factor == pytest.approx(in_mm_and_tonnes, rel=1e-12), unit


@pytest.mark.parametrize(
    ("written", "kind", "expected"),
    [
        *(
            (text, TORQUE, 6052020)
            for text in (
                "6052.02 N*m", "6052,02 Nm", "6.052,02 N m", "6,052.02 N·m", "6.05202e3 N-m",
                "6\u00a0052,02\u00a0N.m", "6.05202 kNm",
            )
        ),
        ("100 kgf.cm", TORQUE, 9806.65),
        ("1 lbf*ft", TORQUE, 1355.81795),
        ("37 kgf/mm2", STRESS, 362.846),
        ("37 kg/mm2", STRESS, 362.846),
        ("160 N/mm²", STRESS, 160),
        ("1000 psi", STRESS, 6.894757),
        ("5 mPa", STRESS, 5e-9),
        ("5/8 in", LENGTH, 15.875),
        ("1 1/2 in", LENGTH, 38.1),
        ("1½ in", LENGTH, 38.1),
        (12, LENGTH, 12),
        ("0,125 m", LENGTH, 125),
        ("−1,5 kN", FORCE, -1500),
        ("20 kg", FORCE, 196.133),
        (0, FORCE, 0),
        ("2 Hz", SPEED, 4 * math.pi),
        ("30 RPM", SPEED, math.pi),
        ("5 PS", POWER, 5 * 735498.75),
        ("1,5 kW", POWER, 1.5e6),
        ("45°", ANGLE, math.pi / 4),
        ("7.85 g/cm3", DENSITY, 7.85e-9),
        ("0,2", RATIO, 0.2),
        ("27 °C", units.TEMPERATURE, 300.15),
        ("300.51 K", units.TEMPERATURE, 300.51),
        ("36 km/h", units.SPEED, 10_000),
        ("1 knot", units.SPEED, 1852e3 / 3600),
        ("12 Hz", units.FREQUENCY, 12),
        ("1 kWh", units.ENERGY, 3.6e9),
        *(
            (text, TORQUE, 6052020)
            for text in (
                "6 052,02 NM", "6\u202f052.02nm", "6'052.02 N m", " 6052.02\u200b N⋅m ",
                "6,05202E+03 Nm", "6.05202 kN.m", "6,05202 KNm", "605.202 daNm", "6052020 Nmm",
                "６０５２.０２ Nm", "6052.02 newton meter", "6.052.020 N mm",
            )
        ),
        *((text, TORQUE, 9806.65) for text in ("1 kg.m", "1kgm", "1e3 kg mm", "1 kpm", "1 Kgf-m")),
        *((text, TORQUE, 1355.81795) for text in ("1 ft-lb", "1 lb·ft", "12 in-lbs", "1 ft. lbf")),
        *(
            (text, STRESS, 160)
            for text in (
                "160 MPA", "160 Mpa", "160 mpa", "160 N / mm^2", "160 N/mm**2", "160 N·mm⁻²",
                "160 N mm-2", "160 N/(mm2)", "16 kN/cm2", "1600 bar", "160 ㎫", "160 MN/m²",
            )
        ),
        *(
            (text, LENGTH, 38.1)
            for text in (
                '1-1/2"', "1 1/2”", "1½″", "1.5''", "1,5 Zoll", "1.5 inci", "1.5 in.", "1/8'",
                "38.1 MM", "38,1", "1.500 in", "38.100 mm", ".0381 m",
            )
        ),
        ('5/8"', LENGTH, 15.875),
        ("15.875 mm", LENGTH, 15.875),
        ("–1.5 KN", FORCE, -1500),
        ("- 1 500 N", FORCE, -1500),
        ("1,500,000 N", FORCE, 1.5e6),
        ("1.500,0 N", FORCE, 1500),
        ("1.500 kN", FORCE, 1500),
        ("2 t", FORCE, 19613.3),
        ("1 kip", FORCE, 4448.2216),
        ("6e-14 N", FORCE, 0),
        ("1 kg/mm", units.SPRING_RATE, 9.80665),
        ("2 kgm2", units.INERTIA, 2000),
        *((text, POWER, 735498.75) for text in ("1 PK", "1 ps", "1 dk", "75 kg·m/s")),
        *((text, POWER, 745699.87) for text in ("1 hp", "1 HP", "550 ft*lbf/s")),
        *(
            (text, SPEED, math.pi)
            for text in ("30 U/min", "30 1/min", "30 min⁻¹", "30/min", "30 r/min", "30 put/menit",
                         "30 Rpm", "0,5 hz", "180 deg/s")
        ),
        *((text, units.FREQUENCY, 30) for text in ("1800 rpm", "30 1/s", "30 HZ", "0.03 khz")),
        *((text, units.SPEED, 10_000) for text in ("36 km/jam", "36 kph", "10 m/det", "10 m s-1")),
        ("1 kn", units.SPEED, 1852e3 / 3600),
        *((text, ANGLE, math.pi / 4) for text in ("45º", "45 derajat", "45 Grad", "45 DEG")),
        *(
            (text, units.TEMPERATURE, 293.15)
            for text in ("20℃", "20 ºC", "20 deg C", "20 oC", "20 celsius", "68 °F", "293,15 K")
        ),
        *((text, units.FLOW, 1e6) for text in ("1 l/s", "60 lpm", "3,6 m³/jam", "1 liter/detik")),
        *(
            (text, units.FLOW, 1e6)
            for text in ("1 lt/dt", "1 lt/s", "1 Lt/det", "1 Ls⁻¹", "0.001 m³s⁻¹", "3.6 m3h-1",
                         "60 l min-1", "60 lmin⁻¹", "3.6 cubic metres per hour", "1000 ml/s",
                         "3,6 meter kubik per jam", "60 litres per minute", "3600 lph")
        ),
        # The US gallon is 231 cubic inches, and the imperial one 4.54609 L.
        *((text, units.FLOW, 231 * 25.4**3) for text in ("60 gpm", "60 US GPM", "1 gallons/s")),
        ("60 igpm", units.FLOW, 4.54609e6),
        *(
            (text, LENGTH, 12)
            for text in ("Ø12", "ø 12 mm", "⌀1,2 cm", "∅12", "Φ12", "dia. 12", "12 millimetres",
                         "12 Millimeters", "1.2 centimetres", "1,2 sentimeter", "12 mili meter",
                         "12000 microns", "1.2×10⁻⁵ kilometres")
        ),
        *((text, POWER, 2e6) for text in ("2 kilowatts", "2 kilo watt", "0.002 megawatts")),
        *((text, POWER, 745699.87) for text in ("1 bhp", "1 B.H.P.", "1 h.p.", "1 horse power")),
        *(
            (text, SPEED, math.pi)
            for text in ("30 r.p.m.", "30 R.P.M", "30 revs/min", "30 revolutions per minute",
                         "3.1415927 rads⁻¹", "3.1415927 rads/sec", "0.5 put/dt", "0.5 hertz")
        ),
        *(
            (text, units.SPEED, 10_000)
            for text in ("10 ms⁻¹", "10 ms-1", "10 ms^-1", "10 m/dt", "36 kmh⁻¹", "36 k.p.h.",
                         "10 metres per second", "600 mmin-1", "10000 mms⁻¹", "10 mps")
        ),
        ("9.8 ms⁻²", units.ACCELERATION, 9800),
        ("7.85 gcm⁻³", DENSITY, 7.85e-9),
        # NIST SP 811, B.8: the conventional millimetre of mercury, and of water.
        *((text, STRESS, 133.3224e-6) for text in ("1 mmHg", "1 mm Hg", "0.1 cmHg", "1 torr")),
        ("1 inHg", STRESS, 3386.389e-6),
        *((text, STRESS, 9806.65e-6) for text in ("1 mH2O", "1000 mm H₂O", "1 metre of water")),
        *(
            (text, STRESS, 6894.757e-6)
            for text in ("1 p.s.i.", "1 psig", "1 pounds per square inch", "1 lb/sq in")
        ),
        ("160 megapascals", STRESS, 160),
        *((text, units.MASS, 0.02) for text in ("20 kgs", "20 Kilos", "20 kilogrammes")),
        *((text, FORCE, 196.133) for text in ("20 kgs", "20 kilograms-force")),
        ("2 kilonewtons", FORCE, 2000),
        ("1 foot-pounds", TORQUE, 1355.81795),
        *(
            (text, TORQUE, 250_000)
            for text in ("2.5×10² Nm", "2,5 x 10^2 Nm", "2.5*10**2 N*m", "2.5·10⁻¹ kNm",
                         "250 newton-metres", "0.25 kilonewton metres")
        ),
        *(
            (text, units.TEMPERATURE, 293.15)
            for text in ("20 celcius", "20 derajat Celcius", "20 centigrade", "68 farenheit")
        ),
    ],
)  # fmt: skip
def test_reads(written, kind, expected):
    assert read_quantity(written, kind) == pytest.approx(expected, rel=1e-6, abs=0)


@pytest.mark.parametrize(
    ("written", "kind", "says"),
    [
        ("1,500 N", FORCE, "two ways"),
        (6052, TORQUE, "no unit"),
        ("6052 N", TORQUE, "not a torque"),
        ("3 m/s", SPEED, "not a speed"),
        ("45 mm/m", ANGLE, "not an angle"),
        ("0.2 mm", RATIO, "not a number"),
        ("3 furlong", LENGTH, "unknown unit"),
        ("2*3 mm", LENGTH, "unknown unit"),
        ("10³ mm", LENGTH, "unknown unit"),
        ("1.2.3 mm", LENGTH, "cannot read"),
        ("1/0 in", LENGTH, "cannot read"),
        ("nan N", FORCE, "cannot read"),
        (math.nan, LENGTH, "finite"),
        ("1e999 N", FORCE, "finite"),
        *((text, FORCE, "two ways; write 1500, or 1.5 ") for text in ("1.500 N", "-1.500 kg")),
        ("6,052 Nm", TORQUE, "write 6052, or 6.0520 if the comma"),
        ("1.450 U/min", SPEED, "two ways"),
        ("7.850 kg/m3", DENSITY, "two ways"),
        ("2 ton", FORCE, "two ways"),
        ("3 1/s", SPEED, "two ways"),
        ("5/8", LENGTH, "inches or mm"),
        ("20 %", RATIO, "write 0.2"),
        ("5 nm", LENGTH, "not a length"),
        *((text, FORCE, "unknown unit") for text in ("5 mN", "10⁵ N", "1.5 x 103 N", "1 50 N")),
        *((text, LENGTH, "unknown unit") for text in ("5 ms", "5 Ns", "5 mil")),
        ("5 ML/day", units.FLOW, "unknown unit"),
        ("5 ms⁻²", units.SPEED, "not a speed"),
        ("Ø12 N", FORCE, "cannot read"),
        ("Ø1,500", LENGTH, "two ways"),
        ("2×10^999 N", FORCE, "finite"),
        ("5 mW", POWER, "unknown unit"),
        ("5' 6\"", LENGTH, "unknown unit"),
        ("10-12 mm", LENGTH, "unknown unit"),
        ("1 3/2 in", LENGTH, "cannot read"),
        ("1,50,0 mm", LENGTH, "cannot read"),
        ("20 kgf", units.MASS, "not a mass"),
        ("1e30 N*m", TORQUE, "absurd"),
        pytest.param(10**400, LENGTH, "absurd", id="huge length"),
        pytest.param(10**400, FORCE, "no unit", id="huge force"),
        (math.inf, RATIO, "finite"),
        (True, LENGTH, "expected a length"),
    ],
)
def test_refuses(written, kind, says):
    with pytest.raises(InputError, match=says):
        read_quantity(written, kind)


@pytest.mark.parametrize(
    ("written", "says"),
    [
        ("6.052 Nm", "read as 6.0520. If the point parts the thousands, write 6052."),
        ("1.500 mm", "read as 1.5. If the point parts the thousands, write 1500."),
        ("5 mPa", "millipascals"),
        ("11.603 psi", "write 11603"),
        *(
            (f"1.125 {unit}", "read as 1.1250. If the point parts the thousands, write 1125.")
            for unit in ("N", "lbf", "lb", "ft-lb", "in*lbf", "daN", "hPa", "mbar", "mmHg", "g",
                         "kWh", "J", "mm^2", "cm^4", "gpm", "cfm", "1/min", "s", "days")
        ),
        ("Ø1.500", "write 1500"),
        ("30 gpm", "US gallons"),
        *((text, "") for text in ("30 usgpm", "5 gallon drum", "1.125 in", "1.125×10³ N")),
        *((text, "") for text in ("15.875 mm", "101.325 kPa", "0.500 N", "5 MPa", "1.500 cases")),
    ],
)  # fmt: skip
def test_what_may_be_meant_otherwise_gets_a_warning(written, says):
    warning = warning_about("key", written)
    assert says in warning and bool(warning) == bool(says)


NAMES = st.sampled_from(sorted(unit_names._NAMES))
UNITS = st.lists(NAMES | st.sampled_from([*"/*.- 2²(", "^-1"]), max_size=5).map("".join)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.sampled_from(["1", "-2,5 ", "1e300 ", "5/8 "]), UNITS, st.sampled_from(KINDS))
def test_any_unit_gives_a_number_or_an_input_error(number, unit, kind):
    try:
        assert math.isfinite(read_quantity(number + unit, kind))
    except InputError as error:
        assert "write" in str(error)


def test_pint_knows_every_spelling():
    registry = pint.UnitRegistry()
    for spelling in unit_names._NAMES:
        assert registry.Quantity(1, unit_names.spelt(unit_names.factors_of(spelling))).units


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text("0123456789.,eE+-/*^ NmkgPaHzs°²") | st.text(), st.sampled_from(KINDS))
def test_any_text_gives_a_number_or_an_input_error(text, kind):
    try:
        assert math.isfinite(read_quantity(text, kind))
    except InputError as error:
        assert "write" in str(error)
