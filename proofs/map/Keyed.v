(** * The operations by key

    As in bst/src/map.rs and bst/src/map/search.rs, each finds an index and then changes the shape. The
    empty map, which has no root in the Rust, is an empty leaf. The search within one leaf is modelled by its
    contract, [rank]. *)

From Coq Require Import List.
From WType Require Import Order.
From Map Require Import Assoc Tree.
Import ListNotations.

Section Keyed.
Context {K V : Type} `{Order K} `{Limits}.
Implicit Types (t : tree (K * V)) (k : K).

Definition valid t := balanced t /\ sorted (entries t).

Definition empty : tree (K * V) := Leaf [].

Fixpoint get t k : option V :=
  match t with
  | Leaf block => lookup k block
  | Branch l (own, v) r _ _ => match compare k own with Lt => get l k | Eq => Some v | Gt => get r k end
  end.

Fixpoint index_of t k : bool * nat :=
  match t with
  | Leaf block => rank k block
  | Branch l (own, _) r n _ =>
      match compare k own with
      | Lt => index_of l k
      | Eq => (true, len l)
      | Gt => let (found, i) := index_of r k in (found, n - len r + i)
      end
  end.

Definition insert t k (v : V) :=
  let (found, i) := index_of t k in if found then replace_at t i (k, v) else insert_at t i (k, v).

Definition remove t k := let (found, i) := index_of t k in if found then remove_at t i else t.

Definition split_off t k := split_at t (snd (index_of t k)).

End Keyed.
