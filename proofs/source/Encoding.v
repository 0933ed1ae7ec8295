(** * Rust's [Bt] as the W-type of Definition 8 *)

From WType Require Import Bt.
From Source Require Import Tree.

Fixpoint to_BT {K V} (t : Bt K V) : BT K V :=
  match t with Bt_Empty => e | Bt_Cons k v l r => cons k v (to_BT l) (to_BT r) end.

Definition of_BT {K V} : BT K V -> Bt K V := ind_BT _ Bt_Empty (fun k v _ _ l r => Bt_Cons k v l r).
