(** * Polynomials with integer coefficients

    The arithmetic that the checker runs. A point is a list of reals, continued by zeros. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
Local Set Warnings "-implicit-create-rewrite-hint-db". (* Coq 8 has no other way. *)
From Coq Require Import Rbase Rpow_def List Bool Lia.
Import ListNotations.
Local Open Scope R_scope.

Definition point : Set := list R.

Lemma nth_tl (l : point) i : nth i (tl l) 0 = nth (S i) l 0.
Proof. now destruct l, i. Qed.

Lemma nth_hd (l : point) : hd 0 l = nth 0 l 0.
Proof. now destruct l. Qed.

(** [Horner a b] is [a (x1, x2, ...) + x0 * b (x0, x1, x2, ...)]. *)
Inductive poly : Set := Const (c : Z) | Horner (a b : poly).

Fixpoint value (l : point) (p : poly) : R :=
  match p with
  | Const c => IZR c
  | Horner a b => value (tl l) a + hd 0 l * value l b
  end.

(** ** Ring operations *)

(** Builds [Horner a b], but keeps constants plain, so that degrees can be read off. *)
Definition horner (a b : poly) : poly :=
  match b, a with
  | Const 0, Const _ => a
  | _, _ => Horner a b
  end.

Lemma value_horner l a b : value l (horner a b) = value (tl l) a + hd 0 l * value l b.
Proof. destruct b as [[] |], a; simpl; ring. Qed.

(** The same polynomial in the variables from [x1] on. *)
Definition lift (p : poly) : poly := horner p (Const 0).

Lemma value_lift l p : value l (lift p) = value (tl l) p.
Proof. unfold lift. rewrite value_horner. simpl. ring. Qed.

Fixpoint variable (i : nat) : poly :=
  match i with
  | O => Horner (Const 0) (Const 1)
  | S i => lift (variable i)
  end.

Lemma value_variable i : forall l, value l (variable i) = nth i l 0.
Proof.
  induction i as [| i IH]; intro l; cbn [variable].
  - simpl. rewrite nth_hd. ring.
  - now rewrite value_lift, IH, nth_tl.
Qed.

Fixpoint add_constant (c : Z) (p : poly) : poly :=
  match p with
  | Const d => Const (c + d)
  | Horner a b => Horner (add_constant c a) b
  end.

Lemma value_add_constant c p : forall l, value l (add_constant c p) = IZR c + value l p.
Proof.
  induction p as [d | a IH b _]; intro l; simpl.
  - apply plus_IZR.
  - rewrite IH. ring.
Qed.

Fixpoint add (p q : poly) : poly :=
  match p, q with
  | Const 0, _ => q
  | Const c, _ => add_constant c q
  | _, Const 0 => p
  | _, Const c => add_constant c p
  | Horner a b, Horner c d => horner (add a c) (add b d)
  end.

Lemma value_add p : forall q l, value l (add p q) = value l p + value l q.
Proof.
  induction p as [c | a IHa b IHb]; intros q l.
  - destruct c; cbn [add]; rewrite ?value_add_constant; simpl; ring.
  - destruct q as [[] | c d]; cbn [add];
      rewrite ?value_add_constant, ?value_horner, ?IHa, ?IHb; simpl; ring.
Qed.

(** Coq's product of integers takes an addition for each binary 1 of its first factor, so that is
    the place for the smaller one. *)
Fixpoint scale_each (c : Z) (p : poly) : poly :=
  match p with
  | Const 0 => p
  | Const d => Const (c * d)
  | Horner a b => Horner (scale_each c a) (scale_each c b)
  end.

Definition scale (c : Z) (p : poly) : poly :=
  match c with
  | 0%Z => Const 0
  | 1%Z => p
  | _ => scale_each c p
  end.

Lemma value_scale_each c p : forall l, value l (scale_each c p) = IZR c * value l p.
Proof.
  induction p as [d | a IHa b IHb]; intro l.
  - destruct d; cbn [scale_each value]; rewrite ?mult_IZR; ring.
  - simpl. rewrite IHa, IHb. ring.
Qed.

Lemma value_scale c p l : value l (scale c p) = IZR c * value l p.
Proof. destruct c as [| [] |]; cbn [scale]; rewrite ?value_scale_each; simpl; ring. Qed.

(** The product of [q] with a polynomial [a] that is free of [x0], given multiplication by [a]. *)
Definition mul_lifted (times_a : poly -> poly) : poly -> poly :=
  fix go q :=
    match q with
    | Const 0 => q
    | Const _ => lift (times_a q)
    | Horner c d => horner (times_a c) (go d)
    end.

Lemma value_mul_lifted times_a l r :
  (forall q, value (tl l) (times_a q) = r * value (tl l) q) ->
  forall q, value l (mul_lifted times_a q) = r * value l q.
Proof.
  intros multiplies q. induction q as [c | c _ d IH].
  - destruct c; cbn [mul_lifted]; rewrite ?value_lift, ?multiplies; simpl; ring.
  - cbn [mul_lifted]. rewrite value_horner, multiplies, IH. simpl. ring.
Qed.

Fixpoint mul (p q : poly) : poly :=
  match p with
  | Const c => scale c q
  | Horner (Const 0) b => horner (Const 0) (mul b q)
  | Horner a b => add (mul_lifted (mul a) q) (horner (Const 0) (mul b q))
  end.

Lemma value_mul p : forall q l, value l (mul p q) = value l p * value l q.
Proof.
  induction p as [c | a IHa b IHb]; intros q l; [apply value_scale |].
  assert (in_full : value l (add (mul_lifted (mul a) q) (horner (Const 0) (mul b q)))
                    = value l (Horner a b) * value l q).
  { rewrite value_add, value_horner, IHb, (value_mul_lifted _ _ (value (tl l) a)) by auto.
    simpl. ring. }
  destruct a as [[] |]; try exact in_full.
  cbn [mul]. rewrite value_horner, IHb. simpl. ring.
Qed.

Fixpoint power (p : poly) (n : nat) : poly :=
  match n with
  | O => Const 1
  | S n => mul p (power p n)
  end.

Lemma value_power l p n : value l (power p n) = pow (value l p) n.
Proof. induction n as [| n IH]; simpl; now rewrite ?value_mul, ?IH. Qed.

#[export] Hint Rewrite
  value_horner value_lift value_variable value_add value_scale value_mul value_power : polynomial.

(** ** Signs *)

Fixpoint no_negative_coefficient (p : poly) : bool :=
  match p with
  | Const c => (0 <=? c)%Z
  | Horner a b => no_negative_coefficient a && no_negative_coefficient b
  end.

Definition in_orthant (l : point) : Prop := forall i, 0 <= nth i l 0.

Lemma in_orthant_nil : in_orthant [].
Proof. intros []; apply Rle_refl. Qed.

Lemma in_orthant_cons x l : 0 <= x -> in_orthant l -> in_orthant (x :: l).
Proof. intros first rest []; simpl; auto. Qed.

Lemma nonnegative_in_orthant p : forall l,
  no_negative_coefficient p = true -> in_orthant l -> 0 <= value l p.
Proof.
  induction p as [c | a IHa b IHb]; simpl; intros l signs inside.
  - now apply IZR_le, Z.leb_le.
  - apply andb_prop in signs as [signs_a signs_b].
    apply Rplus_le_le_0_compat; [| apply Rmult_le_pos].
    + apply IHa; [assumption |]. intro i. rewrite nth_tl. apply inside.
    + rewrite nth_hd. apply inside.
    + now apply IHb.
Qed.

(** ** Degrees and variables *)

Fixpoint total_degree (p : poly) : nat :=
  match p with
  | Const _ => 0
  | Horner a (Const 0) => total_degree a
  | Horner a b => Nat.max (total_degree a) (S (total_degree b))
  end.

(** [p] is free of the variables from number [arity p] on. *)
Fixpoint arity (p : poly) : nat :=
  match p with
  | Const _ => 0
  | Horner a b => Nat.max (S (arity a)) (arity b)
  end.

Lemma value_agrees p : forall l m,
  (forall i, (i < arity p)%nat -> nth i l 0 = nth i m 0) -> value l p = value m p.
Proof.
  induction p as [c | a IHa b IHb]; intros l m agree; [reflexivity |].
  cbn [arity] in agree. simpl.
  rewrite !nth_hd, (agree O), (IHb l m), (IHa (tl l) (tl m)); try reflexivity.
  - intros i bound. rewrite !nth_tl. apply agree. lia.
  - intros i bound. apply agree. lia.
  - lia.
Qed.

(** ** Putting a polynomial for one variable *)

Fixpoint set (i : nat) (x : R) (l : point) : point :=
  match i with
  | O => x :: tl l
  | S i => hd 0 l :: set i x (tl l)
  end.

Lemma nth_set i x : forall k l, nth k (set i x l) 0 = if (k =? i)%nat then x else nth k l 0.
Proof.
  induction i as [| i IH]; intros [| k] l; simpl; now rewrite ?IH, ?nth_tl, ?nth_hd.
Qed.

Fixpoint zip_horner (ps qs : list poly) : list poly :=
  match ps, qs with
  | p :: ps, q :: qs => horner p q :: zip_horner ps qs
  | [], _ => map (horner (Const 0)) qs
  | _, [] => map lift ps
  end.

(** The coefficients of [1], [xi], [xi ^ 2], ..., as polynomials in the other variables. *)
Fixpoint coefficients (i : nat) (p : poly) : list poly :=
  match p, i with
  | Const 0, _ => []
  | Const _, _ => [p]
  | Horner a b, O => lift a :: coefficients O b
  | Horner a b, S k => zip_horner (coefficients k a) (coefficients i b)
  end.

Fixpoint series (l : point) (x : R) (ps : list poly) : R :=
  match ps with
  | [] => 0
  | p :: ps => value l p + x * series l x ps
  end.

Lemma series_zip_horner l x ps : forall qs,
  series l x (zip_horner ps qs) = series (tl l) x ps + hd 0 l * series l x qs.
Proof.
  induction ps as [| p ps IH]; intro qs.
  - induction qs as [| q qs IH]; simpl in *; rewrite ?value_horner, ?IH; simpl; ring.
  - destruct qs as [| q qs].
    + clear IH. cbn [zip_horner]. induction (p :: ps) as [| r rs IH];
        cbn [map series] in *; rewrite ?value_lift, ?IH; ring.
    + cbn [zip_horner series]. rewrite value_horner, IH. ring.
Qed.

Lemma series_coefficients x p : forall i l, series l x (coefficients i p) = value (set i x l) p.
Proof.
  induction p as [c | a IHa b IHb]; intros i l.
  - destruct c; simpl; ring.
  - destruct i as [| k]; cbn [coefficients series].
    + now rewrite value_lift, IHb.
    + now rewrite series_zip_horner, IHa, IHb.
Qed.

(** [p] with [q] for its variable [i], by Horner's rule. *)
Definition compose (i : nat) (q p : poly) : poly :=
  fold_right (fun c rest => add c (mul q rest)) (Const 0) (coefficients i p).

Lemma value_compose l i q p : value l (compose i q p) = value (set i (value l q) l) p.
Proof.
  rewrite <- series_coefficients. unfold compose.
  induction (coefficients i p) as [| c cs IH]; simpl; now rewrite ?value_add, ?value_mul, ?IH.
Qed.
