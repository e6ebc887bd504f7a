"""Units as people spell them, and as pint does.

pint would read `Nm` as a yarn count and `PS` as petasiemens, so it is given only these names.
"""

import re

Factors = list[tuple[str, int]]  # pint's names, each with its power

_PINTS_OWN = (
    "um mm cm dm m km in ft N daN kN MN kgf tf lbf kip Pa mPa hPa kPa MPa GPa mbar bar atm psi ksi "
    "g kg t lb oz ozf s min h day year rad deg rpm W kW MW hp J kJ MJ Wh kWh MWh knot mph V A L mL "
    "torr thou yard mile"
)
# English, Indonesian and German. Capitals matter only in the names of _CASED.
_SPELLINGS = {
    "um": "μm micron", "m": "metre meter mtr", "in": 'inch inches inci inchi zoll " \'\'',
    "ft": "foot feet kaki '", "yard": "yd", "N": "newton", "kgf": "kp kilopond", "tf": "tonf",
    "t": "tonne tonnen", "g": "gram gramme gramm gr", "kg": "kgs kilo", "lb": "lbs pound",
    "oz": "ounce", "Pa": "pascal", "psi": "psig", "bar": "barg", "mbar": "millibar milibar",
    "atm": "atmosphere",
    "mmHg/mm": "Hg mercury", "kgf/L": "water WC WS Aq",  # after a length, as in mmHg
    "s": "sec second det detik dt dtk sek sekon sekunde sekunden",
    "min": "minute minuten menit mnt", "h": "hr hrs hour jam std stunde stunden",
    "day": "hari tag tage", "year": "yr yrs tahun thn jahr jahre",
    "deg": "° degree derajat grad", "rad": "radian",
    "turn": "rev revolution r u put putaran", "turn/s": "Hz hertz rps",
    "kiloturn/s": "kHz kilohertz", "rpm": "upm", "W": "watt", "J": "joule",
    "hp": "bhp shp horsepower", "metric_horsepower": "PS PK dk tk CV",
    "V": "volt", "A": "amp ampere amper", "A*h": "Ah",
    "L": "litre liter ltr lt", "mL": "ml", "cm^3": "cc",
    "gallon": "gal gallon usgal", "gallon/min": "gpm usgpm", "gallon/h": "gph usgph",
    "imperial_gallon/min": "igpm ukgpm", "imperial_gallon/h": "igph ukgph",
    "knot": "kt kts knoten", "km/h": "kph kmh kmph kmj", "ft/s": "fps", "m/s": "mps",
    "L/s": "lps", "L/min": "lpm", "L/h": "lph", "m^3/s": "cumec", "m^3/h": "cmh",
    "ft^3/s": "cfs cusec", "ft^3/min": "cfm", "lb/ft^3": "pcf", "lbf/ft^2": "psf",
    "N*mm": "Nmm", "N*cm": "Ncm", "N*m": "Nm newtonmeter", "daN*m": "daNm", "kN*m": "kNm",
    "kN*cm": "kNcm", "kN*mm": "kNmm",
    "kgf*mm": "kgfmm", "kgf*cm": "kgfcm kpcm", "kgf*m": "kgfm kpm mkp",
    "kg*mm": "kgmm", "kg*cm": "kgcm", "kg*m": "kgm",
    "lbf*ft": "lbft ftlb ftlbf lbfft", "lbf*in": "inlb inlbf lbin lbfin",
}  # fmt: skip
_PREFIXES = {
    "u": "micro mikro", "m": "milli mili", "c": "centi senti zenti", "d": "deci desi dezi",
    "da": "deca deka", "h": "hecto hekto", "k": "kilo", "M": "mega", "G": "giga",
}  # fmt: skip
_PREFIXED = ("m", "g", "L", "N", "N*m", "Pa", "J", "W")
_NAMES = {name: name for name in _PINTS_OWN.split()} | {
    spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()
}
_NAMES |= {
    prefix + word: symbol + name
    for word, name in _NAMES.items()
    for symbol, prefixes in _PREFIXES.items()
    if name in _PREFIXED and len(word) > 3 and symbol + name in ("kN*m", *_PINTS_OWN.split())
    for prefix in prefixes.split()
}
# mW is not MW. But "mpa" is MPa with no shift key, and only "mPa" itself is the millipascal.
_CASED = ("mPa", "MN", "MW", "MJ", "MWh", "mL", "ml")
_ANY_CASE = {spelling.lower(): name for spelling, name in _NAMES.items() if spelling not in _CASED}
# Phrases, each with a form that reads word by word.
_PHRASES = tuple(
    (re.compile(phrase, re.IGNORECASE), words)
    for phrase, words in (
        (r"(?<=[mnt]) ?(hg|wc|ws|aq)$", r" \1"),
        (r"(?<=[mnt]) ?h\^?2o$", " water"),
        (r"\b(?:square |sq\.? ?)(\w+)|(\w+) (?:squared|persegi)\b", r"\1\2^2"),
        (r"\b(?:cubic |cu\.? )(\w+)|(\w+) (?:cubed|kubik)\b", r"\1\2^3"),
        (r"\b(?:kilogram(?:me)?|kg)s?[- ](?:force|gaya)\b", "kgf"),
        (r"\b(?:pound|lb)s?[- ]force\b", "lbf"),
        (r"\b(?:brake )?horse[- ]?power\b", "hp"),
        (r"\b(?:daya|tenaga) kuda\b", "PS"),
        (r"\bus (?=g)", "us"),
        (r"\b(kilo|mega|mill?i|[cs]enti)[- ](?=[a-z]{4})", r"\1"),
        (r" of ", " "),
        (r" per ", "/"),
    )
)
_FACTOR = re.compile(r"""(?P<name>[^\W\d]+|[°"']|'')(?:\^?(?P<power>-?[1-4]))?""")
_WEIGHTS = {"kg": "kgf", "t": "tf", "lb": "lbf", "oz": "ozf"}


def factors_of(unit: str) -> Factors | None:
    """None where a name is unknown. Everything after a slash divides."""
    for phrase, words in _PHRASES:
        unit = phrase.sub(words, unit)
    factors: Factors = []
    for word, sign in _words(unit):
        found = _word(word) or _run_together(word)
        if not found:
            return _word(unit.replace(".", "")) if _is_abbreviation(unit) else None
        factors += [(name, power * sign) for name, power in found]
    return factors


def _is_abbreviation(unit: str) -> bool:
    """Like r.p.m."""
    return re.fullmatch(r"(?:[a-zA-Z]\.)+[a-zA-Z]\.?", unit) is not None


def _word(word: str) -> Factors | None:
    """One name and its power."""
    if (match := _FACTOR.fullmatch(word)) is None:
        return None
    spelling, power = match["name"], int(match["power"] or 1)
    # The s of ms or of rads⁻¹ is a second, and no plural.
    plural = len(spelling) > 3 and spelling[-1] in "sS" and power > 0
    name = _name(spelling) or (plural and _name(spelling[:-1]))
    if not name or (power < 0 and spelling.lower() == "kmh"):
        return None
    # In kgm2 the power is the metre's alone.
    *first, (last, own) = ((n, int(p or 1) * s) for n, p, s in _pieces(name))
    return [*first, (last, own * power)]


def _name(spelling: str) -> str | None:
    return _NAMES.get(spelling) or _ANY_CASE.get(spelling.lower())


def _run_together(word: str) -> Factors | None:
    """Two names with nothing between them, of which the second divides: ms⁻¹, m³h⁻¹."""
    for place in range(1, len(word)) if re.search(r"-\d$", word) else ():
        over, under = _word(word[:place]), _word(word[place:])
        if over and under and len(under) == 1:
            return over + under
    return None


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
    over, *under = (side.strip() for side in unit.replace("**", "^").split("/"))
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
