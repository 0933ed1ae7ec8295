(** * Pairs of maps, and what each operation on two maps makes of them

    The steps of Vectors.v set up each pair. The lines after them have two fields, an operation on the map and
    the spare map, and its result. They change neither map.

    - [union_with], [intersection_with], [append_shared], [append_unshared], [filter], [map_values] and [merge]
      give a map. The closures are those of [results].
    - [select N] gives a map, and [pairs N] a checksum of rows. N is an index into [operations].
    - [diff] gives a checksum of the changes. *)

From Coq Require Import List String ZArith.
From WType Require Import Text.
From Map Require Import Keys Rows Tree Keyed Revise Algebra Pairs Samples Vectors.
Import ListNotations.
Open Scope Z_scope.
Open Scope list_scope.

Definition operations := [UNION; INTERSECTION; DIFFERENCE; SYMMETRIC_DIFFERENCE].

Definition of_row (r : row key Z Z) : list Z :=
  match r with Ours x => 0 :: of_entry x | Theirs y => 1 :: of_entry y | Both x y => 2 :: of_entry x ++ [snd y] end.

Definition show_rows (rows : option (list (row key Z Z))) : string :=
  match rows with Some rows => checksum (flat_map of_row rows) | None => "unfinished" end.

(** Tells its three arguments apart. *)
Definition mix (k : key) (ours theirs : Z) := snd k + 2 * ours + 3 * theirs.

Definition decide (r : row key Z Z) : option Z :=
  if Z.land (fst (key_of r)) 7 =? 0 then None
  else Some match r with Ours (k, v) => mix k v 1 | Theirs (k, w) => mix k 1 w | Both (k, v) (_, w) => mix k v w end.

Section Cases.
Context (target : Rust.Target).
Hint Extern 0 Limits => exact (@Spec.limits target key Z) : typeclass_instances.

Definition full := Z.of_nat MAX.

(** Leaves whole subtrees alone, empties others, and thins the rest. *)
Definition keep (e : entry) :=
  let number := fst (fst e) in
  match (number / (3 * full)) mod 3 with 0 => true | 1 => false | _ => Z.land number 7 =? 1 end.

Definition results (t u : map) : list string :=
  List.map fields
    ([ ["union_with"; show (union_with never never mix t u)];
       ["intersection_with"; show (intersection_with never never mix t u)];
       ["append_shared"; show (Algebra.append never never false t u)];
       ["append_unshared"; show (Algebra.append never never true t u)];
       ["merge"; show (merge decide t u)];
       ["diff"; show_rows (diff never Z.eqb t u)] ]%string ++
     flat_map (fun '(i, want) =>
       [ ["select " ++ number i; show (select never never want t u)];
         ["pairs " ++ number i; show_rows (pairs never want t u)] ]%string) (List.combine (seq 0 4) operations)).

Definition results_of_one (t : map) : list string :=
  List.map fields
    [ ["filter"; show (map_filter never keep t)];
      ["map_values"; show (map_values (fun k v => mix k v 1) t)] ]%string.

(** Plays each list of steps, and then asks for the results. *)
Fixpoint play_cases (cases : list (list step)) (line : Z) (t spare : map) : list string :=
  match cases with
  | [] => []
  | steps :: cases =>
      let '(t, spare, lines) :=
        fold_left (fun '(t, spare, lines) s =>
          let '(t, spare, answers) := perform target s (line + Zlength lines) t spare in
          (t, spare, lines ++ [show_line s t spare answers])) steps (t, spare, []) in
      let lines := lines ++ results t spare ++ results_of_one t in
      lines ++ play_cases cases (line + Zlength lines) t spare
  end.

Definition keys first stride count := Build_run first stride count (24 * full + 1).
Definition unrelated ours theirs := [Collect ours; Swap; Collect theirs].

(** Versions of one map: the same, a few edits apart, and then so far apart that subtrees have been rotated. *)
Definition versions :=
  [ [Collect (keys 0 2 (7 * full)); Swap; Fork];
    [Insert (keys 5 (5 * full + 1) 3); Swap; Remove (keys (2 * full) 2 2)];
    [Insert (keys (14 * full) 1 (2 * full)); Swap; Remove (keys (4 * full) 2 (full + 9))] ].

(** Interleaved, far smaller, far larger, within one gap, far denser, meeting at a branch's entry alone, at the
    two ends alone, wholly apart, meeting in one key, and empty. *)
Definition strangers :=
  [ unrelated (keys 0 2 (5 * full)) (keys 1 3 (4 * full));
    unrelated (keys 0 1 (9 * full)) (keys 3 (full + 7) 11); [Swap];
    [Collect (keys (2 * full) 1 (5 * full)); Swap; Collect (keys 0 1 (9 * full)); Swap;
     Remove (keys (2 * full - 2) 1 (5 * full))];
    unrelated (keys 3 6 (2 * full + 2)) (keys 0 1 (13 * full));
    unrelated (keys 0 1 (2 * full + 1)) (keys full 1 1);
    unrelated (keys 0 2 (9 * full)) (keys 1 (17 * full) 2);
    unrelated (keys 0 1 (3 * full)) (keys (3 * full) 1 5); [Swap];
    unrelated (keys 0 1 (2 * full)) (keys (2 * full - 1) 1 (3 * full));
    unrelated (keys 0 1 3) (keys 0 1 0); [Swap] ].

(** Either side of the sizes at which [combine] and [append] change their methods. *)
Definition thresholds :=
  let few := full / 2 in
  List.map (fun more => unrelated (keys 1 7 few) (keys 0 2 (4 * few + more))) [0; 1] ++
  List.map (fun more => unrelated (keys 0 2 (4 * full - 1 + more)) (keys (5 * full + 1) 1 1)) [0; 1] ++
  List.map (fun more => unrelated (keys 0 2 (8 * full - 3 + more)) (keys (6 * full) 1 3)) [0; 1].

Definition cases : list string := play_cases (versions ++ strangers ++ thresholds) 0 empty empty.

End Cases.

Definition narrow_cases := cases (machine_where true).
Definition wide_cases := cases (machine_where false).
