"""`pivotproof checker`."""

import click

import pivotproof
from pivotproof.cli import options
from pivotproof.cli.options import option
from pivotproof.cli.outcome import Exit, answer


@click.command()
@option("--out", "FILE", "Where to write it.", default="checker.py")
@options.json
def command(out: str, as_json: bool) -> Exit:
    """Write checker.py, which replays certificates without pivotproof."""
    path = pivotproof.checker(out)
    lines = [f"Wrote {path}. With Python 3.11 or later: python {path} CERTIFICATE.json"]
    answer(as_json, {"file": str(path)}, lines)
    return Exit.DONE
