"""A file that was copied out of Markdown with its code fence."""

import pytest

import pivotproof
from regions.reading.text import unfenced


@pytest.mark.parametrize(
    ("text", "inside"),
    [
        ("```toml\na = 1\n```\n", "\na = 1\n"),
        ("\n~~~~\na = 1\n  ~~~~\n\n", "\n\na = 1\n"),
        ("``` csv title=x\na,b", "\na,b"),
        ("```\na = 1\n```\nMore words.", "\na = 1\n```\nMore words."),
    ],
)
def test_the_fence_goes_and_lines_keep_their_numbers(text, inside):
    assert unfenced(text) == inside


@pytest.mark.parametrize("text", ['a = """\n```\nb\n```"""\n', "~~~,b,+\n", "~~~ Title ~~~\na,b"])
def test_other_text_is_left_alone(text):
    assert unfenced(text) == text


def test_a_scheme_in_a_fence_is_read_and_copied(tmp_path):
    path = tmp_path / "pasted.toml"
    fenced = '```toml\nmodel = "classical"\n[functions]\nplus = "x"\nminus = "x"\n```\n'
    path.write_text(fenced)
    for scheme in (path, pivotproof.new(tmp_path / "copy", path)):
        assert pivotproof.load(scheme).functions == pivotproof.load("acn-lp").functions
    path.write_text(f"# Try this\n{fenced}")
    with pytest.raises(pivotproof.InputError, match="line 2: this is a Markdown code fence"):
        pivotproof.load(path)
