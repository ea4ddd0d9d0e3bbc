"""A graph past a limit is refused at the first row that shows it, and one at the limit is read."""

from itertools import count

import networkx as nx
import pandas as pd
import pytest

from pivotproof import InputError
from regions.clock import TimeLimit, time_limit
from regions.graphs.objects import from_object

BANNER = "%%MatrixMarket matrix coordinate pattern general\n"


def matching(row, edges):
    return "".join(row.format(2 * k + 1, 2 * k + 2) + "\n" for k in range(edges))


def star(row, edges):
    return "".join(row.format(1, k + 2) + "\n" for k in range(edges))


BROKEN = '"x" y\n'
"""A reader that came this far would complain of something else."""
PAST = {
    "a header": ("u,v\n" + matching("{},{}", 600) + BROKEN, "line 502: 1,002 vertices"),
    "no header": (matching("{} {}", 6000) + BROKEN, "line 501: 1,002 vertices"),
    "a header of its own": ("boss,staff\n" + matching("{},{}", 600), "line 502: 1,002 vertices"),
    "late": ("1 2\n" * 6000 + matching("{} {}", 600) + BROKEN, "line 6501: 1,002 vertices"),
    "after a cell of two lines": ('u,v,x\n1,2,"\n"\n' + matching("{},{}", 600), "line 504: 1,002"),
    "weights": ("u,v,sign,w\n" + star("{},{},-,2", 400) + BROKEN, "line 301: 301.*with weights"),
    "variables": ("u,v\n" + star("{},{}", 400) + BROKEN, "line 303.*46,056 variables"),
    "variables in colours": (
        "u,v,color\n" + star("{},{},red", 250) + star("{},{},blue", 250),
        "line 420.*46,161 variables",
    ),
    "lines": ("u,v\n" + "a,b\n" * 1_100_000, "1,100,001 lines"),
    "vertices before lines": (matching("{} {}", 600) + "1 2\n" * 1_100_000, "line 501"),
    "a long line": ("u,v\n" + "a," * 500_001, "line 2 is past the limit of 1,000,000 characters"),
    "PACE": ("p cep 1001 1\n" + BROKEN, "1,001 vertices"),
    "Pajek": ("*Vertices 999999999999\n" + BROKEN, "line 1: 999,999,999,999 vertices"),
    "Pajek's variables": ("*Vertices 999\n*Edges\n" + star("{} {}", 900), "line 304.*variables"),
    "Matrix Market": (BANNER + "9999999999 9999999999 1\n", "line 2: 9,999,999,999 vertices"),
    "Matrix Market's entries": (BANNER + "2 2 9999999999\n", "line 2: 9,999,999,999 entries"),
    "GML": ("graph [\n" + matching("node [ id {} ]", 2000), "line 1002: 1,001 vertices"),
    "GraphML": ("<graphml><graph>\n" + matching('<node id="{}"/>', 2000), "line 1002: 1,001"),
    "GraphML's edges": (
        "<graphml><graph>\n" + matching('<edge source="{}" target="{}"/>', 600),
        "line 502: 1,002 vertices",
    ),
}
WITHIN = {
    "a header twice": ("u,v\n" + matching("{},{}", 500) + "u,v\n", 1000),
    "a header of its own": ("boss,staff\n" + "1,2\n" * 6000 + matching("{},{}", 500), 1000),
    "names spelled in two ways": (
        "u,v\n" + matching("{},{}", 500) + matching('"{}", {}', 500),
        1000,
    ),
    "rows inside a cell": ('u,v,x\n1,2,"\n' + matching("{},{}", 600) + '"\n', 2),
    "weights that repeat the signs": ("u,v,sign,w\n" + star("{},{},-,1", 400), 401),
    "minus edges": ("u,v,weight\n" + star("{},{},-1", 400), 401),
    "minus types": ("u,v,weight,type\n" + star("{},{},1,-", 400), 401),
    "variables": ("u,v\n" + star("{},{}", 301) * 2, 302),
}


@pytest.mark.parametrize("name", PAST)
def test_the_first_row_past_a_limit_is_named(read, name):
    content, cause = PAST[name]
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize("name", WITHIN)
def test_a_graph_within_the_limits_is_read(read, name):
    content, vertices = WITHIN[name]
    assert len(read(content).vertices) == vertices


@pytest.mark.parametrize(
    ("start", "node", "edge", "end"),
    [
        ("graph [", "node [ id {1} ]", "edge [ source {} target {} ]", "]"),
        (
            "<graphml><graph>",
            '<node id="{1}"/>',
            '<edge source="{}" target="{}"/>',
            "</graph></graphml>",
        ),
    ],
    ids=["GML", "GraphML"],
)
def test_the_start_of_a_long_file_is_tried_first(read, monkeypatch, start, node, edge, end):
    monkeypatch.setattr("regions.graphs.libraries.EARLY_EDGES", 310)
    nodes = node.format(0, 1) + star(node, 400)
    with pytest.raises(InputError, match="46,056 variables"):
        read(start + nodes + star(edge, 400) + BROKEN)
    assert len(read(start + star(edge, 200) * 2 + nodes + end).positive) == 200


def test_signs_lift_the_limit_on_weights(read):
    assert len(read("u,v,sign,w\n" + star("{},{},-,2", 400), signs=True).vertices) == 401


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (((2 * k, 2 * k + 1) for k in count()), "row 501: 1,002 vertices"),
        (({"u": 0, "v": k // 10, "sign": -1} for k in count()), "row 10001: 1,001 vertices"),
        (pd.DataFrame({"u": 0, "v": range(6000), "sign": -1}), "row 1001: 1,001 vertices"),
        (nx.empty_graph(1001), "1,001 vertices"),
    ],
    ids=range(4),
)
def test_objects_are_refused_too_even_endless_ones(given, cause):
    with pytest.raises(InputError, match=cause):
        from_object(given)


def test_endless_copies_of_one_row_are_refused(monkeypatch):
    for module in "size", "objects":
        monkeypatch.setattr(f"regions.graphs.{module}.MOST_ROWS", 6000)
    with pytest.raises(InputError, match="6,001 rows"):
        from_object((1, 2) for _ in count())


@pytest.mark.parametrize(
    "start", ["u,v\n", "*Vertices 2\n", BANNER, "graph [ node [ id 1 ]", "<graphml>"]
)
def test_the_time_limit_strikes_before_the_fault_is_reached(read, monkeypatch, start):
    monkeypatch.setattr("regions.clock.GRACE", 0)
    with time_limit(0), pytest.raises(TimeLimit, match="graph was read"):
        read(start + BROKEN)
