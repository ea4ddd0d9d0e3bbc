"""Files laid out as the public collections lay them out: the right graph, or what to write."""

import gzip

import pytest

from pivotproof import InputError

GEPHI = "Source,Target,Type,Id,Label,timeset,Weight\n"
READ = {
    "no header": ("a,b,+\nb,c,-\n", "a b c: ab", "read as u, v, sign"),
    "no header, numbers": ("1 2 1\n2\t3 -1\n", "1 2 3: 12", 'the edge ("1", "2")'),
    "no header, weights": ("a;b;+;1,5\nb;c;-;1\na;c;-;1", "a b c: ab weighted", "sign, weight"),
    "no header, but a title": ("sep=;\nTies;;\na;b;+\n", "a b: ab", "All above line 3"),
    "signs with exponents": ("1 2 1.000e+00\n2 3 -1.000e+00\n", "1 2 3: 12", "u, v, sign"),
    "pairs alone": ("ann bo\nbo cy\n", "ann bo cy: annbo bocy", "each is +"),
    "names with spaces": ("A a\tB b\nB b\tC\n", "A a B b C: A aB b B bC", "no header"),
    "vertices called u and v": ("u,v\nv,w\n", "u v w: uv vw", "no header"),
    "the edge u, v": ("u,v,+\nx,y,-\n", "u v x y: uv", "no header"),
    "vertices called v1 and v2": ("v1 v2\nv3 v4\n", "v1 v2 v3 v4: v1v2 v3v4", "no header"),
    "NetworkX's list": ("0 1 {}\n1 2 {}\n", "0 1 2: 01 12", "each is +"),
    "no labels": ("source,target\na,b\nb,c\n", "a b c: ab bc", "each is +"),
    "strengths": ("from,to,weight\na,b,3\nb,c,0.5\n", "a b c: ab bc", "weights are ignored"),
    "signs as weights": ("u,v,Weight\na,b,1.0\nb,c,-1.0\n", "a b c: ab", '"Weight" is read as'),
    "signs as types": ("node_1,node_2,type\na,b,+\nb,c,-\n", "a b c: ab", '"node_1" and "node_2"'),
    "types and weights": ("u,v,weight,type\na,b,2,+\n", "a b: ab weighted", "read as the signs"),
    "signs twice": ("u,v,sign,weight\na,b,+,1\nb,c,-,-1\n", "a b c: ab", "no more than the labels"),
    "headings of its own": ("who,whom,how\na,b,1\nb,c,-1\n", "a b c: ab", "read as u, v, sign"),
    "a header over numbers": ("boss,staff\n1,2\n2,3\n", "1 2 3: 12 23", "read as u, v"),
    "other types": ("u,v,type\na,b,road\nb,c,rail\n", "a b c: ab bc", '"type" is ignored'),
    "a loop": ("u,v,label\nz,z,red\na,b,+\n", "z a b: ab", "line 2 is dropped"),
    "a diagonal": ("u,v,weight\na,a,0\na,b,-1\nb,b,0\n", "a b:", "line 2, and 1 more"),
    "% below the header": ("u v label\n% two words\na b 1\nb c -1\n", "a b c: ab", ""),
    "# among commas": ("# me\nu,v,label\n# a, c, +\na,b,+\n#end\n", "a b: ab", "Line 3"),
    "# after an edge": ("a b + # sure\nb c -\n", "a b c: ab", ""),
    "a header in a comment": ("# u v color\na b red\n", "a b: abred", ""),
    "# heads the row numbers": ("# u v label\n1 a b +\n", "a b: ab", ""),
    "words in a comment": ("# edges from source to target\n1 2\n2 3", "1 2 3: 12 23", "no header"),
    "hashtags": ("u,v,label\n#a,#b,+\n", "#a #b: #a#b", "Line 2 is taken as an edge"),
    "hashtags and spaces": ("u v\n#a #b\nc d\n", "c d: cd", "Line 2 is taken as a comment"),
    "a hashtag that stands second": ("u v\nc #a\n#a d\n", "c #a d: #ad c#a", "as an edge"),
    "a hashtag in a short row": ("u,v,sign,note\na,b,+,x\n#c,a,-\n", "a b #c: ab", "Line 3"),
    "a cell of two lines": ('u,v,label,note\na,b,+,"x\n# y"\nb,c,+,', "a b c: ab bc", ""),
    "colours 0 and 1": ("u,v,color\na,b,0\nb,c,1\n", "a b c: ab0 bc1", ""),
    "numbers as labels": ("u,v,label\na,b,2\nb,c,5\n", "a b c: ab2 bc5", "not as weights"),
    "enemies as labels": ("u,v,label\na,b,enemy\n", "a b: abenemy", "belong apart"),
    "two colours in a cell": ("u,v,color\na,b,r\nb,c,r;g\n", "a b c: abr bcr;g", "one colour"),
    "a decimal comma that spills": (
        "u,v,label,weight,note\na,b,+,2,25\n",
        "a b: ab weighted",
        "line 2 the weight is read as 2",
    ),
    "KONECT": ("% sym signed\n% 2 4 4\n1\t2\t+1\n2\t3\t-1 \n", "1 2 3 4: 12", "u, v, sign"),
    "KONECT, with times": ("% asym positive\n1 2 4 99\n2 1 3 98\n", "1 2: 12", "directions"),
    "KONECT, cut short": ("% sym unweighted\n% 5 2 2\n1 2\n", "1 2: 12", "declares 5 edges"),
    "KONECT, two-sided": ("% bip unweighted\n1 1\n", "left 1 right 1: left 1right 1", "sides"),
    "SNAP": (
        "# Directed graph: x\n# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\tSign\n"
        "0\t1\t1\n1\t0\t1\n1\t7\t-1\n",
        "0 1 7: 01",
        "directions",
    ),
    "SNAP, in words": ("# From Node\tTo Node\tSign\n1\t2\t-1\n", "1 2:", "as the ends"),
    "SNAP, unsigned": ("# FromNodeId\tToNodeId\n0 1\n1 7\n", "0 1 7: 01 17", "each is +"),
    "Gephi": (
        GEPHI + "a,b,Undirected,0,,,2.0\nb,c,Directed,1,,,1.0\n",
        "a b c: ab bc",
        "directions",
    ),
    "Gephi, signed": (
        GEPHI + "a,b,Undirected,0,,,1\nb,c,Undirected,1,,,-1\n",
        "a b c: ab",
        "signs",
    ),
    "Gephi, labelled": (GEPHI + "a,b,Undirected,0,red,,1.0\n", "a b: abred", "no more than"),
    "PACE": ("c made up\np cep 5 2\n4 2\nc more\n2 1\n", "1 2 3 4 5: 12 24", "PACE"),
    "PACE, no edges": ("p cep 2 0\n", "1 2:", "PACE"),
    "DIMACS": ("p edge 3 1\ne 1 3\ne 3 1\n", "1 2 3: 13", "DIMACS"),
    "counts, from 0": ("4\t2\n1\t0\t1\n1\t2\t-1\n", "0 1 2 3: 01", "start at 0"),
    "counts, from 1": ("4,2\n1,2,1\n2,3,-1\n", "1 2 3 4: 12", "start at 1"),
    "KONECT's lines as a title": ("% sym signed\n% 9 5000 5000\nu,v\na,b\n", "a b: ab", ""),
    "as many edges as columns": (
        "who whom value score type\n" + "1 2 -1 1 1\n" * 5,
        "1 2:",
        "signs",
    ),
    "a fence": ("```csv\nu,v,label\na,b,+\nb,b,+\n```\n", "a b: ab", "line 4 is dropped"),
}
REFUSED = {
    "words as signs": ("u,v,sign\na,b,ally\nb,c,foe\n", 'line 2.*write \\+ or -.*"ally", "foe"'),
    "words as types": ("u,v,type\na,b,friend\nb,c,enemy\n", '"type" looks like signs'),
    "signs under no known name": ("u,v,mood\na,b,1\nb,c,-1\n", '"mood" looks like signs'),
    "ratings": ("u,v,rating\na,b,7\nb,c,-3\n", '"rating" looks like signs'),
    "0 and 1": ("u,v,value\na,b,1\nb,c,0\n", '"value" looks like signs'),
    "yes and no": ("u,v,same\na,b,yes\nb,c,no\n", '"same" looks like signs'),
    "signs beside colours": ("u,v,label,type\na,b,e1,+\nb,c,e2,-\n", '"type" looks like signs'),
    "signed weights": ("u,v,weight\na,b,2\nb,c,-3\n", "line 3.*--signs.*give signs as label"),
    "sparse weights": ("u,v,sign,weight\na,b,+,2\nb,c,-,3\n", "problem on complete graphs"),
    "weights or colours": ("1 2 3\n2 3 4\n", "several ways.*u,v,color.*u,v,weight"),
    "one odd label": ("a,b,1\nb,c,\n", r'line 2 \("b", "c", ""\).*several ways'),
    "weights or times": ("1,2,1,5\n2,3,-1,6\n1,3,1,7\n", "several ways"),
    "a decimal comma and spaces": ("1 2 0,5\n2 3 1,5\n", "several ways"),
    "a header or an edge": ("person,friend\nann,bo\nbo,cy\n", "line 1.*header or an edge"),
    "counts or an edge": ("3 2\n1 2\n2 3\n", 'line 1.*"p cep 3 2"'),
    "lists of neighbours": ("1 2\n2 1 3\n3 2\n", "line 2.*cells is 3"),
    "a matrix": ("0 1 1\n1 0 1\n1 1 0\n", "adjacency matrix"),
    "a matrix with names": (",a,b\na,0,1\nb,1,0\n", "adjacency matrix"),
    "a matrix on v1, v2, v3": (",v1,v2,v3\nv1,0,1,1\nv2,1,0,0\nv3,1,0,0\n", "adjacency matrix"),
    "a lower triangle": ("0\n1 0\n-1 1 0\n", "adjacency matrix"),
    "an upper triangle under a count": ("4\n1 -1 1\n1 1\n-1\n", "adjacency matrix"),
    "a triangle filled with zeros": ("0 1 1\n0 0 1\n0 0 0\n", "adjacency matrix"),
    "a triangle filled with blanks": ("0,1,1\n,0,1\n,,0\n", "adjacency matrix"),
    "a triangle with names": ("a\nb 1\nc 1 -1\nd 1 1 1\n", "adjacency matrix"),
    "a wide matrix": (("0 1 " * 600 + "\n") * 3, "adjacency matrix.*1,000 vertices"),
    "headings that name no ends": (
        "deal,id1,firm1,id2,firm2\n7,1,a,2,b\n8,2,b,3,c\n",
        'line 1: the headings "deal", .*"firm2" do not say.*u and v',
    ),
    "counts, cut short": ("3 3\n0 1 1\n1 2 -1\n", "declares 3 edges, but has 2"),
    "counts, and a vertex beyond": ("3 2\n0 1 1\n1 3 -1\n", 'line 3.*"3" is no number from 0 to 2'),
    "words round a fence": (
        "Here:\n```\nu,v\na,b\n```\nEnjoy.\n",
        "line 2 is a Markdown code fence",
    ),
    "a long cell": ("u,v\na," + "b" * 140_000, "line 2: a cell is past the limit of 131,072 \\w+$"),
    "a quotation that runs on": ('u,v\na,"b\n' + "c,d\n" * 40_000, "line 2.*limit.*quotation"),
    "a header among the pairs": ("a,b\nsource,target\nc,d\n", "line 1.*above the header"),
    "two colours in a row": ("u,v,color\na,b,red,blue\n", "line 2.*an edge has one colour"),
    "two colours in two rows": ("u,v,color\na,b,red\nb,a,blue\n", "an edge has one colour"),
    "a spill that breaks the metric": (
        "u,v,label,weight,note\na,b,+,0,9\nb,c,+,0,9\na,c,-,1,\n",
        "(?s)triangle.*line 2.*decimal comma",
    ),
    "KONECT's 0": ("% asym signed\n1 2 1\n2 3 0\n3 1 -1\n", "write \\+ and -"),
    "KONECT's ratings": ("% asym signed\n1 2 1\n2 3 -4\n", "line 3.*write just its sign.*--signs"),
    "KONECT's additions": ("% sym dynamic\n1 2 +1 5\n1 2 -1 6\n", "add and remove"),
    "PACE, cut short": ("p cep 3 2\n1 2\n", "declares 2 edges, but has 1"),
    "PACE, from 0": ("p cep 3 1\n0 1\n", 'line 2.*"0" is no number from 1 to 3'),
    "PACE, a third column": ("p cep 3 1\n1 2 -1\n", 'line 2.*"-1" has no heading'),
    "PACE, huge": ("p cep 99999999999 0\n", "past the limit"),
    "DOT": ("graph G {\ngraph [rankdir=LR]\na -- b\n}\n", "DOT.*NetworkX"),
    "NetworkX's attributes": ("0 1 {'sign': -1}\n", "NetworkX"),
    "gzip": (gzip.compress(b"1 2\n", mtime=0), "unpack"),
}


@pytest.mark.parametrize("name", READ)
def test_the_graph_is_read_and_any_guess_is_told(read, graph_of, name):
    content, graph, note = READ[name]
    instance = read(content)
    assert graph_of(instance) == graph
    assert note in " ".join(instance.notes)


@pytest.mark.parametrize("name", REFUSED)
def test_what_could_be_misread_is_refused(read, name):
    content, cause = REFUSED[name]
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize(
    ("rows", "unlisted", "warned"),
    [("a,b,+\nb,c,+\nc,d,-", 3, True), ("a,b,+\nb,a,+\nb,c,+", 1, False), ("a,b,-", 0, False)],
)
def test_a_sparse_signed_network_is_told_of_the_other_problem(read, rows, unlisted, warned):
    instance = read("u,v,sign\n" + rows)
    assert (instance.unlisted, "general graphs" in " ".join(instance.notes)) == (unlisted, warned)


@pytest.mark.parametrize(("count", "last"), [(2, "line 5"), (20, "line 41"), (50, "and 30 more")])
def test_conflicts_are_reported_together_up_to_a_screenful(read, count, last):
    with pytest.raises(InputError, match=f"{count} conflicts") as error:
        read("u,v,label\n" + "".join(f"a,{k},+\n{k},a,-\n" for k in range(count)))
    _, *lines = str(error.value).splitlines()
    assert len(lines) == min(count, 21)
    assert (lines[0].startswith("  line 3"), lines[-1].startswith(f"  {last}")) == (True, True)


def test_every_pair_that_is_too_heavy_is_named(read):
    rows = "a,b,+,1\na,c,+,1\na,d,+,1\nb,c,+,5\nb,d,+,2\nc,d,+,3\n"
    with pytest.raises(InputError, match=r"2 conflicts:\n  line 5: .*\n  line 7: "):
        read("u,v,label,weight\n" + rows)
