"""Keeping only the sign of each weight."""

import networkx as nx
import pandas as pd
import pytest

from pivotproof import InputError
from regions.graphs.objects import from_object

ROWS = [("a", "b", 0.5), ("b", "c", -7)]
FILES = {
    **{
        heading: f"u,v,{heading}\na,b,0.5\nb,c,-7\n"
        for heading in ("weight", "sign", "label", "rating", "correlation")
    },
    "no header": "a b 3/2\nb c −7\n",
    "no header, and times": "a,b,4,1999\nb,c,-2,2001\n",
    "beside a year": "u,v,year,r\na,b,1999,0.5\nb,c,2001,-0.1\n",
    "decimal commas": "u;v;weight\na;b;1,250\nb;c;-0,5\n",
    "too small for a float": "u,v,weight\na,b,1e-999\nb,c,-1e-999\n",
    "sizes beside signs": "u,v,label,weight\na,b,+,2\nb,c,-,3\n",
    "sizes beside signed types": "u,v,type,weight\na,b,+,2\nb,c,-,3\n",
    "two sizes of one sign": "u,v,weight\na,b,2\nb,a,5\nb,c,-3\n",
}


@pytest.mark.parametrize("name", FILES)
def test_a_file_keeps_its_signs(read, graph_of, name):
    instance = read(FILES[name], signs=True)
    assert graph_of(instance) == "a b c: ab"
    assert "Only the signs" in instance.notes[0]


@pytest.mark.parametrize(
    "given",
    [
        ROWS,
        pd.DataFrame(ROWS, columns=["u", "v", "weight"]),
        nx.Graph([(u, v, {"weight": weight}) for u, v, weight in ROWS]),
    ],
    ids=range(3),
)
def test_an_object_keeps_its_signs(graph_of, given):
    assert graph_of(from_object(given, signs=True)) == "a b c: ab"
    with pytest.raises(InputError, match="--signs"):
        from_object(given)


@pytest.mark.parametrize(
    ("content", "graph", "note"),
    [
        ("u,v,weight\na,b,2\nb,c,-0.0\n", "a b c: ab", "0 is no edge: line 3"),
        ("% asym signed\n1 2 4\n2 3 -4\n", "1 2 3: 12", "KONECT"),
        ("u,v,label,weight\na,b,red,2\nb,c,-,-3\n", "a b c: abred", "labels are kept"),
        ("u,v\na,b\n", "a b: ab", "changes nothing"),
        ("u,v,color\na,b,2\n", "a b: ab2", "changes nothing"),
    ],
)
def test_what_signs_did_is_told(read, graph_of, content, graph, note):
    instance = read(content, signs=True)
    assert graph_of(instance) == graph
    assert note in " ".join(instance.notes)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("u,v,weight\na,b,2\nb,c,\n", "line 3.*needs a number, but found nothing"),
        ("u,v,weight\na,b,2026-01-05\n", "line 2.*needs a number"),
        ("u,v,label,weight\na,b,+,-2\n", 'line 2: the label is "\\+", but the weight is "-2"'),
        ("u,v,label,weight\na,b,e1,2\nb,c,e2,-3\n", 'line 3: the label is "e2"'),
        ("u,v,weight\na,b,2\nb,a,-2\n", "line 3.*at line 2"),
        ("u,v,x,y\na,b,-2,3\nb,c,2,-3\n", 'the column "x" or the column "y"'),
        ("u,v,weight,mood\na,b,2,1\nb,c,3,-1\n", '"mood" looks like signs'),
        ("a,b,4,-1\nb,c,2,1\n", "several ways"),
    ],
)
def test_signs_in_doubt_are_refused(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content, signs=True)
