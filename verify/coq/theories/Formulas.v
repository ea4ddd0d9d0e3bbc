(** * The notation in which a scheme's functions are written

    Definitions only. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase Rpow_def List.
Import ListNotations.
Local Open Scope R_scope.

Infix "^" := pow : R_scope.

(** Comparisons that an [if] can test. *)
Definition Rltb (x y : R) : bool := if Rlt_le_dec x y then true else false.
Definition Rleb (x y : R) : bool := negb (Rltb y x).
Definition Reqb (x y : R) : bool := andb (Rleb x y) (Rleb y x).

Infix "<?" := Rltb (at level 70) : R_scope.
Infix "<=?" := Rleb (at level 70) : R_scope.
Infix "=?" := Reqb (at level 70) : R_scope.

(** The continuous function through the points [(x, f x)], which are listed from left to right. *)
Fixpoint polyline (points : list (R * R)) (x : R) : R :=
  match points with
  | [] => 0
  | [(_, last)] => last
  | (a, fa) :: ((b, fb) :: _) as later =>
      if x <? b then fa + (fb - fa) / (b - a) * (x - a) else polyline later x
  end.
