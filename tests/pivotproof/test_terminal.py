import errno
import os
from unittest.mock import Mock

import pytest

import pivotproof


def test_help_and_version(run):
    assert run("--version").out == f"pivotproof {pivotproof.__version__}\n"
    assert "certify" in run().out
    assert "--alpha" in run("certify", "-h").out


def test_a_name_stays_text_on_its_own_line(run, scheme_file):
    head = 'alpha = 2\nname = "[/bold] \\u001b[2J\\nProved"'
    result = run("certify", scheme_file(head=head))
    assert "\x1b" not in result.out + result.err
    assert "\nProved" not in result.out + result.err
    assert "[/bold]" in result.out + result.err


def test_an_error_holds_no_control_characters(run):
    assert "[red]\\x1b[2J.json" in run("check", "[red]\x1b[2J.json").err


def test_an_ascii_terminal_gets_the_symbols_spelled_out(python):
    command = ("-m", "pivotproof", "certify", "fan-lee-lee-chromatic", "--alpha", "2.149999999")
    process = python(*command, PYTHONIOENCODING="ascii")
    assert (process.returncode, process.stderr) == (1, "")
    assert "signs (o, o, -)" in process.stdout


@pytest.mark.skipif(os.name != "posix", reason="POSIX pipes")
def test_a_closed_pipe_changes_no_verdict(python):
    reader, writer = os.pipe()
    os.close(reader)
    process = python("-m", "pivotproof", "certify", "acn-lp", stdout=writer)
    os.close(writer)
    assert (process.returncode, process.stderr) == (0, "")


def test_ctrl_c_exits_130_quietly(run, monkeypatch):
    monkeypatch.setattr(
        "pivotproof.api.certify.certify_scheme", Mock(side_effect=KeyboardInterrupt)
    )
    result = run("certify", "acn-lp", "--certificate", "c.json")
    assert (result.code, result.out, result.err) == (130, "", "")
    assert os.listdir() == []


def test_a_bug_does_not_read_as_a_verdict(run, monkeypatch):
    monkeypatch.setattr("pivotproof.api.certify.certify_scheme", Mock(side_effect=KeyError))
    result = run("certify", "acn-lp", "--json")
    assert (result.code, list(result.json)) == (70, ["error"])


@pytest.mark.parametrize(("number", "code"), [(errno.EINVAL, 1), (errno.ENOSPC, 2)])
def test_windows_word_for_a_closed_pipe_changes_no_verdict_either(run, monkeypatch, number, code):
    with open("out", "w") as file:
        broken = Mock(write=Mock(side_effect=OSError(number, "failed")), fileno=file.fileno)
        monkeypatch.setattr("sys.stdout", broken)
        assert run("certify", "acn-lp", "--alpha", "2").code == code
