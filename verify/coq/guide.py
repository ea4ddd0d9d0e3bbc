"""README.md of the paper's project: which files to read, and what each theorem says."""

import textwrap
from collections.abc import Iterable

from verify.coq.compiler import AXIOMS
from verify.coq.project import by_hand
from verify.coq.source import COLUMNS

_PAGE = """\
# The theorems of Fan, Lee and Lee, in Coq

`pivotproof verify --coq` wrote this project. It needs only Coq 8.16 to Rocq 9.2, with the standard
library. To check it yourself, run this here; with Rocq, write `rocq compile` for `coqc`.

```sh
{by_hand}
```

The last file, `Main.v`, prints the axioms that its theorems rest on. They should be just the two on
which Coq builds its real numbers:

{axioms}

## Which files to read

| File | What it has | Read it for |
|---|---|---|
| `Main.v` | The statement of each theorem | All |
| `Analysis.v` | The signs, and `passes`: the inequalities on triangles and pairs | All |
| `Algorithms.v` | The problems, their LPs, LP-Pivot, LP-CCC and `approximates` | The upper bounds |
| `Theorem2Statement.v` | The rounding functions of Theorem 2 | `theorem_2` |
| `Theorem4Statement.v` | The rounding functions of Theorem 4 | `theorem_4` |
| `SixStatement.v` | Charikar and Gao's rounding functions | `six_approximation` |
| `Formulas.v` | The notation in which those functions are written | The upper bounds |
| `Reduction.v` | The terms, in its first section, and the lemma, at its end | `lemma_2` |

The other files hold only proofs. Coq checks them, so you need not read them.

## What each theorem says

{theorems}

The upper bounds hold on every complete graph, at every feasible solution of the LP. The lower
bounds are about the analysis of triangles and pairs: they name no graph on which the algorithm does
badly. Nothing here is about solving the LP, about running times, or about the paper's single steps.
"""


def guide(theorems: Iterable[tuple[str, str]]) -> str:
    """Each theorem is its name and what it says."""
    items = (f"- `{name}`: {says}" for name, says in theorems)
    return _PAGE.format(
        by_hand="\n".join(by_hand("coqc")),
        axioms="\n".join(f"- `{axiom}`" for axiom in sorted(AXIOMS)),
        theorems="\n".join(textwrap.fill(item, COLUMNS, subsequent_indent="  ") for item in items),
    )
