(** * Theorem 1: with pseudometric weights, no functions pass the analysis below 10/3

    The triangles are the paper's. We suppose [alpha < 10/3] and end at [x = 2/5], where the paper
    takes [4 / (3 * alpha)]. This bounds the analysis; it exhibits no graph. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase List Lra.
From PivotProof Require Import Analysis.
Import ListNotations.
Local Open Scope R_scope.

Section Necessary.
  Variables (alpha : R) (f : sign -> R -> R).
  Hypothesis passing : passes pseudometric alpha f.

  Lemma plus_bounds x : 0 <= x <= 1 -> 0 <= f Plus x <= alpha * x.
  Proof.
    intro length. destruct passing as [range pair _].
    specialize (range Plus x (in_eq _ _) length). specialize (pair Plus x (in_eq _ _) length I).
    unfold pair_gap, edge_gap in pair. simpl in pair. lra.
  Qed.

  (** Lemma 1 of the paper. *)
  Lemma minus_at_one : f Minus 1 = 1.
  Proof.
    assert (length : 0 <= 1 <= 1) by lra. assert (minus : In Minus [Plus; Minus]) by (simpl; auto).
    destruct passing as [range pair _].
    specialize (range Minus 1 minus length). specialize (pair Minus 1 minus length I).
    unfold pair_gap, edge_gap in pair. simpl in pair. lra.
  Qed.

  (** Inequality (21), from the triangle [(x/2, x/2, x)] of plus edges with weights (1, 1, 0). *)
  Lemma half_slope x : 0 <= x <= 1 -> alpha * x < 2 -> f Plus x <= alpha * x / 2.
  Proof.
    intros length short. destruct (plus_bounds (x / 2)) as [p_nonneg p_small]; [lra |].
    assert (gap : 0 <= triple_gap pseudometric alpha f Plus Plus Plus 1 1 0 (x / 2) (x / 2) x).
    { apply (passes_triple _ _ _ passing); simpl; auto. unfold triangle. lra. }
    pose (a := alpha * x / 2). pose (p := f Plus (x / 2)). pose (divisor := 1 - (2 - a) * p).
    assert (0 < (1 - a) * (1 - a)) by (apply Rmult_lt_0_compat; unfold a; lra).
    assert (0 <= (2 - a) * (a - p)) by (apply Rmult_le_pos; unfold a, p; lra).
    assert (0 <= (1 - a) * (1 - a) * p) by (apply Rmult_le_pos; unfold p; lra).
    apply Rmult_le_reg_l with divisor; [unfold divisor; lra |].
    unfold triple_gap, edge_gap in gap. simpl in gap. unfold divisor, a, p in *. lra.
  Qed.

  (** Inequality (15), from the triangle [(x, 1 - x, 1)] with signs (+, +, -), weights (1, 0, 1). *)
  Lemma short_edge x : 0 <= x <= 1 -> f Plus (1 - x) < 1 -> 2 - alpha * x <= f Plus x.
  Proof.
    intros length undecided.
    assert (gap : 0 <= triple_gap pseudometric alpha f Plus Plus Minus 1 0 1 x (1 - x) 1).
    { apply (passes_triple _ _ _ passing); simpl; auto. unfold triangle. lra. }
    unfold triple_gap, edge_gap in gap. simpl in gap. rewrite minus_at_one in gap.
    apply Rmult_le_reg_l with (1 - f Plus (1 - x)); lra.
  Qed.
End Necessary.

Theorem theorem_1 : forall alpha f, alpha < 10 / 3 -> ~ passes pseudometric alpha f.
Proof.
  intros alpha f small passing.
  assert (f Plus (2 / 5) <= alpha * (2 / 5) / 2) by (apply half_slope; trivial; lra).
  assert (f Plus (1 - 2 / 5) <= alpha * (1 - 2 / 5) / 2) by (apply half_slope; trivial; lra).
  assert (2 - alpha * (2 / 5) <= f Plus (2 / 5)) by (apply short_edge; trivial; lra).
  lra.
Qed.
