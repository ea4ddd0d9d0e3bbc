"""`pivotproof list`."""

import click

import pivotproof
from pivotproof.cli import options
from pivotproof.cli.outcome import Exit, answer


@click.command()
@options.json
def command(as_json: bool) -> Exit:
    """Show the built-in schemes and models."""
    catalogue = pivotproof.list()
    advice = "`pivotproof certify SCHEME` proves a factor, and `pivotproof new` copies a scheme."
    answer(as_json, catalogue.to_json(), [*str(catalogue).split("\n"), "", advice])
    return Exit.DONE
