"""The entry point: choose the command, and turn every way of failing into an exit code."""

import sys
import traceback
from collections.abc import Sequence

from pivotproof.cli.outcome import Exit, answer
from pivotproof.cli.terminal import say, tolerate_any_encoding
from regions.clock import TimeLimit
from regions.errors import InputError, OwnFault


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    tolerate_any_encoding()
    try:
        return _dispatch(arguments)
    except KeyboardInterrupt:
        if "--json" in arguments:
            answer(True, {"error": "interrupted"}, ())
        return Exit.INTERRUPTED
    except TimeLimit as limit:
        data = {"verdict": "undecided", "notes": [str(limit)]}
        answer("--json" in arguments, data, [f"Undecided. {limit}"])
        return Exit.UNDECIDED
    except (InputError, OSError) as error:
        return _fail(str(error), Exit.BAD_INPUT, arguments)
    except OwnFault as fault:
        return _fail(f"this is a bug in pivotproof, and no verdict.\n{fault}", Exit.BUG, arguments)
    except Exception:
        # Left to Python this would exit 1, which means "refuted".
        message = f"this is a bug in pivotproof, and no verdict.\n{traceback.format_exc()}"
        return _fail(message.rstrip(), Exit.BUG, arguments)


def _dispatch(arguments: Sequence[str]) -> int:
    import click  # Here, so that Ctrl-C during these imports is caught too.

    from pivotproof.cli.commands import group

    try:
        # Not `group.main`, which turns a broken pipe into exit 1, and that means "refuted".
        with group.make_context("pivotproof", list(arguments or ["--help"])) as context:
            return int(group.invoke(context))
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        chosen = [name for name in arguments[:1] if name in group.commands]
        usage = " ".join(["pivotproof", *chosen, "--help"])
        raise InputError(f"{error.format_message()}\n`{usage}` shows the usage.") from None


def _fail(message: str, code: Exit, arguments: Sequence[str]) -> int:
    say(f"Error: {message}".split("\n"), sys.stderr)
    if "--json" in arguments:
        answer(True, {"error": message}, ())
    return code
