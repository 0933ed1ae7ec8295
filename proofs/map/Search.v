(** * The search within one leaf, as in bst/src/map/search.rs

    The other files model it by its contract, [rank]. SearchFacts.v shows that each of its three forms meets that
    contract. [None] is an index out of bounds, or a loop that outlasts its fuel. *)

From Coq Require Import Arith Bool List.
From Map Require Import Keys Assoc.
Import ListNotations.

Section Search.
Context {K V : Type} `{Ord K}.
Implicit Types (k : K) (a block : list (K * V)).

(** The loop of [search_leaf], for keys that are not plain. *)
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

(** The Rust's [bisect], in which std's [binary_search_by] is taken at its word. *)
Definition search_part block k start width : option (bool * nat) :=
  if start + width <=? length block then
    let (found, i) := rank k (firstn width (skipn start block)) in Some (found, start + i)
  else None.

Definition probe block k parts part : nat :=
  match nth_error block (length block * part / parts) with Some e => Nat.b2n (is_at_most (fst e) k) | None => 0 end.

(** [search_leaf] for plain keys: the probes of [narrow] pick one of [parts] parts. *)
Definition search_by_probes parts block k : option (bool * nat) :=
  let n := length block in
  if n <? parts then Some (rank k block)
  else let passed := list_sum (map (probe block k parts) (seq 1 (parts - 1))) in
       search_part block k (n * passed / parts) ((n + parts - 1) / parts).

Fixpoint step_back fuel step block k start : option (bool * nat) :=
  match fuel, nth_error block start with
  | S fuel, Some e =>
      if (0 <? start) && is_less k (fst e) then step_back fuel step block k (start - step)
      else search_part block k start step
  | _, _ => None
  end.

(** [search_leaf_to_edit], for plain keys in a leaf of more than [step] entries. *)
Definition search_from_end step block k := step_back (length block) step block k (length block - step).

End Search.
