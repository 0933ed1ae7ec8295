(** * The maps that the vectors are about, and how they are written

    A key is a number and a spelling. Only the number is compared, so keys can be equal and distinct.

    A map is written as its shape, a space and a checksum. In the shape a leaf is its length and a branch is
    [(left right)]. The checksum covers every key, spelling, value, cached length and cached height. *)

From Coq Require Import List String ZArith.
From WType Require Import Text.
From Map Require Import Keys Tree.
Import ListNotations.
Open Scope Z_scope.

Definition key : Type := Z * Z.
#[export] Instance by_number : Ord key := order_by fst.
Definition entry : Type := key * Z.
Definition map := tree entry.

(** The sum of the running sums, which depends on the order too. *)
Definition checksum (numbers : list Z) : string :=
  integer (snd (fold_left (fun '(sum, sums) n => let sum := sum + n + 1 in (sum, sums + sum)) numbers (0, 0))).

Definition of_entry '(((number, spelling), value) : entry) := [number; spelling; value].
Definition of_found (e : option entry) := match e with Some e => of_entry e | None => [-1] end.

Fixpoint of_tree (t : map) (rest : list Z) : list Z :=
  match t with
  | Leaf block => flat_map of_entry block ++ rest
  | Branch l e r n h => of_tree l (of_entry e ++ Z.of_nat n :: Z.of_nat h :: of_tree r rest)
  end.

Fixpoint shape (t : map) : string :=
  match t with
  | Leaf block => number (List.length block)
  | Branch l _ r _ _ => "(" ++ shape l ++ " " ++ shape r ++ ")"
  end.

Definition show (t : map) : string := shape t ++ " " ++ checksum (of_tree t []).

(** The [count] numbers [first], [first + stride], ... modulo [modulus]. It is written as its four fields. *)
Record run := { first : Z; stride : Z; count : Z; modulus : Z }.

Definition numbers (r : run) : list Z :=
  (fix from n k := match n with O => [] | S n => k :: from n ((k + stride r) mod modulus r) end)
    (Z.to_nat (count r)) (first r mod modulus r).

Definition show_run (r : run) := joined " " integer [first r; stride r; count r; modulus r].
