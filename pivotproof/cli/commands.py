"""Each command's options, and what it prints. The work is done by the function of the same name.

`pivotproof` imports a function on first use, so no command pays for another's libraries.
"""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click

import pivotproof
from pivotproof.cli import options, verify
from pivotproof.cli.options import assignments, option
from pivotproof.cli.outcome import VERDICTS, Exit, answer, written
from pivotproof.cli.terminal import progress_bar, say, working
from pivotproof.cli.workers import pool


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(pivotproof.__version__, message="%(prog)s %(version)s")
def group() -> None:
    """Prove approximation factors for LP-Pivot correlation clustering, exactly.

    A SCHEME or a MODEL is a name from `pivotproof list`, or a file.

    Exit codes: 0 proved, valid or done; 1 refuted or invalid; 2 bad input; 3 undecided.
    """


group.add_command(verify.command, "verify")


@group.command()
@click.argument("scheme")
@options.alpha
@options.parameters
@options.over
@options.approximate
@options.certificate
@option("--report", "FILE", "Write the verdict up here: HTML, or a .md or .tex file.")
@options.timeout
@option("--workers", "N", "Share the work between N processes.", default=1)
@options.json
def certify(
    certificate: str | None, report: str | None, workers: int, as_json: bool, **rest: Any
) -> Exit:
    """Prove or refute a scheme's approximation factor."""
    with pool(workers) as executor, working("Proving"):
        result = pivotproof.certify(
            certificate=certificate, report=report, executor=executor, **rest
        )
    lines = [*result.lines(), *written(certificate, result.certificate)]
    if report is not None:
        lines.append(f"  The report is {report}.")
    answer(as_json, result.to_json(), lines)
    return VERDICTS[result.verdict]


@group.command()
@click.argument("certificate", metavar="FILE")
@option("--scheme", "SCHEME", "It must prove this scheme's claim.")
@options.alpha
@options.parameters
@options.over
@options.approximate
@option("--effort", "N", "Multiply the checker's limit on work.", default=1)
@options.timeout
@options.json
def check(certificate: str, scheme: str | None, as_json: bool, **rest: Any) -> Exit:
    """Replay a certificate, and print what it proves."""
    with working("Checking"):
        replay = pivotproof.check(certificate, scheme, **rest)
    if replay.theorem is None:
        lines = [f"{replay.refusal}: {certificate}: {replay.reason}"]
    else:
        subject = "stand-ins" if replay.stand_ins else "functions"
        claim = "" if scheme is None else f", about the model and {subject} of {scheme}"
        lines = [f"Valid: {certificate} proves this{claim}.", "", *replay.details()]
    answer(as_json, replay.to_json(), lines)
    return Exit.DONE if replay.valid else Exit.UNDECIDED if replay.timed_out else Exit.REFUTED


@group.command()
@option("--out", "FILE", "Where to write it.", default="checker.py")
@options.json
def checker(out: str, as_json: bool) -> Exit:
    """Write checker.py, which replays certificates without pivotproof."""
    path = pivotproof.checker(out)
    lines = [f"Wrote {path}. With Python 3.11 or later: python {path} CERTIFICATE.json"]
    answer(as_json, {"file": str(path)}, lines)
    return Exit.DONE


@group.command()
@click.argument("scheme")
@option("--out", "DIR", "The folder for the Coq project.", required=True)
@options.alpha
@options.over
@options.parameters
@options.approximate
@click.option("--no-compile", is_flag=True, help="Write the files, and do not run Coq.")
@options.timeout
@options.json
def coq(no_compile: bool, as_json: bool, **rest: Any) -> Exit:
    """Prove a scheme's factor in Coq, down to the expected cost."""
    with working("Proving"):
        result = pivotproof.coq(compile=not no_compile, **rest)
    answer(as_json, result.to_json(), result.lines())
    return Exit.UNDECIDED if result.timed_out else VERDICTS[result.verdict]


@group.command()
@click.argument("scheme")
@options.tolerance
@options.parameters
@options.over
@options.approximate
@options.certificate
@options.timeout
@options.json
def factor(certificate: str | None, over: dict[str, str], as_json: bool, **rest: Any) -> Exit:
    """Find a scheme's best factor, and where it is tight."""
    with working("Searching"):
        result = pivotproof.factor(certificate=certificate, over=over, **rest)
    if over and result.files:
        ending = [line for path in result.files for line in written(str(path), path)]
    else:
        ending = written(certificate, getattr(result, "certificate", None))
    answer(as_json, result.to_json(), [*result.lines(), *ending])
    return Exit.UNDECIDED if result.verdict == "undecided" else Exit.DONE


# A claim may start with a minus sign, and is then no option; nor does an h in it ask for help.
@group.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("claim")
@option("--where", "CONDITION", 'Such as "0 <= x < 1". May be repeated.', multiple=True)
@options.certificate
@options.timeout
@options.json
def prove(claim: str, certificate: str | None, as_json: bool, **rest: Any) -> Exit:
    """Prove or refute a polynomial inequality on a polytope.

    CLAIM compares polynomials by <=, <, >= or >, as in "0 <= x(1 - x) <= 1/4". The conditions are
    affine or such as "abs(x) <= 2", and must bound every variable.
    """
    if claim == "-h":
        click.echo(click.get_current_context().get_help())
        return Exit.DONE
    with working("Proving"):
        result = pivotproof.prove(claim, certificate=certificate, **rest)
    answer(as_json, result.to_json(), [*result.lines(), *written(certificate, result.certificate)])
    return VERDICTS[result.verdict]


# Signs such as --+ and -+- are no options.
@group.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("signs")
@click.argument("lengths", nargs=-1)
@option("--scheme", "SCHEME", "Take its model and functions.")
@option("--model", "MODEL", "Or take this model, with unknown functions.")
@option("--weights", "W,W,W", "Such as 1,1,0. By default they are 1.")
@option("--together", "T", "The cluster LP's t. By default a symbol.")
@option("--region", "NAME", "In place of lengths, one from `pivotproof regions`.")
@option("--alpha", "A", "A number, a formula, or `claimed`. By default a symbol.")
@option("--free", "NAME", "Keep this parameter or function unknown. Repeatable.", multiple=True)
@option("--demand", "NAME", "Solve for this unknown. By default, for the first free one.")
@options.parameters
@options.approximate
@options.json
def triangle(
    signs: str, lengths: tuple[str, ...], demand: str | None, as_json: bool, **rest: Any
) -> Exit:
    """Show one triangle's e.cost, e.lp and gap, and what it demands.

    SIGNS are those of uv, vw and wu, such as ++- or oo-, or one for a pair. LENGTHS are numbers or
    formulas in the parameters, such as 1/2 a 1-a. At a jump, 2/3+eps is the limit from above.
    """
    if "-h" in (signs, *lengths):
        click.echo(click.get_current_context().get_help())
        return Exit.DONE
    for word in (signs, *lengths):
        if re.match("--[a-z]{2}", word):
            raise click.NoSuchOption(word.partition("=")[0])
    if {"+", "-", "o", "plus", "minus", "neutral"} & {*lengths}:
        raise click.UsageError("Give the signs as one word, such as ++- or plus,plus,minus.")
    rest["free"] = [name for names in rest["free"] for name in names.split(",")]
    given = lengths[0] if len(lengths) == 1 else [length.rstrip(",") for length in lengths]
    with working("Deriving"):
        terms = pivotproof.triangle(signs, given if lengths else None, **rest)
        asked = terms.demand(demand or terms.first_unknown(rest["free"]))
    answer(as_json, terms.to_json() | {"demand": asked.to_json()}, terms.lines_with(asked))
    return Exit.DONE


@contextmanager
def _uncollected() -> Iterator[None]:
    """The tables are many small objects with no cycles, which the collector would scan in vain."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()  # Nor need it scan them afterwards, or at exit.
        if enabled:
            gc.enable()


@group.command()
@click.argument("scheme")
@option("--alpha", "A", "Add α·LP − ALG, at each region's vertices.")
@options.parameters
@options.approximate
@click.option("--latex", is_flag=True, help="Print booktabs tables.")
@options.json
@_uncollected()
def regions(latex: bool, as_json: bool, **rest: Any) -> Exit:
    """Tabulate e.cost and e.lp on the triangles with z = x + y."""
    with working("Deriving"):
        result = pivotproof.regions(**rest)
    if as_json:
        answer(True, result.to_json() | ({"latex": result.to_latex()} if latex else {}), ())
    else:
        say(result.to_latex().split("\n") if latex else result.lines())
    return Exit.DONE


@group.command()
@click.argument("scheme", required=False)
@options.alpha
@options.parameters
@options.approximate
@option("--compare", "SCHEME", "Draw its functions too. May be repeated.", multiple=True)
@options.plots
@option("--timeout", "SECONDS", "Stop looking for tight places after this long.", type=float)
@options.json
def figures(out: str, as_json: bool, **rest: Any) -> Exit:
    """Draw the paper's four figures, or a scheme's own."""
    with working("Drawing"):
        result = pivotproof.figures(out=out, **rest)
    lines = [
        f"Wrote {len(result)} figures to {out}, each as PDF, SVG and PNG, and their captions.",
        *(f"  {plate.name:10} {plate.title}" for plate in result),
        *(f"Note: {note}" for note in result.notes),
    ]
    answer(as_json, result.to_json(), lines)
    return Exit.DONE


@group.command()
@click.argument("scheme")
@option(
    "--vary",
    "NAME=LOW:HIGH[:STEPS]",
    "A parameter and its range, by default in 10 steps. Give one or two.",
    multiple=True,
    required=True,
    callback=assignments("--vary", "a=0.15:0.25"),
)
@option("--alpha", "A", "Draw where the factor crosses A: by default, the scheme's claim.")
@options.parameters
@options.approximate
@options.tolerance
@options.plots
@options.timeout
@options.json
def sweep(out: str, as_json: bool, **rest: Any) -> Exit:
    """Tabulate and plot the factor against one or two parameters."""
    with progress_bar("Sweeping") as progress:
        result = pivotproof.sweep(out=out, progress=progress, **rest)
    lines = [
        *str(result).split("\n"),
        *(f"Note: {note}" for note in result.notes),
        "Nothing is claimed between the points; `pivotproof certify --over` proves a whole range.",
        f"Wrote sweep.csv to {out}, with the plot as PDF, SVG and PNG.",
    ]
    answer(as_json, result.to_json(), lines)
    undecided = any(point.verdict == "undecided" for point in result.points)
    return Exit.UNDECIDED if undecided else Exit.DONE


@group.command()
@click.argument("scheme")
@options.alpha
@option("--parameter", "NAME", "Prove how far this parameter can move.")
@option("--function", "KEY", "Only this function, such as plus or minus.inside.")
@option("--at", "X", "Prove how far the function's one value at X can move.")
@option("--tolerance", "T", "How near to the true ends to come.", default="1e-5")
@options.parameters
@options.approximate
@options.certificate
@option("--out", "DIR", "Draw the forbidden regions in this folder.")
@options.timeout
@options.json
def leeway(certificate: str | None, as_json: bool, **rest: Any) -> Exit:
    """Find how far a number can move, or where each function has room."""
    with working("Searching"):
        result = pivotproof.leeway(certificate=certificate, **rest)
    if isinstance(result, pivotproof.LeewayOverview):
        answer(as_json, result.to_json(), result.lines())
        return Exit.UNDECIDED if result.timed_out else Exit.DONE
    answer(as_json, result.to_json(), [*result.lines(), *written(certificate, result.certificate)])
    return VERDICTS[result.verdict]


@group.command()
@click.argument("model", required=False)
@option("--out", "FILE", "The scheme file to write.", required=True)
@option("--pieces", "N", "At most this many in each function: 20, or 3 for cluster-lp.", type=int)
@option("--degree", "D", "Of each piece, for cluster-lp: 3.", type=int)
@option("--from", "SCHEME", "Start from these functions, by default in their model.", "start")
@option(
    "--fix", "SIGN", "Keep this sign's function, or cluster-lp's `rule`. Repeatable.", multiple=True
)
@option("--alpha", "A", "Find the simplest functions that reach A.")
@options.seed
@option("--timeout", "SECONDS", "Then prove the best found so far.", type=float)
@options.parameters
@options.approximate
@options.json
def search(out: str, as_json: bool, **rest: Any) -> Exit:
    """Find better rounding functions, and prove their factor."""
    with progress_bar("Searching") as progress:
        found = pivotproof.search(out=out, progress=progress, **rest)
    ending = f"  Nothing was written to {out}." if found.alpha is None else f"  Wrote {out}."
    answer(as_json, found.to_json(), [*found.lines(), ending])
    return Exit.INTERRUPTED if found.interrupted else VERDICTS[found.verdict]


@group.command()
@click.argument("model", required=False)
@option("--alpha", "A", "By default, the largest that can be proved.")
@option(
    "--from", "SCHEME", "Take the fixed functions from here, and by default the model.", "start"
)
@option("--fix", "SIGN", "Keep this sign's function. Repeatable.", multiple=True)
@options.parameters
@options.approximate
@options.certificate
@options.timeout
@options.json
def lower_bound(certificate: str | None, as_json: bool, **rest: Any) -> Exit:
    """Prove that no functions pass the analysis at a factor."""
    with progress_bar("Searching") as progress:
        bound = pivotproof.lower_bound(certificate=certificate, progress=progress, **rest)
    answer(as_json, bound.to_json(), [*bound.lines(), *written(certificate, bound.certificate)])
    return VERDICTS[bound.verdict]


@group.command()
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
def cluster(out: str | None, as_json: bool, **rest: Any) -> Exit:
    """Cluster a graph with LP-Pivot or LP-CCC.

    The edge list has the header u,v,label, and perhaps a column weight. Labels are + and -, or
    colours and -. With no labels each edge is +. A pair that is not listed is -. Pajek, Matrix
    Market, GML and GraphML files are read too, as are those of KONECT, SNAP, Gephi and PACE.
    """
    with progress_bar("Clustering") as progress:
        result = pivotproof.cluster(out=out, progress=progress, **rest)
    ending = [] if out is None else [f"Wrote {out}."]
    answer(as_json, result.to_json(), [*result.lines(), *ending])
    return Exit.DONE


@group.command("list")
@options.json
def list_builtins(as_json: bool) -> Exit:
    """Show the built-in schemes and models."""
    catalogue = pivotproof.list()
    advice = "`pivotproof certify SCHEME` proves a factor, and `pivotproof new` copies a scheme."
    answer(as_json, catalogue.to_json(), [*str(catalogue).split("\n"), "", advice])
    return Exit.DONE


@group.command()
@click.argument("name")
@option("--from", "SCHEME", "The scheme to start from.", "scheme", default="fan-lee-lee-chromatic")
@options.approximate
@options.json
def new(name: str, scheme: str, approximate: bool, as_json: bool) -> Exit:
    """Write NAME.toml, a commented scheme file to start from."""
    from regions.reading.catalogue import load_scheme  # Not at the top, which `--help` runs.

    path = pivotproof.new(name, scheme, approximate=approximate)
    stand_ins = load_scheme(scheme, None, approximate).distances
    replaced = " with piecewise polynomial stand-ins for its formulas" if stand_ins else ""
    lines = [
        f"Wrote {path}, a copy of {scheme}{replaced}.",
        "  Change its functions; `pivotproof factor` then finds the factor that they give.",
    ]
    answer(as_json, {"file": str(path), "stand_ins": stand_ins}, lines)
    return Exit.DONE
