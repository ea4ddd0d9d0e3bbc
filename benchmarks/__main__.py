"""`python -m benchmarks [PART …]` prints the tables of docs/performance.md, as Markdown."""

import argparse

from benchmarks import classics, cluster_lp, clustering, coq, proofs, searches

PARTS = {
    "solvers": proofs.published,
    "polylines": proofs.polylines,
    "other": proofs.other_work,
    "cluster-lp": cluster_lp.commands,
    "cluster-lp-z3": cluster_lp.beside_z3,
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
