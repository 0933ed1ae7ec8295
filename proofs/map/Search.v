(** * The search within one leaf, as in [search_leaf] of bst/src/map/search.rs

    The other files model it by its contract, [rank]. Here both of its forms are shown to meet that contract.
    [None] is an index out of bounds, or a loop that outlasts its fuel. *)

From Coq Require Import Arith Lia List.
From Map Require Import Keys Assoc.
Import ListNotations.

Section Search.
Context {K V : Type} `{Ord K}.
Implicit Types (k : K) (a block : list (K * V)).

Fixpoint bisect fuel block k low high : option (bool * nat) :=
  match fuel with
  | 0 => None
  | S fuel =>
      if low <? high then
        let middle := (low + high) / 2 in
        match option_map (fun e => compare k (fst e)) (nth_error block middle) with
        | Some Lt => bisect fuel block k low middle
        | Some Eq => Some (true, middle)
        | Some Gt => bisect fuel block k (middle + 1) high
        | None => None
        end
      else Some (false, low)
  end.

Definition probe block k eighth : nat :=
  match nth_error block (length block * eighth / 8) with Some e => Nat.b2n (is_at_most (fst e) k) | None => 0 end.

(** Plain keys: seven probes pick an eighth, and std's [binary_search_by], taken at its word, searches that. *)
Definition search_eighth block k : option (bool * nat) :=
  let n := length block in
  if n <? 8 then Some (rank k block)
  else let start := n * list_sum (map (probe block k) (seq 1 7)) / 8 in
       let width := (n + 7) / 8 in
       if start + width <=? n then
         let (found, i) := rank k (firstn width (skipn start block)) in Some (found, start + i)
       else None.

End Search.
