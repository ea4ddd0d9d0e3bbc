(** * The cluster LP's inequalities as polynomials

    The budgets have the denominator [1 + x]. Certificates are about the gaps with it cleared. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase Rbasic_fun List Lra.
From PivotProof Require Import Analysis ClusterAnalysis ClusterCases Symmetry.
Import ListNotations.
Local Open Scope R_scope.

Definition cleared_budget (s : sign) (x : R) : R :=
  match s with Plus => 2 * x * x | Minus => (1 - x) * (1 + 2 * x) | Neutral | Missing => 0 end.

Lemma budget_cleared s x : budget s x = cleared_budget s x / (1 + x).
Proof. destruct s; simpl; lra. Qed.

Section Cleared.
  Variables (alpha : R) (f : sign -> rule).

  Definition cleared_pair_gap (s : sign) (x : R) : R :=
    let cost := seeded_cost s 1 (mu f s x) in
    let features := inner (variance (f s)) (variance (f s)) x x * (x * (1 - x))
                    + inner (frequency (f s)) (frequency (f s)) x x in
    alpha * cleared_budget s x - (2 - alpha) * (1 + x) * (cost + features).

  Lemma cleared_pair_suffices s x :
    0 <= x -> 0 <= cleared_pair_gap s x -> 0 <= cluster_pair_gap alpha f s x.
  Proof.
    intro length. replace (cleared_pair_gap s x) with ((1 + x) * cluster_pair_gap alpha f s x).
    - nra.
    - unfold cleared_pair_gap, cluster_pair_gap. rewrite budget_cleared. field. lra.
  Qed.

  (** The checker follows the brackets: all that it can is done in two variables, before the third
      one makes the polynomials large. *)
  Definition cleared_edge_gap (s1 s2 s3 : sign) (x1 x2 x3 t : R) : R :=
    let covariance := t - (1 - x2) * (1 - x3) in
    let joined := mu f s2 x2 * mu f s3 x3 + covariance * (gamma f s2 x2 * gamma f s3 x3) in
    let settled := mu f s2 x2 + mu f s3 x3 - joined in
    let cost := seeded_cost s1 settled joined in
    let features := 2 * covariance * inner (variance (f s2)) (variance (f s3)) x2 x3
                    + 2 * inner (frequency (f s2)) (frequency (f s3)) x2 x3 in
    alpha * cleared_budget s1 x1 * ((1 + x2) * ((1 + x3) * settled))
    - (2 - alpha) * (1 + x1) * ((1 + x2) * ((1 + x3) * (cost + features))).

  Definition cleared_triple_gap (s1 s2 s3 : sign) (x1 x2 x3 t : R) : R :=
      cleared_edge_gap s1 s2 s3 x1 x2 x3 t
    + cleared_edge_gap s2 s3 s1 x2 x3 x1 t
    + cleared_edge_gap s3 s1 s2 x3 x1 x2 t.

  Lemma edge_gap_cleared s1 s2 s3 x1 x2 x3 t : 0 <= x1 ->
    cleared_edge_gap s1 s2 s3 x1 x2 x3 t
    = (1 + x1) * (1 + x2) * (1 + x3) * cluster_edge_gap alpha f s1 s2 s3 x1 x2 x3 t.
  Proof.
    intro length. unfold cleared_edge_gap, cluster_edge_gap. rewrite budget_cleared.
    destruct s1; cbn [seeded_cost]; field; lra.
  Qed.

  Lemma cleared_triple_suffices s1 s2 s3 x1 x2 x3 t : triangle x1 x2 x3 ->
    0 <= cleared_triple_gap s1 s2 s3 x1 x2 x3 t ->
    0 <= cluster_triple_gap alpha f s1 s2 s3 x1 x2 x3 t.
  Proof.
    unfold triangle, cleared_triple_gap, cluster_triple_gap. intro lengths.
    rewrite !edge_gap_cleared by lra. intro cleared.
    apply (Rmult_le_reg_l ((1 + x1) * (1 + x2) * (1 + x3))); [| lra].
    repeat apply Rmult_lt_0_compat; lra.
  Qed.

  Variable condition : R -> R -> R -> R -> Prop.

  (** Each [t] of the triangle has an [extreme] on the given [side] of it, where the gap is not
      negative. The two sides are [Rle] and [Rge], and can be checked in separate files. *)
  Definition end_passes (side : R -> R -> Prop) (s1 s2 s3 : sign) (x1 x2 x3 : R) : Prop :=
    forall t, cluster_triangle x1 x2 x3 t -> condition x1 x2 x3 t ->
    exists extreme, side extreme t /\ 0 <= cluster_triple_gap alpha f s1 s2 s3 x1 x2 x3 extreme.

  Lemma end_passes_symmetric side :
    (forall x y z t, condition x y z t -> condition y x z t /\ condition x z y t) ->
    symmetric (end_passes side).
  Proof.
    intro unordered. split; intros a b c x y z swapped t lengths [first second]%unordered.
    all: destruct (swapped t) as (extreme & beside & gap);
      [unfold cluster_triangle, triangle in *; lra | assumption | exists extreme].
    - now rewrite cluster_triple_gap_swap_12.
    - now rewrite cluster_triple_gap_swap_23.
  Qed.

  Lemma passes_by_cluster_triangles :
    0 <= alpha < 2 ->
    (forall s, In s [Plus; Minus] -> forall x, 0 <= x <= 1 ->
       0 <= inside (f s) x <= 1 /\ 0 <= outside (f s) x <= 1 /\ 0 <= cleared_pair_gap s x) ->
    (forall s1 s2 s3, In s1 [Plus; Minus] -> In s2 [Plus; Minus] -> In s3 [Plus; Minus] ->
     forall x y z, end_passes Rle s1 s2 s3 x y z /\ end_passes Rge s1 s2 s3 x y z) ->
    passes_cluster_where alpha f condition.
  Proof.
    intros factor pairs triples. split; [assumption | | |].
    - intros s x listed length. split; now apply pairs.
    - intros s x listed length. now apply cleared_pair_suffices, pairs.
    - intros s1 s2 s3 x y z t first second third lengths meets.
      destruct (triples s1 s2 s3 first second third x y z) as [lower upper].
      destruct (lower t lengths meets) as (least & below & at_least).
      destruct (upper t lengths meets) as (greatest & above & at_greatest).
      apply (ends_of_t_suffice _ _ _ _ _ _ _ _ least t greatest); [lra | assumption ..].
  Qed.
End Cleared.

Ltac unfold_to_inequalities := cbv - [Rle Rlt IZR Ropp Rplus Rminus Rmult Rdiv Rmax Rmin].

#[export] Hint Extern 0 (symmetric (end_passes _ _ _ _)) =>
  apply end_passes_symmetric; unfold_to_inequalities; tauto : typeclass_instances.

(** Proves [end_passes] by a [lemma] about the cleared gap where [t] is [extreme]. *)
Ltac by_end extreme lemma :=
  intros t lengths meets;
  let linear := (revert lengths meets; unfold_to_inequalities; lra) in
  let side := lazymatch goal with |- exists e, ?side e t /\ _ => side end in
  assert (beside : side extreme t)
    by (try apply Rle_ge; repeat first [apply Rmax_lub | apply Rmin_glb]; linear);
  exists extreme; split; [exact beside |];
  apply (cleared_triple_suffices _ _ _ _ _ _ _ _ _ (proj1 lengths)), lemma; linear.

(** Proves [passes_cluster_where], given a tactic for the pairs and one order of each triple. *)
Ltac by_cluster_triangles known :=
  apply passes_by_cluster_triangles;
  [ unfold_to_inequalities; lra
  | intros s listed; each_member listed; subst s; known
  | intros s1 s2 s3 first second third x y z;
    each_member first; each_member second; each_member third; subst s1 s2 s3;
    split; in_some_order known ].
