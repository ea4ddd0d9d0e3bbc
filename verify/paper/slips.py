"""Slips of wording and of cross-reference. They were found by reading, and nothing checks them."""

from __future__ import annotations

from dataclasses import asdict, dataclass


@dataclass(frozen=True)
class Slip:
    """Text has LaTeX between dollar signs."""

    id: str
    where: str
    printed: str
    meant: str

    def to_json(self) -> dict[str, object]:
        return asdict(self)


SLIPS = (
    Slip(
        "cluster-lp-cited-twice",
        "§1.1, first paragraph",
        "“a more recent work” on the cluster LP has the same citation as the work before it",
        "a citation of the later work",
    ),
    Slip(
        "source-of-the-chromatic-lp",
        "§2.2, before (CCC-LP)",
        "the LP is cited from Bonchi et al.",
        "presumably Xiu et al., to whom §1.2 credits it",
    ),
    Slip(
        "meaning-of-neutral",
        "§4, first paragraph",
        "the sign ° marks an edge that does not belong to $E$",
        "an edge of $E$ that has another colour, as in Algorithms 1 and 2 and in §5.2",
    ),
    Slip("with-respect-to", "§5.1, proof of Lemma 4", "“linear w.r.p.”", "“linear w.r.t.”"),
    Slip(
        "neutral-event",
        "§5.2, the cost of a neutral edge",
        "the event that $u$ and $v$ are “not separated by” the pivot",
        "that at least one of them joins the pivot, as the sentence goes on to say and (22) has it",
    ),
    Slip("section-called-appendix", "Appendix A, first sentence", "“Appendix 4.4”", "Section 4.4"),
    Slip(
        "theorem-2.region-iv.pivots-named",
        "A.1.2, Region IV",
        r"$\frac{10}{3} \cdot \mathit{e.lp}_u - \mathit{e.cost}_y$",
        r"$\frac{10}{3} \cdot \mathit{e.lp}_u - \mathit{e.cost}_u$, as $y$ is a length",
    ),
)
