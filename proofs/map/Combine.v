(** * The recursion behind union, intersection and both differences, as in bst/src/map/combine.rs

    The closure is a pure function here. *)

From Coq Require Import Arith Bool List.
From Map Require Import Keys Assoc Rows Tree Keyed Revise Window.
Import ListNotations.

Definition LOPSIDED := 4.

Record rule (K V : Type) :=
  { keeps_ours : bool; keeps_theirs : bool; on_both : K -> V -> V -> fate V; on_shared : option bool }.
Arguments Build_rule {K V}.
Arguments keeps_ours {K V}.
Arguments keeps_theirs {K V}.
Arguments on_both {K V}.
Arguments on_shared {K V}.

Section Combine.
Context {K V : Type} `{Ord K} `{Limits}.
Implicit Types (t : tree (K * V)) (k : K) (e : K * V) (block : list (K * V)) (w : @window K V).

(** The pointer tests of [Window::is] and of [revise_branch]. *)
Context (shared unchanged : tree (K * V) -> tree (K * V) -> bool).
Context (R : rule K V).

(** What the rule means, as an outer join. *)
Definition meaning (r : row K V V) : option V :=
  match r with
  | Ours x => if keeps_ours R then Some (snd x) else None
  | Theirs y => if keeps_theirs R then Some (snd y) else None
  | Both x y => value_after (on_both R (fst x) (snd x) (snd y)) (snd x)
  end.

(** A rule treats a shared subtree as it would treat each of its entries. *)
Definition coherent :=
  forall keep k v, on_shared R = Some keep -> value_after (on_both R k v v) v = if keep then Some v else None.

Definition fate_of e (theirs : option (K * V)) :=
  match theirs with Some y => on_both R (fst e) (snd e) (snd y) | None => kept_if (keeps_ours R) end.

Fixpoint scan block k : bool * nat :=
  match block with
  | [] => (false, 0)
  | e :: block =>
      match compare (fst e) k with
      | Lt => let (found, i) := scan block k in (found, S i)
      | Eq => (true, 0)
      | Gt => (false, 0)
      end
  end.

(** Drops [count] of our entries that they lack, unless the rule keeps such entries. *)
Definition pass block d next count :=
  if negb (keeps_ours R) && (0 <? count) then splice block d next (next + count) None else d.

Definition interleave_one (sparse : bool) block '(d, next) (y : K * V) :=
  let (found, passed) := if sparse then rank (fst y) (skipn next block) else scan (skipn next block) (fst y) in
  let d := pass block d next passed in
  let next := next + passed in
  if found then
    match nth_error block next with
    | Some e => (decide block d next e (fate_of e (Some y)), next + 1)
    | None => (d, next)
    end
  else (if keeps_theirs R then splice block d next next (Some y) else d, next).

Definition interleave block w :=
  let (d, next) := fold_left (interleave_one (LOPSIDED * width w <? length block) block) (visited w) (blank, 0) in
  pass block d next (length block - next).

Definition scatter_one t e :=
  let (found, i) := index_of t (fst e) in
  match found, entry_after (fate_of e (if found then nth t i else None)) e with
  | true, Some e => replace_at t i e
  | true, None => remove_at t i
  | false, Some e => insert_at t i e
  | false, None => t
  end.

Definition combine_leaf block w :=
  if width w <=? LOPSIDED * length block then finish block (interleave block w)
  else if keeps_theirs R then fold_left scatter_one block (to_tree w)
  else revise_leaf (fun e => fate_of e (get (under w) (fst e))) block.

Definition wholesale t w :=
  if width w =? 0 then Some (keeps_ours R)
  else if shared (under w) t && (width w =? len t) then on_shared R
  else None.

Fixpoint combine t w :=
  match wholesale t w, t with
  | Some keep, _ => if keep then t else Leaf []
  | None, Leaf block => combine_leaf block w
  | None, Branch l e r _ _ =>
      let '(low, found, high) := cut w (fst e) in
      revise_branch unchanged t l e r (combine l low) (fate_of e found) (combine r high)
  end.

End Combine.
