"""QTI 1.2 for Canvas: a quiz with a question group for each numeric part, and an item for each variant."""

import hashlib
import io
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import PurePosixPath
from xml.etree.ElementTree import Element
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from generator.banks.markup import element, lms_markup, xml_file
from generator.banks.questions import ALGEBRAIC, Question, Source
from generator.banks.selection import Place
from generator.banks.targets import Interval
from generator.documents.model import Math, Paragraph, Strong, Text
from generator.documents.text import plain, rich
from generator.language import Language, _, language
from generator.notation.numbers import number_latex, significant
from generator.notation.unit_names import unit_latex
from generator.notation.units import ATOMS, PREFIXED, PREFIXES, unit_factors
from generator.pages.problem import FIND
from generator.record import Part

# Canvas rounds what a student types to this many decimals.
_DECIMALS = 4
# Beside a margin of this size, that rounding hardly counts.
_SMALLEST_MARGIN = Fraction("0.005")
_RESCALINGS = range(0, 31, 3)
_PREFIX_OF = {0: "", **{power: prefix for prefix, power in PREFIXES.items()}}
_FILES = "%24IMS-CC-FILEBASE%24/images"
_RESPONSE = "response1"

_IN_UNIT = _("Give the answer in {unit}, and type only the number.")
_PURE_NUMBER = _("Type only the number.")
_CONVERSION = _("Mind the unit: {conversion}.")
_TIMES_POWER = _("Multiply your result by {factor}, and type only that number.")
_IN_UNIT_TIMES_POWER = _("Find the result in {unit}, multiply it by {factor}, and type only that number.")


@dataclass(frozen=True)
class Item:
    part: Part
    title: str  # of its group
    xml: Element
    files: dict[str, bytes]


class Qti:
    def obstacle(self, part: Part) -> str | None:
        return "a choice" if part.kind == "choice" else ALGEBRAIC.get(part.kind)

    def write(self, question: Question) -> list[Item]:
        return [_item(question, part) for part in question.parts if not self.obstacle(part)]

    def join(self, source: Source, questions: Sequence[tuple[Place, list[Item]]]) -> bytes:
        """One quiz for each language, since a group draws any of its items."""
        groups: dict[str, dict[str, list[Item]]] = defaultdict(lambda: defaultdict(list))
        images: dict[str, bytes] = {}
        for place, items in questions:
            for item in items:
                groups[place.language][item.part.id].append(item)
                images |= {f"images/{name}": content for name, content in item.files.items()}
        quizzes = {}
        for code, by_part in groups.items():
            title = f"{source.title} ({language(code).name})" if len(groups) > 1 else source.title
            ident = _identifier(title, by_part)
            quizzes[ident] = xml_file(_quiz(ident, title, by_part))
        documents = {_quiz_path(ident): content for ident, content in quizzes.items()}
        return _zipped({"imsmanifest.xml": xml_file(_manifest([*quizzes], [*images])), **documents, **images})


def _item(question: Question, part: Part) -> Item:
    right = [interval for interval, outcome in question.targets.of_number(part) if outcome.correct]
    power = next((n for n in _RESCALINGS if _survives_rounding(right[0].scaled(10**n))), _RESCALINGS[-1])
    right = [interval.scaled(10**power) for interval in right]
    instruction, unit = _instruction(part.unit, power, question.language)
    box = question.pages.answer_box(part)
    symbol = Math(question.pages.printer.symbol(part.step))
    asked = Paragraph((Strong(f"{question.language.text(FIND)}:"), " ", *box.prompt, " (", symbol, ")"))
    text = lms_markup([*question.pages.statement(), asked, Paragraph(instruction)], _FILES)
    typed = number_latex(significant(float(right[0].value)), question.language)
    answer = question.answer(part, *[typed + unit] * bool(power))
    solution = lms_markup(question.solution_of(part, answer), _FILES)
    fields = {"question_type": "numerical_question", "points_possible": _points(part)}
    metadata = (
        element("qtimetadatafield", element("fieldlabel", label), element("fieldentry", entry))
        for label, entry in fields.items()
    )
    blank = element("render_fib", element("response_label", ident="answer1"), fibtype="Decimal")
    response = element("response_str", blank, ident=_RESPONSE, rcardinality="Single")
    xml = element(
        "item",
        element("itemmetadata", element("qtimetadata", *metadata)),
        element("presentation", _material(text.html), response),
        element("resprocessing", *_processing(right)),
        element("itemfeedback", element("flow_mat", _material(solution.html)), ident="general_fb"),
        ident=f"v{question.digest}-{part.id}",
        title=f"{part.id}) {question.variant_name}",
    )
    return Item(part, f"{part.id}) {plain(box.prompt)}", xml, text.files | solution.files)


def _survives_rounding(key: Interval) -> bool:
    return key.margin >= _SMALLEST_MARGIN if key.margin else (key.value * 10**_DECIMALS).denominator == 1


def _instruction(unit: str, power: int, spoken: Language) -> tuple[Text, str]:
    """How to give an answer that is `10**power` times the key, and the LaTeX that follows that number."""
    own = unit_latex(unit, spoken)
    if not power:
        return rich(_IN_UNIT.fill(unit=Math(own)) if unit else _PURE_NUMBER, spoken), rf"\,{own}"
    factor = "1000" if power == 3 else f"10^{{{power}}}"
    if smaller := _smaller_unit(unit, power):
        asked = unit_latex(smaller, spoken)
        conversion = _CONVERSION.fill(conversion=Math(rf"1\,{own} = {factor}\,{asked}"))
        sentences = (*rich(_IN_UNIT.fill(unit=Math(asked)), spoken), " ", *rich(conversion, spoken))
        return sentences, rf"\,{asked}"
    message = (_IN_UNIT_TIMES_POWER if unit else _TIMES_POWER).fill(unit=Math(own), factor=Math(factor))
    return rich(message, spoken), rf" \cdot 10^{{-{power}}}\,{own}"


def _smaller_unit(unit: str, power: int) -> str | None:
    """With another prefix on its first factor, if there is one: mrad for rad, N*m for kN*m."""
    for name, exponent in unit_factors(unit)[:1]:
        prefix, base = ATOMS[name]
        wanted = PREFIXES.get(prefix, 0) - power
        if exponent == 1 and base in PREFIXED and wanted in _PREFIX_OF and unit.startswith(name):
            return _PREFIX_OF[wanted] + base + unit.removeprefix(name)
    return None


def _processing(right: Sequence[Interval]) -> Iterator[Element]:
    """Canvas gives full marks for every numeric condition, so the typical mistakes get none."""
    score = element("decvar", varname="SCORE", vartype="Decimal", minvalue="0", maxvalue="100")
    yield element("outcomes", score)
    feedback = element("displayfeedback", feedbacktype="Response", linkrefid="general_fb")
    yield element("respcondition", element("conditionvar", element("other")), feedback, **{"continue": "Yes"})
    for interval in right:
        value, margin = interval.rounded(_DECIMALS)
        exact, low, high = (
            element(tag, f"{number:f}", respident=_RESPONSE)
            for tag, number in (("varequal", value), ("vargte", value - margin), ("varlte", value + margin))
        )
        condition = element("conditionvar", element("or", exact, element("and", low, high)))
        full_marks = element("setvar", "100", varname="SCORE", action="Set")
        yield element("respcondition", condition, full_marks, **{"continue": "No"})


def _material(html: str) -> Element:
    return element("material", element("mattext", html, texttype="text/html"))


def _points(part: Part) -> str:
    return f"{part.points:g}"


def _identifier(title: str, by_part: Mapping[str, Sequence[Item]]) -> str:
    """Different for each quiz, so that no import is taken for an update of an earlier one."""
    idents = [item.xml.attrib["ident"] for items in by_part.values() for item in items]
    return f"quiz-{hashlib.sha256(' '.join([title, *idents]).encode()).hexdigest()[:16]}"


def _quiz(ident: str, title: str, by_part: Mapping[str, Sequence[Item]]) -> Element:
    root = element("section", ident="root_section")
    for part_id, items in by_part.items():
        points = element("selection_extension", element("points_per_item", _points(items[0].part)))
        draw = element("selection_ordering", element("selection", element("selection_number", "1"), points))
        xml = (item.xml for item in items)
        root.append(element("section", draw, *xml, ident=f"{ident}-group-{part_id}", title=items[0].title))
    assessment = element("assessment", root, ident=ident, title=title or "varimech")
    return element("questestinterop", assessment, xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")


def _quiz_path(ident: str) -> str:
    return f"{ident}/{ident}.xml"


def _manifest(quizzes: Sequence[str], images: Sequence[str]) -> Element:
    resources = [
        element("resource", element("file", href=_quiz_path(ident)), identifier=ident, type="imsqti_xmlv1p2")
        for ident in quizzes
    ]
    resources += [
        element(
            "resource",
            element("file", href=path),
            identifier=PurePosixPath(path).stem,
            type="webcontent",
            href=path,
        )
        for path in images
    ]
    return element(
        "manifest",
        element("metadata", element("schema", "IMS Content"), element("schemaversion", "1.1.3")),
        element("organizations"),
        element("resources", *resources),
        identifier=f"manifest-{quizzes[0]}",
        xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1",
    )


def _zipped(files: Mapping[str, bytes]) -> bytes:
    """With no time stamps, so that the same exam gives the same file."""
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            member = ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, content, ZIP_DEFLATED)
    return buffer.getvalue()
