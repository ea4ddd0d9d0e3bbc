(** * Charging an algorithm round by round

    What the proofs about all the algorithms share: finite sums, expectations, the induction over
    rounds, and the passage from triples and pairs to a round with a uniform pivot. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase List Bool Lra.
From PivotProof Require Import Analysis Algorithms.
Import ListNotations.
Local Open Scope R_scope.

(** ** Sets of vertices *)

Lemma mem_spec v S : reflect (In v S) (mem v S).
Proof.
  apply iff_reflect. unfold mem. rewrite existsb_exists. split.
  - intro listed. exists v. now rewrite Nat.eqb_refl.
  - now intros (u & listed & ->%Nat.eqb_eq).
Qed.

Lemma mem_true v S : In v S -> mem v S = true.
Proof. now destruct (mem_spec v S). Qed.

Lemma mem_false v S : ~ In v S -> mem v S = false.
Proof. now destruct (mem_spec v S). Qed.

Lemma mem_filter v keep V : In v V -> mem v (filter keep V) = keep v.
Proof.
  intro listed. destruct (mem_spec v (filter keep V)) as [kept | dropped].
  - now apply filter_In in kept.
  - rewrite filter_In in dropped. destruct (keep v); tauto.
Qed.

Lemma in_without v S V : In v (without S V) <-> In v V /\ ~ In v S.
Proof. unfold without. rewrite filter_In. destruct (mem_spec v S); simpl; intuition easy. Qed.

Lemma in_others u v V : In u (without [v] V) <-> In u V /\ u <> v.
Proof. rewrite in_without. simpl. intuition. Qed.

Lemma without_shorter S V v : In v V -> In v S -> (length (without S V) < length V)%nat.
Proof.
  assert (no_longer : forall W, (length (without S W) <= length W)%nat).
  { induction W as [| u W IH]; simpl; [| destruct (mem u S)]; simpl; auto with arith. }
  intros listed taken. induction V as [| u V IH]; simpl; [easy |].
  destruct listed as [-> | later].
  - rewrite (mem_true v S taken). apply le_n_S, no_longer.
  - destruct (mem u S); simpl; auto with arith.
Qed.

(** ** Sums *)

Section Sums.
  Context {A : Type}.
  Implicit Types (l : list A) (F G : A -> R).

  Lemma sum_ext l F G : (forall a, In a l -> F a = G a) -> sum_over l F = sum_over l G.
  Proof. induction l; simpl; intro equal; f_equal; auto. Qed.

  Lemma sum_le l F G : (forall a, In a l -> F a <= G a) -> sum_over l F <= sum_over l G.
  Proof. induction l; simpl; intro below; [apply Rle_refl | apply Rplus_le_compat; auto]. Qed.

  Lemma sum_plus l F G : sum_over l (fun a => F a + G a) = sum_over l F + sum_over l G.
  Proof. induction l as [| a l IH]; simpl; rewrite ?IH; ring. Qed.

  Lemma sum_minus l F G : sum_over l (fun a => F a - G a) = sum_over l F - sum_over l G.
  Proof. induction l as [| a l IH]; simpl; rewrite ?IH; ring. Qed.

  Lemma sum_scale l c F : sum_over l (fun a => c * F a) = c * sum_over l F.
  Proof. induction l as [| a l IH]; simpl; rewrite ?IH; ring. Qed.

  Lemma sum_const l c : sum_over l (fun _ => c) = INR (length l) * c.
  Proof.
    induction l as [| a l IH]; cbn [length sum_over]; rewrite ?S_INR, ?IH; simpl; ring.
  Qed.

  Lemma sum_zero l F : (forall a, In a l -> F a = 0) -> sum_over l F = 0.
  Proof. intro zero. rewrite (sum_ext _ _ _ zero), sum_const. ring. Qed.

  Lemma sum_nonneg l F : (forall a, In a l -> 0 <= F a) -> 0 <= sum_over l F.
  Proof. intro nonneg. rewrite <- (sum_zero l (fun _ => 0)) by easy. now apply sum_le. Qed.

  Lemma sum_app l l' F : sum_over (l ++ l') F = sum_over l F + sum_over l' F.
  Proof. induction l as [| a l IH]; simpl; rewrite ?IH; ring. Qed.

  Lemma sum_filter keep l F :
    sum_over (filter keep l) F = sum_over l (fun a => if keep a then F a else 0).
  Proof. induction l as [| a l IH]; simpl; [| destruct (keep a)]; simpl; rewrite ?IH; ring. Qed.

  Lemma sum_single l F a :
    NoDup l -> In a l -> (forall b, In b l -> b <> a -> F b = 0) -> sum_over l F = F a.
  Proof.
    intros distinct (before & after & ->)%in_split zero.
    apply NoDup_remove_2 in distinct. rewrite in_app_iff in distinct.
    rewrite sum_app. simpl. rewrite !sum_zero; [ring | |];
      intros b listed; (apply zero; [auto with datatypes | intros ->; tauto]).
  Qed.

  Lemma term_le_sum l F a : (forall b, In b l -> 0 <= F b) -> In a l -> F a <= sum_over l F.
  Proof.
    intros nonneg (before & after & ->)%in_split. rewrite sum_app. simpl.
    assert (0 <= sum_over before F) by auto using sum_nonneg with datatypes.
    assert (0 <= sum_over after F) by auto 6 using sum_nonneg with datatypes.
    lra.
  Qed.
End Sums.

Lemma sum_map {A B} (g : A -> B) l F : sum_over (map g l) F = sum_over l (fun a => F (g a)).
Proof. induction l as [| a l IH]; simpl; now rewrite ?IH. Qed.

Lemma sum_swap {A B} (l : list A) (m : list B) F :
  sum_over l (fun a => sum_over m (F a)) = sum_over m (fun b => sum_over l (fun a => F a b)).
Proof.
  induction l as [| a l IH]; simpl.
  - now rewrite sum_zero.
  - now rewrite sum_plus, IH.
Qed.

(** ** Sums over pairs *)

Lemma pairs_le V F G :
  NoDup V -> for_pairs V (fun u v => F u v <= G u v) -> sum_over_pairs V F <= sum_over_pairs V G.
Proof.
  induction 1 as [| u V fresh _ IH]; simpl; intro below; [apply Rle_refl |].
  apply Rplus_le_compat.
  - apply sum_le. intros v listed. apply below; simpl; auto. now intros ->.
  - apply IH. intros v w ? ?. apply below; simpl; auto.
Qed.

Lemma pairs_ext V F G :
  NoDup V -> for_pairs V (fun u v => F u v = G u v) -> sum_over_pairs V F = sum_over_pairs V G.
Proof.
  intros distinct equal.
  apply Rle_antisym; apply pairs_le; trivial; intros u v ? ? ?; rewrite equal; auto using Rle_refl.
Qed.

Lemma pairs_plus V F G :
  sum_over_pairs V (fun u v => F u v + G u v) = sum_over_pairs V F + sum_over_pairs V G.
Proof. induction V as [| u V IH]; simpl; rewrite ?sum_plus, ?IH; ring. Qed.

Lemma pairs_minus V F G :
  sum_over_pairs V (fun u v => F u v - G u v) = sum_over_pairs V F - sum_over_pairs V G.
Proof. induction V as [| u V IH]; simpl; rewrite ?sum_minus, ?IH; ring. Qed.

Lemma pairs_scale V c F : sum_over_pairs V (fun u v => c * F u v) = c * sum_over_pairs V F.
Proof. induction V as [| u V IH]; simpl; rewrite ?sum_scale, ?IH; ring. Qed.

Lemma pairs_filter keep V F :
  sum_over_pairs (filter keep V) F
  = sum_over_pairs V (fun u v => if keep u && keep v then F u v else 0).
Proof.
  induction V as [| u V IH]; simpl; [reflexivity |].
  destruct (keep u); simpl; rewrite IH.
  - now rewrite sum_filter.
  - rewrite sum_zero by easy. ring.
Qed.

Lemma sum_pairs_swap {A} (l : list A) V F :
  sum_over l (fun a => sum_over_pairs V (F a))
  = sum_over_pairs V (fun u v => sum_over l (fun a => F a u v)).
Proof.
  induction V as [| u V IH]; simpl.
  - now apply sum_zero.
  - now rewrite sum_plus, IH, sum_swap.
Qed.

Lemma ordered_pairs V F :
  sum_over V (fun u => sum_over V (F u))
  = sum_over V (fun u => F u u) + sum_over_pairs V (fun u v => F u v + F v u).
Proof. induction V as [| u V IH]; simpl; rewrite ?sum_plus, ?IH; ring. Qed.

(** A sum over ordered triples is nonnegative if each of its cyclic orbits is. *)
Lemma cyclic_sum_nonneg (V : list vertex) G :
  (forall u v w, In u V -> In v V -> In w V -> 0 <= G w u v + G u v w + G v w u) ->
  0 <= sum_over V (fun w => sum_over V (fun u => sum_over V (G w u))).
Proof.
  intro orbits.
  pose (total F := sum_over V (fun w => sum_over V (fun u => sum_over V (F w u)))).
  assert (rotate : forall F, total (fun w u v => F u v w) = total F).
  { intro F. unfold total. rewrite sum_swap. apply sum_ext. intros u _. apply sum_swap. }
  assert (thrice : 0 <= total G + total (fun w u v => G u v w) + total (fun w u v => G v w u)).
  { unfold total. do 3 (rewrite <- !sum_plus; apply sum_nonneg; intros ? ?). auto. }
  rewrite (rotate (fun w u v => G u v w)), (rotate G) in thrice. fold (total G). lra.
Qed.

(** ** Expectations *)

Section Expectation.
  Context {A : Type}.
  Implicit Types (d : random A) (F G : A -> R) (valid : A -> Prop).

  Lemma expect_ext d F G : (forall a, F a = G a) -> expect d F = expect d G.
  Proof. intro equal. apply sum_ext. intros [p a] _. now rewrite equal. Qed.

  Lemma expect_plus d F G : expect d (fun a => F a + G a) = expect d F + expect d G.
  Proof. unfold expect. rewrite <- sum_plus. apply sum_ext. intros [p a] _. ring. Qed.

  Lemma expect_minus d F G : expect d (fun a => F a - G a) = expect d F - expect d G.
  Proof. unfold expect. rewrite <- sum_minus. apply sum_ext. intros [p a] _. ring. Qed.

  Lemma expect_scale d c F : expect d (fun a => c * F a) = c * expect d F.
  Proof. unfold expect. rewrite <- sum_scale. apply sum_ext. intros [p a] _. ring. Qed.

  Lemma expect_sum {B} d (l : list B) (F : A -> B -> R) :
    expect d (fun a => sum_over l (F a)) = sum_over l (fun b => expect d (fun a => F a b)).
  Proof.
    unfold expect. rewrite sum_swap. apply sum_ext. intros [p a] _. now rewrite sum_scale.
  Qed.

  Lemma expect_pairs d V (F : A -> vertex -> vertex -> R) :
    expect d (fun a => sum_over_pairs V (F a))
    = sum_over_pairs V (fun u v => expect d (fun a => F a u v)).
  Proof.
    induction V as [| u V IH]; simpl.
    - apply sum_zero. intros [p a] _. ring.
    - now rewrite expect_plus, expect_sum, IH.
  Qed.

  Lemma expect_surely a F : expect (surely a) F = F a.
  Proof. unfold expect. simpl. ring. Qed.

  Lemma expect_const valid d c : distribution valid d -> expect d (fun _ => c) = c.
  Proof.
    intros [_ total]. rewrite <- (Rmult_1_r c) at 1. rewrite <- total, <- expect_scale.
    apply expect_ext. intros _. ring.
  Qed.

  Lemma expect_le valid d F G :
    distribution valid d -> (forall a, valid a -> F a <= G a) -> expect d F <= expect d G.
  Proof.
    intros [outcomes _] below. apply sum_le. intros [p a] [? ?]%outcomes.
    apply Rmult_le_compat_l; auto.
  Qed.

  Lemma expect_nonneg valid d F :
    distribution valid d -> (forall a, valid a -> 0 <= F a) -> 0 <= expect d F.
  Proof.
    intros proper nonneg. rewrite <- (expect_const valid d 0 proper). now apply (expect_le valid).
  Qed.

  Lemma distribution_weaken valid (weaker : A -> Prop) d :
    distribution valid d -> (forall a, valid a -> weaker a) -> distribution weaker d.
  Proof. intros [outcomes total] implied. split; trivial. intros p a [? ?]%outcomes. auto. Qed.

  Lemma surely_distribution valid a : valid a -> distribution valid (surely a).
  Proof.
    split; [| apply expect_surely]. intros p b [[= <- <-] | []]. auto using Rle_0_1.
  Qed.
End Expectation.

Lemma expect_bind {A B} (d : random A) (next : A -> random B) F :
  expect (bind d next) F = expect d (fun a => expect (next a) F).
Proof.
  unfold expect, bind. induction d as [| [p a] d IH]; simpl; [reflexivity |].
  rewrite sum_app, IH. f_equal.
  induction (next a) as [| [q b] e IHe]; simpl; rewrite ?IHe; ring.
Qed.

Lemma expect_image {A B} (d : random A) (g : A -> B) F :
  expect (a <- d ;; surely (g a)) F = expect d (fun a => F (g a)).
Proof. rewrite expect_bind. apply expect_ext. intro a. apply expect_surely. Qed.

Lemma bind_distribution {A B} (P : A -> Prop) (Q : B -> Prop) d next :
  distribution P d -> (forall a, P a -> distribution Q (next a)) -> distribution Q (bind d next).
Proof.
  intros [outcomes total] proper. split.
  - intros r b ([p a] & [? valid]%outcomes & ([q b'] & [= <- <-] & drawn)%in_map_iff)%in_flat_map.
    apply (proper a valid) in drawn as [? ?]. auto using Rmult_le_pos.
  - rewrite expect_bind. etransitivity; [| exact total].
    apply sum_ext. intros [p a] [_ valid]%outcomes. f_equal. now apply proper.
Qed.

Lemma expect_coin p F : expect (coin p) F = p * F true + (1 - p) * F false.
Proof. unfold expect. simpl. ring. Qed.

Lemma coin_distribution p : 0 <= p <= 1 -> distribution (fun _ => True) (coin p).
Proof.
  split; [| rewrite expect_coin; ring].
  intros q b [[= <- _] | [[= <- _] | []]]; split; trivial; lra.
Qed.

Lemma expect_uniform V F : expect (uniform V) F = / INR (length V) * sum_over V F.
Proof.
  unfold expect, uniform. generalize (/ INR (length V)). intro p.
  induction V as [| v V IH]; simpl; rewrite ?IH; ring.
Qed.

Lemma size_positive (V : list vertex) : V <> [] -> 0 < INR (length V).
Proof. destruct V; [easy |]. intros _. apply lt_0_INR, Nat.lt_0_succ. Qed.

Lemma uniform_distribution V : V <> [] -> distribution (fun v => In v V) (uniform V).
Proof.
  intros positive%size_positive. split.
  - intros p v (u & [= <- <-] & listed)%in_map_iff. auto using Rlt_le, Rinv_0_lt_compat.
  - rewrite expect_uniform, sum_const. field. lra.
Qed.

(** ** A pivot's cluster *)

Lemma gather_distribution pivot chance others :
  (forall u, In u others -> 0 <= chance u <= 1) ->
  distribution (In pivot) (gather pivot chance others).
Proof.
  induction others as [| u others IH]; intro chances; cbn [gather].
  - apply surely_distribution, in_eq.
  - eapply bind_distribution; [apply coin_distribution, chances, in_eq |]. intros joins _.
    eapply bind_distribution; [apply IH; auto with datatypes |]. intros C holds_pivot.
    apply surely_distribution. destruct joins; simpl; auto.
Qed.

(** The expectation of [h] over two independent coins, which show [true] with chances [a], [b]. *)
Definition two_coins (a b : R) (h : bool -> bool -> R) : R :=
  a * b * h true true + a * (1 - b) * h true false
  + (1 - a) * b * h false true + (1 - a) * (1 - b) * h false false.

(** Two vertices join independently. The pivot does so too, with chance 1. *)
Lemma gather_two pivot chance others u v :
  NoDup others -> ~ In pivot others -> u <> v ->
  let joins u := if mem u others then chance u else indicator (u =? pivot) in
  forall h, expect (gather pivot chance others) (fun C => h (mem u C) (mem v C))
            = two_coins (joins u) (joins v) h.
Proof.
  intros distinct absent different. cbv zeta.
  induction distinct as [| w others fresh _ IH]; intro h; cbn [gather].
  - rewrite expect_surely. unfold two_coins. simpl.
    destruct (u =? pivot), (v =? pivot); simpl; ring.
  - apply not_in_cons in absent as [not_pivot%not_eq_sym%Nat.eqb_neq absent].
    rewrite expect_bind, expect_coin, !expect_image. simpl mem.
    rewrite (IH absent h), (IH absent (fun a b => h ((u =? w) || a) ((v =? w) || b))).
    unfold two_coins.
    destruct (Nat.eqb_spec u w) as [-> | _], (Nat.eqb_spec v w) as [-> | _]; [easy | ..];
      rewrite ?(mem_false w others fresh), ?not_pivot; simpl; ring.
Qed.

Lemma gather_live pivot chance live u v h :
  NoDup live -> In u live -> In v live -> u <> v ->
  let joins u := if u =? pivot then 1 else chance u in
  expect (gather pivot chance (without [pivot] live)) (fun C => h (mem u C) (mem v C))
  = two_coins (joins u) (joins v) h.
Proof.
  intros distinct has_u has_v different. rewrite gather_two; trivial.
  - unfold without. rewrite !mem_filter by assumption. simpl.
    now destruct (u =? pivot), (v =? pivot).
  - now apply NoDup_filter.
  - now intros [_ ?]%in_others.
Qed.

(** ** The induction over rounds *)

Section Charging.
  (** A pair [pays] according to whether it is joined, and has an [allowance] to do it with. *)
  Variables (V : list vertex) (pays : vertex -> vertex -> bool -> R).
  Variable allowance : vertex -> vertex -> R.

  (** A pair is settled by the first cluster that takes either end. This is what it has left. *)
  Definition surplus (u v : vertex) (takes_u takes_v : bool) : R :=
    if takes_u || takes_v then allowance u v - pays u v (takes_u && takes_v) else 0.

  Definition round_surplus live (C : list vertex) : R :=
    sum_over_pairs live (fun u v => surplus u v (mem u C) (mem v C)).

  Definition total_paid live (C : clustering) : R :=
    sum_over_pairs live (fun u v => pays u v (together C u v)).

  Definition within_allowance live (d : random clustering) : Prop :=
    distribution any_clustering d /\ expect d (total_paid live) <= sum_over_pairs live allowance.

  (** A round takes a live vertex, and is expected to pay for the pairs that it settles. *)
  Definition solvent_round live (d : random (list vertex)) : Prop :=
    distribution (fun C => exists v, In v live /\ In v C) d /\ 0 <= expect d (round_surplus live).

  Lemma first_round live C rest : NoDup live ->
    total_paid live (fun v => if mem v C then O else S (rest v))
    = sum_over_pairs live allowance - round_surplus live C
      - sum_over_pairs (without C live) allowance + total_paid (without C live) rest.
  Proof.
    intro distinct. unfold total_paid, round_surplus, without.
    rewrite !pairs_filter, <- !pairs_minus, <- pairs_plus. apply pairs_ext; trivial.
    intros u v _ _ _. unfold together, surplus. destruct (mem u C), (mem v C); simpl; ring.
  Qed.

  Theorem charging next : NoDup V ->
    (forall live, NoDup live -> incl live V -> live <> [] -> solvent_round live (next live)) ->
    within_allowance V (in_rounds next V).
  Proof.
    intros distinct solvent.
    enough (general : forall n live, (length live <= n)%nat -> NoDup live -> incl live V ->
                                     within_allowance live (rounds next n live))
      by (apply general; auto using incl_refl).
    assert (finished : within_allowance [] (surely (fun v => v))).
    { split; [now apply surely_distribution | rewrite expect_surely; apply Rle_refl]. }
    clear distinct. induction n as [| n IH]; intros [| v0 tail] short distinct part; try easy.
    cbn [rounds]. set (live := v0 :: tail) in *.
    destruct (solvent live distinct part) as [proper gain]; [easy |].
    assert (later : forall C, (exists v, In v live /\ In v C) ->
                    within_allowance (without C live) (rounds next n (without C live))).
    { intros C (v & is_live & taken). apply IH.
      - eapply le_S_n, Nat.le_trans; [apply (without_shorter C live v) |]; assumption.
      - now apply NoDup_filter.
      - intros u [? _]%in_without. auto. }
    split.
    - apply (bind_distribution _ _ _ _ proper). intros C [rest_proper _]%later.
      apply (bind_distribution _ _ _ _ rest_proper). intros rest _. now apply surely_distribution.
    - rewrite expect_bind.
      apply Rle_trans with
        (expect (next live) (fun C => sum_over_pairs live allowance - round_surplus live C)).
      + apply (expect_le _ _ _ _ proper). intros C [rest_proper rest_bound]%later.
        rewrite expect_image, (expect_ext _ _ _ (fun rest => first_round live C rest distinct)).
        rewrite expect_plus, (expect_const _ _ _ rest_proper).
        apply (Rle_trans _ _ _ (Rplus_le_compat_l _ _ _ rest_bound)). lra.
      + rewrite expect_minus, (expect_const _ _ _ proper). lra.
  Qed.

  (** ** Rounds with a uniform pivot *)

  (** [around live w] is the cluster of the pivot [w], and [gain w u v] the surplus that it is
      expected to leave on the pair [u v]. The pairs may hand one another any [transfer w] whose
      total is nonnegative. LP-Pivot needs none; the cluster LP's is a variance. *)
  Variable around : list vertex -> vertex -> random (list vertex).
  Variables gain transfer : vertex -> vertex -> vertex -> R.

  Hypothesis distinct : NoDup V.
  Hypothesis around_distribution : forall live w,
    incl live V -> In w live -> distribution (In w) (around live w).
  Hypothesis around_gain : forall live w, NoDup live -> incl live V -> In w live ->
    for_pairs live (fun u v =>
      expect (around live w) (fun C => surplus u v (mem u C) (mem v C)) = gain w u v).
  Hypothesis gain_sym : forall w, In w V -> for_pairs V (fun u v => gain w u v = gain w v u).
  Hypothesis transfer_nonneg : forall w others, In w V -> incl others V ->
    0 <= sum_over others (fun u => sum_over others (transfer w u)).
  Hypothesis pairs_gain : for_pairs V (fun u v => transfer u v v <= gain v u v).
  Hypothesis triples_gain : for_triples V (fun u v w =>
    2 * (transfer w u v + transfer u v w + transfer v w u) <= gain w u v + gain u v w + gain v w u).

  Let edge_gain w u v := if u =? v then 0 else gain w u v.
  Let edge_transfer w u v := if (u =? w) || (v =? w) then 0 else transfer w u v.
  Let net w u v := edge_gain w u v - 2 * edge_transfer w u v.

  (** An orbit of three vertices is a triple, and one of two vertices is twice a pair. *)
  Lemma orbit_nonneg u v w : In u V -> In v V -> In w V -> 0 <= net w u v + net u v w + net v w u.
  Proof.
    assert (pair : for_pairs V (fun a b => 0 <= net b a b + net a b b + net b b a)).
    { intros a b has_a has_b different. unfold net, edge_gain, edge_transfer.
      rewrite !Nat.eqb_refl, (Nat.eqb_sym b a), (proj2 (Nat.eqb_neq a b) different). simpl.
      rewrite <- (gain_sym b has_b a b) by assumption.
      pose proof (pairs_gain a b has_a has_b different). lra. }
    intros has_u has_v has_w.
    destruct (Nat.eq_dec u v) as [-> | uv], (Nat.eq_dec v w) as [-> | vw].
    - unfold net, edge_gain, edge_transfer. rewrite Nat.eqb_refl. simpl. lra.
    - pose proof (pair w v has_w has_v (not_eq_sym vw)). lra.
    - now apply pair.
    - destruct (Nat.eq_dec w u) as [-> | wu].
      + pose proof (pair v u has_v has_u vw). lra.
      + pose proof (triples_gain u v w has_u has_v has_w uv vw wu).
        unfold net, edge_gain, edge_transfer.
        rewrite !(proj2 (Nat.eqb_neq _ _)) by auto. simpl. lra.
  Qed.

  (** The transfers only lower a pivot's account. *)
  Lemma net_le_gain live w : NoDup live -> incl live V -> In w V ->
    sum_over live (fun u => sum_over live (net w u)) <= 2 * sum_over_pairs live (gain w).
  Proof.
    intros distinct_live part has_w.
    assert (gains : sum_over live (fun u => sum_over live (edge_gain w u))
                    = 2 * sum_over_pairs live (gain w)).
    { unfold edge_gain. rewrite ordered_pairs, sum_zero by (intros; now rewrite Nat.eqb_refl).
      rewrite Rplus_0_l, <- pairs_scale. apply pairs_ext; trivial. intros u v ? ? ?.
      rewrite !(proj2 (Nat.eqb_neq _ _)), (gain_sym w has_w v u) by auto. ring. }
    assert (transfers : 0 <= sum_over live (fun u => sum_over live (edge_transfer w u))).
    { eapply Rle_trans; [apply (transfer_nonneg w (filter (fun u => negb (u =? w)) live) has_w) |].
      - now intros u [?%part _]%filter_In.
      - rewrite sum_filter. apply sum_le. intros u _. unfold edge_transfer.
        destruct (u =? w); simpl; [rewrite sum_zero by easy; apply Rle_refl |].
        rewrite sum_filter. apply sum_le. intros v _. destruct (v =? w); apply Rle_refl. }
    unfold net. erewrite sum_ext by (intros; rewrite sum_minus, sum_scale; reflexivity).
    rewrite sum_minus, sum_scale, gains. lra.
  Qed.

  (** Triples and pairs suffice. *)
  Theorem pivoting :
    within_allowance V (in_rounds (fun live => w <- uniform live ;; around live w) V).
  Proof.
    apply charging; trivial. intros live distinct_live part inhabited. split.
    - apply (bind_distribution _ _ _ _ (uniform_distribution live inhabited)). intros w has_w.
      eapply distribution_weaken; eauto.
    - rewrite expect_bind, expect_uniform.
      apply Rmult_le_pos; [now apply Rlt_le, Rinv_0_lt_compat, size_positive |].
      rewrite (sum_ext _ _ (fun w => sum_over_pairs live (gain w))).
      + apply Rmult_le_reg_l with 2; [lra |]. rewrite Rmult_0_r, <- sum_scale.
        eapply Rle_trans; [apply (cyclic_sum_nonneg live net); auto using orbit_nonneg |].
        apply sum_le. auto using net_le_gain.
      + intros w has_w. unfold round_surplus. rewrite expect_pairs. apply pairs_ext; auto.
  Qed.
End Charging.

(** ** From the LP's value to the optimum *)

(** If each clustering is a feasible solution of the same cost, the LP's optimum is below it. *)
Lemma approximates_by_relaxation {Solution Clustering} alpha (feasible : Solution -> Prop) value
    round (valid : Clustering -> Prop) cost :
  0 <= alpha ->
  (forall x, feasible x ->
     distribution valid (round x) /\ expect (round x) cost <= alpha * value x) ->
  (forall x C, feasible x -> valid C -> exists x', feasible x' /\ value x' = cost C) ->
  approximates alpha feasible value round valid cost.
Proof.
  intros nonneg rounding relaxation x is_feasible.
  destruct (rounding x is_feasible) as [proper bound]. do 2 (split; trivial).
  intros optimal C is_valid. destruct (relaxation x C is_feasible is_valid) as (x' & ? & <-).
  apply (Rle_trans _ _ _ bound), Rmult_le_compat_l; auto.
Qed.
