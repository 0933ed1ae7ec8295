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
    - [append] puts the spare map back, [swap] has the two trade places, and [fork] makes the spare map a clone.

    The first four run the translated source, so the replay tests the translator too. The rest run the model. *)

From Coq Require Import List String ZArith.
From WType Require Import Text.
From WType Require Rust.
From Map Require Import Keys Tree Keyed Build Revise Samples.
From Map Require Code Spec.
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
Context (target : Rust.Target) (universe : Z).
Existing Instances target Rust.borrow_itself.
Hint Extern 0 Limits => exact (Spec.limits (K := key) (V := Z)) : typeclass_instances.
Notation bind := Rust.bind.
Notation Done := Rust.Done.
Notation source_map := (Code.BstMap key Z).

Fixpoint node_of (t : map) : Code.Node key Z :=
  match t with
  | Leaf block => Code.Node_Leaf block
  | Branch l e r n h => Code.Node_Branch (Code.Branch_Branch e (node_of l, node_of r) n h)
  end.

Definition insert_one line (t : source_map) (k : key) :=
  bind (Code.BstMap_insert t k line) (fun '(t, old) => Done (t, [match old with Some v => v | None => -1 end])).

Definition remove_one (t : source_map) (k : key) := bind (Code.BstMap_remove_entry t k) (fun '(t, e) => Done (t, of_found e)).

Definition toggle_one line (t : source_map) (k : key) :=
  bind (Code.BstMap_index_of t k) (fun found =>
    match found with
    | Std.Ok i => bind (Code.BstMap_remove_at t i) (fun '(t, e) => Done (t, of_found (Some e)))
    | Std.Err i => bind (Code.BstMap_insert_at t i (k, line)) (fun '(t, _) => Done (t, of_found None))
    end).

Definition look_one (t : source_map) (k : key) :=
  bind (Code.BstMap_get_key_value t k) (fun e => bind (Code.BstMap_index_of t k) (fun found =>
  bind (Code.BstMap_nth t (Z.to_nat (fst k))) (fun nth =>
    let index := match found with Std.Ok i => [1; Z.of_nat i] | Std.Err i => [0; Z.of_nat i] end in
    Done (t, of_found e ++ index ++ of_found nth)%list))).

(** Takes each open choice one way for even keys, and the other way for odd ones. *)
Fixpoint each (call : source_map -> key -> Rust.run (source_map * list Z)) t (keys : list key) : map * list Z :=
  match keys with
  | [] => (Spec.tree_of t, [])
  | k :: keys =>
      match Rust.outcome (Z.to_nat (fst k mod 2)) (call t k) with
      | Some (t, answer) => let (t, answers) := each call t keys in (t, answer ++ answers)%list
      | None => (empty, [])
      end
  end.

Fixpoint counted (i : Z) (ks : list Z) : list entry :=
  match ks with [] => [] | k :: ks => ((k, i), i) :: counted (i + 1) ks end.

Definition perform (s : step) (line : Z) (t spare : map) : map * map * list Z :=
  let on call r :=
    let t := Code.BstMap_BstMap (if (len t =? 0)%nat then None else Some (node_of t)) in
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

Definition machine_where (keys_own_something : bool) : Rust.Target := {|
  Rust.USIZE_MAX := 31 * 33 + 4000; Rust.USIZE_MAX_large := Nat.le_add_r _ _;
  Rust.size_of _ := 8%nat; Rust.needs_drop _ := keys_own_something
|}.

Definition narrow_history := history (machine_where true) 1201.
Definition wide_history := history (machine_where false) 3001.
