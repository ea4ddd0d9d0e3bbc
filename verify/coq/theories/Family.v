(** * The checker for a family

    Each parameter is one more variable of the box, before the lengths. A claim falls into cases,
    one for each choice of a leaf of every function and of a term of every maximum. In each case the
    denominators are cleared, and what remains is left to [check]. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase Rbasic_fun QArith_base List Bool Lra Lia.
From PivotProof Require Import Polynomial Expression Region Enclosure Checker Denominators
  Branching.
Import ListNotations.
Local Open Scope R_scope.

Fixpoint check_each {A B} (check : A -> B -> bool) (items : list A) (hints : list B) : bool :=
  match items, hints with
  | [], _ => true
  | a :: items, hint :: hints => check a hint && check_each check items hints
  | _, [] => false
  end.

Lemma check_each_sound {A B} (check : A -> B -> bool) a items : In a items -> forall hints,
  check_each check items hints = true -> exists hint, check a hint = true.
Proof.
  induction items as [| first items IH]; [easy |].
  intros listed [| hint hints]; [discriminate |]. intros [here later]%andb_prop.
  destruct listed as [-> | listed]; eauto.
Qed.

(** ** Denominators *)

Definition positive_on (ranges : box) (ds : list expr) : Prop :=
  forall parameters, in_box ranges parameters -> all_positive parameters ds.

(** The tree shows that [d] is at least the margin [n / m]. *)
Inductive margin : Set := Margin (n m : positive) (t : tree).

Definition check_margin (ranges : box) (d : expr) '(Margin n m t) : bool :=
  check [] t [] (Sub d (Rat (Zpos n # m))) ranges.

Theorem check_margins_sound ranges ds margins :
  check_each (check_margin ranges) ds margins = true -> positive_on ranges ds.
Proof.
  intros accepted parameters inside. apply Forall_forall. intros d listed.
  destruct (check_each_sound _ d _ listed _ accepted) as [[n m t] checked].
  pose proof (check_sound _ _ _ (Forall2_nil _) _ _ _ _ checked inside (Forall_nil _)) as above.
  assert (0 < Q2R (Zpos n # m)) by now apply Rdiv_lt_0_compat; simpl.
  rewrite app_nil_r in above. cbn [eval] in above. lra.
Qed.

(** ** The cases of the functions *)

Definition variables (n : nat) : list expr := map Var (seq 0 n).

(** A leaf for each of some functions: the conditions that lead to them, a formula for each value,
    and the calls that those formulas refer to. *)
Record selection : Set := Selection {
  assumed : list condition;
  formulas : list expr;
  carried : list call
}.

(** There are [k] parameters, and each function is at the length number [i]. The calls' values are
    numbered from [fresh] on. *)
Fixpoint selections (k fresh : nat) (functions : list (branching * nat)) : list selection :=
  match functions with
  | [] => [Selection [] [] []]
  | (t, i) :: later =>
      let put := substitute (Var (k + i) :: variables k) in
      let before conditions e calls s :=
        Selection (map (map_condition put) conditions ++ assumed s) (e :: formulas s)
          (calls ++ carried s) in
      flat_map (fun '(conditions, b) =>
        match b with
        | Exactly e => map (before conditions (put e) []) (selections k fresh later)
        | @Tabled table _ _ =>
            map (before conditions (Var fresh) [Call (k + i) table]) (selections k (S fresh) later)
        end) (leaves t)
  end.

Section Functions.
  Variables (parameters lengths : point).
  Let k := length parameters.
  Let coordinates := parameters ++ lengths.

  Definition has_value '((t, i) : branching * nat) (y : R) : Prop :=
    (i < length lengths)%nat /\ 0 <= nth i lengths 0 <= 1 /\ gives parameters t (nth i lengths 0) y.

  Lemma eval_at_length i more e : (i < length lengths)%nat ->
    eval (coordinates ++ more) (substitute (Var (k + i) :: variables k) e)
    = eval (nth i lengths 0 :: parameters) e.
  Proof.
    intro bound. unfold coordinates, variables, k. rewrite eval_substitute, <- app_assoc.
    cbn [map eval]. now rewrite eval_variables, app_nth2_plus, app_nth1.
  Qed.

  Lemma some_selection_gives functions values : Forall2 has_value functions values ->
    forall earlier, exists s later,
      let l := coordinates ++ earlier ++ later in
      In s (selections k (length (coordinates ++ earlier)) functions) /\
      Forall2 (returns coordinates) (carried s) later /\
      all_hold l (assumed s) /\ map (eval l) (formulas s) = values.
  Proof.
    induction 1 as [| [t i] y functions values (bound & range & given) _ IH]; intro earlier.
    { exists (Selection [] [] []), []. repeat constructor. }
    apply some_leaf_gives in given as (conditions & b & reached & met & value).
    pose proof (fun more => all_hold_map _ _ _ _ (fun e => eval_at_length i more e bound) met)
      as still_met.
    destruct b as [e | table f proved].
    - destruct (IH earlier) as (s & later & listed & returned & others & <-).
      eexists _, later. split; [| split; [| split]].
      + apply in_flat_map. eexists. split; [exact reached | apply in_map, listed].
      + exact returned.
      + now apply all_hold_app.
      + cbn [formulas map]. now rewrite eval_at_length, value.
    - destruct (IH (earlier ++ [y])) as (s & later & listed & returned & others & <-).
      rewrite app_assoc, last_length in listed. rewrite <- (app_assoc earlier) in *.
      eexists _, (y :: later). split; [| split; [| split]].
      + apply in_flat_map. eexists. split; [exact reached | apply in_map, listed].
      + constructor; [| assumption]. unfold returns, coordinates, k. cbn [axis].
        rewrite app_nth2_plus, value. now apply proved.
      + now apply all_hold_app.
      + cbn [formulas map eval]. f_equal. now rewrite app_assoc, nth_middle.
  Qed.
End Functions.

(** ** The cases of the maxima *)

(** Some conditions, and a formula that is not to be negative where they hold. *)
Definition implication : Set := list condition * expr.

Definition true_at (l : point) '((conditions, goal) : implication) : Prop :=
  all_hold l conditions -> 0 <= eval l goal.

Fixpoint by_greatest (earlier later : list expr) (claim : implication) : list implication :=
  match later with
  | [] => []
  | t :: rest =>
      (fst claim ++ first_greatest earlier t rest, resolve (earlier ++ later) t (snd claim))
      :: by_greatest (earlier ++ [t]) rest claim
  end.

Lemma by_greatest_lists t later claim before : forall earlier,
  In (fst claim ++ first_greatest (earlier ++ before) t later,
      resolve (earlier ++ before ++ t :: later) t (snd claim))
     (by_greatest earlier (before ++ t :: later) claim).
Proof.
  induction before as [| s before IH]; intro earlier.
  - left. now rewrite app_nil_r.
  - right. specialize (IH (earlier ++ [s])). now rewrite <- !app_assoc in IH.
Qed.

Lemma by_greatest_sound l terms claim :
  terms <> [] -> Forall (true_at l) (by_greatest [] terms claim) -> true_at l claim.
Proof.
  intros (earlier & t & later & -> & wins)%(first_greatest_exists l). rewrite Forall_forall.
  intro each. specialize (each _ (by_greatest_lists t later claim earlier [])).
  destruct claim as [conditions goal]. intro met.
  rewrite <- (eval_resolve l _ _ (first_greatest_is_greatest _ _ _ _ wins)).
  now apply each, all_hold_app.
Qed.

Fixpoint by_maxima (maxima : list (list expr)) (claim : implication) : list implication :=
  match maxima with
  | [] | [] :: _ => [claim]
  | terms :: maxima => flat_map (by_maxima maxima) (by_greatest [] terms claim)
  end.

Lemma by_maxima_sound l maxima : forall claim,
  Forall (true_at l) (by_maxima maxima claim) -> true_at l claim.
Proof.
  induction maxima as [| [| t terms] maxima IH]; intros claim each; [now inversion each .. |].
  apply (by_greatest_sound l (t :: terms)); [discriminate |].
  apply Forall_flat_map in each. revert each. apply Forall_impl, IH.
Qed.

(** ** One case *)

Definition check_case (ds : list expr) (b : box) calls '((conditions, goal) : implication) t :=
  match t with
  | Empty _ => check calls t conditions goal b
  | _ => match cleared ds goal with Some g => check calls t conditions g b | None => false end
  end.

Lemma check_case_sound ds b calls claim t coordinates values :
  check_case ds b calls claim t = true -> in_box b coordinates ->
  Forall2 (returns coordinates) calls values -> all_positive (coordinates ++ values) ds ->
  true_at (coordinates ++ values) claim.
Proof.
  destruct claim as [conditions goal]. intros accepted inside returned positive met.
  pose proof (fun g checked => check_sound _ _ _ returned t conditions g b checked inside met).
  unfold check_case in accepted.
  destruct (cleared ds goal) as [g |] eqn:outcome, t; eauto using cleared_sound; discriminate.
Qed.

(** ** Proving a goal by a tree for each case *)

(** A function that follows a tree of conditions, at the length number [its_length]. *)
Record use (parameters : point) : Type := At {
  its_branching : branching;
  its_function : R -> R;
  followed : follows parameters its_branching its_function;
  its_length : nat
}.
Arguments At {_ _ _}.
Arguments its_branching {_}.
Arguments its_function {_}.
Arguments its_length {_}.

Definition atoms_of {parameters} (uses : list (use parameters)) (lengths : point) : point :=
  (parameters ++ lengths) ++ map (fun u => its_function u (nth (its_length u) lengths 0)) uses.

Definition family_claim {parameters} (uses : list (use parameters)) lengths conditions goal :=
  let l := atoms_of uses lengths in
  assuming (fun x => 0 <= x <= 1) lengths (assuming (holds l) conditions (0 <= eval l goal)).

(** There are [n] lengths. The [trees] are by selection, and then by the case of the [maxima]. *)
Definition check_family ranges ds n functions maxima conditions goal (trees : list (list tree)) :=
  let k := length ranges in
  let b := ranges ++ repeat unit_interval n in
  let check_selection s :=
    let put := substitute (variables (length b) ++ formulas s) in
    check_each (check_case (map (substitute (variables k)) ds) b (carried s))
      (by_maxima maxima (map (map_condition put) conditions ++ assumed s, put goal)) in
  forallb (fun '(_, i) => (i <? n)%nat) functions
  && check_each check_selection (selections k (length b) functions) trees.

Definition as_data {parameters} : list (use parameters) -> list (branching * nat) :=
  map (fun u => (its_branching u, its_length u)).

Lemma uses_have_values parameters lengths (uses : list (use parameters)) :
  Forall (fun x => 0 <= x <= 1) lengths ->
  forallb (fun '(_, i) => (i <? length lengths)%nat) (as_data uses) = true ->
  Forall2 (has_value parameters lengths) (as_data uses)
    (map (fun u => its_function u (nth (its_length u) lengths 0)) uses).
Proof.
  rewrite Forall_forall. intro in_cube. induction uses as [| u uses IH]; [constructor |].
  intros [bound%Nat.ltb_lt others]%andb_prop. constructor; [| auto].
  pose proof (in_cube _ (nth_In lengths 0 bound)) as range.
  exact (conj bound (conj range (followed _ u _ range))).
Qed.

Theorem check_family_sound ranges ds parameters (uses : list (use parameters)) lengths n
    maxima conditions goal trees :
  positive_on ranges ds -> in_box ranges parameters -> length lengths = n ->
  check_family ranges ds n (as_data uses) maxima conditions goal trees = true ->
  family_claim uses lengths conditions goal.
Proof.
  intros positive inside <- [bounded accepted]%andb_prop.
  apply assuming_all. intro in_cube. apply assuming_all. intro met.
  set (b := ranges ++ _) in accepted.
  assert (in_whole : in_box b (parameters ++ lengths)).
  { apply Forall2_app; [assumption |]. clear - in_cube.
    induction in_cube; constructor; auto using within_unit_interval. }
  destruct (some_selection_gives _ _ _ _ (uses_have_values _ _ _ in_cube bounded) [])
    as (s & later & listed & returned & selected & values).
  rewrite app_nil_r in listed.
  rewrite (in_box_length _ _ inside), (in_box_length _ _ in_whole) in accepted.
  apply (check_each_sound _ s _ listed) in accepted as [own accepted].
  set (put := substitute (_ ++ formulas s)) in accepted.
  set (l := (parameters ++ lengths) ++ later).
  assert (unchanged : forall e, eval l (put e) = eval (atoms_of uses lengths) e).
  { intro e. unfold put, l, atoms_of, variables.
    now rewrite eval_substitute, map_app, eval_variables, <- values. }
  rewrite <- unchanged.
  refine (by_maxima_sound l maxima (_, _) _
            (all_hold_app _ _ _ (all_hold_map _ _ _ _ unchanged met) selected)).
  apply Forall_forall. intros claim a_case.
  apply (check_each_sound _ claim _ a_case) in accepted as [t accepted].
  apply (check_case_sound _ _ _ _ _ _ _ accepted in_whole returned).
  apply Forall_map. generalize (positive _ inside). apply Forall_impl. intro d.
  unfold variables. now rewrite eval_substitute, <- app_assoc, eval_variables.
Qed.

(** Proves [positive_on ranges ds], given a margin for each denominator. *)
Tactic Notation "by_margins" uconstr(margins) :=
  refine (check_margins_sound _ _ margins _); vm_cast_no_check (eq_refl true).

(** Proves [in_box ranges parameters] from hypotheses such as [1/25 <= a <= 19/100]. *)
Ltac by_ranges :=
  repeat (apply Forall2_cons; [apply within_closed; unfold Q2R; simpl; lra |]); apply Forall2_nil.

(** As [by_tree], for parameters that are [inside] ranges on which the denominators are
    [positive]. The factor is one of the functions that it [uses]: a constant one. *)
Tactic Notation "by_trees" constr(positive) constr(inside) constr(lengths) constr(uses)
    uconstr(maxima) constr(trees) :=
  let atoms := arithmetic (atoms_of uses lengths) in
  let statement := lazymatch goal with |- ?statement => arithmetic statement end in
  let conditions := reify_conditions atoms statement in
  let conclusion := reify_conclusion atoms statement in
  let n := eval cbv [length] in (length lengths) in
  change statement; change (family_claim uses lengths conditions conclusion);
  refine (check_family_sound _ _ _ uses lengths n maxima _ _ trees positive inside eq_refl _);
  vm_cast_no_check (eq_refl true).
