"""Graphs, DataFrames and rows are read by the rules of files."""

from collections import namedtuple
from fractions import Fraction
from io import StringIO

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from pivotproof import InputError
from regions.graphs.objects import from_object

ROWS = [("a", "b", 1), ("b", "c", -1)]
FRAME = pd.DataFrame(ROWS, columns=["Source", "Target", "Sign"])
Turned = namedtuple("Turned", "label u v")


def graph(first, second, kind=nx.Graph):
    return kind([("a", "b", first), ("b", "c", second)])


def frame(text):
    return pd.read_csv(StringIO(text))


SIGNED = {
    **{name: graph({name: 1}, {name: -1}) for name in ("Sign", "type", "value", "Weight")},
    "two names": graph({"label": "+"}, {"sign": -1}),
    "a colour for drawing": graph({"sign": 1, "color": "g"}, {"sign": -1, "color": "r"}),
    "a source that is no end": graph({"sign": 1, "source": "x"}, {"sign": -1, "height": 2}),
    "edges": graph({"sign": 1}, {"sign": -1}).edges,
    "edges of a multigraph": graph({"sign": 1}, {"sign": -1}, nx.MultiGraph).edges,
    "edges with data": graph({"sign": 1}, {"sign": -1}).edges(data=True),
    "frame": FRAME,
    "columns in any order": FRAME[["Sign", "Source", "Target"]],
    "numbered columns": pd.DataFrame(ROWS),
    "headings of its own": pd.DataFrame(ROWS, columns=["who", "whom", "sign"]),
    "Gephi's frame": frame("Source,Target,Label,Weight\na,b,,1.0\nb,c,,-1.0"),
    "values": FRAME.values,
    "itertuples": FRAME.itertuples(),
    "records": FRAME.to_dict("records"),
    "a record array": FRAME.to_records(),
    "named tuples": [Turned(sign, u, v) for u, v, sign in ROWS],
    "a header": [("u", "v", "label"), *ROWS],
    "a dictionary": {(u, v): sign for u, v, sign in ROWS},
}


@pytest.mark.parametrize("name", SIGNED)
def test_a_minus_edge_stays_one(graph_of, name):
    assert graph_of(from_object(SIGNED[name])) == "a b c: ab"


@pytest.mark.parametrize(
    ("given", "meant", "note"),
    [
        ([("u", "v"), ("v", "w")], "u v w: uv vw", "each is +"),
        (np.array([[5, 6], [6, 7], [7, 7]]), "5 6 7: 56 67", "row 3 is dropped"),
        (FRAME[["Source", "Target"]], "a b c: ab bc", "each is +"),
        (graph({"year": 1990}, {}), "a b c: ab bc", '"year" is ignored'),
        (graph({"value": 3}, {"value": 1}, nx.DiGraph), "a b c: ab bc", "directions"),
        (frame("u,v,label,weight\na,b,+,0.5"), "a b: ab weighted", ""),
        (nx.Graph([("a", "b", {"Label": "+", "Weight": 2})]), "a b: ab weighted", ""),
    ],
    ids=range(7),
)
def test_other_graphs(graph_of, given, meant, note):
    instance = from_object(given)
    assert graph_of(instance) == meant
    assert note in " ".join(instance.notes)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (graph({"polarity": 1}, {"polarity": -1}), 'attribute "polarity" looks like signs'),
        (graph({"r": 0.4}, {"r": -0.2}), 'attribute "r" looks like signs'),
        (graph({"kind": "+"}, {"kind": "-"}), 'attribute "kind" looks like signs'),
        (graph({"type": "ally"}, {"type": "enemy"}), 'attribute "type" looks like signs'),
        (graph({"label": "x", "sign": 1}, {"label": "y"}), '"label" is "x" and "sign" is "1"'),
        (graph({}, {"weight": -1}), r"the edge \('a', 'b'\).*found nothing"),
        (frame("u,v,sign\na,b,1\nb,c,"), "row 2.*found nothing"),
        (frame("u,v,sign\na,,1").convert_dtypes(), "row 1: the vertex v is missing"),
        (frame("1,2,1\n2,3,-1"), "do not say which columns"),
        (frame("id,who,whom\n0,a,b"), "do not say which columns"),
        (nx.to_pandas_adjacency(nx.path_graph("abc")), "adjacency matrix"),
        (nx.to_numpy_array(nx.path_graph(3)), "adjacency matrix"),
        (nx.to_numpy_array(nx.path_graph(6)), "row 1: expected"),
        ([("a", "b"), ("b", "c", "-")], "row 1.*found nothing"),
        ([(["a"], "b", "+")], "hashable"),
        ({"a": ["b"]}, "keys must be pairs"),
        ([("u", "v", "label"), ("a", "b", "+", 2)], 'row 2: "2" has no heading'),
        (7, "expected a path"),
        (FRAME[["Source", "Target"]].set_axis(pd.Index([pd.NA, "x"], object)), "missing value"),
        (FRAME.set_axis(pd.Index([pd.NA, "v", "sign"], object), axis=1), "missing value"),
        ([((pd.NA, 1), ("a", 1))], "row 1.*comparable"),
        (np.ma.masked_equal([[1, 2, 1], [2, 3, 9]], 9), "row 2.*found nothing"),
    ],
    ids=range(22),
)
def test_what_could_be_misread_is_refused_by_name(given, cause):
    with pytest.raises(InputError, match=cause):
        from_object(given)


def test_a_missing_value_in_an_index_that_cannot_be_a_matrixs_is_harmless(graph_of):
    assert graph_of(from_object(FRAME.set_axis(pd.Index([pd.NA, "x"], object)))) == "a b c: ab"


TIGHT = frame("u,v,sign,weight\n1,2,1,0.1\n1,3,-1,0.8\n2,3,1,0.7")
NARROW = {
    **{kind: TIGHT.astype({"weight": kind}) for kind in ("float32", "float16", "Float32")},
    "categories": TIGHT.astype({"weight": "float32"}).astype({"weight": "category"}),
    "numbered columns": pd.DataFrame(TIGHT.to_numpy(np.float32)),
    "an array": TIGHT.to_numpy(np.float32),
    "its rows": [*TIGHT.to_numpy(np.float32)],
    "a record array": TIGHT.astype({"weight": "float32"}).to_records(index=False),
}


@pytest.mark.parametrize("name", NARROW)
def test_a_narrow_float_is_read_as_it_prints(name):
    weights = from_object(NARROW[name]).weights
    assert [*weights.values()] == [Fraction(1, 10), Fraction(8, 10), Fraction(7, 10)]
