import io
import os
import random
import re
import struct
import subprocess
from pathlib import Path

import pytest
from msgspec.structs import replace
from pypdf import PdfReader

from generator.documents import latex_engine
from generator.documents.drawing import Drawing, Label
from generator.documents.engines import (
    choose_engine,
    drawing_png,
    latex_images,
    latex_source,
    render,
    unprintable,
)
from generator.documents.maths import check_maths, extent
from generator.documents.maths.vocabulary import SYMBOLS
from generator.documents.model import Document, Equation, Figure, Heading, Image, Math, Paragraph, Space
from generator.errors import InputError
from tests.generator.documents.reading import (
    POINTS_PER_MILLIMETRE,
    both_engines,
    extracted,
    needs_poppler,
    needs_tex,
    page_texts,
    word_boxes,
)
from tests.generator.documents.samples import FORMULAS, NAMES, SOUP, awkward, page, sheet


@pytest.fixture
def picture(tmp_path):
    path = tmp_path / "my logo #1.png"
    path.write_bytes(drawing_png(Drawing(23.4, 10, (Label((12, 3), "A"),)), ppi=100))
    return path


def with_layout(folder, engine, source):
    path = folder / "layout.j2"
    path.write_text(source, encoding="utf-8")
    return page(1, [Paragraph(("The body",))], layouts=((engine, path),))


@needs_poppler
@both_engines
def test_awkward_text_prints_as_typed_and_stays_on_the_page(engine):
    for pdf in render([awkward(language) for language in ("en", "sv", "fi", "ru")], engine):
        text = extracted(pdf)
        assert [name for name in NAMES if name not in text] == []
        boxes = word_boxes(pdf)
        assert min(box[1] for box in boxes) > 20 * POINTS_PER_MILLIMETRE
        assert max(box[3] for box in boxes) < 190 * POINTS_PER_MILLIMETRE


@both_engines
def test_all_accepted_maths_and_any_character_compile(engine):
    draw, formulas = random.Random(1), [f"\\{name} x" for name in SYMBOLS]
    while len(formulas) < 900:
        latex = "".join(draw.choices(SOUP, k=draw.randint(1, 6)))
        try:
            check_maths(latex)
        except InputError:
            continue
        formulas.append(latex)
    characters = " ".join(map(chr, [*range(0x530), *range(0x1E00, 0x2300), 0x4E2D, 0xD800, 0x1F600]))
    blocks = [*(Equation((latex,)) for latex in formulas), Paragraph((characters,)), Heading("The end", 1)]
    assert "The end" in page_texts(render([page(1, blocks)], engine)[0])[-1]


@needs_poppler
@both_engines
def test_extent_is_slightly_generous(engine):
    labels = (r"M_{1} = 1200\,\text{N·m}", r"\varnothing 40", r"\tau_{\max}", r"T\ (\text{кН·м})", "2.5L")
    formulas = (*labels, *(latex for latex in FORMULAS if r"\begin" not in latex))
    blocks = [Paragraph((Math(latex), "\u00a0\u00a0END")) for latex in ("{}", *formulas)]
    marks = [box for box in word_boxes(render([page(1, blocks)], engine)[0]) if "END" in box[0]]
    start, *ends = (box[3] for box in sorted(marks, key=lambda box: box[4]))
    ratios = {
        latex: extent(latex).width * 11 / (end - start) for latex, end in zip(formulas, ends, strict=True)
    }
    assert {latex: ratio for latex, ratio in ratios.items() if not 0.99 < ratio < 1.35} == {}


@needs_poppler
@both_engines
def test_labels_stand_where_the_drawing_says(engine):
    labels = [Label((50, 30), r"\text{left}", "left"), Label((50, 20), r"\text{middle}")]
    labels += [Label((50, 10), r"\text{right}", "right"), Label((80, 10), r"\text{deep}\quad\frac{1}{g_g}")]
    (pdf,) = render([page(1, [Figure(Drawing(100, 40, tuple(labels)), "")])], engine)
    at = {word: [side / POINTS_PER_MILLIMETRE for side in box] for word, *box in word_boxes(pdf)}
    middle = (at["middle"][0] + at["middle"][2]) / 2
    assert [at["left"][0], middle, at["right"][2]] == pytest.approx([105] * 3, abs=0.2)
    assert at["right"][3] - at["left"][3] == pytest.approx(20, abs=0.1)
    assert at["deep"][3] == pytest.approx(at["right"][3], abs=0.1)


@needs_poppler
@both_engines
def test_a_line_of_givens_that_ends_short_keeps_its_spaces(engine):
    line = ("Given: ", Math("{a = 1}"), " and ", Math("{b = 2}"), " then")
    wide = Math("{c = " + " + ".join("x" * 17) + "}")
    pdfs = render([page(1, [Paragraph(text)]) for text in (line, (*line, " ", wide, ", ", wide))], engine)
    alone, wrapped = (next(box[1] for box in word_boxes(pdf) if box[0] == "then") for pdf in pdfs)
    assert wrapped == pytest.approx(alone, abs=0.5)


@both_engines
def test_a_heading_and_its_introduction_stay_with_the_equation(engine):
    group = (Heading("Stage", 3), Paragraph(("Introduction",)), Equation((r"\frac{7777}{2}",)))
    documents = [page(1, (Space(150), Space(height), *group)) for height in range(20, 70, 4)]
    lasts = [page_texts(pdf) for pdf in render(documents, engine)]
    assert {len(texts) for texts in lasts} == {1, 2}
    assert all(word in texts[-1] for texts in lasts for word in ("Stage", "tro", "7777"))


@both_engines
def test_each_pdf_of_a_batch_holds_one_student(engine, picture):
    documents = [replace(sheet(1), logo=picture), replace(sheet(2), paper="letter"), sheet(3)]
    for student, pdf in enumerate(render(documents, engine), 1):
        leaves = PdfReader(io.BytesIO(pdf)).pages
        assert set(re.findall(r"QM-(\d+)", "".join(page_texts(pdf)))) == {f"000{student}"}
        assert len(re.findall(rb"/Type ?/Page\b", pdf)) == len(leaves)
        assert page_texts(pdf)[1].endswith("2")
        assert (b"/Image" in pdf.replace(b"/ImageC", b"").replace(b"/ImageB", b"")) == (student == 1)
        assert round(leaves[0].mediabox.width) == (612 if student == 2 else 595)
        assert len(pdf) < 200_000


@needs_tex
def test_the_source_compiles_alone(tmp_path, picture):
    document = page(1, [Image(picture, "A")], logo=picture)
    for name, content in {"one.tex": latex_source(document).encode(), **latex_images(document)}.items():
        (tmp_path / name).write_bytes(content)
    subprocess.run(["pdflatex", "-interaction=batchmode", "one.tex"], cwd=tmp_path, check=True)
    assert len(PdfReader(tmp_path / "one.pdf").pages[0].images) >= 1


def test_a_png_has_the_size_of_its_drawing(picture):
    assert struct.unpack_from(">II", picture.read_bytes(), 16) == (100, 47)


@pytest.mark.parametrize("damage", [lambda png: png[:60], lambda png: b"GIF89a", lambda png: b"\xff\xd8\xff"])
def test_a_damaged_image_is_named(picture, damage):
    picture.write_bytes(damage(picture.read_bytes()))
    with pytest.raises(InputError, match=r"my logo #1\.png: this is not a whole PNG or JPEG"):
        render([page(1, [], logo=picture)], "typst")


@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_only_missing_characters_are_reported(engine):
    assert unprintable("".join(NAMES) + "Γιώργος 王小王\n", engine) == "王小"


@pytest.mark.parametrize(
    ("engine", "source"),
    [
        ("typst", "Answers include units. << course >> << body >>"),
        pytest.param(
            "latex",
            r"\documentclass{article}<< definitions >>\title{Answers include units. << course >>}"
            r"\begin{document}\maketitle << body >>\end{document}",
            marks=needs_tex,
        ),
    ],
)
@needs_poppler
def test_a_layout_replaces_the_page(tmp_path, engine, source):
    for pdf in render([with_layout(tmp_path, engine, source)] * 2, engine):
        text = " ".join(extracted(pdf).split())
        assert "Answers include units. Strength of Materials" in text
        assert "The body" in text and "Midterm" not in text


@pytest.mark.parametrize(
    ("engine", "source", "message"),
    [
        ("typst", "<< titel >> << body >>", "'titel' is undefined"),
        ("typst", "\n<% if %>", "line 2"),
        ("typst", "No body", "must hold << body >>"),
        ("typst", "<< title.__class__ >> << body >>", "unsafe"),
        ("typst", "#nonsense() << body >>", "unknown variable: nonsense"),
        ("typst", '#import "@local/notes:1.0.0" \n<< body >>', "cannot load other files or packages"),
        ("typst", '#eval("1") << body >>', "cannot load other files or packages"),
        ("typst", '#read("page.tex.j2") << body >>', "Typst cannot use"),
        ("typst", '#read("NOTES") << body >>', "Typst cannot use"),
        pytest.param("latex", r"\nonsense << body >>", "Undefined control sequence", marks=needs_tex),
        pytest.param("latex", r"\input{NOTES} << body >>", "not found|lacks", marks=needs_tex),
    ],
)
def test_a_broken_layout_is_named(tmp_path, engine, source, message):
    notes = tmp_path / "notes.tex"
    notes.write_text("Private")
    with pytest.raises(InputError, match=rf"layout\.j2: .*({message})"):
        render([with_layout(tmp_path, engine, source.replace("NOTES", notes.as_posix()))], engine)


@needs_tex
def test_an_endless_layout_is_stopped(tmp_path, monkeypatch):
    monkeypatch.setattr(latex_engine, "SECONDS_TO_START", 0.5)
    monkeypatch.setattr(latex_engine, "SECONDS_PER_DOCUMENT", 0)
    with pytest.raises(InputError, match="did not finish"):
        render([with_layout(tmp_path, "latex", r"\def\again{\again}\again << body >>")], "latex")


@pytest.fixture
def empty_path(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    latex_engine.fault.cache_clear()
    yield tmp_path
    latex_engine.fault.cache_clear()


def test_without_tex_auto_is_typst(empty_path):
    assert choose_engine("auto") == ("typst", [])
    assert r"\begin{document}" in latex_source(Document("en", "Title", ()))
    with pytest.raises(InputError, match="pdflatex is not installed"):
        choose_engine("latex")
    with pytest.raises(InputError, match="did you mean 'typst'"):
        choose_engine("typist")


@pytest.mark.skipif(os.name == "nt", reason="the stand-in for pdflatex is a shell script")
def test_a_missing_package_is_named(empty_path):
    program = empty_path / "pdflatex"
    program.write_text('#!/bin/sh\necho "! LaTeX Error: File \\`tikz.sty\' not found."\nexit 1\n')
    program.chmod(0o755)
    engine, (warning,) = choose_engine("auto")
    assert engine == "typst" and "tikz.sty" in warning and "texlive-pictures" in warning
    with pytest.raises(InputError, match=r"tikz\.sty"):
        choose_engine("latex")


@needs_tex
def test_a_working_tex_is_preferred():
    assert choose_engine("auto") == ("latex", [])


@both_engines
def test_the_manuals_layouts_work(tmp_path, engine):
    manual = (Path(__file__).parents[3] / "docs" / "layouts.md").read_text(encoding="utf-8")
    source = re.search(f"```{engine}\n(.*?)```", manual, re.DOTALL)[1]
    (text,) = page_texts(render([with_layout(tmp_path, engine, source)], engine)[0])
    assert "Name:Student1" in text.replace(" ", "")
