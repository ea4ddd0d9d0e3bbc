"""What is printed is what was proved, and does not look like more."""

import json

import pytest

from tests.verify.checker.handmade import (
    NO_TRIPLE,
    ONLY_PAIR,
    custom,
    edge,
    inequality,
    lower_bound,
    obligations_of,
    pieces,
    sample,
    toy,
)
from verify import checker

VACUOUS = "No point meets the conditions of {}, so nothing is claimed there."
ANALYSIS = """\
An edge of length x, whose neighbours have lengths y, z and round to p, q, has:
  e: cost = {}, lp = 1, where x >= 0, where 1 - x >= 0
Weights, in any order: (1, 1, 1), (0, 0, 2)
Excluded sign patterns, in any order: none
Triples: the weighted sum of alpha*lp - cost over the three edges is >= 0, for all
  allowed signs, weights and lengths in [0, 1] that obey the triangle inequality.
Pairs: alpha*lp - cost >= 0 for each sign and allowed x, at y = z = x, p = 0, q = f(x).
Allowed are the listed weights, the sign patterns that are not excluded, and the
  lengths in [0, 1] at which each edge meets its conditions ("where"), if it has any."""
WHERE, RAYS = ["x >= 0", "1 - x >= 0"], [["1", "1", "1"], ["0", "0", "2"]]


def test_the_theorem_of_a_factor():
    f = [("[0, 1/2)", "x"), ("[1/2, 1]", "1/2")]
    halves = ["split", 0, "<", "1/2", "box", "box"]
    trees = {"triple e:0 e:0 e:2": "box", "range e lower": halves}
    assert checker.check(toy(f=f, where=WHERE, weights=RAYS, trees=trees)).splitlines() == [
        "Theorem. In the custom model, the functions below pass the analysis of",
        "triples and pairs at the factor alpha = 1.",
        "Functions, each with values in [0, 1]:",
        "  f_e(x) = x on [0, 1/2)",
        "  f_e(x) = 1/2 on [1/2, 1]",
        *ANALYSIS.format(0).splitlines(),
        "Only these inequalities are proved. That they give an approximation factor",
        "is for the model's author to argue.",
    ]


def test_the_theorem_of_a_lower_bound():
    model = custom({"e": edge("2", where=WHERE)}, RAYS)
    certificate = lower_bound(model, "e e e; 0 1 1; 2 0 0", alpha="6/4")
    assert checker.check(certificate).splitlines() == [
        "Theorem. In the custom model, no functions with values in [0, 1] pass the",
        "analysis of triples and pairs at the factor alpha = 3/2.",
        "Any functions fail at one of these:",
        "  signs (e, e, e), lengths (0, 1, 1), weights (2, 0, 0)",
        "The analysis asks for the following.",
        *ANALYSIS.format(2).splitlines(),
        "Only this is proved: no functions meet these inequalities. That they are the",
        "analysis of an algorithm is for the model's author to argue.",
    ]


@pytest.mark.parametrize("name", ["factor", "lower-bound"])
def test_a_built_in_model_needs_no_caveat(name):
    assert checker.check(sample(name)).endswith("if it has any.")


def cluster(where):
    """A statement with features, whose conditions leave no triple."""
    certificate = sample("custom-cluster-lp")
    statement = certificate["statement"]
    statement["model"]["where"] = where
    statement["functions"]["minus"]["variance"] = [pieces(("[0, 1]", f)) for f in ("0", "0*x")]
    statement["functions"]["minus"]["frequency"] = [pieces(("[0, 1]", "0"))]
    keys = obligations_of(statement, 2)
    proof = {key: "empty" if "triple" in key else certificate["proof"][key] for key in keys}
    return certificate | {"proof": proof}


def test_the_theorem_of_the_cluster_lp():
    assert checker.check(cluster(["2*t - 1 >= 0", "x1 - 2/3 >= 0"])).splitlines() == [
        "Theorem. In the custom model, the functions below pass the analysis of",
        "triples and pairs, with features, at the factor alpha = 3/2.",
        "Functions, each with values in [0, 1]:",
        "  inside_plus(x) = 1 on [0, 1]",
        "  inside_minus(x) = 1 - x on [0, 1]",
        "  outside_plus(x) = 1 on [0, 1/3]",
        "  outside_plus(x) = 0 on (1/3, 1]",
        "  outside_minus(x) = 1 - x on [0, 1]",
        "Features, which only the proof uses. One that is not listed is 0:",
        "  phi1_minus(x) = 0 on [0, 1]",
        "  phi2_minus(x) = 0*x on [0, 1]",
        "  psi1_minus(x) = 0 on [0, 1]",
        "An edge of length x has the neighbours j and k, of lengths y and z. With",
        "  mu_j = (1 - y)*inside_j + y*outside_j,",
        "  mu_k = (1 - z)*inside_k + z*outside_k,",
        "  cov = t - (1 - y)*(1 - z),",
        "  J = mu_j*mu_k + (inside_j - outside_j)*(inside_k - outside_k)*cov,",
        "  R = mu_j + mu_k - J,",
        "where inside_j is j's function at its length, and so on, the edge has",
        "G = alpha*lp - (2 - alpha)*(cost + features), with:",
        "  plus: cost = R - J, lp = (2*x^2*R)/(1 + x)",
        "  minus: cost = J, lp = ((1 - x)*(1 + 2*x)*R)/(1 + x)",
        "In a triple, an edge whose neighbours are j and k has",
        "  features = 2*cov*<phi_j, phi_k> + 2*<psi_j, psi_k>.",
        "A pair has features = x*(1 - x)*|phi|^2 + 1*|psi|^2.",
        "Weights, in any order: (1, 1, 1)",
        "Excluded sign patterns, in any order: none",
        "Triples: the weighted sum of G over the three edges is >= 0, for all",
        "  allowed signs, weights and lengths in [0, 1] that obey the triangle inequality.",
        "  With the lengths x1, x2, x3, this holds for all t with",
        "  max(0, 1 - x1 - x2, 1 - x1 - x3, 1 - x2 - x3) <= t <= min(1 - x1, 1 - x2, 1 - x3)",
        "  and 2*t - 1 >= 0 in every order of the lengths",
        "  and x1 - 2/3 >= 0 in every order of the lengths",
        "Pairs: G >= 0 for each sign and allowed x, at y = z = x, inside_j = outside_j = 1,",
        "  and with the edge itself as k.",
        *ANALYSIS.splitlines()[-2:],
        VACUOUS.format("a triple"),
        "Only these inequalities are proved. That they give an approximation factor",
        "is for the model's author to argue.",
        "The features are known to be >= 0 only in the sum over all triples and ordered",
        "pairs of a graph, so that argument must leave out no triple and no pair.",
    ]


@pytest.mark.parametrize(
    ("where", "met"),
    [
        (["2*t - 1 >= 0", "x1 - 1/2 >= 0"], True),
        (["1/2 - t >= 0", "1/4 - x1 >= 0"], True),
        (["2/5 - t >= 0", "1/4 - x1 >= 0"], False),
        (["x1 - x2 - 1/9 >= 0"], False),
        ([], True),
    ],
)
def test_whether_a_triple_of_the_cluster_lp_meets_the_conditions(where, met):
    statement = sample("custom-cluster-lp")["statement"]
    statement["model"] |= {"where": where, "name": "custom" if where else "cluster-lp"}
    lines = list(checker.read_certificate({"format": 2, "statement": statement, "proof": {}})[1])
    assert (VACUOUS.format("a triple") not in lines) == met
    assert lines[0].startswith("Theorem. In the cluster-lp model, the") == (not where)


@pytest.mark.parametrize("tree", ["empty", ["box", [1, "1"]]])
def test_a_vacuous_theorem_says_so_and_padding_hides_nothing(tree):
    constraints = ["x >= 0", " " * 500 + "x   -  2" + " " * 500 + ">= 0"]
    certificate = inequality("x    - 2 >= 0", tree, constraints, on="[0,      1]")
    assert checker.check(certificate).splitlines() == [
        "Theorem. x - 2 >= 0 for all real numbers with",
        "  x in [0, 1]",
        "  x >= 0",
        "  x - 2 >= 0",
        VACUOUS.format("the theorem"),
    ]


@pytest.mark.parametrize(("relation", "met"), [(">=", True), (">", False)])
def test_one_point_is_enough(relation, met):
    theorem = checker.check(inequality("x >= 0", constraints=[f"x - 1 {relation} 0"]))
    assert ("No point" not in theorem) == met


def test_where_it_is_too_costly_to_tell_the_theorem_says_that():
    theorem = checker.check(inequality("a >= 0", "box", ["a + b >= 0"], "abcdefghij"))
    assert theorem.endswith(
        "\nWhether any point meets the conditions of the theorem was not decided."
    )


@pytest.mark.parametrize(
    ("where", "unmet"),
    [
        (["x - 2 >= 0"], ["the pair (e)", "the triple (e, e, e)"]),
        (["y + z - 2*x > 0"], ["the pair (e)", "the triple (e, e, e)"]),
        (["y + z - 2*x >= 0"], []),
        (["3*x - 1 >= 0", "1 - 3*x >= 0"], []),
        (["y + z - x - 1/2 >= 0"], []),
    ],
)
def test_conditions_of_a_model_that_no_lengths_meet(where, unmet):
    lines = checker.check(toy(where=where)).splitlines()
    assert [line for line in lines if "point" in line] == [*map(VACUOUS.format, unmet)]


def test_conditions_that_only_the_triangle_inequality_rules_out():
    edges = {"c": edge(), "b": edge(where=["1/3 - x >= 0"]), "a": edge("2", where=["x - 1 >= 0"])}
    for exclude, unmet in ([], ["the triple (a, b, b)"]), ([["b", "a", "b"], ["c"] * 3], []):
        lines = checker.check(lower_bound(custom(edges, exclude=exclude), "a; 1; 1")).splitlines()
        assert [line for line in lines if "point" in line] == [*map(VACUOUS.format, unmet)]
    assert "Excluded sign patterns, in any order: (b, a, b), (c, c, c)" in lines


def test_conditions_that_one_flat_triangle_meets():
    wheres = {"a": ["y + z - 1 >= 0", "1 - y - z >= 0"], "b": ["-x >= 0"], "c": ["x - 1 >= 0"]}
    model = custom({sign: edge("2", where=where) for sign, where in wheres.items()})
    theorem = checker.check(lower_bound(model, "b; 0; 1"))
    assert "the triple (a, b, b)" in theorem
    assert "the triple (a, b, c)" not in theorem
    assert "the triple (a, c, c)" in theorem
    model["edges"]["a"]["where"] = ["1 - y - z >= 0"]
    assert "the triple (a, c, c)" in checker.check(lower_bound(model, "b; 0; 1"))


def test_a_model_without_triples_says_so():
    lines = checker.check(toy(trees=NO_TRIPLE, **ONLY_PAIR)).splitlines()
    assert "Every sign pattern is excluded, so nothing is claimed of triples." in lines


def test_the_command_prints_the_theorem_or_the_reason(tmp_path, capsys, monkeypatch):
    def run(*arguments):
        return checker.main([*map(str, arguments)]), capsys.readouterr().out

    path = tmp_path / "certificate.json"
    path.write_text(json.dumps(inequality("x >= 0")), "utf-16")
    proved = 0, "Theorem. x >= 0 for all real numbers with\n  x in [0, 1]\n"
    assert run(path) == proved
    usage = "Not accepted: usage: python checker.py CERTIFICATE.json [EFFORT, a positive integer]\n"
    for arguments in [], [path, 0], [path, "1.5"], [path, 1, 1]:
        assert run(*arguments) == (1, usage)
    assert run(tmp_path / "α")[1].endswith("?'\n")
    monkeypatch.setitem(checker.LIMITS, "work a byte", 0)
    monkeypatch.setitem(checker.LIMITS, "work", 1)
    assert run(path)[0] == 1
    assert run(path, 10**6) == proved
    monkeypatch.setitem(checker.LIMITS, "bytes", path.stat().st_size)
    assert run(path, 10**6) == proved
    monkeypatch.setitem(checker.LIMITS, "bytes", 5)
    assert run(path, 10**6) == (1, "Not accepted: over the limit of 5 (bytes)\n")
