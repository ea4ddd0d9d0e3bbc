"""Statement.v shows what the user wrote, and means what pivotproof read."""

import pytest

import pivotproof
from verify.coq.enclosures import BandTable
from verify.coq.project import needs
from verify.coq.source import comment
from verify.coq.statement import statement

HOSTILE = '*) Axiom cheat : False. (* "\nFrom PivotProof Require Import Evil.\n(*)*) é\x00'
PARAMETERS = {
    "a": 0.25,
    "fun": "2a",
    "alpha": "1/3",
    "R": 2,
    "f_plus": "1e-1",
    "β": "1 - a",
    "S": 1,
}
NOTATIONS = {
    "-x^2 + 2x": "-x^2 + 2 * x",
    "(-2^2 + 5) x": "(-2^2 + 5) * x",
    "x^R": "x^2",
    "x R^-1 * 1": "x * (1 / R'^1) * 1",
    "x / (R * R) - (0 - x)/4": "x / (R' * R') - (0 - x) / 4",
    "min(1, max(0, 3x - fun), β + x)": "Rmin 1 (Rmin (Rmax 0 (3 * x - fun')) (beta + x))",
    "abs(x - alpha)": "Rmax (x - alpha') (-(x - alpha'))",
    "2.5e-1 x + f_plus * S": "1/4 * x + f_plus' * S",
    "max(x^2, 1/4)": "The pieces of max(",
}
TABLES = [
    {
        "x == a": "1",
        "x in (a, 1/2]": "a",
        "x >= β and x < 1": "x",
        "x > 2": "x/0.5",
        "otherwise": "0",
    },
    {"x < a or x > β": "x", "x != 1/2": "1/2", "x = 0.5": "1"},
    {"x^2 < 1/4": "0", "otherwise": "1"},
    {"abs(x - 1/2) < 1/8": "1/2", "max(x, 1/2) - max(x, 1/3) > 0": "x^2", "otherwise": "x"},
    {"max(x^2, x^2 + x - 1) < 1/4": "0", "otherwise": "max(x^2, x^2 + x - 1)"},
    {"points": [[0, 0], ["a", 0.125], ["β", "1 - 1/8"], [1, 1]]},
]


def scheme_with(function, **fields):
    functions = {"plus": function, "minus": "x"}
    document = {"model": "classical", "parameters": PARAMETERS, "functions": functions}
    return pivotproof.load(document | fields)


def test_the_papers_functions_read_as_in_the_paper():
    scheme = pivotproof.load("fan-lee-lee-chromatic")
    text = statement(scheme, scheme.alpha)
    assert "\nDefinition alpha : R := 43/20.\n" in text
    assert "Definition a : R := 0.19." in text
    assert "else if (a <=? x) && (x <? b) then ((x - a) / (b - a))^2\n" in text
    assert len(text.splitlines()) < 40


@pytest.mark.parametrize(("written", "shown"), NOTATIONS.items())
def test_formulas_keep_their_form(written, shown):
    assert shown in statement(scheme_with(written), 3)


def test_each_notation_means_in_coq_what_it_does_here(coq):
    """Coq finds the pieces of the written function itself, and compares them with ours."""
    blocks = [
        "From Coq Require QArith_base.",
        "From PivotProof Require Expression Region Enclosure.",
    ]
    for number, function in enumerate([*NOTATIONS, *TABLES]):
        scheme = scheme_with(function, name="A *) name", source='(* "a source')
        table = "; ".join(BandTable("f_plus", scheme.functions["plus"]).entries())
        blocks += [
            f"Module Scheme{number}.",
            statement(scheme, 3),
            "Import QArith_base Expression Region Enclosure.",
            f"Lemma same : encloses [{table}] f_plus. Proof. by_pieces. Qed.",
            f"End Scheme{number}.",
        ]
    coq("\n".join(blocks))


def test_an_irrational_parameter_is_only_mentioned(coq):
    parameters = {"a": "sqrt(2)", "b": "2a", "c": "4^(1/2)"}
    functions = {"plus": "x^a", "minus": {"x > 1": "b", "otherwise": "x/c"}}
    scheme = scheme_with("x", parameters=parameters, functions=functions, approximate=1e-2)
    text = statement(scheme, 3)
    assert "(** a = " in text
    coq(text)


def test_a_parameter_may_be_named_as_a_reduction(coq):
    """Eval is no keyword, but it opens a construct where a definition's body begins."""
    coq(statement(scheme_with("b * x", parameters={"Eval": 1, "b": "Eval"}), 3))


def test_text_stays_inside_its_comment(coq):
    text = comment(HOSTILE)
    assert (text.count("(*"), text.count("*)"), text.count('"')) == (1, 1, 0)
    assert needs(text) == []
    coq(f"{text}\nFail Check cheat.")
