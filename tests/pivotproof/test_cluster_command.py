"""`cluster`, from the command line and from Python."""

import csv
import pickle
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

import pivotproof
from regions import clock

SIGNS = "u,v,label\n" + "".join(f"hub,{leaf},+\n" for leaf in ["=1+1", "b", "c", "d"])
WEIGHTS = "u,v,label,weight\na,b,+,1\nb,c,+,2\na,c,-,2\n"
COLOURS = "u,v,label\na,b,red\nb,c,red\na,c,red\nc,d,blue\nd,e,blue\n"


def edges(text):
    Path("edges.csv").write_text(text, encoding="utf-8")
    return "edges.csv"


@pytest.mark.parametrize(
    ("text", "alpha", "lp"), [(SIGNS, "103/50", 2), (WEIGHTS, "10/3", 1), (COLOURS, "43/20", 1)]
)
def test_the_data_choose_the_scheme(run, text, alpha, lp):
    result = run("cluster", edges(text), "--json")
    assert (result.code, result.json["alpha"], result.json["lp"]) == (0, alpha, lp)
    assert lp <= result.json["cost"] <= result.json["mean_cost"]
    colours = {cluster["color"] for cluster in result.json["clusters"]}
    assert colours == ({"red", "blue"} if text == COLOURS else {None})


def test_a_seed_fixes_the_result(run):
    path = edges(SIGNS)
    results = [run("cluster", path, "--runs", "3", "--seed", str(k // 2)).out for k in range(8)]
    assert results[::2] == results[1::2]
    assert len(set(results)) > 1


def test_the_csv_has_every_vertex_as_text(run):
    clusters = run("cluster", edges(SIGNS), "--out", "out.csv", "--json").json["clusters"]
    rows = list(csv.DictReader(Path("out.csv").read_text("utf-8").splitlines()))
    assert {row["vertex"] for row in rows} == {"hub", "'=1+1", "b", "c", "d"}
    assert all(r["vertex"].lstrip("'") in clusters[int(r["cluster"]) - 1]["members"] for r in rows)


@pytest.mark.parametrize("name", ["a\rb", "a\nb", "a\r\n", 'a,"b"'])
def test_any_name_comes_back_from_the_csv(name):
    pivotproof.cluster([(name, "c")], out="out.csv")
    with open("out.csv", encoding="utf-8", newline="") as file:
        assert [row["vertex"] for row in csv.DictReader(file)] == [name, "c"]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (WEIGHTS, ["--scheme", "cmsy"], "does not cover data with weights"),
        (WEIGHTS, ["--scheme", "xiu"], "does not cover data with weights"),
        (COLOURS, ["--scheme", "charikar-gao"], "does not cover data with colours"),
        (SIGNS, ["--runs", "0"], "runs"),
        (SIGNS, ["--out", "edges.csv"], "overwrite"),
        ("u,v,label\n" + "".join(f"{k},{k + 1},+\n" for k in range(310)), [], "past the limit"),
    ],
    ids=range(6),
)
def test_bad_input_exits_2(run, text, options, cause):
    result = run("cluster", edges(text), *options)
    assert (result.code, cause in result.err) == (2, True)
    assert Path("edges.csv").read_text("utf-8") == text


def test_a_model_of_ones_own_certifies_nothing_about_the_algorithm():
    model = {"edges": {sign: {"cost": "0", "lp": "1"} for sign in ("plus", "minus")}}
    scheme = {"model": model, "alpha": 1, "functions": {"plus": "x", "minus": "x"}}
    with pytest.raises(pivotproof.InputError, match="custom model does not cover"):
        pivotproof.cluster(edges(SIGNS), scheme)


@pytest.mark.parametrize(("plus", "alpha"), [("x", Fraction(5, 2)), ("1", None)])
def test_a_false_claim_is_never_shown_as_certified(scheme_file, plus, alpha):
    result = pivotproof.cluster(edges(SIGNS), scheme_file(head="alpha = 2", plus=plus))
    assert result.alpha == alpha
    assert "claim of 2 is refuted" in str(result)
    assert ("Certified" in str(result)) == (alpha is not None)


def test_signs_keeps_only_the_signs_of_the_weights(run):
    path = edges("u,v,weight\na,b,7\nb,c,-0.5\nc,d,2\n")
    refused, result = run("cluster", path), run("cluster", path, "--signs", "--json").json
    assert (refused.code, "--signs" in refused.err) == (2, True)
    assert [cluster["members"] for cluster in result["clusters"]] == [["a", "b"], ["c", "d"]]
    assert pivotproof.cluster(path, signs=True).to_json() == result


def test_the_time_limit_covers_reading(run, monkeypatch):
    monkeypatch.setattr(clock, "GRACE", 0)
    result = run("cluster", edges(SIGNS), "--timeout", "0")
    assert (result.code, "before the graph was read" in result.out) == (3, True)


def test_no_time_gives_undecided(run):
    assert run("cluster", edges(SIGNS), "--timeout", "0", "--json").code == 3


@pytest.mark.parametrize(
    ("graph", "lp"), [(nx.karate_club_graph(), "38.5"), (nx.les_miserables_graph(), "91.5")]
)
def test_real_graphs(graph, lp):
    """Zachary's karate club (1977), and Knuth's Les Misérables (1993), as NetworkX ships them."""
    result = pivotproof.cluster(graph)
    home = {vertex: cluster for cluster in result.clusters for vertex in cluster.members}
    wrong = sum(graph.has_edge(u, v) != (home[u] == home[v]) for u, v in combinations(graph, 2))
    assert (result.lp, result.cost) == (Fraction(lp), wrong)
    assert 1 < result.ratio < result.alpha
    assert "weights are ignored" in result.notes[0]


def test_a_labelled_graph_is_read_as_its_edge_list():
    graph = nx.Graph()
    for u, v, label, weight in csv.reader(WEIGHTS.splitlines()[1:]):
        graph.add_edge(u, v, label=label, weight=float(weight))
    assert pivotproof.cluster(graph) == pivotproof.cluster(edges(WEIGHTS))


def test_lone_vertices_and_a_thousand_pivots():
    result = pivotproof.cluster(nx.empty_graph(1000), runs=1)
    assert (len(result.clusters), result.cost, result.lp, result.ratio) == (1000, 0, 0, None)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (nx.Graph([(0, 1, {"weight": -2})]), "give signs as label"),
        (nx.Graph([(0, 1, {"label": "+"}), (1, 2)]), r"the edge \(1, 2\).*found nothing"),
        (nx.DiGraph([(0, 1, {"sign": 1}), (1, 0, {"sign": -1})]), "keep one"),
        ([(0,)], "row 1"),
        (7, "expected a path"),
    ],
)
def test_bad_graphs_are_named(given, cause):
    with pytest.raises(pivotproof.InputError, match=cause):
        pivotproof.cluster(given)


CYCLE = "u,v\n" + "".join(f"{k},{(k + 1) % 7}\n" for k in range(7))


def test_polishing_changes_the_clusters_and_not_the_algorithms_figures(run):
    plain, polished = (
        run("cluster", edges(CYCLE), "--runs", "1", "--json", *flag).json
        for flag in ([], ["--polish"])
    )
    assert (polished["cost"], polished["polished"], len(polished["clusters"]) <= 4) == (
        4,
        True,
        True,
    )
    assert plain["cost"] == plain["mean_cost"] == plain["unpolished_cost"] > 4
    assert {key for key in plain if plain[key] != polished[key]} == {"clusters", "cost", "polished"}
    assert (
        "With --polish, local moves would reach 4" in run("cluster", "edges.csv", "--runs", "1").out
    )


@pytest.mark.parametrize("seed", range(3))
def test_the_karate_club_is_polished_to_its_optimum(seed):
    graph = nx.karate_club_graph()
    result = pivotproof.cluster(graph, polish=True, seed=seed)
    home = {vertex: cluster for cluster in result.clusters for vertex in cluster.members}
    wrong = sum(graph.has_edge(u, v) != (home[u] == home[v]) for u, v in combinations(graph, 2))
    assert result.cost == wrong == 50


@pytest.mark.parametrize(
    ("text", "problem", "unlisted"),
    [(SIGNS, "classical", 6), (WEIGHTS, "pseudometric", 0), (COLOURS, "chromatic", 5)],
)
def test_the_result_says_which_problem_was_solved(run, text, problem, unlisted):
    data, out = run("cluster", edges(text), "--json").json, run("cluster", "edges.csv").out
    assert (data["problem"], data["unlisted"], data["stand_ins"]) == (problem, unlisted, {})
    assert "on the complete graph" in out
    assert (f"{unlisted} unlisted pairs count as -" in out) == bool(unlisted)


def test_a_scheme_for_the_cluster_lp_does_not_apply(run):
    result = run("cluster", edges(SIGNS), "--scheme", "cao")
    assert (result.code, "does not apply" in result.err) == (2, True)


def test_the_result_pickles():
    result = pivotproof.cluster(edges(COLOURS))
    assert pickle.loads(pickle.dumps(result)) == result


def test_the_factor_of_stand_ins_is_said_to_be_theirs(run, scheme_file):
    scheme = scheme_file(head="alpha = 3", plus="sin(pi*x/2)^2")
    command = ["cluster", edges(SIGNS), "--scheme", str(scheme), "--approximate"]
    assert "Certified for the stand-ins" in run(*command).out
    assert 0 < run(*command, "--json").json["stand_ins"]["plus"] <= 1e-5
