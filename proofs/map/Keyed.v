(** * The operations by key

    Each finds an index and then changes the shape. The models of the algebra are built on them, and the theorems
    on the source use their lemmas. The empty map, which has no root in the Rust, is an empty leaf. *)

From Coq Require Import List.
From Map Require Import Keys Assoc Tree.
Import ListNotations.

Section Keyed.
Context {K V : Type} `{Ord K} `{Limits}.
Implicit Types (t : tree (K * V)) (k : K).

Definition valid t := balanced t /\ sorted (entries t).

Definition empty : tree (K * V) := Leaf [].

(** [get_key_value]. *)
Fixpoint get t k : option (K * V) :=
  match t with
  | Leaf block => lookup k block
  | Branch l e r _ _ => match compare k (fst e) with Lt => get l k | Eq => Some e | Gt => get r k end
  end.

Fixpoint index_of t k : bool * nat :=
  match t with
  | Leaf block => rank k block
  | Branch l e r n _ =>
      match compare k (fst e) with
      | Lt => index_of l k
      | Eq => (true, len l)
      | Gt => let (found, i) := index_of r k in (found, n - len r + i)
      end
  end.

(** A write to the value at an index, which leaves the key. *)
Definition set_value t i (v : V) := match nth t i with Some (old, _) => replace_at t i (old, v) | None => t end.

Definition insert t k (v : V) :=
  let (found, i) := index_of t k in if found then set_value t i v else insert_at t i (k, v).

Definition remove t k := let (found, i) := index_of t k in if found then remove_at t i else t.

Definition split_off t k := split_at t (snd (index_of t k)).

End Keyed.
