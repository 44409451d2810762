"""The reference problems and published textbook cases, through the public interface."""

import json
import re
from pathlib import Path

import pint
import pytest
import sympy

import varimech
from tests.commands import pdf_text, run

PROBLEMS = Path(__file__).parents[1] / "data" / "problems"
EXPECTED = json.loads((PROBLEMS / "expected.json").read_text(encoding="utf-8"))
UNITS = pint.UnitRegistry()


def in_sympy(text):
    names = set(re.findall(r"[A-Za-z]\w*", text)) - {"pi", "sqrt", "cbrt"}
    sides = [
        sympy.parse_expr(side, {name: sympy.Symbol(name, positive=True) for name in names})
        for side in text.split("=")
    ]
    return sides[0] if len(sides) == 1 else sides[0] - sides[1]


@pytest.mark.parametrize("name", EXPECTED, ids=lambda name: EXPECTED[name].get("source", name))
def test_known_answers(name):
    results = varimech.solve(PROBLEMS / f"{name}.toml")
    for result, expected in EXPECTED[name]["results"].items():
        found = results[result]
        if isinstance(expected, list):
            assert found.value == expected
        elif re.fullmatch(r"-?[\d.]+ \S+", expected):
            value = UNITS.Quantity(expected).to(found.unit).magnitude
            assert found.value == pytest.approx(value, rel=EXPECTED[name]["tolerance"]), result
        else:
            assert found.value is None
            assert sympy.simplify(in_sympy(found.exact) - in_sympy(expected)) == 0, result


def test_json_has_the_documented_shape():
    printed = json.loads(run("solve", PROBLEMS / "shaft-multi-torque.toml", "--json").out)
    assert printed["T_1"] == {"exact": "80*M/33", "value": None, "unit": "N*m"}
    assert printed["critical"]["value"] == [2]


@pytest.mark.parametrize("name", EXPECTED)
def test_writes_a_worked_solution(name, tmp_path):
    varimech.solve(PROBLEMS / f"{name}.toml", pdf=tmp_path / "solution.pdf", lang="ru", engine="typst")
    assert "Решение" in pdf_text(tmp_path / "solution.pdf")


def test_the_solution_never_replaces_its_problem(tmp_path):
    path, content = tmp_path / "p.toml", (PROBLEMS / "hibbeler-5-8.toml").read_bytes()
    path.write_bytes(content)
    outcome = run("solve", path, "--pdf", path)
    assert outcome.status == 2 and "the problem's own file" in outcome.err
    assert path.read_bytes() == content


def test_says_when_typst_stands_in_for_a_broken_tex(tmp_path, monkeypatch):
    monkeypatch.setattr("shutil.which", lambda program: program)
    monkeypatch.setattr("generator.documents.latex_engine.fault", lambda: "pdflatex lacks tikz.sty")
    outcome = run("solve", PROBLEMS / "hibbeler-5-8.toml", "--json", "--pdf", tmp_path / "solution.pdf")
    assert "pdflatex lacks tikz.sty; using Typst instead" in outcome.err
    assert json.loads(outcome.out) and "Solution" in pdf_text(tmp_path / "solution.pdf")


def test_a_problem_with_one_symbol_ends_in_numbers(tmp_path):
    varimech.solve(PROBLEMS / "shaft-multi-torque.toml", pdf=tmp_path / "solution.pdf", engine="typst")
    text = pdf_text(tmp_path / "solution.pdf")
    assert "51.15" in text
    assert "0.04145" in text


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('bore = "40 mm"', 'bore = "60 mm"', r"segments\[1\].bore: must be smaller than the diameter"),
        ('"1000 mm"', '"-1000 mm"', r"segments\[2\].length: '-1000 mm' must be positive"),
        ('"75 GPa"', '"75 mm"', r"segments\[1\].G: should be a stress, but '75 mm' is a length"),
        ('"1000 mm"', "1000", r"segments\[2\].length: should be a length"),
        ('bore = "40', 'bor = "40', r"segments\[1\].bor: unknown key; did you mean 'bore'"),
        ('"1500 mm"', '"2*L"', "unknown parameter 'L'"),
        ("fixed-fixed", "free-free", "shaft.supports: 'free-free' is not known"),
        ('supports = "fixed-fixed"', "", "shaft.supports: this key is missing"),
        ('"1500 mm"', '"1e60 m"', "length: '1e60 m' is out of range"),
        ('"1500 mm"', "1" + "0" * 400, "length: should be a number"),
        ('"1500 mm"', '"root(x = 1 m, x, 0 m, 2 m)"', "must be a plain formula"),
        ("at = 1", "at = 3", r"torques\[1\].at: there is no node 3"),
        ('model = "shaft"', 'model = "shafts"', "did you mean 'shaft'"),
        ('"1000 N*m"', "1000 N*m", "line 10.*in quotes"),
    ],
)
def test_faults_name_the_field(old, new, message, tmp_path):
    path = tmp_path / "faulty.toml"
    path.write_text((PROBLEMS / "mecmovies-m6-20.toml").read_text().replace(old, new))
    outcome = run("solve", path)
    assert outcome.status == 2
    assert re.fullmatch(rf"Error: {re.escape(str(path))}: .*{message}.*\n", outcome.err)


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "no such file"), (b"", "empty"), (bytes(range(256)) * 9, "not a text file")],
)
def test_unusable_files(content, message, tmp_path):
    if content is not None:
        (tmp_path / "p.toml").write_bytes(content)
    with pytest.raises(varimech.InputError, match=message):
        varimech.solve(tmp_path / "p.toml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_from_notepad_gives_the_same_results(encoding, tmp_path):
    clean = PROBLEMS / "hibbeler-5-8.toml"
    (tmp_path / "p.toml").write_text(clean.read_text().replace(".", ","), encoding=encoding, newline="\r\n")
    assert varimech.solve(tmp_path / "p.toml") == varimech.solve(clean)
