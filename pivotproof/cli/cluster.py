"""`pivotproof cluster`."""

from collections.abc import Sequence

import click

import pivotproof
from pivotproof.cli.options import (
    approximate_option,
    json_option,
    option,
    parameters_of,
    seed_option,
    set_option,
    timeout_option,
)
from pivotproof.cli.outcome import Exit, answer
from pivotproof.cli.terminal import progress_bar


@click.command()
@click.argument("edges", metavar="EDGES.csv")
@option("--scheme", "SCHEME", "By default, the data choose.")
@set_option
@approximate_option
@click.option("--signs", is_flag=True, help="Keep only the sign of each weight.")
@seed_option
@option("--runs", "N", "Round the LP's solution this many times.", default=20)
@click.option("--polish", is_flag=True, help="Improve the best clusters by local moves.")
@option("--out", "FILE", "Write the best clusters here, as CSV.")
@timeout_option
@json_option
def command(
    edges: str,
    scheme: str | None,
    settings: Sequence[str],
    approximate: bool,
    signs: bool,
    seed: int,
    runs: int,
    polish: bool,
    out: str | None,
    timeout: float | None,
    as_json: bool,
) -> Exit:
    """Cluster a graph with LP-Pivot or LP-CCC.

    The edge list has the header u,v,label, and perhaps a column weight. Labels are + and -, or
    colours and -. With no labels each edge is +. A pair that is not listed is -. Pajek, Matrix
    Market, GML and GraphML files are read too, as are those of KONECT, SNAP, Gephi and PACE.
    """
    with progress_bar("Clustering") as progress:
        result = pivotproof.cluster(
            edges,
            scheme,
            parameters=parameters_of(settings),
            approximate=approximate,
            signs=signs,
            seed=seed,
            runs=runs,
            polish=polish,
            out=out,
            timeout=timeout,
            progress=progress,
        )
    answer(as_json, result.to_json(), [*result.lines(), *[f"Wrote {out}."] * (out is not None)])
    return Exit.DONE
