(** * Lemma 2: tight triangles and breakpoints suffice

    This is Lemma 5 of Chawla, Makarychev, Schramm and Yaroslavtsev, with any nonnegative weights.
    Where a function jumps, a breakpoint must be taken with each of its one-sided limits. So the
    statement speaks of pieces, and evaluates each piece's own formula at its two ends.

    Hold two lengths and slide the third within its piece. The gap is least where the piece ends or
    the triangle turns tight. Slide all three in turn. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase Rbasic_fun Ranalysis1 List Lra.
From PivotProof Require Import Analysis.
Import ListNotations.
Local Open Scope R_scope.

(** ** The terms of the statement *)

Record piece : Type := {
  low : R; high : R;
  has_low : bool; has_high : bool;
  formula : R -> R
}.

Definition within (P : piece) (x : R) : Prop :=
  (if has_low P then low P <= x else low P < x) /\ (if has_high P then x <= high P else x < high P).
Definition in_closure (P : piece) (x : R) : Prop := low P <= x <= high P.
Definition at_end (P : piece) (x : R) : Prop := x = low P \/ x = high P.

Definition tight (x y z : R) : Prop := z = x + y \/ x = y + z \/ y = z + x.

(** What is asked of one piece of the function [g] of the sign [s]. Nothing relates two pieces, so
    [g] may even fall at a breakpoint. *)
Record shaped (s : sign) (g : R -> R) (P : piece) : Prop := {
  in_unit : 0 <= low P /\ high P <= 1;
  agrees : forall x, within P x -> g x = formula P x;
  continuous : forall x, in_closure P x -> continuity_pt (formula P) x;
  in_range : forall x, in_closure P x -> 0 <= formula P x <= 1;
  nondecreasing : forall x y, in_closure P x -> in_closure P y -> x <= y ->
    formula P x <= formula P y;
  (** Convex for a plus edge, and concave for a minus edge. *)
  curved : forall x y t, in_closure P x -> in_closure P y -> 0 <= t <= 1 ->
    let graph := formula P ((1 - t) * x + t * y) in
    let chord := (1 - t) * formula P x + t * formula P y in
    match s with Plus => graph <= chord | Minus => chord <= graph | Neutral | Missing => False end
}.

Definition piecewise_shaped (s : sign) (g : R -> R) (pieces : list piece) : Prop :=
  (forall P, In P pieces -> shaped s g P)
  /\ (forall x, 0 <= x <= 1 -> exists P, In P pieces /\ within P x).

(** [triple_gap], with the rounded values given. The classical and the pseudometric model have the
    same edges, so it serves both. *)
Definition gap_at alpha s1 s2 s3 (w1 w2 w3 x1 x2 x3 p1 p2 p3 : R) : R :=
    w1 * edge_gap pseudometric alpha s1 x1 x2 x3 p2 p3
  + w2 * edge_gap pseudometric alpha s2 x2 x3 x1 p3 p1
  + w3 * edge_gap pseudometric alpha s3 x3 x1 x2 p1 p2.

(** ** One length at a time *)

Lemma within_closure P x : within P x -> in_closure P x.
Proof. unfold within, in_closure. destruct (has_low P), (has_high P); lra. Qed.

Lemma shaped_sign s g P x : shaped s g P -> in_closure P x -> s = Plus \/ s = Minus.
Proof.
  intros shape inside. assert (start : 0 <= 0 <= 1) by lra.
  pose proof (curved _ _ _ shape x x 0 inside inside start). destruct s; auto; easy.
Qed.

Lemma between_ends a x b : a <= x <= b -> exists t, 0 <= t <= 1 /\ x = (1 - t) * a + t * b.
Proof.
  intro between. destruct (Req_dec a b); [exists 0; lra |].
  exists ((x - a) / (b - a)). split; [| field; lra].
  split; apply Rmult_le_reg_r with (b - a); try lra; field_simplify; lra.
Qed.

(** [A * x + B * g x] is monotone or concave, according to the sign of [B]. *)
Lemma least_at_an_end s g P A B a x b :
  shaped s g P -> in_closure P a -> in_closure P b -> a <= x <= b ->
  (s = Plus -> 0 <= A) -> (s = Minus -> A <= 0) ->
  let h x := A * x + B * formula P x in h a <= h x \/ h b <= h x.
Proof.
  intros shape has_a has_b between if_plus if_minus h.
  assert (has_x : in_closure P x) by (unfold in_closure in *; lra).
  pose proof (nondecreasing _ _ _ shape a x has_a has_x (proj1 between)).
  pose proof (nondecreasing _ _ _ shape x b has_x has_b (proj2 between)).
  destruct (between_ends a x b between) as (t & t_range & position).
  pose proof (curved _ _ _ shape a b t has_a has_b t_range) as curve.
  cbv zeta in curve. rewrite <- position in curve.
  assert (concave : B * ((1 - t) * formula P a + t * formula P b) <= B * formula P x ->
                    h a <= h x \/ h b <= h x).
  { intro above_chord.
    assert (chord : (1 - t) * h a + t * h b <= h x) by (unfold h; rewrite position at 1; lra).
    clearbody h. clear - chord t_range. destruct (Rle_dec (h a) (h b)); [left | right]; nra. }
  destruct (shaped_sign _ _ _ _ shape has_a) as [-> | ->], (Rle_dec 0 B) as [rising | falling].
  - left. apply Rplus_le_compat; apply Rmult_le_compat_l; tauto.
  - apply concave, Rmult_le_compat_neg_l; lra.
  - apply concave, Rmult_le_compat_l; lra.
  - right. apply Rplus_le_compat; apply Rmult_le_compat_neg_l; tauto || lra.
Qed.

(** The lengths that the first edge can take form an interval. *)
Lemma room_to_slide P x y z : 0 <= low P /\ high P <= 1 -> in_closure P x -> triangle x y z ->
  let stop e := in_closure P e /\ triangle e y z /\ (at_end P e \/ tight e y z) in
  exists a b, a <= x <= b /\ stop a /\ stop b.
Proof.
  intros unit inside lengths stop.
  exists (Rmax (low P) (Rmax (y - z) (z - y))), (Rmin (high P) (y + z)).
  unfold stop, in_closure, triangle, at_end, tight in *. split; [| split].
  - split; [repeat apply Rmax_lub | apply Rmin_glb]; lra.
  - unfold Rmax. destruct (Rle_dec (y - z)), (Rle_dec (low P)); repeat split; lra.
  - unfold Rmin. destruct Rle_dec; repeat split; lra.
Qed.

(** ** Small positive numbers *)

Definition for_small (Q : R -> Prop) : Prop := exists d, 0 < d /\ forall e, 0 < e < d -> Q e.

Lemma small_both Q Q' : for_small Q -> for_small Q' -> for_small (fun e => Q e /\ Q' e).
Proof.
  intros (d & ? & first) (d' & ? & second). exists (Rmin d d'). split; [now apply Rmin_glb_lt |].
  intros e ?. pose proof (Rmin_l d d'). pose proof (Rmin_r d d').
  split; [apply first | apply second]; lra.
Qed.

Lemma stays_positive h : continuity_pt h 0 -> 0 < h 0 -> for_small (fun e => 0 < h e).
Proof.
  intros is_continuous positive. destruct (is_continuous (h 0) positive) as (d & ? & close).
  exists d. split; trivial. intros e small.
  assert (near : Rabs (h e - h 0) < h 0).
  { apply close. split; [split; [exact I | lra] |].
    change (Rabs (e - 0) < d). apply Rabs_def1; lra. }
  apply Rabs_def2 in near. lra.
Qed.

(** Takes sums and products apart, and leaves any other function of the variable. *)
Local Ltac by_continuity :=
  repeat lazymatch goal with
  | |- continuity_pt (fun _ => ?c) _ => now apply continuity_pt_const
  | |- continuity_pt (fun e => e) _ => apply derivable_continuous_pt, derivable_pt_id
  | |- continuity_pt (fun e => @?g e + @?h e) _ => apply (continuity_pt_plus g h)
  | |- continuity_pt (fun e => @?g e - @?h e) _ => apply (continuity_pt_minus g h)
  | |- continuity_pt (fun e => @?g e * @?h e) _ => apply (continuity_pt_mult g h)
  end.

Lemma continuous_along s g P x d :
  shaped s g P -> in_closure P x -> continuity_pt (fun e => formula P (x + e * d)) 0.
Proof.
  intros shape inside. apply (continuity_pt_comp (fun e => x + e * d)); [by_continuity |].
  rewrite Rmult_0_l, Rplus_0_r. now apply (continuous _ _ _ shape).
Qed.

(** From the closure of a piece, any step towards a point of it enters the piece. *)
Lemma step_within P x y e : in_closure P x -> within P y -> 0 < e < 1 -> within P (x + e * (y - x)).
Proof. unfold in_closure, within. destruct (has_low P), (has_high P); split; nra. Qed.

(** ** Three edges, each kept to one piece *)

Record edge : Type := { sign_of : sign; weight_of : R; piece_of : piece }.

Section Cell.
  Variables (alpha : R) (f : sign -> R -> R).
  Hypothesis alpha_nonneg : 0 <= alpha.

  Let good e := 0 <= weight_of e /\ shaped (sign_of e) (f (sign_of e)) (piece_of e).

  Let gap e1 e2 e3 x1 x2 x3 :=
    gap_at alpha (sign_of e1) (sign_of e2) (sign_of e3)
      (weight_of e1) (weight_of e2) (weight_of e3) x1 x2 x3
      (formula (piece_of e1) x1) (formula (piece_of e2) x2) (formula (piece_of e3) x3).

  (** A triangle in the closure of the three pieces, and one in the pieces themselves. *)
  Let placed (among : piece -> R -> Prop) e1 e2 e3 x1 x2 x3 :=
    among (piece_of e1) x1 /\ among (piece_of e2) x2 /\ among (piece_of e3) x3 /\ triangle x1 x2 x3.

  Lemma gap_rotate e1 e2 e3 x1 x2 x3 : gap e2 e3 e1 x2 x3 x1 = gap e1 e2 e3 x1 x2 x3.
  Proof. unfold gap, gap_at. ring. Qed.

  Lemma placed_rotate among e1 e2 e3 x1 x2 x3 :
    placed among e1 e2 e3 x1 x2 x3 -> placed among e2 e3 e1 x2 x3 x1.
  Proof. unfold placed, triangle. tauto. Qed.

  Lemma tight_rotate x y z : tight x y z -> tight y z x.
  Proof. unfold tight. tauto. Qed.

  Lemma slide e1 e2 e3 x1 x2 x3 :
    good e1 -> good e2 -> good e3 -> placed in_closure e1 e2 e3 x1 x2 x3 ->
    exists y, placed in_closure e1 e2 e3 y x2 x3 /\ (at_end (piece_of e1) y \/ tight y x2 x3)
              /\ gap e1 e2 e3 y x2 x3 <= gap e1 e2 e3 x1 x2 x3.
  Proof.
    intros [weight shape1] [_ shape2] [_ shape3] (in1 & in2 & in3 & lengths).
    pose (p2 := formula (piece_of e2) x2). pose (p3 := formula (piece_of e3) x3).
    pose (slope := weight_of e1 * (alpha * (1 - p2 * p3))).
    assert (slope_nonneg : 0 <= slope).
    { assert (p2 * p3 <= 1 * 1).
      { destruct (in_range _ _ _ shape2 x2 in2), (in_range _ _ _ shape3 x3 in3).
        now apply Rmult_le_compat. }
      repeat apply Rmult_le_pos; lra. }
    pose (A := match sign_of e1 with Plus => slope | Minus => - slope | Neutral | Missing => 0 end).
    assert (affine : exists K B, forall x,
              gap e1 e2 e3 x x2 x3 = K + (A * x + B * formula (piece_of e1) x)).
    { pose (at_zero p := gap_at alpha (sign_of e1) (sign_of e2) (sign_of e3)
                           (weight_of e1) (weight_of e2) (weight_of e3) 0 x2 x3 p p2 p3).
      exists (at_zero 0), (at_zero 1 - at_zero 0). intro x.
      unfold gap, at_zero, A, slope, gap_at, edge_gap. fold p2 p3.
      destruct (shaped_sign _ _ _ _ shape1 in1) as [-> | ->],
        (shaped_sign _ _ _ _ shape2 in2) as [-> | ->],
        (shaped_sign _ _ _ _ shape3 in3) as [-> | ->]; simpl; ring. }
    destruct affine as (K & B & affine).
    destruct (room_to_slide _ _ _ _ (in_unit _ _ _ shape1) in1 lengths)
      as (a & b & between & (has_a & ? & ?) & (has_b & ? & ?)).
    destruct (least_at_an_end _ _ _ A B a x1 b shape1 has_a has_b between) as [lower | lower].
    - unfold A. now intros ->.
    - unfold A. intros ->. lra.
    - exists a. rewrite !affine. unfold placed. auto using Rplus_le_compat_l.
    - exists b. rewrite !affine. unfold placed. auto using Rplus_le_compat_l.
  Qed.

  (** Sliding may reach an end that the piece does not hold. If one length is inside its piece, it
      can keep the triangle tight while the others step back: we have a limit of tight triangles. *)
  Lemma tight_limit e1 e2 e3 x1 x2 x3 y1 y2 y3 :
    good e1 -> good e2 -> good e3 -> placed within e1 e2 e3 y1 y2 y3 ->
    (forall z1 z2 z3, placed within e1 e2 e3 z1 z2 z3 -> tight z1 z2 z3 ->
                      0 <= gap e1 e2 e3 z1 z2 z3) ->
    placed in_closure e1 e2 e3 x1 x2 x3 -> tight x1 x2 x3 ->
    at_end (piece_of e1) x1 \/ 0 <= gap e1 e2 e3 x1 x2 x3.
  Proof.
    intros [_ shape1] [_ shape2] [_ shape3] (_ & has_y2 & has_y3 & _) on_tight
      (in1 & in2 & in3 & _) is_tight.
    destruct (in1) as [[above | ?] [below | ?]]; try (left; unfold at_end; now auto). right.
    pose (d2 := y2 - x2). pose (d3 := y3 - x3).
    assert (direction : exists d1, forall e, tight (x1 + e * d1) (x2 + e * d2) (x3 + e * d3)).
    { destruct is_tight as [| [|]]; [exists (d3 - d2) | exists (d2 + d3) | exists (d2 - d3)];
        unfold tight; intro e; lra. }
    destruct direction as [d1 stays_tight]. apply Rnot_lt_le. intro negative.
    assert (still_negative :
              for_small (fun e => 0 < 0 - gap e1 e2 e3 (x1 + e * d1) (x2 + e * d2) (x3 + e * d3))).
    { apply stays_positive; [| rewrite !Rmult_0_l, !Rplus_0_r; lra]. unfold gap, gap_at, edge_gap.
      pose proof (continuous_along _ _ _ x1 d1 shape1 in1).
      pose proof (continuous_along _ _ _ x2 d2 shape2 in2).
      pose proof (continuous_along _ _ _ x3 d3 shape3 in3).
      apply continuity_pt_minus; [now apply continuity_pt_const |].
      apply continuity_pt_plus; [apply continuity_pt_plus |].
      - destruct (shaped_sign _ _ _ _ shape1 in1) as [-> | ->]; simpl; now by_continuity.
      - destruct (shaped_sign _ _ _ _ shape2 in2) as [-> | ->]; simpl; now by_continuity.
      - destruct (shaped_sign _ _ _ _ shape3 in3) as [-> | ->]; simpl; now by_continuity. }
    assert (still_inside : for_small (fun e =>
              e < 1 /\ 0 < x1 + e * d1 - low (piece_of e1)
              /\ 0 < high (piece_of e1) - (x1 + e * d1))).
    { apply small_both; [exists 1; split; intros; lra |].
      apply small_both; (apply stays_positive; [by_continuity | lra]). }
    destruct (small_both _ _ still_negative still_inside) as (d & ? & small).
    destruct (small (d / 2)) as (negative_there & ? & ? & ?); [lra |].
    assert (within1 : within (piece_of e1) (x1 + d / 2 * d1))
      by (unfold within; destruct (has_low _), (has_high _); lra).
    assert (within2 : within (piece_of e2) (x2 + d / 2 * d2)) by (apply step_within; trivial; lra).
    assert (within3 : within (piece_of e3) (x3 + d / 2 * d3)) by (apply step_within; trivial; lra).
    enough (0 <= gap e1 e2 e3 (x1 + d / 2 * d1) (x2 + d / 2 * d2) (x3 + d / 2 * d3)) by lra.
    apply on_tight; trivial. do 3 (split; trivial).
    apply within_closure in within1, within2, within3.
    generalize (in_unit _ _ _ shape1), (in_unit _ _ _ shape2), (in_unit _ _ _ shape3),
      (stays_tight (d / 2)).
    clear - within1 within2 within3. unfold in_closure, tight, triangle in *. lra.
  Qed.

  Lemma cell e1 e2 e3 y1 y2 y3 :
    good e1 -> good e2 -> good e3 -> placed within e1 e2 e3 y1 y2 y3 ->
    (forall x1 x2 x3, placed within e1 e2 e3 x1 x2 x3 -> tight x1 x2 x3 ->
                      0 <= gap e1 e2 e3 x1 x2 x3) ->
    (forall x1 x2 x3, placed at_end e1 e2 e3 x1 x2 x3 -> 0 <= gap e1 e2 e3 x1 x2 x3) ->
    0 <= gap e1 e2 e3 y1 y2 y3.
  Proof.
    intros good1 good2 good3 start on_tight on_corners.
    assert (on_closure : forall x1 x2 x3,
              placed in_closure e1 e2 e3 x1 x2 x3 -> tight x1 x2 x3 -> 0 <= gap e1 e2 e3 x1 x2 x3).
    { intros x1 x2 x3 here is_tight.
      destruct (tight_limit e1 e2 e3 x1 x2 x3 y1 y2 y3) as [end1 |]; trivial.
      destruct (tight_limit e2 e3 e1 x2 x3 x1 y2 y3 y1) as [end2 | done];
        auto using placed_rotate, tight_rotate; [| | now rewrite <- gap_rotate].
      { intros. rewrite gap_rotate. auto using placed_rotate, tight_rotate. }
      destruct (tight_limit e3 e1 e2 x3 x1 x2 y3 y1 y2) as [end3 | done];
        auto using placed_rotate, tight_rotate; [| | now rewrite gap_rotate].
      { intros. rewrite <- gap_rotate. auto using placed_rotate, tight_rotate. }
      apply on_corners. unfold placed in *. tauto. }
    destruct (slide e1 e2 e3 y1 y2 y3) as (x1 & here1 & stop1 & lower1); trivial.
    { destruct start as (? & ? & ? & ?). unfold placed. auto using within_closure. }
    apply Rle_trans with (2 := lower1). destruct stop1 as [end1 | ?]; auto.
    destruct (slide e2 e3 e1 y2 y3 x1) as (x2 & here2 & stop2 & lower2); auto using placed_rotate.
    rewrite !(gap_rotate e1) in lower2. apply Rle_trans with (2 := lower2).
    destruct stop2 as [end2 | ?]; auto using placed_rotate, tight_rotate.
    destruct (slide e3 e1 e2 y3 x1 x2) as (x3 & here3 & stop3 & lower3); auto using placed_rotate.
    rewrite <- !(gap_rotate e3) in lower3. apply Rle_trans with (2 := lower3).
    apply placed_rotate in here3. destruct stop3 as [end3 | ?]; auto using tight_rotate.
    apply on_corners. unfold placed in *. tauto.
  Qed.
End Cell.

(** ** The lemma *)

Theorem lemma_2 alpha f (pieces : sign -> list piece) s1 s2 s3 w1 w2 w3 :
  0 <= alpha -> 0 <= w1 -> 0 <= w2 -> 0 <= w3 ->
  (forall s, In s [s1; s2; s3] -> piecewise_shaped s (f s) (pieces s)) ->
  (* 1. The gap is nonnegative on tight triangles. *)
  (forall x1 x2 x3, triangle x1 x2 x3 -> tight x1 x2 x3 ->
     0 <= triple_gap pseudometric alpha f s1 s2 s3 w1 w2 w3 x1 x2 x3) ->
  (* 2. If three pieces hold some triangle, it is so at each triangle of their ends. *)
  (forall P1 P2 P3, In P1 (pieces s1) -> In P2 (pieces s2) -> In P3 (pieces s3) ->
     (exists y1 y2 y3, within P1 y1 /\ within P2 y2 /\ within P3 y3 /\ triangle y1 y2 y3) ->
     forall x1 x2 x3, at_end P1 x1 -> at_end P2 x2 -> at_end P3 x3 -> triangle x1 x2 x3 ->
     0 <= gap_at alpha s1 s2 s3 w1 w2 w3 x1 x2 x3
            (formula P1 x1) (formula P2 x2) (formula P3 x3)) ->
  forall x1 x2 x3, triangle x1 x2 x3 ->
  0 <= triple_gap pseudometric alpha f s1 s2 s3 w1 w2 w3 x1 x2 x3.
Proof.
  intros alpha_nonneg ? ? ? shapes on_tight on_corners y1 y2 y3 lengths.
  assert (locate : forall s y, In s [s1; s2; s3] -> 0 <= y <= 1 ->
            exists P, In P (pieces s) /\ within P y /\ shaped s (f s) P).
  { intros s y [shape cover]%shapes (P & ? & ?)%cover. eauto. }
  destruct (locate s1 y1) as (P1 & ? & ? & shape1); [simpl; auto | apply lengths |].
  destruct (locate s2 y2) as (P2 & ? & ? & shape2); [simpl; auto | apply lengths |].
  destruct (locate s3 y3) as (P3 & ? & ? & shape3); [simpl; auto | apply lengths |].
  assert (in_pieces : forall x1 x2 x3, within P1 x1 -> within P2 x2 -> within P3 x3 ->
    triple_gap pseudometric alpha f s1 s2 s3 w1 w2 w3 x1 x2 x3
    = gap_at alpha s1 s2 s3 w1 w2 w3 x1 x2 x3 (formula P1 x1) (formula P2 x2) (formula P3 x3)).
  { intros x1 x2 x3 ? ? ?.
    now rewrite <- (agrees _ _ _ shape1), <- (agrees _ _ _ shape2), <- (agrees _ _ _ shape3). }
  rewrite in_pieces by assumption.
  apply (cell alpha f alpha_nonneg
           (Build_edge s1 w1 P1) (Build_edge s2 w2 P2) (Build_edge s3 w3 P3)); simpl; auto.
  - intros x1 x2 x3 (? & ? & ? & ?) ?. rewrite <- in_pieces; auto.
  - intros x1 x2 x3 (? & ? & ? & ?). apply on_corners; trivial. now exists y1, y2, y3.
Qed.
