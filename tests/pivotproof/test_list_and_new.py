import os
from pathlib import Path
from unittest.mock import Mock

import pytest

import pivotproof
from regions.reading.catalogue import load_scheme
from regions.reading.lookup import builtin_names, builtin_path


def test_list_has_every_scheme_and_model(run):
    listed = run("list", "--json").json
    schemes = {entry["name"]: entry for entry in listed["schemes"]}
    assert tuple(schemes) == builtin_names("scheme")
    assert all(entry["source"] for entry in schemes.values())
    assert (schemes["xiu"]["model"], schemes["xiu"]["alpha"]) == ("chromatic", "5/2")
    assert tuple(entry["name"] for entry in listed["models"]) == builtin_names("model")
    assert "Xiu et al." in pivotproof.list()._repr_html_()


def test_a_star_import_leaves_the_builtin_list_alone():
    names = {}
    exec("from pivotproof import *", names)
    assert "new" in names
    assert "list" not in names


@pytest.mark.parametrize("name", builtin_names("scheme"))
def test_a_copy_makes_the_same_claim(name):
    copy, original = load_scheme(pivotproof.new("mine", name)), load_scheme(name)
    for field in ("model", "functions", "alpha", "parameters"):
        assert getattr(copy, field) == getattr(original, field)
    assert (copy.name, copy.source) == ("mine", f"Adapted from {original.source}")


def test_a_copy_keeps_the_text_and_finds_the_model(run):
    Path("old").mkdir()
    Path("new").mkdir()
    Path("old/m.toml").write_bytes(builtin_path("model", "pseudometric").read_bytes())
    body = '[parameters]\nname = "1/2"  # half\n[functions]\n"f+" = "x²"\nminus = \'2 name x\'\n'
    head = "Source = '''\nmodel = \"no\"\n'''\n\" Model\" = 'm.toml'\n"
    Path("old/s.toml").write_text(head + body, encoding="utf-16")
    assert run("new", "new/t", "--from", "old/s.toml").code == 0
    text = pivotproof.new("u.toml", "new/t.toml").read_text("utf-8")
    assert text.endswith('model = "old/m.toml"\n' + body)
    assert text.count("# A scheme") == 1
    assert pivotproof.load("u.toml").functions == pivotproof.load("old/s.toml").functions


@pytest.mark.parametrize("links", [True, False])
def test_a_file_that_appears_meanwhile_is_not_overwritten(monkeypatch, links):
    if not links:
        monkeypatch.setattr(os, "link", Mock(side_effect=PermissionError))
    assert pivotproof.load(pivotproof.new("first")).name == "first"
    monkeypatch.setattr(os, "fsync", lambda _: Path("mine.toml").write_text("theirs"))
    with pytest.raises(pivotproof.InputError, match="exists"):
        pivotproof.new("mine")
    assert Path("mine.toml").read_text() == "theirs"
    assert sorted(os.listdir()) == ["first.toml", "mine.toml"]


@pytest.mark.parametrize("name", ["taken", "", "..", "folder/", "absent/mine", "a\0b"])
def test_a_name_that_cannot_be_used(run, name):
    Path("taken.toml").write_text("old")
    assert run("new", name).code == 2
    assert (os.listdir(), Path("taken.toml").read_text()) == (["taken.toml"], "old")
