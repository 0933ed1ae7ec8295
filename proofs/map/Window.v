(** * A stretch of a tree's entries, as in bst/src/map/window.rs *)

From Coq Require Import Arith Bool List.
From Map Require Import Keys Assoc Tree Keyed Revise.
Import ListNotations.

Section Window.
Context {K V : Type} `{Ord K} `{Limits}.
Implicit Types (t : tree (K * V)) (k : K).

Record window := { under : tree (K * V); start : nat; stop : nat }.

Definition whole t := Build_window t 0 (len t).
Definition width w := stop w - start w.

(** [Window::new]. *)
Fixpoint focus t start stop :=
  match t with
  | Leaf _ => Build_window t start stop
  | Branch l _ r _ _ =>
      if (start =? stop) || (start <=? len l) && (len l <? stop) then Build_window t start stop
      else if start <? len l then focus l start stop
      else focus r (start - len l - 1) (stop - len l - 1)
  end.

Fixpoint visit fuel w : list (K * V) :=
  match fuel, width w, under w with
  | 0, _, _ | _, 0, _ => []
  | _, _, Leaf block => slice block (start w) (stop w)
  | S fuel, _, Branch l e _ _ _ =>
      visit fuel (focus (under w) (start w) (len l)) ++ e :: visit fuel (focus (under w) (len l + 1) (stop w))
  end.

(** The entries that [for_each_run] visits. *)
Definition visited w := visit (S (height (under w))) w.

Definition locate w k : nat * option (K * V) :=
  let (found, i) :=
    match under w with
    | Leaf block => let (found, i) := rank k (slice block (start w) (stop w)) in (found, start w + i)
    | t => index_of t k
    end in
  if found && (start w <=? i) && (i <? stop w) then (i, nth (under w) i) else (min (max i (start w)) (stop w), None).

Definition cut w k :=
  let (i, found) := locate w k in
  (focus (under w) (start w) i, found, focus (under w) (i + length (listed found)) (stop w)).

Definition to_tree w := snd (split_at (fst (split_at (under w) (stop w))) (start w)).

End Window.
