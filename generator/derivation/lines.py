"""The entries of a derivation as displayed equations: formula, values put in, result."""

from itertools import pairwise

from msgspec.structs import replace

from generator.derivation.outline import Check, Relation, Step, UnitCheck
from generator.derivation.printer import Printer
from generator.documents.model import Equation
from generator.errors import NoClosedFormError
from generator.notation.expression import Call, Expr, Symbol, nodes
from generator.notation.formula import ATOM, PRODUCT, is_equation
from generator.notation.latex import Typeset, Typesetter
from generator.notation.unit_names import unit_latex
from generator.notation.units import ONE, Unit

Side = list[str]


def chain(*sides: Side, boxed: bool = False) -> Equation:
    """Sides joined by equals signs, leaving out any that only repeats the one before."""
    pieces = list(sides[0])
    for before, side in pairwise(sides):
        if side != before:
            pieces += [side[0] if side[0].startswith(r"\approx") else f"= {side[0]}", *side[1:]]
    return Equation(tuple(pieces), boxed)


def step_lines(step: Step, printer: Printer) -> list[Equation]:
    formula = printer.derivation.branch(step.formula)
    symbol = Symbol(step.name)
    if step.written:
        sides = map(printer.pieces, (symbol, *step.written))
        return [chain(*sides, [printer.value(symbol)])]
    if is_equation(formula):
        return [Equation(tuple(printer.pieces(formula)))]
    if not (isinstance(formula, Call) and formula.function == "root"):
        written = printer.pieces(formula)
        return [chain([printer.symbol(step.name)], written, *_worked(formula, step.unit, printer, step.name))]
    equation, unknown = formula.arguments[:2]
    if printer.derivation.symbols:
        filled = _in_symbols(equation, printer, kept=unknown)
    else:
        filled = printer.calculator.partly(equation, printer.typesetter.leaf, kept=unknown)
    solution = rf"\;\Rightarrow\; {printer.formula(symbol)} = {printer.calculator.named(step.name).latex}"
    return [Equation(tuple(printer.pieces(equation))), Equation((*filled, solution))]


def _worked(formula: Expr, unit: Unit, printer: Printer, name: str | None = None) -> list[Side]:
    derivation, calculator = printer.derivation, printer.calculator
    if not derivation.symbols or _only_measured_givens(formula, printer):
        if all(each in derivation.values for each in formula.names):
            return calculator.sides(formula, unit)
        return [calculator.partly(formula, printer.typesetter.leaf)]
    try:
        exact = derivation.exact.formula(Symbol(name) if name else formula)
        sides = [_in_symbols(formula, printer), printer.pieces(exact)]
    except NoClosedFormError:
        return []
    if _only_measured_givens(exact, printer):
        return sides + calculator.sides(exact, unit)
    if any(isinstance(node, Call) and not node.names for node in nodes(exact)):
        # A coefficient with roots in it says little until it is a decimal number.
        coefficient, rest = printer.derivation.exact.split(Symbol(name) if name else formula)
        factor = printer.typesetter.typeset(rest).at_least(PRODUCT).latex if rest.names else ""
        sides += [[rf"\approx {printer.number(coefficient)}\,{factor}"]] if abs(coefficient) != 1 else []
    return sides


def _only_measured_givens(formula: Expr, printer: Printer) -> bool:
    derivation = printer.derivation
    names = formula.names
    known = all(name in derivation.givens and name not in derivation.symbols for name in names)
    return known and any(derivation.unit_of(name).text for name in names)


def _in_symbols(formula: Expr, printer: Printer, kept: Expr | None = None) -> Side:
    def exact(name: str) -> Typeset:
        symbol = Symbol(name)
        value = symbol if symbol == kept else printer.derivation.exact.formula(symbol)
        typeset = printer.typesetter.typeset(value)
        return typeset if value == symbol else replace(typeset, dotted=True)

    return Typesetter(printer.language, exact).pieces(formula)


def relation_line(relation: Relation, printer: Printer) -> Equation:
    formulas = [printer.derivation.branch(side) for side in relation.sides]
    sides = [printer.pieces(formula) for formula in formulas]
    if relation.at is not None:
        sides[0] = [f"{sides[0][0]}({printer.formula(relation.at)})"]
    if relation.worked:
        sides += _worked(formulas[-1], ONE, printer)
    pieces = chain(*sides).pieces
    if relation.condition is not None:
        pieces += (rf"\qquad {printer.formula(relation.condition)}",)
    return Equation(pieces)


def check_line(check: Check, printer: Printer) -> Equation:
    written = printer.pieces(check.formula)
    if printer.derivation.symbols:
        return chain(written, _in_symbols(check.formula, printer), ["0"])
    numbers, exactly = printer.calculator.vanishing(check.formula)
    return chain(written, numbers, ["0" if exactly else r"\approx 0"])


def unit_line(check: UnitCheck, printer: Printer) -> Equation:
    def coherent(unit: Unit) -> Typeset:
        text = printer.calculator.coherent(unit).text
        return Typeset(
            unit_latex(text, printer.language) or "1", ATOM if text.isalpha() else PRODUCT, dotted=True
        )

    units = Typesetter(printer.language, lambda name: coherent(printer.derivation.unit_of(name)))
    return chain(
        [rf"{printer.formula(check.formula)}\,:\quad {units.latex(check.formula)}"],
        [coherent(check.unit).latex],
    )
