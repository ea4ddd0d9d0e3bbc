(** * The cluster LP and its rounding

    Definitions only. The LP is that of Cao, Cohen-Addad, Lee, Li, Newman and Vogl. Graphs,
    clusterings and chance are as in Algorithms.v. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase List Bool.
From PivotProof Require Import Analysis Algorithms ClusterAnalysis.
Import ListNotations.
Local Open Scope R_scope.

(** Sets of vertices, each with its mass. A set that is not listed has mass 0. *)
Definition cluster_solution : Type := list (R * list vertex).

(** The total mass of the sets that are [chosen]. *)
Definition mass (z : cluster_solution) (chosen : list vertex -> bool) : R :=
  sum_over z (fun '(m, U) => m * indicator (chosen U)).

Definition cluster_feasible (V : list vertex) (z : cluster_solution) : Prop :=
  (forall m U, In (m, U) z -> 0 <= m /\ incl U V) /\ (forall v, In v V -> mass z (mem v) = 1).

Definition edge_length (z : cluster_solution) (u v : vertex) : R :=
  1 - mass z (fun U => mem u U && mem v U).

Definition cluster_value V s (z : cluster_solution) : R := lp_value V s unweighted (edge_length z).

(** One of the [chosen] sets, with probability in proportion to its mass. *)
Definition draw (z : cluster_solution) (chosen : list vertex -> bool) : random (list vertex) :=
  map (fun '(m, U) => (m / mass z chosen, U)) (filter (fun '(_, U) => chosen U) z).

(** Algorithm A, the seeded pivot. A vertex's chance to join depends on its being in the seed. *)
Definition seeded_pivot (f : sign -> rule) V (s : vertex -> vertex -> sign) z : random clustering :=
  in_rounds (fun live =>
    v <- uniform live ;;
    seed <- draw z (mem v) ;;
    gather v (fun u => (if mem u seed then inside else outside) (f (s u v)) (edge_length z u v))
      (without [v] live)) V.

(** Algorithm B draws whole sets, and makes a cluster of the live vertices in each. A set with no
    live vertex would change nothing, so it is not drawn. *)
Definition whole_sets V z : random clustering :=
  in_rounds (fun live => draw z (fun U => existsb (fun v => mem v U) live)) V.

(** Run A with chance [1 - alpha / 2], and B otherwise. *)
Definition mixture (alpha : R) f V s z : random clustering :=
  seeded <- coin (1 - alpha / 2) ;;
  if seeded : bool then seeded_pivot f V s z else whole_sets V z.

Definition cluster_approximation (alpha : R) (f : sign -> rule) : Prop :=
  forall V s, signed_graph [Plus; Minus] V s ->
  approximates alpha (cluster_feasible V) (cluster_value V s) (mixture alpha f V s)
    any_clustering (clustering_cost V s unweighted).
