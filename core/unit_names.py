"""Units as people spell them, and as pint does.

pint would read `Nm` as a yarn count and `PS` as petasiemens, so it is given only these names.
"""

import re

Factors = list[tuple[str, int]]  # pint's names, each with its power

_PINTS_OWN = (
    "um mm cm dm m km in ft N daN kN MN kgf tf lbf kip Pa mPa hPa kPa MPa GPa mbar bar atm psi ksi "
    "g kg t lb s min h day year rad deg rpm W kW MW hp J kJ MJ Wh kWh MWh knot mph V A L"
)
# English, Indonesian and German. Capitals matter only in the names of _CASED.
_SPELLINGS = {
    "um": "μm micron", "mm": "millimetre millimeter milimeter", "cm": "centimetre centimeter",
    "m": "metre metres meter meters", "in": 'inch inches inci zoll " \'\'', "ft": "foot feet '",
    "N": "newton newtons", "kgf": "kp", "tf": "tonf", "lb": "lbs", "kip": "kips",
    "t": "tonne tonnes tonnen", "g": "gram", "kg": "kilogram",
    "s": "sec second seconds det detik dtk sek", "min": "minute minutes menit mnt",
    "h": "hr hrs hour hours jam std stunden", "day": "days hari tag tage",
    "year": "yr years tahun jahr jahre", "deg": "° degree degrees derajat grad",
    "turn": "rev r u put putaran", "turn/s": "Hz rps", "kiloturn/s": "kHz", "rpm": "upm",
    "W": "watt watts", "kW": "kilowatt", "metric_horsepower": "PS PK dk CV",
    "V": "volt volts", "A": "amp amps ampere", "A*h": "Ah", "L": "litre litres liter liters ltr",
    "knot": "knots kt kts knoten", "km/h": "kph kmh kmph", "ft/s": "fps",
    "L/s": "lps", "L/min": "lpm", "ft^3/s": "cfs", "lb/ft^3": "pcf", "lbf/ft^2": "psf",
    "N*mm": "Nmm", "N*cm": "Ncm", "N*m": "Nm", "daN*m": "daNm", "kN*m": "kNm", "kN*cm": "kNcm",
    "kgf*mm": "kgfmm", "kgf*cm": "kgfcm kpcm", "kgf*m": "kgfm kpm mkp",
    "kg*mm": "kgmm", "kg*cm": "kgcm", "kg*m": "kgm",
    "lbf*ft": "lbft ftlb ftlbs ftlbf lbfft", "lbf*in": "inlb inlbs inlbf lbin lbfin",
}  # fmt: skip
_NAMES = {name: name for name in _PINTS_OWN.split()} | {
    spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()
}
# mW is not MW. But "mpa" is MPa with no shift key, and only "mPa" itself is the millipascal.
_CASED = ("mPa", "MN", "MW", "MJ", "MWh")
_ANY_CASE = {spelling.lower(): name for spelling, name in _NAMES.items() if spelling not in _CASED}
_FACTOR = re.compile(r"""(?P<name>[^\W\d]+|[°"']|'')(?:\^?(?P<power>-?[1-4]))?""")
_WEIGHTS = {"kg": "kgf", "t": "tf", "lb": "lbf"}


def factors_of(unit: str) -> Factors | None:
    """None where a name is unknown. Everything after a slash divides."""
    factors: Factors = []
    for word, sign in _words(unit):
        match = _FACTOR.fullmatch(word)
        name = match and (_NAMES.get(match["name"]) or _ANY_CASE.get(match["name"].lower()))
        if not (match and name):
            return None
        # In kgm2 the power is the metre's alone.
        *first, (last, power) = ((n, int(p or 1) * s) for n, p, s in _pieces(name))
        inner = (*first, (last, power * int(match["power"] or 1)))
        factors += [(name, power * sign) for name, power in inner]
    return factors


def as_weights(factors: Factors) -> Factors:
    """As kg stands for kgf in a force, a torque or a stress."""
    return [(_WEIGHTS.get(name, name), power) for name, power in factors]


def spelt(factors: Factors) -> str:
    """Like N*m and kg/m^3."""

    def each(sign: int) -> list[str]:
        return [f"{n}^{abs(p)}".removesuffix("^1") for n, p in factors if p * sign > 0]

    return "/".join(["*".join(each(1)) or "1", *each(-1)])


def _words(unit: str) -> list[tuple[str, int]]:
    """Each with the sign of its power. An empty word is a mark with nothing beside it."""
    over, *under = (side.strip() for side in re.split(r"/| per ", unit.replace("**", "^")))
    sides = [(side[1:-1] if re.fullmatch(r"\(.*\)", side) else side, -1) for side in under]
    if not (under and over in ("", "1")):
        sides.insert(0, (over, 1))
    return [
        (word, sign)
        for side, sign in sides
        for word in re.split(r" ?(?:[*·⋅∙•×.]|-(?!\d)) ?| ", side.removesuffix("."))
    ]


def _pieces(name: str) -> list[tuple[str, str, int]]:
    """Of one of this module's own units: each name, its power and that power's sign."""
    return [
        (n, power, sign) for word, sign in _words(name) for n, _, power in [word.partition("^")]
    ]
