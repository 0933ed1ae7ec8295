(** * The bulk build, as in bst/src/map/build.rs, and the ways to collect entries in any order *)

From Coq Require Import Arith List.
From Map Require Import Keys Tree.
Import ListNotations.

Section Build.
Context {E : Type} `{Limits}.

Definition left_gaps gaps leaves := gaps / leaves * (leaves / 2) + min (gaps mod leaves) (leaves / 2).

(** Returns the tree and what is left of the iterator. [None] is a panic, or a recursion deeper than [fuel]. *)
Fixpoint subtree fuel (supply : list E) gaps leaves : option (tree E * list E) :=
  match fuel with
  | 0 => None
  | S fuel =>
      if leaves =? 1 then Some (Leaf (firstn (gaps - 1) supply), skipn (gaps - 1) supply)
      else match subtree fuel supply (left_gaps gaps leaves) (leaves / 2) with
           | Some (l, e :: supply) =>
               match subtree fuel supply (gaps - left_gaps gaps leaves) (leaves - leaves / 2) with
               | Some (r, supply) => Some (branch l e r, supply)
               | None => None
               end
           | _ => None
           end
  end.

(** [build_refines] shows that the second case does not arise. *)
Definition build (supply : list E) : tree E :=
  let gaps := length supply + 1 in
  let leaves := (gaps + MAX) / (MAX + 1) in
  match subtree leaves supply gaps leaves with Some (t, _) => t | None => Leaf [] end.

End Build.

Section Collect.
Context {K V : Type} `{Ord K} `{Limits}.
Implicit Types (e : K * V) (a : list (K * V)).

(** [slice::sort_by] is stable, and all stable sorts give the same list. *)
Fixpoint sink e a :=
  match a with
  | next :: rest => if is_less (fst next) (fst e) then next :: sink e rest else e :: a
  | [] => [e]
  end.

Definition stable_sort a := fold_right sink [] a.

(** [Vec::dedup_by]: the first of a run of equal keys absorbs the others. *)
Fixpoint dedup (absorb : K * V -> K * V -> K * V) kept a :=
  match a with
  | [] => [kept]
  | later :: a =>
      if is_same (fst kept) (fst later) then dedup absorb (absorb kept later) a else kept :: dedup absorb later a
  end.

Definition from_unsorted absorb a := build match stable_sort a with [] => [] | e :: a => dedup absorb e a end.

Definition from_iter := from_unsorted (fun _ later => later).
Definition deserialize := from_unsorted (fun kept later => (fst kept, snd later)).

End Collect.
