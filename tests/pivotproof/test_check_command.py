import json
from pathlib import Path

import pytest

import pivotproof
from verify import checker


@pytest.fixture
def certificate():
    return pivotproof.certify("acn-lp", certificate="c.json").certificate


def test_the_written_file_is_the_certificate_and_is_valid(run, certificate):
    assert json.loads(Path("c.json").read_bytes()) == certificate
    result = run("check", "c.json", "--json")
    assert (result.code, result.json["valid"], result.json["reason"]) == (0, True, None)
    assert "5/2" in result.json["theorem"]
    assert result.json["theorem"] in run("check", "c.json").out


def test_a_lowered_factor_is_invalid(certificate):
    certificate["statement"]["alpha"] = "2"
    replay = pivotproof.check(certificate)
    assert not replay
    assert replay.reason
    assert replay.theorem is None


@pytest.mark.parametrize("content", [b"", b"{", b"[]", b'"c.json"', b"\xff\xfe\x00"])
def test_a_file_that_is_no_certificate_exits_1(run, content):
    Path("c.json").write_bytes(content)
    result = run("check", "c.json", "--json")
    assert (result.code, result.json["valid"]) == (1, False)


@pytest.mark.parametrize("path", ["absent.json", "."])
def test_a_file_that_cannot_be_opened_exits_2(run, path):
    result = run("check", path)
    assert result.code == 2
    assert f"{path}: cannot read" in result.err


@pytest.mark.usefixtures("certificate")
@pytest.mark.parametrize(
    ("head", "options", "code"),
    [
        ("alpha = 2.5", [], 0),
        ("alpha = 3", [], 0),
        ("", [], 0),
        ("alpha = 2.4", [], 1),
        ("alpha = 2.4", ["--alpha", "2.5"], 0),
        ("alpha = 2.5", ["--alpha", "2.499999999"], 1),
        ("alpha = 2.5", ["--set", "c=0.99"], 1),
    ],
)
def test_with_a_scheme_it_must_prove_that_claim(run, scheme_file, head, options, code):
    assert run("check", "c.json", "--scheme", scheme_file(head=head), *options).code == code


def test_another_model_is_another_claim(certificate):
    assert "another model" in pivotproof.check(certificate, "charikar-gao").reason


@pytest.mark.usefixtures("certificate")
@pytest.mark.parametrize("option", [("--alpha", "2"), ("--set", "c=1"), ("--approximate",)])
def test_a_claim_without_a_scheme_is_not_ignored(run, option):
    assert run("check", "c.json", *option).code == 2


def test_a_file_past_the_limit_is_not_read(monkeypatch):
    monkeypatch.setitem(checker.LIMITS, "bytes", 10)
    monkeypatch.delattr(checker, "parse")
    Path("long.json").write_text(" " * 11)
    assert pivotproof.check("long.json").reason == "over the limit of 10 (bytes)"


def test_the_time_limit_gives_no_verdict(run):
    run("certify", "acn-lp", "--certificate", "c.json")
    result = run("check", "c.json", "--timeout", "0", "--json")
    assert (result.code, result.json["valid"], result.json["timed_out"]) == (3, False, True)
    assert run("check", "c.json", "--timeout", "0").out.startswith("Undecided")
    assert run("check", "c.json", "--timeout", "600").code == 0


def test_effort_lifts_the_limit_on_work(run, monkeypatch):
    run("certify", "acn-lp", "--certificate", "c.json")
    monkeypatch.setitem(checker.LIMITS, "work", 1000)
    monkeypatch.setitem(checker.LIMITS, "work a byte", 0)
    result = run("check", "c.json")
    assert (result.code, result.out.startswith("Not accepted")) == (1, True)
    assert run("check", "c.json", "--effort", "100000").code == 0
    assert run("check", "c.json", "--effort", "0").code == 2


@pytest.mark.parametrize("alpha", ["6/02", "03"])
def test_a_number_of_format_1_may_have_leading_zeros(alpha):
    certificate = pivotproof.certify("acn-pivot").certificate
    certificate["statement"]["alpha"] = alpha
    assert pivotproof.check(certificate, "acn-pivot").valid
    assert not pivotproof.check(certificate, "acn-pivot", alpha="2.9").valid
