(** * Edits in one pass, as in bst/src/map/shortcut.rs, and the methods of the map that try them first

    A shortcut changes one leaf or one value, adds to the cached [len] of each branch on the way, and neither
    measures nor balances. [None] declines. *)

From Coq Require Import Arith Bool List.
From Map Require Import Keys Assoc Tree Keyed.
Import ListNotations.

Inductive turn (Place : Type) := Stop | Left (place : Place) | Right (place : Place).
Arguments Stop {Place}.
Arguments Left {Place}.
Arguments Right {Place}.

Section Descend.
Context {E Place Answer : Type}.

(** [enter] says which nodes may be opened. [at_leaf] also returns what to do to each [len] on the path. *)
Context (enter : tree E -> bool) (steer : Place -> tree E -> E -> turn Place).
Context (at_leaf : Place -> list E -> option (list E * (nat -> nat) * Answer)) (at_entry : E -> option (E * Answer)).

Fixpoint descend slots (t : tree E) place : option (tree E * (nat -> nat) * Answer) :=
  match slots, enter t, t with
  | 0, _, _ | _, false, _ => None
  | S _, true, Leaf block =>
      match at_leaf place block with Some (block, add, answer) => Some (Leaf block, add, answer) | None => None end
  | S slots, true, Branch l e r n h =>
      match steer place l e with
      | Stop => match at_entry e with Some (e, answer) => Some (Branch l e r n h, id, answer) | None => None end
      | Left place =>
          match descend slots l place with
          | Some (l, add, answer) => Some (Branch l e r (add n) h, add, answer)
          | None => None
          end
      | Right place =>
          match descend slots r place with
          | Some (r, add, answer) => Some (Branch l e r (add n) h, add, answer)
          | None => None
          end
      end
  end.

End Descend.

Section Shortcut.
Context {K V : Type} `{Ord K} `{Limits}.
Implicit Types (t l : tree (K * V)) (k : K) (v : V) (e : K * V) (block : list (K * V)).

(** The length of [Lens]. *)
Context (slots : nat).

Definition unshare t := true.
Definition declines {Answer} e : option (K * V * Answer) := None.

Definition choose k l e := match compare k (fst e) with Lt => Left k | Eq => Stop | Gt => Right k end.
Definition toward_gap i l e := if i <=? len l then Left i else Right (i - (len l + 1)).

Definition insert_in_leaf block i e := firstn i block ++ e :: skipn i block.
Definition remove_from_leaf block i := firstn i block ++ skipn (S i) block.

(** Answers with the old value. *)
Definition quick_insert enter t k v :=
  descend enter choose
    (fun k block =>
       let (found, i) := rank k block in
       if found then
         match nth_error block i with
         | Some (own, old) => Some (firstn i block ++ (own, v) :: skipn (S i) block, id, Some old)
         | None => None
         end
       else if length block =? MAX then None
       else Some (insert_in_leaf block i (k, v), S, None))
    (fun '(own, old) => Some ((own, v), Some old)) slots t k.

Definition quick_insert_at t i e :=
  descend unshare toward_gap
    (fun i block => if length block <? MAX then Some (insert_in_leaf block i e, S, tt) else None)
    declines slots t i.

(** [unique] says which nodes no other version holds. Answers with the entry. *)
Definition quick_remove (unique : tree (K * V) -> bool) t k :=
  descend unique choose
    (fun k block =>
       if MIN <? length block then
         let (found, i) := rank k block in
         Some (if found then (remove_from_leaf block i, pred, nth_error block i) else (block, id, None))
       else None)
    declines slots t k.

Definition quick_remove_at t i :=
  descend unshare toward_gap
    (fun i block => if max MIN i <? length block then Some (remove_from_leaf block i, pred, nth_error block i) else None)
    declines slots t i.

(** The methods of bst/src/map.rs. Each returns the new tree and what the Rust returns. *)

Definition map_insert_at t i e := match quick_insert_at t i e with Some (t, _, _) => t | None => insert_at t i e end.

Definition map_remove_at t i :=
  match quick_remove_at t i with Some (t, _, e) => (t, e) | None => (remove_at t i, nth t i) end.

Definition map_insert t k v :=
  match quick_insert unshare t k v with
  | Some (t, _, old) => (t, old)
  | None =>
      let (found, i) := index_of t k in
      if found then (set_value t i v, option_map snd (nth t i)) else (insert_at t i (k, v), None)
  end.

(** [insert_key], which is [BstSet::insert]. Answers whether the key is new. *)
Definition set_insert unique t k v :=
  match quick_insert unique t k v with
  | Some (t, _, old) => (t, if old then false else true)
  | None => let (found, i) := index_of t k in if found then (t, false) else (map_insert_at t i (k, v), true)
  end.

Definition map_remove unique t k :=
  match quick_remove unique t k with
  | Some (t, _, e) => (t, e)
  | None => let (found, i) := index_of t k in if found then map_remove_at t i else (t, None)
  end.

End Shortcut.
