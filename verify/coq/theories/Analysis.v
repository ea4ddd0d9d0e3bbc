(** * What it means to pass the triple-based analysis

    Definitions only. They follow section 5 of Fan, Lee and Lee.

    Each edge of a triangle has a sign and a length, and is seen from the opposite vertex, the
    pivot. [x] is the edge's own length, [y] and [z] are the lengths of the two edges that meet at
    the pivot, and [p] and [q] are their rounded values: the chances that each end stays out of the
    pivot's cluster. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase Rbasic_fun List.
Import ListNotations.
Local Open Scope R_scope.

(** The lengths of a triangle. *)
Definition triangle (x y z : R) : Prop :=
  0 <= x <= 1 /\ 0 <= y <= 1 /\ 0 <= z <= 1 /\ z <= x + y /\ x <= y + z /\ y <= z + x.

(** ** Any model *)

Record model (S : Type) : Type := {
  signs : list S;
  (** The edge's expected cost in this round, from its sign and [x y z p q]. *)
  e_cost : S -> R -> R -> R -> R -> R -> R;
  (** The part of its LP value that this round is expected to settle, or a lower bound on that. *)
  e_lp : S -> R -> R -> R -> R -> R -> R;
  (** The lengths [x y z] that an edge of this sign may have. *)
  allowed : S -> R -> R -> R -> Prop;
  (** The patterns of signs that no triangle has, in every order. *)
  excluded : S -> S -> S -> Prop;
  (** The rays of the cone of weights, in every order. *)
  rays : list (R * R * R)
}.
Arguments signs {S}.
Arguments e_cost {S}.
Arguments e_lp {S}.
Arguments allowed {S}.
Arguments excluded {S}.
Arguments rays {S}.

Section Passing.
  Context {S : Type} (M : model S) (alpha : R).

  Definition edge_gap (s : S) (x y z p q : R) : R :=
    alpha * e_lp M s x y z p q - e_cost M s x y z p q.

  (** The rounding function of each sign. *)
  Variable f : S -> R -> R.

  (** The pivot is an end of the edge, and is sure to be in its own cluster. *)
  Definition pair_gap (s : S) (x : R) : R := edge_gap s x x x 0 (f s x).

  (** The paper's [alpha * LP(uvw) - ALG(uvw)], for signs [s], weights [w] and lengths [x]. *)
  Definition triple_gap (s1 s2 s3 : S) (w1 w2 w3 x1 x2 x3 : R) : R :=
      w1 * edge_gap s1 x1 x2 x3 (f s2 x2) (f s3 x3)
    + w2 * edge_gap s2 x2 x3 x1 (f s3 x3) (f s1 x1)
    + w3 * edge_gap s3 x3 x1 x2 (f s1 x1) (f s2 x2).

  Record passes : Prop := {
    passes_range : forall s x, In s (signs M) -> 0 <= x <= 1 -> 0 <= f s x <= 1;
    passes_pair : forall s x,
      In s (signs M) -> 0 <= x <= 1 -> allowed M s x x x -> 0 <= pair_gap s x;
    passes_triple : forall s1 s2 s3 w1 w2 w3 x1 x2 x3,
      In s1 (signs M) -> In s2 (signs M) -> In s3 (signs M) -> ~ excluded M s1 s2 s3 ->
      In (w1, w2, w3) (rays M) -> triangle x1 x2 x3 ->
      allowed M s1 x1 x2 x3 -> allowed M s2 x2 x3 x1 -> allowed M s3 x3 x1 x2 ->
      0 <= triple_gap s1 s2 s3 w1 w2 w3 x1 x2 x3
  }.
End Passing.

(** ** The built-in models *)

(** A [Neutral] edge has another colour than the cluster being formed. A [Missing] edge lies within
    one part of a k-partite graph. *)
Inductive sign : Set := Plus | Minus | Neutral | Missing.

(** The paper's [e.cost], equation (22). *)
Definition pivot_cost (s : sign) (p q : R) : R :=
  match s with
  | Plus => p + q - 2 * p * q
  | Minus => (1 - p) * (1 - q)
  | Neutral => 1 - p * q
  | Missing => 0
  end.

(** What an edge pays in the LP. For a neutral edge this is the lower bound (23). *)
Definition charge (s : sign) (x y z : R) : R :=
  match s with
  | Plus => x
  | Minus => 1 - x
  | Neutral => Rmax (1 / 2) (Rmax (1 - x) (Rmax (1 - y) (1 - z)))
  | Missing => 0
  end.

(** An edge is settled unless both ends stay out, so with chance [1 - p * q]. *)
Definition pivot_model signs excluded rays : model sign := {|
  signs := signs;
  e_cost s x y z p q := pivot_cost s p q;
  e_lp s x y z p q := (1 - p * q) * charge s x y z;
  allowed s x y z := True;
  excluded := excluded;
  rays := rays
|}.

Definition no_pattern (s1 s2 s3 : sign) : Prop := False.

Definition exactly_two_missing (s1 s2 s3 : sign) : Prop :=
     (s1 <> Missing /\ s2 = Missing /\ s3 = Missing)
  \/ (s1 = Missing /\ s2 <> Missing /\ s3 = Missing)
  \/ (s1 = Missing /\ s2 = Missing /\ s3 <> Missing).

Definition classical := pivot_model [Plus; Minus] no_pattern [(1, 1, 1)].
Definition pseudometric := pivot_model [Plus; Minus] no_pattern [(1, 1, 0); (1, 0, 1); (0, 1, 1)].
Definition k_partite := pivot_model [Plus; Minus; Missing] exactly_two_missing [(1, 1, 1)].
Definition chromatic := pivot_model [Plus; Minus; Neutral] no_pattern [(1, 1, 1)].
