"""Lemmas 1 to 6. The first four hold for every α and every value of the rounding functions."""

from __future__ import annotations

from verify.ledger import Claim
from verify.paper.lemmas import lemma_1, lemma_2, lemma_3, lemma_4, lemma_5, lemma_6
from verify.paper.notation import Paper


def claims(paper: Paper) -> list[Claim]:
    general = [
        lemma.claim(paper.pseudometric.model) for lemma in (lemma_1, lemma_2, lemma_3, lemma_4)
    ]
    return [*general, lemma_5.claim(paper.chromatic), lemma_6.claim(paper.chromatic)]
