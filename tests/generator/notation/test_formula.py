import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from generator.errors import InputError
from generator.language import language
from generator.notation.dimensions import dimension_of
from generator.notation.exact import from_sympy, to_sympy
from generator.notation.expression import PI, Binary, Negation, Number, Symbol, evaluate
from generator.notation.folding import folded, without_sign
from generator.notation.formula import formula_text, parse_formula
from generator.notation.latex import Typesetter
from generator.notation.numbers import number_latex, number_text, significant
from generator.notation.symbols import node_letter, plain_spelling, symbol_latex
from generator.notation.units import LENGTH, MOMENT, STRESS

VALUES = {"a": 2.0, "b": 3.0, "tau_y": 5.0}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("50 mm", 0.05),
        ("-500 N*m", -500),
        ("4e6 psi", 4e6 * 6894.757293168),
        ("51,15 Nm", 51.15),
        ("0,125 m", 0.125),
        ("1 200 mm", 1.2),
        ("−2 kN·m", -2000),
        ("180 deg", math.pi),
        ("200 N*m/m", 200),
        ("-a**2", -4),
        ("a^-1", 0.5),
        ("2**3**2", 512),
        ("a/b/2", 1 / 3),
        ("a - b - 1", -2),
        ("max(1,2)*pi", 2 * math.pi),
        ("5 mm*a", 0.01),
        ("1 < a <= 2 and b > 4 or tau_y == 5", 1),
        ("1 < b < a", 0),
        ("if(a > b, 1/0, 7)", 7),
        ("root(x**2 = a, x, 0, 9)", math.sqrt(2)),
    ],
)
def test_reads_values(text, value):
    assert evaluate(parse_formula(text), VALUES) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2 d", "product is written with"),
        ("a b", "write every product"),
        ("2*(a", "never closed"),
        ("1,250 mm", "two readings"),
        ("50 mmm", "unknown unit"),
        ("sqr(a)", "did you mean 'sqrt'"),
        ("1e999", "out of range"),
        ("(" * 500 + "1" + ")" * 500, "levels of brackets"),
        ("+".join("a" * 500), "terms"),
        ("__import__('os')", "unexpected"),
        ("", "empty"),
    ],
)
def test_refuses_with_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_formula(text)


@pytest.mark.parametrize("text", ["1/0", "sqrt(-a)", "10**10**10", "(-8)**0.5", "log(0)"])
def test_what_has_no_value_is_nan(text):
    assert math.isnan(evaluate(parse_formula(text), VALUES))


@pytest.mark.parametrize(
    "text",
    [
        "0*x",
        "x**0",
        "1**x",
        "x**2",
        "abs(x)",
        "sin(x)",
        "sign(x)",
        "max(a, x)",
        "-x + 1 < a",
        "if(x > 0, a, b)",
        "root(y = a, y, 0, x)",
    ],
)
def test_nothing_gives_an_undefined_step_a_value(text):
    assert math.isnan(evaluate(parse_formula(text), VALUES | {"x": math.nan}))


def test_the_branch_not_taken_may_be_undefined():
    assert evaluate(parse_formula("if(a < b, a, x)"), VALUES | {"x": math.nan}) == 2


FORMULAS = st.recursive(
    st.sampled_from([Symbol("a"), Symbol("b")]) | st.fractions(-9, 9, max_denominator=8).map(Number),
    lambda inner: (
        st.builds(Negation, inner)
        | st.builds(Binary, st.sampled_from("+-*/"), inner, inner)
        | st.builds(Binary, st.just("**"), inner, st.integers(-2, 3).map(Fraction).map(Number))
    ),
    max_leaves=8,
)


@given(FORMULAS)
def test_printing_folding_and_sympy_keep_the_value(formula):
    value = evaluate(formula, VALUES)
    if math.isnan(value):
        return
    exact = to_sympy(formula, lambda name: sympy.Symbol(name, positive=True))
    for twin in (parse_formula(formula_text(formula)), folded(formula), from_sympy(exact)):
        assert evaluate(twin, VALUES) == pytest.approx(value, rel=1e-9, abs=1e-9)


@given(st.text("ab12.,e+-*/^() <=mNπ²\u0663", max_size=16))
def test_any_text_is_read_or_refused(text):
    try:
        assert isinstance(evaluate(parse_formula(text), _Ones()), float | bool)
    except InputError as error:
        assert str(error)


class _Ones(dict):
    def __missing__(self, name):
        return 1.0


@pytest.mark.parametrize(
    ("text", "tidy"),
    [("-1*1*M", "-M"), ("2*1.5*d", "3*d"), ("0*d", "0"), ("if(1 == 2, 3, 1)*d", "d"), ("2*(40 mm)", "80 mm")],
)
def test_folding(text, tidy):
    assert formula_text(folded(parse_formula(text))) == tidy


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("T*L/(G*J)", r"\frac{T L}{G J}"),
        ("-8*M/9", r"-\frac{8 M}{9}"),
        ("a - (b - c)", "a - (b - c)"),
        ("a*(-2)", r"a (-2)"),
        ("(a/b)**(3/2)", r"\left(\frac{a}{b}\right)^{3/2}"),
        ("(20 mm)**4*2", r"(20\,\text{mm})^{4} \cdot 2"),
        ("-(a + b)", "-(a + b)"),
    ],
)
def test_latex_keeps_order_and_meaning(text, latex):
    assert Typesetter(language("en")).latex(parse_formula(text)) == latex


def test_roots_of_numbers_are_gathered():
    value = sympy.Rational(2, 5) ** sympy.Rational(1, 3) * sympy.Symbol("a")
    assert formula_text(from_sympy(value)) == "cbrt(2/5)*a"


def test_dimensions():
    known = {"T": MOMENT, "d": LENGTH}
    assert dimension_of(parse_formula("16*T/(pi*d**3)"), known) == STRESS
    with pytest.raises(InputError, match="T is a moment, but d is a length"):
        dimension_of(parse_formula("T + d"), known)
    with pytest.raises(InputError, match="must be a plain number"):
        dimension_of(parse_formula("sin(d)"), known)


@pytest.mark.parametrize(
    ("value", "english", "swedish"),
    [
        (51.154, "51.15", "51,15"),
        (12.345, "12.35", "12,35"),
        (80, "80", "80"),
        (-1.2345e6, "−1.235·10⁶", "−1,235·10⁶"),
    ],
)
def test_numbers_round_half_up(value, english, swedish):
    assert [number_text(significant(value), language(code)) for code in ("en", "sv")] == [english, swedish]


def test_a_decimal_comma_is_no_punctuation_in_latex():
    assert number_latex(significant(0.5), language("fi")) == "0{,}5"


def test_symbols():
    assert symbol_latex("tau_allow") == r"\tau_{\mathrm{allow}}"
    assert symbol_latex("M_кр1") == r"M_{\text{кр}1}"
    assert symbol_latex("[tau]") == r"[\tau]"
    assert plain_spelling(r"\tau_{\mathrm{F}}") == plain_spelling("τ_F") == "tau_F"
    assert [node_letter(index) for index in (0, 25, 26)] == ["A", "Z", "AA"]


@pytest.mark.parametrize(
    ("text", "sign", "rest"),
    [("-2*M", -1, "2*M"), ("-T/(2 ft)", -1, "T/(2 ft)"), ("-5 N*m", -1, "5 N*m"), ("a - b", 1, "a - b")],
)
def test_the_written_sign_comes_off(text, sign, rest):
    assert without_sign(parse_formula(text)) == (sign, parse_formula(rest))


def test_formulas_of_one_shape_are_equal_wherever_they_were_made():
    def made(number):
        return Symbol(f"x{number % 500}") * Number(Fraction(number % 500, 7)) + PI

    with ThreadPoolExecutor(4) as threads:
        formulas = list(threads.map(made, range(2000)))
    for number in range(40_000):  # more than are kept at hand
        Symbol(f"other{number}")
    assert len(set(formulas)) == 500
    assert formulas[3] == made(3) == pickle.loads(pickle.dumps(formulas[3])) != made(4)
    assert parse_formula("5 mm") != parse_formula("5 m") != parse_formula("5")
