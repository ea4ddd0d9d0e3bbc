(** * Boxes, conditions, and what follows from them by linear combination *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase QArith_base Qreals List Bool Lra.
From Coq Require Export BinNat. (* Trees write numerals of the type [N]. *)
From PivotProof Require Import Polynomial Expression.
Import ListNotations.
Local Open Scope R_scope.

(** ** Intervals

    A cut lies just before or just after a rational number, and an interval between two cuts. So
    open and closed ends need no separate treatment. *)

Inductive cut : Set := Before (t : Q) | After (t : Q).

Definition place (c : cut) : Q := match c with Before t | After t => t end.

Definition beyond (c : cut) (x : R) : Prop :=
  match c with
  | Before t => Q2R t <= x
  | After t => Q2R t < x
  end.

Lemma beyond_or_not c x : beyond c x \/ ~ beyond c x.
Proof. destruct c; simpl; lra. Qed.

Definition cut_le (c d : cut) : bool :=
  match c, d with
  | After s, Before t => negb (Qle_bool t s)
  | _, _ => Qle_bool (place c) (place d)
  end.

Lemma Qle_bool_spec s t : if Qle_bool s t then Q2R s <= Q2R t else Q2R t < Q2R s.
Proof.
  destruct (Qle_bool s t) eqn:order.
  - now apply Qle_Rle, Qle_bool_iff.
  - apply Qlt_Rlt, Qnot_le_lt. rewrite <- Qle_bool_iff. congruence.
Qed.

Lemma cut_le_spec c d x : cut_le c d = true -> beyond d x -> beyond c x.
Proof.
  pose proof (Qle_bool_spec (place c) (place d)). pose proof (Qle_bool_spec (place d) (place c)).
  destruct c as [s | s], d as [t | t]; simpl in *;
    destruct (Qle_bool s t), (Qle_bool t s); try discriminate; lra.
Qed.

Record interval : Set := Between { start : cut; stop : cut }.

Definition within (i : interval) (x : R) : Prop := beyond (start i) x /\ ~ beyond (stop i) x.

Definition closed (a b : Q) : interval := Between (Before a) (After b).

Lemma within_closed a b x : Q2R a <= x <= Q2R b -> within (closed a b) x.
Proof. unfold within. simpl. lra. Qed.

Lemma within_closure i x : within i x -> Q2R (place (start i)) <= x <= Q2R (place (stop i)).
Proof. destruct i as [[] []]; unfold within; simpl; lra. Qed.

Definition unit_interval : interval := closed 0 1.

Lemma within_unit_interval x : 0 <= x <= 1 -> within unit_interval x.
Proof. intro. apply within_closed. unfold Q2R. simpl. lra. Qed.

Definition is_empty (i : interval) : bool := cut_le (stop i) (start i).

Lemma within_not_empty i x : within i x -> is_empty i = false.
Proof.
  intros [above below]. apply not_true_is_false. intro empty.
  exact (below (cut_le_spec _ _ x empty above)).
Qed.

Definition includes (i j : interval) : bool :=
  if cut_le (start i) (start j) then cut_le (stop j) (stop i) else false.

Lemma includes_spec i j x : includes i j = true -> within j x -> within i x.
Proof. intros [starts stops]%andb_prop [above below]. split; eauto using cut_le_spec. Qed.

Definition part_below (c : cut) (i : interval) : interval :=
  if cut_le c (stop i) then Between (start i) c else i.

Definition part_above (c : cut) (i : interval) : interval :=
  if cut_le (start i) c then Between c (stop i) else i.

Lemma within_part_below c i x : ~ beyond c x -> within i x -> within (part_below c i) x.
Proof. unfold part_below, within. destruct (cut_le _ _); simpl; tauto. Qed.

Lemma within_part_above c i x : beyond c x -> within i x -> within (part_above c i) x.
Proof. unfold part_above, within. destruct (cut_le _ _); simpl; tauto. Qed.

(** ** Boxes *)

Definition box : Set := list interval.

Definition in_box : box -> point -> Prop := Forall2 within.

Fixpoint update {A} (i : nat) (change : A -> A) (l : list A) : list A :=
  match l, i with
  | [], _ => []
  | a :: l, O => change a :: l
  | a :: l, S i => a :: update i change l
  end.

Lemma in_box_update part b l : in_box b l -> forall i,
  (forall side, within side (nth i l 0) -> within (part side) (nth i l 0)) ->
  in_box (update i part b) l.
Proof.
  induction 1 as [| side x b l inside rest IH]; intros [| i] keeps; constructor; auto.
  now apply IH.
Qed.

Lemma in_box_split i c b l : in_box b l ->
  in_box (update i (part_below c) b) l \/ in_box (update i (part_above c) b) l.
Proof.
  intro inside. destruct (beyond_or_not c (nth i l 0)); [right | left];
    apply in_box_update; auto using within_part_below, within_part_above.
Qed.

(** ** Conditions *)

Inductive condition : Set := Nonnegative (e : expr) | Positive (e : expr).

Definition body (c : condition) : expr := match c with Nonnegative e | Positive e => e end.

Definition holds (l : point) (c : condition) : Prop :=
  match c with
  | Nonnegative e => 0 <= eval l e
  | Positive e => 0 < eval l e
  end.

Definition all_hold (l : point) : list condition -> Prop := Forall (holds l).

Lemma all_hold_app l cs ds : all_hold l cs -> all_hold l ds -> all_hold l (cs ++ ds).
Proof. intros. now apply Forall_app. Qed.

Definition map_condition (change : expr -> expr) (c : condition) : condition :=
  match c with
  | Nonnegative e => Nonnegative (change e)
  | Positive e => Positive (change e)
  end.

Lemma all_hold_map change l m cs : (forall e, eval m (change e) = eval l e) ->
  all_hold l cs -> all_hold m (map (map_condition change) cs).
Proof.
  intros unchanged true_at_l. apply Forall_map. revert true_at_l. apply Forall_impl.
  intros [e | e]; simpl; now rewrite unchanged.
Qed.

(** The ends of a box as conditions on the variables from [i] on, each lower end first. *)
Fixpoint ends (i : nat) (b : box) : list condition :=
  match b with
  | [] => []
  | Between low high :: b =>
      (if low then Nonnegative else Positive) (Sub (Var i) (Rat (place low)))
      :: (if high then Positive else Nonnegative) (Sub (Rat (place high)) (Var i))
      :: ends (S i) b
  end.

Lemma ends_hold b l later : in_box b l ->
  forall earlier, all_hold (earlier ++ l ++ later) (ends (length earlier) b).
Proof.
  induction 1 as [| [low high] x b l [above below] _ IH]; intro earlier; repeat constructor.
  - destruct low; simpl in *; rewrite nth_middle; lra.
  - destruct high; simpl in *; rewrite nth_middle; lra.
  - specialize (IH (earlier ++ [x])). now rewrite <- app_assoc, last_length in IH.
Qed.

(** All that is known of a point. Certificates refer to these by their position. *)
Definition hypotheses (cs : list condition) (b : box) : list condition :=
  Positive (Int 1) :: cs ++ ends 0 b.

Lemma hypotheses_hold_before cs b l later :
  all_hold (l ++ later) cs -> in_box b l -> all_hold (l ++ later) (hypotheses cs b).
Proof.
  intros true_at_l inside. constructor; [exact Rlt_0_1 |].
  exact (all_hold_app _ _ _ true_at_l (ends_hold b l later inside [])).
Qed.

Lemma hypotheses_hold cs b l : all_hold l cs -> in_box b l -> all_hold l (hypotheses cs b).
Proof. generalize (hypotheses_hold_before cs b l []). now rewrite app_nil_r. Qed.

(** ** Combinations *)

(** A sum of hypotheses: [Take j n d rest] adds [n / d] times number [j] to the [rest]. *)
Inductive combination : Set := Nothing | Take (j : N) (n d : positive) (rest : combination).

Definition hypothesis (hs : list condition) (j : N) : condition :=
  nth (N.to_nat j) hs (Nonnegative (Int 0)).

Lemma hypothesis_holds l hs j : all_hold l hs -> holds l (hypothesis hs j).
Proof.
  intro true_at_l. unfold hypothesis.
  destruct (nth_in_or_default (N.to_nat j) hs (Nonnegative (Int 0))) as [listed | ->].
  - exact (proj1 (Forall_forall _ _) true_at_l _ listed).
  - apply Rle_refl.
Qed.

Fixpoint combined (hs : list condition) (w : combination) : expr :=
  match w with
  | Nothing => Int 0
  | Take j n d rest => Add (Mul (Rat (Zpos n # d)) (body (hypothesis hs j))) (combined hs rest)
  end.

Fixpoint is_strict (hs : list condition) (w : combination) : bool :=
  match w with
  | Nothing => false
  | Take j _ _ rest => if hypothesis hs j then is_strict hs rest else true
  end.

Lemma combined_sign l hs w : all_hold l hs ->
  0 <= eval l (combined hs w) /\ (is_strict hs w = true -> 0 < eval l (combined hs w)).
Proof.
  intro true_at_l. induction w as [| j n d rest [nonnegative positive]]; cbn [combined is_strict].
  - split; [apply Rle_refl | discriminate].
  - assert (0 < Q2R (Zpos n # d)) by now apply Rdiv_lt_0_compat; simpl.
    pose proof (hypothesis_holds l hs j true_at_l).
    destruct (hypothesis hs j); cbn [holds body eval] in *; split; try intros ?%positive; nra.
Qed.

Lemma combined_nonnegative l hs w : all_hold l hs -> 0 <= eval l (combined hs w).
Proof. intro. now apply combined_sign. Qed.

(** Farkas's certificate that no point meets the hypotheses. *)
Definition contradicts (hs : list condition) (w : combination) : bool :=
  match compare_everywhere (combined hs w) (Int 0) with
  | Some Lt => true
  | Some Eq => is_strict hs w
  | _ => false
  end.

Lemma contradicts_sound l hs w : contradicts hs w = true -> ~ all_hold l hs.
Proof.
  unfold contradicts. intros accepted [nonnegative positive]%(combined_sign l hs w).
  pose proof (compare_everywhere_spec l (combined hs w) (Int 0)) as constant.
  destruct (compare_everywhere _ _) as [[] |]; try discriminate; simpl in constant.
  - apply positive in accepted. lra.
  - lra.
Qed.
