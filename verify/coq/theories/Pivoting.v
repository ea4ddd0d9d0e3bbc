(** * The pivoting theorem

    Functions that pass the analysis make LP-Pivot an alpha-approximation: in the classical model,
    with pseudometric weights, and on complete k-partite graphs. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase List Bool Lra.
From PivotProof Require Import Analysis Algorithms Rounds.
Import ListNotations.
Local Open Scope R_scope.

(** What an edge pays. A neutral edge is wrong whether it is joined or cut. *)
Definition penalty (s : sign) (joined : bool) : R :=
  match s with Neutral => 1 | Plus | Minus | Missing => disagreement s joined end.

Lemma feasible_length V x : lp_feasible V x -> for_pairs V (fun u v => 0 <= x u v <= 1).
Proof. intros [[pairs _] short] u v ? ? ?. split; [now apply pairs | now apply short]. Qed.

Lemma feasible_sym V x : lp_feasible V x -> for_pairs V (fun u v => x u v = x v u).
Proof. intros [[pairs _] _] u v ? ? ?. now apply pairs. Qed.

Lemma feasible_triangle V x :
  lp_feasible V x -> for_triples V (fun u v w => triangle (x u v) (x v w) (x w u)).
Proof.
  intros feasible u v w ? ? ? ? ? ?. pose proof (feasible_length V x feasible) as length.
  destruct feasible as [[_ triples] _].
  unfold triangle. do 3 (split; [now apply length |]). repeat split; now apply triples.
Qed.

(** ** LP-Pivot in any built-in model *)

Section LpPivot.
  Variables (kinds : list sign) (patterns : sign -> sign -> sign -> Prop) (cone : list (R * R * R)).
  Let M := pivot_model kinds patterns cone.

  Variables (alpha : R) (f : sign -> R -> R).
  Variables (V : list vertex) (s : vertex -> vertex -> sign) (weight x : vertex -> vertex -> R).

  (** What each edge adds to the LP's value. The model's [charge] need only be a lower bound. *)
  Variable value : vertex -> vertex -> R.

  Hypothesis alpha_nonneg : 0 <= alpha.
  Hypothesis passing : passes M alpha f.
  Hypothesis graph : signed_graph kinds V s.
  Hypothesis feasible : lp_feasible V x.
  Hypothesis weights : for_pairs V (fun u v => weight u v = weight v u /\ 0 <= weight u v).
  Hypothesis value_sym : for_pairs V (fun u v => value u v = value v u).
  Hypothesis value_pair : for_pairs V (fun u v =>
    weight u v * charge (s u v) (x u v) (x u v) (x u v) <= value u v).
  Hypothesis value_triple : for_triples V (fun u v w =>
    weight u v * charge (s u v) (x u v) (x v w) (x w u) <= value u v).
  Hypothesis triples : for_triples V (fun u v w =>
    0 <= triple_gap M alpha f (s u v) (s v w) (s w u)
           (weight u v) (weight v w) (weight w u) (x u v) (x v w) (x w u)).

  Let rounded u v := f (s u v) (x u v).

  Lemma rounded_range : for_pairs V (fun u v => 0 <= rounded u v <= 1).
  Proof.
    intros u v ? ? ?. apply (passes_range _ _ _ passing).
    - now apply graph.
    - now apply (feasible_length V).
  Qed.

  Lemma rounded_sym : for_pairs V (fun u v => rounded u v = rounded v u).
  Proof.
    intros u v ? ? ?. unfold rounded. f_equal; [now apply graph | now apply (feasible_sym V)].
  Qed.

  (** The surplus of an edge whose ends stay out of the cluster with chances [p] and [q]. *)
  Let surplus_at u v p q :=
    alpha * ((1 - p * q) * value u v) - weight u v * pivot_cost (s u v) p q.

  Lemma gap_le_surplus u v y z p q :
    0 <= p <= 1 -> 0 <= q <= 1 -> weight u v * charge (s u v) (x u v) y z <= value u v ->
    weight u v * edge_gap M alpha (s u v) (x u v) y z p q <= surplus_at u v p q.
  Proof.
    intros p_range q_range below.
    assert (p * q <= 1 * 1) by (apply Rmult_le_compat; lra).
    assert (0 <= alpha * ((1 - p * q) * (value u v - weight u v * charge (s u v) (x u v) y z)))
      by (repeat apply Rmult_le_pos; lra).
    unfold edge_gap, surplus_at. simpl. lra.
  Qed.

  Let stays_out w u := if u =? w then 0 else rounded u w.
  Let gain w u v := surplus_at u v (stays_out w v) (stays_out w u).

  Lemma pair_gain : for_pairs V (fun u v => 0 <= gain v u v).
  Proof.
    intros u v has_u has_v different. unfold gain, stays_out.
    rewrite Nat.eqb_refl, (proj2 (Nat.eqb_neq u v) different).
    apply Rle_trans with (weight u v * pair_gap M alpha f (s u v) (x u v)).
    - apply Rmult_le_pos; [now apply weights |].
      apply (passes_pair _ _ _ passing); [now apply graph | now apply (feasible_length V) | easy].
    - apply gap_le_surplus; [lra | now apply rounded_range | now apply value_pair].
  Qed.

  Lemma triple_gain : for_triples V (fun u v w => 0 <= gain w u v + gain u v w + gain v w u).
  Proof.
    assert (edge : for_triples V (fun u v w =>
      weight u v * edge_gap M alpha (s u v) (x u v) (x v w) (x w u) (rounded v w) (rounded w u)
      <= gain w u v)).
    { intros u v w ? ? ? ? ? ?. unfold gain, stays_out.
      rewrite !(proj2 (Nat.eqb_neq _ _)), (rounded_sym u w) by auto.
      apply gap_le_surplus; [now apply rounded_range .. | now apply value_triple]. }
    intros u v w ? ? ? ? ? ?. eapply Rle_trans; [now apply (triples u v w) |].
    repeat apply Rplus_le_compat; now apply edge.
  Qed.

  Theorem lp_pivot_bound :
    within_allowance (fun u v joined => weight u v * penalty (s u v) joined)
      (fun u v => alpha * value u v) V (lp_pivot f V s x).
  Proof.
    apply pivoting with (gain := gain) (transfer := fun _ _ _ => 0).
    - apply graph.
    - intros live w part has_w. apply gather_distribution. intros u [? ?]%in_others.
      enough (0 <= rounded u w <= 1) by (unfold rounded in *; lra). apply rounded_range; auto.
    - intros live w distinct _ _ u v ? ? ?. rewrite gather_live by assumption.
      assert (joins : forall a, (if a =? w then 1 else 1 - f (s a w) (x a w)) = 1 - stays_out w a).
      { intro a. unfold stays_out, rounded. destruct (a =? w); ring. }
      rewrite !joins. unfold two_coins, surplus, gain, surplus_at. destruct (s u v); simpl; ring.
    - intros w _ u v ? ? ?. unfold gain, surplus_at.
      replace (s v u) with (s u v) by now apply graph.
      replace (weight v u) with (weight u v) by now apply weights.
      rewrite (value_sym u v) by assumption. destruct (s u v); simpl; ring.
    - intros w others _ _. apply sum_nonneg. intros u _. now rewrite sum_zero; [right |].
    - exact pair_gain.
    - intros u v w ? ? ? ? ? ?. eapply Rle_trans; [| now apply triple_gain]. lra.
  Qed.
End LpPivot.

(** ** Every clustering is a feasible solution of the same cost *)

Definition cut_metric (C : clustering) (u v : vertex) : R := 1 - indicator (together C u v).

Lemma cut_metric_feasible V C : lp_feasible V (cut_metric C).
Proof.
  unfold cut_metric, together. split; [split |].
  - intros u v _ _ _. rewrite (Nat.eqb_sym (C v)). destruct (C u =? C v); simpl; lra.
  - intros u v w _ _ _ _ _ _.
    destruct (Nat.eqb_spec (C w) (C u)), (Nat.eqb_spec (C u) (C v)), (Nat.eqb_spec (C v) (C w));
      simpl; congruence || lra.
  - intros u v _ _ _. destruct (C u =? C v); simpl; lra.
Qed.

Lemma cut_metric_value V s w C :
  NoDup V -> lp_value V s w (cut_metric C) = clustering_cost V s w C.
Proof.
  intro distinct. apply pairs_ext; trivial. intros u v _ _ _. unfold cut_metric.
  destruct (s u v), (together C u v); simpl; ring.
Qed.

(** ** The models without neutral edges *)

(** A plus edge of length 1 is cut with some chance, which [alpha] must cover. *)
Lemma passing_alpha_nonneg kinds patterns cone alpha f :
  passes (pivot_model kinds patterns cone) alpha f -> In Plus kinds -> 0 <= alpha.
Proof.
  intros [range pair _] has_plus. assert (one : 0 <= 1 <= 1) by lra.
  specialize (range Plus 1 has_plus one). specialize (pair Plus 1 has_plus one I).
  unfold pair_gap, edge_gap in pair. simpl in pair. lra.
Qed.

Theorem signed_theorem kinds patterns cone alpha f V s weight :
  let M := pivot_model kinds patterns cone in
  passes M alpha f -> In Plus kinds -> ~ In Neutral kinds -> signed_graph kinds V s ->
  for_pairs V (fun u v => weight u v = weight v u /\ 0 <= weight u v) ->
  for_triples V (fun u v w => forall x1 x2 x3, triangle x1 x2 x3 ->
    0 <= triple_gap M alpha f (s u v) (s v w) (s w u)
           (weight u v) (weight v w) (weight w u) x1 x2 x3) ->
  lp_pivot_approximates alpha f V s weight.
Proof.
  intros M passing has_plus no_neutral graph weights triples.
  pose proof (passing_alpha_nonneg _ _ _ _ _ passing has_plus) as nonneg.
  assert (not_neutral : for_pairs V (fun u v => s u v <> Neutral)).
  { intros u v ? ? ? neutral. apply no_neutral. rewrite <- neutral. now apply graph. }
  assert (exact_charge : for_pairs V (fun u v =>
            forall x y z, charge (s u v) x y z = lp_term (s u v) x)).
  { intros u v ? ? ?. assert (s u v <> Neutral) by now apply not_neutral. now destruct (s u v). }
  apply approximates_by_relaxation; trivial.
  - intros x feasible.
    destruct (lp_pivot_bound kinds patterns cone alpha f V s weight x
                (fun u v => weight u v * lp_term (s u v) (x u v))) as [proper bound]; trivial.
    + intros u v ? ? ?. rewrite (feasible_sym V x feasible u v) by assumption.
      f_equal; [now apply weights | f_equal; now apply graph].
    + intros u v ? ? ?. rewrite exact_charge by assumption. apply Rle_refl.
    + intros u v w ? ? ? ? ? ?. rewrite exact_charge by assumption. apply Rle_refl.
    + intros u v w ? ? ? ? ? ?. apply triples; trivial. now apply (feasible_triangle V).
    + split; trivial. rewrite pairs_scale in bound. erewrite expect_ext; [exact bound |].
      intro C. apply pairs_ext; [apply graph |]. intros u v ? ? ?.
      assert (s u v <> Neutral) by now apply not_neutral. now destruct (s u v).
  - intros _ C _ _. exists (cut_metric C).
    split; [apply cut_metric_feasible | apply cut_metric_value, graph].
Qed.

(** In the built-in models every length is allowed. *)
Lemma passing_on_ray kinds patterns cone alpha f V s :
  let M := pivot_model kinds patterns cone in
  passes M alpha f -> signed_graph kinds V s ->
  for_triples V (fun u v w => ~ patterns (s u v) (s v w) (s w u) ->
    forall w1 w2 w3 x1 x2 x3, In (w1, w2, w3) cone -> triangle x1 x2 x3 ->
    0 <= triple_gap M alpha f (s u v) (s v w) (s w u) w1 w2 w3 x1 x2 x3).
Proof.
  intros M passing graph u v w ? ? ? ? ? ? occurs w1 w2 w3 x1 x2 x3 ray lengths.
  apply (passes_triple _ _ _ passing); simpl; trivial; now apply graph.
Qed.

Lemma unweighted_weights V :
  for_pairs V (fun u v => unweighted u v = unweighted v u /\ 0 <= unweighted u v).
Proof. split; [reflexivity | apply Rle_0_1]. Qed.

Theorem classical_theorem alpha f : passes classical alpha f -> classical_approximation alpha f.
Proof.
  intros passing V s graph.
  apply (signed_theorem _ _ _ _ _ _ _ _ passing); auto using unweighted_weights, in_eq.
  - now intros [| [|]].
  - intros u v w ? ? ? ? ? ? x1 x2 x3.
    apply (passing_on_ray _ _ _ _ _ _ _ passing graph); auto using in_eq.
Qed.

(** Lemma 4 of the paper: weights that obey the triangle inequality lie in the cone of three rays,
    and the gap is linear in the weights. *)
Lemma weight_cone {S} (M : model S) alpha f s1 s2 s3 w1 w2 w3 x1 x2 x3 :
  let gap a b c := triple_gap M alpha f s1 s2 s3 a b c x1 x2 x3 in
  w3 <= w1 + w2 -> w2 <= w3 + w1 -> w1 <= w2 + w3 ->
  0 <= gap 1 1 0 -> 0 <= gap 1 0 1 -> 0 <= gap 0 1 1 -> 0 <= gap w1 w2 w3.
Proof.
  intros gap ? ? ? ? ? ?.
  replace (gap w1 w2 w3) with ((w1 + w2 - w3) / 2 * gap 1 1 0 + (w3 + w1 - w2) / 2 * gap 1 0 1
                               + (w2 + w3 - w1) / 2 * gap 0 1 1)
    by (unfold gap, triple_gap; field).
  apply Rplus_le_le_0_compat; [apply Rplus_le_le_0_compat |]; apply Rmult_le_pos; trivial; lra.
Qed.

Theorem pseudometric_theorem alpha f :
  passes pseudometric alpha f -> pseudometric_approximation alpha f.
Proof.
  intros passing V s weight graph [weights metric].
  apply (signed_theorem _ _ _ _ _ _ _ _ passing); auto using in_eq.
  - now intros [| [|]].
  - intros u v w ? ? ? ? ? ? x1 x2 x3 lengths.
    apply weight_cone; try (now apply metric);
      apply (passing_on_ray _ _ _ _ _ _ _ passing graph); simpl; auto.
Qed.

Theorem k_partite_theorem alpha f : passes k_partite alpha f -> k_partite_approximation alpha f.
Proof.
  intros passing V s part graph parts.
  apply (signed_theorem _ _ _ _ _ _ _ _ passing); auto using unweighted_weights, in_eq.
  - now intros [| [| [|]]].
  - intros u v w ? ? ? ? ? ? x1 x2 x3.
    apply (passing_on_ray _ _ _ _ _ _ _ passing graph); auto using in_eq.
    (* Two missing edges put all three vertices in one part. *)
    unfold exactly_two_missing. rewrite (parts u v), (parts v w), (parts w u) by assumption.
    intuition congruence.
Qed.
