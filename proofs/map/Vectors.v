(** * Histories that the Rust replays, comparing its trees and its answers after every step

    A line has four fields: a step, the map, the spare map, and a checksum of what the step's calls returned.
    A step with [K S N M] takes the N numbers K, K + S, K + 2S, ... modulo M. The spelling and the value
    that it gives to each are the number of its line, from 0.

    - [insert K S N M] and [remove K S N M] call [insert] and [remove_entry].
    - [toggle K S N M] calls [entry], and then fills the entry if it is vacant and removes it if not.
    - [look K S N M] calls [get_key_value], [index_of] and [nth] with each number.
    - [collect K S N M] makes the spare map with [from_iter]. Spellings and values count up from 0.
    - [read K S N M] does the same, but keeps the first of equal keys, as [Deserialize] does.
    - [split K] makes the keys from K onwards the spare map.
    - [append] puts the spare map back, [swap] has the two trade places, and [fork] makes the spare map a clone. *)

From Coq Require Import List String ZArith.
From WType Require Import Text.
From Map Require Import Keys Tree Keyed Shortcut Build Revise Samples.
From Map Require Algebra.
Import ListNotations.
Open Scope Z_scope.

Inductive step :=
| Insert (r : run) | Remove (r : run) | Toggle (r : run) | Look (r : run) | Collect (r : run)
| Read (r : run) | Split (k : Z) | Append | Swap | Fork.

Definition show_step (s : step) : string :=
  match s with
  | Insert r => "insert " ++ show_run r
  | Remove r => "remove " ++ show_run r
  | Toggle r => "toggle " ++ show_run r
  | Look r => "look " ++ show_run r
  | Collect r => "collect " ++ show_run r
  | Read r => "read " ++ show_run r
  | Split k => "split " ++ integer k
  | Append => "append"
  | Swap => "swap"
  | Fork => "fork"
  end%string.

Section History.
Context `{Limits} (universe : Z).

Definition insert_one line (t : map) (k : key) :=
  let (t, old) := map_insert slots t k line in (t, [match old with Some v => v | None => -1 end]).

Definition remove_one (t : map) (k : key) := let (t, e) := map_remove slots (fun _ => true) t k in (t, of_found e).

Definition toggle_one line (t : map) (k : key) :=
  let (found, i) := index_of t k in
  if found then let (t, e) := map_remove_at slots t i in (t, of_found e)
  else (map_insert_at slots t i (k, line), of_found None).

Definition look_one (t : map) (k : key) :=
  let (found, i) := index_of t k in
  (t, of_found (get t k) ++ [Z.b2z found; Z.of_nat i] ++ of_found (nth t (Z.to_nat (fst k))))%list.

Fixpoint each (call : map -> key -> map * list Z) t (keys : list key) : map * list Z :=
  match keys with
  | [] => (t, [])
  | k :: keys => let (t, answer) := call t k in let (t, answers) := each call t keys in (t, answer ++ answers)%list
  end.

Fixpoint counted (i : Z) (ks : list Z) : list entry :=
  match ks with [] => [] | k :: ks => ((k, i), i) :: counted (i + 1) ks end.

Definition perform (s : step) (line : Z) (t spare : map) : map * map * list Z :=
  let on call r :=
    let (t, answers) := each call t (List.map (fun k => (k, line)) (numbers r)) in (t, spare, answers) in
  match s with
  | Insert r => on (insert_one line) r
  | Remove r => on remove_one r
  | Toggle r => on (toggle_one line) r
  | Look r => on look_one r
  | Collect r => (t, from_iter (counted 0 (numbers r)), [])
  | Read r => (t, deserialize (counted 0 (numbers r)), [])
  | Split k => (split_off t (k, line), [])
  | Append => (Algebra.append never never false t spare, empty, [])
  | Swap => (spare, t, [])
  | Fork => (t, t, [])
  end.

Definition show_line s t spare answers := fields [show_step s; show t; show spare; checksum answers].

Fixpoint play (steps : list step) (line : Z) (t spare : map) : list string :=
  match steps with
  | [] => []
  | s :: steps =>
      let '(t, spare, answers) := perform s line t spare in
      show_line s t spare answers :: play steps (line + 1) t spare
  end.

(** Twelve rounds of runs up, runs down and scattered keys, in which the map grows and then shrinks. Each
    round also cuts the map twice, once near an end so that the join is lopsided. *)
Definition round (i : nat) : list step :=
  let z := Z.of_nat i in
  let anywhere salt := (z * z * 7919 + z * salt + salt) mod universe in
  let keys salt stride growing shrinking :=
    Build_run (anywhere salt) stride (universe / if z <? 7 then growing else shrinking) universe in
  let up := if Nat.even i then 1 else -1 in
  let edge := z * z * universe / 1500 + 2 in
  [ Insert (keys 31 up 9 60); Insert (keys 57 (anywhere 101) 7 60);
    Remove (keys 211 (- up) 14 5); Remove (keys 307 (anywhere 401) 14 2);
    Toggle (keys 601 (if Nat.even (i / 2) then up else anywhere 701) 20 40); Look (keys 809 (anywhere 907) 20 40);
    Split (anywhere 503); Append;
    Split (if Nat.even i then edge else universe - edge); Swap; Append ].

(** Builds on either side of each size at which a leaf is added, then from keys that fall, that are all equal,
    and that are scattered and come round again. *)
Definition builds : list step :=
  let full leaves := leaves * (Z.of_nat MAX + 1) - 1 in
  let unsorted :=
    [Build_run (-1) (-1) (full 2) universe; Build_run 5 0 3 universe; Build_run 7 74 (full 5) (2 * full 3)] in
  List.map Collect
    (List.map (fun n => Build_run 0 1 n universe)
       (0 :: 1 :: flat_map (fun n => [full n; full n + 1]) [1; 2; 3; 4; 5; 6; 7; 8; 12; 16]) ++
     unsorted) ++ List.map Read unsorted.

Definition history : list string :=
  let first n := Build_run 0 1 n universe in
  play (flat_map round (seq 0 12) ++ [Remove (first universe); Look (first 2)] ++ builds ++ [Swap; Look (first 800)])
    0 empty empty.

End History.

Definition narrow_history := @history narrow 1201.
Definition wide_history := @history wide 3001.
