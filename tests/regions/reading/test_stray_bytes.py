"""UTF-8 with a stray byte is told from Windows-1252."""

import codecs

import pytest

import pivotproof
from regions.reading.text import decode


@pytest.mark.parametrize("name", ["José", "Łukasz", "Ольга", "山田", "x ≤ 1"])
@pytest.mark.parametrize("end", [b"\n", b"\r\n", b"\r"])
def test_a_stray_byte_names_its_line(name, end):
    with pytest.raises(pivotproof.InputError, match=r'line 3: .*"Zo�".*0xEB'):
        decode(end.join([name.encode(), b"", b"Zo\xeb", b"Al"]))


def test_every_such_line_is_named():
    with pytest.raises(pivotproof.InputError, match=r"line 1: .*0xE9.*line 3, 4"):
        decode(codecs.BOM_UTF8 + b"\xe9\na\n\xe9\n\xe9")


@pytest.mark.parametrize(
    "text", ["José, Zoë, Åsa", "f° = 2×x²", "„Gauß“", "«\xa0été\xa0»", "CAFÉ… à"]
)
def test_windows_1252_still_opens(text):
    assert decode(text.encode("cp1252")) == text


BODY = b'model = "classical"\n[functions]\nplus = "x"\nminus = "x"\n'


def test_a_scheme_file_still_opens_with_its_name_whole_and_the_line_in_a_note(tmp_path):
    path = tmp_path / "scheme.toml"
    path.write_bytes('name = "Erdős"\n'.encode() + b"# caf\xe9\n" + BODY)
    scheme = pivotproof.load(path)
    assert (scheme.name, "line 2" in scheme.notes[0]) == ("Erdős", True)


@pytest.mark.parametrize(
    ("comment", "encoding"), [("반올림 함수의 모양", "cp949"), ("丸め関数", "cp932")]
)
def test_a_comment_in_another_code_page_does_no_harm(tmp_path, comment, encoding):
    (tmp_path / "scheme.toml").write_bytes(f"# {comment}\n".encode(encoding) + BODY)
    assert pivotproof.certify(tmp_path / "scheme.toml", 2.5).verdict == "proved"
