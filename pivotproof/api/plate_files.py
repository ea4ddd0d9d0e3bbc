"""Figures as files: each in every format, and a page of their captions. None writes nothing."""

from collections.abc import Sequence
from pathlib import Path

from figures.plate import FORMATS, Plate
from pivotproof.files import Location, prepare_folder, write_folder


def prepare_plates(out: Location | None, names: Sequence[str], captions: str) -> None:
    if out is not None:
        pictures = [f"{name}.{format}" for name in names for format in FORMATS]
        prepare_folder(Path(out), [*pictures, captions])


def write_plates(out: Location | None, plates: Sequence[Plate], captions: str) -> tuple[Path, ...]:
    if out is None:
        return ()
    contents: dict[str, str | bytes] = {
        f"{plate.name}.{format}": plate.render(format) for plate in plates for format in FORMATS
    }
    contents[captions] = "\n".join(
        f"![{p.title}]({p.name}.png)\n\n**{p.title}.** {p.caption}\n" for p in plates
    )
    return write_folder(Path(out), contents)
