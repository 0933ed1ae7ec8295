(** * Rust's [Bt] as the W-type of Definition 8 *)

From WType Require Import Rust Bt.
From Source Require Import Tree.

Fixpoint to_BT {K V} (t : Bt K V) : BT K V :=
  match t with Bt_Empty => e | Bt_Cons k v l r => cons k v (to_BT l) (to_BT r) end.

Definition of_BT {K V} : BT K V -> Bt K V := ind_BT _ Bt_Empty (fun k v _ _ l r => Bt_Cons k v l r).

Fixpoint nodes {K V} (t : Bt K V) : nat := match t with Bt_Empty => 1 | Bt_Cons _ _ l r => 1 + nodes l + nodes r end.

(** True of every tree in memory. No loop takes more turns than there are nodes. *)
Definition fits `{Target} {K V} (t : Bt K V) := (nodes t <= USIZE_MAX)%nat.
