"""Edge lists as spreadsheets save them: the same instance, or the line and the cause."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pivotproof import InputError

CLEAN = "u,v,label,weight\nÅsa,b,+,1.5\nb,c,+,2\nÅsa,c,-,2.25\n"
SEMICOLONS = CLEAN.replace(",", ";")


def test_a_clean_file(read):
    instance = read(CLEAN)
    assert (instance.vertices, instance.model) == (("Åsa", "b", "c"), "pseudometric")
    assert instance.positive == {(0, 1): 0, (1, 2): 0}
    assert instance.weights == {(0, 1): Fraction(3, 2), (1, 2): 2, (0, 2): Fraction(9, 4)}


VARIANTS = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")},
    "crlf": CLEAN.replace("\n", "\r\n"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "  "),
    "padded": CLEAN.replace(",", " , "),
    "decimal commas": SEMICOLONS.replace(".", ","),
    "quoted decimal commas": CLEAN.replace("1.5", '"1,5" ').replace("2.25", '"2,25"'),
    "empty rows": "\n" + CLEAN.replace("\n", "\n,,,\n\n"),
    "title": 'sep=;\nMy "graph, 2026;;;\n;;;\n' + SEMICOLONS,
    "wordy title": "Edges from u to v with label\n" + CLEAN.replace("weight", "Weight (kg)"),
    "case": CLEAN.replace("u,v,label,weight", '"U","V","Label","WEIGHT"'),
    "other names": CLEAN.replace("u,v,label", "Source,Target,Sign"),
    "+1": CLEAN.replace("+", "+1").replace("-", "-1"),
    "1": CLEAN.replace("+", "1.0").replace("-", "−1"),
    "apostrophes": CLEAN.replace("+", "'+").replace("-", "'-"),
    "decomposed": CLEAN.replace("Å", "A\u030a", 1),
    "repeated": CLEAN + "b,Åsa,plus,3/2\n" + CLEAN.replace("u,v", "From,To"),
    "comment": CLEAN.replace(",", " ") + "#b c - 1\n",
    "index and empty columns": "".join(
        f"{k or ''},{line},,\n" for k, line in enumerate(CLEAN.splitlines())
    ),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_a_variant_reads_as_the_clean_file(read, name):
    assert replace(read(VARIANTS[name]), notes=()) == read(CLEAN)


def test_colours_ignore_case_and_may_be_numbers(read):
    assert read("u,v,label\na,b,Red\nb,c,RED\na,c,-1\nc,d,1").colours == ("Red", "1")


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (CLEAN.replace("weight", "year"), '"year" is ignored'),
        ("u,v,label\nann,Ann,+", "two vertices"),
        ("u,v,label\n1,2,+\n2.0,3,+", "two vertices"),
        ("u,v,label\n1,2,red\n2,3,red.", "two colours"),
        (CLEAN.encode("cp1252"), "Windows-1252"),
        (CLEAN.replace("2.25", "3.5000000000000004"), "last digits"),
    ],
)
def test_what_may_be_a_slip_gets_a_note(read, content, note):
    assert note in " ".join(read(content).notes)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("a,b,red\n", "no header.*line 1"),
        ("u,v,label\n", "no edges"),
        (b"PK\x03\x04", "save the sheet as CSV"),
        ("u,v,label,sign\na,b,+,+", "line 1.*both name"),
        ("title\n\nu,v,label\na,b,+\nb,a,-", r'line 5: the pair \("b", "a"\).*at line 4'),
        (CLEAN + "b,c,+,1", "line 5.*weight 1 here.*weight 2 at line 3"),
        (CLEAN.replace("2.25", "3.51"), r"line 4.*triangle.*3.51.*\(line 2\).*\(line 3\)"),
        (CLEAN + "c,d,+,1", r'every pair.*"Åsa", "d"'),
        (CLEAN.replace(",2\n", ",\n"), "line 3: the weight is missing"),
        (CLEAN.replace("1.5", "1,5"), 'line 2: "5" has no heading'),
        (CLEAN.replace("1.5", "-1"), "line 2.*between 0"),
        (CLEAN.replace("1.5", "2026-01-05"), "line 2.*no number"),
        (CLEAN.replace("1.5", "1e999999999"), "line 2.*limit"),
        (CLEAN.replace("1.5", "1e-61"), "line 2.*60 decimal places"),
        (SEMICOLONS.replace("1.5", "1,5"), "line 2.*one decimal mark"),
        ('u,v,label,weight\na,b,+,"1,250"', "line 2.*ambiguous; write 1250 or 1,2500"),
        (CLEAN.replace("+", "red"), "both colours and weights"),
        ("u,v,label\na,b,+\nb,c,pluss", 'line 3.*"pluss".*line 2'),
        ("u,v,label\na,b,1\nb,c,0", "signs or colours"),
        ("u,v,sign\na,b,1\nb,c,0\na,c,-1", "signs or colours"),
        ("u,v,label\na,b,1\nb,c,-0.7", 'line 3.*found "-0.7"'),
        ("u,v,label\na,b,red\nb,c,NA", 'line 3.*found "NA"'),
        (CLEAN.replace("weight", "weigth"), 'line 1.*did you mean "weight"'),
        ("u,v,label\na,b,1\nb,c,(1)", "line 3.*found"),
        ("a,b,+\nu,v,label\nc,d,+", "line 1.*above the header in line 2"),
        ("u,v,label\na,b,red\nlabel,u,v\nred,b,c", "line 3.*second header"),
        ("u,v,label\na,b,#NAME?", "line 2.*#NAME"),
        ("u,v,label\na,b", "line 2.*found nothing"),
        ("u,v,label\na,a,+", "line 2.*itself"),
        ("u,v,label\n,a,+", "line 2.*u is missing"),
        ('u,v,label\na,b,+\n"b,c,+\n', "line 3.*quotation"),
        ("u,v,label\n" + "".join(f"0,{k},-\n" for k in range(1, 1001)), "limit of 1,000"),
    ],
    ids=lambda value: ascii(value)[:24],
)
def test_bad_input_is_named(read, content, cause):
    with pytest.raises(InputError, match=f"edges.csv: .*{cause}"):
        read(content)


@given(st.sampled_from(["u,v,label\n", "u;v;label;weight\n", ""]), st.text('ab,;"\n +-1./e0\t'))
def test_any_text_gives_an_instance_or_our_own_error(read, header, body):
    with suppress(InputError):
        assert len(read(header + body).vertices) >= 1
