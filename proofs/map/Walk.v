(** * A borrowed walk that is used from the front alone, as in bst/src/map/walk.rs *)

From Coq Require Import Arith Bool List.
From Map Require Import Keys Assoc Tree.
Import ListNotations.

Section Walk.
Context {K V : Type} `{Ord K}.
Implicit Types (t : tree (K * V)) (k : K) (e : K * V).

Inductive piece := Subtree t | Entry e.
Record walk := { run : list (K * V); middle : list piece }.

Definition of_piece p := match p with Subtree t => entries t | Entry e => [e] end.

(** The entries that are still to come. *)
Definition ahead w := run w ++ flat_map of_piece (middle w).

Definition open t rest :=
  match t with
  | Leaf block => Build_walk block rest
  | Branch l e r _ _ => Build_walk [] (Subtree l :: Entry e :: Subtree r :: rest)
  end.

Definition next_tree w := match run w, middle w with [], Subtree t :: _ => Some t | _, _ => None end.
Definition open_next_tree w := match middle w with Subtree t :: rest => open t rest | _ => w end.
Definition next_entry w := match run w, middle w with e :: _, _ | [], Entry e :: _ => Some e | _, _ => None end.

Fixpoint skip_within t count rest :=
  match t with
  | Leaf block => Build_walk (skipn count block) rest
  | Branch l e r _ _ =>
      if count <? len l + 1 then skip_within l count (Entry e :: Subtree r :: rest)
      else skip_within r (count - (len l + 1)) rest
  end.

Fixpoint skip_pieces count pieces :=
  match count, pieces with
  | 0, _ | _, [] => Build_walk [] pieces
  | _, Subtree t :: rest => if count <? len t then skip_within t count rest else skip_pieces (count - len t) rest
  | S count, Entry _ :: rest => skip_pieces count rest
  end.

(** [Walk::next] is modelled as a look at the first entry and [skip 1]. *)
Definition skip count w :=
  if count <=? length (run w) then Build_walk (skipn count (run w)) (middle w)
  else skip_pieces (count - length (run w)) (middle w).

(** [skip_while], with the test that a key is below [k]. [None] is a loop that outlasts its fuel. *)
Fixpoint skip_below fuel k w : option walk :=
  match fuel with
  | 0 => None
  | S fuel =>
      if match nth_error (run w) (length (run w) - 1) with Some e => negb (is_less (fst e) k) | None => false end
      then Some (skip (length (below k (run w))) w)
      else let w := Build_walk [] (middle w) in
           match middle w with
           | Subtree t :: rest =>
               if match rest with Entry e :: _ => is_less (fst e) k | _ => false end
               then skip_below fuel k (skip (len t + 1) w)
               else skip_below fuel k (open t rest)
           | Entry e :: _ => if is_less (fst e) k then skip_below fuel k (skip 1 w) else Some w
           | [] => Some w
           end
  end.

Fixpoint nodes t := match t with Leaf _ => 1 | Branch l _ r _ _ => nodes l + nodes r + 1 end.

Fixpoint closed_nodes pieces :=
  match pieces with [] => 0 | Subtree t :: rest => nodes t + closed_nodes rest | Entry _ :: rest => closed_nodes rest end.

(** A bound on the steps that are left. *)
Definition weight w := length (ahead w) + closed_nodes (middle w).

End Walk.
