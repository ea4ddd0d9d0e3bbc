(** * Taking a triangle's edges in order

    A certificate treats each triangle once: with its kinds of edge sorted, and edges of one kind in
    order of length. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase Rbasic_fun List Lra.
From PivotProof Require Import Analysis.
Import ListNotations.
Local Open Scope R_scope.

(** A claim about three edges, each with a kind and a length, that ignores their order. *)
Class symmetric {K : Type} (claim : K -> K -> K -> R -> R -> R -> Prop) : Prop := {
  swap_12 : forall a b c x y z, claim b a c y x z -> claim a b c x y z;
  swap_23 : forall a b c x y z, claim a c b x z y -> claim a b c x y z
}.

Section Order.
  Context {K : Type} {claim : K -> K -> K -> R -> R -> R -> Prop} {unordered : symmetric claim}.

  Lemma order_12 a c :
    (forall x y z, x <= y -> claim a a c x y z) -> forall x y z, claim a a c x y z.
  Proof. intros sorted x y z. destruct (Rle_or_lt x y); [| apply swap_12]; apply sorted; lra. Qed.

  Lemma order_23 a c :
    (forall x y z, y <= z -> claim a c c x y z) -> forall x y z, claim a c c x y z.
  Proof. intros sorted x y z. destruct (Rle_or_lt y z); [| apply swap_23]; apply sorted; lra. Qed.

  Lemma order_123 a :
    (forall x y z, x <= y -> y <= z -> claim a a a x y z) -> forall x y z, claim a a a x y z.
  Proof.
    intro sorted. apply order_12. intros x y z first.
    destruct (Rle_or_lt y z); [| apply swap_23; destruct (Rle_or_lt x z); [| apply swap_12]];
      apply sorted; lra.
  Qed.
End Order.

(** Runs [prove] on the six orders of the edges, until it succeeds. *)
Ltac in_some_order prove :=
  let last_two := first [prove | apply swap_23; prove] in
  first [last_two | apply swap_12; last_two | apply swap_23, swap_12; last_two].

(** One goal for each member of a list. *)
Ltac each_member listed :=
  simpl in listed; repeat destruct listed as [listed | listed]; try contradiction.

(** ** The triples of LP-Pivot, where a kind of edge is a sign with a weight *)

Section Triples.
  Context {S : Type} (M : model S) (alpha : R) (f : S -> R -> R).

  Definition triple_passes (a b c : S * R) (x y z : R) : Prop :=
    triangle x y z ->
    allowed M (fst a) x y z -> allowed M (fst b) y z x -> allowed M (fst c) z x y ->
    0 <= triple_gap M alpha f (fst a) (fst b) (fst c) (snd a) (snd b) (snd c) x y z.

  Lemma triple_passes_rotated a b c x y z : triple_passes b c a y z x -> triple_passes a b c x y z.
  Proof.
    unfold triple_passes, triple_gap. intros rotated lengths first second third.
    assert (lengths_rotated : triangle y z x) by (unfold triangle in *; lra).
    specialize (rotated lengths_rotated second third first). lra.
  Qed.

  (** Whatever the model's formulas, a triangle and its mirror image together have no order. *)
  Definition both_ways (a b c : S * R) (x y z : R) : Prop :=
    triple_passes a b c x y z /\ triple_passes a c b x z y.

  Global Instance both_ways_symmetric : symmetric both_ways.
  Proof.
    split; intros a b c x y z [forth back]; split; trivial.
    - now apply triple_passes_rotated.
    - now do 2 apply triple_passes_rotated.
  Qed.

  Lemma passes_by_triangles :
    (forall s, In s (signs M) -> forall x, 0 <= x <= 1 ->
       0 <= f s x <= 1 /\ (allowed M s x x x -> 0 <= pair_gap M alpha f s x)) ->
    (forall s1 s2 s3, In s1 (signs M) -> In s2 (signs M) -> In s3 (signs M) ->
     forall w, In w (rays M) -> ~ excluded M s1 s2 s3 ->
     forall x y z, both_ways (s1, fst (fst w)) (s2, snd (fst w)) (s3, snd w) x y z) ->
    passes M alpha f.
  Proof.
    intros pairs triples. split.
    - intros s x listed length. now apply pairs.
    - intros s x listed length. now apply pairs.
    - intros s1 s2 s3 w1 w2 w3 x y z first second third occurs ray.
      apply (triples s1 s2 s3 first second third _ ray occurs).
  Qed.
End Triples.

(** In a built-in model the mirror image comes for free. *)
Lemma mirror_image signs excluded rays alpha f a b c x y z :
  let M := pivot_model signs excluded rays in
  triple_passes M alpha f a b c x y z -> both_ways M alpha f a b c x y z.
Proof.
  intros M forth. split; [assumption |]. intros lengths _ _ _.
  assert (mirrored : forall s x y z p q,
            edge_gap M alpha s x y z p q = edge_gap M alpha s x z y q p).
  { intros [] u v w p q; unfold edge_gap; simpl; try ring. rewrite (Rmax_comm (1 - v)). ring. }
  assert (lengths_forth : triangle x y z) by (unfold triangle in *; lra).
  specialize (forth lengths_forth I I I). unfold triple_gap in *.
  rewrite (mirrored (fst a) x z), (mirrored (fst b) y x), (mirrored (fst c) z y). lra.
Qed.

(** Proves [triple_passes] by a lemma whose hypotheses are affine conditions on the lengths. *)
Ltac by_inequality lemma :=
  intros lengths first second third; simpl in first, second, third; unfold triangle in lengths;
  apply lemma; lra.

(** Proves [passes M alpha f], given a tactic for the pairs and for one order of each triple. *)
Ltac by_triangles known :=
  apply passes_by_triangles;
  [ intros s listed; each_member listed; subst s; known
  | intros s1 s2 s3 first second third w ray occurs x y z;
    each_member first; each_member second; each_member third; subst s1 s2 s3;
    each_member ray; subst w; cbn [fst snd];
    first [in_some_order known | contradict occurs; cbv; intuition discriminate] ].
