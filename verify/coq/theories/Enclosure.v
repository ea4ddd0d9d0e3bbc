(** * Enclosing a piecewise function

    The checker knows a function only by a table of enclosures. On an interval within one piece the
    enclosure is exact. Across several pieces it is a band around a line. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase Rbasic_fun QArith_base List Bool Lra.
From PivotProof Require Import Formulas Polynomial Expression Region Bernstein.
Import ListNotations.
Local Open Scope R_scope.

(** On the interval, the function less the polynomial [base] lies between [least] and [most]. *)
Record enclosure : Set := Enclosure { on : interval; base : expr; least : Q; most : Q }.

Definition enclosed (x y : R) (e : enclosure) : Prop :=
  within (on e) x -> Q2R (least e) <= y - eval [x] (base e) <= Q2R (most e).

Definition encloses (table : list enclosure) (f : R -> R) : Prop :=
  forall x, 0 <= x <= 1 -> Forall (enclosed x (f x)) table.

(** ** Functions as data *)

Inductive test : Set := Less (a b : expr) | Not (t : test) | And (s t : test) | Or (s t : test).

Inductive function : Set := Formula (e : expr) | If (t : test) (yes no : function).

Fixpoint decide (x : R) (t : test) : bool :=
  match t with
  | Less a b => eval [x] a <? eval [x] b
  | Not t => negb (decide x t)
  | And s t => decide x s && decide x t
  | Or s t => decide x s || decide x t
  end.

Fixpoint apply (f : function) (x : R) : R :=
  match f with
  | Formula e => eval [x] e
  | If t yes no => if decide x t then apply yes x else apply no x
  end.

(** ** Going through the pieces

    A walk cuts an interval into parts. It hands each part, with what holds there, to a check. *)

Definition walk (A : Type) : Type := interval -> (interval -> A -> bool) -> bool.

(** The walk checks a part that holds [x], and what it hands over there has the property. *)
Definition visits {A} (x : R) (w : walk A) (property : A -> Prop) : Prop :=
  forall i check, w i check = true -> within i x ->
  exists part a, within part x /\ property a /\ check part a = true.

Definition just {A} (a : A) : walk A := fun i check => if is_empty i then true else check i a.

Definition bind {A B} (w : walk A) (next : A -> walk B) : walk B :=
  fun i check => w i (fun part a => next a part check).

Definition at_cut {A} (c : cut) (below above : A) : walk A :=
  fun i check => just below (part_below c i) check && just above (part_above c i) check.

Definition fail {A} : walk A := fun _ _ => false.

Section Walks.
  Variable x : R.

  Lemma visits_just {A} (a : A) (property : A -> Prop) : property a -> visits x (just a) property.
  Proof.
    intros has i check accepted inside. unfold just in accepted.
    rewrite (within_not_empty i x inside) in accepted. eauto.
  Qed.

  Lemma visits_bind {A B} (w : walk A) (next : A -> walk B) first second :
    visits x w first -> (forall a, first a -> visits x (next a) second) ->
    visits x (bind w next) second.
  Proof.
    intros outer inner i check accepted inside.
    destruct (outer _ _ accepted inside) as (part & a & in_part & has & checked).
    exact (inner a has part check checked in_part).
  Qed.

  Lemma visits_at_cut {A} c (below above : A) (property : A -> Prop) :
    (~ beyond c x -> property below) -> (beyond c x -> property above) ->
    visits x (at_cut c below above) property.
  Proof.
    intros if_below if_above i check [lower upper]%andb_prop inside.
    destruct (beyond_or_not c x) as [side | side].
    - apply (visits_just _ _ (if_above side) _ _ upper). now apply within_part_above.
    - apply (visits_just _ _ (if_below side) _ _ lower). now apply within_part_below.
  Qed.

  Lemma visits_fail {A} (property : A -> Prop) : visits x fail property.
  Proof. discriminate. Qed.
End Walks.

(** Where an affine formula is negative. *)
Definition where_negative (e : expr) : walk bool :=
  match option_map numerator (expand e) with
  | Some (Const c) => just (c <? 0)%Z
  | Some (Horner (Const c) (Const (Zpos slope))) => at_cut (Before (- c # slope)) true false
  | Some (Horner (Const c) (Const (Zneg slope))) => at_cut (After (c # slope)) false true
  | _ => fail
  end.

Lemma Q2R_times_denominator c d : Q2R (c # d) * IZR (Zpos d) = IZR c.
Proof. unfold Q2R. simpl. now field. Qed.

Lemma visits_where_negative x e :
  visits x (where_negative e) (fun answer => if answer then eval [x] e < 0 else 0 <= eval [x] e).
Proof.
  unfold where_negative. destruct (expand e) as [f |] eqn:expanded; [| apply visits_fail].
  pose proof (numerator_quotient [x] f) as scaled. pose proof (positive_gt_0 (denominator f)).
  rewrite (quotient_expand _ _ _ expanded) in scaled. cbn [option_map].
  destruct (numerator f) as [c | [c |] [[| slope | slope] |]];
    try apply visits_fail; simpl in scaled.
  - apply visits_just. destruct (Z.ltb_spec c 0) as [sign%IZR_lt | sign%IZR_le]; nra.
  - pose proof (positive_gt_0 slope). pose proof (Q2R_times_denominator (- c) slope) as root.
    rewrite opp_IZR in root. apply visits_at_cut; simpl; nra.
  - pose proof (positive_gt_0 slope). pose proof (Q2R_times_denominator c slope) as root.
    rewrite IZR_NEG in scaled. apply visits_at_cut; simpl; nra.
Qed.

(** A formula, with each maximum and minimum replaced by one of its terms. *)
Fixpoint formula_cases (e : expr) : walk expr :=
  let both a b k := bind (formula_cases a) (fun a => bind (formula_cases b) (k a)) in
  let by_order (pick : expr -> expr -> bool -> expr) a b :=
    bind (where_negative (Sub a b)) (fun less => just (pick a b less)) in
  match e with
  | Int _ | Rat _ | Var _ => just e
  | Opp a => bind (formula_cases a) (fun a => just (Opp a))
  | Pow a n => bind (formula_cases a) (fun a => just (Pow a n))
  | Add a b => both a b (fun a b => just (Add a b))
  | Sub a b => both a b (fun a b => just (Sub a b))
  | Mul a b => both a b (fun a b => just (Mul a b))
  | Div a b => both a b (fun a b => just (Div a b))
  | Max a b => both a b (by_order (fun a b less => if less then b else a))
  | Min a b => both a b (by_order (fun a b less => if less then a else b))
  end.

Lemma visits_formula_cases x e : visits x (formula_cases e) (fun p => eval [x] p = eval [x] e).
Proof.
  induction e as [n | q | i | a IHa | a IHa b IHb | a IHa b IHb | a IHa b IHb | a IHa b IHb
                  | a IHa n | a IHa b IHb | a IHa b IHb]; cbn [formula_cases eval];
    try (apply (visits_bind _ _ _ _ _ IHa); intros p <-);
    try (apply (visits_bind _ _ _ _ _ IHb); intros q <-);
    try now apply visits_just.
  - apply (visits_bind _ _ _ _ _ (visits_where_negative x _)). intros less order.
    apply visits_just. unfold Rmax. destruct (Rle_dec _ _), less; simpl in order; lra.
  - apply (visits_bind _ _ _ _ _ (visits_where_negative x _)). intros less order.
    apply visits_just. unfold Rmin. destruct (Rle_dec _ _), less; simpl in order; lra.
Qed.

Fixpoint test_cases (t : test) : walk bool :=
  match t with
  | Less a b => bind (formula_cases (Sub a b)) where_negative
  | Not t => bind (test_cases t) (fun answer => just (negb answer))
  | And s t => bind (test_cases s) (fun answer => if answer then test_cases t else just false)
  | Or s t => bind (test_cases s) (fun answer => if answer then just true else test_cases t)
  end.

Lemma visits_test_cases x t : visits x (test_cases t) (fun answer => decide x t = answer).
Proof.
  induction t as [a b | t IH | s IHs t IHt | s IHs t IHt]; cbn [test_cases decide].
  - apply (visits_bind _ _ _ _ _ (visits_formula_cases x _)). intros p difference.
    intros i check accepted inside.
    destruct (visits_where_negative x _ _ _ accepted inside) as (part & answer & ? & sign & ?).
    exists part, answer. split; [| split]; trivial.
    unfold Rltb. destruct (Rlt_le_dec _ _), answer; simpl in difference; trivial; lra.
  - apply (visits_bind _ _ _ _ _ IH). intros answer ->. now apply visits_just.
  - apply (visits_bind _ _ _ _ _ IHs). intros [] ->; [assumption | now apply visits_just].
  - apply (visits_bind _ _ _ _ _ IHs). intros [] ->; [now apply visits_just | assumption].
Qed.

Fixpoint pieces (f : function) : walk expr :=
  match f with
  | Formula e => formula_cases e
  | If t yes no => bind (test_cases t) (fun answer => if answer then pieces yes else pieces no)
  end.

Lemma visits_pieces x f : visits x (pieces f) (fun p => eval [x] p = apply f x).
Proof.
  induction f as [e | t yes IHyes no IHno]; [apply visits_formula_cases |].
  apply (visits_bind _ _ _ _ _ (visits_test_cases x t)). cbn [apply]. now intros [] ->.
Qed.

(** ** Checking a table *)

Definition nonnegative_on (i : interval) (f : fraction) : bool :=
  let p := numerator f in
  check_form [segment_of i] [i] (box_form [segment_of i] [total_degree p] p).

Lemma nonnegative_on_sound i f x : nonnegative_on i f = true -> within i x -> 0 <= quotient [x] f.
Proof.
  intros accepted inside. apply quotient_nonnegative, (check_form_sound _ _ _ _ _ accepted).
  - apply box_form_represents.
  - now constructor.
Qed.

Definition check_enclosure (part : interval) (piece : fraction) (e : enclosure) : bool :=
  let common := part_above (start (on e)) (part_below (stop (on e)) part) in
  if is_empty common then true else
  match expand (Add (base e) (Rat (least e))), expand (Add (base e) (Rat (most e))) with
  | Some lower, Some upper =>
      nonnegative_on common (sum (-1) piece lower) && nonnegative_on common (sum (-1) upper piece)
  | _, _ => false
  end.

Lemma check_enclosure_sound part piece e x :
  check_enclosure part piece e = true -> within part x -> enclosed x (quotient [x] piece) e.
Proof.
  unfold check_enclosure. set (common := part_above _ _). intros accepted in_part [above below].
  assert (inside : within common x) by now apply within_part_above, within_part_below.
  rewrite (within_not_empty _ _ inside) in accepted.
  destruct (expand (Add _ (Rat (least e)))) as [lower |] eqn:is_lower; [| discriminate].
  destruct (expand (Add _ (Rat (most e)))) as [upper |] eqn:is_upper; [| discriminate].
  apply andb_prop in accepted as [over under].
  apply (nonnegative_on_sound _ _ x) in over, under; trivial.
  rewrite quotient_sum in over, under.
  rewrite (quotient_expand _ _ _ is_lower) in over.
  rewrite (quotient_expand _ _ _ is_upper) in under.
  simpl in over, under. lra.
Qed.

Definition check_table (table : list enclosure) (f : function) : bool :=
  pieces f unit_interval (fun part p =>
    match expand p with
    | Some piece => forallb (check_enclosure part piece) table
    | None => false
    end).

Theorem check_table_sound table f : check_table table f = true -> encloses table (apply f).
Proof.
  intros accepted x inside%within_unit_interval.
  destruct (visits_pieces x f _ _ accepted inside) as (part & p & in_part & <- & checked).
  destruct (expand p) as [piece |] eqn:expanded; [| discriminate].
  rewrite <- (quotient_expand _ _ _ expanded). rewrite forallb_forall in checked.
  apply Forall_forall. intros e listed.
  exact (check_enclosure_sound _ _ _ _ (checked e listed) in_part).
Qed.

Ltac reify_test atoms term :=
  lazymatch term with
  | Rltb ?x ?y => let a := reify atoms x in let b := reify atoms y in uconstr:(Less a b)
  | negb ?p => let t := reify_test atoms p in uconstr:(Not t)
  | andb ?p ?q => let s := reify_test atoms p in let t := reify_test atoms q in uconstr:(And s t)
  | orb ?p ?q => let s := reify_test atoms p in let t := reify_test atoms q in uconstr:(Or s t)
  end.

Ltac reify_function atoms term :=
  lazymatch term with
  | if ?p then ?x else ?y =>
      let t := reify_test atoms p in
      let yes := reify_function atoms x in
      let no := reify_function atoms y in
      uconstr:(If t yes no)
  | _ => let e := reify atoms term in uconstr:(Formula e)
  end.

(** Proves [encloses table f]. The table is checked at [Qed]. *)
Ltac by_pieces :=
  lazymatch goal with |- encloses ?table ?f =>
    let x := fresh in intro x;
    let term := arithmetic (f x) in
    let data := reify_function [x] term in
    refine (check_table_sound table data _ x);
    vm_cast_no_check (eq_refl true)
  end.
