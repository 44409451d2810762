import re
import tomllib
from collections import defaultdict
from functools import cache
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.frontend import parse_mapping_cfg
from babel.messages.pofile import read_po
from msgspec import Struct, structs

import varimech
from generator.documents.model import AnswerBox, Equation, Figure, Image, Math
from generator.documents.text import paragraphs
from generator.errors import InputError
from generator.files import BUNDLED
from generator.language import CATALOGUES, language, language_codes, ngettext
from generator.notation.expression import Symbol
from generator.notation.symbols import plain_spelling
from generator.notation.unit_names import unit_text
from generator.pages.variant import VariantPages
from generator.record import load_record
from grader.marking import mark_variant
from tests.exams import EVERY_FORM, drawn, write_exam

ROOT = Path(__file__).parents[2]
TRANSLATED = language_codes()[1:]
SYMBOLIC = [template for template, form in EVERY_FORM if form == "symbolic"]
every_language = pytest.mark.parametrize("code", TRANSLATED)
every_form = pytest.mark.parametrize(("template", "form"), EVERY_FORM)

SPELT_AS_IN_ENGLISH = {
    "sv": "area band diameter joule material max mises moment motor per rad red rest resultant student under "
    "tresca von watt",
    "fi": "joule max rad red von",
    "ru": "max",
}
CYRILLIC_IN_LATIN = str.maketrans("вдзклмнопрст", "vdzklmnoprst")
GREEK = {"tau": "τ", "sigma": "σ", "theta": "θ", "phi": "φ"}


@cache
def marked_in_source():
    with (CATALOGUES / "babel.cfg").open(encoding="utf-8") as file:
        methods, options = parse_mapping_cfg(file)
    found = extract_from_dir(ROOT, methods, options)
    return {(context, source) for _, _, source, _, context in found}


@cache
def catalogue(name):
    with (CATALOGUES / name).open("rb") as file:
        return read_po(file, abort_invalid=True)


def entries(name):
    return [entry for entry in catalogue(name) if entry.id]


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def placeholders(text):
    return {field[1:] for field in Formatter().parse(text) if field[1] is not None}


@pytest.mark.parametrize("name", ["varimech.pot", *(f"{code}.po" for code in TRANSLATED)])
def test_a_catalogue_has_the_messages_of_the_source_and_no_others(name):
    assert {(entry.context, entry.id) for entry in entries(name)} == marked_in_source()
    assert not catalogue(name).obsolete


@every_language
def test_no_translation_is_empty_or_fuzzy(code):
    whole = catalogue(f"{code}.po")
    unfinished = [
        entry.id
        for entry in entries(f"{code}.po")
        if entry.fuzzy
        or not all(text.strip() for text in forms(entry.string))
        or (entry.pluralizable and len(entry.string) != whole.num_plurals)
    ]
    assert not unfinished
    assert not whole.fuzzy


@every_language
def test_a_translation_keeps_its_placeholders(code):
    changed = [
        text
        for entry in entries(f"{code}.po")
        for text in forms(entry.string)
        if placeholders(text) != placeholders(forms(entry.id)[-1])
    ]
    assert not changed


@every_language
def test_a_sentence_is_translated_and_ends_as_its_source_does(code):
    for entry in entries(f"{code}.po"):
        source = forms(entry.id)[0]
        if entry.context is None and source.endswith((".", ":")):
            for text in forms(entry.string):
                assert text != source
                assert text[-1:] == source[-1], text


@every_language
def test_a_translated_symbol_is_a_plain_spelling(code):
    for entry in entries(f"{code}.po"):
        if (entry.context or "").startswith("symbol:"):
            spelling = entry.string.format(index=1, node="A", load="M")
            assert plain_spelling(spelling) == spelling


@pytest.mark.parametrize(
    ("code", "count", "expected"),
    [
        ("en", 1, "1 answer cannot"),
        ("en", 2, "2 answers cannot"),
        ("sv", 1, "Ändra det "),
        ("sv", 2, "Ändra dem "),
        ("fi", 1, "Korjaa se "),
        ("fi", 2, "Korjaa ne "),
        ("ru", 1, "1 ответ."),
        ("ru", 3, "3 ответа."),
        ("ru", 5, "5 ответов."),
        ("ru", 12, "12 ответов."),
        ("ru", 21, "21 ответ."),
    ],
)
def test_plurals_follow_the_count(code, count, expected):
    message = ngettext(
        "{count} answer cannot be read. Correct it and save again.",
        "{count} answers cannot be read. Correct them and save again.",
        count,
    )
    assert expected in language(code).text(message)


@pytest.mark.parametrize(
    ("code", "units"),
    [
        ("en", "N·m kN·m MPa mm⁴ rad"),
        ("sv", "Nm kNm MPa mm⁴ rad"),
        ("fi", "Nm kNm MPa mm⁴ rad"),
        ("ru", "Н·м кН·м МПа мм⁴ рад"),
    ],
)
def test_units_are_printed_as_the_language_writes_them(code, units):
    printed = [unit_text(text, language(code)) for text in ("N*m", "kN*m", "MPa", "mm**4", "rad")]
    assert printed == units.split()


def test_an_unknown_language_is_refused():
    with pytest.raises(InputError, match="unknown language 'de'"):
        language("de")


def texts_by_language(value):
    if isinstance(value, dict) and "en" in value:
        yield value
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from texts_by_language(each)


@pytest.mark.parametrize(
    "path",
    [BUNDLED / "materials.toml", *sorted(BUNDLED.glob("exercises/*.toml"))],
    ids=lambda path: path.stem,
)
def test_a_built_in_text_has_every_language_with_the_same_placeholders(path):
    tables = list(texts_by_language(tomllib.loads(path.read_text(encoding="utf-8"))))
    assert tables
    for texts in tables:
        assert set(texts) == set(language_codes())
        tags = {frozenset(re.findall(r"\{[{%].*?[%}]\}", text)) for text in texts.values()}
        assert len(tags) == 1, texts


@cache
def pages(template, form, code):
    record = drawn(template, form, 0, code)
    return VariantPages(record, record.variants[0], Path())


def strings(value):
    """Every piece of a document that is read, with its maths as `Math`."""
    match value:
        case str() | Math():
            yield value
        case Equation(pieces):
            yield from map(Math, pieces)
        case AnswerBox():
            yield from strings((value.prompt, value.points, Math(value.symbol), Math(value.unit)))
        case Figure(drawing, description):
            yield description
            yield from (Math(shape.latex) for shape in drawing.shapes if hasattr(shape, "latex"))
        case Image(_, description):
            yield description
        case tuple() | list():
            for each in value:
                yield from strings(each)
        case Struct():
            yield from strings(structs.astuple(value))


@cache
def everything_read(template, form, code):
    """The sheet, the solution and the hints."""
    own = pages(template, form, code)
    (problem,) = own.problems
    documents = [
        (each.blocks, each.subtitle, [label for label, _ in each.fields])
        for each in (own.sheet(), own.solution())
    ]
    hints = [problem.printer.text(mistake.hint) for mistake in problem.derivation.mistakes]
    pieces = strings([documents, hints, list(problem.wording.hints.values())])
    return [piece if isinstance(piece, str) else re.sub(r"\\[a-zA-Z]+", " ", piece.latex) for piece in pieces]


def latin_words(texts):
    return {word.lower() for text in texts for word in re.findall(r"\b[A-Za-z][a-z]{2,}\b", text)}


@every_language
@every_form
def test_no_english_is_left(template, form, code):
    english, own = (latin_words(everything_read(template, form, each)) for each in ("en", code))
    assert len(english) > 50
    assert not (english & own) - set(SPELT_AS_IN_ENGLISH.get(code, "").split())


@every_language
@every_form
def test_numbers_have_the_languages_decimal_mark(template, form, code):
    other_mark = r"\d\.\d" if language(code).decimal_mark == "," else r"\d\{,\}\d"
    assert not [text for text in everything_read(template, form, code) if re.search(other_mark, text)]


@every_language
@every_form
def test_language_changes_no_variant_and_no_key(template, form, code):
    english, own = (pages(template, form, each).variant for each in ("en", code))
    assert own.problems == english.problems
    assert own.wording[0].statement != english.wording[0].statement


@pytest.mark.parametrize("code", language_codes())
@every_form
def test_no_two_quantities_share_a_symbol(template, form, code):
    (problem,) = pages(template, form, code).problems
    derivation, names = problem.derivation, defaultdict(set)
    for name in {*derivation.givens, *derivation.steps, *derivation.spellings}:
        names[problem.printer.formula(Symbol(name))].add(name)
    assert not {symbol: shared for symbol, shared in names.items() if len(shared) > 1}


@pytest.mark.parametrize(
    ("template", "name", "expected"),
    [
        ("shaft-multi-torque", "T_1", "T_1 M_v1 T_1 M_кр1"),
        ("shaft-multi-torque", "J_1", "J_1 K_1 I_p1 J_p1"),
        ("shaft-multi-torque", "W_1", "W_t1 W_v1 W_v1 W_p1"),
        ("shaft-multi-torque", "tau_y", "tau_y tau_s tau_s tau_т"),
        ("shaft-stepped-allowable", "tau_allow", "tau_allow tau_till tau_sall [tau]"),
        ("shaft-two-materials", "tau_allow2", "tau_allow2 tau_till2 tau_sall2 [tau]_2"),
        ("yield-circle", "sigma_y", "sigma_y sigma_s R_e sigma_т"),
        ("bar-overload-residual", "T_y", "T_y M_vs T_m M_т"),
    ],
)
def test_symbols_are_those_of_each_languages_courses(template, name, expected):
    printers = [pages(template, "numeric", code).problems[0].printer for code in ("en", "sv", "fi", "ru")]
    assert [printer.spelling(name) for printer in printers] == expected.split()


def in_greek(spelling):
    return re.sub("|".join(GREEK), lambda name: GREEK[name[0]], spelling)


def in_latin(spelling):
    return spelling.translate(CYRILLIC_IN_LATIN)


def keys_as_typed(variant, spell):
    """Every key, in the symbols of the student's sheet."""
    printed = variant.wording[0].symbols
    return {
        part.id: re.sub(r"[A-Za-z]\w*", lambda name: spell(printed.get(name[0], name[0])), part.key)
        for part in variant.parts
    }


@every_language
@pytest.mark.parametrize("spell", [str, in_greek, in_latin])
@pytest.mark.parametrize("template", SYMBOLIC)
def test_the_printed_symbols_and_their_latin_spellings_earn_full_marks(template, spell, code):
    variant = pages(template, "symbolic", code).variant
    marks = mark_variant(variant, keys_as_typed(variant, spell))
    assert [(mark.answer, mark.verdict) for mark in marks] == [(mark.answer, "correct") for mark in marks]


def test_the_roster_sets_the_language_and_the_exam_file_overrides_symbols(tmp_path):
    settings = 'language = "sv"\n[symbols]\ntau_allow = "tau_adm"\nT = { ru = "M_z" }'
    exam = write_exam(tmp_path, ["shaft-stepped-allowable"], settings, 'form = "symbolic"')
    roster = tmp_path / "roster.csv"
    roster.write_text("id,language\n1,\n2,ru\n3,suomi\n", encoding="utf-8")
    varimech.generate(exam, roster=roster, seed=1, out=tmp_path / "out", pdf=False)

    variants = load_record(tmp_path / "out").variants
    assert [variant.language for variant in variants] == ["sv", "ru", "fi"]
    torques = [variant.wording[0].symbols.get("T_1", "T_1") for variant in variants]
    assert torques == ["M_v1", "M_z1", "T_1"]
    for variant in variants:
        assert Math(r"\tau_{\mathrm{adm}}") in paragraphs(variant.wording[0].statement)[0]
        assert {mark.verdict for mark in mark_variant(variant, keys_as_typed(variant, str))} == {"correct"}
