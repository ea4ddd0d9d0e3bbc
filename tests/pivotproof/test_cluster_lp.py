"""The model `cluster-lp` through the public interface."""

import json
from fractions import Fraction as F
from pathlib import Path

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import pivotproof
from pivotproof import InputError

MINUS = {"join": "1 - x"}
PARTITIONS = {"analysis": "cluster-lp", "where": "x₁ + x₂ + x₃ + 2t ≥ 2"}


def threshold(at="2/5", model="cluster-lp", **plus):
    rule = {"inside": 1, "outside": {f"x <= {at}": 1, "otherwise": 0}}
    return {"model": model, "functions": {"plus": rule | plus, "minus": MINUS}}


def slack(scheme, alpha, signs, lengths, t):
    """The published form of the claim, with κ, written apart from the product's formulas."""
    kappa, edges = alpha / (2 - alpha), []
    for sign, x in zip(signs, lengths, strict=True):
        f = {k.split(".")[1]: g(x) for k, g in scheme.functions.items() if k.startswith(sign)}
        budget = (2 * x**2 if sign == "plus" else (1 - x) * (1 + 2 * x)) / (1 + x)
        phi, psi = ([f.get(f"{v}{k}", 0) for k in (1, 2, 3)] for v in ("variance", "frequency"))
        mu, gamma = (1 - x) * f["inside"] + x * f["outside"], f["inside"] - f["outside"]
        edges.append((sign == "plus", 1 - x, budget, mu, gamma, phi, psi))

    def dot(u, v):
        return sum(a * b for a, b in zip(u, v, strict=True))

    if len(edges) == 1:
        ((plus, y, b, mu, _, phi, psi),) = edges
        return kappa * b - (1 - mu if plus else mu) - dot(phi, phi) * y * (1 - y) - dot(psi, psi)
    total = 0
    for i, (plus, _, b, *_) in enumerate(edges):
        _, y, _, mu, gamma, phi, psi = zip(*edges[:i], *edges[i + 1 :], strict=True)
        c = t - y[0] * y[1]
        both = mu[0] * mu[1] + gamma[0] * gamma[1] * c
        settled = sum(mu) - both
        total += kappa * b * settled - (settled - both if plus else both)
        total -= 2 * dot(*phi) * c + 2 * dot(*psi)
    return total


@pytest.mark.parametrize(
    ("scheme", "proved", "refuted"),
    [
        (threshold(), "14/9", "1.5555"),
        ("cao", "1.485", "1.4733"),
        ("garcia-soriano-schohn", "1.3865", "1.3854"),
        ("eleven-eighths", "11/8", "1.3733"),
        (threshold("1/3"), "1.6", "1.599"),
        (threshold("1/3", PARTITIONS), "3/2", "1.499"),
    ],
)
def test_a_factor_is_proved_and_one_just_below_is_refuted(scheme, proved, refuted):
    result = pivotproof.certify(scheme, proved)
    assert (result.verdict, result.certificate["format"]) == ("proved", 2)
    result = pivotproof.certify(scheme, refuted)
    w = result.witness
    assert slack(result.scheme, F(refuted), w.signs, w.lengths, w.together) < 0
    if len(w.signs) == 3:
        y = sorted(1 - x for x in w.lengths)
        assert max(0, y[1] + y[2] - 1) <= w.together <= y[0]
        assert result.to_json()["witness"]["together"] == str(w.together)


def test_a_feature_pays_for_its_diagonal():
    """A constant ψ of opposite signs would help triples; a pair refuses it."""
    result = pivotproof.certify(threshold(frequency=["0.1"]), 1.9)
    assert (result.witness.signs, result.to_json()["witness"]["together"]) == (("plus",), None)


def test_a_certificate_of_the_narrower_model_is_none_of_the_cluster_lp():
    certificate = pivotproof.certify(threshold("1/3", PARTITIONS), 1.5).certificate
    assert pivotproof.check(certificate, threshold("1/3", PARTITIONS), alpha=1.5)
    assert "another model" in pivotproof.check(certificate, threshold("1/3")).reason
    other = threshold("1/3", PARTITIONS, variance=["x"])
    assert "other functions" in pivotproof.check(certificate, other).reason


@settings(max_examples=15)
@given(
    st.lists(st.sampled_from(["plus", "minus"]), min_size=3, max_size=3),
    st.lists(st.integers(0, 5), min_size=8, max_size=8).filter(any),
)
def test_the_symbolic_gap_is_the_published_slack(signs, masses):
    """Masses of the sets through one vertex and two others give lengths and t."""
    t, uv, uw, vw, *_ = (F(m, 2 * sum(masses)) for m in masses)
    lengths, alpha = [1 - t - uv, 1 - t - vw, 1 - t - uw], F(3, 2)
    scheme = pivotproof.load("cao")
    terms = pivotproof.triangle(signs, lengths, scheme=scheme, alpha=alpha, together=t)
    assert terms.gap == (2 - alpha) * slack(scheme, alpha, signs, lengths, t)


def test_a_triangle_keeps_t_and_the_unknown_functions_as_symbols():
    t = sympy.Symbol("t")
    terms = pivotproof.triangle("+++", ["1/2"] * 3, scheme=threshold(), alpha="14/9")
    assert sympy.degree(terms.gap, t) == 1
    pair = pivotproof.triangle("+", ["1/2"], scheme=threshold(), free="plus.outside", alpha="6/5")
    assert str(pair.demand().inequality) == "True"
    pair = pivotproof.triangle("+", ["1/2"], scheme=threshold(), free="plus.outside", alpha=1)
    assert str(pair.demand().inequality) == "outside⁺(1/2) >= 1/3"
    assert "φ₁⁺(x)" in str(pivotproof.triangle("++-", model="cluster-lp"))
    with pytest.raises(InputError, match=r"t lies in \[0, 1/2\]"):
        pivotproof.triangle("+++", ["1/2"] * 3, scheme="cao", together=0.6)


@pytest.mark.parametrize(
    ("scheme", "cause"),
    [
        (threshold() | {"alpha": 2}, "a factor below 2"),
        (threshold(inside="1 + x"), "functions.plus.inside: the value at x = .* outside"),
        (threshold(join="x"), "given twice; join sets both"),
        (threshold(variance="x"), "variance: expected a list"),
        (threshold(variance=["x", "y"]), "variance, entry 2"),
        (threshold(variance=["x"] * 9), "past the limit of 8"),
        (threshold(variances=["x"]), 'did you mean "variance"'),
        (threshold(variance2="x"), "plus.variance1 is missing"),
        ({"model": "cluster-lp", "functions": {"+": "x", "-": "x"}}, "a sign has a table"),
        ({"model": "cluster-lp", "functions": {"+": {"inside": 1}, "-": MINUS}}, "outside is miss"),
        (threshold(model=PARTITIONS | {"where": "t > 0"}), "use <= and >="),
        (threshold(model=PARTITIONS | {"where": "t >= 2"}), "no triangle meets"),
        (threshold(model=PARTITIONS | {"where": "t * x1 >= 0"}), "affine"),
        (threshold(model={"where": "t >= 0"}), 'write analysis = "cluster-lp"'),
    ],
)
def test_bad_input_is_named(scheme, cause):
    with pytest.raises(InputError, match=cause):
        pivotproof.load(scheme)


@pytest.mark.parametrize(
    "command",
    [
        "regions cao",
        "lower-bound cluster-lp",
        "cluster edges.csv --scheme cao",
        "certify cao --alpha 2",
        "check c.json --scheme cao --alpha 2",
        "figures cao --alpha 2",
        "figures acn-lp --compare cao",
    ],
)
def test_what_does_not_apply_says_so(run, command):
    Path("edges.csv").write_text("u,v,sign\na,b,+\n")
    result = run(*command.split())
    assert (result.code, "cluster LP" in result.err) == (2, True)


@pytest.mark.parametrize(
    ("signs", "options", "cause"),
    [
        ("+++", {"weights": [1, 1, 1]}, "do not apply"),
        ("+++", {"region": "I"}, "do not apply"),
        ("+", {"together": 0}, "a pair has none"),
        ("+++", {"scheme": "cmsy", "together": 0}, "only a triangle of the cluster LP"),
        ("+++", {"scheme": threshold() | {"parameters": {"t": 1}}, "free": "t"}, "has a meaning"),
        (
            "+++",
            {"scheme": threshold(model=PARTITIONS | {"where": "t >= 1/2"}), "lengths": [1, 1, 1]},
            "these break the model's",
        ),
    ],
)
def test_a_triangle_refuses_what_its_analysis_lacks(signs, options, cause):
    with pytest.raises(InputError, match=cause):
        pivotproof.triangle(signs, **{"scheme": "cao"} | options)


def test_one_function_or_a_whole_sign_can_be_replaced():
    one = pivotproof.load("cao", functions={"plus.variance1": "x"})
    whole = pivotproof.load("cao", functions={"+": {"join": "1 - x"}})
    assert (len(one.functions), one.functions["plus.variance1"](F(1, 3))) == (8, F(1, 3))
    assert [key for key in whole.functions if "plus" in key] == ["plus.inside", "plus.outside"]


@pytest.mark.parametrize("scheme", ["cao", threshold("1/3", PARTITIONS, variance=["x", "-x^2"])])
def test_new_writes_a_file_that_reads_back(scheme):
    copy, original = pivotproof.load(pivotproof.new("mine", scheme)), pivotproof.load(scheme)
    assert (copy.functions, copy.model.where) == (original.functions, original.model.where)
    assert "inside" in Path("mine.toml").read_text("utf-8").split("\n\n")[0]


def test_the_frozen_files_of_format_2_open(checkout):
    scheme = pivotproof.load(checkout / "tests/samples/scheme-format-2.toml")
    values = {key: f(F(1, 4)) for key, f in scheme.functions.items()}
    assert list(values.values()) == [1, 1, F(3, 160), F(-1, 200), F(3, 4), F(3, 4), F(1, 100)]
    assert (scheme.tolerance, scheme.model.identity) == (F(1, 10**4), "custom")
    assert pivotproof.certify(scheme).verdict == "proved"


@pytest.fixture
def varied():
    Path("varied.toml").write_text(
        'model = "cluster-lp"\nalpha = 1.6\n[parameters]\na = 0.4\n[functions.plus]\ninside = 1\n'
        'outside = { "x <= a" = 1, otherwise = 0 }\nvariance = ["x * (1 - x) * (a - 0.4)"]\n'
        '[functions.minus]\njoin = "1 - x"\n'
    )
    return "varied.toml"


def test_sweep(run, varied):
    points = run("sweep", varied, "--vary", "a=0:0.4:1", "--json").json["points"]
    assert [point["upper"] for point in points] == [None, "14/9"]
    assert points[0]["reason"].startswith("no factor below 2")


def test_the_figures_and_the_page(run, varied):
    result = pivotproof.figures(varied)
    assert [plate.name for plate in result] == ["functions", "features", "ratios", "forbidden"]
    maps = [ax.images[0].get_array() for ax in result["ratios"].figure.axes if ax.images]
    assert len(maps) == 4
    assert 1.54 < max(ratios.max() for ratios in maps) <= 14 / 9
    assert run("certify", varied, "--report", "page.md", "--certificate", "c.json").code == 0
    page = Path("page.md").read_text("utf-8")
    assert all(words in page for words in ("Exactly 14/9", r"\mathrm{outside}^{+}", "Covariance"))
    assert json.loads(Path("c.json").read_text())["statement"]["model"]["name"] == "cluster-lp"
