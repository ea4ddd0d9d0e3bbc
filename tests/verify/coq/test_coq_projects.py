"""Coq accepts what the checker does, in every model, and nothing else."""

import re
from fractions import Fraction
from random import Random

import pytest

import pivotproof
from verify.coq.compiler import AXIOMS
from verify.coq.installation import CoqRejected
from verify.coq.upper_bound import upper_bound

OWN_MODEL = {
    "name": 'Mine *) Axiom cheat : False. (* "',
    "weights": [[1, 1, 0], [1, 1, "1/2"]],
    "exclude": [["gap", "gap", "gap"]],
    "edges": {
        "plus": {"cost": "p + q - 2pq", "lp": "(1 - pq) * (x + min(y, z, 1/2)/4)"},
        "gap": {
            "cost": "(1 - p)(1 - q)",
            "lp": "(1 - pq) * max(1 - x, 1/10)",
            "where": "x > 1/5 and y + z <= 19/10",
        },
    },
}
LINEAR = {"model": "classical", "functions": {"plus": "x", "minus": "x"}}
OWN_CLUSTER_MODEL = {"analysis": "cluster-lp", "where": "x1 + x2 + x3 + 2t >= 2"}


def modules_of(scheme, alpha=None):
    result = pivotproof.certify(scheme, alpha)
    assert result.verdict == "proved"
    return upper_bound(result.scheme, result.alpha, result.certificate["proof"])


def changed(modules, old, new):
    assert old in modules["Statement"]
    return modules | {"Statement": modules["Statement"].replace(old, new, 1)}


def assert_proved(compilation):
    assert set(compilation.axioms()) == AXIOMS


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        *("cmsy", "cmsy-k-partite", "best-classical", "best-chromatic"),
        *("cao", "garcia-soriano-schohn", "eleven-eighths", "best-cluster-lp"),
    ],
)
def test_built_in_schemes_compile(compiled, name):
    assert_proved(compiled(modules_of(name)))


@pytest.mark.parametrize(
    ("old", "new", "where"),
    [("R := 3.", "R := 2.", "check_claim"), ("R :=\n  x.", "R :=\n  x * x.", "check_table")],
)
def test_a_lower_factor_or_another_function_is_rejected(compiled, old, new, where):
    with pytest.raises(CoqRejected, match=rf"(?s)did not accept Inequalities.*{where}"):
        compiled(changed(modules_of(LINEAR, 3), old, new))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "old", "new", "where"),
    [
        ("fan-lee-lee-chromatic", "R := 43/20.", "R := 107/50.", "check_claim"),
        ("fan-lee-lee-chromatic", "0.5095", "0.5094", "check_table"),
        ("fan-lee-lee-pseudometric", "R :=\n  if x <? 0.4", "R :=\n  if x <=? 0.4", "check_table"),
        ("fan-lee-lee-pseudometric", "| Plus => f_plus", "| Plus => fun x => x", "check_claim"),
        ("cao", "R := 297/200.", "R := 147/100.", "check_claim"),
    ],
)
def test_a_changed_statement_is_rejected(compiled, name, old, new, where):
    with pytest.raises(CoqRejected, match=rf"(?s)did not accept Inequalities.*{where}"):
        compiled(changed(modules_of(name), old, new))


@pytest.mark.slow
@pytest.mark.parametrize("left_out", ["sign_minus", "triple_2"])
def test_no_inequality_can_be_left_out(compiled, left_out):
    modules = modules_of(LINEAR, 3)
    assert modules["Main"].count(f" {left_out}") == 1
    with pytest.raises(CoqRejected, match=r"did not accept Main"):
        compiled(modules | {"Main": modules["Main"].replace(f" {left_out}", "")})


@pytest.mark.parametrize(
    "cheat",
    [
        "Lemma cheat : False. Admitted.",
        "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. "
        "Definition cheat := loop 0.",
    ],
)
def test_a_cheat_that_coqc_lets_through_is_rejected(compiled, cheat):
    source = f"{cheat}\nDefinition main := conj I cheat.\n"
    compilation = compiled({"Main": f"{source}Print Assumptions main."})
    with pytest.raises(CoqRejected, match="just the axioms"):
        compilation.axioms()


def test_the_generated_files_keep_to_100_columns():
    edge = {"cost": " + ".join(["(1 - p)(1 - q)/8"] * 8), "lp": "1"}
    wordy = {"model": {"edges": {"a": edge}}, "functions": {"a": "x"}, "alpha": 1}
    for scheme in ("best-chromatic", wordy):
        lines = "".join(modules_of(scheme).values()).splitlines()
        assert [line for line in lines if len(line) > 100] == []


def test_a_model_of_ones_own_gets_its_inequalities(compiled):
    functions = {"plus": "x", "gap": {"x < 1/2": "x", "otherwise": "1"}}
    modules = modules_of({"model": OWN_MODEL, "functions": functions}, 6)
    assert "Theorem main : passes custom alpha f." in modules["Main"]
    assert all("that is all" in " ".join(modules[name].split()) for name in ("Statement", "Main"))
    assert_proved(compiled(modules))


def own_cluster_modules():
    plus = {"inside": "1", "outside": {"x <= 1/3": "1", "otherwise": "0"}}
    functions = {"plus": plus, "minus": {"join": "1 - x"}}
    return modules_of({"model": OWN_CLUSTER_MODEL, "functions": functions}, "3/2")


def test_a_cluster_model_of_ones_own_gets_its_inequalities(compiled):
    modules = own_cluster_modules()
    assert "Theorem main : passes_cluster_where alpha f custom." in modules["Main"]
    assert_proved(compiled(modules))


@pytest.mark.slow
def test_a_cluster_model_of_ones_own_needs_its_condition(compiled):
    with pytest.raises(CoqRejected):
        compiled(changed(own_cluster_modules(), "0 <= -2 +", "0 <= -1 +"))


@pytest.mark.slow
@pytest.mark.parametrize("left_out", ["triple_2_least", "triple_2_greatest"])
def test_neither_end_of_t_can_be_left_out(compiled, left_out):
    modules = modules_of("cao")
    with pytest.raises(CoqRejected, match="did not accept Main"):
        compiled(modules | {"Main": modules["Main"].replace(f" {left_out}", "")})


@pytest.mark.slow
def test_a_stand_in_is_named_as_such(compiled):
    functions = {"plus": "sin(pi*x/2)^2", "minus": "x"}
    modules = modules_of({"model": "classical", "approximate": 1e-3, "functions": functions}, 3)
    assert re.search(r"A stand-in, which the theorem is about, for sin", modules["Statement"])
    assert "The theorem is about the stand-ins" in modules["Main"]
    assert_proved(compiled(modules))


def function_with_jumps(random):
    """Near the identity, with ends of either kind, single points and curved pieces."""
    cuts = sorted(random.sample(range(2, 19), random.randint(1, 3)))
    pieces = {
        f"x == {k}/20": f"{k + random.choice([-1, 1])}/20" for k in cuts[: random.randint(0, 1)]
    }
    for k in cuts:
        bend = random.randint(-4, 4)
        pieces[f"x {random.choice(['<', '<='])} {k}/20"] = (
            f"x + ({bend}/10) x^{random.randint(1, 2)} (1 - x)"
        )
    return pieces | {"otherwise": random.choice(["x", "1 - (1 - x)^2", "min(1, 1.2x)"])}


def random_scheme(seed):
    """With a factor just above the best, so that the trees are not trivial."""
    random = Random(seed)
    model = ("classical", "chromatic", "pseudometric", "k-partite")[seed % 4]
    signs = ["plus", "minus", *{"chromatic": ["neutral"], "k-partite": ["missing"]}.get(model, [])]
    while True:
        scheme = {"model": model, "functions": {s: function_with_jumps(random) for s in signs}}
        if upper := pivotproof.factor(scheme, tolerance=Fraction(1, 1000)).upper:
            return scheme | {"alpha": upper}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(16))
def test_random_schemes_with_jumps_compile(compiled, seed):
    assert_proved(compiled(modules_of(random_scheme(seed))))
