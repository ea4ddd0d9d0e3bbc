(** * Clearing positive denominators

    A formula may hold [1 / d], for each [d] of a list. Each such reciprocal becomes a variable. The
    polynomial that results is multiplied by the least power of [d] that leaves no reciprocal. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase QArith_base List Lra.
From PivotProof Require Import Polynomial Expression.
Import ListNotations.
Local Open Scope R_scope.

Definition all_positive (l : point) : list expr -> Prop := Forall (fun d => 0 < eval l d).

(** ** Reciprocals as variables, which come before the others *)

Definition reciprocals (l : point) : list expr -> point := map (fun d => 1 / eval l d).

Fixpoint index (d : expr) (ds : list expr) : option nat :=
  match ds with
  | [] => None
  | first :: ds => if same d first then Some O else option_map S (index d ds)
  end.

Lemma nth_index l d ds : forall i,
  index d ds = Some i -> nth i (reciprocals l ds ++ l) 0 = 1 / eval l d.
Proof.
  induction ds as [| first ds IH]; intro i; [discriminate |]. cbn [index].
  destruct (same d first) eqn:equal.
  - intros [= <-]. now rewrite (same_spec l _ _ equal).
  - destruct (index d ds); intros [= <-]. now apply IH.
Qed.

Definition without_division (ds : list expr) : expr -> expr :=
  rewrite_with (fun e =>
    match e with
    | Var i => Some (Var (length ds + i))
    | Div (Int 1) d => option_map Var (index d ds)
    | _ => None
    end).

Lemma eval_without_division l ds e :
  eval (reciprocals l ds ++ l) (without_division ds e) = eval l e.
Proof.
  apply eval_rewrite_with; [| discriminate].
  intros [| | i | | | | | [[| [] |] | | | | | | | | | |] d | | |] result; try discriminate.
  - intros [= <-]. now induction ds.
  - destruct (index d ds) eqn:found; intros [= <-]. now apply nth_index.
Qed.

(** ** Multiplying out *)

(** Horner's rule from the other end: [a + r * b + r^2 * c] becomes [(a * d + b) * d + c]. The
    variable [r] is the first of [Over p n], and stands for [1 / d]. *)
Fixpoint multiplied (d earlier : fraction) (p : poly) (n : positive) : fraction :=
  let with_term a := sum 1 (product d earlier) (Over a n) in
  match p with
  | Const 0 => earlier
  | Const _ => with_term p
  | Horner a b => multiplied d (with_term a) b n
  end.

Lemma multiplied_sound l d p n : 0 < quotient l d -> forall earlier,
  0 <= quotient l (multiplied d earlier p n) ->
  0 <= quotient l d * quotient l earlier + quotient (1 / quotient l d :: l) (Over p n).
Proof.
  intro positive. set (r := 1 / quotient l d).
  induction p as [c | a _ b IH]; intros earlier cleared.
  - change (quotient (r :: l) _) with (quotient l (Over (Const c) n)).
    destruct c; cbn [multiplied] in cleared.
    + unfold quotient at 3. simpl. nra.
    + rewrite quotient_sum, quotient_product in cleared. lra.
    + rewrite quotient_sum, quotient_product in cleared. lra.
  - apply IH in cleared. rewrite quotient_sum, quotient_product in cleared.
    replace (quotient (r :: l) (Over (Horner a b) n))
      with (quotient l (Over a n) + r * quotient (r :: l) (Over b n))
      by (unfold quotient; simpl; now field).
    apply (Rmult_le_reg_l _ _ _ positive).
    rewrite Rmult_0_r. apply (Rle_trans _ _ _ cleared), Req_le.
    generalize (quotient (r :: l) (Over b n)). intro later. unfold r. field. lra.
Qed.

Fixpoint cleared_of (ds : list expr) (f : fraction) : option fraction :=
  match ds with
  | [] => Some f
  | d :: ds =>
      match expand (without_division ds d) with
      | Some d => cleared_of ds (multiplied d (Over (Const 0) 1) (numerator f) (denominator f))
      | None => None
      end
  end.

Lemma cleared_of_sound l ds g : all_positive l ds -> 0 <= quotient l g -> forall f,
  cleared_of ds f = Some g -> 0 <= quotient (reciprocals l ds ++ l) f.
Proof.
  intros positive nonnegative. induction positive as [| d ds first _ IH]; intros [p n].
  - now intros [= ->].
  - cbn [cleared_of]. destruct (expand _) as [divisor |] eqn:expanded; [| discriminate].
    apply (quotient_expand (reciprocals l ds ++ l)) in expanded.
    rewrite eval_without_division in expanded.
    intros whole%IH%multiplied_sound; rewrite expanded in *; [| assumption].
    unfold quotient at 1 in whole. simpl in *. lra.
Qed.

(** ** Back to a formula *)

(** [p], in the variables from [i] on. *)
Fixpoint formula_of (i : nat) (p : poly) : expr :=
  match p with
  | Const c => Int c
  | Horner a (Const 0) => formula_of (S i) a
  | Horner a b => Add (formula_of (S i) a) (Mul (Var i) (formula_of i b))
  end.

Lemma eval_formula_of l p : forall i m,
  (forall k, nth k m 0 = nth (i + k) l 0) -> eval l (formula_of i p) = value m p.
Proof.
  induction p as [c | a IHa b IHb]; intros i m shifted; [reflexivity |].
  cbn [value]. rewrite <- (IHa (S i)), <- (IHb i), nth_hd, shifted, Nat.add_0_r; trivial.
  - destruct b as [[] |]; simpl; ring.
  - intro k. now rewrite nth_tl, shifted, Nat.add_succ_r.
Qed.

Definition cleared (ds : list expr) (e : expr) : option expr :=
  match expand (without_division ds e) with
  | Some f =>
      option_map (fun '(Over p n) => Div (formula_of 0 p) (Int (Zpos n))) (cleared_of ds f)
  | None => None
  end.

Theorem cleared_sound l ds e g :
  cleared ds e = Some g -> all_positive l ds -> 0 <= eval l g -> 0 <= eval l e.
Proof.
  unfold cleared. destruct (expand _) as [f |] eqn:expanded; [| discriminate].
  destruct (cleared_of ds f) as [[p n] |] eqn:outcome; intros [= <-] positive nonnegative.
  cbn [eval] in nonnegative. rewrite (eval_formula_of l p 0 l) in nonnegative by reflexivity.
  rewrite <- (eval_without_division l ds), <- (quotient_expand _ _ _ expanded).
  exact (cleared_of_sound l ds (Over p n) positive nonnegative f outcome).
Qed.
