"""What format 1 reads in one way keeps that reading, with a note. Later notation is refused."""

from fractions import Fraction as F

import pytest

import pivotproof

PARAMETERS = {"e1": "1/4", "if": "1/3"}
STORED = [
    ({"~x < 1/2": 0, "otherwise": 1}, {"x < 1/2": 0, "otherwise": 1}),
    ({"if ~x < 1/2": 0, "otherwise": 1}, {"x < 1/2": 0, "otherwise": 1}),
    ({"~if - x > 0": 0, "otherwise": 1}, {"x < 1/3": 0, "otherwise": 1}),
    ({"x ~< 1/2~²": 0, "otherwise": 1}, {"x < 1/4": 0, "otherwise": 1}),
    ({"x ~= 0": 0, "otherwise": 1}, {"x == 0": 0, "otherwise": 1}),
    ({"1 >= x => 1/2 > 0": 1, "otherwise": 0}, {"x >= 1/2": 1, "otherwise": 0}),
    ({"~x < 1": 0, r"\,x < 1": "x", "otherwise": 1}, {"x < 1": 0, "otherwise": 1}),
    ("x - 0.01e1*e1*x", "39x/40"),
    ({"otherwise": "0.1e1x"}, "x"),
    ({"points": [[0, 0], ["0.05e1", 1], [1, 1]]}, "min(2x, 1)"),
]


def scheme(plus, **more):
    functions = {"plus": plus, "minus": "x"}
    return {"model": "classical", "parameters": PARAMETERS, "functions": functions, **more}


def migrations(notes):
    return [note for note in notes if "read as in format 1" in note]


@pytest.mark.parametrize(("stored", "plain"), STORED)
@pytest.mark.parametrize("stated", [{}, {"format": 1}])
def test_format_1_keeps_its_reading(stored, plain, stated):
    old, new = pivotproof.load(scheme(stored, **stated)), pivotproof.load(scheme(plain))
    assert old.functions == new.functions
    assert len(migrations(old.notes)) == 1
    assert not migrations(new.notes)


@pytest.mark.parametrize("stored", [stored for stored, _ in STORED])
@pytest.mark.parametrize("later", [{"format": 2}, {"approximate": True}])
def test_later_files_are_refused(stored, later):
    with pytest.raises(pivotproof.InputError, match="ambiguous"):
        pivotproof.load(scheme(stored, **later))


@pytest.mark.parametrize(
    "plus",
    [
        {"~~(x < 1/2)": 0, "otherwise": 1},
        {"~x < 1/2 or x > 3/4": 0, "otherwise": 1},
        {"~|x - 1/2| < 1/4": 0, "otherwise": 1},
        {"~x != 0": 0, "otherwise": 1},
        "Piecewise((0, x ~= 0), (1, True))",
    ],
)
def test_notation_that_format_1_lacks_gets_no_guess(plus):
    with pytest.raises(pivotproof.InputError, match="ambiguous"):
        pivotproof.load(scheme(plus))


def test_a_long_reading_is_shown_whole():
    start = "0 <= x and " * 8
    (note,) = migrations(pivotproof.load(scheme({start + "~x < 1": 0, "otherwise": 1})).notes)
    assert f'as "{start}x < 1";' in note


def test_sympys_negation_is_left_alone():
    read = pivotproof.load(scheme({"~(x < 1/2)": 1, "otherwise": 0}))
    assert (read.functions["plus"](F(0)), migrations(read.notes)) == (0, [])


def test_a_parameters_note_outlasts_an_override():
    stored = pivotproof.load(scheme("a*x", parameters={"e1": "1/4", "a": "0.1e1"}))
    changed = pivotproof.load(stored, functions={"minus": "x^2"})
    assert changed.parameters["a"] == 1
    assert migrations(changed.notes) == [
        'parameters.a: "0.1e1" is ambiguous, and is read as in format 1, as "0.1e+1"; '
        "write that, or what you meant instead"
    ]


def test_a_stored_file_is_certified_as_it_reads(tmp_path):
    path = tmp_path / "stored.toml"
    path.write_text(
        'model = "classical"\n[functions]\nminus = "x"\nplus = { "~x <= 1" = "x" }\n', "utf-8"
    )
    result = pivotproof.certify(path, 3)
    assert result.verdict == "proved"
    assert 'as "x <= 1"' in str(result)
    assert pivotproof.certify(path, 2).verdict == "refuted"


def test_results_that_drop_other_notes_keep_this_one():
    stored, plain = (scheme({key: "x"}) for key in ("~x <= 1", "x <= 1"))
    for written, count in ((stored, 1), (plain, 0)):
        assert len(migrations(pivotproof.sweep(written, {"e1": "0:1:1"}).notes)) == count
        assert len(migrations(pivotproof.regions(written).lines())) == count
        found = pivotproof.search("classical", 1, start=written, fix=["plus"], alpha=4)
        assert len(migrations(found.notes)) == count


def test_what_is_wrong_in_another_way_stays_refused():
    with pytest.raises(pivotproof.InputError, match="ambiguous"):
        pivotproof.load(scheme({"x ~< unknown": 0, "otherwise": 1}))
    with pytest.raises(pivotproof.InputError, match="limit"):
        pivotproof.load(scheme({f"~x < {k}": 0 for k in range(1002)}))


MODEL = """
[edges.plus]
cost = "p + q - 2pq"
lp = "(1 - pq) x"
[edges.minus]
cost = "(1 - p)(1 - q)"
lp = "(1 - pq)(1 - x)"
where = ["{}"]
"""


def test_a_stored_model_opens_and_its_results_say_how(tmp_path):
    old, new, later = (tmp_path / f"{name}.toml" for name in ("old", "new", "later"))
    old.write_text(MODEL.format("x ~>= 1/2"), "utf-8")
    new.write_text(MODEL.format("x >= 1/2"), "utf-8")
    later.write_text("format = 2" + MODEL.format("x ~>= 1/2"), "utf-8")
    read, plain = (pivotproof.load(scheme("x", model=str(path))) for path in (old, new))
    assert read.model.edges == plain.model.edges
    assert len(migrations(read.notes)) == 1
    assert migrations(pivotproof.lower_bound(old, 1).notes) == migrations(read.notes)
    with pytest.raises(pivotproof.InputError, match=r"edges\.minus\.where.*ambiguous"):
        pivotproof.lower_bound(later, 1)
