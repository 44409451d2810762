"""Rounding and printing numbers."""

from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache

from generator.language import Language

# Floating point is trusted this far; beyond it lies noise that could tip a half the wrong way.
TRUSTED_DIGITS = 12
SHOWN_DIGITS = 4
_TRUSTED = f"%.{TRUSTED_DIGITS}g"


@cache
def _context(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


@lru_cache(maxsize=1024)
def significant(value: float, digits: int = SHOWN_DIGITS) -> Decimal:
    """Rounded half up. Trailing zeros stay only if rounding made them: 80 is exact, 80.00 is not."""
    return _context(digits).create_decimal(_TRUSTED % (value + 0.0))


def _pieces(number: Decimal) -> tuple[str, str, int]:
    """Whole digits with their sign, decimals, and a power of ten that is a multiple of three."""
    size = number.adjusted()
    power = size // 3 * 3 if number and not -4 < size < 6 else 0
    whole, _, decimals = f"{number.scaleb(-power) if power else number:f}".partition(".")
    return whole, decimals, power


def _grouped(whole: str, gap: str) -> str:
    return f"{int(whole):,}".replace(",", gap) if len(whole.lstrip("-")) > 4 else whole


def number_latex(number: Decimal, language: Language) -> str:
    whole, decimals, power = _pieces(number)
    mark = "." if language.decimal_mark == "." else "{,}"
    digits = _grouped(whole, r"\,") + (mark + decimals if decimals else "")
    return rf"{digits} \cdot 10^{{{power}}}" if power else digits


SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
FROM_SUPERSCRIPTS = {raised: plain for plain, raised in SUPERSCRIPTS.items()}


def number_text(number: Decimal, language: Language) -> str:
    whole, decimals, power = _pieces(number)
    digits = _grouped(whole, "\u00a0").replace("-", "−") + (language.decimal_mark + decimals) * bool(decimals)
    return f"{digits}·10{str(power).translate(SUPERSCRIPTS)}" if power else digits
