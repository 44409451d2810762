"""A stored exam folder of each format opens and marks as it did. Never regenerate these folders."""

import csv
import json
import shutil
from pathlib import Path

import pytest

import varimech


@pytest.fixture(
    params=sorted((Path(__file__).parents[1] / "data").glob("format-*")), ids=lambda path: path.name
)
def stored(request, tmp_path):
    return Path(shutil.copytree(request.param, tmp_path / "stored"))


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def marks(table):
    return [(row["student"], row["part"], row["verdict"], float(row["points"])) for row in table]


@pytest.mark.parametrize("source", ["table", "browser"])
def test_marks_stay_the_same(stored, source):
    graded = varimech.grade(stored / "exam", stored / "answers.csv" if source == "table" else None)
    answered = [row for row in rows(graded.paths["details"]) if row["verdict"] != "blank"]
    assert marks(answered) == marks(row for row in rows(stored / "marks.csv") if row["source"] == source)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_record_that_an_editor_saved_again_marks_the_same(stored, encoding):
    before = varimech.grade(stored / "exam", stored / "answers.csv").totals
    record = stored / "exam" / "exam.json"
    record.write_text(record.read_text(encoding="utf-8"), encoding=encoding, newline="\r\n")
    assert varimech.grade(stored / "exam", stored / "answers.csv").totals == before


def test_feedback_and_exports_can_still_be_made(stored):
    graded = varimech.grade(stored / "exam", stored / "answers.csv", feedback=True, engine="typst")
    assert len(list(graded.paths["feedback"].glob("*.pdf"))) == 2
    varimech.export(stored / "exam", to="html", out=stored / "practice.html")
    assert "Timber beam" in (stored / "practice.html").read_text(encoding="utf-8")


def test_a_late_student_can_still_be_added(stored):
    def issued():
        variants = json.loads((stored / "exam" / "exam.json").read_text(encoding="utf-8"))["variants"]
        return [
            (each["code"], [p["key"] for problem in each["problems"] for p in problem["parts"]])
            for each in variants
        ]

    before = issued()
    with (stored / "roster.csv").open("a") as file:
        file.write("S5,Late Sample,\n")
    varimech.generate(stored / "exam.toml", roster=stored / "roster.csv", out=stored / "exam", pdf=False)
    assert issued()[:-1] == before
