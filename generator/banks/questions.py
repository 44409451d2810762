"""One variant of one problem as a question, and what a format must do to hold questions."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Protocol, TypeVar

from generator.banks.selection import Entry, Place
from generator.banks.targets import Targets
from generator.derivation.lines import chain
from generator.documents.model import Block, Equation, Heading
from generator.language import Message, language, pgettext
from generator.pages.problem import ProblemPages
from generator.pages.stages import in_stages
from generator.record import Part
from generator.workers import Progress, Workers, batches

Written = TypeVar("Written")

VARIANT = pgettext("one of many versions of a problem", "Variant {number}")
# No format can mark these kinds of part.
ALGEBRAIC: Mapping[str, str] = {"formula": "a formula", "equation": "an equation"}
_BATCH = 4


@dataclass(frozen=True)
class Source:
    """What an exam's questions have in common. Hints and verdicts are worded as in marking."""

    title: str
    folder: Path
    general_hints: Mapping[str, Message]  # by the mistake's name
    verdicts: Mapping[str, Message]


class Question:
    def __init__(self, entry: Entry, source: Source) -> None:
        self.place = entry.place
        self.digest = entry.digest
        self.parts = entry.problem.parts
        self.language = language(entry.place.language)
        self.pages = ProblemPages(entry.problem, entry.wording, self.language, source.folder)
        general = {name: self.language.text(hint) for name, hint in source.general_hints.items()}
        self.targets = Targets(entry.problem, general | entry.wording.hints)

    @property
    def heading(self) -> Heading:
        return self.pages.heading(self.place.problem)

    @property
    def variant_name(self) -> str:
        return self.language.text(VARIANT.fill(number=self.place.variant))

    def answer(self, part: Part, *restated: str) -> Equation:
        """The key in a frame, followed by any other ways of writing it, in LaTeX."""
        symbol = [[self.pages.printer.symbol(part.step)]] * (part.kind in ("quantity", "formula"))
        return chain(*symbol, self.pages.key(part), *([latex] for latex in restated), boxed=True)

    def stages(self) -> list[list[Block]]:
        """The worked solution's stages, with the opening remarks in the first."""
        opening, first, *rest = in_stages(self.pages.worked_solution())
        return [opening + first, *rest]

    def solution_of(self, part: Part, answer: Equation) -> Iterator[Block]:
        """The worked solution as far as one part's answer."""
        yield from self.pages.restated()
        for block in self.pages.solution({part.step: answer}):
            yield block
            if block is answer:
                return


class Format(Protocol[Written]):
    """Questions are written one by one, on any core, and then joined into the file."""

    def obstacle(self, part: Part) -> str | None:
        """Why the format cannot mark a part, for the teacher."""

    def write(self, question: Question) -> Written: ...

    def join(self, source: Source, questions: Sequence[tuple[Place, Written]]) -> bytes: ...


def write_bank(
    bank: Format[Written], source: Source, entries: Sequence[Entry], workers: Workers, progress: Progress
) -> bytes:
    written: list[Written] = []
    for batch in workers.map(partial(_write_batch, bank, source), batches(entries, _BATCH)):
        written += batch
        progress("Writing questions", len(written), len(entries))
    return bank.join(source, [(entry.place, each) for entry, each in zip(entries, written, strict=True)])


def _write_batch(bank: Format[Written], source: Source, entries: Sequence[Entry]) -> list[Written]:
    return [bank.write(Question(entry, source)) for entry in entries]
