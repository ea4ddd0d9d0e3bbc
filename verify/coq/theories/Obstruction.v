(** * From one impossible factor to all smaller ones *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase Rbasic_fun List Lra.
From PivotProof Require Import Analysis.
Local Open Scope R_scope.

Lemma charge_nonnegative s x y z : 0 <= x <= 1 -> 0 <= charge s x y z.
Proof. destruct s; simpl; try lra. intros _. apply Rmax_Rle. lra. Qed.

(** Functions that pass at one factor pass at any larger one, since no LP value is negative. *)
Theorem passes_above signs excluded rays alpha beta f :
  Forall (fun '(w1, w2, w3) => 0 <= w1 /\ 0 <= w2 /\ 0 <= w3) rays -> alpha <= beta ->
  passes (pivot_model signs excluded rays) alpha f ->
  passes (pivot_model signs excluded rays) beta f.
Proof.
  set (M := pivot_model _ _ _). rewrite Forall_forall. intros weights larger [range pair triple].
  assert (grows : forall w s x y z p q, 0 <= w -> 0 <= x <= 1 -> 0 <= p <= 1 -> 0 <= q <= 1 ->
                  w * edge_gap M alpha s x y z p q <= w * edge_gap M beta s x y z p q).
  { intros w s x y z p q ? ? ? ?. apply Rmult_le_compat_l, Rplus_le_compat_r; trivial.
    apply Rmult_le_compat_r; trivial. apply Rmult_le_pos; [nra | now apply charge_nonnegative]. }
  split; [assumption | |].
  - intros s x listed length allowed. apply (Rle_trans _ _ _ (pair s x listed length allowed)).
    apply (Rmult_le_reg_l 1), grows; auto; lra.
  - intros s1 s2 s3 w1 w2 w3 x1 x2 x3 ? ? ? ? ray lengths ? ? ?.
    apply Rle_trans with (triple_gap M alpha f s1 s2 s3 w1 w2 w3 x1 x2 x3); [now apply triple |].
    destruct (weights _ ray) as (? & ? & ?), lengths as (? & ? & ? & _).
    apply Rplus_le_compat; [apply Rplus_le_compat |]; auto.
Qed.

(** Proves that functions which pass do so at given lengths. *)
Ltac at_given_lengths passing :=
  lazymatch goal with
  | |- _ /\ _ => apply (passes_range _ _ _ passing)
  | |- 0 <= pair_gap _ _ _ _ _ => apply (passes_pair _ _ _ passing)
  | |- _ => apply (passes_triple _ _ _ passing)
  end;
  first [ unfold triangle; lra | simpl; tauto | cbv; intuition discriminate ].
