"""`certify`, `check` and `factor` over a range of parameters."""

import copy
import json
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction as F
from pathlib import Path

import pytest
import sympy

import pivotproof
from regions.formulas.exact import exact_number
from verify import checker
from verify.family.tracks import Track

STEP = "0 if x < 1/3 else 1"
WEIGHTED = {
    "alpha": 3,
    "parameters": {"r": 0.75},
    "model": {
        "edges": {
            "plus": {"cost": "(1 - r)(p + q - 2pq)", "lp": "(1 - r)(1 - pq) x"},
            "minus": {"cost": "r (1 - p)(1 - q)", "lp": "r (1 - pq)(1 - x)"},
        }
    },
    "functions": {"plus": STEP, "minus": STEP},
}


def classical(plus, alpha=3, minus="x", **parameters):
    functions = {"plus": plus, "minus": minus}
    parameters = {"a": "1/4"} | parameters
    return {"model": "classical", "alpha": alpha, "parameters": parameters, "functions": functions}


def seeded(**changes):
    rule = {"inside": "1", "outside": "1 if x <= a else 0"}
    return {
        "model": "cluster-lp",
        "parameters": {"a": "1/3"},
        "functions": {"plus": rule, "minus": {"inside": "1 - x", "outside": "1 - x"}},
    } | changes


@pytest.fixture(scope="module")
def two_over_a():
    return pivotproof.certify("charikar-gao", "2/a", over={"a": ("1/10", 0.5)}).certificate


def test_the_papers_factor_holds_on_a_range_and_the_checker_alone_agrees(run, python):
    arguments = "--over", "a=0.04:0.19", "--certificate", "c.json", "--json"
    result = run("certify", "fan-lee-lee-chromatic", *arguments)
    assert (result.code, result.json["alpha"]) == (0, "43/20")
    assert result.json["over"] == {"a": ["1/25", "19/100"]}
    replay = python("-I", checker.__file__, "c.json")
    assert (replay.returncode, "a in [1/25, 19/100]" in replay.stdout) == (0, True)


@pytest.mark.parametrize("over", ["a=0.038:0.1", "a=0.18:0.191"])
def test_a_witness_names_the_member_that_set_refutes_too(run, over):
    result = run("certify", "fan-lee-lee-chromatic", "--over", over, "--json")
    value = result.json["witness"]["parameters"]["a"]
    assert (result.code, F("0.0383263") < F(value) < F("0.1905756")) == (1, False)
    assert run("certify", "fan-lee-lee-chromatic", "--set", f"a={value}").code == 1


@pytest.mark.parametrize("bad", ["1/10", "2/7", "1/2"])
@pytest.mark.parametrize("where", ["a == {}", "a == {} and x == 1/2"])
def test_a_family_that_is_false_at_a_single_value_is_refuted(bad, where):
    scheme = classical(f"0 if {where.format(bad)} else x", 2.5)
    result = pivotproof.certify(scheme, over={"a": "1/10:1/2"})
    assert (result.verdict, result.witness.parameters) == ("refuted", {"a": F(bad)})
    assert pivotproof.certify(scheme, over={"a": "0.11:0.28"}).verdict == "proved"


def test_three_parameters_and_workers():
    scheme = classical("a*x + b*x^2 if x < c else 1", 4, a=0.9, b=0, c=0.7)
    over = {"c": "0.6:0.8", "a": "0.9:1", "b": "[0, 0.1]"}
    with ThreadPoolExecutor(2) as pool:
        result = pivotproof.certify(scheme, over=over, executor=pool)
    assert result.headline.endswith("a in [0.9, 1] and b in [0, 0.1] and c in [0.6, 0.8].")
    assert result.certificate == pivotproof.certify(scheme, over=over).certificate


def test_the_cluster_lp_with_a_moving_threshold_and_factor():
    where = {"analysis": "cluster-lp", "where": "x1 + x2 + x3 >= a"}
    for scheme in seeded(), seeded(model=where):
        assert pivotproof.certify(scheme, "1.95 + a/10", over={"a": "0.3:0.35"}).verdict == "proved"
    result = pivotproof.certify(seeded(), "1 + a", over={"a": "0.3:0.35"})
    assert result.witness.ratio > 1 + result.witness.parameters["a"]
    with pytest.raises(pivotproof.InputError, match=r"at a = 0\.35: alpha: .* below 2, not 2;"):
        pivotproof.certify(seeded(), "1.65 + a", over={"a": "0.3:0.35"})


def test_a_models_terms_and_alpha_follow_the_parameters():
    found = pivotproof.factor(WEIGHTED)
    assert (found.upper, found.exact) == (3, True)
    moved = pivotproof.load(pivotproof.load(WEIGHTED | {"alpha": "3/r"}), parameters={"r": 0.25})
    assert moved.alpha == 12
    assert moved.model.edges["minus"].cost.polynomial.coefficient() == F(1, 4)
    assert pivotproof.certify(WEIGHTED, over={"r": "1/2:0.9"}).verdict == "proved"
    witness = pivotproof.certify(WEIGHTED, over={"r": "0.1:0.9"}).witness
    assert pivotproof.certify(WEIGHTED, parameters=witness.parameters).verdict == "refuted"


def test_a_model_file_with_a_parameter_in_a_maximum_a_condition_and_a_denominator():
    Path("m.toml").write_text(
        '[edges.plus]\ncost = "1 - pq"\nlp = "(1 - pq) max(a, x)/(1 + a)"\nwhere = "x >= a/2"\n'
    )
    scheme = {"model": "m.toml", "parameters": {"a": 0.5}, "functions": {"plus": "x"}}
    (part,) = pivotproof.factor(scheme, over={"a": "0.2:0.6"}).formulas
    assert part.factor == "(1 + a)/a"


def test_a_models_own_letters_come_before_parameters():
    model = copy.deepcopy(WEIGHTED) | {"parameters": {"r": 0.75, "p": 5, "y": 7}}
    assert pivotproof.load(model).model == pivotproof.load(WEIGHTED).model
    result = pivotproof.certify(model, "2 + p", over={"p": "1:2", "r": "0.7:0.8"})
    assert (result.verdict, result.alpha) == ("proved", "2 + p")
    assert pivotproof.check(result.certificate, model, alpha=4, parameters={"p": 2})


def test_a_name_that_is_a_parameter_and_a_letter_in_another_case():
    scheme = seeded(
        model={"analysis": "cluster-lp", "where": "t <= T"}, parameters={"a": 0.3, "T": 0.5}
    )
    moved = pivotproof.load(pivotproof.load(scheme | {"format": 3}), parameters={"T": 0.4})
    assert [*map(str, moved.model.where)] == ["2/5 - t >= 0"]
    released = pivotproof.load(pivotproof.load(scheme), parameters={"T": 0.4})
    assert [*map(str, released.model.where)] == ["0 >= 0"]
    assert "read as the model's own letters" in released.notes[0]


def test_a_model_that_was_replaced_is_not_read_again():
    scheme, other = (pivotproof.load(WEIGHTED, parameters={"r": r}) for r in (0.75, 0.1))
    mixed = replace(scheme, model=other.model)
    assert pivotproof.certify(mixed, over={"r": "0.7:0.8"}).verdict == "refuted"
    assert pivotproof.certify(WEIGHTED | {"model": other.model}).verdict == "refuted"
    with pytest.raises(pivotproof.InputError, match="changed by `replace`"):
        pivotproof.certify(replace(scheme, parameters={"r": F(1, 2)}), over={"r": "0.7:0.8"})


def test_a_free_parameters_own_value_may_be_irrational():
    scheme = classical("min(1, x/a)", a="sqrt(0.95)") | {"approximate": True}
    result = pivotproof.certify(scheme, over={"a": "0.9:1"})
    assert result.headline.startswith("Proved: these functions give")
    assert not pivotproof.check(result.certificate, scheme)


def test_alpha_may_be_a_formula_without_a_range_too(run):
    assert run("certify", "charikar-gao", "--alpha", "2/a", "--json").json["alpha"] == "6"
    a = sympy.Symbol("a")
    assert pivotproof.certify("charikar-gao", 1.5 / a, over={a: (0.2, 0.3)}).verdict == "refuted"


def test_functions_may_bring_new_parameters():
    bent = {"minus": "x + eps*x*(1 - x)"}
    scheme = pivotproof.load("cmsy", functions=bent, parameters={"eps": 0.01, "a": 0.18})
    assert scheme.functions["minus"](F(1, 2)) == F("0.5025")
    assert scheme.parameters["a"] == F("0.18")
    assert pivotproof.certify(scheme, 2.1, over={"eps": "0:0.01"}).verdict == "proved"
    with pytest.raises(pivotproof.InputError, match='no function uses the new parameter "aa"'):
        pivotproof.load("cmsy", functions=bent, parameters={"eps": 0.01, "aa": 0.18})


def test_a_new_parameter_does_not_silently_change_the_other_functions():
    scheme = classical("min(1, e*x)") | {"approximate": True}
    with pytest.raises(pivotproof.InputError, match='"e" would change the scheme\'s own formulas'):
        pivotproof.load(scheme, functions={"minus": "x^e"}, parameters={"e": 1})
    changed = pivotproof.load("cmsy", functions={"minus": "B*x"}, parameters={"B": 1})
    assert "B is the scheme's own parameter b" in changed.notes[-1]


def test_in_a_report_no_parameter_looks_like_another_or_like_the_mass():
    rule = {"join": "1 if x < t + a1 - a_1 else 0"}
    scheme = seeded(
        parameters={"t": 0.4, "a1": 0, "a_1": 0}, functions={"plus": rule, "minus": rule}
    )
    pivotproof.certify(scheme, "1 + t", over={"t": "0.3:0.4"}, report="mine.tex")
    text = " ".join(Path("mine.tex").read_text().split())
    for part in "x < t' + a_{1} - a_{1}'", r"for all $t' \in [0.3, 0.4]$", r"\left(1 + t'\right)":
        assert part in text


def test_lengths_with_a_free_parameter_must_make_a_triangle():
    terms = pivotproof.triangle("--+", ["a", 0.3, 0.15], scheme="cmsy", free="a")
    assert {*map(str, terms.where)} == {"a > 3/20", "a <= 9/20"}
    terms = pivotproof.triangle("++-", ["a/2", "a/2", 1], scheme="charikar-gao", free="a")
    assert "no triangle with these lengths" in terms.notes[0]


@pytest.mark.parametrize(
    ("scheme", "over", "message"),
    [
        (classical("x*(3a - 1)/(3a - 1)"), "0:0.4", "denominator 1 - 3*a is 0 at a = 1/3"),
        (classical("x*(3a - 1)^2/(3a - 1)^2"), "0:0.4", "is 0 at a = 1/3"),
        (classical("x*(2a^2 - 1)/(2a^2 - 1)"), "0:1", "is 0 near a = 0.707106781…"),
        (classical("min(x/a, 1)"), "0:1", "at a = 0: scheme: functions.plus: formula: division by"),
        (classical({"x/(3a - 1) < 1": 0, "x < 3a - 1": 0, "x >= 0": 1}), "0:0.4", "at a = 1/3"),
        (classical({"x < a": 0, "x >= 1/4": 1}), "0.2:0.3", "at a = 0.2: scheme: functions.plus"),
        (classical({"x < a": 0, "x > 1/3": 1, "a != 1/3": 1}), "0:0.4", "a = 1/3: scheme: f"),
        (classical("x*(1 + (a - 0.3)*(0.4 - a))"), "0:0.4", "outside [0, 1]"),
        (classical([[0, 0], ["a", 0], [0.5, 1], [1, 1]]), "0.1:0.6", "at a = 0.6: "),
        (classical("0 if x < a^2 else 1"), "0.1:0.5", "where x = a² is not affine in a"),
        (classical("min(1, k*x)", k="1/a^2"), "0.1:0.5", "is not affine in a"),
        (classical([[0, 0], ["0.5 + a(0.4 - a)", 0], [1, 1]]), "0:0.4", "is not affine"),
        (classical("x", c="1/(a - 0.3)"), "0.1:0.4", "is 0 at a = 0.3"),
        (classical({"x >= 0": "x", "x < a": "(a - 0.3)^-2"}), "0.1:0.4", "is 0 at a = 0.3"),
        (classical("x^a", a=1), "1:3", "the exponent a gives no polynomial"),
        (classical("x", "max(3, a)"), "1:2", "alpha: over a range it cannot hold min, max"),
        (classical("x"), "0.3:0.2", "the range is empty"),
        (classical("x"), "(0, 1]", "a range holds both its ends"),
        (classical("x"), "0:1:4", "over a: expected LOW:HIGH"),
        (
            WEIGHTED | {"parameters": {"a": 0, "r": "0.9 + (a - 0.1)(0.9 - a)"}},
            "-0.2:0.9",
            "at a =",
        ),
        (
            WEIGHTED
            | {
                "parameters": {"a": 1, "r": 0.5},
                "model": WEIGHTED["model"] | {"weights": [[1, 1, "a"]]},
            },
            "0:1",
            'weights: a weight: "a" must be a number',
        ),
    ],
)
def test_a_bad_range_is_refused_with_its_cause(scheme, over, message):
    for command in pivotproof.certify, pivotproof.factor:
        if command is pivotproof.certify or "alpha" not in message:
            with pytest.raises(pivotproof.InputError) as error:
                command(scheme, over={"a": over})
            assert message in str(error.value)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("certify cmsy --over c=0:1", 'unknown parameter "c"'),
        ("certify cmsy --over a=0:0.1 --set A=0", "set or varied twice"),
        ("certify acn-lp --over a=0:1", "the scheme has no [parameters]"),
        ("certify cmsy --over a=0:1 --over b=0:1 --over c=0:1 --over d=0:1", "1 to 3 parameters"),
        ("factor cmsy --over a=0:0.1 --over b=0.5:0.6", "a formula is found for one parameter"),
        ("factor cmsy --over a=0.1:0.1", "the two ends are equal"),
    ],
)
def test_bad_options(run, arguments, message):
    result = run(*arguments.split())
    assert (result.code, message in result.err) == (2, True)


def test_no_time_is_undecided(run):
    for command in "certify", "factor":
        result = run(command, "cmsy", "--over", "a=0.1:0.19", "--timeout", "0", "--json")
        assert (result.code, result.json["verdict"]) == (3, "undecided")


@pytest.mark.parametrize("on", ["[1/10, 501/1000]", "[0, 1/2]", "[-1/2, 1/2]"])
def test_a_certificate_with_its_range_widened_is_rejected(two_over_a, on):
    forged = copy.deepcopy(two_over_a)
    forged["statement"]["parameters"][0]["on"] = on
    assert pivotproof.check(two_over_a)
    assert not pivotproof.check(forged)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({}, None),
        ({"over": {"a": "1/3:0.4"}}, None),
        ({"over": {"a": "0.2:0.5"}, "alpha": "2/a + a"}, None),
        ({"over": {"a": "0.3:0.4"}}, "proves the factor 2/a, but the claim is 6"),
        ({"alpha": 5.9}, "proves the factor 2/a"),
        ({"over": {"a": "0.4:0.6"}}, "covers only a in [0.1, 0.5]"),
        ({"parameters": {"a": 0.6}}, "covers only"),
        ({"parameters": {"b": 0.1}}, "other functions"),
        ({"over": {"b": "0:0"}}, "leaves a free"),
    ],
)
def test_a_familys_certificate_is_compared_with_the_claim(two_over_a, options, reason):
    replay = pivotproof.check(two_over_a, "charikar-gao", **options)
    assert replay.valid if reason is None else reason in replay.reason


def test_other_certificates_and_schemes_do_not_cover_a_range(two_over_a):
    single = pivotproof.certify("charikar-gao").certificate
    assert (
        "no parameter free"
        in pivotproof.check(single, "charikar-gao", over={"a": "1/3:0.4"}).reason
    )
    assert not pivotproof.check(two_over_a, "fan-lee-lee-pseudometric", alpha=100)


def test_the_factor_of_charikar_and_gao(run):
    arguments = "--over", "a=1/10:3/5", "--certificate", "c.json", "--json"
    result = run("factor", "charikar-gao", *arguments)
    parts = [(part["from"], part["to"], part["factor"]) for part in result.json["formulas"]]
    assert (result.code, parts) == (0, [("1/10", "1/2", "2/a"), ("1/2", "3/5", "2/(1 - a)")])
    assert result.json["formulas"][0]["triangles"][0]["lengths"] == ["1", "a", "1 - a"]
    for (low, high, alpha), file in zip(parts, result.json["files"], strict=True):
        certificate = json.loads(Path(file).read_text())
        assert pivotproof.check(certificate, "charikar-gao", alpha=alpha, over={"a": (low, high)})


@pytest.mark.parametrize(
    ("scheme", "over", "complete"),
    [
        (classical("0 if x < a else 1", minus="0 if x < a else 1"), "0.1:0.9", True),
        (classical("min(1, x/e)", e=0.5), "0.3:0.5", True),  # The ratio is a limit of 0/0.
        pytest.param(seeded(), "0.1:0.2", True, marks=pytest.mark.slow),
        (classical("x if a < 1/3 else 0 if x < 1/2 else 1"), "0.2:0.4", False),
        (classical("x if a == 0.2 else 0 if x < 1/2 else 1"), "0.2:0.4", False),
        (classical("0 if x < a else 1"), "0:0.1", False),
    ],
)
def test_formulas_and_bounds_agree_with_each_members_factor(scheme, over, complete):
    name = list(scheme["parameters"])[-1]
    found = pivotproof.factor(scheme, over={name: over})
    assert (found.verdict == "bounded", bool(found.formulas)) == (complete, True)
    ends = [end for part in found.parts for end in (part.low, part.high)]
    assert [ends[0], *ends[1:-1:2], ends[-1]] == [
        F(over.split(":")[0]),
        *ends[2::2],
        F(over.split(":")[1]),
    ]
    for part in found.parts:
        for value in part.low, (2 * part.low + part.high) / 3, part.high:
            own = pivotproof.factor(scheme, parameters={name: value})
            if part in found.formulas:
                assert own.lower <= exact_number(part.factor, "factor", {name: value}) <= own.upper
            elif part.at_most:
                assert own.lower <= part.at_most


def test_a_formula_that_holds_but_is_not_its_triangles_ratio_is_not_called_exact(monkeypatch):
    monkeypatch.setattr(Track, "formula", "3/a")
    with pytest.raises(RuntimeError, match="3/a is not the ratio of"):
        pivotproof.factor("charikar-gao", over={"a": "0.2:0.3"})


@pytest.mark.slow
def test_without_a_formula_it_is_undecided_with_bounds(run):
    result = run("factor", "cmsy", "--over", "a=0.18:0.19", "--json")
    (bounds,) = result.json["bounds"]
    assert (result.code, result.json["formulas"]) == (3, [])
    ratio = F(bounds["witness"]["alg"]) / F(bounds["witness"]["lp"])
    assert ratio < F(bounds["at_most"]) < ratio + F(1, 100)
