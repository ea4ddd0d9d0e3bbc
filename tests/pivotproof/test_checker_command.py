from pathlib import Path


def test_it_writes_the_checker_again_but_replaces_no_other_file(run):
    assert [run("checker", "--json").json for _ in range(2)] == [{"file": "checker.py"}] * 2
    Path("checker.py").write_text("mine")
    result = run("checker")
    assert (result.code, Path("checker.py").read_text()) == (2, "mine")
    assert "this file exists" in result.err


def test_a_folder_gets_the_usual_name(run):
    Path("referee").mkdir()
    assert run("checker", "--out", "referee").code == 0
    assert "def check(" in Path("referee/checker.py").read_text("utf-8")
