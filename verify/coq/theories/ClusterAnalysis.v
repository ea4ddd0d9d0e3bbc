(** * What it means to pass the analysis of the cluster LP

    Definitions only. An edge of length [x] has both ends in the LP's sets of mass [1 - x], and a
    triangle has all three vertices in sets of mass [t]. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase List.
From PivotProof Require Import Analysis.
Import ListNotations.
Local Open Scope R_scope.

(** What a scheme gives to one sign. Each is a function of an edge's length. *)
Record rule : Type := {
  (** The chances of joining the pivot, for a vertex in the seed and for one that is not. *)
  inside : R -> R;
  outside : R -> R;
  (** The features. They serve the analysis, and the algorithm never looks at them. *)
  variance : list (R -> R);
  frequency : list (R -> R)
}.

(** The inner product of two vectors of features, at [x] and at [y]. A missing entry is 0. *)
Fixpoint inner (phi psi : list (R -> R)) (x y : R) : R :=
  match phi, psi with
  | g :: phi, h :: psi => g x * h y + inner phi psi x y
  | _, _ => 0
  end.

(** The lengths and the [t] that a triangle can have. *)
Definition cluster_triangle (x1 x2 x3 t : R) : Prop :=
  triangle x1 x2 x3
  /\ (0 <= t /\ 1 - x1 - x2 <= t /\ 1 - x1 - x3 <= t /\ 1 - x2 - x3 <= t)
  /\ (t <= 1 - x1 /\ t <= 1 - x2 /\ t <= 1 - x3).

(** Twice the edge's LP value, less what drawing whole sets pays for it. *)
Definition budget (s : sign) (x : R) : R :=
  match s with
  | Plus => 2 * x * x / (1 + x)
  | Minus => (1 - x) * (1 + 2 * x) / (1 + x)
  | Neutral | Missing => 0 (* The model has no such edges. *)
  end.

(** An edge's cost in one round, from the chances that one end at least, and that both, join. *)
Definition seeded_cost (s : sign) (settled joined : R) : R :=
  match s with Plus => settled - joined | Minus => joined | Neutral | Missing => 0 end.

Section Passing.
  Variables (alpha : R) (f : sign -> rule).

  (** The chance that a vertex joins the pivot, and how much the seed adds to it. *)
  Definition mu (s : sign) (x : R) : R := (1 - x) * inside (f s) x + x * outside (f s) x.
  Definition gamma (s : sign) (x : R) : R := inside (f s) x - outside (f s) x.

  (** The pivot is an end of the edge. The features' diagonal terms are charged here. *)
  Definition cluster_pair_gap (s : sign) (x : R) : R :=
    let cost := seeded_cost s 1 (mu s x) in
    let features := inner (variance (f s)) (variance (f s)) x x * (x * (1 - x))
                    + inner (frequency (f s)) (frequency (f s)) x x in
    alpha * budget s x - (2 - alpha) * (cost + features).

  (** The edge of sign [s1] and length [x1], seen from the vertex where the other two meet. *)
  Definition cluster_edge_gap (s1 s2 s3 : sign) (x1 x2 x3 t : R) : R :=
    let covariance := t - (1 - x2) * (1 - x3) in
    let joined := mu s2 x2 * mu s3 x3 + gamma s2 x2 * gamma s3 x3 * covariance in
    let settled := mu s2 x2 + mu s3 x3 - joined in
    let cost := seeded_cost s1 settled joined in
    let features := 2 * inner (variance (f s2)) (variance (f s3)) x2 x3 * covariance
                    + 2 * inner (frequency (f s2)) (frequency (f s3)) x2 x3 in
    alpha * budget s1 x1 * settled - (2 - alpha) * (cost + features).

  Definition cluster_triple_gap (s1 s2 s3 : sign) (x1 x2 x3 t : R) : R :=
      cluster_edge_gap s1 s2 s3 x1 x2 x3 t
    + cluster_edge_gap s2 s3 s1 x2 x3 x1 t
    + cluster_edge_gap s3 s1 s2 x3 x1 x2 t.

  (** A user's model may look only at the triangles whose [x1 x2 x3 t] meet a [condition]. *)
  Record passes_cluster_where (condition : R -> R -> R -> R -> Prop) : Prop := {
    cluster_alpha : 0 <= alpha < 2;
    cluster_range : forall s x, In s [Plus; Minus] -> 0 <= x <= 1 ->
      0 <= inside (f s) x <= 1 /\ 0 <= outside (f s) x <= 1;
    cluster_pair : forall s x, In s [Plus; Minus] -> 0 <= x <= 1 -> 0 <= cluster_pair_gap s x;
    cluster_triple : forall s1 s2 s3 x1 x2 x3 t,
      In s1 [Plus; Minus] -> In s2 [Plus; Minus] -> In s3 [Plus; Minus] ->
      cluster_triangle x1 x2 x3 t -> condition x1 x2 x3 t ->
      0 <= cluster_triple_gap s1 s2 s3 x1 x2 x3 t
  }.

  Definition passes_cluster : Prop := passes_cluster_where (fun _ _ _ _ => True).
End Passing.
