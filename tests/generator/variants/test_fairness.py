import pytest
from msgspec.structs import replace

import varimech
from generator import mechanics
from generator.variants.settings import share_points
from tests.commands import run
from tests.exams import write_exam

TEMPLATE = """
model = "shaft"
statement = "Find it."
parts = {parts}
constraints = {constraints}
[parameters]
M = {{ from = "100 N*m", to = "900 N*m", step = "10 N*m" }}
[shaft]
supports = "{supports}"
segments = [
  {{ length = "1 m", diameter = "40 mm", G = "80 GPa" }},
  {{ length = "{length}", diameter = "{diameter}", G = "80 GPa" }},
]
torques = {torques}
"""
USUAL = {
    "parts": '["T_2"]',
    "constraints": "[]",
    "supports": "fixed-fixed",
    "length": "2 m",
    "diameter": "30 mm",
    "torques": '[{ at = 1, value = "M" }]',
}


def generate(folder, n=3, each="", **changes):
    (folder / "own.toml").write_text(TEMPLATE.format(**USUAL | changes))
    return varimech.generate(
        write_exam(folder, ["own.toml"], each=each), n=n, seed=1, out=folder / "out", pdf=False
    )


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"supports": "fixed-free"}, "the answer T_2 is zero"),
        (
            {"torques": '[{ at = 1, value = "M" }, { at = 2, value = "M" }]'},
            "a torque is zero or acts at a wall",
        ),
        ({"diameter": "3 mm"}, "working with 4 digits misses T_2"),
        ({"diameter": "40.05 mm"}, "the mistake 'split-by-length' would pass for T_2"),
        ({"constraints": '["M > 1 kN*m"]'}, "the constraint 'M > 1 kN\\*m' is not met"),
        ({"constraints": '["tau_max < 1 MPa"]'}, "the constraint 'tau_max < 1 MPa' is not met"),
    ],
)
def test_an_unfit_template_is_refused_with_the_reason(changes, reason, tmp_path):
    with pytest.raises(
        varimech.InputError, match=rf"own\.toml: none of \d+ draws gave a usable variant: {reason}"
    ):
        generate(tmp_path, **changes)
    assert not (tmp_path / "out" / "exam.json").exists()


def test_a_class_larger_than_the_template_is_refused_unless_repeats_are_allowed(tmp_path):
    few = {"constraints": '["M <= 300 N*m"]'}
    with pytest.raises(varimech.InputError, match=r"only about \d+ distinct variants.*allow_repeats"):
        generate(tmp_path, n=22, **few)
    assert len(generate(tmp_path, n=22, each="allow_repeats = true", **few).codes) == 22


def test_a_key_that_the_other_solver_denies_stops_the_run(tmp_path, monkeypatch):
    model = mechanics.model_named("shaft")
    biased = lambda *arguments: {"T_2": 1.0001 * model.crosscheck(*arguments)["T_2"]}  # noqa: E731
    monkeypatch.setattr(mechanics.shaft, "MODEL", replace(model, crosscheck=biased))
    with pytest.raises(varimech.KeyMismatchError, match="the key of T_2"):
        generate(tmp_path)
    assert run("generate", tmp_path / "exam.toml", "-n", 1, "--out", tmp_path / "out", "--no-pdf").status == 1
    assert not (tmp_path / "out" / "exam.json").exists()


@pytest.mark.parametrize(
    ("total", "weights", "points"),
    [
        (6, [1, 1, 1], [2, 2, 2]),
        (6, [1, 1, 2], [1.5, 1.5, 3]),
        (6, [1] * 7, [0.75, 0.75, 0.75, 0.75, 1, 1, 1]),
        (10, [1, 1, 1], [3, 3, 4]),
        (None, [1, 2], [1, 2]),
    ],
)
def test_points_are_shared_in_round_numbers(total, weights, points):
    assert share_points(total, weights) == points
