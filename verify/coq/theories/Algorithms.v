(** * The problems, their LPs and the algorithms

    Definitions only. They follow sections 2 and 3 of Fan, Lee and Lee, and end with what
    "is an alpha-approximation" means in each built-in model. *)

Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)
From Coq Require Import Rbase List Bool.
From PivotProof Require Import Analysis.
Import ListNotations.
Local Open Scope R_scope.

(** ** Vertices and sums *)

Definition vertex := nat.

Definition mem (v : vertex) (S : list vertex) : bool := existsb (Nat.eqb v) S.
Definition without (S V : list vertex) : list vertex := filter (fun v => negb (mem v S)) V.

(** Hypotheses speak of distinct listed vertices only. *)
Definition for_pairs (V : list vertex) (P : vertex -> vertex -> Prop) : Prop :=
  forall u v, In u V -> In v V -> u <> v -> P u v.
Definition for_triples (V : list vertex) (P : vertex -> vertex -> vertex -> Prop) : Prop :=
  forall u v w, In u V -> In v V -> In w V -> u <> v -> v <> w -> w <> u -> P u v w.

Fixpoint sum_over {A} (l : list A) (F : A -> R) : R :=
  match l with [] => 0 | a :: l => F a + sum_over l F end.

(** Each unordered pair counts once. *)
Fixpoint sum_over_pairs (V : list vertex) (F : vertex -> vertex -> R) : R :=
  match V with [] => 0 | u :: V => sum_over V (F u) + sum_over_pairs V F end.

Definition indicator (b : bool) : R := if b then 1 else 0.

(** ** Chance *)

(** A random choice lists its outcomes, each with its probability. One may be listed twice. *)
Definition random (A : Type) : Type := list (R * A).

Definition expect {A} (d : random A) (F : A -> R) : R := sum_over d (fun '(p, a) => p * F a).

(** The probabilities are nonnegative and add up to 1, and every outcome is [valid]. *)
Definition distribution {A} (valid : A -> Prop) (d : random A) : Prop :=
  (forall p a, In (p, a) d -> 0 <= p /\ valid a) /\ expect d (fun _ => 1) = 1.

Definition surely {A} (a : A) : random A := [(1, a)].
Definition coin (p : R) : random bool := [(p, true); (1 - p, false)].
Definition uniform (V : list vertex) : random vertex := map (fun v => (/ INR (length V), v)) V.

(** Draw [a] from [d], and then from [next a]: the probabilities multiply. *)
Definition bind {A B} (d : random A) (next : A -> random B) : random B :=
  flat_map (fun '(p, a) => map (fun '(q, b) => (p * q, b)) (next a)) d.
Notation "a <- d ;; e" := (bind d (fun a => e)) (at level 61, d at next level, right associativity).

(** ** Approximation *)

(** An LP's solutions are [feasible] and have a [value]; [round] makes a random clustering of one.
    The clusterings that the problem admits are [valid], and have a [cost]. *)
Definition approximates {Solution Clustering} (alpha : R)
    (feasible : Solution -> Prop) (value : Solution -> R) (round : Solution -> random Clustering)
    (valid : Clustering -> Prop) (cost : Clustering -> R) : Prop :=
  forall x, feasible x ->
    distribution valid (round x)
    (* At every feasible solution, the expected cost is within [alpha] of the LP's value. *)
    /\ expect (round x) cost <= alpha * value x
    (* At an optimal one, it is within [alpha] of the cost of any clustering. *)
    /\ ((forall x', feasible x' -> value x <= value x') ->
        forall C, valid C -> expect (round x) cost <= alpha * cost C).

(** ** Correlation clustering: (CC-LP), (wCC-LP) and Algorithm 1 *)

(** Any numbering of the vertices is a clustering: those with the same number form a cluster. *)
Definition clustering := vertex -> nat.
Definition any_clustering (C : clustering) : Prop := True.
Definition together (C : clustering) (u v : vertex) : bool := C u =? C v.

Definition disagreement (s : sign) (joined : bool) : R :=
  match s with
  | Plus => if joined then 0 else 1
  | Minus => if joined then 1 else 0
  | Neutral | Missing => 0
  end.
Definition lp_term (s : sign) (x : R) : R :=
  match s with Plus => x | Minus => 1 - x | Neutral | Missing => 0 end.

Definition clustering_cost V (s : vertex -> vertex -> sign) w (C : clustering) : R :=
  sum_over_pairs V (fun u v => w u v * disagreement (s u v) (together C u v)).
Definition lp_value V (s : vertex -> vertex -> sign) w (x : vertex -> vertex -> R) : R :=
  sum_over_pairs V (fun u v => w u v * lp_term (s u v) (x u v)).

Definition is_pseudometric V (d : vertex -> vertex -> R) : Prop :=
  for_pairs V (fun u v => d u v = d v u /\ 0 <= d u v)
  /\ for_triples V (fun u v w => d w u <= d u v + d v w).
Definition lp_feasible V x : Prop := is_pseudometric V x /\ for_pairs V (fun u v => x u v <= 1).

(** The pivot's cluster: each of the [others] joins it independently, with its own [chance]. *)
Fixpoint gather (pivot : vertex) (chance : vertex -> R) others : random (list vertex) :=
  match others with
  | [] => surely [pivot]
  | u :: others =>
      joins <- coin (chance u) ;;
      C <- gather pivot chance others ;;
      surely (if joins : bool then u :: C else C)
  end.

(** Take the [next] cluster out of the live vertices, and go on with the rest. Clusters are numbered
    in that order. Each takes a live vertex, so there are at most as many rounds as vertices. *)
Fixpoint rounds (next : list vertex -> random (list vertex)) (n : nat) live : random clustering :=
  match n, live with
  | S n, _ :: _ =>
      C <- next live ;;
      rest <- rounds next n (without C live) ;;
      surely (fun v => if mem v C then O else S (rest v))
  | _, _ => surely (fun v => v)
  end.
Definition in_rounds next (V : list vertex) : random clustering := rounds next (length V) V.

(** Algorithm 1, LP-Pivot. *)
Definition lp_pivot (f : sign -> R -> R) V (s : vertex -> vertex -> sign) x : random clustering :=
  in_rounds (fun live =>
    v <- uniform live ;;
    gather v (fun u => 1 - f (s u v) (x u v)) (without [v] live)) V.

Definition lp_pivot_approximates alpha f V s w : Prop :=
  approximates alpha (lp_feasible V) (lp_value V s w) (lp_pivot f V s)
    any_clustering (clustering_cost V s w).

(** A complete graph on [V], with one of the given [kinds] of sign on each pair. *)
Definition signed_graph (kinds : list sign) V (s : vertex -> vertex -> sign) : Prop :=
  NoDup V /\ for_pairs V (fun u v => s u v = s v u /\ In (s u v) kinds).

Definition unweighted (u v : vertex) : R := 1.

Definition classical_approximation (alpha : R) (f : sign -> R -> R) : Prop :=
  forall V s, signed_graph [Plus; Minus] V s -> lp_pivot_approximates alpha f V s unweighted.

Definition pseudometric_approximation (alpha : R) (f : sign -> R -> R) : Prop :=
  forall V s w, signed_graph [Plus; Minus] V s -> is_pseudometric V w ->
  lp_pivot_approximates alpha f V s w.

(** The missing edges are those within a [part]. They are free, but the LP gives them lengths. *)
Definition k_partite_approximation (alpha : R) (f : sign -> R -> R) : Prop :=
  forall V s (part : vertex -> nat), signed_graph [Plus; Minus; Missing] V s ->
  for_pairs V (fun u v => s u v = Missing <-> part u = part v) ->
  lp_pivot_approximates alpha f V s unweighted.

(** ** Chromatic correlation clustering: (CCC-LP) and Algorithm 2 *)

Definition colour := nat.

(** Each vertex has the colour and number of its cluster; those that agree in both form a cluster.
    [None] is a cluster of one vertex, whose colour does not matter. *)
Definition coloured_clustering := vertex -> option (colour * nat).

(** The colour of the cluster that holds both [u] and [v], if there is one. *)
Definition shared_colour (C : coloured_clustering) (u v : vertex) : option colour :=
  match C u, C v with
  | Some (c, i), Some (d, j) => if (c =? d) && (i =? j) then Some c else None
  | _, _ => None
  end.

(** The paper's [x_u^c] and [x_uv^c]. *)
Record ccc_solution : Type := {
  at_vertex : colour -> vertex -> R;
  at_pair : colour -> vertex -> vertex -> R
}.

Section Chromatic.
  (** [phi] is the colour of each pair, one of [L], or [None] for the paper's gamma. *)
  Variables (V : list vertex) (L : list colour) (phi : vertex -> vertex -> option colour).

  Definition coloured_graph : Prop :=
    NoDup V /\ NoDup L
    /\ for_pairs V (fun u v => phi u v = phi v u /\ forall c, phi u v = Some c -> In c L).

  Definition uses_colours (C : coloured_clustering) : Prop :=
    forall v c i, In v V -> C v = Some (c, i) -> In c L.

  (** A pair is free if it is joined in its own colour, or is a gamma pair and is cut. *)
  Definition miscoloured (wanted given : option colour) : R :=
    match wanted, given with
    | Some c, Some d => if c =? d then 0 else 1
    | None, None => 0
    | _, _ => 1
    end.
  Definition ccc_cost (C : coloured_clustering) : R :=
    sum_over_pairs V (fun u v => miscoloured (phi u v) (shared_colour C u v)).

  Definition ccc_term (x : ccc_solution) (u v : vertex) : R :=
    match phi u v with
    | Some c => at_pair x c u v
    | None => sum_over L (fun c => 1 - at_pair x c u v)
    end.
  Definition ccc_value (x : ccc_solution) : R := sum_over_pairs V (ccc_term x).

  Record ccc_feasible (x : ccc_solution) : Prop := {
    pair_above_vertex : forall c, In c L ->
      for_pairs V (fun u v => at_vertex x c u <= at_pair x c u v);
    each_colour_feasible : forall c, In c L -> lp_feasible V (at_pair x c);
    one_colour_in_all : forall u, In u V ->
      sum_over L (fun c => at_vertex x c u) = INR (length L) - 1;
    vertex_in_range : forall c u, In c L -> In u V -> 0 <= at_vertex x c u <= 1
  }.

  (** The paper's [S_c], and the signs of [G_c]. *)
  Definition colour_class (x : ccc_solution) (c : colour) : list vertex :=
    filter (fun u => if Rlt_dec (at_vertex x c u) (1 / 2) then true else false) V.
  Definition sign_in (c : colour) (u v : vertex) : sign :=
    match phi u v with None => Minus | Some d => if d =? c then Plus else Neutral end.

  (** Algorithm 2, LP-CCC, run with [L] for [colours]. A vertex in no class stays alone. *)
  Fixpoint lp_ccc f (colours : list colour) (x : ccc_solution) : random coloured_clustering :=
    match colours with
    | [] => surely (fun _ => None)
    | c :: colours =>
        C <- lp_pivot f (colour_class x c) (sign_in c) (at_pair x c) ;;
        rest <- lp_ccc f colours x ;;
        surely (fun v => if mem v (colour_class x c) then Some (c, C v) else rest v)
    end.
End Chromatic.

Definition chromatic_approximation (alpha : R) (f : sign -> R -> R) : Prop :=
  forall V L phi, coloured_graph V L phi ->
  approximates alpha (ccc_feasible V L) (ccc_value V L phi) (lp_ccc V phi f L)
    (uses_colours V L) (ccc_cost V phi).
