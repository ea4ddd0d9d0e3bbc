(** * The checker

    A claim says that a formula is not negative wherever some conditions hold. Its variables are
    lengths in [[0, 1]], and then the values of functions at those lengths. A tree resolves the
    formula's maxima and cuts the box, until each function has an enclosure. What remains is a
    polynomial, which is left to [check_cell]. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase Rbasic_fun QArith_base List Bool Lra Lia.
From PivotProof Require Import Polynomial Expression Region Cell Enclosure.
Import ListNotations.
Local Open Scope R_scope.

(** ** Maxima *)

Definition is_greatest (l : point) (m : R) (terms : list expr) : Prop :=
  (exists t, In t terms /\ eval l t = m) /\ forall t, In t terms -> eval l t <= m.

Lemma is_greatest_single l t : is_greatest l (eval l t) [t].
Proof. split; [exists t; simpl; auto |]. intros ? [<- | []]. apply Rle_refl. Qed.

Lemma is_greatest_app l m n s t :
  is_greatest l m s -> is_greatest l n t -> is_greatest l (Rmax m n) (s ++ t).
Proof.
  intros [(a & in_s & <-) bounds_s] [(b & in_t & <-) bounds_t]. split.
  - apply Rmax_case; eauto using in_or_app.
  - intros c [listed | listed]%in_app_or; apply Rmax_Rle; auto.
Qed.

Fixpoint maximands (e : expr) : list expr :=
  match e with Max a b => maximands a ++ maximands b | _ => [e] end.

(** A minimum is the opposite of the maximum of the opposites. *)
Fixpoint opposites (e : expr) : list expr :=
  match e with Min a b => opposites a ++ opposites b | _ => [Opp e] end.

Lemma is_greatest_maximands l e : is_greatest l (eval l e) (maximands e).
Proof. induction e; try apply is_greatest_single. now apply is_greatest_app. Qed.

Lemma is_greatest_opposites l e : is_greatest l (- eval l e) (opposites e).
Proof.
  induction e; try exact (is_greatest_single l (Opp _)).
  simpl. rewrite Ropp_Rmin. now apply is_greatest_app.
Qed.

Definition among (s t : list expr) : bool := forallb (fun a => existsb (same a) t) s.

Lemma greatest_among l m n s t :
  among s t = true -> is_greatest l m s -> is_greatest l n t -> m <= n.
Proof.
  unfold among. rewrite forallb_forall. intros included [(a & listed & <-) _] [_ bounds].
  apply included, existsb_exists in listed as (b & in_t & ->%(same_spec l)). auto.
Qed.

(** Puts [greatest] for each maximum of just these terms. *)
Definition resolve (terms : list expr) (greatest : expr) : expr -> expr :=
  let if_same own result := if among own terms && among terms own then Some result else None in
  rewrite_with (fun e =>
    match e with
    | Max _ _ => if_same (maximands e) greatest
    | Min _ _ => if_same (opposites e) (Opp greatest)
    | _ => None
    end).

Lemma eval_resolve l terms greatest : is_greatest l (eval l greatest) terms ->
  forall e, eval l (resolve terms greatest e) = eval l e.
Proof.
  intro given. apply eval_rewrite_with; [| reflexivity]. intros e result.
  assert (unique : forall m own, is_greatest l m own ->
                   among own terms && among terms own = true -> eval l greatest = m).
  { intros m own its [forth back]%andb_prop. apply Rle_antisym; eauto using greatest_among. }
  pose proof (unique _ _ (is_greatest_maximands l e)) as if_maximum.
  pose proof (unique _ _ (is_greatest_opposites l e)) as if_minimum.
  destruct e; try discriminate; destruct (_ && _) eqn:alike in |- *; intros [= <-].
  - auto.
  - apply if_minimum in alike. simpl in *. lra.
Qed.

(** The conditions under which [t] is the first greatest term, of those [earlier] and [later]. *)
Definition first_greatest (earlier : list expr) (t : expr) (later : list expr) : list condition :=
  map (fun s => Positive (Sub t s)) earlier ++ map (fun s => Nonnegative (Sub t s)) later.

Lemma first_greatest_exists l terms : terms <> [] -> exists earlier t later,
  terms = earlier ++ t :: later /\ all_hold l (first_greatest earlier t later).
Proof.
  induction terms as [| s [| next rest] IH]; [easy | exists [], s, []; repeat constructor |].
  intros _. destruct IH as (earlier & t & later & -> & wins); [easy |].
  destruct (Rlt_or_le (eval l s) (eval l t)).
  - exists (s :: earlier), t, later. split; [reflexivity |]. constructor; [simpl; lra | assumption].
  - exists [], s, (earlier ++ t :: later). split; [reflexivity |].
    apply Forall_app in wins as [before after]. rewrite Forall_map in before, after.
    apply Forall_map, Forall_app. split; [| constructor; [simpl; lra |]].
    + revert before. apply Forall_impl. simpl. intros. lra.
    + revert after. apply Forall_impl. simpl. intros. lra.
Qed.

Lemma first_greatest_is_greatest l earlier t later :
  all_hold l (first_greatest earlier t later) -> is_greatest l (eval l t) (earlier ++ t :: later).
Proof.
  intros [before after]%Forall_app. rewrite Forall_map, Forall_forall in before, after.
  split; [exists t; auto using in_elt |].
  intros s [listed%before | [<- | listed%after]]%in_app_or; simpl in *; lra.
Qed.

(** ** Functions *)

(** A function, known by its [table], at the length on some [axis]. *)
Record call : Set := Call { axis : nat; table : list enclosure }.

Definition returns (lengths : point) (c : call) (y : R) : Prop :=
  Forall (enclosed (nth (axis c) lengths 0) y) (table c).

Lemma in_box_nth b l : in_box b l ->
  forall i side, nth_error b i = Some side -> within side (nth i l 0) /\ (i < length l)%nat.
Proof.
  induction 1 as [| first x b l inside _ IH]; intros [| i] side found; try discriminate; simpl in *.
  - injection found as <-. split; [assumption | lia].
  - destruct (IH i side found). split; [assumption | lia].
Qed.

Definition look_up (b : box) (c : call) : option enclosure :=
  match nth_error b (axis c) with
  | Some side => find (fun e => includes (on e) side) (table c)
  | None => None
  end.

Lemma look_up_sound b lengths c y e :
  look_up b c = Some e -> in_box b lengths -> returns lengths c y -> forall more,
  Q2R (least e) <= y - eval (lengths ++ more) (substitute [Var (axis c)] (base e)) <= Q2R (most e).
Proof.
  unfold look_up, returns. destruct (nth_error b (axis c)) as [side |] eqn:found; [| discriminate].
  rewrite Forall_forall. intros [listed included]%find_some inside all more.
  destruct (in_box_nth _ _ inside _ _ found) as [on_side bound].
  rewrite eval_substitute. simpl. rewrite app_nth1 by assumption.
  exact (all e listed (includes_spec _ _ _ included on_side)).
Qed.

(** A polynomial for each call. A band brings a variable of its own, numbered from [fresh] on, and
    that variable's range. *)
Fixpoint enclose (b : box) (fresh : nat) (calls : list call) : option (list expr * box) :=
  match calls with
  | [] => Some ([], [])
  | c :: calls =>
      match look_up b c with
      | Some e =>
          let centre := substitute [Var (axis c)] (base e) in
          if Qeq_bool (least e) 0 && Qeq_bool (most e) 0 then
            option_map (fun '(ps, ranges) => (centre :: ps, ranges)) (enclose b fresh calls)
          else
            let range := closed (least e) (most e) in
            option_map (fun '(ps, ranges) => (Add centre (Var fresh) :: ps, range :: ranges))
              (enclose b (S fresh) calls)
      | None => None
      end
  end.

Lemma Qeq_bool_0 q : Qeq_bool q 0 = true -> Q2R q = 0.
Proof. intros ->%Qeq_bool_eq%Qreals.Qeq_eqR. unfold Q2R. simpl. ring. Qed.

Lemma enclose_sound b lengths calls values : in_box b lengths ->
  Forall2 (returns lengths) calls values -> forall earlier ps ranges,
  enclose b (length (lengths ++ earlier)) calls = Some (ps, ranges) ->
  exists offsets, in_box ranges offsets /\ map (eval (lengths ++ earlier ++ offsets)) ps = values.
Proof.
  intro inside. induction 1 as [| c y calls values returned _ IH]; intros earlier ps ranges.
  - intros [= <- <-]. exists []. repeat constructor.
  - cbn [enclose]. destruct (look_up b c) as [e |] eqn:found; [| discriminate].
    pose proof (look_up_sound _ _ _ _ _ found inside returned) as bounds.
    set (centre := substitute _ _) in *.
    assert (settled : forall more, eval (lengths ++ more) centre = eval (lengths ++ []) centre).
    { intro more. unfold centre, look_up in *. rewrite !eval_substitute.
      destruct (nth_error b (axis c)) eqn:side; [| discriminate].
      destruct (in_box_nth _ _ inside _ _ side). simpl. now rewrite !app_nth1. }
    specialize (bounds []). set (offset := y - _) in bounds.
    destruct (_ && _) eqn:exact.
    + apply andb_prop in exact as [no_less%Qeq_bool_0 no_more%Qeq_bool_0].
      destruct (enclose _ _ calls) as [[qs rest] |] eqn:others; intros [= <- <-].
      destruct (IH _ _ _ others) as (offsets & in_ranges & <-). exists offsets. split; trivial.
      cbn [map]. rewrite settled. f_equal. unfold offset in bounds. lra.
    + rewrite <- (last_length _ offset), <- app_assoc.
      destruct (enclose _ _ calls) as [[qs rest] |] eqn:others; intros [= <- <-].
      destruct (IH _ _ _ others) as (offsets & in_ranges & <-). exists (offset :: offsets).
      split; [constructor; auto using within_closed |].
      rewrite <- app_assoc. cbn [map eval]. f_equal.
      rewrite settled, app_assoc, nth_middle. unfold offset. ring.
Qed.

(** ** Trees *)

Local Unset Elimination Schemes. (* The usual one would not reach the trees in a list. *)

Inductive tree : Set :=
(** Cut the box on axis [i]. *)
| Split (i : nat) (c : cut) (lower upper : tree)
(** No point of the box meets the conditions. *)
| Empty (w : combination)
(** Put the enclosures for the functions, and go on with a polynomial. *)
| Cell (t : cell_tree)
(** As [Cell (Box w)], but faster where [w] is free of most variables. *)
| Leaf (w : combination)
(** A tree for each term of a maximum, for the case that it is the first greatest. *)
| Cases (terms : list expr) (trees : list tree).

Definition check_cases (check : tree -> list expr -> expr -> list expr -> bool) :=
  fix go (trees : list tree) (earlier later : list expr) : bool :=
    match trees, later with
    | _, [] => true
    | first :: trees, t :: later => check first earlier t later && go trees (earlier ++ [t]) later
    | [], _ => false
    end.

Definition check_enclosed calls (t : cell_tree) conditions goal (b : box) : bool :=
  match enclose b (length b) calls with
  | Some (ps, ranges) =>
      let put := substitute (map Var (seq 0 (length b)) ++ ps) in
      check_cell (map (map_condition put) conditions) (put goal) (b ++ ranges) t
  | None => false
  end.

Fixpoint check calls (t : tree) (conditions : list condition) (goal : expr) (b : box) : bool :=
  match t with
  | Split i c lower upper =>
      check calls lower conditions goal (update i (part_below c) b)
      && check calls upper conditions goal (update i (part_above c) b)
  | Empty w => contradicts (hypotheses conditions b) w
  | Cell t => check_enclosed calls t conditions goal b
  | Leaf w =>
      check_enclosed calls (Box Nothing) [] (Sub goal (combined (hypotheses conditions b) w)) b
  | Cases [] _ => false
  | Cases terms trees =>
      let check_case tree earlier t later :=
        let put := resolve terms t in
        let known := map (map_condition put) conditions ++ first_greatest earlier t later in
        check calls tree known (put goal) b
      in check_cases check_case trees [] terms
  end.

Lemma eval_variables (lengths more : point) :
  map (eval (lengths ++ more)) (map Var (seq 0 (length lengths))) = lengths.
Proof.
  induction lengths as [| x lengths IH]; [reflexivity |].
  simpl. f_equal. rewrite <- seq_shift, !map_map in *. exact IH.
Qed.

Lemma in_box_length b l : in_box b l -> length b = length l.
Proof. induction 1; simpl; congruence. Qed.

Lemma check_cases_sound check t later before : forall trees earlier,
  check_cases check trees earlier (before ++ t :: later) = true ->
  Exists (fun tree => check tree (earlier ++ before) t later = true) trees.
Proof.
  induction before as [| s before IH]; intros [| first trees] earlier; try discriminate;
    intros [here elsewhere]%andb_prop.
  - left. now rewrite app_nil_r.
  - right. apply IH in elsewhere. now rewrite <- app_assoc in elsewhere.
Qed.

Section Soundness.
  Variables (calls : list call) (lengths values : point).
  Hypothesis returned : Forall2 (returns lengths) calls values.
  Let l := lengths ++ values.

  Lemma check_enclosed_sound t conditions goal b :
    check_enclosed calls t conditions goal b = true -> in_box b lengths -> all_hold l conditions ->
    0 <= eval l goal.
  Proof.
    unfold check_enclosed. intros accepted inside meets.
    rewrite (in_box_length _ _ inside) in accepted.
    destruct (enclose _ _ _) as [[ps ranges] |] eqn:enclosed; [| discriminate].
    rewrite <- (app_nil_r lengths) in enclosed.
    destruct (enclose_sound _ _ _ _ inside returned _ _ _ enclosed)
      as (offsets & in_ranges & gives).
    set (put := substitute _) in accepted.
    assert (unchanged : forall e, eval (lengths ++ offsets) (put e) = eval l e).
    { intro e. unfold put, l. now rewrite eval_substitute, map_app, eval_variables, <- gives. }
    rewrite <- unchanged. apply (check_cell_sound _ _ _ _ _ accepted).
    - now apply Forall2_app.
    - exact (all_hold_map _ _ _ _ unchanged meets).
  Qed.

  Theorem check_sound : forall t conditions goal b,
    check calls t conditions goal b = true -> in_box b lengths -> all_hold l conditions ->
    0 <= eval l goal.
  Proof.
    fix IH 1. intros [i c lower upper | w | t | w | terms trees] conditions goal b;
      intros accepted inside meets.
    - apply andb_prop in accepted as [on_lower on_upper].
      destruct (in_box_split i c b lengths inside) as [below | above].
      + exact (IH lower _ _ _ on_lower below meets).
      + exact (IH upper _ _ _ on_upper above meets).
    - destruct (contradicts_sound l _ _ accepted). now apply hypotheses_hold_before.
    - exact (check_enclosed_sound _ _ _ _ accepted inside meets).
    - pose proof (check_enclosed_sound _ _ _ _ accepted inside (Forall_nil _)) as rest.
      pose proof (combined_nonnegative l _ w (hypotheses_hold_before _ _ _ _ meets inside)).
      cbn [eval] in rest. lra.
    - destruct terms as [| first others]; [discriminate |]. cbn [check] in accepted.
      destruct (first_greatest_exists l (first :: others)) as (earlier & t & later & split & wins);
        [discriminate |].
      rewrite split in accepted. apply check_cases_sound in accepted.
      pose proof (eval_resolve l _ _ (first_greatest_is_greatest _ _ _ _ wins)) as unchanged.
      induction trees as [| tree trees IHtrees]; inversion_clear accepted as [? ? here |]; auto.
      rewrite <- unchanged. apply (IH tree _ _ _ here inside), all_hold_app; [| assumption].
      exact (all_hold_map _ _ _ _ unchanged meets).
  Qed.
End Soundness.

(** ** Proving a goal by a tree *)

(** A function with a proved table, at the length on axis [at_axis]. *)
Record use : Type := Use {
  its_table : list enclosure;
  its_function : R -> R;
  proved : encloses its_table its_function;
  at_axis : nat
}.
Arguments Use {_ _}.

Definition values_of (uses : list use) (lengths : point) : point :=
  map (fun u => its_function u (nth (at_axis u) lengths 0)) uses.

Definition assuming {A} (property : A -> Prop) (items : list A) (conclusion : Prop) : Prop :=
  fold_right (fun a (rest : Prop) => property a -> rest) conclusion items.

Lemma assuming_all {A} (property : A -> Prop) items (conclusion : Prop) :
  (Forall property items -> conclusion) -> assuming property items conclusion.
Proof. induction items; simpl; auto. Qed.

Definition claim (uses : list use) (lengths : point) conditions goal : Prop :=
  let l := lengths ++ values_of uses lengths in
  assuming (fun x => 0 <= x <= 1) lengths (assuming (holds l) conditions (0 <= eval l goal)).

Definition check_claim (uses : list use) (n : nat) conditions goal (t : tree) : bool :=
  check (map (fun u => Call (at_axis u) (its_table u)) uses) t conditions goal
    (repeat unit_interval n).

Theorem check_claim_sound uses n conditions goal t lengths :
  check_claim uses n conditions goal t = true -> length lengths = n ->
  claim uses lengths conditions goal.
Proof.
  intros accepted <-. apply assuming_all. intro in_cube. apply assuming_all.
  refine (check_sound _ _ _ _ _ _ _ _ accepted _); clear accepted.
  - induction uses as [| u uses IH]; constructor; [apply (proved u) | assumption]. cbn [axis].
    rewrite Forall_forall in in_cube.
    destruct (nth_in_or_default (at_axis u) lengths 0) as [listed | ->]; [auto | lra].
  - induction in_cube; constructor; auto using within_unit_interval.
Qed.

Ltac reify_conditions atoms statement :=
  lazymatch statement with
  | (_ /\ _) -> ?rest => reify_conditions atoms rest
  | 0 <= ?x -> ?rest =>
      let e := reify atoms x in let cs := reify_conditions atoms rest in
      uconstr:(Nonnegative e :: cs)
  | 0 < ?x -> ?rest =>
      let e := reify atoms x in let cs := reify_conditions atoms rest in
      uconstr:(Positive e :: cs)
  | _ => uconstr:(@nil condition)
  end.

Ltac reify_conclusion atoms statement :=
  lazymatch statement with
  | _ -> ?rest => reify_conclusion atoms rest
  | 0 <= ?x => reify atoms x
  end.

(** Proves [0 <= x <= 1 -> ... -> 0 <= h -> ... -> 0 <= g], with a range for each of the [lengths].
    The functions that it [uses] must be opaque. The tree is checked at [Qed]. *)
Ltac by_tree lengths uses t :=
  let atoms := arithmetic (lengths ++ values_of uses lengths) in
  let statement := lazymatch goal with |- ?statement => arithmetic statement end in
  let conditions := reify_conditions atoms statement in
  let conclusion := reify_conclusion atoms statement in
  let n := eval cbv [length] in (length lengths) in
  change statement; change (claim uses lengths conditions conclusion);
  refine (check_claim_sound uses n _ _ t lengths _ eq_refl);
  vm_cast_no_check (eq_refl true).
