(** * The methods of bst/src/map/{algebra,append,transform}.rs *)

From Coq Require Import Arith Bool List.
From Map Require Import Keys Assoc Rows Tree Keyed Build Revise Window Combine.
Import ListNotations.

(** Which keys of two maps an operation asks for, as in bst/src/map/pairs.rs. *)
Record wanted := { wants_ours : bool; wants_theirs : bool; wants_both : bool; wants_shared : bool }.

Definition UNION := Build_wanted true true true true.
Definition INTERSECTION := Build_wanted false false true true.
Definition DIFFERENCE := Build_wanted true false false false.
Definition SYMMETRIC_DIFFERENCE := Build_wanted true true false false.
Definition UNSHARED := Build_wanted true true true false.

Definition wants {K V} (want : wanted) (r : row K V V) :=
  match r with Ours _ => wants_ours want | Theirs _ => wants_theirs want | Both _ _ => wants_both want end.

Section Algebra.
Context {K V : Type} `{Ord K} `{Limits}.
Implicit Types (t u : tree (K * V)) (a b : list (K * V)).

Context (shared unchanged : tree (K * V) -> tree (K * V) -> bool).

Definition map_combine R t u :=
  if len t =? 0 then if keeps_theirs R then u else empty else combine shared unchanged R t (whole u).

Definition union_with (f : K -> V -> V -> V) :=
  map_combine (Build_rule true true (fun k v w => Replaced (f k v w)) None).

Definition intersection_with (f : K -> V -> V -> V) :=
  map_combine (Build_rule false false (fun k v w => Replaced (f k v w)) None).

(** [BstMap::difference], and the operators of [BstSet]. *)
Definition select want :=
  map_combine (Build_rule (wants_ours want) (wants_theirs want) (fun _ _ _ => kept_if (wants_both want))
                 (Some (wants_shared want))).

Definition precedes t u :=
  match nth t (len t - 1), nth u 0 with Some x, Some y => is_less (fst x) (fst y) | _, _ => false end.

Definition count_within t u :=
  match nth u 0, nth u (len u - 1) with
  | Some x, Some y => let (found, i) := index_of t (fst y) in i + Nat.b2n found - snd (index_of t (fst x))
  | _, _ => 0
  end.

Definition meets_many_leaves t u := len t + len u <=? max (min (count_within t u) (count_within u t)) 1 * (4 * MAX).

(** The Rust takes the entries a leaf at a time. *)
Definition turns a b := map (fun r => match r with Ours _ => Lt | Both _ _ => Eq | Theirs _ => Gt end) (rows a b).

Fixpoint take_turns (turns : list comparison) a b :=
  match turns, a, b with
  | Lt :: turns, x :: a, _ => x :: take_turns turns a b
  | Eq :: turns, x :: a, y :: b => (fst x, snd y) :: take_turns turns a b
  | Gt :: turns, _, y :: b => y :: take_turns turns a b
  | _, _, _ => []
  end.

(** [unshared] says that no other version holds a node of either map. *)
Definition append_by (unshared : bool) both t u :=
  if len t =? 0 then u
  else if len u =? 0 then t
  else if precedes t u then Tree.concat t u
  else if precedes u t then Tree.concat u t
  else if meets_many_leaves t u && unshared then build (take_turns (turns (entries t) (entries u)) (entries t) (entries u))
  else map_combine (Build_rule true true both (Some true)) t u.

Definition append unshared := append_by unshared (fun _ _ theirs => Replaced theirs).

Fixpoint map_filter (keep : K * V -> bool) t :=
  match t with
  | Leaf block => revise_leaf (fun e => kept_if (keep e)) block
  | Branch l e r _ _ => revise_branch unchanged t l e r (map_filter keep l) (kept_if (keep e)) (map_filter keep r)
  end.

(** These two build a tree of another type, whose limits are those in scope. *)

Definition map_values {W} (f : K -> W -> V) (t : tree (K * W)) :=
  build (map (fun e => (fst e, f (fst e) (snd e))) (entries t)).

Definition merge {W U} (f : row K W U -> option V) (t : tree (K * W)) (u : tree (K * U)) :=
  build (outer_join f (entries t) (entries u)).

End Algebra.

(** What [union_with] and [append] make of a row. *)
Definition either {K V} (f : K -> V -> V -> V) (r : row K V V) :=
  Some match r with Ours e | Theirs e => snd e | Both x y => f (fst x) (snd x) (snd y) end.

(** What [intersection_with] makes of a row. *)
Definition common {K V} (f : K -> V -> V -> V) (r : row K V V) :=
  match r with Both x y => Some (f (fst x) (snd x) (snd y)) | _ => None end.

(** What [select] makes of a row. *)
Definition selected {K V} want (r : row K V V) :=
  if wants want r then Some match r with Ours e | Theirs e | Both e _ => snd e end else None.
