(** * What the theorems on the map's source speak of

    Code.v is the source, translated. Here a map is read as a tree of Tree.v, and so as a list of entries. *)

From Coq Require Import Arith Bool Lia List.
From WType Require Import Rust.
From Map Require Import Keys Assoc Tree Code.
Import ListNotations.

Section Spec.
Context `{Target} {K V : Type}.

Lemma limits_allowed (small : bool) : 0 < (if small then 32 else 8) /\ 2 * (if small then 32 else 8) <= if small then 128 else 32.
Proof. destruct small; lia. Qed.

(** [Node::MIN] and [Node::MAX]. *)
Instance limits : Limits :=
  let small := negb (needs_drop (K * V)) && (size_of (K * V) <=? 16) in
  {| MIN := if small then 32 else 8; MIN_positive := proj1 (limits_allowed small);
     MAX := if small then 128 else 32; MAX_splits := proj2 (limits_allowed small) |}.

Fixpoint view (node : Node K V) : tree (K * V) :=
  match node with
  | Node_Leaf block => Leaf block
  | Node_Branch (Branch_Branch e (l, r) n h) => Tree.Branch (view l) e (view r) n h
  end.

Definition tree_of (map : BstMap K V) := match its_root map with Some root => view root | None => Leaf [] end.

Definition contents map : list (K * V) := entries (tree_of map).

(** What holds of every map between operations. [balanced] covers the limits of the leaves and the caches. *)
Definition well_formed `{Ord K} map :=
  balanced (tree_of map) /\ sorted (contents map) /\ length (contents map) <= USIZE_MAX /\
  (its_root map <> None -> contents map <> []).

(** The operations on a list, for a key in a borrowed form. *)
Context {Q : Type} `{Ord Q} `{Borrow K Q}.

Definition against (q : Q) (e : K * V) := compare q (borrow (fst e)).

Definition lookup_by q := find (fun e => Ordering_is_eq (against q e)).
Definition delete_by q := filter (fun e => negb (Ordering_is_eq (against q e))).
Definition count_below q a := length (filter (fun e => Ordering_is_gt (against q e)) a).

End Spec.

(** What [Borrow] promises. *)
Definition borrowing_keeps_order K Q `{Ord K} `{Ord Q} `{Borrow K Q} :=
  forall x y : K, compare (borrow x : Q) (borrow y) = compare x y.
