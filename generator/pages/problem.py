"""The blocks that present one problem: statement, figure, givens, answer boxes and worked solution."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path

from generator.derivation.lines import chain, check_line, relation_line, step_lines, unit_line
from generator.derivation.outline import Check, Picture, Relation, Remark, Stage, Step, UnitCheck
from generator.derivation.printer import Printer
from generator.documents.model import (
    AnswerBox,
    Block,
    Equation,
    Figure,
    Heading,
    Image,
    Math,
    Paragraph,
    Strong,
    Text,
)
from generator.documents.text import paragraphs, plain, rich
from generator.language import Language, _, pgettext
from generator.notation.expression import Symbol
from generator.notation.formula import parse_formula
from generator.notation.numbers import number_text, significant
from generator.notation.unit_names import unit_latex
from generator.notation.units import unit
from generator.problems import solve_problem
from generator.record import Part, Problem, Wording

GIVEN = pgettext("heading", "Given")
FIND = pgettext("heading", "Find")
SOLUTION = pgettext("heading", "Solution")
_PROBLEM = pgettext("heading", "Problem {number}")
_TITLED_PROBLEM = pgettext("heading", "Problem {number}. {title}")
_POINTS = pgettext("points, abbreviated", "{points} p")
_SYMBOLS = _("Give the formulas in terms of {symbols}.")
_CURVE_SYMBOLS = _("Write an equation between {y} and {x}. You may also use {symbols}.")
_OWN_IMAGE = _("The figure for this problem.")
_GUARD_DIGITS = _("Results are rounded to four digits. More are used where a calculation needs them.")


def points_text(points: float, language: Language) -> str:
    return language.text(_POINTS.fill(points=number_text(significant(points, 6).normalize(), language)))


def _listed(maths: list[str], separator: str) -> Text:
    # Braces keep each entry on one line.
    return tuple(span for latex in maths for span in (separator, Math(f"{{{latex}}}")))[1:]


class DerivationBlocks:
    """What follows from a derivation alone."""

    def __init__(self, printer: Printer) -> None:
        self.printer = printer
        self.derivation = printer.derivation
        self.language = printer.language
        self._separator = ", " if self.language.decimal_mark == "." else "; "

    def figure(self) -> list[Block]:
        return [self._figure(self.derivation.figure)] if self.derivation.figure else []

    def _figure(self, picture: Picture) -> Figure:
        description = " ".join(plain(self.printer.text(sentence)) for sentence in picture.description)
        return Figure(picture.draw(self.printer), description)

    def givens(self) -> Text:
        """Every given, with its value if it has one."""
        printer, derivation = self.printer, self.derivation
        maths = [
            printer.symbol(name)
            + ("" if name in derivation.symbols else f" = {printer.calculator.named(name).latex}")
            for name in derivation.used_givens
        ]
        maths += [
            printer.formula(Symbol(name).equals(derivation.steps[name].formula))
            for name in derivation.restated
            if name in derivation.abbreviations
        ]
        return _listed(maths, self._separator)

    def restated(self) -> list[Block]:
        """The names that the solution uses for the figure's dimensions and loads."""
        maths = []
        for name in self.derivation.restated:
            symbol, formula = Symbol(name), self.derivation.steps[name].formula
            sides = [self.printer.formula(symbol), self.printer.formula(formula)]
            sides += [self.printer.value(symbol)] if formula.names and not self.derivation.symbols else []
            maths.append(" = ".join(sides))
        return [Paragraph(_listed(maths, self._separator))] if maths else []

    def solution(self, answers: Mapping[str, Equation]) -> Iterator[Block]:
        """Stages under headings of level 3. `answers` has a boxed equation for each step that was asked."""
        printer = self.printer
        if not self.derivation.symbols:
            yield Paragraph(printer.text(_GUARD_DIGITS))
        for entry in self.derivation.outline:
            match entry:
                case Stage(heading):
                    yield Heading(self.language.text(heading), 3)
                case Remark(sentence):
                    yield Paragraph(printer.text(sentence))
                case Step(name):
                    if entry.shown or (name in answers and not self._is_choice(name)):
                        yield from step_lines(entry, printer)
                    if name in answers:
                        yield answers[name]
                case Relation():
                    yield relation_line(entry, printer)
                case Check():
                    yield check_line(entry, printer)
                case UnitCheck():
                    yield unit_line(entry, printer)
                case Picture():
                    yield self._figure(entry)

    def _is_choice(self, step: str) -> bool:
        return any(result.step == step and result.options for result in self.derivation.results.values())


class ProblemPages(DerivationBlocks):
    """One issued problem. Its boxed answers are the stored keys, whatever a later derivation would give."""

    def __init__(self, problem: Problem, wording: Wording, language: Language, folder: Path = Path()) -> None:
        solved = solve_problem(problem.problem, [part.result for part in problem.parts], problem.givens)
        super().__init__(Printer(solved.derivation, language, wording.symbols))
        self.problem = problem
        self.wording = wording
        self._folder = folder

    def heading(self, number: int) -> Heading:
        title = self.wording.title
        text = self.language.text((_TITLED_PROBLEM if title else _PROBLEM).fill(number=number, title=title))
        return Heading(text, 1, points_text(self.problem.points, self.language))

    @cached_property
    def _presented(self) -> list[Block]:
        blocks: list[Block] = [Paragraph(text) for text in paragraphs(self.wording.statement)]
        blocks += self.figure()
        if self.wording.image:
            description = self.derivation.image_description or _OWN_IMAGE
            blocks.append(Image(self._folder / self.wording.image, plain(self.printer.text(description))))
        return blocks

    def statement(self) -> list[Block]:
        """All that a student needs to solve it: text, figure, givens, sign rules and which symbols to use."""
        blocks = list(self._presented)
        in_formulas = any(part.kind == "formula" for part in self.problem.parts)
        if {*self.derivation.used_givens, *self.derivation.abbreviations} - set(
            self.problem.symbols if in_formulas else ()
        ):
            blocks.append(Paragraph((Strong(f"{self.language.text(GIVEN)}:"), " ", *self.givens())))
        rules = [self.printer.text(self.derivation.conventions)] if self.derivation.conventions else []
        if in_formulas:
            curves = {part.curve.x for part in self.problem.parts if part.curve}
            names = [name for name in self.problem.symbols if name not in curves]
            rules.append(rich(_SYMBOLS.fill(symbols=self._symbols(names)), self.language))
        if rules:
            blocks.append(Paragraph(tuple(span for text in rules for span in (" ", *text))[1:]))
        return blocks

    def _symbols(self, names: list[str]) -> Text:
        maths = [self.printer.symbol(name) for name in names]
        # The language joins stand-ins, whose places the symbols then take.
        joints = self.language.listing("\0" * len(maths)).split("\0")
        return tuple(
            span for joint, latex in zip(joints, maths, strict=False) for span in (joint, Math(latex))
        )[1:]

    def prompt(self, part: Part) -> Text:
        return tuple(span for text in paragraphs(self.wording.prompts[part.id]) for span in text)

    def answer_box(self, part: Part) -> AnswerBox:
        prompt, symbol = self.prompt(part), ""
        if curve := part.curve:
            others = self._symbols([name for name in part.symbols if name not in (curve.x, curve.y)])
            x, y = (self._symbols([name]) for name in (curve.x, curve.y))
            prompt += (". ", *rich(_CURVE_SYMBOLS.fill(x=x, y=y, symbols=others), self.language))
        elif part.kind != "choice":
            symbol = f"{self.printer.symbol(part.step)} ="
        points = points_text(part.points, self.language)
        wide = any(each.kind in ("formula", "equation") for each in self.problem.parts) and not part.unit
        return AnswerBox(part.id, prompt, points, symbol, unit_latex(part.unit, self.language), wide)

    def key(self, part: Part) -> list[str]:
        """The right answer in LaTeX, without its symbol, cut where a line may break."""
        if part.kind == "choice":
            options = [int(option) for option in part.key.split(",")]
            return [r",\ ".join(rf"{option}\ (\text{{{part.options[option - 1]}}})" for option in options)]
        if part.kind == "quantity":
            return [self.printer.calculator.printed(part.quantity, unit(part.unit)).latex]
        return self.printer.pieces(parse_formula(part.key))

    def _boxed(self, part: Part) -> Equation:
        label, key = rf"\text{{{part.id})}}\quad ", self.key(part)
        if part.kind in ("choice", "equation"):
            return Equation((label + key[0], *key[1:]), boxed=True)
        return chain([label + self.printer.symbol(part.step)], key, boxed=True)

    def worked_solution(self) -> list[Block]:
        """Stages under headings of level 3, after any opening remarks."""
        return [
            *self.restated(),
            *self.solution({part.step: self._boxed(part) for part in self.problem.parts}),
        ]

    def solved(self) -> list[Block]:
        """The statement, then Given, Find and Solution."""
        text = self.language.text
        blocks = [
            *self._presented,
            Heading(text(GIVEN), 2),
            Paragraph(self.givens()),
            Heading(text(FIND), 2),
        ]
        asked = [(Strong(f"{part.id})"), "\u00a0", *self.prompt(part), ". ") for part in self.problem.parts]
        blocks += [Paragraph(tuple(span for each in asked for span in each)), Heading(text(SOLUTION), 2)]
        if self.derivation.conventions:
            blocks.append(Paragraph(self.printer.text(self.derivation.conventions)))
        return blocks + self.worked_solution()
