import json
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest.mock import Mock

import pytest

import pivotproof
from pivotproof import InputError
from pivotproof.files import write_file

posix = pytest.mark.skipif(os.name != "posix", reason="POSIX files")


@pytest.mark.parametrize(
    ("failure", "raised"),
    [(KeyboardInterrupt, KeyboardInterrupt), (OSError(28, "No space left"), InputError)],
)
def test_a_failed_write_leaves_the_old_file_and_nothing_else(monkeypatch, failure, raised):
    Path("file").write_text("old")
    monkeypatch.setattr(os, "fsync", Mock(side_effect=failure))
    with pytest.raises(raised):
        write_file(Path("file"), "new")
    assert (os.listdir(), Path("file").read_text()) == (["file"], "old")


@posix
def test_permissions_are_the_usual_ones_or_the_old_ones():
    usual, ours = Path("usual"), Path("ours")
    usual.touch()
    write_file(ours, "")
    assert ours.stat().st_mode == usual.stat().st_mode
    ours.chmod(0o600)
    write_file(ours, "")
    assert ours.stat().st_mode & 0o777 == 0o600


@posix
def test_a_private_file_has_a_private_draft(monkeypatch):
    Path("file").touch(0o600)
    modes = []
    monkeypatch.setattr(os, "fsync", lambda draft: modes.append(os.stat(draft).st_mode & 0o777))
    write_file(Path("file"), "secret")
    assert modes == [0o600]


@pytest.mark.skipif(os.name != "posix" or os.geteuid() != 0, reason="only root gives files away")
def test_the_owner_is_kept():
    Path("file").touch()
    os.chown("file", 1234, 5678)
    write_file(Path("file"), "new")
    assert (os.stat("file").st_uid, os.stat("file").st_gid) == (1234, 5678)


@posix
def test_an_owner_that_cannot_be_kept_stops_nothing(monkeypatch):
    Path("file").touch()
    Path("file").chmod(0o664)
    monkeypatch.setattr(os, "chown", Mock(side_effect=PermissionError))
    write_file(Path("file"), "new")
    assert (Path("file").read_text(), os.stat("file").st_mode & 0o777) == ("new", 0o664)


@posix
def test_a_link_is_followed():
    Path("link").symlink_to("file")
    write_file(Path("link"), "α")
    assert Path("link").is_symlink()
    assert Path("file").read_bytes() == "α".encode()


@posix
def test_a_pipe_is_written_to_and_not_replaced(run):
    os.mkfifo("pipe")
    with ThreadPoolExecutor(1) as reader:
        received = reader.submit(Path("pipe").read_text)
        assert run("certify", "acn-lp", "--certificate", "pipe").code == 0
    assert pivotproof.check(json.loads(received.result())).valid
    assert Path("pipe").is_fifo()


@posix
def test_a_device_is_written_to(run):
    assert run("certify", "acn-lp", "--certificate", os.devnull).code == 0
    assert Path(os.devnull).is_char_device()


@posix
@pytest.mark.parametrize("mode", ["a", "w"])
def test_standard_output_keeps_its_file_and_its_place_there(python, mode):
    with open("log", mode) as log:
        print("earlier", file=log, flush=True)
        python("-m", "pivotproof", "certify", "acn-lp", "--certificate", "/dev/stdout", stdout=log)
    earlier, rest = Path("log").read_text("utf-8").split("\n", 1)
    certificate, _, _ = rest.partition("Proved: these functions give 2.5")
    assert (earlier, pivotproof.check(json.loads(certificate)).valid) == ("earlier", True)
    assert certificate != rest


WRITERS = ["certify acn-lp --certificate {}", "figures acn-lp --out {}", "checker --out {}"]


@posix
@pytest.mark.parametrize("command", [*WRITERS, "check {}", "certify {}"])
@pytest.mark.parametrize("path", ["a", "a/inside"])
def test_a_loop_of_links_is_named(run, command, path):
    Path("a").symlink_to("b")
    Path("b").symlink_to("a")
    result = run(*command.format(path).split())
    assert (result.code, Path("a").is_symlink()) == (2, True)
    assert "links" in result.err


@pytest.mark.parametrize("command", WRITERS)
def test_a_read_only_folder_is_named(run, monkeypatch, command):
    Path("shut").mkdir()
    # Permissions do not bind root, so the system's answer is played.
    monkeypatch.setattr(os, "access", lambda path, _: Path(path).name != "shut")
    result = run(*command.format("shut/new").split())
    assert (result.code, os.listdir("shut")) == (2, [])
    assert "shut is read-only" in result.err
