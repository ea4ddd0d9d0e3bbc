from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

import pivotproof
from pivotproof.api.cut_off import intended_fraction
from regions.reading.lookup import builtin_path

PSEUDOMETRIC = "fan-lee-lee-pseudometric"


def edited(name, changes):
    text = builtin_path("scheme", name).read_text("utf-8")
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    Path("mine.toml").write_text(text, encoding="utf-8")
    return "mine.toml"


def note(*arguments, **options):
    result = pivotproof.certify(*arguments, **options)
    assert (result.verdict, result.certificate) == ("refuted", None)
    return "".join(text.partition(":")[0] for text in result.notes if "read exactly" in text)


@pytest.mark.parametrize(
    ("name", "changes", "expected"),
    [
        (PSEUDOMETRIC, {'"10/3"': "3.33"}, "3.33 is not 10/3"),
        (PSEUDOMETRIC, {"5x/3": "1.666x"}, "1.666 is not 5/3"),
        (
            PSEUDOMETRIC,
            {"5x/3": "1.666x", '"10/3"': "3.333"},
            "1.666 is not 5/3, and 3.333 is not 10/3",
        ),
        ("charikar-gao", {'"1/3"': "0.3333"}, "0.3333 is not 1/3"),
        ("cmsy-k-partite", {"1/3": "0.3333"}, "0.3333 is not 1/3"),
    ],
)
def test_the_decimals_to_blame_are_named(name, changes, expected):
    assert note(edited(name, changes)) == expected


def test_arguments_and_loaded_schemes():
    assert note(PSEUDOMETRIC, 3.333333) == "3.333333 is not 10/3"
    assert note("charikar-gao", parameters={"a": 1 / 3}).endswith("3 is not 1/3")
    assert note(pivotproof.load(edited("charikar-gao", {'"1/3"': "0.33"}))) == "0.33 is not 1/3"


def test_no_note_if_the_fractions_fail_too():
    assert note(PSEUDOMETRIC, "2.3333") == ""
    assert note("charikar-gao", "5.9999", parameters={"a": "0.3333"}) == ""
    assert note(edited("charikar-gao", {'"1/3"': "0.3333", '"1"': '"0.99"'})) == ""


def test_no_note_from_a_file_that_the_scheme_has_left():
    scheme = pivotproof.load(edited("charikar-gao", {'"1/3"': "0.3333"}))
    other = pivotproof.load("charikar-gao", parameters={"a": "0.3332"})
    assert note(replace(scheme, functions=other.functions)) == ""


def test_which_decimals_look_cut_off():
    assert {intended_fraction(text) for text in ("0.66", "0.667", ".6666")} == {Fraction(2, 3)}
    assert {intended_fraction(t) for t in ("0.3", "0.19", "0.25", "0.499", "0.3330")} == {None}
