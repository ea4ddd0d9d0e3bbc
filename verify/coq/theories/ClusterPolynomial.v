(** * The cluster LP's inequalities as polynomials

    The budgets have the denominator [1 + x]. Certificates are about the gaps with it cleared. *)

From Coq Require Import Rbase Rbasic_fun List Lra.
From PivotProof Require Import Analysis ClusterAnalysis ClusterCases Symmetry.
Import ListNotations.
Local Open Scope R_scope.

Definition cleared_budget (s : sign) (x : R) : R :=
  match s with Plus => 2 * x * x | _ => (1 - x) * (1 + 2 * x) end.

Lemma budget_cleared s x : budget s x = cleared_budget s x / (1 + x).
Proof. now destruct s. Qed.

Section Cleared.
  Variables (alpha : R) (f : sign -> rule).

  Definition cleared_pair_gap (s : sign) (x : R) : R :=
    let cost := match s with Plus => 1 - mu f s x | _ => mu f s x end in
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
    let cost := match s1 with Plus => settled - joined | _ => joined end in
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
    destruct s1; field; lra.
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

  Definition cluster_triple_passes (s1 s2 s3 : sign) (x1 x2 x3 : R) : Prop :=
    forall t, cluster_triangle x1 x2 x3 t -> condition x1 x2 x3 t ->
    0 <= cluster_triple_gap alpha f s1 s2 s3 x1 x2 x3 t.

  Lemma cluster_triple_symmetric :
    (forall x y z t, condition x y z t -> condition y x z t /\ condition x z y t) ->
    symmetric cluster_triple_passes.
  Proof.
    intro unordered. split; intros a b c x y z swapped t lengths [first second]%unordered.
    - rewrite cluster_triple_gap_swap_12. apply swapped; [| assumption].
      unfold cluster_triangle, triangle in *. lra.
    - rewrite cluster_triple_gap_swap_23. apply swapped; [| assumption].
      unfold cluster_triangle, triangle in *. lra.
  Qed.

  Lemma between_ends least greatest s1 s2 s3 x1 x2 x3 t :
    triangle x1 x2 x3 -> least <= t -> t <= greatest ->
    0 <= cleared_triple_gap s1 s2 s3 x1 x2 x3 least ->
    0 <= cleared_triple_gap s1 s2 s3 x1 x2 x3 greatest ->
    0 <= cluster_triple_gap alpha f s1 s2 s3 x1 x2 x3 t.
  Proof.
    intros. apply (ends_of_t_suffice _ _ _ _ _ _ _ _ least t greatest);
      auto using cleared_triple_suffices.
  Qed.

  Lemma passes_by_cluster_triangles :
    0 <= alpha < 2 ->
    (forall s, In s [Plus; Minus] -> forall x, 0 <= x <= 1 ->
       0 <= inside (f s) x <= 1 /\ 0 <= outside (f s) x <= 1 /\ 0 <= cleared_pair_gap s x) ->
    (forall s1 s2 s3, In s1 [Plus; Minus] -> In s2 [Plus; Minus] -> In s3 [Plus; Minus] ->
     forall x y z, cluster_triple_passes s1 s2 s3 x y z) ->
    passes_cluster_where alpha f condition.
  Proof.
    intros factor pairs triples. split; [assumption | | |].
    - intros s x listed length. split; now apply pairs.
    - intros s x listed length. now apply cleared_pair_suffices, pairs.
    - intros s1 s2 s3 x y z t first second third. now apply triples.
  Qed.
End Cleared.

Ltac unfold_to_inequalities := cbv - [Rle Rlt IZR Ropp Rplus Rminus Rmult Rdiv Rmax Rmin].

#[export] Hint Extern 0 (symmetric (cluster_triple_passes _ _ _)) =>
  apply cluster_triple_symmetric; unfold_to_inequalities; tauto : typeclass_instances.

(** Proves [cluster_triple_passes] by a lemma for each end of the range of [t]. *)
Ltac by_ends least at_least greatest at_greatest :=
  intros t lengths meets;
  let linear := (revert lengths meets; unfold_to_inequalities; lra) in
  assert (above : least <= t) by (repeat apply Rmax_lub; linear);
  assert (below : t <= greatest) by (repeat apply Rmin_glb; linear);
  apply (between_ends _ _ _ _ _ _ _ _ _ _ _ (proj1 lengths) above below);
  [apply at_least | apply at_greatest]; linear.

(** Proves [passes_cluster_where], given a tactic for the pairs and one order of each triple. *)
Ltac by_cluster_triangles known :=
  apply passes_by_cluster_triangles;
  [ unfold_to_inequalities; lra
  | intros s listed; each_member listed; subst s; known
  | intros s1 s2 s3 first second third x y z;
    each_member first; each_member second; each_member third; subst s1 s2 s3;
    in_some_order known ].
