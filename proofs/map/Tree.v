(** * The shape of [BstMap]'s tree

    Nothing here knows the order of keys: an entry is found by its index. The proofs in code/ show that the source
    computes [pack], [balance], [join], [nth], [replace_at], [insert_at] and [remove_at], so those are steps of a
    proof and need no trust. [concat] and [split_at] follow bst/src/map/join.rs by eye. *)

From Coq Require Import Arith Bool List.
Import ListNotations.

(** [Node::MIN] and [Node::MAX], which depend on the type of the entries. *)
Class Limits := {
  MIN : nat;
  MAX : nat;
  MIN_positive : 0 < MIN;
  MAX_splits : 2 * MIN <= MAX
}.

Inductive tree (E : Type) :=
| Leaf (block : list E)
| Branch (l : tree E) (e : E) (r : tree E) (cached_len cached_height : nat).
Arguments Leaf {E}.
Arguments Branch {E}.

Section Tree.
Context {E : Type} `{Limits}.
Implicit Types (t l r : tree E) (e : E).

Fixpoint entries t : list E :=
  match t with Leaf block => block | Branch l e r _ _ => entries l ++ e :: entries r end.

Definition len t := match t with Leaf block => length block | Branch _ _ _ n _ => n end.
Definition height t := match t with Leaf _ => 0 | Branch _ _ _ _ h => h end.
Definition is_small t := match t with Leaf block => length block <? MIN | _ => false end.

(** The invariant, apart from order. Only the root may be a small leaf. *)
Fixpoint balanced t : Prop :=
  match t with
  | Leaf block => length block <= MAX
  | Branch l _ r n h =>
      balanced l /\ balanced r /\ MIN <= len l /\ MIN <= len r /\
      height l <= height r + 1 /\ height r <= height l + 1 /\
      n = len l + len r + 1 /\ h = max (height l) (height r) + 1
  end.

Definition branch l e r := Branch l e r (len l + len r + 1) (max (height l) (height r) + 1).

Definition pack (block : list E) :=
  if length block <=? MAX then Leaf block
  else let half := length block / 2 in
       match skipn half block with
       | middle :: high => branch (Leaf (firstn half block)) middle (Leaf high)
       | [] => Leaf block
       end.

Definition lift_left l e r :=
  match l with Branch a x b _ _ => branch a x (branch b e r) | Leaf _ => branch l e r end.

Definition lift_right l e r :=
  match r with Branch a x b _ _ => branch (branch l e a) x b | Leaf _ => branch l e r end.

Definition balance l e r :=
  if height r + 1 <? height l then
    match l with
    | Branch a x b _ _ => lift_left (if height a <? height b then lift_right a x b else l) e r
    | Leaf _ => branch l e r
    end
  else if height l + 1 <? height r then
    match r with
    | Branch a x b _ _ => lift_right l e (if height b <? height a then lift_left a x b else r)
    | Leaf _ => branch l e r
    end
  else branch l e r.

Definition outgrows (tall short : tree E) := height short + (if is_small short then 0 else 1) <? height tall.

(** Also [mend], which is [join] on the parts of a branch. *)
Fixpoint join l e : tree E -> tree E :=
  fix join_to r :=
    if outgrows l r then
      match l with Branch a x b _ _ => balance a x (join b e r) | Leaf _ => branch l e r end
    else if outgrows r l then
      match r with Branch a x b _ _ => balance (join_to a) x b | Leaf _ => branch l e r end
    else if is_small l || is_small r then pack (entries l ++ e :: entries r)
    else branch l e r.

Fixpoint nth t i : option E :=
  match t with
  | Leaf block => nth_error block i
  | Branch l e r _ _ => match i ?= len l with Lt => nth l i | Eq => Some e | Gt => nth r (i - len l - 1) end
  end.

(** A write through [run_at_mut]. *)
Fixpoint replace_at t i (new : E) :=
  match t with
  | Leaf block => Leaf (firstn i block ++ new :: skipn (S i) block)
  | Branch l e r n h =>
      match i ?= len l with
      | Lt => Branch (replace_at l i new) e r n h
      | Eq => Branch l new r n h
      | Gt => Branch l e (replace_at r (i - len l - 1) new) n h
      end
  end.

Fixpoint insert_at t i (new : E) :=
  match t with
  | Leaf block => pack (firstn i block ++ new :: skipn i block)
  | Branch l e r _ _ =>
      if i <=? len l then balance (insert_at l i new) e r else balance l e (insert_at r (i - len l - 1) new)
  end.

(** The Rust also returns the entry, which is [nth t i]. *)
Fixpoint remove_at t i :=
  match t with
  | Leaf block => Leaf (firstn i block ++ skipn (S i) block)
  | Branch l e r _ _ =>
      match i ?= len l with
      | Lt => join (remove_at l i) e r
      | Eq => match nth l (i - 1) with Some previous => join (remove_at l (i - 1)) previous r | None => t end
      | Gt => join l e (remove_at r (i - len l - 1))
      end
  end.

Definition concat l r :=
  if len l =? 0 then r else match nth r 0 with Some e => join l e (remove_at r 0) | None => l end.

Fixpoint split_at t i : tree E * tree E :=
  if i =? 0 then (Leaf [], t)
  else if i =? len t then (t, Leaf [])
  else match t with
       | Leaf block => (Leaf (firstn i block), Leaf (skipn i block))
       | Branch l e r _ _ =>
           if i <=? len l then let (low, high) := split_at l i in (low, join high e r)
           else let (low, high) := split_at r (i - len l - 1) in (join l e low, high)
       end.

End Tree.
