"""The Coq library assumes nothing, and its definitions stand apart from its proofs."""

import re
from pathlib import Path

import pytest

import pivotproof
from verify.coq.analyses.part import SIGNS
from verify.coq.statement import statement

THEORIES = Path(__file__).parents[3] / "verify" / "coq" / "theories"
FILES = sorted(THEORIES.glob("*.v"))
DEFINITIONS = {"Analysis", "Algorithms", "ClusterAnalysis", "ClusterAlgorithms"}
AXIOMS_OF_THE_REALS = {
    "ClassicalDedekindReals.sig_forall_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
}


def code(text):
    return re.sub(r"\(\*.*?\*\)", "", text, flags=re.DOTALL)


def assumptions(text):
    """Words that assume something, or switch off one of the kernel's checks."""
    words = r"Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?|Declare|bypass_check"
    found, depth = [], 0
    for word in re.findall(
        rf"\b(?:{words}|Unset \w+ Checking|Section|End|Variables?|Hypothes[ie]s|Context)\b",
        code(text),
    ):
        if word in ("Section", "End"):
            depth = depth + 1 if word == "Section" else max(depth - 1, 0)
        elif not (depth and word.startswith(("Variable", "Hypothes", "Context"))):
            found.append(word)
    return found


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_a_file_assumes_nothing_and_keeps_to_100_columns(path):
    text = path.read_text(encoding="utf-8")
    assert assumptions(text) == []
    assert [line for line in text.splitlines() if len(line) > 100] == []


@pytest.mark.parametrize(
    "text",
    [
        "Lemma l : False. Proof. Admitted.",
        "Axiom a : False.",
        "Local Parameter a : False.",
        "Section S. Variable n : nat. End S. Hypothesis h : False.",
        "Unset Guard Checking.",
    ],
)
def test_an_assumption_is_seen(text):
    assert len(assumptions(text)) == 1


@pytest.mark.parametrize("name", sorted(DEFINITIONS))
def test_the_definitions_need_no_proof_and_no_other_file(name):
    text = code((THEORIES / f"{name}.v").read_text(encoding="utf-8"))
    assert not re.search(r"\b(Proof|Lemma|Theorem|Ltac|Coercion)\b", text)
    needs = " ".join(re.findall(r"From PivotProof Require \w+ ([^.]*)\.", text))
    assert set(needs.split()) <= DEFINITIONS


def loose_matches(text):
    """The matches on a sign that have a wildcard, or a variable, for some sign."""
    found, text = [], code(text)
    while match := re.search(r"\bmatch\b((?:(?!\bmatch\b).)*?)\bend\b", text, re.DOTALL):
        rows = match[1].partition("with")[2]
        patterns = " ".join(re.findall(r"(?:^|\|)([^=]*)=>", rows))
        words = set(re.findall(r"\w+", patterns))
        if words & {*SIGNS.values()} and words != {*SIGNS.values()}:
            found.append(match[0])
        text = text[: match.start()] + text[match.end() :]
    return found


def test_every_match_on_a_sign_names_them_all():
    texts = [path.read_text(encoding="utf-8") for path in FILES]
    texts += [statement(pivotproof.load(name), 3) for name in ("cmsy", "xiu", "cao")]
    assert [match for text in texts for match in loose_matches(text)] == []
    assert f"Inductive sign : Set := {' | '.join(SIGNS.values())}." in "".join(texts)


@pytest.mark.parametrize("rows", ["Plus => 1 | _ => 0", "| Minus => fun x => x | other => 0"])
def test_a_wildcard_is_seen(rows):
    assert len(loose_matches(f"match n with O => match s with {rows} end | _ => 0 end")) == 1


def axioms(coq, imports, names):
    everything = "I"
    for name in names:
        everything = f"(conj {name} {everything})"
    printed = coq(f"{imports}\nDefinition all := {everything}.\nPrint Assumptions all.\n")
    return set(re.findall(r"^(\S+)\s+:\s", printed, flags=re.MULTILINE))


def test_the_theorem_of_each_model_rests_on_the_reals_alone(coq):
    models = ["classical", "pseudometric", "k_partite", "chromatic", "cluster"]
    imports = "From PivotProof Require Import Pivoting Chromatic ClusterRounding."
    assert axioms(coq, imports, [f"{model}_theorem" for model in models]) == AXIOMS_OF_THE_REALS


@pytest.mark.slow
def test_the_other_theorems_and_the_examples_do_too(coq):
    examples = re.findall(r"Example (\w+)", (THEORIES / "Examples.v").read_text(encoding="utf-8"))
    assert {"chromatic_optimum", "cluster_can_fail"} <= set(examples)
    imports = "From PivotProof Require Import TenThirds Reduction Examples."
    assert axioms(coq, imports, ["theorem_1", "lemma_2", *examples]) == AXIOMS_OF_THE_REALS


def test_the_excluded_middle_would_be_seen(coq):
    assert axioms(coq, "From Coq Require Import Classical_Prop.", ["NNPP"]) == {"classic"}
