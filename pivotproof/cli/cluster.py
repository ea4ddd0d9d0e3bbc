"""`pivotproof cluster`."""

from typing import Any

import click

import pivotproof
from pivotproof.cli import options
from pivotproof.cli.options import option
from pivotproof.cli.outcome import Exit, answer
from pivotproof.cli.terminal import progress_bar


@click.command()
@click.argument("edges", metavar="EDGES.csv")
@option("--scheme", "SCHEME", "By default, the data choose.")
@options.parameters
@options.approximate
@click.option("--signs", is_flag=True, help="Keep only the sign of each weight.")
@options.seed
@option("--runs", "N", "Round the LP's solution this many times.", default=20)
@click.option("--polish", is_flag=True, help="Improve the best clusters by local moves.")
@option("--out", "FILE", "Write the best clusters here, as CSV.")
@options.timeout
@options.json
def command(out: str | None, as_json: bool, **rest: Any) -> Exit:
    """Cluster a graph with LP-Pivot or LP-CCC.

    The edge list has the header u,v,label, and perhaps a column weight. Labels are + and -, or
    colours and -. With no labels each edge is +. A pair that is not listed is -. Pajek, Matrix
    Market, GML and GraphML files are read too, as are those of KONECT, SNAP, Gephi and PACE.
    """
    with progress_bar("Clustering") as progress:
        result = pivotproof.cluster(out=out, progress=progress, **rest)
    answer(
        as_json, result.to_json(), [*result.lines(), *([] if out is None else [f"Wrote {out}."])]
    )
    return Exit.DONE
