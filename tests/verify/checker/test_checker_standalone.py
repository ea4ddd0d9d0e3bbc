"""The checker runs alone, and certificates written earlier stay valid."""

import ast
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from verify import checker

SAMPLES = Path(__file__).parents[2] / "samples"


@pytest.fixture
def run(tmp_path):
    """Run a lone copy of the checker, with no site packages and an ASCII terminal."""
    shutil.copy(checker.__file__, tmp_path)

    def run(*arguments):
        command = [sys.executable, "-I", "-S", "-X", "utf8=0", "checker.py", *map(str, arguments)]
        environment = os.environ | {"LC_ALL": "C"}
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True)
        assert done.stderr == b""
        return done.returncode, done.stdout.decode("ascii")

    return run


def test_the_frozen_factor_certificate_stays_valid(run):
    code, theorem = run(SAMPLES / "factor-certificate.json")
    assert code == 0
    for part in "pseudometric model", "alpha = 6", "p + q - 2*p*q", "f_plus(x)", "Triples", "Pairs":
        assert part in theorem
    assert "author" not in theorem


def test_the_frozen_inequality_certificate_stays_valid(run):
    code, theorem = run(SAMPLES / "inequality-certificate.json")
    assert code == 0
    assert "1 - 4*x*y >= 0" in theorem
    assert "1 - x - y >= 0" in theorem


def test_the_frozen_certificate_of_a_family_stays_valid(run):
    code, theorem = run(SAMPLES / "family-certificate.json")
    assert code == 0
    for part in "classical model", "with features", "alpha = 3/a", "a in [1/4, 1/3]", "psi1_plus":
        assert part in theorem


def test_the_frozen_certificate_with_squares_stays_valid(run):
    assert run(SAMPLES / "squares-certificate.json") == (
        0,
        "Theorem. 4*x - 4*x^3 + x^5 >= 0 and 9 - 4*x + 4*x^3 - x^5 > 0 for all real numbers with\n"
        "  x in [0, 2]\n",
    )


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("{", "malformed JSON"),
        ("[]", "exactly the keys"),
        ('{"format": 1, "statement": {"kind": "α\\u001b[2J"}, "proof": {}}', "\\u03b1\\x1b[2J"),
    ],
)
def test_a_bad_file_gives_a_reason_in_plain_ascii(run, tmp_path, content, reason):
    (tmp_path / "bad.json").write_text(content, encoding="utf-8")
    code, output = run("bad.json")
    assert code == 1
    assert reason in output


@pytest.mark.parametrize("arguments", [[], ["absent.json"], ["."], ["a", "b"]])
def test_bad_arguments_give_a_reason(run, arguments):
    code, output = run(*arguments)
    assert code == 1
    assert output.startswith("Not accepted: ")


def test_a_file_over_the_limit_is_refused(run, tmp_path):
    with (tmp_path / "large.json").open("wb") as file:
        file.truncate(checker.LIMITS["bytes"] + 1)
    assert run("large.json") == (1, "Not accepted: over the limit of 268435456 (bytes)\n")


def test_the_checker_uses_only_the_standard_library_and_nothing_inexact():
    for node in ast.walk(ast.parse(Path(checker.__file__).read_bytes())):
        match node:
            case ast.Import(names):
                assert {name.name for name in names} <= sys.stdlib_module_names
            case ast.ImportFrom(module):
                assert module.split(".")[0] in sys.stdlib_module_names
            case ast.Name(name):
                assert name not in {"eval", "exec", "float"}
            case ast.Constant(value):
                assert not isinstance(value, float)
        assert not isinstance(node, ast.Assert | ast.Div)


@pytest.mark.skipif(os.name != "posix", reason="POSIX pipes")
def test_a_reader_that_has_left_changes_no_verdict():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-I", checker.__file__, SAMPLES / "factor-certificate.json"]
    process = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (process.returncode, process.stderr) == (0, b"")
