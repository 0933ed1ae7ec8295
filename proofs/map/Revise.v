(** * Changed copies of nodes, as in bst/src/map/revise.rs *)

From Coq Require Import Arith Bool List.
From Map Require Import Assoc Tree Build.
Import ListNotations.

(** The model has no addresses. A comparison of pointers is any test that holds only of equal trees: it may
    fail on equal trees that were built apart. *)
Definition is_pointer_test {E} (test : tree E -> tree E -> bool) := forall a b, test a b = true -> a = b.

(** The test in a world that shares nothing. *)
Definition never {E} (a b : tree E) := false.

Inductive fate (V : Type) := Kept | Dropped | Replaced (v : V).
Arguments Kept {V}.
Arguments Dropped {V}.
Arguments Replaced {V}.

Definition slice {E} (block : list E) start stop := firstn (stop - start) (skipn start block).

Section Revise.
Context {K V : Type} `{Limits}.
Implicit Types (t l r : tree (K * V)) (e : K * V) (block : list (K * V)) (f : fate V).

Definition kept_if (keep : bool) : fate V := if keep then Kept else Dropped.
Definition is_kept f := match f with Kept => true | _ => false end.
Definition value_after f v := match f with Kept => Some v | Dropped => None | Replaced v => Some v end.

(** [Fate::of]. *)
Definition entry_after f e := option_map (pair (fst e)) (value_after f (snd e)).

(** [t] is the branch of [l], [e] and [r]. *)
Definition revise_branch (unchanged : tree (K * V) -> tree (K * V) -> bool) t l e r low f high :=
  if is_kept f && unchanged low l && unchanged high r then t
  else match entry_after f e with Some e => join low e high | None => Tree.concat low high end.

Record draft := { revised : list (K * V); done : nat }.

Definition blank := {| revised := []; done := 0 |}.

Definition splice block d start stop (new : option (K * V)) :=
  {| revised := revised d ++ slice block (done d) start ++ listed new; done := stop |}.

(** [e] is the entry at [i]. *)
Definition decide block d i e f := if is_kept f then d else splice block d i (i + 1) (entry_after f e).

Definition finish block d :=
  match done d, revised d with 0, [] => Leaf block | _, _ => build (revised d ++ skipn (done d) block) end.

(** The loop that decides on each entry of a leaf. *)
Definition revise_leaf (fate_of : K * V -> fate V) block :=
  finish block (fst (fold_left (fun '(d, i) e => (decide block d i e (fate_of e), i + 1)) block (blank, 0))).

End Revise.
