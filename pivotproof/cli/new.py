"""`pivotproof new`."""

import click

import pivotproof
from pivotproof.cli import options
from pivotproof.cli.options import option
from pivotproof.cli.outcome import Exit, answer
from regions.reading.catalogue import load_scheme


@click.command()
@click.argument("name")
@option("--from", "SCHEME", "The scheme to start from.", "scheme", default="fan-lee-lee-chromatic")
@options.approximate
@options.json
def command(name: str, scheme: str, approximate: bool, as_json: bool) -> Exit:
    """Write NAME.toml, a commented scheme file to start from."""
    path = pivotproof.new(name, scheme, approximate=approximate)
    stand_ins = load_scheme(scheme, None, approximate).distances
    replaced = " with piecewise polynomial stand-ins for its formulas" if stand_ins else ""
    lines = [
        f"Wrote {path}, a copy of {scheme}{replaced}.",
        "  Change its functions; `pivotproof factor` then finds the factor that they give.",
    ]
    answer(as_json, {"file": str(path), "stand_ins": stand_ins}, lines)
    return Exit.DONE
