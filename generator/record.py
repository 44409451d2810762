"""`exam.json`: all that marking needs, frozen when the variants are drawn."""

import json
import re
import secrets
from collections.abc import Iterable
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError, ValidationInfo, field_validator
from pydantic_core import from_json

from generator.errors import InputError, located
from generator.files import MEGABYTE, read_bytes, write_file
from generator.graph import Graph
from generator.language import SOURCE_LANGUAGE, Language, known_code, language
from generator.notation.expression import Call, nodes
from generator.notation.formula import parse_formula
from generator.notation.units import unit

FORMAT = 1
FILE_NAME = "exam.json"
MAX_SIZE = 1000 * MEGABYTE

# No 0/O, 1/I/L, 2/Z, 5/S, 8/B or U/V. Twelve of these 23 hold 54 bits.
CODE_ALPHABET = "34679ACDEFGHJKMNPQRTWXY"
_CYRILLIC_TWINS = str.maketrans("АСЕНКМРТХУ", "ACEHKMPTXY")

_PLAIN_KEYS = {"quantity": re.compile(r"-?\d+(\.\d+)?(e-?\d+)?( \S+)?"), "choice": re.compile(r"\d+(, \d+)*")}

Form = Literal["numeric", "symbolic"]
Kind = Literal["quantity", "formula", "equation", "choice"]
Mode = Literal["exam", "practice"]


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


class Rules(Frozen):
    """How a part is marked. Shares are fractions of one, and an answer may use the widest tolerance."""

    tolerance: float = Field(default=0.01, ge=0)
    absolute_tolerance: float | None = Field(default=None, ge=0)  # in the part's unit
    significant_figures: int | None = Field(default=None, ge=1)
    follow_through: float = Field(default=1, ge=0, le=1)
    # By the mistake's name; "*" stands for any other.
    partial_credit: dict[str, float] = Field(default_factory=dict)


class Curve(Frozen):
    """An equation is asked as `y` against `x`, for x between two formulas in the problem's steps."""

    x: str
    y: str
    start: str
    end: str


class Part(Frozen):
    id: str
    result: str
    kind: Kind
    key: str
    points: float = Field(ge=0)
    step: str  # where the result stands in the problem's steps
    unit: str = ""  # printed at the answer box
    magnitude: bool = False  # either sign is right
    symbols: tuple[str, ...] = ()  # those that a formula or an equation may use
    options: tuple[str, ...] = ()  # the letters of a choice's options 1, 2, ...: AB, BC
    curve: Curve | None = None
    rules: Rules = Rules()

    @property
    def quantity(self) -> float:
        """The key of a part of that kind, in SI units."""
        number, _, written_unit = self.key.partition(" ")
        return float(number) * unit(written_unit).scale


def _total(parts: Iterable[Part]) -> float:
    return round(sum(part.points for part in parts), 8)


class Mistake(Frozen):
    """Other formulas for some steps. Several mistakes may share a name, and so a hint."""

    name: str
    changes: dict[str, str]


class Problem(Frozen):
    template: str
    form: Form
    problem: dict[str, Any]
    parts: tuple[Part, ...]
    givens: dict[str, float]  # in SI units; a typical value for each of `symbols`
    symbols: tuple[str, ...] = ()
    steps: dict[str, str]
    mistakes: tuple[Mistake, ...] = ()
    routes: tuple[dict[str, str], ...] = ()  # other right formulas for some steps
    drawn: dict[str, Any] = {}  # every parameter of the template, for the statement's placeholders

    @property
    def points(self) -> float:
        return _total(self.parts)

    @cached_property
    def graph(self) -> Graph:
        return Graph({name: parse_formula(formula) for name, formula in self.steps.items()})

    def along(self, route: dict[str, str]) -> "Problem":
        """The same problem, worked another way."""
        fields = {name: getattr(self, name) for name in Problem.model_fields}
        return Problem.model_validate(fields | {"steps": self.steps | route})


class Wording(Frozen):
    """What one student reads about one problem. It can change while the problem stays.

    The statement and prompts are text with `$...$` maths, in which `\\$` is a dollar sign.
    """

    title: str
    statement: str
    prompts: dict[str, str]  # by part id
    hints: dict[str, str] = {}  # plain text, by the mistake's name
    symbols: dict[str, str] = {}  # the sheet's, where they differ from the name: tau_y is `tau_т`
    image: str | None = None  # relative to the exam's folder


class Student(Frozen):
    student: str
    name: str = ""
    email: str = ""
    language: str = ""  # empty on a roster that does not say
    identity: dict[str, str] = {}  # the LMS's own columns


class Variant(Student):
    code: str
    file: str  # the name of this student's documents, without an ending
    problems: tuple[Problem, ...]
    wording: tuple[Wording, ...]  # one for each problem

    @property
    def parts(self) -> list[Part]:
        return [part for problem in self.problems for part in problem.parts]

    @property
    def points(self) -> float:
        return _total(self.parts)

    @property
    def spoken(self) -> Language:
        return language(self.language or SOURCE_LANGUAGE)


class RosterSource(Frozen):
    """Which LMS download the roster was, and the headers that a gradebook must repeat."""

    kind: str = "plain"
    headers: tuple[str, ...] = ()


class Page(Frozen):
    """How the documents look. Files are copies, relative to the exam's folder."""

    course: str = ""
    date: str = ""
    instructions: dict[str, str] = {}  # by language
    logo: str | None = None
    paper: Literal["a4", "letter"] = "a4"
    working_space: float = 0  # millimetres after each problem
    layouts: dict[str, str] = {}  # by engine


class ExamRecord(Frozen):
    format: int = FORMAT
    title: str
    language: str = "en"
    mode: Mode = "exam"
    url: str = ""
    seed: str
    page: Page = Page()
    roster: RosterSource = RosterSource()
    recipes: tuple[str, ...] = ()  # a digest of what each problem was drawn from
    variants: tuple[Variant, ...] = Field(min_length=1)

    @field_validator("variants")
    @classmethod
    def _each_with_a_language(
        cls, variants: tuple[Variant, ...], info: ValidationInfo
    ) -> tuple[Variant, ...]:
        usual = {"language": info.data.get("language", "")}
        return tuple(each if each.language else each.model_copy(update=usual) for each in variants)

    @property
    def parts(self) -> list[Part]:
        """The first student's parts. Everyone has the same ids and points."""
        return self.variants[0].parts

    @property
    def points(self) -> float:
        return self.variants[0].points

    @cached_property
    def _by_code(self) -> dict[str, Variant]:
        return {bare_code(variant.code): variant for variant in self.variants}

    def variant_with_code(self, typed: str) -> Variant | None:
        return self._by_code.get(bare_code(typed))


def new_code() -> str:
    return "-".join("".join(secrets.choice(CODE_ALPHABET) for _ in range(4)) for _ in range(3))


def bare_code(typed: str) -> str:
    """A sheet code in upper case, without its hyphens and spaces."""
    return re.sub(r"[\W_]", "", typed.upper().translate(_CYRILLIC_TWINS))


def load_record(folder: Path) -> ExamRecord:
    path = folder / FILE_NAME
    if not path.exists():
        raise InputError(f"{folder}: no {FILE_NAME} here; give the folder that 'varimech generate' wrote")
    damaged = f"{path}: the file is damaged"
    try:
        content = _parsed(read_bytes(path, MAX_SIZE))
    except (json.JSONDecodeError, UnicodeDecodeError, RecursionError) as error:
        raise InputError(f"{damaged}: it is not JSON ({error})") from None
    version = content.get("format") if isinstance(content, dict) else None
    if not isinstance(version, int) or version < 1:
        raise InputError(f"{damaged}: it has no format number")
    if version > FORMAT:
        raise InputError(f"{path}: format {version} is newer than this varimech reads; upgrade varimech")
    try:
        record = ExamRecord.model_validate(content)
    except ValidationError as error:
        first = error.errors()[0]
        raise InputError(f"{damaged}: {'.'.join(map(str, first['loc']))}: {first['msg']}") from None
    ids = [part.id for part in record.parts]
    for variant in record.variants:
        with located(f"{damaged}: student {variant.student}"):
            _check_variant(variant, ids)
    return record


def _parsed(content: bytes) -> Any:
    """The quicker parser also shares equal strings, but reads only plain UTF-8."""
    try:
        return from_json(content)
    except ValueError:
        return json.loads(content)


def _check_variant(variant: Variant, ids: list[str]) -> None:
    """What the types leave open, and marking relies on."""
    known_code(variant.language or SOURCE_LANGUAGE)
    if [part.id for part in variant.parts] != ids or ids != [i for w in variant.wording for i in w.prompts]:
        raise InputError("the parts differ from the first student's")
    if Path(variant.file).name != variant.file or not variant.file:
        raise InputError(f"'{variant.file}' is not a file's name")
    for problem in variant.problems:
        known = set(problem.givens) | {name for part in problem.parts for name in part.symbols}
        for name, formula in problem.steps.items():
            known.add(name)
            _check_names(formula, known)
        for changes in (*problem.routes, *(mistake.changes for mistake in problem.mistakes)):
            for formula in changes.values():
                _check_names(formula, known)
        for part in problem.parts:
            if part.step not in problem.steps:
                raise InputError(f"part {part.id} has no step")
            if part.kind in ("formula", "equation"):
                _check_names(part.key, known)
            elif not _PLAIN_KEYS[part.kind].fullmatch(part.key):
                raise InputError(f"the key of part {part.id} is no {part.kind}")
            unit(part.unit)


def _check_names(formula: str, known: set[str]) -> None:
    if not _names(formula) <= known:
        raise InputError(f"'{formula}' uses {min(_names(formula) - known)}, which is not defined")


@lru_cache(maxsize=20_000)
def _names(formula: str) -> frozenset[str]:
    expr = parse_formula(formula)
    unknowns = (
        node.arguments[1].names for node in nodes(expr) if isinstance(node, Call) and node.function == "root"
    )
    return frozenset(expr.names).difference(*unknowns)


def save_record(record: ExamRecord, folder: Path) -> None:
    write_file(folder / FILE_NAME, record.model_dump_json(indent=1, exclude_none=True) + "\n", durable=True)
