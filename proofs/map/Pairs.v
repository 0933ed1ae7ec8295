(** * Two walks side by side, as in bst/src/map/pairs.rs: [diff], and the lazy algebra of [BstSet] *)

From Coq Require Import Arith Bool List.
From Map Require Import Keys Assoc Rows Tree Keyed Algebra Walk.
Import ListNotations.

Definition PATIENCE := 8.

Section Pairs.
Context {K V : Type} `{Ord K}.
Implicit Types (t u : tree (K * V)) (ours theirs : @walk K V).

Context (shared : tree (K * V) -> tree (K * V) -> bool) (want : wanted).

Definition same_order (c d : comparison) := match c, d with Lt, Lt | Eq, Eq | Gt, Gt => true | _, _ => false end.

(** All that repeated calls of [next] yield. One step is one round of its loop or of [align_trees]'s. [passed] is
    the field [shared]. [None] is a loop that outlasts its fuel. *)
Fixpoint drain fuel ours theirs passed last streak : option (list (row K V V)) :=
  match fuel with
  | 0 => None
  | S fuel =>
      let yield r ours theirs passed := option_map (cons r) (drain fuel ours theirs passed Eq 0) in
      let go ours theirs passed := drain fuel ours theirs passed last streak in
      if 0 <? passed then
        if wants_shared want then
          match ahead ours with e :: _ => yield (Both e e) (skip 1 ours) theirs (passed - 1) | [] => Some [] end
        else go (skip passed ours) theirs 0
      else
        match next_tree ours, next_tree theirs with
        | Some t, Some u =>
            if shared t u then go ours (skip (len t) theirs) (len t)
            else if len t <? len u then go ours (open_next_tree theirs) 0
            else go (open_next_tree ours) theirs 0
        | Some _, None => go (open_next_tree ours) theirs 0
        | None, Some _ => go ours (open_next_tree theirs) 0
        | None, None =>
            match next_entry ours, next_entry theirs with
            | Some x, Some y =>
                let order := compare (fst x) (fst y) in
                let streak := if same_order order last then streak + 1 else 1 in
                let go ours theirs := drain fuel ours theirs 0 order streak in
                match order with
                | Eq => if wants_both want then yield (Both x y) (skip 1 ours) (skip 1 theirs) 0
                        else go (skip 1 ours) (skip 1 theirs)
                | Lt => if wants_ours want then yield (Ours x) (skip 1 ours) theirs 0
                        else if streak <? PATIENCE then go (skip 1 ours) theirs
                        else match skip_below fuel (fst y) (skip 1 ours) with
                             | Some ours => go ours theirs
                             | None => None
                             end
                | Gt => if wants_theirs want then yield (Theirs y) ours (skip 1 theirs) 0
                        else if streak <? PATIENCE then go ours (skip 1 theirs)
                        else match skip_below fuel (fst x) (skip 1 theirs) with
                             | Some theirs => go ours theirs
                             | None => None
                             end
                end
            | Some x, None => if wants_ours want then yield (Ours x) (skip 1 ours) theirs 0 else Some []
            | None, Some y => if wants_theirs want then yield (Theirs y) ours (skip 1 theirs) 0 else Some []
            | None, None => Some []
            end
        end
  end.

Definition pairs t u :=
  let ours := open t [] in
  let theirs := if shared t u then Build_walk [] [] else open u [] in
  drain (weight ours + weight theirs + 1) ours theirs (if shared t u then len t else 0) Eq 0.

End Pairs.

(** Whether [diff] reports a row. [equal] is the values' [==]. *)
Definition is_change {K V} (equal : V -> V -> bool) (r : row K V V) :=
  match r with Both x y => negb (equal (snd x) (snd y)) | _ => true end.

Definition diff {K V} `{Ord K} shared equal (t u : tree (K * V)) :=
  option_map (filter (is_change equal)) (pairs shared UNSHARED t u).
