(** * The answers of proofs/translate/tests/meanings/samples.rs, as translated

    A line has one sample's answer for each list and each two numbers: the list afterwards and the result, or [!]
    if it fails. The last line is past the last sample. *)

From Coq Require Import Arith List String.
From WType Require Import Text Bt Rust Meanings.
Import ListNotations.
Open Scope nat_scope.

#[local] Instance ten_bits : Target :=
  {| USIZE_MAX := 31 * 33; USIZE_MAX_large := le_n _; size_of _ := 0; needs_drop _ := false |}.

Definition show n := if 1000 <? n then ("~" ++ number (USIZE_MAX - n))%string else number n.

Definition bound_of kind (n : nat) := match kind mod 3 with 0 => Unbounded | 1 => Included n | _ => Excluded n end.

Definition answer case (xs : list nat) a b :=
  let bounds := range (bound_of (List.length xs) a) (bound_of (List.length xs + min a 3) b) in
  match outcome 0 (samples_sample case xs a b bounds) with
  | Some (xs, result) => joined "," show (xs ++ [result])
  | None => "!"%string
  end.

Definition answers : list string :=
  let numbers := [0; 1; 2; 3; USIZE_MAX] in
  let inputs := list_prod [[]; [1]; [0; 2]; [1; 2; 3]] (list_prod numbers numbers) in
  map (fun case => joined " " (fun '(xs, (a, b)) => answer case xs a b) inputs) (seq 0 48).
