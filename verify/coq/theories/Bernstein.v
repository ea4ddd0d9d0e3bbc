(** * Bernstein coefficients on boxes and simplices

    Write each point of a simplex as a combination of its vertices, with weights that are not
    negative. A polynomial, made homogeneous, becomes a form in those weights. If the form has no
    negative coefficient, then the polynomial is not negative on the simplex. A box is a product of
    segments, and is treated one axis at a time.

    Vertices are projective: the integers [(w, w * x1, w * x2, ...)] stand for [(x1, x2, ...)].
    Moving one vertex changes the form by a few cheap steps, so a part inherits the work done for
    the whole. The steps are sound whichever are taken, and the degrees need not be right. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase Rpow_def QArith_base List Bool Lra Lia.
From PivotProof Require Import Polynomial Expression Region.
Import ListNotations.
Local Open Scope R_scope.

Lemma pow_one n : pow 1 n = 1.
Proof. induction n as [| n IH]; simpl; rewrite ?IH; ring. Qed.

Lemma pow_product x y n : pow (x * y) n = pow x n * pow y n.
Proof. induction n as [| n IH]; simpl; rewrite ?IH; ring. Qed.

(** ** Linear changes of variables *)

(** Put [c * xi] for [xi], or put [xi + c * xj] for [xi]. *)
Inductive step : Set := Scale (i : nat) (c : Z) | Shear (i j : nat) (c : Z).

Definition take_step (p : poly) (s : step) : poly :=
  match s with
  | Scale _ 1 | Shear _ _ 0 => p
  | Scale i c => compose i (scale c (variable i)) p
  | Shear i j c => compose i (add (variable i) (scale c (variable j))) p
  end.

Definition take_steps (steps : list step) (p : poly) : poly := fold_left take_step steps p.

(** The old coordinates of a point, from the new ones. *)
Definition step_back (s : step) (l : point) : point :=
  match s with
  | Scale i c => set i (IZR c * nth i l 0) l
  | Shear i j c => set i (nth i l 0 + IZR c * nth j l 0) l
  end.

Definition steps_back (steps : list step) (l : point) : point := fold_right step_back l steps.

Lemma value_set_same l i x p : x = nth i l 0 -> value (set i x l) p = value l p.
Proof.
  intros ->. apply value_agrees. intros k _. rewrite nth_set.
  now destruct (Nat.eqb_spec k i) as [-> |].
Qed.

Lemma value_take_step l s p : value l (take_step p s) = value (step_back s l) p.
Proof.
  destruct s as [i [| [] |] | i j []]; cbn [take_step step_back];
    first [ now rewrite value_compose; autorewrite with polynomial
          | now rewrite value_set_same by ring ].
Qed.

Lemma value_take_steps l steps : forall p,
  value l (take_steps steps p) = value (steps_back steps l) p.
Proof.
  induction steps as [| s steps IH]; intro p; [reflexivity |].
  simpl. now rewrite IH, value_take_step.
Qed.

(** Moves vertex [j] to [a] times vertex [i] plus [b] times itself. *)
Definition move (j i : nat) (a b : Z) : list step := [Scale j b; Shear i j a].

(** ** Simplices *)

(** [p], in the variables from [i] on, with each term raised to degree [d] by powers of [x0]. *)
Fixpoint homogeneous (i d : nat) (p : poly) : poly :=
  match p with
  | Const c => scale c (power (variable 0) d)
  | Horner a b => add (homogeneous (S i) d a) (mul (variable i) (homogeneous i (pred d) b))
  end.

Lemma value_homogeneous l p : nth 0 l 0 = 1 -> forall i d m,
  (forall k, nth k m 0 = nth (i + k) l 0) -> value l (homogeneous i d p) = value m p.
Proof.
  intro unit. induction p as [c | a IHa b IHb]; intros i d m shifted;
    cbn [homogeneous value]; autorewrite with polynomial.
  - rewrite unit, pow_one. ring.
  - rewrite (IHb _ _ m), (IHa _ _ (tl m)), nth_hd, shifted, Nat.add_0_r; trivial.
    intro k. now rewrite nth_tl, shifted, Nat.add_succ_r.
Qed.

(** [Bisect i j a b] cuts the simplex at [a] times vertex [i] plus [b] times vertex [j]. That point
    replaces vertex [j] in the [first] part, and vertex [i] in the [second]. *)
Inductive refinement : Set :=
| Coefficients
| Bisect (i j : nat) (a b : positive) (first second : refinement).

Fixpoint check_refinement (r : refinement) (p : poly) : bool :=
  match r with
  | Coefficients => no_negative_coefficient p
  | Bisect i j a b first second =>
      negb (i =? j)%nat
      && check_refinement first (take_steps (move j i (Zpos a) (Zpos b)) p)
      && check_refinement second (take_steps (move i j (Zpos b) (Zpos a)) p)
  end.

Lemma part_holds_point i j a b l p :
  i <> j -> 0 < IZR b -> in_orthant l -> IZR a * nth j l 0 <= IZR b * nth i l 0 ->
  exists m, in_orthant m /\ value m (take_steps (move j i a b) p) = value l p.
Proof.
  intros distinct positive inside side.
  set (t := nth j l 0 / IZR b).
  assert (weight : nth j l 0 = IZR b * t) by (unfold t; field; lra).
  exists (set i (nth i l 0 - IZR a * t) (set j t l)). split.
  - intro k. pose proof (inside j). rewrite !nth_set. rewrite weight in *.
    destruct (k =? i)%nat; [nra |]. destruct (k =? j)%nat; [nra | apply inside].
  - rewrite value_take_steps. apply value_agrees. intros k _.
    cbn [steps_back move fold_right step_back].
    rewrite !nth_set, !Nat.eqb_refl, (proj2 (Nat.eqb_neq j i)) by auto.
    destruct (Nat.eqb_spec k j) as [-> | _]; [lra |].
    destruct (Nat.eqb_spec k i) as [-> | _]; lra.
Qed.

Theorem check_refinement_sound r : forall p l,
  check_refinement r p = true -> in_orthant l -> 0 <= value l p.
Proof.
  induction r as [| i j a b first IHfirst second IHsecond]; intros p l accepted inside.
  - now apply nonnegative_in_orthant.
  - cbn [check_refinement] in accepted.
    rewrite !andb_true_iff, negb_true_iff, Nat.eqb_neq in accepted.
    destruct accepted as [[distinct on_first] on_second].
    destruct (Rle_or_lt (IZR (Zpos a) * nth j l 0) (IZR (Zpos b) * nth i l 0)) as [side | side].
    + destruct (part_holds_point i j (Zpos a) (Zpos b) l p) as (m & in_part & <-); auto.
    + apply Rlt_le in side.
      destruct (part_holds_point j i (Zpos b) (Zpos a) l p) as (m & in_part & <-); auto.
Qed.

(** ** Boxes *)

(** The segment from [x0 / w0] to [x1 / w1]. A frame has one for each axis. *)
Record segment : Set := Segment { w0 : Z; x0 : Z; w1 : Z; x1 : Z }.

Definition frame : Set := list segment.

(** Two weights for each axis make a point. *)
Inductive weighs : frame -> point -> point -> Prop :=
| weighs_nil : weighs [] [] []
| weighs_cons s f u v weights x l :
    IZR (w0 s) * u + IZR (w1 s) * v = 1 -> IZR (x0 s) * u + IZR (x1 s) * v = x ->
    weighs f weights l -> weighs (s :: f) (u :: v :: weights) (x :: l).

(** [form] is the polynomial [p], written in the weights. *)
Definition represents (f : frame) (form p : poly) : Prop :=
  forall weights l, weighs f weights l -> value weights form = value l p.

Definition binomial (a b : Z) : poly := add (scale a (variable 0)) (scale b (variable 1)).

(** Puts [x] for the first variable, and raises each term to degree [d] by powers of [g * w]. The
    large number [g ^ d] goes in first, while there are few coefficients to multiply. *)
Definition along_axis (g : Z) (w x : poly) (rest : poly -> poly) : nat -> poly -> poly :=
  let term d a := mul (power w d) (lift (lift (rest (mul (power (Const g) d) a)))) in
  fix go d p :=
    match p with
    | Const 0 => p
    | Const _ => term d p
    | Horner a b => add (term d a) (mul x (go (pred d) b))
    end.

Fixpoint box_form (f : frame) (degrees : list nat) (p : poly) : poly :=
  match f with
  | [] => p
  | s :: f =>
      let '(g, (a, b)) := Z.ggcd (w0 s) (w1 s) in
      along_axis g (binomial a b) (binomial (x0 s) (x1 s))
        (box_form f (tl degrees)) (hd O degrees) p
  end.

Lemma value_along_axis g w x rest weights t l :
  IZR g * value weights w = 1 -> value weights x = t ->
  (forall a, value (tl (tl weights)) (rest a) = value l a) ->
  forall p d, value weights (along_axis g w x rest d p) = value (t :: l) p.
Proof.
  intros unit length later.
  assert (term : forall d a,
            value weights (mul (power w d) (lift (lift (rest (mul (power (Const g) d) a)))))
            = value l a).
  { intros d a. rewrite value_mul, !value_lift, later, value_mul, !value_power, <- Rmult_assoc.
    cbn [value]. rewrite <- pow_product, (Rmult_comm _ (IZR g)), unit, pow_one. ring. }
  induction p as [c | a _ b IH]; intro d.
  - destruct c; cbn [along_axis]; now rewrite ?term.
  - cbn [along_axis]. now rewrite value_add, term, value_mul, length, IH.
Qed.

Lemma box_form_represents f degrees p : represents f (box_form f degrees p) p.
Proof.
  intros weights l weighed. revert degrees p.
  induction weighed as [| s f u v weights x l unit length _ IH]; intros degrees p; [reflexivity |].
  cbn [box_form]. pose proof (Z.ggcd_correct_divisors (w0 s) (w1 s)) as divides.
  destruct Z.ggcd as (g & a & b), divides as [first second].
  rewrite first, second, !mult_IZR in unit.
  apply value_along_axis; unfold binomial; autorewrite with polynomial; simpl; auto. lra.
Qed.

Definition segment_of (i : interval) : segment :=
  let (a, b) := (place (start i), place (stop i)) in
  Segment (Zpos (Qden a)) (Qnum a) (Zpos (Qden b)) (Qnum b).

Definition spans (s : segment) (i : interval) : bool :=
  match s with
  | Segment (Zpos w0) x0 (Zpos w1) x1 => includes (closed (x0 # w0) (x1 # w1)) i
  | _ => false
  end.

Fixpoint covers (f : frame) (b : box) : bool :=
  match f, b with
  | [], [] => true
  | s :: f, i :: b => spans s i && covers f b
  | _, _ => false
  end.

Lemma convex_combination a b x : a <= x <= b -> exists t, 0 <= t <= 1 /\ x = (1 - t) * a + t * b.
Proof.
  intro between. destruct (Req_dec a b) as [equal | distinct]; [exists 0; lra |].
  exists ((x - a) / (b - a)).
  assert (x - a = (x - a) / (b - a) * (b - a)) by (field; lra). nra.
Qed.

Lemma spans_weights s i x : spans s i = true -> within i x -> exists u v,
  0 <= u /\ 0 <= v /\ IZR (w0 s) * u + IZR (w1 s) * v = 1 /\ IZR (x0 s) * u + IZR (x1 s) * v = x.
Proof.
  destruct s as [[| w0 |] x0 [| w1 |] x1]; try discriminate. intros included inside.
  apply (includes_spec _ _ x included), within_closure, convex_combination in inside.
  destruct inside as (t & range & ->). exists ((1 - t) / IZR (Zpos w0)), (t / IZR (Zpos w1)).
  pose proof (Rinv_0_lt_compat _ (positive_gt_0 w0)).
  pose proof (Rinv_0_lt_compat _ (positive_gt_0 w1)).
  repeat split; [nra | nra | |]; unfold Q2R; simpl; field; auto.
Qed.

Lemma covers_weights b l : in_box b l -> forall f, covers f b = true ->
  exists weights, weighs f weights l /\ in_orthant weights.
Proof.
  induction 1 as [| i x b l inside _ IH]; intros [| s f]; try discriminate.
  - exists []. auto using weighs_nil, in_orthant_nil.
  - intros [spanned (weights & weighed & signs)%IH]%andb_prop.
    destruct (spans_weights s i x spanned inside) as (u & v & ? & ? & ? & ?).
    exists (u :: v :: weights). auto using weighs_cons, in_orthant_cons.
Qed.

Definition check_form (f : frame) (b : box) (form : poly) : bool :=
  covers f b && no_negative_coefficient form.

Theorem check_form_sound f b form p l :
  check_form f b form = true -> represents f form p -> in_box b l -> 0 <= value l p.
Proof.
  intros [covered signs]%andb_prop represented inside.
  destruct (covers_weights b l inside f covered) as (weights & weighed & nonnegative).
  rewrite <- (represented weights l weighed). now apply nonnegative_in_orthant.
Qed.

(** *** Cutting a box *)

Inductive side : Set := Lower | Upper.

(** Keeps one side of the point that is [a] times the first end plus [b] times the second. *)
Definition cut_segment (keep : side) (a b : Z) (s : segment) : segment :=
  let (w, x) := (a * w0 s + b * w1 s, a * x0 s + b * x1 s)%Z in
  if keep then Segment (w0 s) (x0 s) w x else Segment w x (w1 s) (x1 s).

(** The same on a form, whose variables [i] and [i + 1] are the segment's weights. *)
Definition cut_steps (keep : side) (a b : Z) (i : nat) : list step :=
  if keep then move (S i) i a b else move i (S i) b a.

Fixpoint twice (n : nat) : nat := match n with O => O | S n => S (S (twice n)) end.

Lemma weighs_cut keep a b f : forall i weights l, (i < length f)%nat ->
  weighs (update i (cut_segment keep a b) f) weights l ->
  weighs f (steps_back (cut_steps keep a b (twice i)) weights) l.
Proof.
  induction f as [| s f IH]; intros [| i] weights l listed weighed; simpl in listed; try lia;
    inversion_clear weighed as [| ? ? u v later x m unit length rest].
  - destruct keep; simpl in *; rewrite plus_IZR, !mult_IZR in unit, length;
      constructor; trivial; lra.
  - apply IH in rest; [| lia]. destruct keep; now constructor.
Qed.

(** The least [a] and [b] that cut the segment at [t], by Cramer's rule. *)
Definition proportions (s : segment) (t : Q) : Z * Z :=
  snd (Z.ggcd (Zpos (Qden t) * x1 s - Qnum t * w1 s) (Qnum t * w0 s - Zpos (Qden t) * x0 s)).

(** The frame and the form of one side of a cut. The form is computed only when it is asked for. *)
Definition subdivide (keep : side) (i : nat) (t : Q) (f : frame) (form : poly)
  : frame * (unit -> poly) :=
  match nth_error f i with
  | Some s =>
      let (a, b) := proportions s t in
      (update i (cut_segment keep a b) f, fun _ => take_steps (cut_steps keep a b (twice i)) form)
  | None => (f, fun _ => form)
  end.

Lemma subdivide_represents keep i t f form p : represents f form p ->
  let part := subdivide keep i t f form in represents (fst part) (snd part tt) p.
Proof.
  intro represented. unfold subdivide. destruct (nth_error f i) as [s |] eqn:found; [| assumption].
  destruct (proportions s t) as [a b]. intros weights l weighed. cbn [fst snd] in *.
  rewrite value_take_steps. apply represented, weighs_cut; [| assumption].
  apply nth_error_Some. congruence.
Qed.
