"""The certification: each published factor goes through the prover and then the checker."""

import json
from fractions import Fraction as F

import pytest

from regions.reading.catalogue import load_scheme
from tests.reference import FUNCTIONS, assert_refutes
from verify import checker
from verify.verdicts.certify import certify_scheme

HAIR = F(1, 10**9)


def assert_certified(name, alpha):
    result = certify_scheme(load_scheme(name), alpha)
    assert result.verdict == "proved"
    certificate = checker.parse(json.dumps(result.certificate).encode())
    assert str(alpha) in checker.check(certificate)
    assert F(certificate["statement"]["alpha"]) == alpha


def test_theorem_2_pseudometric_weights_have_factor_10_over_3():
    assert_certified("fan-lee-lee-pseudometric", F(10, 3))


def test_theorem_4_chromatic_clustering_has_factor_2_15():
    assert_certified("fan-lee-lee-chromatic", F(43, 20))


def test_section_4_4_charikar_and_gao_functions_have_factor_6():
    assert_certified("charikar-gao", F(6))


@pytest.mark.parametrize(
    ("name", "alpha"),
    [
        ("xiu", F(5, 2)),
        ("cmsy", F(206, 100)),
        ("cmsy-k-partite", F(3)),
        ("acn-pivot", F(3)),
        ("acn-lp", F(5, 2)),
    ],
)
def test_earlier_published_factor(name, alpha):
    assert load_scheme(name).alpha == alpha
    assert_certified(name, alpha)


@pytest.mark.parametrize(
    ("name", "alpha"),
    [
        ("best-chromatic", F("2.11313")),
        ("best-classical", F("2.03886")),
        ("simple-chromatic", F("2.119")),
    ],
)
def test_better_factor_than_published(name, alpha):
    assert load_scheme(name).alpha == alpha
    assert_certified(name, alpha)


@pytest.mark.parametrize(
    ("name", "alpha"),
    [
        ("fan-lee-lee-pseudometric", F(10, 3) - HAIR),
        ("fan-lee-lee-chromatic", F(43, 20) - HAIR),
        ("charikar-gao", 6 - HAIR),
        ("xiu", F(5, 2) - HAIR),
        ("cmsy", F("2.0585")),
        ("cmsy", F(840563, 408321) - HAIR),
        ("cmsy-k-partite", 3 - HAIR),
        ("acn-pivot", 3 - HAIR),
        ("acn-lp", F(5, 2) - HAIR),
    ],
)
def test_each_factor_is_refuted_just_below_its_true_value(name, alpha):
    result = certify_scheme(load_scheme(name), alpha)
    assert (result.verdict, result.certificate) == ("refuted", None)
    assert_refutes(result.witness, FUNCTIONS[name], alpha)
