"""Pajek, Matrix Market, GML and GraphML, above all where the libraries would say nothing."""

from contextlib import suppress
from fractions import Fraction
from io import BytesIO

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.io import mmwrite

from pivotproof import InputError

PAJEK = '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n'
NODES = 'node [ id 1 label "a" ] node [ id 2 label "b" ] node [ id 3 label "c" ]\n'
SIGN = '<key id="s" for="edge" attr.name="sign" attr.type="int"/>'


def market(kind, body):
    return f"%%MatrixMarket matrix {kind}\n{body}"


def gml(*edges, nodes=NODES):
    return "graph [\n" + nodes + "".join(f"edge [ {edge} ]\n" for edge in edges) + "]\n"


def graphml(body, keys=SIGN, nodes='<node id="a"/><node id="b"/><node id="c"/>'):
    start = '<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    return f'{start}{keys}\n<graph edgedefault="undirected">{nodes}\n{body}</graph></graphml>\n'


def edge(u, v, value=None, more=""):
    data = "" if value is None else f'<data key="s">{value}</data>'
    return f'<edge source="{u}" target="{v}" {more}>{data}</edge>\n'


READ = {
    "Pajek": (PAJEK + "*Edges\n1 2 1\n2 3 -1\n", "a b c: ab", "signs"),
    "Pajek, no labels": ("% x\n*vertices 4\n*edges 2\n1 2\n\n% y\n02 3", "1 2 3 4: 12 23", ""),
    "Pajek, some labels": ('*Network n\n*Vertices 3\n3 "x y" 0.1 0.2\n1\n', "1 2 x y:", ""),
    "Pajek, one label twice": ("*Vertices 3\n1 a\n2 a\n*Edges\n2 3\n", "1 2 3: 23", "their ids"),
    "Pajek, numbers as labels": ("*Vertices 3\n1 3\n2 1\n3 2\n*Edges\n1 2", "3 1 2: 31", ""),
    "Pajek, two sections": (PAJEK + "*Arcs\n2 1\n*Edges 1\n2 3\n", "a b c: ab bc", "directions"),
    "Pajek, a weight left out": (PAJEK + "*Edges\n1 2\n2 3 -1\n", "a b c: ab", ""),
    "Pajek, lists": (PAJEK + "*Edgeslist\n1 2 3\n2\n", "a b c: ab ac", ""),
    "Pajek, a matrix": (PAJEK + "*Matrix\n0 1.0 0.0\n1 0 -1\n0 -1 0\n", "a b c: ab", ""),
    "Pajek, two modes": ("*Vertices 3 1\n*Matrix\n0 1\n", "1 2 3: 13", ""),
    "Pajek, drawn": (PAJEK + '*Arcs :1 "likes"\n1 2 1 c Red\n', "a b c: ab", '"c" is ignored'),
    "Pajek, colours": (PAJEK + "*Edges\n1 2 1.0 color red\n", "a b c: abred", ""),
    "market": (market("coordinate integer symmetric", "4 4 2\n2 1 1\n3 2 -1"), "1 2 3 4: 12", ""),
    "market, a pattern": (market("coordinate pattern general", "3 3 1\n3 1"), "1 2 3: 13", "direc"),
    "market, no entries": (market("coordinate real symmetric", "2 2 0\n"), "1 2:", ""),
    "market, a pattern with signs": (
        market("coordinate pattern symmetric", "3 3 2\n2 1 1\n3 1 -1\n"),
        "1 2 3: 12",
        "signs",
    ),
    "market, loosely typed": (
        "\n%MatrixMarket MATRIX Coordinate Real Symmetric\n\n3 3 2\n 2\t1 +1,0\n% x\n3 1 −1e+0 \n",
        "1 2 3: 12",
        "signs",
    ),
    "market, both ways": (
        market("coordinate real symmetric", "2 2 1\n1 2 5\n2 1 5"),
        "1 2: 12",
        "",
    ),
    "market, an array": (market("array real general", "2 2\n0\n0\n3\n0\n"), "1 2: 12", "ignored"),
    "market, half an array": (
        market("array integer symmetric", "3 3\n0\n-1\n0\n0\n1\n0\n"),
        "1 2 3: 23",
        "signs",
    ),
    "GML": (gml("source 1 target 2 sign 1", "source 2 target 3 sign -1"), "a b c: ab", ""),
    "GML, ids alone": (gml("source 0 target 1", nodes="node [id 0] node [id 1]"), "0 1: 01", ""),
    "GML, one label twice": (gml(nodes=NODES.replace('"b"', '"a"')), "1 2 3:", "their ids"),
    "GML, an edge twice": (gml("source 1 target 2", "source 2 target 1"), "a b c: ab", ""),
    "GML, directed": (gml("source 2 target 1", nodes="directed 1 " + NODES), "a b c: ab", "direc"),
    "GML, exponents": (gml("source 1 target 2 weight 1e-3"), "a b c: ab", "weights are ignored"),
    "GML, a quote in a comment": (
        gml("source 1 target 2", nodes='# 5" of graph [\n' + NODES),
        "a b c: ab",
        "",
    ),
    "GML, strings": (
        'Creator "graph [ # 1e5"\nVersion 1\ngraph\n[\nnode [ id 1 label "&#233;\n\nø" ]\n]',
        "é  ø:",
        "",
    ),
    "GML, empty labels": (gml('source 1 target 2 label "" value -1.0'), "a b c:", "signs"),
    "GraphML": (graphml(edge("a", "b", 1) + edge("b", "c", -1)), "a b c: ab", ""),
    "GraphML, bare": ('<graphml><graph><node id="a"><port/></node></graph></graphml>', "a:", ""),
    **{
        f"GraphML, a default {scope}": (
            graphml(
                edge("a", "b", 1) + edge("b", "c"),
                f'<key id="s" {scope} attr.name="sign"><default>-1</default></key>',
            ),
            "a b c: ab",
            "",
        )
        for scope in ('for="edge"', 'for="all"', "")
    },
    "GraphML, one arc": (graphml(edge("a", "b", 1, 'directed="true"')), "a b c: ab", "directions"),
    "GraphML, numbered ids": (
        graphml("", '<key id="name"/>', '<node id="n0"><data key="name">ada</data></node>'),
        "ada:",
        "",
    ),
    "GraphML in a fence": (f"```xml\n{graphml(edge('a', 'b', 1))}```", "a b c: ab", ""),
    "names like headings": ("u,v\n*network,*edges\n", "*network *edges: *network*edges", ""),
}
REFUSED = {
    "Pajek, cut short": (PAJEK + "*Edges 2\n1 2\n", "line 5.*declares 2 edges, but has 1"),
    "Pajek, from 0": (PAJEK + "*Edges\n0 1\n", 'line 6.*"0" is no number from 1 to 3'),
    "Pajek, half an edge": (PAJEK + "*Edges\n1\n", "line 6: expected two vertices"),
    "Pajek, no number": (PAJEK + "*Edges\n1 2 -1,0\n", "line 6: expected two vertices"),
    "Pajek, a vertex twice": (PAJEK + "3 d\n", "line 5.*twice"),
    "Pajek, an open quote": ('*Vertices 1\n1 "a\n', "line 2.*quot"),
    "Pajek, an open quote on an edge": (PAJEK + '*Edges\n1 2 1 l "a\n', "line 6.*quot"),
    "Pajek, arcs that disagree": (PAJEK + "*Arcs\n1 2 1\n2 1 -1\n", "line 7.*at line 6"),
    "Pajek, two relations": (PAJEK + "*Arcs :1\n1 2\n*Arcs :2\n2 3", "line 7.*second relation"),
    "Pajek, a partition": (PAJEK + "*Partition p\n*Vertices 3\n", 'line 5.*"\\*Partition p"'),
    "Pajek, two networks": (PAJEK + PAJEK, "line 5.*one Pajek network"),
    "Pajek, no vertices": ("*Edges\n1 2\n", "line 1.*Vertices N"),
    "Pajek, a title": ("Friends\n" + PAJEK, 'line 1.*"Friends"'),
    "Pajek, a short row": (PAJEK + "*Matrix\n0 1\n", "line 6.*3 rows of 3"),
    "Pajek, a short matrix": (PAJEK + "*Matrix\n0 1 1\n", "line 5.*needs 3 rows, but has 1"),
    "market, ratings": (market("coordinate real symmetric", "2 2 1\n2 1 -7"), "line 3.*--signs"),
    "market, no integer": (market("coordinate integer general", "2 2 1\n2 1 -1.5"), '"-1.5"'),
    "market, more on a line": (market("coordinate real general", "2 2 1\n2 1 1 -1"), "line 3: exp"),
    "market, a late value": (market("coordinate pattern general", "3 3 2\n2 1\n3 1 -1"), "line 4"),
    "market, from 0": (market("coordinate pattern general", "2 2 1\n0 1"), "line 3.*from 1"),
    "market, beyond": (market("coordinate pattern general", "2 2 1\n3 1"), "line 3.*from 1 to 2"),
    "market, cut short": (market("coordinate pattern general", "2 2 2\n2 1"), "declares 2 edges"),
    "market, no counts": (market("coordinate real general", "2 2\n"), "not valid.*line 2"),
    "market, a bad banner": (market("coordinate real", "2 2 0\n"), "not valid.*banner"),
    "market, not square": (market("coordinate real general", "2 3 0\n"), "line 2.*2 × 3"),
    "market, complex": (market("coordinate complex hermitian", "2 2 1\n2 1 1 1"), "complex"),
    "market, skew": (market("coordinate real skew-symmetric", "2 2 1\n2 1 1"), "skew"),
    "market, disagreeing": (market("array real general", "2 2\n0\n1\n-1\n0"), "line 5.*at line 4"),
    "market, a short array": (market("array real symmetric", "2 2\n0\n1\n"), "needs 3 values"),
    "market, a long array": (market("array real symmetric", "1 1\n0\n1\n"), "line 4.*complete"),
    "GML, cut short": ('Creator "x"\ngraph\n[\n', "not valid GML.*line 4"),
    "GML, a bare word": ("Creator me too\ngraph [ ]", "not valid GML.*line 1"),
    "GML, no such node": (gml("source 1 target 9"), "undefined target 9"),
    "GML, no list": ("graph [ node 1 ]", "not valid GML"),
    "GML, deep": ("graph [ " + "a [ " * 5000, "not valid GML"),
    "GML, capitals": (gml("source 1 target 2").replace("edge", "Edge"), "small letters"),
    "GML, no number": (gml("source 1 target 2 weight NAN"), '"nan" is not a positive number'),
    "GML, disagreeing": (gml("source 1 target 2 sign 1", "source 2 target 1 sign -1"), "keep one"),
    "GraphML, cut short": (graphml("")[:-12], "not valid GraphML.*line 4"),
    "GraphML, no such node": (graphml(edge("a", "z")), 'line 4: no node has the id "z"'),
    "GraphML, no such key": (graphml(edge("a", "b", 1), keys=""), "line 4.*no key s"),
    "GraphML, a node twice": (graphml('<node id="a"/>'), "line 4.*id of its own"),
    "GraphML, nested": (graphml('<node id="d"><graph/></node>'), "line 4.*nested"),
    "GraphML, two graphs": (graphml("</graph><graph>"), "line 4.*second"),
    "GraphML, a hyperedge": (graphml("<hyperedge/>"), "line 4.*hyperedge"),
    "GraphML, a stray edge": (graphml("", keys=edge("a", "b")), "line 2.*outside the graph"),
    "GraphML, one id on two edges": (
        graphml(edge("a", "b", 1, 'id="e"') + edge("a", "b", -1, 'id="e"')),
        "line 5.*at line 4",
    ),
    "GraphML, an entity": ('<!DOCTYPE graphml [<!ENTITY x "y">]><graphml/>', 'line 1.*entity "x"'),
    "other XML": ('<?xml version="1.0"?>\n<gexf/>', 'line 2.*"gexf"'),
}


@pytest.mark.parametrize("name", READ)
def test_the_graph_is_read_as_it_was_meant(read, graph_of, name):
    content, graph, note = READ[name]
    instance = read(content)
    assert graph_of(instance) == graph
    assert note in " ".join(instance.notes)


@pytest.mark.parametrize("name", REFUSED)
def test_what_a_library_would_misread_is_refused(read, name):
    content, cause = REFUSED[name]
    with pytest.raises(InputError, match=cause):
        read(content)


def write_market(graph, stream):
    mmwrite(stream, nx.to_scipy_sparse_array(graph, sorted(graph)))


def write_array(graph, stream):
    mmwrite(stream, nx.to_numpy_array(graph, sorted(graph)))


def written(graph, write):
    write(graph, stream := BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize(
    "write", [nx.write_pajek, nx.write_gml, nx.write_graphml, write_market, write_array]
)
def test_what_the_libraries_write_comes_back(read, write):
    graph = nx.relabel_nodes(nx.gnp_random_graph(9, 0.5, seed=1), lambda k: str(k + 1))
    for k, (*_, data) in enumerate(graph.edges(data=True)):
        data["weight"] = (-1) ** k * 10.0 ** (k - 7)
    instance = read(written(graph, write), signs=True)
    assert instance.vertices == tuple(graph)
    assert {tuple(instance.vertices[end] for end in pair) for pair in instance.positive} == {
        (u, v) for u, v, weight in graph.edges(data="weight") if weight > 0
    }


@pytest.mark.parametrize("write", [nx.write_pajek, nx.write_gml, nx.write_graphml])
def test_decimals_are_exact(read, write):
    graph = nx.Graph()
    graph.add_weighted_edges_from([("a", "b", 0.1), ("a", "c", 0.8), ("b", "c", 0.7)], sign="+")
    instance = read(written(graph, write))
    assert [*instance.weights.values()] == [Fraction(1, 10), Fraction(8, 10), Fraction(7, 10)]
    assert instance.notes == ()


@given(
    st.sampled_from(sorted(READ)), st.integers(0, 400), st.integers(0, 9), st.text('0-" \n*[]<e')
)
def test_a_damaged_file_gives_an_instance_or_our_own_error(read, name, place, cut, inserted):
    content = READ[name][0]
    place %= len(content)
    with suppress(InputError):
        assert read(content[:place] + inserted + content[place + cut :]).vertices
