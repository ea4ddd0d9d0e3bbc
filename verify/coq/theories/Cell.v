(** * Checking that a polynomial is not negative on a region

    The region is the part of a box that meets some conditions. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase QArith_base List Bool Lra Lia.
From PivotProof Require Import Polynomial Expression Region Bernstein.
Import ListNotations.
Local Open Scope R_scope.

(** ** Covering a region by simplices *)

(** Vertex [j] gives way to the combination [column] of the present vertices. *)
Inductive exchange : Set := Exchange (j : nat) (column : list Z).

Definition exchange_steps (e : exchange) : list step :=
  let (j, column) := e in
  let shear i := if (i =? j)%nat || (nth i column 0 =? 0)%Z then []
                 else [Shear i j (nth i column 0%Z)] in
  Scale j (nth j column 0%Z) :: flat_map shear (seq 0 (length column)).

(** A simplex is reached by exchanges from the projective basis. *)
Record simplex : Set := Simplex { exchanges : list exchange; refined : refinement }.

Definition simplex_steps (s : simplex) : list step := flat_map exchange_steps (exchanges s).

Definition check_simplex (form : poly) (s : simplex) : bool :=
  check_refinement (refined s) (take_steps (simplex_steps s) form).

(** Projective coordinate [i] of the point that has the given weights. *)
Fixpoint coordinate (steps : list step) (weights : list expr) (i : nat) : expr :=
  match steps with
  | [] => nth i weights (Int 0)
  | s :: steps =>
      let old := coordinate steps weights in
      match s with
      | Scale k c => if (i =? k)%nat then Mul (Int c) (old k) else old i
      | Shear k j c => if (i =? k)%nat then Add (old k) (Mul (Int c) (old j)) else old i
      end
  end.

Lemma eval_coordinate l weights steps : forall i,
  eval l (coordinate steps weights i) = nth i (steps_back steps (map (eval l) weights)) 0.
Proof.
  induction steps as [| s steps IH]; intro i.
  - symmetry. exact (map_nth (eval l) weights (Int 0) i).
  - destruct s as [k c | k j c]; simpl; rewrite nth_set;
      destruct (i =? k)%nat; simpl; now rewrite !IH.
Qed.

(** Hyperplanes divide the region until each part lies within simplex number [k]. Its [weights]
    there are combinations of the hypotheses, and so are not negative. If the region is flat, they
    may give back the point only up to multiples of its equations: [over] and [under] bound the
    error in each coordinate from both sides. *)
Inductive cover : Set :=
| Within (k : nat) (weights over under : list combination)
| Divide (h : expr) (positive negative : cover).

Definition projective (i : nat) : expr := match i with O => Int 1 | S i => Var i end.

Fixpoint check_cover (n : nat) (simplices : list simplex) (hs : list condition) (c : cover) :=
  match c with
  | Within k weights over under =>
      match nth_error simplices k with
      | Some s =>
          let agrees i :=
            let given := coordinate (simplex_steps s) (map (combined hs) weights) i in
            same (Sub given (projective i)) (combined hs (nth i over Nothing))
            && same (Opp (combined hs (nth i over Nothing))) (combined hs (nth i under Nothing))
          in forallb agrees (seq 0 (S n))
      | None => false
      end
  | Divide h positive negative =>
      check_cover n simplices (Nonnegative h :: hs) positive
      && check_cover n simplices (Nonnegative (Opp h) :: hs) negative
  end.

Lemma combinations_in_orthant l hs ws :
  all_hold l hs -> in_orthant (map (eval l) (map (combined hs) ws)).
Proof.
  intro known. induction ws; simpl;
    auto using in_orthant_nil, in_orthant_cons, combined_nonnegative.
Qed.

Lemma check_cover_sound n simplices l c : forall hs,
  check_cover n simplices hs c = true -> all_hold l hs ->
  exists s weights, In s simplices /\ in_orthant weights /\
    forall i, (i <= n)%nat -> nth i (steps_back (simplex_steps s) weights) 0 = nth i (1 :: l) 0.
Proof.
  induction c as [k weights over under | h positive IHpositive negative IHnegative];
    intros hs accepted known; cbn [check_cover] in accepted.
  - destruct (nth_error simplices k) as [s |] eqn:found; [| discriminate].
    exists s, (map (eval l) (map (combined hs) weights)).
    repeat split; eauto using nth_error_In, combinations_in_orthant.
    intros i bound. rewrite forallb_forall in accepted.
    assert (listed : In i (seq 0 (S n))) by (apply in_seq; lia).
    apply accepted, andb_prop in listed as [error%(same_spec l) opposite%(same_spec l)].
    pose proof (combined_nonnegative l hs (nth i over Nothing) known).
    pose proof (combined_nonnegative l hs (nth i under Nothing) known).
    rewrite <- eval_coordinate.
    replace (nth i (1 :: l) 0) with (eval l (projective i)) by now destruct i.
    cbn [eval] in error, opposite. lra.
  - apply andb_prop in accepted as [on_positive on_negative].
    destruct (Rle_or_lt 0 (eval l h)).
    + apply (IHpositive _ on_positive). now constructor.
    + apply (IHnegative _ on_negative). constructor; [simpl; lra | assumption].
Qed.

Definition check_simplices (p : poly) (hs : list condition) (simplices : list simplex) c : bool :=
  check_cover (arity p) simplices hs c
  && forallb (check_simplex (homogeneous 1 (total_degree p) p)) simplices.

Lemma check_simplices_sound p hs simplices c l :
  check_simplices p hs simplices c = true -> all_hold l hs -> 0 <= value l p.
Proof.
  intros [covered checked]%andb_prop known.
  destruct (check_cover_sound _ _ l _ _ covered known) as (s & weights & listed & signs & agree).
  rewrite forallb_forall in checked.
  pose proof (check_refinement_sound _ _ weights (checked s listed) signs) as nonnegative.
  rewrite value_take_steps in nonnegative. set (m := steps_back _ weights) in *.
  rewrite (value_homogeneous m p) with (m := tl m) in nonnegative.
  - rewrite (value_agrees p l (tl m)); [assumption |].
    intros i bound. now rewrite nth_tl, agree.
  - apply agree. lia.
  - apply nth_tl.
Qed.

(** ** Trees *)

Inductive cell_tree : Set :=
(** Cut the box on axis [i]. *)
| Cut (i : nat) (c : cut) (lower upper : cell_tree)
(** No point of the box meets the conditions. *)
| Void (w : combination)
(** The polynomial, less a combination of the hypotheses, has no negative coefficient. *)
| Box (w : combination)
| Simplices (simplices : list simplex) (c : cover).

Section Cell.
  Variables (conditions : list condition) (goal : fraction) (degrees : list nat).

  Definition check_box (b : box) (f : frame) (form : poly) (w : combination) : bool :=
    let taken := Mul (Int (Zneg (denominator goal))) (combined (hypotheses conditions b) w) in
    match expand taken with
    | Some (Over p d) => check_form f b (add (scale (Zpos d) form) (box_form f degrees p))
    | None => false
    end.

  (** [form tt] is the goal's numerator in the weights of the frame [f]. *)
  Fixpoint check_tree (t : cell_tree) (b : box) (f : frame) (form : unit -> poly) : bool :=
    match t with
    | Cut i c lower upper =>
        let whole := form tt in
        let below := subdivide Lower i (place c) f whole in
        let above := subdivide Upper i (place c) f whole in
        check_tree lower (update i (part_below c) b) (fst below) (snd below)
        && check_tree upper (update i (part_above c) b) (fst above) (snd above)
    | Void w => contradicts (hypotheses conditions b) w
    | Box w => check_box b f (form tt) w
    | Simplices simplices c =>
        check_simplices (numerator goal) (hypotheses conditions b) simplices c
    end.

  Variable l : point.
  Hypothesis meets : all_hold l conditions.

  Lemma check_box_sound b f form w :
    check_box b f form w = true -> represents f form (numerator goal) -> in_box b l ->
    0 <= value l (numerator goal).
  Proof.
    unfold check_box. destruct (expand _) as [[p d] |] eqn:expanded; [| discriminate].
    intros accepted represented inside.
    assert (rest : 0 <= value l (add (scale (Zpos d) (numerator goal)) p)).
    { apply (check_form_sound _ _ _ _ l accepted); [| assumption].
      intros weights m weighed. autorewrite with polynomial.
      now rewrite (represented _ _ weighed), (box_form_represents _ _ _ _ _ weighed). }
    assert (taken : value l p <= 0).
    { rewrite (numerator_quotient l (Over p d) : value l p = _), (quotient_expand l _ _ expanded).
      cbn [eval denominator]. rewrite IZR_NEG.
      pose proof (combined_nonnegative l _ w (hypotheses_hold _ _ _ meets inside)).
      pose proof (Rmult_lt_0_compat _ _ (positive_gt_0 d) (positive_gt_0 (denominator goal))).
      nra. }
    autorewrite with polynomial in rest. pose proof (positive_gt_0 d). nra.
  Qed.

  Lemma check_tree_sound t : forall b f form,
    check_tree t b f form = true -> represents f (form tt) (numerator goal) -> in_box b l ->
    0 <= value l (numerator goal).
  Proof.
    induction t as [i c lower IHlower upper IHupper | w | w | simplices c];
      intros b f form accepted represented inside; cbn [check_tree] in accepted.
    - apply andb_prop in accepted as [on_lower on_upper].
      destruct (in_box_split i c b l inside) as [below | above].
      + exact (IHlower _ _ _ on_lower (subdivide_represents _ _ _ _ _ _ represented) below).
      + exact (IHupper _ _ _ on_upper (subdivide_represents _ _ _ _ _ _ represented) above).
    - now destruct (contradicts_sound l _ _ accepted); apply hypotheses_hold.
    - eapply check_box_sound; eassumption.
    - now apply (check_simplices_sound _ _ _ _ l accepted), hypotheses_hold.
  Qed.
End Cell.

(** The degrees are high enough for the goal and for any combination of the hypotheses. *)
Definition check_cell (conditions : list condition) (goal : expr) (b : box) (t : cell_tree) :=
  let formulas := goal :: map body conditions in
  let degrees := map (fun i => list_max (map (degree i) formulas)) (seq 0 (length b)) in
  let f := map segment_of b in
  match expand goal with
  | Some g => check_tree conditions g degrees t b f (fun _ => box_form f degrees (numerator g))
  | None => false
  end.

Theorem check_cell_sound conditions goal b t l :
  check_cell conditions goal b t = true -> in_box b l -> all_hold l conditions -> 0 <= eval l goal.
Proof.
  unfold check_cell. destruct (expand goal) as [g |] eqn:expanded; [| discriminate].
  intros accepted inside meets. rewrite <- (quotient_expand l _ _ expanded).
  apply quotient_nonnegative, (check_tree_sound _ _ _ l meets _ _ _ _ accepted); [| assumption].
  apply box_form_represents.
Qed.
