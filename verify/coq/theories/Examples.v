(** * The definitions say something

    No theorem needs this file. In each model it gives an instance that meets the hypotheses, with
    an optimal solution of positive value; and functions for which the conclusion is false. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase Ranalysis1 List Lra.
From PivotProof Require Import Analysis Algorithms Rounds Pivoting Chromatic Reduction.
From PivotProof Require Import ClusterAnalysis ClusterAlgorithms ClusterRounding.
Import ListNotations.
Local Open Scope R_scope.

Definition optimal {Solution} (feasible : Solution -> Prop) (value : Solution -> R) x least :=
  feasible x /\ value x = least /\ forall x', feasible x' -> least <= value x'.

(** Evaluate all but the arithmetic of the reals. *)
Local Ltac evaluate := cbv - [Rplus Rminus Rmult Rdiv Rinv Ropp Rle IZR].

(** Go through the members of the lists in a statement. *)
Local Ltac each_member :=
  hnf; intros;
  repeat match goal with
  | listed : In _ (_ :: _) |- _ => destruct listed as [<- | listed]
  | listed : In _ [] |- _ => destruct listed
  end;
  try congruence.

Local Ltac distinct_list := repeat constructor; simpl; intuition discriminate.

(** A symmetric table of three vertices, by its entries for 0-1, 0-2 and 1-2. *)
Definition table {A} (a01 a02 a12 : A) (u v : vertex) : A :=
  match (u + v)%nat with 1%nat => a01 | 2%nat => a02 | _ => a12 end.

Definition two : list vertex := [0; 1]%nat.
Definition three : list vertex := [0; 1; 2]%nat.
Definition four : list vertex := [0; 1; 2; 3]%nat.

(** ** The count of rounds cuts no run short

    So [lp_pivot] obeys the recursion of Algorithm 1, which has no count. *)

Section Recursion.
  Variable next : list vertex -> random (list vertex).
  Hypothesis progress : forall live p C, In (p, C) (next live) -> exists v, In v live /\ In v C.

  Lemma enough_rounds n : forall m live F, (length live <= n)%nat -> (length live <= m)%nat ->
    expect (rounds next n live) F = expect (rounds next m live) F.
  Proof.
    induction n as [| n IH]; intros [| m] [| v0 tail] F within_n within_m; try easy.
    cbn [rounds]. rewrite !expect_bind. apply sum_ext. intros [p C] (v & is_live & taken)%progress.
    pose proof (without_shorter C _ v is_live taken) as shorter.
    f_equal. rewrite !expect_image. apply IH; eapply le_S_n, Nat.le_trans; eassumption.
  Qed.

  Lemma in_rounds_recursion V F : V <> [] ->
    expect (in_rounds next V) F
    = expect (C <- next V ;;
              rest <- in_rounds next (without C V) ;;
              surely (fun v => if mem v C then O else S (rest v))) F.
  Proof.
    destruct V as [| v0 tail]; [easy |]. intros _. unfold in_rounds. cbn [length rounds].
    rewrite !expect_bind. apply sum_ext. intros [p C] (v & is_live & taken)%progress.
    f_equal. rewrite !expect_image. apply enough_rounds; trivial.
    now apply le_S_n, (without_shorter C _ v is_live).
  Qed.
End Recursion.

Lemma outcome_of_bind {A B} (d : random A) (next : A -> random B) r b :
  In (r, b) (bind d next) -> exists p a q, In (p, a) d /\ In (q, b) (next a).
Proof. intros ([p a] & ? & ([q b'] & [= _ <-] & ?)%in_map_iff)%in_flat_map. eauto. Qed.

Lemma gather_holds_pivot v chance others : forall p C, In (p, C) (gather v chance others) -> In v C.
Proof.
  induction others as [| u others IH]; cbn [gather]; intros p C.
  - intros [[= _ <-] | []]. apply in_eq.
  - intros (_ & joins & q & _ & drawn)%outcome_of_bind.
    apply outcome_of_bind in drawn as (r & C' & ? & ?%IH & [[= _ <-] | []]).
    destruct joins; simpl; auto.
Qed.

Example lp_pivot_recursion f V s x F : V <> [] ->
  expect (lp_pivot f V s x) F
  = expect (C <- (v <- uniform V ;; gather v (fun u => 1 - f (s u v) (x u v)) (without [v] V)) ;;
            rest <- lp_pivot f (without C V) s x ;;
            surely (fun v => if mem v C then O else S (rest v))) F.
Proof.
  apply in_rounds_recursion.
  intros live p C (q & v & r & picked & ?%gather_holds_pivot)%outcome_of_bind.
  apply in_map_iff in picked as (u & [= _ ->] & ?). now exists v.
Qed.

(** ** Functions that pass *)

(** Follow the signs and ignore the LP: the algorithm of Ailon, Charikar and Newman. *)
Definition follow_signs (s : sign) (x : R) : R :=
  match s with Plus => 0 | Minus | Neutral | Missing => 1 end.

Example pivot_has_factor_three : classical_approximation 3 follow_signs.
Proof.
  apply classical_theorem. split; cbn [signs rays classical pivot_model].
  - each_member; evaluate; lra.
  - each_member; evaluate; lra.
  - intros s1 s2 s3 w1 w2 w3 x1 x2 x3 ? ? ? _ [[= <- <- <-] | []]. unfold triangle.
    each_member; evaluate; lra.
Qed.

(** ** Instances, and their optimal solutions *)

(** No clustering agrees with all three edges. *)
Definition bad_triangle := table Plus Minus Plus.

Example bad_triangle_is_a_graph : signed_graph [Plus; Minus] three bad_triangle.
Proof. split; unfold three; [distinct_list | each_member; simpl; auto]. Qed.

Lemma detour V (u v w : nat) x :
  lp_feasible V x -> In u V -> In v V -> In w V -> u <> v -> v <> w -> w <> u ->
  triangle (x u v) (x v w) (x u w).
Proof.
  intros feasible ? ? ? ? ? ?. rewrite (feasible_sym V x feasible u w) by auto.
  now apply (feasible_triangle V).
Qed.

Example classical_optimum :
  optimal (lp_feasible three) (lp_value three bad_triangle unweighted) (table (1 / 2) 1 (1 / 2)) 1.
Proof.
  split; [| split].
  - split; [split |]; unfold three; each_member; evaluate; lra.
  - evaluate. lra.
  - intros x feasible. destruct (detour three 0 1 2 x feasible); simpl; auto. evaluate. lra.
Qed.

Example weights_are_a_pseudometric : is_pseudometric three (table 2 5 3).
Proof. split; unfold three; each_member; evaluate; lra. Qed.

(** Cut the lightest edge, by leaving the vertex 0 alone. *)
Example weighted_optimum :
  optimal (lp_feasible three) (lp_value three bad_triangle (table 2 5 3))
    (cut_metric (Nat.min 1)) 2.
Proof.
  split; [apply cut_metric_feasible | split; [evaluate; lra |]]. intros x feasible.
  destruct (detour three 0 1 2 x feasible); simpl; auto. evaluate. lra.
Qed.

(** The cycle 0-1-2-3 between the even and the odd vertices. Only 0-3 is a minus edge. *)
Definition bad_square (u v : vertex) : sign :=
  match u, v with
  | 0, 3 | 3, 0 => Minus
  | _, _ => if Nat.even (u + v) then Missing else Plus
  end%nat.

Example bad_square_is_bipartite :
  signed_graph [Plus; Minus; Missing] four bad_square
  /\ for_pairs four (fun u v => bad_square u v = Missing <-> (u mod 2 = v mod 2)%nat).
Proof.
  split; [split |]; unfold four; [distinct_list | each_member; simpl; auto | now each_member].
Qed.

Example bipartite_optimum :
  optimal (lp_feasible four) (lp_value four bad_square unweighted) (cut_metric (fun _ => O)) 1.
Proof.
  split; [apply cut_metric_feasible | split; [evaluate; lra |]]. intros x feasible.
  destruct (detour four 0 1 2 x feasible), (detour four 0 2 3 x feasible); simpl; auto 6.
  evaluate. lra.
Qed.

(** The vertex 1 is asked for two colours. *)
Definition two_colours : list colour := [0; 1]%nat.
Definition bad_path : vertex -> vertex -> option colour := table (Some 0%nat) None (Some 1%nat).

Example bad_path_is_a_graph : coloured_graph three two_colours bad_path.
Proof.
  unfold three, two_colours. split; [| split]; [distinct_list .. |].
  each_member; (split; [reflexivity |]); intros c [=]; simpl; auto.
Qed.

(** Join 0 and 1 in the first colour, and leave 2 alone. *)
Definition first_pair : coloured_clustering := fun v => if v <? 2 then Some (O, O) else None.

Example chromatic_optimum :
  optimal (ccc_feasible three two_colours) (ccc_value three two_colours bad_path)
    (integral_solution two_colours first_pair) 1.
Proof.
  split; [| split].
  - apply (integral_feasible _ _ _ _ bad_path_is_a_graph); [| easy].
    intros v c i _. unfold first_pair. destruct (v <? 2); intros [= <-]. apply in_eq.
  - evaluate. lra.
  - intros [y x] feasible.
    assert (first : (y 0 1)%nat <= (x 0 0 1)%nat)
      by (eapply (ends_below_pair _ _ _ feasible); simpl; auto).
    assert (second : (y 1 1)%nat <= (x 1 1 2)%nat)
      by (apply (pair_above_vertex _ _ _ feasible); simpl; auto).
    pose proof (one_colour_in_all _ _ _ feasible 1%nat ltac:(simpl; auto)) as shares.
    assert (gamma_edge : 0 <= sum_over two_colours (fun c => 1 - x c 0%nat 2%nat))
      by (apply sum_nonneg, (pair_share_nonneg _ _ _ feasible); simpl; auto).
    simpl in shares, gamma_edge. evaluate. lra.
Qed.

(** Half of each of the two best clusterings that cut one edge. *)
Definition halves : cluster_solution := map (pair (1 / 2)) [[0; 1]; [2]; [0]; [1; 2]]%nat.

Example cluster_optimum :
  optimal (cluster_feasible three) (cluster_value three bad_triangle) halves 1.
Proof.
  split; [split | split].
  - intros m U (U' & [= <- <-] & listed)%in_map_iff. split; [lra |]. each_member; simpl; auto.
  - unfold three. each_member; evaluate; lra.
  - evaluate. lra.
  - intros z feasible.
    destruct (feasible_cluster_triangle three z feasible 0 1 2)%nat as [lengths _]; simpl; auto.
    rewrite (length_sym z 2 0)%nat in lengths. unfold triangle in lengths.
    unfold cluster_value. cbv - [Rplus Rminus Rmult Rle IZR edge_length]. lra.
Qed.

(** ** Conclusions that are false

    One plus edge of length 0 is free in every LP, and functions that never join cut it. *)

Definition never_join (s : sign) (x : R) : R := 1.
Definition all_plus (u v : vertex) : sign := Plus.

Lemma one_edge kinds : signed_graph (Plus :: kinds) two all_plus.
Proof. split; [distinct_list | split; simpl; auto]. Qed.

Lemma one_edge_is_cut alpha : ~ lp_pivot_approximates alpha never_join two all_plus unweighted.
Proof.
  intro claim. destruct (claim _ (cut_metric_feasible two (fun _ => O))) as (_ & bound & _).
  revert bound. evaluate. lra.
Qed.

Example classical_can_fail alpha : ~ classical_approximation alpha never_join.
Proof. intro claim. apply (one_edge_is_cut alpha), claim, one_edge. Qed.

Example pseudometric_can_fail alpha : ~ pseudometric_approximation alpha never_join.
Proof.
  intro claim. apply (one_edge_is_cut alpha), claim; [apply one_edge |].
  split; [apply unweighted_weights | unfold two; each_member].
Qed.

Example k_partite_can_fail alpha : ~ k_partite_approximation alpha never_join.
Proof.
  intro claim. apply (one_edge_is_cut alpha), (claim _ _ (fun v => v)); [apply one_edge | easy].
Qed.

Example chromatic_can_fail alpha : ~ chromatic_approximation alpha never_join.
Proof.
  intro claim. pose (x := integral_solution [O] (fun _ => Some (O, O))).
  assert (graph : coloured_graph two [O] (fun _ _ => Some O)).
  { split; [| split]; [distinct_list .. |]. split; [easy |]. intros c [= <-]. apply in_eq. }
  destruct (claim _ _ _ graph x) as (_ & bound & _).
  - apply (integral_feasible _ _ _ _ graph); [| easy]. intros v c i _ [= <- _]. apply in_eq.
  - assert (class : colour_class two x O = two).
    { unfold colour_class. simpl. destruct Rlt_dec; [reflexivity | lra]. }
    revert bound. cbn [lp_ccc]. rewrite class. evaluate. lra.
Qed.

(** At [alpha = 2] the mixture only draws whole sets, which indeed has the factor 2. *)
Example cluster_can_fail alpha : alpha < 2 ->
  ~ cluster_approximation alpha (fun _ => Build_rule (fun _ => 0) (fun _ => 0) [] []).
Proof.
  intros below_two claim.
  destruct (claim _ _ (one_edge _) _ (clusters_feasible two (fun _ => O))) as (_ & bound & _).
  revert bound. evaluate. intro bound. field_simplify in bound. lra.
Qed.

(** ** Lemma 2 admits jumps *)

Definition threshold (x : R) : R := if Rlt_dec x (1 / 2) then 0 else 1.

Example threshold_is_shaped s : In s [Plus; Minus] ->
  piecewise_shaped s threshold
    [Build_piece 0 (1 / 2) true false (fun _ => 0); Build_piece (1 / 2) 1 true true (fun _ => 1)].
Proof.
  intro signed. split.
  - intros P [<- | [<- | []]]; split; unfold within, in_closure, threshold; simpl; intros;
      try (now apply continuity_pt_const); try destruct Rlt_dec; try lra; each_member; lra.
  - intros x ?. destruct (Rlt_dec x (1 / 2)); eexists.
    + split; [now left |]. unfold within. simpl. lra.
    + split; [now right; left |]. unfold within. simpl. lra.
Qed.
