"""A file that was copied out of Markdown with its code fence."""

import pytest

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
