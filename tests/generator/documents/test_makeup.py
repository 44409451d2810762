"""Pages made up from a galley, held against the same documents as Typst sets them whole."""

import random
import re
import subprocess

import numpy as np
import pytest
from msgspec.structs import replace

from generator.documents.engines import render
from generator.documents.makeup import made_up
from generator.documents.maths import check_maths
from generator.documents.model import Equation, Heading, Math, Paragraph, Space, Strong, Table
from generator.documents.typst_engine import flowed
from generator.errors import InputError
from generator.files import write_file
from generator.pages.variant import VariantPages
from generator.variants.single import one_problem_exam
from tests.exams import EVERY_FORM, drawn
from tests.generator.documents.reading import extracted, needs_poppler, page_texts, word_boxes
from tests.generator.documents.samples import FORMULAS, SOUP, page, sheet, solution


def characters(pdf):
    """All that is printed, in the order that it is set, without the pages' numbers."""
    pages = ("".join(text.split()) for text in extracted(pdf, "-raw").split("\f"))
    return "".join(text.removesuffix(str(number)) for number, text in enumerate(pages, 1))


def assert_same_characters(documents):
    documents = [replace(document, footer="") for document in documents]
    for document, pdf in zip(documents, made_up(documents), strict=True):
        assert pdf is not None
        assert characters(pdf) == characters(flowed(document))


def darkness(pdf):
    """The first two pages, in squares of about a millimetre."""
    command = ["pdftoppm", "-gray", "-l", "2", "-scale-to-x", "1600", "-scale-to-y", "2400", "-"]
    images = re.split(
        rb"P5\n1600 2400\n255\n", subprocess.run(command, input=pdf, capture_output=True).stdout
    )
    return 1 - np.frombuffer(b"".join(images), np.uint8).reshape(2, 300, 8, 200, 8).mean(axis=(2, 4)) / 255


@needs_poppler
@pytest.mark.parametrize(("template", "form"), EVERY_FORM)
def test_each_student_gets_their_own_numbers(tmp_path, template, form):
    for name, content in one_problem_exam(template, form).attachments.items():
        write_file(tmp_path / name, content)
    code = random.Random(template + form).choice(["en", "sv", "fi", "ru"])
    records = [drawn(template, form, seed, code) for seed in range(2)]
    assert_same_characters([VariantPages(each, each.variants[0], tmp_path).solution() for each in records])


@needs_poppler
def test_typed_scripts_are_no_blanks():
    assert_same_characters([page(1, [Paragraph((Math(f"A₁ = {area} mm²"),))]) for area in (3456, 7890)])


@needs_poppler
def test_digits_keep_their_places_in_any_maths():
    draw, formulas = random.Random(2), list(FORMULAS)
    while len(formulas) < 150:
        latex = "".join(
            draw.choices([*SOUP, "11", "1.1", "1{,}1", "^{1}", "_1", "{1}"] * 2, k=draw.randint(2, 7))
        )
        try:
            check_maths(latex)
        except InputError:
            continue
        formulas += [latex] * ("1" in latex)
    documents = [
        replace(page(1, [Equation((latex,)), Paragraph((Math(latex),))]), footer="")
        for formula in formulas
        for latex in [re.sub("1", lambda _: draw.choice("1234"), formula)]
    ]
    pairs = [(document, pdf) for document, pdf in zip(documents, made_up(documents), strict=True) if pdf]
    assert len(pairs) > 0.95 * len(documents)
    for document, pdf in pairs:
        assert characters(pdf) == characters(flowed(document)), document.blocks[0]


@needs_poppler
@pytest.mark.parametrize(
    "document", [sheet(1), replace(solution(2), paper="letter")], ids=["sheet", "solution"]
)
def test_the_pages_look_the_same(document):
    (pdf,) = made_up([document])
    difference = abs(darkness(pdf) - darkness(flowed(document)))
    assert difference.max() < 0.35 and difference.mean() < 0.002


@needs_poppler
@pytest.mark.parametrize("joint", [", ", "; "])
def test_a_list_of_givens_breaks_where_typst_breaks_it(joint):
    values = [r"12.5\,\text{mm}", r"\frac{3}{4} d", r"-870\,\text{N·m}", "2 L"] * 6
    entries = [span for at, value in enumerate(values) for span in (joint, Math(f"{{k_{{{at}}} = {value}}}"))]
    lists = [Paragraph((Strong("Given:"), " ", *entries[1:])), Paragraph(tuple(entries[7:]))]
    document = page(1, [*lists, Paragraph(("The end",))], footer="")

    def places(pdf):
        return np.array([(x, y) for word, x, y, *_ in word_boxes(pdf) if word in ("=", "end")])

    ours, typsts = places(made_up([document])[0]), places(flowed(document))
    assert len(ours) == len(typsts) == 46
    assert abs(ours[:, None] - typsts).max(axis=2).min(axis=1).max() < 1


@needs_poppler
def test_a_document_does_not_depend_on_the_others_in_its_galley():
    alone, (_, among_others, _) = made_up([solution(1)])[0], made_up([sheet(7), solution(1), solution(2)])
    assert extracted(alone, "-bbox") == extracted(among_others, "-bbox")
    assert (darkness(alone) == darkness(among_others)).all()


def test_pages_are_numbered():
    (pdf,) = made_up([page(1, [Space(190)] * 12, footer="")])
    assert [text.split()[-1] for text in page_texts(pdf)] == [str(number) for number in range(1, 13)]


@pytest.mark.parametrize(
    "blocks",
    [
        [Space(150), Paragraph(("Word " * 400,))],
        [Table((), tuple(((f"Row {number}",),) for number in range(80)))],
        [Equation(("x", "= 42 y_{0123456789}"))],
    ],
    ids=["long paragraph", "long table", "every digit in a script"],
)
def test_typst_sets_what_cannot_be_made_up(blocks):
    document = page(1, [*blocks, Heading("The end", 1)])
    assert made_up([document, sheet(1)])[0] is None
    assert page_texts(render([sheet(1), document], "typst")[1]) == page_texts(flowed(document))
