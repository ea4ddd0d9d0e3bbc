"""The project that `verify --coq` compiles."""

import re
import shutil
import subprocess
from dataclasses import replace

import pytest

from verify.coq.compiler import AXIOMS
from verify.coq.guide import guide
from verify.coq.installation import CoqRejected
from verify.coq.lower_bound import lower_bound
from verify.coq.paper import LOWER_BOUNDS, UPPER_BOUNDS, paper_files, paper_modules
from verify.coq.project import ROOT, files_of, with_library
from verify.ledger import check_claim
from verify.paper import ledger


@pytest.fixture(scope="module")
def certificates():
    wanted = {*(claim for claim, _ in UPPER_BOUNDS.values()), *LOWER_BOUNDS.values()}
    results = ledger(sections=["theorem_2", "theorem_4", "six_approximation", "improvements"])
    claims = (claim for result in results for claim in result.walk() if claim.id in wanted)
    return {c.id: check_claim(replace(c, steps=())).certificates[0] for c in claims}


@pytest.mark.slow
def test_the_papers_theorems_rest_on_the_axioms_of_the_reals(compiled, certificates):
    assert set(compiled(paper_modules(certificates)[0]).axioms()) == AXIOMS


def test_the_first_page_names_files_and_theorems_that_the_project_has(certificates):
    modules, theorems = paper_modules(certificates)
    files, page = files_of(with_library(modules)), guide(theorems)
    assert sorted(paper_files()) == sorted(files)
    assert {"Main.v", "SixStatement.v"} <= set(re.findall(r"`(\w+\.v)`", page)) <= set(files)
    assert all(f"- `{theorem.name}`: " in page for theorem in theorems)
    assert "six_approximation : pseudometric_approximation (6) SixStatement.f." in files["Main.v"]
    assert all(word in theorems[-3].says for word in ("continuous", "nondecreasing", "one-sided"))
    assert [theorem.name for theorem in theorems] == [
        *(f"theorem_{number}" for number in (1, 2, 3, 4)),
        *("six_approximation", "lemma_2", "chromatic_lower_bound", "classical_lower_bound"),
    ]
    assert "2.11312" in theorems[-2].says
    assert "2.03882" in theorems[-1].says


@pytest.mark.slow
def test_a_lower_bound_is_accepted_until_it_is_raised(compiled, certificates):
    certificate = certificates[LOWER_BOUNDS["ClassicalLowerBound"]]
    assert "Bound" in compiled({"Bound": lower_bound(certificate)}).compiled
    raised = certificate | {"statement": certificate["statement"] | {"alpha": "41/20"}}
    with pytest.raises(CoqRejected, match="check_claim"):
        compiled({"Raised": lower_bound(raised)})


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("coqchk"), reason="there is no coqchk on the PATH")
def test_coqchk_accepts_the_upper_bounds(compiled, certificates, tmp_path):
    """It shares no virtual machine with coqc, and checks the standard library again too."""
    modules, _ = paper_modules(certificates)
    for name, content in compiled(modules).compiled.items():
        (tmp_path / f"{name}.vo").write_bytes(content)
    names = [f"PivotProof.{prefix}Main" for prefix in UPPER_BOUNDS]
    checked = subprocess.run(
        ["coqchk", *ROOT, *names], cwd=tmp_path, capture_output=True, text=True
    )
    assert checked.returncode == 0, checked.stderr
    assert "successfully checked" in checked.stdout + checked.stderr
