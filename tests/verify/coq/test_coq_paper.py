"""The project that `verify --coq` compiles."""

import subprocess
from dataclasses import replace

import pytest

from regions.clock import Deadline
from verify.coq.compiler import AXIOMS, CoqRejected, axioms_in, compile_modules
from verify.coq.lower_bound import lower_bound
from verify.coq.paper import LOWER_BOUNDS, UPPER_BOUNDS, compile_paper, paper_modules
from verify.coq.project import ROOT
from verify.ledger import check_claim
from verify.paper import ledger


@pytest.fixture(scope="module")
def certificates():
    wanted = {*(claim for claim, _ in UPPER_BOUNDS.values()), *LOWER_BOUNDS.values()}
    results = ledger(sections=["theorem_2", "theorem_4", "improvements"])
    claims = (claim for result in results for claim in result.walk() if claim.id in wanted)
    return {c.id: check_claim(replace(c, steps=())).certificates[0] for c in claims}


def test_the_papers_theorems_rest_on_the_axioms_of_the_reals(compiled, certificates):
    modules, theorems = paper_modules(certificates)
    assert axioms_in(compiled(modules)) == (
        "ClassicalDedekindReals.sig_forall_dec",
        "FunctionalExtensionality.functional_extensionality_dep",
    )
    assert [theorem.name for theorem in theorems] == [
        *(f"theorem_{number}" for number in (1, 2, 3, 4)),
        *("lemma_2", "chromatic_lower_bound", "classical_lower_bound"),
    ]
    assert "2.11312" in theorems[-2].says
    assert "2.03882" in theorems[-1].says


def test_a_raised_lower_bound_is_rejected(compiled, certificates):
    certificate = certificates[LOWER_BOUNDS["ClassicalLowerBound"]]
    raised = certificate | {"statement": certificate["statement"] | {"alpha": "41/20"}}
    with pytest.raises(CoqRejected, match="check_claim"):
        compiled({"Raised": lower_bound(raised)})


@pytest.mark.slow
@pytest.mark.usefixtures("build_library")
def test_the_paper_compiles_from_nothing(certificates):
    result = compile_paper(certificates)
    assert set(result.axioms) == AXIOMS
    assert f"Coq {result.version} accepted:" in str(result)
    assert len(result.to_json()["theorems"]) == 7


@pytest.mark.slow
def test_coqchk_accepts_the_upper_bounds(prepare, certificates):
    """It shares no virtual machine with coqc, and checks the standard library again too."""
    modules, _ = paper_modules(certificates)
    compile_modules(folder := prepare(modules), modules, Deadline())
    names = [f"PivotProof.{prefix}Main" for prefix in UPPER_BOUNDS]
    checked = subprocess.run(["coqchk", *ROOT, *names], cwd=folder, capture_output=True, text=True)
    assert checked.returncode == 0, checked.stderr
    assert "successfully checked" in checked.stdout + checked.stderr
