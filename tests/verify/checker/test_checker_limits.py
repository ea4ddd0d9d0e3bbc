"""The limits on single steps, and the budget for all of them."""

import json
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from benchmarks.costly import certificates
from tests.verify.checker.handmade import (
    NO_TRIPLE,
    custom,
    edge,
    inequality,
    lower_bound,
    refused,
    sample,
    toy,
)
from verify import checker
from verify.verdicts.certificate import Rejected, replayed


def nested(splits, bisections):
    tree = "bernstein"
    for _ in range(bisections):
        tree = [0, 1, "1/2", tree, "bernstein"]
    tree = ["simplices", tree]
    for k in reversed(range(splits)):
        tree = ["split", 0, "<", f"1/{k + 2}", tree, "box"]
    return inequality("x >= 0", tree)


def test_a_tree_and_its_refinement_may_each_be_400_deep():
    assert "x >= 0" in checker.check(checker.parse(json.dumps(nested(400, 400)).encode()))


@pytest.mark.parametrize(
    ("certificate", "name"),
    [
        (nested(401, 0), "levels"),
        (nested(0, 401), "levels"),
        (inequality("9^9^9^9 >= 0"), "exponent"),
        (inequality("(9^999)^999 >= 0"), "digits"),
        (inequality("9" * 1001 + " >= 0"), "digits"),
        (inequality("x" + " " * 20_000 + ">= 0"), "characters"),
        (inequality("x^41 >= 0"), "degree"),
        (inequality("(a+b+c+d+e+f+g+h)^40 >= 0", names="abcdefgh"), "terms"),
        (inequality("(a*b*c*d*e*f*g*h)^5 >= 0", names="abcdefgh"), "coefficients"),
        (inequality("a^40 >= 0", ["simplices", *["bernstein"] * 24], names="abcd"), "coefficients"),
        (inequality("a >= 0", ["simplices"], names="abcdefgh"), "simplices"),
        (
            inequality(
                "a >= 0",
                "empty",
                [
                    "9 - 2*(a+b+c+d+e+f+g+h) >= 0",
                    "7 - 2*(a+b+c+d+e+f+g+h) + 6*a >= 0",
                    "2*(a+b+c+d+e+f+g+h) - 5 >= 0",
                ],
                "abcdefgh",
            ),
            "vertices",
        ),
        (inequality("a >= 0", names="abcdefghijklm"), "variables"),
        (inequality("x >= 0", constraints=["x >= 0"] * 101), "constraints"),
        (toy(edges={f"s{i}": edge() for i in range(13)}), "signs"),
        (toy(weights=[["1"] * 3] * 65), "rays"),
        (toy(f=[("[0, 1]", "x")] * 2001), "pieces"),
        (toy(lp="+".join(f"max(x, {i})" for i in range(13))), "cases"),
    ],
)
def test_what_exceeds_a_limit_is_refused(certificate, name):
    refused(certificate, f"over the limit of .*{name}")


@pytest.mark.parametrize(
    "text", ["(" * 5000 + "x" + ")" * 5000, "-" * 9000 + "x", "x+" * 9000 + "x"], ids=range(3)
)
def test_a_formula_that_nests_too_deep_is_refused(text):
    refused(inequality(text + " >= 0"), "too deep")


LOWER = lower_bound(custom({"e": edge("2")}), "e; 0; 1", "e; 1; 1", "e; 1; 1")
STEP, FLAT = [("[0, 1/2)", "0"), ("[1/2, 1]", "0")], ["simplices", "bernstein", "bernstein"]
HALVED = [0, 1, "1/2", "bernstein", "bernstein"]
ONE_SIMPLEX = {"triple e:1 e:1 e:1": ["simplices", "bernstein"]}


@pytest.mark.parametrize(
    ("name", "size", "certificate"),
    [
        ("characters", 12, inequality("x + 100 >= 0")),
        ("digits", 5, inequality("x >= 0", on="[0, 1/12345]")),
        ("digits", 30, inequality("2^99 >= 0")),
        ("digits", 30, inequality("1/2^50/2^49 >= 0")),
        ("exponent", 7, inequality("1^7 >= 0")),
        ("degree", 3, inequality("x*y*y >= 0", names="xy")),
        ("degree", 4, toy(lp="x*(p + q)", f=[("[0, 1]", "x^3")])),
        ("degree", 4, toy(lp="p*q", f=[("[0, 1]", "x^2")], trees=ONE_SIMPLEX)),
        ("terms", 6, inequality("(1 + x)*(1 + x + x*x) >= 0")),
        ("variables", 2, LOWER),
        ("constraints", 3, LOWER),
        ("constraints", 5, toy(trees=ONE_SIMPLEX)),
        ("coefficients", 12, inequality("x^2*y^3 >= 0", names="xy")),
        ("coefficients", 21, inequality("x^2*y^3 >= 0", FLAT, names="xy")),
        ("coefficients", 18, toy(lp="x*(p + q)", f=STEP, exclude=[["e"] * 3], trees=NO_TRIPLE)),
        ("levels", 2, nested(2, 0)),
        ("levels", 2, nested(0, 2)),
        (
            "levels",
            2,
            inequality(
                "x >= 0", ["split", 0, "<", "1/9", "box", nested(1, 0)["proof"]["inequality"]]
            ),
        ),
        ("levels", 2, inequality("x >= 0", ["simplices", [*HALVED[:4], HALVED]])),
    ],
)
def test_a_limit_counts_what_the_page_says(monkeypatch, name, size, certificate):
    monkeypatch.setitem(checker.LIMITS, name, size - 1)
    refused(certificate, rf"over the limit of {size - 1} \({name}\)")
    monkeypatch.setitem(checker.LIMITS, name, size)
    assert checker.check(certificate)


def test_a_margin_s_power_is_at_most_the_limit_of_degree():
    def proof(k):
        return inequality("1 > 0", constraints=["x > 0"], margin={"epsilon": "1", "powers": [k]})

    assert checker.check(proof(40))
    refused(proof(41), r"over the limit of 40 \(degree\)")


def test_too_many_bytes_are_not_parsed(monkeypatch):
    monkeypatch.setitem(checker.LIMITS, "bytes", 2)
    assert checker.parse(b"[]") == []
    with pytest.raises(checker.Invalid, match="bytes"):
        checker.parse(b"[ ]")


def price(function, *arguments):
    with checker.metered(10**12) as meter:
        return function(*arguments), 10**12 - meter.left


def test_the_price_of_a_step_is_its_time_and_its_memory():
    assert price(checker.spend, 10, 7, 512)[1] == price(checker.spend, 10, 7, 512, 512)[1]
    assert price(checker.spend, 10, 7, 3 * 512, 9 * 512)[1] == 80 + 10 * (7 * 4 * 10 + 4 + 12 * 8)


def test_the_limits_are_those_on_the_page():
    page = (Path(__file__).parents[3] / "docs" / "certificates.md").read_text(encoding="utf-8")
    listed = dict(re.findall(r"^\| (\w+) \| ([0-9][^|]*) \|", page.split("## Limits")[1], re.M))
    limits = {name: f"{value:,}" for name, value in checker.LIMITS.items()}
    limits["work"] += f", and {limits.pop('work a byte')} a byte"
    assert listed == limits | {"bytes": f"2²⁸ ({checker.LIMITS['bytes'] >> 20} MiB)"}


def work(certificate):
    def check():
        tasks, theorem = checker.read_certificate(certificate)
        return [checker.replay(*task) for task in tasks], list(theorem)

    return price(check)[1]


@pytest.fixture
def allow(monkeypatch):
    def allow(base, a_byte=0):
        monkeypatch.setitem(checker.LIMITS, "work", base)
        monkeypatch.setitem(checker.LIMITS, "work a byte", a_byte)

    return allow


def test_the_budget_is_the_same_wherever_the_trees_are_replayed(allow):
    certificate = toy(lp="p*q", f=[("[0, 1/2)", "1/3"), ("[1/2, 1]", "1/2")])
    parts = certificate["statement"], certificate["proof"]
    with ThreadPoolExecutor(2) as pool:
        allow(needed := work(certificate))
        assert checker.check(certificate)
        assert replayed(*parts, executor=pool) == certificate
        allow(needed - 1)
        reason = rf"limit of {needed - 1} and 0 a byte \(work\)"
        refused(certificate, reason)
        with pytest.raises(Rejected, match=reason):
            replayed(*parts, executor=pool)
    assert checker.check(certificate, effort=2)


def test_work_that_is_remembered_is_paid_for_again():
    on = (0, False), (1, False)
    first, second = (price(checker.controls, (), ((37,),), on) for _ in "12")
    assert first[0] is second[0]
    assert first[1] == second[1] > 1000


def test_a_tree_s_cache_stays_small():
    store = {}
    assert [checker.recalled(store, k, lambda k=k: -k) for k in range(2500)][-1] == -2499
    assert len(store) == 500
    assert checker.recalled(store, 2499, None) == -2499


def test_a_tree_stops_when_the_budget_is_spent(allow):
    allow(work(nested(2, 0)))
    refused(nested(3, 0), r"^inequality: over the limit .*\(work\)")


def test_the_budget_grows_with_the_certificate(allow):
    allow(7, 10)
    assert checker.budget({"a": [1, "b c"]}) == 7 + 10 * len('{"a":[1,"b c"]}')


def test_longer_numbers_are_more_work():
    short, long = (inequality("(x + y)^9 >= 0", names="xy", on=f"[0, {9**k}]") for k in (1, 300))
    assert work(long) > 20 * work(short)


@pytest.mark.parametrize(
    "name", ["factor", "lower-bound", "inequality", "cluster-lp", "squares", "family"]
)
def test_real_certificates_need_a_fraction_of_the_budget(name):
    assert 8 * work(sample(name)) < checker.budget(sample(name))


@pytest.mark.parametrize("certificate", [pytest.param(c, id=name) for name, c in certificates()])
def test_a_costly_certificate_meets_a_limit(allow, certificate):
    allow(300_000)
    refused(certificate, "over the limit")


@pytest.mark.parametrize("last", [False, True], ids=["in the statement", "in the tree"])
def test_a_caller_can_give_up_at_any_step(last):
    certificate, steps = inequality("2*x >= 0"), []
    checker.check(certificate, tick=lambda: steps.append(1))
    left = iter(steps[1:] if last else [])

    def tick():
        if not next(left, None):
            raise TimeoutError

    with pytest.raises(TimeoutError) as stop:
        checker.check(certificate, tick=tick)
    assert any(entry.name == "replay" for entry in stop.traceback) == last


def test_what_is_not_json_is_refused():
    loop = []
    loop.append(loop)
    for tree in loop, {"box"}:
        refused(inequality("x >= 0", tree), "malformed JSON")
