import csv
from fractions import Fraction
from pathlib import Path

import pytest

import pivotproof
from pivotproof.tables import csv_text


def test_the_worked_example_and_its_heat_map():
    seen = []
    result = pivotproof.sweep(
        "charikar-gao",
        {"a": "0.1:0.6:5", "B": (0, 1, 2)},
        progress=lambda done, total, _: seen.append((done, total)),
    )
    for point in result.points:
        a = point.parameters["a"]
        assert (point.upper, point.exact) == (2 / min(a, 1 - a), True)
    assert result.best.parameters == {"a": Fraction(1, 2), "b": 0}
    assert seen == [(done, 18) for done in range(19)]
    heights = result.plate.figure.axes[0].collections[0].get_array()
    assert heights.tolist() == [[20, 10, 20 / 3, 5, 4, 5]] * 3
    assert "at 2 more" in result._repr_html_()
    assert not any(Path().iterdir())


def test_bad_points_are_shown_and_do_not_stop_it(run, scheme_file):
    result = run(
        "sweep", scheme_file(plus="1 - c + c*x"), "--vary", "c=-1:2:3", "--out", "out", "--json"
    )
    points = result.json["points"]
    assert result.code == 0
    assert [p["verdict"] for p in points] == ["invalid", "unbounded", "bounded", "invalid"]
    assert "outside [0, 1]" in points[0]["reason"]
    assert result.json["best"] == points[2]
    assert sorted(map(Path, result.json["files"])) == sorted(Path("out").iterdir())
    rows = list(csv.DictReader(Path("out/sweep.csv").read_text("utf-8").splitlines()))
    assert [(row["c"], row["upper"]) for row in rows[::2]] == [("-1", ""), ("1", "2.5")]
    assert Fraction(rows[2]["lower"]) <= Fraction(points[2]["lower"])


def test_points_past_the_timeout_are_undecided(run):
    result = run("sweep", "cmsy", "--vary", "a=0.15:0.25", "--timeout", "0", "--json")
    assert (result.code, result.json["best"]) == (3, None)
    assert result.json["grid"]["a"] == [str(Fraction(k, 100)) for k in range(15, 26)]
    assert {point["verdict"] for point in result.json["points"]} == {"undecided"}


def test_alpha_may_be_a_formula_in_the_parameters(run):
    result = pivotproof.sweep("charikar-gao", {"a": "0:2/3:2"}, alpha="7 - 6a")
    assert [point.alpha for point in result.points] == [7, 5, 3]
    refused = run("sweep", "charikar-gao", "--vary", "a=0:1", "--alpha", "2c")
    assert (refused.code, "alpha" in refused.err) == (2, True)


def test_another_parameter_can_be_set():
    result = pivotproof.sweep("charikar-gao", {"b": "0:1:1"}, parameters={"a": "1/4"})
    assert [point.upper for point in result.points] == [8, 8]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("a", "NAME=VALUE"),
        ("a=0.2", "LOW:HIGH"),
        ("aa=0:1", 'did you mean "a"'),
        ("a=1:1", "equal"),
        ("a=0:1:0.1", "counts the steps"),
        ("a=0:1:1e200", "counts the steps"),
        ("a=0:9^(9^9)", "limit"),
        ("a=0:1e999999999", "limit"),
        ("a=0:1e200", "1e9"),
        ("a=0:1e-200", "1e-9"),
        ("a=0:1:999 --vary b=0:1:999", "limit"),
        ("a=0:1 --vary A=0:1", "twice"),
        ("a=0:1 --set a=1", "twice"),
        ("a=0:1 --set c=1", "unknown parameter"),
        ("a=0:1 --set b=9^(9^9)", "limit"),
        ("a=0:1 --tolerance 1e-999999999", "limit"),
        ("a=0:1 --out table.csv", "folder"),
    ],
)
def test_bad_input_is_refused_before_any_work(run, arguments, cause):
    result = run("sweep", "cmsy", "--vary", *arguments.split())
    assert result.code == 2
    assert cause in result.err
    assert not any(Path().iterdir())


def test_no_cell_is_a_formula():
    cells = ["=1+1", " +x", "@a", "-1/3", "a;=b", "-0.5", "1/3"]
    safe = ["'=1+1", "' +x", "'@a", "'-1/3", "a;'=b", "-0.5", "1/3"]
    assert list(csv.reader(csv_text([cells]).splitlines())) == [safe]
