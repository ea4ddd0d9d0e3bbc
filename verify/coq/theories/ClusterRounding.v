(** * The rounding theorem for the cluster LP

    Drawing whole sets costs twice the LP less the budgets. If a scheme passes the analysis, the
    seeded pivot costs at most [alpha / (2 - alpha)] times the budgets. In the mixture the budgets
    cancel, and [alpha] times the LP is left. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
Local Set Warnings "-notation-for-abbreviation". (* Coq 8 has no [Abbreviation]. *)
From Coq Require Import Rbase List Bool Lra.
From PivotProof Require Import Analysis Algorithms Rounds ClusterAnalysis ClusterAlgorithms.
Import ListNotations.
Local Open Scope R_scope.

(** ** Positive semidefinite kernels *)

Definition semidefinite (K : vertex -> vertex -> R) : Prop :=
  forall l a, 0 <= sum_over l (fun u => sum_over l (fun v => a u * a v * K u v)).

Lemma square_of_sum (l : list vertex) a :
  sum_over l (fun u => sum_over l (fun v => a u * a v)) = sum_over l a * sum_over l a.
Proof.
  rewrite <- sum_scale. apply sum_ext. intros u _. rewrite sum_scale. apply Rmult_comm.
Qed.

(** The quadratic form of a matrix of second moments is the expectation of a square. *)
Lemma moments_semidefinite {A} valid (d : random A) (X : vertex -> A -> R) :
  distribution valid d -> semidefinite (fun u v => expect d (fun U => X u U * X v U)).
Proof.
  intros proper l a. apply Rle_trans with
    (expect d (fun U => sum_over l (fun u => sum_over l (fun v => a u * X u U * (a v * X v U))))).
  - apply (expect_nonneg _ _ _ proper). intros U _.
    rewrite (square_of_sum l (fun u => a u * X u U)). apply Rle_0_sqr.
  - right. rewrite expect_sum. apply sum_ext. intros u _.
    rewrite expect_sum. apply sum_ext. intros v _.
    rewrite <- expect_scale. apply expect_ext. intro U. ring.
Qed.

Lemma ones_semidefinite : semidefinite (fun _ _ => 1).
Proof.
  intros l a. apply (Rle_trans _ _ _ (Rle_0_sqr (sum_over l a))).
  unfold Rsqr. rewrite <- square_of_sum. do 2 (apply sum_le; intros ? _). lra.
Qed.

(** Each coordinate of the features gives one value of the quadratic form. *)
Lemma features_nonneg K l (phi : vertex -> list (R -> R)) x : semidefinite K ->
  0 <= sum_over l (fun u => sum_over l (fun v => inner (phi u) (phi v) (x u) (x v) * K u v)).
Proof.
  intro positive.
  assert (bounded : exists n, forall u, In u l -> (length (phi u) <= n)%nat).
  { exists (list_max (map (fun u => length (phi u)) l)). apply Forall_forall.
    apply (Forall_map (fun u => length (phi u)) (fun k => le k _)), list_max_le, le_n. }
  destruct bounded as [n short]. revert phi short. induction n as [| n IH]; intros phi short.
  - apply sum_nonneg. intros u has_u%short. apply sum_nonneg. intros v _.
    destruct (phi u); [simpl; lra | easy].
  - pose proof (positive l (fun u => hd (fun _ => 0) (phi u) (x u))) as first.
    assert (shorter : forall u, In u l -> (length (tl (phi u)) <= n)%nat).
    { intros u has_u%short. destruct (phi u); simpl in *; auto with arith. }
    apply (Rle_trans _ _ _ (Rplus_le_le_0_compat _ _ first (IH _ shorter))). right.
    rewrite <- sum_plus. apply sum_ext. intros u _. rewrite <- sum_plus. apply sum_ext. intros v _.
    destruct (phi u) as [| g [| g' rest]], (phi v) as [| h tail]; simpl; ring.
Qed.

(** ** Masses *)

Lemma mass_ext z P Q : (forall U, P U = Q U) -> mass z P = mass z Q.
Proof. intro equal. apply sum_ext. intros [m U] _. now rewrite equal. Qed.

Lemma expect_draw z chosen F :
  expect (draw z chosen) F = expect z (fun U => indicator (chosen U) * F U) / mass z chosen.
Proof.
  unfold draw, expect, Rdiv. generalize (/ mass z chosen). intro scale.
  induction z as [| [m U] z IH]; simpl; [| destruct (chosen U)]; simpl; rewrite ?IH; ring.
Qed.

Lemma draw_distribution V z chosen : cluster_feasible V z -> 0 < mass z chosen ->
  distribution (fun U => chosen U = true) (draw z chosen).
Proof.
  intros [masses _] positive. split.
  - intros p U ([m U'] & [= <- <-] & [[? _]%masses ?]%filter_In)%in_map_iff. split; trivial.
    apply Rmult_le_pos; auto using Rlt_le, Rinv_0_lt_compat.
  - rewrite expect_draw, (expect_ext _ _ (fun U => indicator (chosen U))) by (intro; ring).
    now apply Rinv_r, Rgt_not_eq.
Qed.

Section Rounding.
  Variables (V : list vertex) (s : vertex -> vertex -> sign) (z : cluster_solution).
  Hypothesis graph : signed_graph [Plus; Minus] V s.
  Hypothesis feasible : cluster_feasible V z.

  Notation x := (edge_length z).
  Let t u v w := mass z (fun U => mem u U && mem v U && mem w U).
  Let pays u v joined := unweighted u v * disagreement (s u v) joined.
  Let budgets := sum_over_pairs V (fun u v => budget (s u v) (x u v)).

  Lemma unit_mass v : In v V -> mass z (mem v) = 1.
  Proof. apply feasible. Qed.

  Lemma mass_le P Q : (forall U, P U = true -> Q U = true) -> mass z P <= mass z Q.
  Proof.
    intro implied. apply sum_le. intros [m U] [? _]%(proj1 feasible).
    apply Rmult_le_compat_l; trivial.
    specialize (implied U).
    destruct (P U); [rewrite implied | destruct (Q U)]; simpl; auto with real.
  Qed.

  Lemma length_sym u v : x u v = x v u.
  Proof. unfold edge_length. f_equal. apply mass_ext. intro U. apply andb_comm. Qed.

  Lemma sign_sym : for_pairs V (fun u v => s u v = s v u).
  Proof. intros u v ? ? ?. now apply graph. Qed.

  Lemma plus_or_minus : for_pairs V (fun u v => s u v = Plus \/ s u v = Minus).
  Proof. intros u v ? ? ?. destruct (proj2 graph u v) as [_ [| [| []]]]; auto. Qed.

  Lemma t_swap u v w : t u v w = t v u w.
  Proof. apply mass_ext. intro U. now rewrite (andb_comm (mem u U)). Qed.

  Lemma t_rotate u v w : t v w u = t u v w.
  Proof. apply mass_ext. intro U. now rewrite andb_comm, andb_assoc. Qed.

  (** ** The seed *)

  Lemma seed_distribution w : In w V -> distribution (fun U => mem w U = true) (draw z (mem w)).
  Proof. intro has_w. apply (draw_distribution V); trivial. rewrite unit_mass; auto with real. Qed.

  (** The joint law of two vertices' memberships in the seed of the pivot [w]. *)
  Let seed_law w u v (h : bool -> bool -> R) :=
    t u v w * h true true + (1 - x u w - t u v w) * h true false
    + (1 - x v w - t u v w) * h false true + (x u w + x v w - 1 + t u v w) * h false false.

  Lemma expect_seed w u v h : In w V ->
    expect (draw z (mem w)) (fun U => h (mem u U) (mem v U)) = seed_law w u v h.
  Proof.
    intros total%unit_mass. rewrite expect_draw.
    transitivity (seed_law w u v h + (mass z (mem w) - 1) * h false false); [| rewrite total; ring].
    rewrite total at 1. unfold Rdiv. rewrite Rinv_1. unfold seed_law, t, edge_length, mass, expect.
    clear. induction z as [| [m U] rest IH]; simpl; [ring |].
    rewrite Rmult_plus_distr_r, IH. destruct (mem u U), (mem v U), (mem w U); simpl; ring.
  Qed.

  (** Its four entries are probabilities. *)
  Lemma seed_law_nonneg u v w : In w V ->
    0 <= t u v w /\ t u v w <= 1 - x u w /\ 1 - x u w - x v w <= t u v w.
  Proof.
    intro has_w.
    assert (entry : forall h, 0 <= seed_law w u v (fun a b => indicator (h a b))).
    { intro h. rewrite <- expect_seed by assumption.
      apply (expect_nonneg _ _ _ (seed_distribution w has_w)). intros U _.
      destruct (h _ _); simpl; lra. }
    generalize (entry andb), (entry (fun a b => a && negb b)), (entry (fun a b => negb (a || b))).
    unfold seed_law. simpl. lra.
  Qed.

  Lemma feasible_cluster_triangle u v w : In u V -> In v V -> In w V ->
    cluster_triangle (x u v) (x v w) (x w u) (t u v w).
  Proof.
    intros has_u has_v has_w.
    generalize (seed_law_nonneg u v w has_w), (seed_law_nonneg v w u has_u),
      (seed_law_nonneg w u v has_v).
    rewrite (t_rotate v w u), (t_rotate u v w).
    rewrite (length_sym u w), (length_sym v u), (length_sym w v).
    unfold cluster_triangle, triangle. intros. repeat split; lra.
  Qed.

  Lemma length_range u v : In u V -> In v V -> 0 <= x u v <= 1.
  Proof. intros has_u has_v. apply (feasible_cluster_triangle u v v); assumption. Qed.

  (** ** Algorithm B *)

  Lemma expect_either u v h : In u V -> In v V -> h false false = 0 ->
    expect z (fun U => h (mem u U) (mem v U))
    = (1 - x u v) * h true true + x u v * (h true false + h false true).
  Proof.
    intros total_u%unit_mass total_v%unit_mass neither.
    transitivity ((1 - x u v) * (h true true - h true false - h false true)
                  + mass z (mem u) * h true false + mass z (mem v) * h false true);
      [| rewrite total_u, total_v; ring].
    unfold edge_length, mass, expect. clear - neither.
    induction z as [| [m U] rest IH]; simpl; [ring |].
    rewrite IH. destruct (mem u U), (mem v U); simpl; rewrite ?neither; ring.
  Qed.

  (** Of the mass [1 + x] that settles an edge, [1 - x] joins it and [2 * x] cuts it. So each edge
      pays exactly its allowance. *)
  Theorem whole_sets_bound :
    within_allowance pays (fun u v => 2 * (unweighted u v * lp_term (s u v) (x u v))
                                      - budget (s u v) (x u v)) V (whole_sets V z).
  Proof.
    apply charging; [apply graph |]. intros live distinct part inhabited.
    set (meets := fun U => existsb (fun v => mem v U) live).
    assert (meeting : forall v U, In v live -> mem v U = true -> meets U = true).
    { intros v U ? ?. apply existsb_exists. now exists v. }
    assert (positive : 0 < mass z meets).
    { destruct live as [| v ?]; [easy |]. apply Rlt_le_trans with (mass z (mem v)).
      - rewrite unit_mass; auto using in_eq with real.
      - apply mass_le. intro U. apply meeting, in_eq. }
    split.
    - apply (distribution_weaken _ _ _ (draw_distribution V z meets feasible positive)).
      intros U (v & is_live & taken)%existsb_exists. exists v. now destruct (mem_spec v U).
    - unfold round_surplus. rewrite expect_pairs.
      apply Rle_trans with (sum_over_pairs live (fun _ _ => 0 * 0)); [rewrite pairs_scale; lra |].
      apply pairs_le; trivial. intros u v has_u has_v different.
      rewrite expect_draw. set (left_over := surplus _ _ u v).
      rewrite (expect_ext _ _ (fun U => left_over (mem u U) (mem v U))).
      + rewrite expect_either by auto. right. unfold left_over, surplus, pays, unweighted.
        assert (0 <= x u v <= 1) by auto using length_range.
        destruct (plus_or_minus u v) as [-> | ->]; auto; simpl; field; lra.
      + intro U. destruct (mem u U) eqn:takes_u; [rewrite (meeting u U) by easy; apply Rmult_1_l |].
        destruct (mem v U) eqn:takes_v; [rewrite (meeting v U) by easy; apply Rmult_1_l |].
        apply Rmult_0_r.
  Qed.

  (** ** Algorithm A *)

  Variables (alpha : R) (f : sign -> rule).
  Hypothesis passing : passes_cluster alpha f.

  Let allowance u v := alpha / (2 - alpha) * budget (s u v) (x u v).

  Let joins w u (seeded : bool) :=
    if u =? w then 1 else (if seeded then inside else outside) (f (s u w)) (x u w).
  Let gain w u v :=
    seed_law w u v (fun a b => two_coins (joins w u a) (joins w v b) (surplus pays allowance u v)).

  Let covariance w u v := t u v w - (1 - x u w) * (1 - x v w).
  Let product (features : rule -> list (R -> R)) w u v :=
    inner (features (f (s u w))) (features (f (s v w))) (x u w) (x v w).
  Let transfer w u v := product variance w u v * covariance w u v + product frequency w u v * 1.

  Lemma covariance_semidefinite w : In w V -> semidefinite (covariance w).
  Proof.
    intros has_w l a. pose (centred u (seeded : bool) := indicator seeded - (1 - x u w)).
    pose proof (seed_distribution w has_w) as proper. eapply Rle_trans.
    - apply (moments_semidefinite _ _ (fun u U => centred u (mem u U)) proper l a).
    - right. apply sum_ext. intros u _. apply sum_ext. intros v _.
      rewrite (expect_seed w u v (fun a b => centred u a * centred v b)) by assumption.
      unfold seed_law, centred, covariance. simpl. ring.
  Qed.

  (** The variance argument. Coordinate by coordinate, the first terms add up to the variance of the
      sum of the features over the seed, and the second terms to a square. *)
  Lemma transfer_nonneg w others : In w V ->
    0 <= sum_over others (fun u => sum_over others (transfer w u)).
  Proof.
    intro has_w. unfold transfer. erewrite sum_ext by (intros; apply sum_plus). rewrite sum_plus.
    apply Rplus_le_le_0_compat.
    - apply (features_nonneg (covariance w)). now apply covariance_semidefinite.
    - apply (features_nonneg (fun _ _ => 1)), ones_semidefinite.
  Qed.

  Lemma gain_sym w : for_pairs V (fun u v => gain w u v = gain w v u).
  Proof.
    intros u v ? ? ?.
    assert (either_order : forall p q, two_coins q p (surplus pays allowance v u)
                                       = two_coins p q (surplus pays allowance u v)).
    { intros p q. unfold surplus, allowance, pays, unweighted.
      rewrite (length_sym v u), (sign_sym u v) by assumption. unfold two_coins. simpl. ring. }
    unfold gain, seed_law. rewrite (t_swap v u), !either_order. ring.
  Qed.

  Lemma pair_gap_is_gain : for_pairs V (fun u v =>
    cluster_pair_gap alpha f (s u v) (x u v) = (2 - alpha) * (gain v u v - transfer u v v)).
  Proof.
    intros u v has_u has_v different. pose proof (cluster_alpha _ _ _ passing).
    assert (pivot_length : x v v = 0).
    { unfold edge_length.
      rewrite (mass_ext _ _ (mem v)), unit_mass; auto using andb_diag with real. }
    assert (twice : t u v v = 1 - x u v).
    { unfold edge_length. ring_simplify. apply mass_ext. intro U.
      now rewrite <- andb_assoc, andb_diag. }
    unfold gain, transfer, product, covariance, joins.
    rewrite Nat.eqb_refl, (proj2 (Nat.eqb_neq u v) different), (sign_sym v u) by auto.
    unfold seed_law. rewrite (t_rotate u v v), twice, pivot_length, (length_sym v u).
    unfold cluster_pair_gap, mu, two_coins, surplus, allowance, pays, unweighted.
    generalize (budget (s u v) (x u v)). intro b.
    destruct (plus_or_minus u v) as [-> | ->]; trivial; simpl; field; lra.
  Qed.

  Lemma edge_gap_is_gain : for_triples V (fun u v w =>
    cluster_edge_gap alpha f (s u v) (s v w) (s w u) (x u v) (x v w) (x w u) (t u v w)
    = (2 - alpha) * (gain w u v - 2 * transfer w v u)).
  Proof.
    intros u v w ? ? ? ? ? ?. pose proof (cluster_alpha _ _ _ passing).
    rewrite (length_sym w u), (sign_sym w u) by assumption.
    unfold gain, transfer, product, covariance, joins.
    rewrite (t_swap v u), (proj2 (Nat.eqb_neq u w)), (proj2 (Nat.eqb_neq v w)) by auto.
    unfold cluster_edge_gap, mu, gamma, seed_law, two_coins, surplus, allowance, pays, unweighted.
    generalize (budget (s u v) (x u v)). intro b.
    destruct (plus_or_minus u v) as [-> | ->]; trivial; simpl; field; lra.
  Qed.

  Theorem seeded_pivot_bound : within_allowance pays allowance V (seeded_pivot f V s z).
  Proof.
    pose proof (cluster_alpha _ _ _ passing) as alpha_range.
    apply pivoting with (gain := gain) (transfer := fun w u v => transfer w v u).
    - apply graph.
    - intros live w part has_w%part.
      apply (bind_distribution _ _ _ _ (seed_distribution w has_w)). intros seed _.
      apply gather_distribution. intros u [has_u%part different]%in_others.
      destruct (mem u seed); apply (cluster_range _ _ _ passing);
        solve [now apply graph | now apply length_range].
    - intros live w distinct part has_w u v ? ? ?. unfold gain.
      rewrite expect_bind, <- expect_seed by auto.
      apply expect_ext. intro seed. now apply gather_live.
    - intros w _. apply gain_sym.
    - intros w others has_w _. rewrite sum_swap. now apply transfer_nonneg.
    - intros u v ? ? ?. apply Rge_le, Rminus_ge, Rle_ge, Rmult_le_reg_l with (2 - alpha); [lra |].
      rewrite <- pair_gap_is_gain, Rmult_0_r by assumption.
      apply (cluster_pair _ _ _ passing); [now apply graph | now apply length_range].
    - intros u v w ? ? ? ? ? ?.
      assert (triple : 0 <= cluster_triple_gap alpha f (s u v) (s v w) (s w u)
                              (x u v) (x v w) (x w u) (t u v w)).
      { apply (cluster_triple _ _ _ passing); try (now apply graph); trivial.
        now apply feasible_cluster_triangle. }
      unfold cluster_triple_gap in triple.
      rewrite (edge_gap_is_gain u v w), <- (t_rotate u v w), (edge_gap_is_gain v w u),
        <- (t_rotate v w u), (edge_gap_is_gain w u v) in triple by assumption.
      apply Rmult_le_reg_l with (2 - alpha); lra.
  Qed.

  (** ** The mixture *)

  Theorem mixture_bound :
    distribution any_clustering (mixture alpha f V s z)
    /\ expect (mixture alpha f V s z) (clustering_cost V s unweighted)
       <= alpha * cluster_value V s z.
  Proof.
    pose proof (cluster_alpha _ _ _ passing) as alpha_range.
    destruct seeded_pivot_bound as [proper_A cost_A], whole_sets_bound as [proper_B cost_B].
    split.
    - eapply bind_distribution; [apply coin_distribution; lra |]. now intros [|] _.
    - unfold allowance in cost_A. rewrite pairs_scale in cost_A.
      rewrite pairs_minus, pairs_scale in cost_B.
      unfold mixture. rewrite expect_bind, expect_coin.
      apply Rle_trans with ((1 - alpha / 2) * (alpha / (2 - alpha) * budgets)
                            + (1 - (1 - alpha / 2)) * (2 * cluster_value V s z - budgets)).
      + apply Rplus_le_compat; apply Rmult_le_compat_l; assumption || lra.
      + right. field. lra.
  Qed.
End Rounding.

(** ** Every clustering is a feasible solution of the same cost *)

Definition clusters_of V (C : clustering) : cluster_solution :=
  map (fun i => (1, filter (fun v => C v =? i) V)) (nodup Nat.eq_dec (map C V)).

(** Only the cluster of [u] holds [u]. *)
Lemma mass_of_clusters V C u P : In u V ->
  mass (clusters_of V C) (fun U => mem u U && P U) = indicator (P (filter (fun v => C v =? C u) V)).
Proof.
  intro has_u. unfold mass, clusters_of. rewrite sum_map, (sum_single _ _ (C u)).
  - rewrite mem_filter, Nat.eqb_refl by assumption. apply Rmult_1_l.
  - apply NoDup_nodup.
  - now apply nodup_In, in_map.
  - intros i _ other. rewrite mem_filter, (proj2 (Nat.eqb_neq _ _)) by auto. apply Rmult_0_r.
Qed.

Lemma clusters_feasible V C : cluster_feasible V (clusters_of V C).
Proof.
  split.
  - intros m U (i & [= <- <-] & _)%in_map_iff. split; [apply Rle_0_1 | apply incl_filter].
  - intros v has_v.
    rewrite (mass_ext _ _ (fun U => mem v U && true)) by (intro; now rewrite andb_true_r).
    now apply mass_of_clusters.
Qed.

Lemma clusters_value V s C :
  NoDup V -> cluster_value V s (clusters_of V C) = clustering_cost V s unweighted C.
Proof.
  intro distinct. apply pairs_ext; trivial. intros u v ? ? _. unfold edge_length, together.
  rewrite mass_of_clusters, mem_filter, Nat.eqb_sym by assumption.
  destruct (s u v), (C u =? C v); simpl; ring.
Qed.

Theorem cluster_theorem alpha f : passes_cluster alpha f -> cluster_approximation alpha f.
Proof.
  intros passing V s graph. apply approximates_by_relaxation.
  - apply (cluster_alpha _ _ _ passing).
  - intros z feasible. now apply mixture_bound.
  - intros _ C _ _. exists (clusters_of V C).
    split; [apply clusters_feasible | apply clusters_value, graph].
Qed.
