(** * The pivoting theorem for chromatic correlation clustering

    Within a colour class, LP-CCC is LP-Pivot, and the bound (23) stands for the LP value of a
    neutral edge. An edge in no class is cut, which costs at most twice its LP value. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
Local Set Warnings "-notation-for-abbreviation". (* Coq 8 has no [Abbreviation]. *)
From Coq Require Import Rbase Rbasic_fun List Bool Lra.
From PivotProof Require Import Analysis Algorithms Rounds Pivoting.
Import ListNotations.
Local Open Scope R_scope.

(** A neutral edge of length 1 costs 1 and is charged 1/2. *)
Lemma passing_alpha_two alpha f : passes chromatic alpha f -> 2 <= alpha.
Proof.
  intros [_ pair _].
  assert (gap : 0 <= pair_gap chromatic alpha f Neutral 1) by (apply pair; simpl; auto; lra).
  unfold pair_gap, edge_gap in gap. simpl in gap.
  rewrite Rmax_left in gap by (repeat apply Rmax_lub; lra). lra.
Qed.

Lemma feasible_part V W x : incl W V -> lp_feasible V x -> lp_feasible W x.
Proof.
  intros part [[pairs triples] short]. split; [split |].
  - intros u v ? ?. auto.
  - intros u v w ? ? ?. auto.
  - intros u v ? ?. auto.
Qed.

Section Rounding.
  Variables (alpha : R) (f : sign -> R -> R).
  Variables (V : list vertex) (L : list colour) (phi : vertex -> vertex -> option colour).
  Variable x : ccc_solution.

  Hypothesis passing : passes chromatic alpha f.
  Hypothesis graph : coloured_graph V L phi.
  Hypothesis feasible : ccc_feasible V L x.

  Notation class := (colour_class V x).
  Notation term := (ccc_term L phi x).

  (** ** What the LP's constraints give *)

  Lemma in_class c u : In u (class c) <-> In u V /\ at_vertex x c u < 1 / 2.
  Proof. unfold colour_class. rewrite filter_In. destruct Rlt_dec; intuition easy. Qed.

  Lemma class_part c : incl (class c) V.
  Proof. now intros u [? _]%in_class. Qed.

  Lemma ends_below_pair c : In c L -> for_pairs V (fun u v =>
    at_vertex x c u <= at_pair x c u v /\ at_vertex x c v <= at_pair x c u v).
  Proof.
    intros has_c u v ? ? ?. split; [now apply feasible |].
    rewrite (feasible_sym V _ (each_colour_feasible _ _ _ feasible c has_c)) by assumption.
    apply feasible; auto.
  Qed.

  (** A vertex's shares [1 - x_u^c] of the colours add up to 1. *)
  Lemma two_shares c d u :
    In c L -> In d L -> c <> d -> In u V -> 1 <= at_vertex x c u + at_vertex x d u.
  Proof.
    intros has_c has_d different has_u. pose (share e := 1 - at_vertex x e u).
    assert (total : sum_over L share = 1).
    { unfold share.
      rewrite sum_minus, sum_const, (one_colour_in_all _ _ _ feasible u has_u). ring. }
    assert (nonneg : forall e, In e L -> 0 <= share e).
    { intros e has_e. pose proof (vertex_in_range _ _ _ feasible e u has_e has_u).
      unfold share. lra. }
    destruct (in_split c L has_c) as (before & after & split_L). rewrite split_L in *.
    assert (share d <= sum_over (before ++ after) share).
    { apply term_le_sum; [| now apply in_elt_inv in has_d as [-> | ?]].
      intros e [? | ?]%in_app_iff; auto with datatypes. }
    rewrite sum_app in *. simpl in total. unfold share in *. lra.
  Qed.

  Lemma classes_disjoint c d u : In c L -> In d L -> In u (class c) -> In u (class d) -> c = d.
  Proof.
    intros has_c has_d [has_u ?]%in_class [_ ?]%in_class.
    destruct (Nat.eq_dec c d) as [| different]; trivial.
    pose proof (two_shares c d u has_c has_d different has_u). lra.
  Qed.

  Lemma pair_share_nonneg : for_pairs V (fun u v => forall c, In c L -> 0 <= 1 - at_pair x c u v).
  Proof.
    intros u v ? ? ? c has_c. enough (at_pair x c u v <= 1) by lra.
    now apply (each_colour_feasible _ _ _ feasible).
  Qed.

  (** The bound (23). [y] and [z] are the lengths from [v] and from [u] to the pivot. *)
  Lemma charge_le_term c : In c L -> for_pairs (class c) (fun u v =>
    forall y z, at_vertex x c v <= y -> at_vertex x c u <= z ->
    charge (sign_in phi c u v) (at_pair x c u v) y z <= term u v).
  Proof.
    intros has_c u v [has_u major]%in_class [has_v _]%in_class different y z above_v above_u.
    unfold sign_in, ccc_term. destruct (phi u v) as [d |] eqn:wanted.
    - destruct (Nat.eqb_spec d c) as [-> | other]; simpl; [apply Rle_refl |].
      assert (has_d : In d L) by (revert wanted; now apply graph).
      pose proof (two_shares d c u has_d has_c other has_u).
      pose proof (two_shares d c v has_d has_c other has_v).
      pose proof (ends_below_pair d has_d u v has_u has_v different).
      pose proof (ends_below_pair c has_c u v has_u has_v different).
      repeat apply Rmax_lub; lra.
    - apply (term_le_sum L (fun c => 1 - at_pair x c u v)); trivial. now apply pair_share_nonneg.
  Qed.

  (** ** Within a class *)

  Lemma class_graph c : signed_graph [Plus; Minus; Neutral] (class c) (sign_in phi c).
  Proof.
    split; [apply NoDup_filter, graph |]. intros u v ?%class_part ?%class_part ?. unfold sign_in.
    replace (phi v u) with (phi u v) by now apply graph.
    destruct (phi u v) as [d |]; [destruct (d =? c) |]; simpl; auto.
  Qed.

  Lemma term_sym : for_pairs V (fun u v => term u v = term v u).
  Proof.
    intros u v ? ? ?. unfold ccc_term. replace (phi v u) with (phi u v) by now apply graph.
    assert (lengths : forall c, In c L -> at_pair x c u v = at_pair x c v u).
    { intros c has_c. now apply (feasible_sym V _ (each_colour_feasible _ _ _ feasible c has_c)). }
    destruct (phi u v) as [d |] eqn:wanted.
    - apply lengths. revert wanted. now apply graph.
    - apply sum_ext. now intros c ->%lengths.
  Qed.

  Let class_pays c u v joined := 1 * penalty (sign_in phi c u v) joined.

  Lemma class_bound c : In c L ->
    within_allowance (class_pays c) (fun u v => alpha * term u v) (class c)
      (lp_pivot f (class c) (sign_in phi c) (at_pair x c)).
  Proof.
    intro has_c. pose proof (class_part c) as part.
    pose proof (feasible_part _ _ _ part (each_colour_feasible _ _ _ feasible c has_c)) as metric.
    eapply lp_pivot_bound with (weight := fun _ _ => 1); try eassumption.
    - pose proof (passing_alpha_two _ _ passing). lra.
    - apply class_graph.
    - apply unweighted_weights.
    - intros u v ? ?. apply term_sym; auto.
    - intros u v ? ? ?. rewrite Rmult_1_l.
      apply charge_le_term; trivial; apply (ends_below_pair c has_c u v); auto.
    - intros u v w ? ? ? ? ? ?. rewrite Rmult_1_l. apply charge_le_term; trivial.
      + apply (ends_below_pair c has_c v w); auto.
      + apply (ends_below_pair c has_c w u); auto.
    - intros u v w ? ? ? ? ? ?.
      apply (passing_on_ray _ _ _ _ _ _ _ passing (class_graph c)); auto using in_eq.
      now apply (feasible_triangle (class c)).
  Qed.

  (** ** Class after class *)

  (** Start from all vertices alone. Clustering the class of [c] changes only its own pairs. *)
  Let if_cut u v := miscoloured (phi u v) None.
  Let both_in c u v := mem u (class c) && mem v (class c).
  Let change c u v := if both_in c u v then alpha * term u v - if_cut u v else 0.

  Let coloured_by (colours : list colour) (C : coloured_clustering) : Prop :=
    forall v c i, C v = Some (c, i) -> In c colours /\ In v (class c).

  Lemma pairs_of_class c F :
    sum_over_pairs (class c) F = sum_over_pairs V (fun u v => if both_in c u v then F u v else 0).
  Proof.
    unfold both_in, colour_class. rewrite pairs_filter. apply pairs_ext; [apply graph |].
    intros u v ? ? _. now rewrite !mem_filter.
  Qed.

  Lemma add_class c colours C rest :
    In c L -> incl colours L -> ~ In c colours -> coloured_by colours rest ->
    ccc_cost V phi (fun v => if mem v (class c) then Some (c, C v) else rest v)
    = total_paid (class_pays c) (class c) C - sum_over_pairs (class c) if_cut + ccc_cost V phi rest.
  Proof.
    intros has_c listed fresh coloured.
    assert (untouched : forall v, In v (class c) -> rest v = None).
    { intros v in_c. destruct (rest v) as [[d i] |] eqn:label; trivial.
      apply coloured in label as [has_d in_d].
      now rewrite (classes_disjoint c d v has_c (listed d has_d) in_c in_d) in fresh. }
    assert (unused : forall v d i, rest v = Some (d, i) -> (c =? d) = false).
    { intros v d i [? _]%coloured. apply Nat.eqb_neq. now intros ->. }
    unfold ccc_cost, total_paid. rewrite <- pairs_minus, pairs_of_class, <- pairs_plus.
    apply pairs_ext; [apply graph |]. intros u v _ _ _. unfold both_in, shared_colour.
    destruct (mem_spec u (class c)) as [in_u | _], (mem_spec v (class c)) as [in_v | _]; simpl.
    - rewrite (untouched u in_u), Nat.eqb_refl. unfold class_pays, if_cut, sign_in, together.
      destruct (C u =? C v), (phi u v) as [d |]; simpl; try destruct (d =? c); simpl; ring.
    - rewrite (untouched u in_u), Rplus_0_l. destruct (rest v) as [[d j] |] eqn:label; trivial.
      now rewrite (unused v d j label).
    - rewrite (untouched v in_v), Rplus_0_l. destruct (rest u) as [[d j] |] eqn:label; trivial.
      now rewrite Nat.eqb_sym, (unused u d j label).
    - ring.
  Qed.

  Lemma classes_bound colours : NoDup colours -> incl colours L ->
    distribution (coloured_by colours) (lp_ccc V phi f colours x)
    /\ expect (lp_ccc V phi f colours x) (ccc_cost V phi)
       <= sum_over_pairs V if_cut + sum_over colours (fun c => sum_over_pairs V (change c)).
  Proof.
    induction 1 as [| c colours fresh _ IH]; cbn [lp_ccc sum_over].
    - intros _. split; [now apply surely_distribution |].
      rewrite expect_surely, Rplus_0_r. apply Rle_refl.
    - intros [has_c listed]%incl_cons_inv.
      destruct (IH listed) as [rest_proper rest_bound], (class_bound c has_c) as [proper bound].
      split.
      + apply (bind_distribution _ _ _ _ proper). intros C _.
        apply (bind_distribution _ _ _ _ rest_proper). intros rest coloured.
        apply surely_distribution. intros v d i. destruct (mem_spec v (class c)).
        * intros [= <- _]. auto using in_eq.
        * intros [? ?]%coloured. auto using in_cons.
      + rewrite expect_bind. eapply Rle_trans.
        { apply (expect_le _ _ _ (fun C => total_paid (class_pays c) (class c) C
            - sum_over_pairs (class c) if_cut
            + expect (lp_ccc V phi f colours x) (ccc_cost V phi)) proper).
          intros C _. rewrite expect_image.
          rewrite <- (expect_const _ _ (_ - _) rest_proper), <- expect_plus.
          apply (expect_le _ _ _ _ rest_proper). intros rest coloured.
          right. now apply (add_class c colours). }
        rewrite expect_plus, expect_minus, !(expect_const _ _ _ proper).
        unfold change at 1. rewrite <- pairs_of_class, pairs_minus. lra.
  Qed.

  (** ** Edges between classes *)

  (** Such an edge has length at least 1/2 in its own colour. This is where [2 <= alpha] is used. *)
  Lemma between_classes : for_pairs V (fun u v =>
    (forall c, In c L -> both_in c u v = false) -> if_cut u v <= alpha * term u v).
  Proof.
    intros u v has_u has_v different apart. pose proof (passing_alpha_two _ _ passing).
    unfold if_cut, ccc_term. destruct (phi u v) as [d |] eqn:wanted; simpl.
    - assert (has_d : In d L) by (revert wanted; now apply graph).
      assert (long : 1 / 2 <= at_pair x d u v).
      { pose proof (ends_below_pair d has_d u v has_u has_v different).
        apply Rnot_lt_le. intro short. specialize (apart d has_d). unfold both_in in apart.
        rewrite !mem_true in apart; [easy | ..]; apply in_class; split; trivial; lra. }
      apply Rle_trans with (2 * (1 / 2)); [| apply Rmult_le_compat]; lra.
    - apply Rmult_le_pos; [lra |]. now apply sum_nonneg, pair_share_nonneg.
  Qed.

  Theorem lp_ccc_bound :
    distribution (uses_colours V L) (lp_ccc V phi f L x)
    /\ expect (lp_ccc V phi f L x) (ccc_cost V phi) <= alpha * ccc_value V L phi x.
  Proof.
    destruct (classes_bound L) as [proper bound]; [apply graph | apply incl_refl | split].
    - apply (distribution_weaken _ _ _ proper). now intros C coloured v c i _ [? _]%coloured.
    - apply (Rle_trans _ _ _ bound). unfold ccc_value.
      rewrite sum_pairs_swap, <- pairs_plus, <- pairs_scale. apply pairs_le; [apply graph |].
      intros u v ? ? ?. unfold change.
      destruct (find (fun c => both_in c u v) L) as [c |] eqn:search.
      + apply find_some in search as [has_c both].
        rewrite (sum_single L _ c), both; [lra | apply graph | trivial |].
        intros d has_d other. unfold both_in in *.
        destruct (mem_spec u (class c)), (mem_spec u (class d)); try easy.
        destruct other. now apply (classes_disjoint d c u).
      + pose proof (find_none _ _ search) as apart.
        rewrite sum_zero, Rplus_0_r by now intros c ->%apart. now apply between_classes.
  Qed.
End Rounding.

(** ** Every coloured clustering is a feasible solution of the same cost *)

Section Relaxation.
  Variables (V : list vertex) (L : list colour) (phi : vertex -> vertex -> option colour).
  Variable C : coloured_clustering.

  Hypothesis graph : coloured_graph V L phi.
  Hypothesis listed : uses_colours V L C.

  (** A vertex that is alone takes the first colour. *)
  Let colour_of (v : vertex) : colour := match C v with Some (c, _) => c | None => hd O L end.
  Let joined_in c u v := match shared_colour C u v with Some d => c =? d | None => false end.

  Definition integral_solution : ccc_solution := {|
    at_vertex c u := 1 - indicator (c =? colour_of u);
    at_pair c u v := 1 - indicator (joined_in c u v)
  |}.

  Lemma joined_in_spec c u v :
    reflect (exists i, C u = Some (c, i) /\ C v = Some (c, i)) (joined_in c u v).
  Proof.
    apply iff_reflect. unfold joined_in, shared_colour. split.
    - intros (i & -> & ->). rewrite !Nat.eqb_refl. apply Nat.eqb_refl.
    - destruct (C u) as [[d i] |], (C v) as [[e j] |]; try easy.
      destruct (Nat.eqb_spec d e) as [<- |], (Nat.eqb_spec i j) as [<- |]; try easy.
      intros ->%Nat.eqb_eq. now exists i.
  Qed.

  Lemma one_colour d : In d L -> sum_over L (fun c => indicator (c =? d)) = 1.
  Proof.
    intro has_d. rewrite (sum_single L _ d), Nat.eqb_refl; [trivial | apply graph | trivial |].
    now intros c _ ->%Nat.eqb_neq.
  Qed.

  Lemma integral_feasible : (V <> [] -> L <> []) -> ccc_feasible V L integral_solution.
  Proof.
    intro some_colour. split; simpl.
    - intros c _ u v _ _ _. unfold colour_of.
      destruct (joined_in_spec c u v) as [(i & -> & _) |].
      + rewrite Nat.eqb_refl. apply Rle_refl.
      + destruct (c =? _); simpl; lra.
    - intros c _. split; [split |].
      + intros u v _ _ _.
        destruct (joined_in_spec c u v), (joined_in_spec c v u); simpl; try lra; firstorder.
      + intros u v w _ _ _ _ _ _.
        destruct (joined_in_spec c u v) as [(i & ? & ?) |],
          (joined_in_spec c v w) as [(j & ? & ?) |],
          (joined_in_spec c w u) as [| cut]; simpl; try lra.
        destruct cut. exists i. split; congruence.
      + intros u v _ _ _. destruct (joined_in c u v); simpl; lra.
    - intros u has_u. rewrite sum_minus, sum_const, one_colour; [ring |].
      unfold colour_of. destruct (C u) as [[c i] |] eqn:label; [now apply (listed u c i) |].
      destruct L; [| apply in_eq]. destruct some_colour; trivial. now intros ->.
    - intros c u _ _. destruct (c =? _); simpl; lra.
  Qed.

  Lemma integral_value : ccc_value V L phi integral_solution = ccc_cost V phi C.
  Proof.
    apply pairs_ext; [apply graph |]. intros u v has_u _ _. unfold ccc_term. simpl.
    destruct (phi u v) as [c |].
    - unfold joined_in. destruct (shared_colour C u v) as [d |]; simpl; [destruct (c =? d) |];
        simpl; ring.
    - rewrite (sum_ext _ _ (fun c => indicator (joined_in c u v))) by (intros; ring).
      pose proof (fun c => joined_in_spec c u v) as meaning. unfold joined_in in *.
      destruct (shared_colour C u v) as [d |]; [| now apply sum_zero].
      apply one_colour. specialize (meaning d). rewrite Nat.eqb_refl in meaning.
      inversion meaning as [(i & label & _) |]. now apply (listed u d i).
  Qed.
End Relaxation.

Theorem chromatic_theorem alpha f : passes chromatic alpha f -> chromatic_approximation alpha f.
Proof.
  intros passing V L phi graph. apply approximates_by_relaxation.
  - pose proof (passing_alpha_two _ _ passing). lra.
  - intro x. now apply lp_ccc_bound.
  - intros x C feasible listed. exists (integral_solution L C).
    split; [apply (integral_feasible V L phi) | apply integral_value]; trivial.
    (* With a vertex and no colour, the LP would have no solution [x]. *)
    intros inhabited ->. destruct V as [| u V]; [easy |].
    pose proof (one_colour_in_all _ _ _ feasible u (in_eq _ _)) as total. simpl in total. lra.
Qed.
