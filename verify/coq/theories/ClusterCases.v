(** * Fewer cases of the cluster LP's triple inequality

    The edges may be taken in any order, and [t] at the two ends of its range. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
Local Set Warnings "-notation-for-abbreviation". (* Coq 8 has no [Abbreviation]. *)
From Coq Require Import Rbase List Lra.
From PivotProof Require Import Analysis ClusterAnalysis.
Local Open Scope R_scope.

Lemma inner_sym phi : forall psi x y, inner phi psi x y = inner psi phi y x.
Proof.
  induction phi as [| g phi IH]; intros [| h psi] x y; simpl; try reflexivity.
  rewrite IH. ring.
Qed.

Section Cases.
  Variables (alpha : R) (f : sign -> rule).
  Notation edge := (cluster_edge_gap alpha f).
  Notation gap := (cluster_triple_gap alpha f).

  Lemma cluster_edge_gap_sym s1 s2 s3 x1 x2 x3 t :
    edge s1 s2 s3 x1 x2 x3 t = edge s1 s3 s2 x1 x3 x2 t.
  Proof.
    unfold cluster_edge_gap, seeded_cost.
    rewrite (inner_sym (variance (f s2))), (inner_sym (frequency (f s2))).
    destruct s1; ring.
  Qed.

  Lemma cluster_triple_gap_swap_12 s1 s2 s3 x1 x2 x3 t :
    gap s1 s2 s3 x1 x2 x3 t = gap s2 s1 s3 x2 x1 x3 t.
  Proof.
    unfold cluster_triple_gap.
    rewrite (cluster_edge_gap_sym s1 s2 s3 x1), (cluster_edge_gap_sym s2 s3 s1 x2),
      (cluster_edge_gap_sym s3 s1 s2 x3).
    ring.
  Qed.

  Lemma cluster_triple_gap_swap_23 s1 s2 s3 x1 x2 x3 t :
    gap s1 s2 s3 x1 x2 x3 t = gap s1 s3 s2 x1 x3 x2 t.
  Proof. rewrite cluster_triple_gap_swap_12. unfold cluster_triple_gap. ring. Qed.

  Lemma cluster_edge_gap_affine s1 s2 s3 x1 x2 x3 :
    exists a b, forall t, edge s1 s2 s3 x1 x2 x3 t = a + b * t.
  Proof.
    exists (edge s1 s2 s3 x1 x2 x3 0), (edge s1 s2 s3 x1 x2 x3 1 - edge s1 s2 s3 x1 x2 x3 0).
    intro t. unfold cluster_edge_gap, seeded_cost. destruct s1; ring.
  Qed.

  (** The gap is affine in [t], so it is least at an end of any range of [t]. *)
  Lemma ends_of_t_suffice s1 s2 s3 x1 x2 x3 least t greatest :
    least <= t <= greatest ->
    0 <= gap s1 s2 s3 x1 x2 x3 least -> 0 <= gap s1 s2 s3 x1 x2 x3 greatest ->
    0 <= gap s1 s2 s3 x1 x2 x3 t.
  Proof.
    destruct (cluster_edge_gap_affine s1 s2 s3 x1 x2 x3) as (a1 & b1 & first),
      (cluster_edge_gap_affine s2 s3 s1 x2 x3 x1) as (a2 & b2 & second),
      (cluster_edge_gap_affine s3 s1 s2 x3 x1 x2) as (a3 & b3 & third).
    unfold cluster_triple_gap. rewrite !first, !second, !third.
    intros between at_least at_greatest.
    destruct (Rle_dec 0 (b1 + b2 + b3)) as [rising | falling].
    - assert (0 <= (b1 + b2 + b3) * (t - least)) by (apply Rmult_le_pos; lra). lra.
    - assert (0 <= - (b1 + b2 + b3) * (greatest - t)) by (apply Rmult_le_pos; lra). lra.
  Qed.
End Cases.
