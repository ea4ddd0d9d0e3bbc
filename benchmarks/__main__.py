"""`python -m benchmarks [PART …]` prints the figures behind docs/performance.md."""

import argparse
from collections.abc import Callable, Iterable, Sequence

from benchmarks import classics, cluster_lp, clustering, coq, families, proofs, searches

PARTS: dict[str, Callable[[], Iterable[Sequence[str]]]] = {
    "solvers": lambda: proofs.comparison(proofs.PUBLISHED),
    "polylines": lambda: proofs.comparison(proofs.POLYLINES),
    "other": proofs.other_work,
    "families": families.commands,
    "families-z3": families.beside_z3,
    "cluster-lp": cluster_lp.commands,
    # z3 leaves most of these cells undecided, so more of them would take long and show no more.
    "cluster-lp-z3": lambda: proofs.comparison(cluster_lp.SCHEMES, ["z3"], size=40, limit=1),
    "coq": coq.times,
    "search": searches.searches,
    "classics": classics.comparison,
    "lp": clustering.comparison,
    "refusals": clustering.refusals,
}


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}")
    names = parser.parse_args().parts or PARTS
    if unknown := set(names) - set(PARTS):
        parser.error(f"there is no part {min(unknown)!r}")
    for name in names:
        for number, row in enumerate(PARTS[name]()):
            print("|", " | ".join(row), "|", flush=True)
            if not number:
                print("|---" * len(row) + "|")
        print()


if __name__ == "__main__":
    main()
