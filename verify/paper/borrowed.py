"""What the paper takes from others, and the definitions on which its own results stand."""

from __future__ import annotations

from dataclasses import replace
from itertools import product

from verify.ledger import All, Claim, HasFactor, Holds, Same, named, number
from verify.paper import definitions
from verify.paper.notation import MINUS, PLUS, Paper
from verify.paper.premises import UPPER_BOUND
from verify.paper.weighted_gap import at_most_the_sum

EPSILON = number("0.001")

CITED = (
    (
        "apx-hard",
        "§1.1",
        "Correlation clustering is APX-hard.",
        "Stated in the paper as well known",
    ),
    (
        "weighted-hardness",
        "§1 and §2.1",
        "With arbitrary weights, the Unique Games Conjecture rules out a constant factor.",
        "Demaine et al. (2006); the conjecture is from Khot (2002)",
    ),
    (
        "integrality-gap",
        "§2",
        "(CC-LP) has integrality gap 2 on complete graphs.",
        "Charikar, Guruswami and Wirth (2005)",
    ),
    (
        "bipartite-gap",
        "§2.1",
        "The gap is 3 on bipartite graphs, and so at least 3 for (wCC-LP).",
        "Chawla et al. (2015)",
    ),
    (
        "chromatic-gap",
        "§2.2",
        "(CCC-LP) has gap at least 2, since with one colour it is (CC-LP).",
        "Charikar, Guruswami and Wirth (2005)",
    ),
    (
        "charging-scheme",
        "§2.1",
        "The charging scheme for ultrametric violation distance gives the bound that sums to 17.",
        "Charikar and Gao (2024)",
    ),
    (
        "triple-based-analysis",
        "§5, the opening paragraphs",
        r"If $\mathit{ALG} \le \alpha \cdot \mathit{LP}$ on every triple of a complete graph, the "
        r"expected cost of pivoting is at most $\alpha$ times the LP value.",
        "Chawla et al. (2015)",
    ),
    (
        "classical-lower-bound",
        "§5.2, before Theorem 4",
        "For classical LP-Pivot, the lower and upper bounds are less than 0.04 apart.",
        "Chawla et al. (2015)",
    ),
    (
        "classical-factors",
        "§1.1",
        r"Earlier factors for the classical problem: 4, 3, 2.06, $1.994 + \varepsilon$, "
        r"$1.73 + \varepsilon$ and $1.437 + \varepsilon$.",
        "Charikar, Guruswami and Wirth (2005); Ailon, Charikar and Newman (2008); Chawla et al. "
        "(2015); Cohen-Addad et al. (2022, 2023); Cao et al. (2024), who have 1.485 for 1.437 in a "
        "later version of arXiv:2404.17509",
    ),
    (
        "chromatic-factors",
        "§1.1",
        "Earlier factors for the chromatic problem: 11 and 4, then 5 and 3.",
        "Anava et al. (2015); Klodt et al. (2021)",
    ),
)


def claims(paper: Paper) -> list[Claim]:
    cited = [Claim(f"cited.{slug}", where, says, citation=by) for slug, where, says, by in CITED]
    return [
        no_neutral_edge(paper),
        Claim(
            "xiu",
            "§4.3, Chromatic CC",
            "The functions $f(x) = x$ of Xiu et al. pass the analysis at 2.5.",
            HasFactor(paper.xiu, number("2.5")),
            remark=UPPER_BOUND,
        ),
        preliminaries(),
        *definitions.claims(paper),
        Claim("cited", "§1, §2 and §5", "Results of others that we do not check.", steps=cited),
    ]


def no_neutral_edge(paper: Paper) -> Claim:
    signs, chromatic, classical = (PLUS, MINUS), paper.chromatic, paper.cmsy
    restricted = replace(classical, functions={s: chromatic.functions[s] for s in signs})
    alike = [s for s in signs if chromatic.model.edges[s] == classical.model.edges[s]]
    return Claim(
        "no-neutral-edge",
        "§4.2 and the start of §5.3",
        r"On triangles with no neutral edge, the functions (12) of Chawla et al. pass the "
        rf"analysis at $2.06 - \varepsilon$, with $\varepsilon = {EPSILON}$.",
        All(
            Same("the signs whose chromatic formulas are the classical ones", signs, alike),
            HasFactor(restricted, number("2.06") - EPSILON),
        ),
    )


def preliminaries() -> Claim:
    third, levels = number("1/3"), 2
    bound = named(
        r"\frac{4}{1/3} + 2(L - 1) + \frac{1}{1/3}", 4 / third + 2 * (levels - 1) + 1 / third
    )
    # An edge weighs 1 if its ends lie on different sides, and 0 otherwise.
    bipartite = {(a ^ b, b ^ c, c ^ a) for a, b, c in product((0, 1), repeat=3)}
    return Claim(
        "preliminaries",
        "§2.1",
        "What is computable in the remarks on earlier work.",
        steps=[
            Claim(
                "preliminaries.factor-17",
                "§2.1",
                "With $L = 2$, the bound taken from Charikar and Gao comes to 17.",
                Holds(bound, "=", 17),
            ),
            Claim(
                "preliminaries.bipartite-weights",
                "§2.1, last sentence",
                "Weight 1 across a bipartition and 0 within it is a pseudometric: no weight of a "
                "triangle exceeds the sum of the other two.",
                All(*(at_most_the_sum(*weights) for weights in sorted(bipartite))),
            ),
        ],
    )
