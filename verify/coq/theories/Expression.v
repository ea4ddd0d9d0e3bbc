(** * Formulas as data, and their expansion

    [eval] is written so that it computes to the very formula that a person would write. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase Rpow_def Rbasic_fun QArith_base List Bool Lra.
From PivotProof Require Import Formulas Polynomial.
Import ListNotations.
Local Open Scope R_scope.

Inductive expr : Set :=
| Int (n : Z)
| Rat (q : Q)
| Var (i : nat)
| Opp (a : expr)
| Add (a b : expr)
| Sub (a b : expr)
| Mul (a b : expr)
| Div (a b : expr)
| Pow (a : expr) (n : nat)
| Max (a b : expr)
| Min (a b : expr).

Fixpoint eval (l : point) (e : expr) : R :=
  match e with
  | Int n => IZR n
  | Rat q => Q2R q
  | Var i => nth i l 0
  | Opp a => - eval l a
  | Add a b => eval l a + eval l b
  | Sub a b => eval l a - eval l b
  | Mul a b => eval l a * eval l b
  | Div a b => eval l a / eval l b
  | Pow a n => pow (eval l a) n
  | Max a b => Rmax (eval l a) (eval l b)
  | Min a b => Rmin (eval l a) (eval l b)
  end.

(** Rewrites a formula from the top. Where [rule] has nothing to say, it goes on to the operands. *)
Fixpoint rewrite_with (rule : expr -> option expr) (e : expr) : expr :=
  let go := rewrite_with rule in
  match rule e, e with
  | Some result, _ => result
  | None, Opp a => Opp (go a)
  | None, Add a b => Add (go a) (go b)
  | None, Sub a b => Sub (go a) (go b)
  | None, Mul a b => Mul (go a) (go b)
  | None, Div a b => Div (go a) (go b)
  | None, Pow a n => Pow (go a) n
  | None, Max a b => Max (go a) (go b)
  | None, Min a b => Min (go a) (go b)
  | None, _ => e
  end.

Lemma eval_rewrite_with rule l m :
  (forall e result, rule e = Some result -> eval m result = eval l e) ->
  (forall i, rule (Var i) = None -> nth i m 0 = nth i l 0) ->
  forall e, eval m (rewrite_with rule e) = eval l e.
Proof.
  intros rewritten kept e.
  induction e; cbn [rewrite_with]; destruct (rule _) eqn:outcome;
    try (now apply rewritten); simpl; auto; congruence.
Qed.

Definition substitute (values : list expr) : expr -> expr :=
  rewrite_with (fun e => match e with Var i => Some (nth i values (Int 0)) | _ => None end).

Lemma eval_substitute l values e : eval l (substitute values e) = eval (map (eval l) values) e.
Proof.
  apply eval_rewrite_with; [| discriminate].
  intros [] result [= <-]. symmetry. exact (map_nth (eval l) values (Int 0) i).
Qed.

(** The degree in variable [i], were nothing to cancel. No proof depends on it. *)
Fixpoint degree (i : nat) (e : expr) : nat :=
  match e with
  | Int _ | Rat _ => 0
  | Var j => if (i =? j)%nat then 1 else 0
  | Opp a | Div a _ => degree i a
  | Add a b | Sub a b | Max a b | Min a b => Nat.max (degree i a) (degree i b)
  | Mul a b => degree i a + degree i b
  | Pow a n => n * degree i a
  end.

(** ** Polynomials with rational coefficients *)

Record fraction : Set := Over { numerator : poly; denominator : positive }.

Definition quotient (l : point) (f : fraction) : R :=
  value l (numerator f) / IZR (Zpos (denominator f)).

Lemma positive_gt_0 n : 0 < IZR (Zpos n).
Proof. now apply IZR_lt. Qed.

Lemma positive_neq_0 n : IZR (Zpos n) <> 0.
Proof. apply Rgt_not_eq, positive_gt_0. Qed.

#[export] Hint Resolve positive_gt_0 positive_neq_0 : core.

Lemma numerator_quotient l f : value l (numerator f) = IZR (Zpos (denominator f)) * quotient l f.
Proof. unfold quotient. now field. Qed.

Lemma quotient_nonnegative l f : 0 <= value l (numerator f) -> 0 <= quotient l f.
Proof. rewrite numerator_quotient. pose proof (positive_gt_0 (denominator f)). nra. Qed.

(** [f + sign * g], over the least common denominator. *)
Definition sum (sign : Z) (f g : fraction) : fraction :=
  let '(_, (m, n)) := Pos.ggcd (denominator f) (denominator g) in
  Over (add (scale (Zpos n) (numerator f)) (scale (sign * Zpos m) (numerator g)))
       (n * denominator f).

Lemma quotient_sum l sign f g : quotient l (sum sign f g) = quotient l f + IZR sign * quotient l g.
Proof.
  unfold sum, quotient.
  pose proof (Pos.ggcd_correct_divisors (denominator f) (denominator g)) as divides.
  destruct Pos.ggcd as (d & m & n), divides as [-> ->]. cbn [numerator denominator].
  rewrite value_add, !value_scale, !Pos2Z.inj_mul, !mult_IZR. field. auto.
Qed.

Definition product (f g : fraction) : fraction :=
  Over (mul (numerator f) (numerator g)) (denominator f * denominator g).

Lemma quotient_product l f g : quotient l (product f g) = quotient l f * quotient l g.
Proof.
  unfold quotient. cbn [product numerator denominator].
  rewrite value_mul, Pos2Z.inj_mul, mult_IZR. field. auto.
Qed.

Fixpoint raise (f : fraction) (n : nat) : fraction :=
  match n with
  | O => Over (Const 1) 1
  | S n => product f (raise f n)
  end.

Lemma quotient_raise l f n : quotient l (raise f n) = pow (quotient l f) n.
Proof.
  induction n as [| n IH]; cbn [raise pow].
  - unfold quotient. simpl. field.
  - now rewrite quotient_product, IH.
Qed.

(** Only a constant other than 0 divides. *)
Definition divide (f g : fraction) : option fraction :=
  match g with
  | Over (Const (Zpos c)) d => Some (product (Over (Const (Zpos d)) c) f)
  | Over (Const (Zneg c)) d => Some (product (Over (Const (Zneg d)) c) f)
  | _ => None
  end.

Lemma quotient_divide l f g h : divide f g = Some h -> quotient l h = quotient l f / quotient l g.
Proof.
  destruct g as [[[| c | c] |] d]; intros [= <-]; rewrite quotient_product;
    generalize (quotient l f); intro x; unfold quotient; simpl; rewrite ?IZR_NEG; field; auto.
Qed.

(** Whether [f >= g], if they differ by a constant. *)
Definition at_least (f g : fraction) : option bool :=
  match numerator (sum (-1) f g) with
  | Const c => Some (0 <=? c)%Z
  | _ => None
  end.

Lemma at_least_spec l f g answer : at_least f g = Some answer ->
  if answer then quotient l g <= quotient l f else quotient l f < quotient l g.
Proof.
  unfold at_least. pose proof (numerator_quotient l (sum (-1) f g)) as difference.
  pose proof (positive_gt_0 (denominator (sum (-1) f g))).
  rewrite quotient_sum in difference. destruct (numerator _) as [c |]; intros [= <-].
  cbn [value] in difference.
  destruct (Z.leb_spec 0 c) as [sign%IZR_le | sign%IZR_lt]; nra.
Qed.

(** ** Expansion *)

Definition with_both {A} (f g : option fraction) (k : fraction -> fraction -> option A) :=
  match f, g with
  | Some f, Some g => k f g
  | _, _ => None
  end.

(** Fails if the formula is no polynomial. *)
Fixpoint expand (e : expr) : option fraction :=
  match e with
  | Int n => Some (Over (Const n) 1)
  | Rat q => Some (Over (Const (Qnum q)) (Qden q))
  | Var i => Some (Over (variable i) 1)
  | Opp a => option_map (product (Over (Const (-1)) 1)) (expand a)
  | Add a b => with_both (expand a) (expand b) (fun f g => Some (sum 1 f g))
  | Sub a b => with_both (expand a) (expand b) (fun f g => Some (sum (-1) f g))
  | Mul a b => with_both (expand a) (expand b) (fun f g => Some (product f g))
  | Div a b => with_both (expand a) (expand b) divide
  | Pow a n => option_map (fun f => raise f n) (expand a)
  | Max a b => with_both (expand a) (expand b)
                 (fun f g => option_map (fun yes : bool => if yes then f else g) (at_least f g))
  | Min a b => with_both (expand a) (expand b)
                 (fun f g => option_map (fun yes : bool => if yes then g else f) (at_least f g))
  end.

Theorem quotient_expand l e : forall f, expand e = Some f -> quotient l f = eval l e.
Proof.
  induction e as [n | q | i | a IHa | a IHa b IHb | a IHa b IHb | a IHa b IHb | a IHa b IHb
                  | a IHa n | a IHa b IHb | a IHa b IHb]; intro h; cbn [expand eval];
    try (destruct (expand a) as [f |]; [rewrite <- (IHa f eq_refl) | discriminate]);
    try (destruct (expand b) as [g |]; [rewrite <- (IHb g eq_refl) | discriminate]);
    cbn [with_both option_map].
  - intros [= <-]. unfold quotient. simpl. field.
  - now intros [= <-].
  - intros [= <-]. unfold quotient. simpl. rewrite value_variable. field.
  - intros [= <-]. rewrite quotient_product. unfold quotient at 1. simpl. field.
  - intros [= <-]. rewrite quotient_sum. ring.
  - intros [= <-]. rewrite quotient_sum. ring.
  - intros [= <-]. apply quotient_product.
  - apply quotient_divide.
  - intros [= <-]. apply quotient_raise.
  - destruct (at_least f g) as [[] |] eqn:order; intros [= <-]; apply (at_least_spec l) in order.
    + now rewrite Rmax_left.
    + now rewrite Rmax_right by lra.
  - destruct (at_least f g) as [[] |] eqn:order; intros [= <-]; apply (at_least_spec l) in order.
    + now rewrite Rmin_right.
    + now rewrite Rmin_left by lra.
Qed.

(** The sign of [a - b], if that is a constant. *)
Definition compare_everywhere (a b : expr) : option comparison :=
  match expand (Sub a b) with
  | Some (Over (Const c) _) => Some (c ?= 0)%Z
  | _ => None
  end.

Lemma compare_everywhere_spec l a b :
  match compare_everywhere a b with
  | Some Eq => eval l a = eval l b
  | Some Lt => eval l a < eval l b
  | _ => True
  end.
Proof.
  unfold compare_everywhere. destruct (expand _) as [[[c |] d] |] eqn:expanded; try exact I.
  pose proof (numerator_quotient l (Over (Const c) d)) as difference.
  rewrite (quotient_expand l _ _ expanded) in difference. simpl in difference.
  pose proof (positive_gt_0 d). destruct (Z.compare_spec c 0) as [-> | sign%IZR_lt | _]; auto; nra.
Qed.

Definition same (a b : expr) : bool :=
  match compare_everywhere a b with Some Eq => true | _ => false end.

Lemma same_spec l a b : same a b = true -> eval l a = eval l b.
Proof.
  unfold same. pose proof (compare_everywhere_spec l a b).
  now destruct (compare_everywhere a b) as [[] |].
Qed.

(** ** From Coq's terms to formulas

    Nothing here needs trust: Coq checks that the formula evaluates to the term. *)

(** Unfolds all but arithmetic, and what has been made opaque. *)
Ltac arithmetic term :=
  eval cbv - [Rle Rlt IZR Q2R Ropp Rplus Rminus Rmult Rdiv pow Rmax Rmin Rltb negb andb orb]
  in term.

Ltac position term atoms :=
  lazymatch atoms with
  | term :: _ => constr:(O)
  | _ :: ?others => let i := position term others in constr:(S i)
  | _ => fail "this is neither arithmetic nor a known quantity:" term
  end.

Ltac reify atoms term :=
  lazymatch term with
  | IZR ?n => uconstr:(Int n)
  | Q2R ?q => uconstr:(Rat q)
  | - ?x => let a := reify atoms x in uconstr:(Opp a)
  | pow ?x ?n => let a := reify atoms x in uconstr:(Pow a n)
  | ?x + ?y => let a := reify atoms x in let b := reify atoms y in uconstr:(Add a b)
  | ?x - ?y => let a := reify atoms x in let b := reify atoms y in uconstr:(Sub a b)
  | ?x * ?y => let a := reify atoms x in let b := reify atoms y in uconstr:(Mul a b)
  | ?x / ?y => let a := reify atoms x in let b := reify atoms y in uconstr:(Div a b)
  | Rmax ?x ?y => let a := reify atoms x in let b := reify atoms y in uconstr:(Max a b)
  | Rmin ?x ?y => let a := reify atoms x in let b := reify atoms y in uconstr:(Min a b)
  | _ => let i := position term atoms in uconstr:(Var i)
  end.
