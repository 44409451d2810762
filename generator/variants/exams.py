"""Exam files."""

import datetime
import hashlib
from pathlib import Path
from typing import Annotated, Literal

from msgspec import Struct
from pydantic import AfterValidator, BeforeValidator, Field

from generator.documents.images import MAX_BYTES, as_picture
from generator.documents.text import paragraphs
from generator.errors import InputError, located
from generator.files import read_bytes
from generator.language import known_code
from generator.notation.units import LENGTH
from generator.record import Mode, Page
from generator.schema import Quantity, Table, Texts, checked, read_toml
from generator.variants.recipes import ProblemTable, Recipe, make_recipe
from generator.variants.settings import Marking, Spellings
from generator.variants.templates import file_beside, find_template

MAX_PROBLEMS = 50

Line = Annotated[str, Field(max_length=300)]


def _as_text(written: object) -> object:
    return str(written) if isinstance(written, datetime.date | int) else written


def _web_address(url: str) -> str:
    if url and (not url.startswith(("http://", "https://")) or any(letter.isspace() for letter in url)):
        raise InputError(f"should be an address like https://exams.example.org, not '{url}'")
    return url


class Layouts(Table):
    latex: str | None = None
    typst: str | None = None


class ExamTable(Marking):
    title: Line = ""
    language: Annotated[str, AfterValidator(known_code)] = "en"
    mode: Mode = "exam"
    url: Annotated[Line, AfterValidator(_web_address)] = ""
    course: Annotated[Line, BeforeValidator(_as_text)] = ""
    date: Annotated[Line, BeforeValidator(_as_text)] = ""
    instructions: Texts = Field(default_factory=dict)
    logo: str | None = None
    paper: Annotated[Literal["a4", "letter"], BeforeValidator(lambda name: str(name).lower())] = "a4"
    working_space: Quantity | None = None
    layout: Layouts = Layouts()
    symbols: Spellings = Field(default_factory=dict)
    problems: tuple[ProblemTable, ...] = Field(min_length=1, max_length=MAX_PROBLEMS)


class Exam(Struct, frozen=True):
    path: Path
    table: ExamTable
    recipes: tuple[Recipe, ...]
    page: Page
    images: tuple[str | None, ...]  # each problem's own figure, among the attachments
    attachments: dict[str, bytes]  # by their names in the output folder

    @property
    def title(self) -> str:
        return self.table.title or self.path.stem


def read_exam(path: Path) -> Exam:
    content = read_toml(path)
    with located(path):
        if "model" in content and "problems" not in content:
            raise InputError("this is a template or a problem; an exam file lists its [[problems]]")
        return make_exam(path, checked(ExamTable, content))


def make_exam(path: Path, table: ExamTable) -> Exam:
    """Files that the exam names are found beside `path`."""
    attachments: dict[str, bytes] = {}

    def attach(place: str, owner: Path, name: object, *, image: bool = True) -> str | None:
        if name is None:
            return None
        with located(place):
            source = file_beside(owner, str(name))
            content = read_bytes(source, MAX_BYTES)
            with located(f"'{name}'"):
                ending = Path(as_picture(content).name).suffix if image else ".jinja"
        copy = f"files/{hashlib.sha256(content).hexdigest()[:16]}{ending}"
        attachments[copy] = content
        return copy

    recipes, images = [], []
    for number, entry in enumerate(table.problems, 1):
        with located(f"problems[{number}]"):
            template = find_template(entry.template, path.parent)
            recipes.append(make_recipe(template, entry, number, table, table.symbols))
            images.append(
                attach(f"{template.place}: image", template.path, recipes[-1].structure.get("image"))
            )
    with located("instructions"):
        for text in table.instructions.values():
            paragraphs(text)
    space = table.working_space
    if space and (space.unit.dimension != LENGTH or not 0 <= space.compute({}) <= 1):
        raise InputError('working_space: should be a length of at most 1 m, like "8 cm"')
    layouts = {engine: attach(f"layout.{engine}", path, name, image=False) for engine, name in table.layout}
    page = Page(
        course=table.course,
        date=table.date,
        instructions=table.instructions,
        logo=attach("logo", path, table.logo),
        paper=table.paper,
        working_space=round(space.compute({}) * 1000, 1) if space else 0,
        layouts={engine: copy for engine, copy in layouts.items() if copy},
    )
    return Exam(path, table, tuple(recipes), page, tuple(images), attachments)
