(** * Functions whose breakpoints move

    A certificate gives such a function as a tree of conditions on [x] and the parameters. The
    tactic [by_branches] proves that the function, as its author wrote it, follows that tree. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase Rbasic_fun QArith_base List Bool Lra.
From PivotProof Require Import Formulas Polynomial Expression Region Enclosure Denominators.
Import ListNotations.
Local Open Scope R_scope.

(** A formula, or a function that holds no parameter and has a proved table. In a formula or a
    condition, variable 0 is [x] and the parameters follow. *)
Inductive leaf : Type :=
| Exactly (e : expr)
| Tabled {table : list enclosure} {f : R -> R} (proved : encloses table f).

Inductive branching : Type := Just (b : leaf) | Choice (c : condition) (yes no : branching).

Definition leaf_value (parameters : point) (x : R) (b : leaf) : R :=
  match b with
  | Exactly e => eval (x :: parameters) e
  | @Tabled _ f _ => f x
  end.

Definition negation (c : condition) : condition :=
  match c with
  | Nonnegative e => Positive (Opp e)
  | Positive e => Nonnegative (Opp e)
  end.

Lemma holds_or_not l c : holds l c \/ holds l (negation c).
Proof. destruct c; simpl; lra. Qed.

Fixpoint gives (parameters : point) (t : branching) (x y : R) : Prop :=
  match t with
  | Just b => y = leaf_value parameters x b
  | Choice c yes no =>
      (holds (x :: parameters) c -> gives parameters yes x y) /\
      (holds (x :: parameters) (negation c) -> gives parameters no x y)
  end.

Definition follows (parameters : point) (t : branching) (f : R -> R) : Prop :=
  forall x, 0 <= x <= 1 -> gives parameters t x (f x).

(** Each leaf, from left to right, with the conditions that lead to it. *)
Fixpoint leaves (t : branching) : list (list condition * leaf) :=
  let under c := map (fun '(conditions, b) => (c :: conditions, b)) in
  match t with
  | Just b => [([], b)]
  | Choice c yes no => under c (leaves yes) ++ under (negation c) (leaves no)
  end.

Lemma some_leaf_gives parameters x y t : gives parameters t x y -> exists conditions b,
  In (conditions, b) (leaves t) /\ all_hold (x :: parameters) conditions /\
  y = leaf_value parameters x b.
Proof.
  induction t as [b | c yes IHyes no IHno]; [exists [], b; repeat constructor; assumption |].
  intros [if_yes if_no]. destruct (holds_or_not (x :: parameters) c) as [met | met].
  - destruct (IHyes (if_yes met)) as (conditions & b & listed & others & value).
    exists (c :: conditions), b. split; [| now repeat constructor].
    apply in_or_app. left. apply in_map_iff. now exists (conditions, b).
  - destruct (IHno (if_no met)) as (conditions & b & listed & others & value).
    exists (negation c :: conditions), b. split; [| now repeat constructor].
    apply in_or_app. right. apply in_map_iff. now exists (conditions, b).
Qed.

(** ** Comparing a written function with a tree

    The tactics divide the proof at each comparison, and drop the cases that contradict what is
    known. In the others, two quotients of polynomials must be equal. *)

Lemma Rltb_true u v : 0 < v - u -> (u <? v) = true.
Proof. unfold Rltb. destruct (Rlt_le_dec u v); trivial; lra. Qed.

Lemma Rltb_false u v : 0 <= u - v -> (u <? v) = false.
Proof. unfold Rltb. destruct (Rlt_le_dec u v); trivial; lra. Qed.

Lemma less_or_not u v : 0 < v - u \/ 0 <= u - v.
Proof. lra. Qed.

Lemma Rmax_as_test u v : Rmax u v = if u <? v then v else u.
Proof. unfold Rmax, Rltb. destruct (Rle_dec u v), (Rlt_le_dec u v); lra. Qed.

Lemma Rmin_as_test u v : Rmin u v = if u <? v then u else v.
Proof. unfold Rmin, Rltb. destruct (Rle_dec u v), (Rlt_le_dec u v); lra. Qed.

Lemma over_positive n d : 0 < d -> (0 < n / d -> 0 < n) /\ (0 <= n / d -> 0 <= n).
Proof. intro. assert (n = n / d * d) by (field; lra). nra. Qed.

Lemma over_negative n d : d < 0 -> (0 < n / d -> n < 0) /\ (0 <= n / d -> n <= 0).
Proof. intro. assert (n = n / d * d) by (field; lra). nra. Qed.

Lemma assumed_all {A} (property : A -> Prop) items :
  Forall property items -> fold_right (fun a => and (property a)) True items.
Proof. induction 1; simpl; auto. Qed.

Lemma ends_of b l : in_box b l -> all_hold l (ends 0 b).
Proof. intro inside. generalize (ends_hold b l [] inside []). now rewrite app_nil_r. Qed.

(** The side conditions of [field]. *)
Ltac not_zero := repeat split; first [lra | nra].

Ltac divides_by_variable term :=
  match term with
  | context [_ / ?d] => match d with context [?v] => is_var v end
  end.

(** From the [sign] of a formula such as [x / a - 1], to that of its numerator. *)
Ltac to_numerator sign :=
  let known := type of sign in
  tryif divides_by_variable known then (
    field_simplify in sign; [| not_zero ..];
    lazymatch type of sign with
    | _ 0 (?n / ?d) =>
        first [ apply (over_positive n d) in sign; [| not_zero]
              | apply (over_negative n d) in sign; [| not_zero] ]
    | _ => idtac
    end)
  else idtac.

(** Divides the proof at the first comparison that must be made to evaluate the [term]. *)
Ltac compare_in term :=
  lazymatch term with
  | context [if ?test then _ else _] => compare_in test
  | context [Rmax ?u ?v] => rewrite (Rmax_as_test u v)
  | context [Rmin ?u ?v] => rewrite (Rmin_as_test u v)
  | context [?u <? ?v] =>
      let sign := fresh in
      destruct (less_or_not u v) as [sign | sign];
      [rewrite (Rltb_true u v sign) | rewrite (Rltb_false u v sign)];
      to_numerator sign; try (exfalso; lra); cbn [negb andb orb]
  end.

(** Puts the solution of the affine equation [h = 0] for the variable [v]. *)
Ltac solve_for v h :=
  lazymatch eval pattern v in h with ?line _ =>
    let at_0 := eval cbv beta in (line 0) in
    let at_1 := eval cbv beta in (line 1) in
    let slope := fresh in
    eassert (slope : at_0 - at_1 = _) by (field_simplify (at_0 - at_1); reflexivity);
    lazymatch type of slope with _ = ?c =>
      clear slope; assert (v = at_0 / c) by lra; subst v
    end
  end.

(** Formulas that differ can still agree on a flat region: where two terms of a maximum are equal,
    at a polyline's last point, or on a range of one value. *)
Ltac equal_here :=
  first
    [ reflexivity
    | field; not_zero
    | once match goal with
           | _ : ?u <= ?w, v : R |- _ => assert (w <= u) by lra; solve_for v (w - u)
           end;
      equal_here ].

(** Proves [follows parameters t f], given that the parameters are [inside] their ranges, and that
    the denominators are then [positive]. A comparison of the tree's comes first if its answer is
    known, so that two long lists of pieces are gone through side by side. *)
Ltac by_branches inside positive :=
  let x := fresh in intros x ?;
  generalize (assumed_all _ _ (positive _ inside)), (assumed_all _ _ (ends_of _ _ inside));
  clear inside;
  lazymatch goal with |- ?statement => let plain := arithmetic statement in change plain end;
  cbv [Q2R Qnum Qden];
  repeat
    lazymatch goal with
    | both : _ /\ _ |- _ => destruct both
    | |- _ -> _ => intro
    | |- _ /\ _ => split
    | |- ?written = ?given => first [compare_in given; [idtac] | compare_in (written = given)]
    end;
  equal_here.
