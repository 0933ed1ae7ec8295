(** * Histories that the Rust replays, comparing the structure of its trees after every step

    A line is a step, a bar, the map, a bar, and the spare map that the last split made. The steps are:

    - [insert K S N] and [remove K S N]: the N keys K, K + S, K + 2S, ... modulo [universe]. A key's value is
      the number of its line, from 0.
    - [split K]: the keys from K onwards become the spare map.
    - [append]: the spare map goes back.
    - [swap]: the two maps trade places.

    A leaf is written as its length, a colon and the sum of its values. A branch is
    [(left key=value,len,height right)]. *)

From Coq Require Import List String ZArith Lia.
From WType Require Import Order Text.
From Map Require Import Tree Keyed.
Import ListNotations.
Open Scope Z_scope.

Inductive step := Insert (k stride : Z) (n : nat) | Remove (k stride : Z) (n : nat) | Split (k : Z) | Append | Swap.

Definition map := tree (Z * Z).

Fixpoint show (t : map) : string :=
  match t with
  | Leaf block => number (List.length block) ++ ":" ++ integer (fold_right (fun e sum => snd e + sum) 0 block)
  | Branch l (k, v) r n h =>
      "(" ++ show l ++ " " ++ integer k ++ "=" ++ integer v ++ "," ++ joined "," number [n; h] ++ " " ++ show r ++ ")"
  end%string.

Definition show_step (s : step) : string :=
  match s with
  | Insert k stride n => "insert " ++ joined " " integer [k; stride; Z.of_nat n]
  | Remove k stride n => "remove " ++ joined " " integer [k; stride; Z.of_nat n]
  | Split k => "split " ++ integer k
  | Append => "append"
  | Swap => "swap"
  end%string.

Section History.
Context `{Limits} (universe : Z).

Definition keys k stride n := List.map (fun i => (k + stride * Z.of_nat i) mod universe) (seq 0 n).

Definition precedes (l r : map) :=
  match nth l 0, nth r 0 with Some a, Some b => fst a <? fst b | _, _ => true end.

Definition perform (s : step) (line : Z) '((t, spare) : map * map) : map * map :=
  match s with
  | Insert k stride n => (fold_left (fun t k => insert t k line) (keys k stride n) t, spare)
  | Remove k stride n => (fold_left Keyed.remove (keys k stride n) t, spare)
  | Split k => split_off t k
  | Append => (if precedes t spare then Tree.concat t spare else Tree.concat spare t, empty)
  | Swap => (spare, t)
  end.

Fixpoint play (steps : list step) (line : Z) (maps : map * map) : list string :=
  match steps with
  | [] => []
  | s :: steps =>
      let maps := perform s line maps in
      fields [show_step s; show (fst maps); show (snd maps)] :: play steps (line + 1) maps
  end.

(** Twelve rounds of runs up, runs down and scattered keys, in which the map grows and then shrinks. Each
    round also cuts the map twice, once near an end so that the join is lopsided. *)
Definition round (i : nat) : list step :=
  let z := Z.of_nat i in
  let anywhere salt := (z * z * 7919 + z * salt + salt) mod universe in
  let part (divisor : Z) := Z.to_nat (universe / divisor) in
  let edge := z * z * universe / 1500 + 2 in
  [ Insert (anywhere 31) (if Nat.even i then 1 else -1) (part (if z <? 7 then 9 else 60));
    Insert (anywhere 57) (anywhere 101) (part (if z <? 7 then 7 else 60));
    Remove (anywhere 211) (if Nat.even i then -1 else 1) (part (if z <? 7 then 14 else 5));
    Remove (anywhere 307) (anywhere 401) (part (if z <? 7 then 14 else 2));
    Split (anywhere 503); Append;
    Split (if Nat.even i then edge else universe - edge); Swap; Append ].

Definition history : list string :=
  ("universe " ++ integer universe)%string ::
  play (flat_map round (seq 0 12) ++ [Remove 0 1 (Z.to_nat universe)]) 0 (empty, empty).

End History.

#[local, refine] Instance narrow : Limits := { MIN := 8; MAX := 32 }.
Proof. all: lia. Defined.

#[local, refine] Instance wide : Limits := { MIN := 32; MAX := 128 }.
Proof. all: lia. Defined.

Definition narrow_history := @history narrow 1201.
Definition wide_history := @history wide 3001.
