"""One variant's statements, fields and solutions as HTML, and its documents as PDF."""

import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from markupsafe import Markup
from msgspec.structs import replace

from generator.documents.engines import render
from generator.documents.html import blocks_html, screen_width
from generator.documents.images import Picture, read_picture
from generator.documents.model import Block, Figure, Heading, Image
from generator.language import Language, Message
from generator.pages.problem import ProblemPages
from generator.pages.stages import in_stages
from generator.pages.variant import VariantPages
from generator.record import ExamRecord, Variant
from varimech.web import words
from varimech.web.fields import Field, make_field
from varimech.web.layouts import fill
from varimech.web.stencils import Stencil

# Drawing and solving share caches, sympy's among them, that were not made for threads.
SOLVER = threading.Lock()


@dataclass(frozen=True)
class Statement:
    heading: Heading
    html: Markup
    fields: tuple[Field, ...]
    advice: tuple[Message, ...]  # on how to type the answers


@dataclass(frozen=True)
class Questions:
    instructions: Markup
    statements: tuple[Statement, ...]


@dataclass(frozen=True)
class Solution:
    heading: str
    opening: Markup
    stages: tuple[tuple[str, Markup], ...]  # each with its title


@dataclass(frozen=True)
class Sheet:
    """The HTML is made when first asked for, and kept. The derivations behind it are not."""

    record: ExamRecord
    variant: Variant
    folder: Path
    address: str
    personal: bool = True  # false in endless practice, where there is no student and no code
    links: Sequence[tuple[Message, str]] = ()  # to other pages
    languages: Sequence[tuple[Language, str]] = ()  # the same sheet's address in each

    @property
    def language(self) -> Language:
        return self.variant.spoken

    @cached_property
    def fields(self) -> dict[str, Field]:
        return {field.id: field for statement in self.questions.statements for field in statement.fields}

    @cached_property
    def questions(self) -> Questions:
        with SOLVER:
            pages = self._pages()
            statements = (self._statement(each, number) for number, each in enumerate(pages.problems, 1))
            return Questions(_html(pages.instructions()), tuple(statements))

    @cached_property
    def stencil(self) -> Stencil:
        """The page, with a gap for each part under the part's id."""
        spoken, title, languages = self.language, self.record.title, self.languages
        return Stencil(
            lambda shown: fill("sheet", spoken, title=title, languages=languages, sheet=self, shown=shown)
        )

    @cached_property
    def solutions(self) -> list[Solution]:
        with SOLVER:
            return [_solution(each, number) for number, each in enumerate(self._pages().problems, 1)]

    def pdf(self, *, solved: bool) -> bytes:
        with SOLVER:
            pages = self._pages()
            document = pages.solution() if solved else pages.sheet()
            if not self.personal:
                document = replace(document, fields=(), footer=self.address)
            return render([document], "typst")[0]

    def picture(self, number: int) -> Picture | None:
        """The teacher's own image for a problem, counted from 1."""
        images = {at: wording.image for at, wording in enumerate(self.variant.wording, 1)}
        return read_picture(self.folder / name) if (name := images.get(number)) else None

    def _pages(self) -> VariantPages:
        return VariantPages(self.record, self.variant, self.folder)

    def _statement(self, pages: ProblemPages, number: int) -> Statement:
        def linked(image: Figure | Image) -> str:
            assert isinstance(image, Image)
            width = screen_width(read_picture(image.path))
            tag = Markup('<img src="{}/image/{}" width="{}" alt="{}">')
            return str(tag.format(self.address, number, width, image.description))

        html = "\n".join(
            blocks_html([block], image_tag=linked if isinstance(block, Image) else None)
            for block in pages.statement()
        )
        fields = tuple(make_field(pages, part) for part in pages.problem.parts)
        kinds = {part.kind.replace("equation", "formula") for part in pages.problem.parts}
        advice = (sentence for kind, sentence in words.HOW_TO_TYPE.items() if kind in kinds)
        return Statement(pages.heading(number), Markup(html), fields, tuple(advice))


def _html(blocks: Iterable[Block]) -> Markup:
    return Markup(blocks_html(blocks))


def _solution(pages: ProblemPages, number: int) -> Solution:
    opening, *stages = in_stages(pages.worked_solution())
    titled = (_titled(blocks, count, pages.language) for count, blocks in enumerate(stages, 1))
    return Solution(pages.heading(number).text, _html(opening), tuple(titled))


def _titled(stage: list[Block], number: int, spoken: Language) -> tuple[str, Markup]:
    match stage:
        case [Heading(title), *content]:
            return title, _html(content)
    return spoken.text(words.STEP.fill(number=number)), _html(stage)
