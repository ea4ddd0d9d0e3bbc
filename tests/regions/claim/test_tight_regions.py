"""Regions and their rows, against the model evaluated at single triangles."""

from fractions import Fraction
from itertools import product

import pytest
import sympy

from regions.claim.tight_regions import roman, tight_regions
from regions.reading.catalogue import load_scheme
from regions.reading.lookup import builtin_names
from regions.reading.scheme_file import scheme_from_dict
from regions.symbolic.conversion import edge_terms, expression
from regions.symbolic.tight_rows import row_patterns, tight_rows

x, y, z = sympy.symbols("x y z")

RESTRICTED = {
    "model": {
        "exclude": [["near", "near", "far"]],
        "edges": {
            "near": {"cost": "p + q - 2*p*q", "lp": "(1 - p*q) * max(x, 1/4)"},
            "far": {"cost": "(1 - p)*(1 - q)", "lp": "min(y, z)", "where": "x > 1/5"},
        },
    },
    "functions": {
        "near": {"x < 1/2": "x^2", "x == 1/2": "1/3", "otherwise": "1"},
        "far": {"x <= 1/10": "0", "otherwise": "x"},
    },
}
SCHEMES = {name: load_scheme(name) for name in builtin_names("scheme")}
SCHEMES["restricted"] = scheme_from_dict(RESTRICTED, "restricted")
GRID = [(Fraction(i, 30), Fraction(j, 30)) for i in range(16) for j in range(i, 31 - i)]


@pytest.mark.parametrize("name", SCHEMES)
def test_cells_partition_the_tight_triangles(name):
    partition = tight_regions(SCHEMES[name])
    cells = partition.regions + partition.degenerate
    for point in [*GRID, *(v for cell in cells for v in (*cell.vertices, cell.centre))]:
        assert sum(point in cell for cell in cells) == 1
    # The shoelace sum is positive only counter-clockwise; the whole domain has area 1/4.
    areas = [
        sum(a * d - b * c for (a, b), (c, d) in zip(v, v[1:] + v[:1], strict=True)) / 2
        for v in (region.vertices for region in partition.regions)
    ]
    assert min(areas) > 0
    assert sum(areas) == Fraction(1, 4)


@pytest.mark.parametrize("name", ["fan-lee-lee-chromatic", "cmsy-k-partite", "restricted"])
def test_rows_agree_with_the_model(name):
    scheme = SCHEMES[name]
    partition = tight_regions(scheme)
    for cell in partition.regions + partition.degenerate:
        found = {row.signs: row for row in tight_rows(scheme, cell)}
        # A maximum or a condition that switches in the cell differs between two of its corners.
        near = [
            [(99 * a + b) / 100 for a, b in zip(v, cell.centre, strict=True)] for v in cell.vertices
        ]
        for a, b in near if name == "restricted" else [cell.centre]:
            lengths = (a, b, a + b)
            at = dict(zip((x, y, z), map(expression, lengths), strict=True))
            for signs in product(scheme.model.signs, repeat=3):
                edges = list(zip(signs, lengths, strict=True))
                occurs = scheme.model.allows(signs) and all(
                    sign != "far" or length > Fraction(1, 5) for sign, length in edges
                )
                row = found.get(signs)
                assert occurs == bool(row and all(c.xreplace(at) for c in row.where))
                if occurs:
                    rounded = [scheme.functions[sign](length) for sign, length in edges]
                    cost, lp = zip(*edge_terms(scheme.model, signs, lengths, rounded), strict=True)
                    assert tuple(term.xreplace(at) for term in row.cost + row.lp) == cost + lp


@pytest.mark.parametrize(
    ("name", "count", "point"),
    [("charikar-gao", 6, ("1/3", "1/3")), ("fan-lee-lee-pseudometric", 7, ("2/5", "3/5"))],
)
def test_the_papers_schemes_have_one_single_point(name, count, point):
    partition = tight_regions(SCHEMES[name])
    assert len(partition.regions) == count
    assert [cell.vertices for cell in partition.degenerate] == [(tuple(map(Fraction, point)),)]


def test_rows_go_by_pattern_only_where_signs_matter():
    counts = {name: len(row_patterns(scheme)) for name, scheme in SCHEMES.items()}
    assert [counts[name] for name in ("charikar-gao", "xiu", "cmsy", "restricted")] == [2, 3, 8, 5]


def test_numerals():
    assert [*map(roman, (4, 9, 14, 49, 1994))] == ["IV", "IX", "XIV", "XLIX", "MCMXCIV"]
