(** Translated from Rust by proofs/translate. `proofs/check --update` writes this file. *)

From WType Require Import Rust.
Set Warnings "-abstract-large-number".

Inductive Node (K : Type) (V : Type) : Type :=
| Node_Leaf (_ : (list (K * V)))
| Node_Branch (_ : (Branch K V))
with Branch (K : Type) (V : Type) : Type :=
| Branch_Branch (_ : (K * V)) (_ : ((Node K V) * (Node K V))) (_ : nat) (_ : nat).
Arguments Node_Leaf {K V}.
Arguments Node_Branch {K V}.
Arguments Branch_Branch {K V}.
Definition its_entry {K : Type} {V : Type} '(Branch_Branch it _ _ _ : (Branch K V)) := it.
Definition its_children {K : Type} {V : Type} '(Branch_Branch _ it _ _ : (Branch K V)) := it.
Definition its_len {K : Type} {V : Type} '(Branch_Branch _ _ it _ : (Branch K V)) := it.
Definition its_height {K : Type} {V : Type} '(Branch_Branch _ _ _ it : (Branch K V)) := it.

Inductive Growth : Type :=
| Growth_Nothing
| Growth_Entry
| Growth_Leaf.

Inductive BstMap (K : Type) (V : Type) : Type :=
| BstMap_BstMap (_ : (option (Node K V))).
Arguments BstMap_BstMap {K V}.
Definition its_root {K : Type} {V : Type} '(BstMap_BstMap it : (BstMap K V)) := it.

Section Code.
Context `{Target}.

Definition BstMap_new {K : Type} {V : Type}
  : run ((BstMap K V)) :=
  Done (BstMap_BstMap None).

Definition Node_len {K : Type} {V : Type}
  (self_1 : (Node K V)) : run (nat) :=
  match self_1 with
  | (Node_Leaf entries_2) => Done (Vec_len entries_2)
  | (Node_Branch branch_2) => Done (its_len branch_2)
  end.

Definition BstMap_len {K : Type} {V : Type}
  (self_1 : (BstMap K V)) : run (nat) :=
  match (its_root self_1) with
  | (Some root_2) =>
    let* x_3 := Node_len root_2 in
    Done x_3
  | None => Done 0
  end.

Definition node_is_plain {K : Type}
  : run (bool) :=
  match (negb (needs_drop K)) with
  | true => Done (usize_le (size_of K) 8)
  | false => Done false
  end.

Definition leaf_bisect_by_jumps {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord Q}
  (entries_1 : (list (K * V))) (key_2 : Q) : run ((result nat nat)) :=
  loop USIZE_MAX (0, (Vec_len entries_1)) (fun again_5 '(low_3, high_4) =>
    match (usize_lt low_3 high_4) with
    | true =>
      let* x_6 := usize_add low_3 high_4 in
      let* x_7 := usize_div x_6 2 in
      let* x_8 := (index entries_1 x_7) in
      match (Ordering_is_eq (compare key_2 (borrow (fst x_8)))) with
      | true => Done (Ok x_7)
      | false =>
        match (Ordering_is_lt (compare key_2 (borrow (fst x_8)))) with
        | true => again_5 (low_3, x_7)
        | false =>
          let* x_9 := usize_add x_7 1 in
          again_5 (x_9, high_4)
        end
      end
    | false => Done (Err low_3)
    end).

Definition leaf_bisect {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord Q}
  (entries_1 : (list (K * V))) (key_2 : Q) : run ((result nat nat)) :=
  let* x_3 := Vec_binary_search_by entries_1 (fun argument_3 =>
    (compare (borrow (fst argument_3)) key_2)) in
  Done x_3.

Definition leaf_last_part {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord Q}
  (entries_1 : (list (K * V))) (key_2 : Q) (parts_3 : nat) : run (nat) :=
  loop USIZE_MAX (0, 1) (fun again_6 '(passed_4, count_5) =>
    match (usize_lt count_5 parts_3) with
    | true =>
      let* x_7 := usize_mul (Vec_len entries_1) count_5 in
      let* x_8 := usize_div x_7 parts_3 in
      let* x_9 := (index entries_1 x_8) in
      let* x_10 := usize_add passed_4 (usize_from (Ordering_is_ge (compare key_2 (borrow (fst x_9))))) in
      again_6 (x_10, (S count_5))
    | false =>
      let* x_7 := usize_mul (Vec_len entries_1) passed_4 in
      let* x_8 := usize_div x_7 parts_3 in
      Done x_8
    end).

Definition leaf_counted_from
  (start_1 : nat) (found_2 : (result nat nat)) : run ((result nat nat)) :=
  match found_2 with
  | (Ok index_3) =>
    let* x_4 := usize_add start_1 index_3 in
    Done (Ok x_4)
  | (Err index_3) =>
    let* x_4 := usize_add start_1 index_3 in
    Done (Err x_4)
  end.

Definition leaf_search_by_probes {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord Q}
  (entries_1 : (list (K * V))) (key_2 : Q) : run ((result nat nat)) :=
  let* x_3 := leaf_last_part entries_1 key_2 4 in
  let* x_4 := usize_sub (Vec_len entries_1) 32 in
  let* x_5 := usize_add (usize_min x_3 x_4) 32 in
  let* x_6 := (slice entries_1 (usize_min x_3 x_4) x_5) in
  let* x_7 := leaf_last_part x_6 key_2 8 in
  let* x_8 := usize_add (usize_min x_3 x_4) x_7 in
  let* x_9 := usize_add x_7 4 in
  let* x_10 := (slice x_6 x_7 x_9) in
  let* x_11 := leaf_bisect x_10 key_2 in
  let* x_12 := leaf_counted_from x_8 x_11 in
  Done x_12.

Definition leaf_search_leaf {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord Q}
  (entries_1 : (list (K * V))) (key_2 : Q) : run ((result nat nat)) :=
  let* x_3 := node_is_plain (K := K) in
  match (negb x_3) with
  | true =>
    let* x_4 := leaf_bisect_by_jumps entries_1 key_2 in
    Done x_4
  | false =>
    match (usize_lt (Vec_len entries_1) 32) with
    | true =>
      let* x_4 := leaf_bisect entries_1 key_2 in
      Done x_4
    | false =>
      match (usize_gt (Vec_len entries_1) 128) with
      | true =>
        let* x_4 := leaf_bisect entries_1 key_2 in
        Done x_4
      | false =>
        let* x_4 := leaf_search_by_probes entries_1 key_2 in
        Done x_4
      end
    end
  end.

Definition Node_find_by {K : Type} {V : Type} {Q : Type} `{Ord Q} `{Borrow K Q}
  (self_1 : (Node K V)) (key_2 : Q) (jumps_3 : bool) : run ((option (K * V))) :=
  let* x_4 := node_is_plain (K := K) in
  match (negb x_4) with
  | true =>
    let* x_5 := Node_len self_1 in
    match (usize_gt x_5 16384) with
    | true =>
      let* x_6 := any_bool in
      loop USIZE_MAX self_1 (fun again_8 'node_7 =>
        match node_7 with
        | (Node_Leaf entries_9) =>
          let* x_10 := node_is_plain (K := K) in
          match x_10 with
          | true =>
            let* x_11 := leaf_search_leaf entries_9 key_2 in
            match x_11 with
            | (Ok index_12) =>
              let* x_13 := (index entries_9 index_12) in
              Done (Some x_13)
            | _ => Done None
            end
          | false =>
            match (usize_gt x_5 16384) with
            | true =>
              let* x_11 := leaf_search_leaf entries_9 key_2 in
              match x_11 with
              | (Ok index_12) =>
                let* x_13 := (index entries_9 index_12) in
                Done (Some x_13)
              | _ => Done None
              end
            | false =>
              let* x_11 := leaf_search_leaf entries_9 key_2 in
              match x_11 with
              | (Ok index_12) =>
                let* x_13 := (index entries_9 index_12) in
                Done (Some x_13)
              | _ => Done None
              end
            end
          end
        | (Node_Branch branch_9) =>
          let* x_10 := (index (its_children branch_9) 0) in
          let* x_11 := (index (its_children branch_9) 1) in
          let '(left_12, right_13) := (x_10, x_11) in
          match (negb x_6) with
          | true =>
            match (Ordering_is_eq (compare key_2 (borrow (fst (its_entry branch_9))))) with
            | true => Done (Some (its_entry branch_9))
            | false =>
              match (negb jumps_3) with
              | true => again_8 (select (Ordering_is_lt (compare key_2 (borrow (fst (its_entry branch_9))))) left_12 right_13)
              | false =>
                match (Ordering_is_lt (compare key_2 (borrow (fst (its_entry branch_9))))) with
                | true => again_8 left_12
                | false => again_8 right_13
                end
              end
            end
          | false =>
            match (Ordering_is_eq (compare key_2 (borrow (fst (its_entry branch_9))))) with
            | true => Done (Some (its_entry branch_9))
            | false =>
              match (negb jumps_3) with
              | true => again_8 (select (Ordering_is_lt (compare key_2 (borrow (fst (its_entry branch_9))))) left_12 right_13)
              | false =>
                match (Ordering_is_lt (compare key_2 (borrow (fst (its_entry branch_9))))) with
                | true => again_8 left_12
                | false => again_8 right_13
                end
              end
            end
          end
        end)
    | false =>
      loop USIZE_MAX self_1 (fun again_7 'node_6 =>
        match node_6 with
        | (Node_Leaf entries_8) =>
          let* x_9 := node_is_plain (K := K) in
          match x_9 with
          | true =>
            let* x_10 := leaf_search_leaf entries_8 key_2 in
            match x_10 with
            | (Ok index_11) =>
              let* x_12 := (index entries_8 index_11) in
              Done (Some x_12)
            | _ => Done None
            end
          | false =>
            match (usize_gt x_5 16384) with
            | true =>
              let* x_10 := leaf_search_leaf entries_8 key_2 in
              match x_10 with
              | (Ok index_11) =>
                let* x_12 := (index entries_8 index_11) in
                Done (Some x_12)
              | _ => Done None
              end
            | false =>
              let* x_10 := leaf_search_leaf entries_8 key_2 in
              match x_10 with
              | (Ok index_11) =>
                let* x_12 := (index entries_8 index_11) in
                Done (Some x_12)
              | _ => Done None
              end
            end
          end
        | (Node_Branch branch_8) =>
          let* x_9 := (index (its_children branch_8) 0) in
          let* x_10 := (index (its_children branch_8) 1) in
          let '(left_11, right_12) := (x_9, x_10) in
          match (Ordering_is_eq (compare key_2 (borrow (fst (its_entry branch_8))))) with
          | true => Done (Some (its_entry branch_8))
          | false =>
            match (negb jumps_3) with
            | true => again_7 (select (Ordering_is_lt (compare key_2 (borrow (fst (its_entry branch_8))))) left_11 right_12)
            | false =>
              match (Ordering_is_lt (compare key_2 (borrow (fst (its_entry branch_8))))) with
              | true => again_7 left_11
              | false => again_7 right_12
              end
            end
          end
        end)
    end
  | false =>
    loop USIZE_MAX self_1 (fun again_6 'node_5 =>
      match node_5 with
      | (Node_Leaf entries_7) =>
        let* x_8 := node_is_plain (K := K) in
        match x_8 with
        | true =>
          let* x_9 := leaf_search_leaf entries_7 key_2 in
          match x_9 with
          | (Ok index_10) =>
            let* x_11 := (index entries_7 index_10) in
            Done (Some x_11)
          | _ => Done None
          end
        | false =>
          let* x_9 := leaf_search_leaf entries_7 key_2 in
          match x_9 with
          | (Ok index_10) =>
            let* x_11 := (index entries_7 index_10) in
            Done (Some x_11)
          | _ => Done None
          end
        end
      | (Node_Branch branch_7) =>
        let* x_8 := (index (its_children branch_7) 0) in
        let* x_9 := (index (its_children branch_7) 1) in
        let '(left_10, right_11) := (x_8, x_9) in
        match (Ordering_is_eq (compare key_2 (borrow (fst (its_entry branch_7))))) with
        | true => Done (Some (its_entry branch_7))
        | false =>
          match (negb jumps_3) with
          | true => again_6 (select (Ordering_is_lt (compare key_2 (borrow (fst (its_entry branch_7))))) left_10 right_11)
          | false =>
            match (Ordering_is_lt (compare key_2 (borrow (fst (its_entry branch_7))))) with
            | true => again_6 left_10
            | false => again_6 right_11
            end
          end
        end
      end)
  end.

Definition Node_find {K : Type} {V : Type} {Q : Type} `{Ord Q} `{Borrow K Q}
  (self_1 : (Node K V)) (key_2 : Q) : run ((option (K * V))) :=
  let* x_3 := node_is_plain (K := K) in
  match (negb x_3) with
  | true =>
    let* x_4 := Node_find_by self_1 key_2 true in
    Done x_4
  | false =>
    let* x_4 := any_bool in
    match x_4 with
    | true =>
      let* x_5 := Node_find_by self_1 key_2 true in
      Done x_5
    | false =>
      let* x_5 := Node_find_by self_1 key_2 false in
      Done x_5
    end
  end.

Definition map_halves {K : Type} {V : Type}
  (argument_1 : (K * V)) : run ((K * V)) :=
  let '(key_2, value_3) := argument_1 in
  Done (key_2, value_3).

Definition BstMap_get_key_value {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord K} `{Ord Q}
  (self_1 : (BstMap K V)) (key_2 : Q) : run ((option (K * V))) :=
  match (Option_same (its_root self_1)) with
  | Some some_3 =>
    let* x_4 := Node_find some_3 key_2 in
    match x_4 with
    | Some some_5 =>
      let* x_6 := map_halves some_5 in
      Done (Some x_6)
    | None => Done None
    end
  | None => Done None
  end.

Definition BstMap_get {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord K} `{Ord Q}
  (self_1 : (BstMap K V)) (key_2 : Q) : run ((option V)) :=
  let* x_3 := BstMap_get_key_value self_1 key_2 in
  match x_3 with
  | Some some_4 => Done (Some (snd some_4))
  | None => Done None
  end.

Definition Branch_locate_gap {K : Type} {V : Type}
  (self_1 : (Branch K V)) (index_2 : nat) : run ((nat * nat)) :=
  let* x_3 := (index (its_children self_1) 0) in
  let* x_4 := Node_len x_3 in
  let* x_5 := usize_add x_4 1 in
  let* x_6 := usize_mul (usize_from (usize_gt index_2 x_4)) x_5 in
  let* x_7 := usize_sub index_2 x_6 in
  Done ((usize_from (usize_gt index_2 x_4)), x_7).

Definition Branch_locate {K : Type} {V : Type}
  (self_1 : (Branch K V)) (index_2 : nat) : run ((option (nat * nat))) :=
  let* x_3 := (index (its_children self_1) 0) in
  let* x_4 := Node_len x_3 in
  match (usize_eq index_2 x_4) with
  | true => Done None
  | false =>
    let* x_5 := Branch_locate_gap self_1 index_2 in
    Done (Some x_5)
  end.

Fixpoint Node_at_within {K : Type} {V : Type} (depth : nat)
  (self_1 : (Node K V)) (index_2 : nat) {struct depth} : run ((K * V)) :=
  match depth with O => Fails | S depth =>
  match self_1 with
  | (Node_Leaf entries_3) =>
    let* x_4 := (index entries_3 index_2) in
    Done x_4
  | (Node_Branch branch_3) =>
    let* x_4 := Branch_locate branch_3 index_2 in
    match x_4 with
    | (Some ((side_6, index_7) as part_5)) =>
      let* x_8 := (index (its_children branch_3) side_6) in
      let* x_9 := Node_at_within depth x_8 index_7 in
      Done x_9
    | None => Done (its_entry branch_3)
    end
  end
  end.
Definition Node_at {K : Type} {V : Type} := Node_at_within (K := K) (V := V) USIZE_MAX.

Definition BstMap_nth {K : Type} {V : Type}
  (self_1 : (BstMap K V)) (index_2 : nat) : run ((option (K * V))) :=
  match (Option_same (its_root self_1)) with
  | Some some_3 =>
    let* x_4 := Node_len some_3 in
    match (usize_lt index_2 x_4) with
    | true =>
      let* x_5 := Node_at some_3 index_2 in
      let* x_6 := map_halves x_5 in
      Done (Some x_6)
    | false => Done None
    end
  | None => Done None
  end.

Definition search_choose {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord Q}
  (key_1 : Q) (branch_2 : (Branch K V)) : run ((option nat)) :=
  let* x_3 := node_is_plain (K := K) in
  match (negb x_3) with
  | true =>
    let* x_4 := (index (its_children branch_2) 0) in
    let* x_5 := (index (its_children branch_2) 1) in
    match (Ordering_is_eq (compare key_1 (borrow (fst (its_entry branch_2))))) with
    | true => Done None
    | false =>
      let* x_6 := node_is_plain (K := K) in
      match x_6 with
      | true => Done (Some (usize_from (Ordering_is_gt (compare key_1 (borrow (fst (its_entry branch_2)))))))
      | false =>
        match (Ordering_is_lt (compare key_1 (borrow (fst (its_entry branch_2))))) with
        | true => Done (Some 0)
        | false => Done (Some 1)
        end
      end
    end
  | false =>
    match (Ordering_is_eq (compare key_1 (borrow (fst (its_entry branch_2))))) with
    | true => Done None
    | false =>
      let* x_4 := node_is_plain (K := K) in
      match x_4 with
      | true => Done (Some (usize_from (Ordering_is_gt (compare key_1 (borrow (fst (its_entry branch_2)))))))
      | false =>
        match (Ordering_is_lt (compare key_1 (borrow (fst (its_entry branch_2))))) with
        | true => Done (Some 0)
        | false => Done (Some 1)
        end
      end
    end
  end.

Definition Node_index_of {K : Type} {V : Type} {Q : Type} `{Ord Q} `{Borrow K Q}
  (self_1 : (Node K V)) (key_2 : Q) : run ((result nat nat)) :=
  loop USIZE_MAX (self_1, 0) (fun again_5 '(node_3, before_4) =>
    match node_3 with
    | (Node_Leaf entries_6) =>
      let* x_7 := leaf_search_leaf entries_6 key_2 in
      let* x_8 := leaf_counted_from before_4 x_7 in
      Done x_8
    | (Node_Branch branch_6) =>
      let* x_7 := search_choose key_2 branch_6 in
      match x_7 with
      | (Some side_8) =>
        let* x_9 := (index (its_children branch_6) side_8) in
        match (usize_eq side_8 1) with
        | true =>
          let* x_10 := Node_len x_9 in
          let* x_11 := usize_sub (its_len branch_6) x_10 in
          let* x_12 := usize_add before_4 x_11 in
          again_5 (x_9, x_12)
        | false => again_5 (x_9, before_4)
        end
      | _ =>
        let* x_8 := (index (its_children branch_6) 0) in
        let* x_9 := Node_len x_8 in
        let* x_10 := usize_add before_4 x_9 in
        Done (Ok x_10)
      end
    end).

Definition BstMap_index_of {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord K} `{Ord Q}
  (self_1 : (BstMap K V)) (key_2 : Q) : run ((result nat nat)) :=
  match (its_root self_1) with
  | (Some root_3) =>
    let* x_4 := Node_index_of root_3 key_2 in
    Done x_4
  | None => Done (Err 0)
  end.

Definition leaf_is_past_the_end {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord Q}
  (entries_1 : (list (K * V))) (key_2 : Q) : run (bool) :=
  match (usize_gt (Vec_len entries_1) 0) with
  | true =>
    let* x_3 := usize_sub (Vec_len entries_1) 1 in
    let* x_4 := (index entries_1 x_3) in
    Done (Ordering_is_gt (compare key_2 (borrow (fst x_4))))
  | false => Done false
  end.

Definition leaf_search_leaf_to_edit {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord Q}
  (entries_1 : (list (K * V))) (key_2 : Q) : run ((result nat nat)) :=
  let* x_3 := usize_div 64 (usize_max (size_of (K * V)) 1) in
  let* x_4 := node_is_plain (K := K) in
  match (negb x_4) with
  | true =>
    let* x_5 := any_bool in
    match x_5 with
    | true =>
      let* x_6 := leaf_is_past_the_end entries_1 key_2 in
      match x_6 with
      | true => Done (Err (Vec_len entries_1))
      | false =>
        let* x_7 := leaf_bisect_by_jumps entries_1 key_2 in
        Done x_7
      end
    | false =>
      let* x_6 := leaf_bisect_by_jumps entries_1 key_2 in
      Done x_6
    end
  | false =>
    match (usize_le (Vec_len entries_1) (usize_max x_3 4)) with
    | true =>
      let* x_5 := leaf_bisect entries_1 key_2 in
      Done x_5
    | false =>
      let* x_5 := usize_sub (Vec_len entries_1) (usize_max x_3 4) in
      loop USIZE_MAX x_5 (fun again_7 'start_6 =>
        match (usize_gt start_6 0) with
        | true =>
          let* x_8 := (index entries_1 start_6) in
          match (Ordering_is_lt (compare key_2 (borrow (fst x_8)))) with
          | true => again_7 (usize_saturating_sub start_6 (usize_max x_3 4))
          | false =>
            let* x_9 := usize_add start_6 (usize_max x_3 4) in
            let* x_10 := (slice entries_1 start_6 x_9) in
            let* x_11 := leaf_bisect x_10 key_2 in
            let* x_12 := leaf_counted_from start_6 x_11 in
            Done x_12
          end
        | false =>
          let* x_8 := usize_add start_6 (usize_max x_3 4) in
          let* x_9 := (slice entries_1 start_6 x_8) in
          let* x_10 := leaf_bisect x_9 key_2 in
          let* x_11 := leaf_counted_from start_6 x_10 in
          Done x_11
        end)
    end
  end.

Definition Node_MAX {K : Type} {V : Type}
  (_ : Of (Node K V)) : run nat :=
  match (needs_drop (K * V)) with
  | true => Done 32
  | false =>
    match (usize_gt (size_of (K * V)) 16) with
    | true => Done 32
    | false => Done 128
    end
  end.

Definition node_insert_in_leaf {K : Type} {V : Type}
  (entries_1 : (list (K * V))) (index_2 : nat) (entry_3 : (K * V)) : run ((list (K * V)) * unit) :=
  let* x_4 := Vec_capacity entries_1 in
  match (usize_eq (Vec_len entries_1) x_4) with
  | true =>
    match (usize_eq index_2 (Vec_len entries_1)) with
    | true =>
      let* x_5 := usize_add (Vec_len entries_1) 1 in
      let* x_6 := Node_MAX (of (Node K V)) in
      let* x_7 := usize_add x_6 1 in
      let* x_8 := usize_sub x_7 (Vec_len entries_1) in
      let* '(new_9, x_10) := Vec_set_room entries_1 (usize_min x_5 x_8) in
      let* '(new_11, x_12) := Vec_insert new_9 index_2 entry_3 in
      Done (new_11, tt)
    | false =>
      let* x_5 := Node_MAX (of (Node K V)) in
      let* x_6 := usize_div x_5 8 in
      let* x_7 := usize_add x_6 1 in
      let* x_8 := Node_MAX (of (Node K V)) in
      let* x_9 := usize_add x_8 1 in
      let* x_10 := usize_sub x_9 (Vec_len entries_1) in
      let* '(new_11, x_12) := Vec_set_room entries_1 (usize_min (usize_min (Vec_len entries_1) x_7) x_10) in
      let* '(new_13, x_14) := Vec_insert new_11 index_2 entry_3 in
      Done (new_13, tt)
    end
  | false =>
    let* '(new_5, x_6) := Vec_insert entries_1 index_2 entry_3 in
    Done (new_5, tt)
  end.

Definition Node_leaf {K : Type} {V : Type}
  (entries_1 : (list (K * V))) : run ((Node K V)) :=
  Done (same (Node_Leaf entries_1)).

Definition Node_height {K : Type} {V : Type}
  (self_1 : (Node K V)) : run (nat) :=
  match self_1 with
  | (Node_Leaf part_2) => Done 0
  | (Node_Branch branch_2) => Done (its_height branch_2)
  end.

Definition Branch_measure {K : Type} {V : Type}
  (self_1 : (Branch K V)) : run ((Branch K V) * unit) :=
  let '(left_2, right_3) := (its_children self_1) in
  let* x_4 := Node_len left_2 in
  let* x_5 := Node_len right_3 in
  let* x_6 := Option_expect (usize_checked_add x_4 x_5) in
  let* x_7 := Option_expect (usize_checked_add x_6 1) in
  let '(Branch_Branch entry_8 children_9 len_10 height_11) := self_1 in
  let* x_12 := Node_height left_2 in
  let* x_13 := Node_height right_3 in
  let* x_14 := usize_add (usize_max x_12 x_13) 1 in
  Done ((Branch_Branch entry_8 children_9 x_7 x_14), tt).

Definition Node_branch {K : Type} {V : Type}
  (children_1 : ((Node K V) * (Node K V))) (entry_2 : (K * V)) : run ((Node K V)) :=
  let* '(new_3, x_4) := Branch_measure (Branch_Branch entry_2 children_1 0 0) in
  Done (Node_Branch new_3).

Definition Node_pack {K : Type} {V : Type}
  (entries_1 : (list (K * V))) : run ((Node K V)) :=
  let* x_2 := Node_MAX (of (Node K V)) in
  match (usize_le (Vec_len entries_1) x_2) with
  | true => Done (Node_Leaf entries_1)
  | false =>
    let* x_3 := usize_div (Vec_len entries_1) 2 in
    let* x_4 := usize_add x_3 1 in
    let* '(new_5, x_6) := Vec_split_off entries_1 x_4 in
    let* '(new_7, x_8) := Vec_pop new_5 in
    let* x_9 := Option_expect x_8 in
    let* '(new_10, x_11) := Vec_shrink_to_fit new_7 in
    let* x_12 := Node_leaf new_10 in
    let* x_13 := Node_leaf x_6 in
    let* x_14 := Node_branch (x_12, x_13) x_9 in
    Done x_14
  end.

Definition insert_grow_leaf {K : Type} {V : Type}
  (node_1 : (Node K V)) (index_2 : nat) (slot_3 : (option (K * V))) : run ((Node K V) * (option (K * V)) * Growth) :=
  let* x_4 := node_is_plain (K := K) in
  match (negb x_4) with
  | true =>
    match node_1 with
    | (Node_Leaf entries_5) =>
      let* '(new_6, x_7) := Option_take slot_3 in
      let* x_8 := Option_expect x_7 in
      let* '(new_9, x_10) := node_insert_in_leaf entries_5 index_2 x_8 in
      let* x_11 := Node_MAX (of (Node K V)) in
      match (usize_le (Vec_len new_9) x_11) with
      | true => Done ((Node_Leaf new_9), new_6, Growth_Entry)
      | false =>
        let* '(new_12, x_13) := mem_take new_9 in
        let* x_14 := Node_pack x_13 in
        Done (x_14, new_6, Growth_Leaf)
      end
    | _ => Fails
    end
  | false =>
    match node_1 with
    | (Node_Leaf entries_5) =>
      let* '(new_6, x_7) := Option_take slot_3 in
      let* x_8 := Option_expect x_7 in
      let* '(new_9, x_10) := node_insert_in_leaf entries_5 index_2 x_8 in
      let* x_11 := Node_MAX (of (Node K V)) in
      match (usize_le (Vec_len new_9) x_11) with
      | true => Done ((Node_Leaf new_9), new_6, Growth_Entry)
      | false =>
        let* '(new_12, x_13) := mem_take new_9 in
        let* x_14 := Node_pack x_13 in
        Done (x_14, new_6, Growth_Leaf)
      end
    | _ => Fails
    end
  end.

Definition Branch_leans_to {K : Type} {V : Type}
  (self_1 : (Branch K V)) (side_2 : nat) : run (bool) :=
  let* x_3 := (index (its_children self_1) side_2) in
  let* x_4 := Node_height x_3 in
  let* x_5 := usize_sub 1 side_2 in
  let* x_6 := (index (its_children self_1) x_5) in
  let* x_7 := Node_height x_6 in
  Done (usize_gt x_4 x_7).

Definition Branch_lift {K : Type} {V : Type}
  (self_1 : (Branch K V)) (side_2 : nat) : run ((Branch K V) * unit) :=
  let '(Branch_Branch entry_3 children_4 len_5 height_6) := self_1 in
  let '(left_7, right_8) := children_4 in
  match (usize_eq side_2 0) with
  | true =>
    match left_7 with
    | (Node_Branch child_9) =>
      let '(Branch_Branch entry_10 children_11 len_12 height_13) := child_9 in
      let* '(new_14, x_15) := Array_swap children_11 0 1 in
      let* x_16 := usize_sub 1 side_2 in
      let* x_17 := index new_14 x_16 in
      let* '(new_18, x_19) := Branch_measure (Branch_Branch entry_3 (store new_14 x_16 right_8) len_12 height_13) in
      let* '(new_20, x_21) := Array_swap (pair (Node_Branch new_18) x_17) 0 1 in
      let* '(new_22, x_23) := Branch_measure (Branch_Branch entry_10 new_20 len_5 height_6) in
      Done (new_22, tt)
    | _ => Fails
    end
  | false =>
    match right_8 with
    | (Node_Branch child_9) =>
      let '(Branch_Branch entry_10 children_11 len_12 height_13) := child_9 in
      let* '(new_14, x_15) := Array_swap children_11 0 1 in
      let* x_16 := usize_sub 1 side_2 in
      let* x_17 := index new_14 x_16 in
      let* '(new_18, x_19) := Branch_measure (Branch_Branch entry_3 (store new_14 x_16 left_7) len_12 height_13) in
      let* '(new_20, x_21) := Array_swap (pair x_17 (Node_Branch new_18)) 0 1 in
      let* '(new_22, x_23) := Branch_measure (Branch_Branch entry_10 new_20 len_5 height_6) in
      Done (new_22, tt)
    | _ => Fails
    end
  end.

Definition Branch_balance {K : Type} {V : Type}
  (self_1 : (Branch K V)) : run ((Branch K V) * unit) :=
  let* x_2 := (index (its_children self_1) 0) in
  let* x_3 := Node_height x_2 in
  let* x_4 := (index (its_children self_1) 1) in
  let* x_5 := Node_height x_4 in
  let '(left_6, right_7) := (x_3, x_5) in
  match (usize_lt (usize_abs_diff left_6 right_7) 2) with
  | true =>
    let* '(new_8, x_9) := Branch_measure self_1 in
    Done (new_8, x_9)
  | false =>
    match (usize_gt left_6 right_7) with
    | true =>
      let '(Branch_Branch entry_8 children_9 len_10 height_11) := self_1 in
      let* x_12 := index children_9 0 in
      match x_12 with
      | (Node_Branch child_13) =>
        let* x_14 := usize_sub 1 0 in
        let* x_15 := Branch_leans_to child_13 x_14 in
        match x_15 with
        | true =>
          let* x_16 := usize_sub 1 0 in
          let* '(new_17, x_18) := Branch_lift child_13 x_16 in
          let* '(new_19, x_20) := Branch_lift (Branch_Branch entry_8 (store children_9 0 (Node_Branch new_17)) len_10 height_11) 0 in
          Done (new_19, tt)
        | false =>
          let* '(new_16, x_17) := Branch_lift (Branch_Branch entry_8 (store children_9 0 (Node_Branch child_13)) len_10 height_11) 0 in
          Done (new_16, tt)
        end
      | _ => Fails
      end
    | false =>
      let '(Branch_Branch entry_8 children_9 len_10 height_11) := self_1 in
      let* x_12 := index children_9 1 in
      match x_12 with
      | (Node_Branch child_13) =>
        let* x_14 := usize_sub 1 1 in
        let* x_15 := Branch_leans_to child_13 x_14 in
        match x_15 with
        | true =>
          let* x_16 := usize_sub 1 1 in
          let* '(new_17, x_18) := Branch_lift child_13 x_16 in
          let* '(new_19, x_20) := Branch_lift (Branch_Branch entry_8 (store children_9 1 (Node_Branch new_17)) len_10 height_11) 1 in
          Done (new_19, tt)
        | false =>
          let* '(new_16, x_17) := Branch_lift (Branch_Branch entry_8 (store children_9 1 (Node_Branch child_13)) len_10 height_11) 1 in
          Done (new_16, tt)
        end
      | _ => Fails
      end
    end
  end.

Definition Branch_absorb {K : Type} {V : Type}
  (self_1 : (Branch K V)) (growth_2 : Growth) : run ((Branch K V) * Growth) :=
  match growth_2 with
  | Growth_Nothing => Done (self_1, growth_2)
  | Growth_Entry =>
    let '(Branch_Branch entry_3 children_4 len_5 height_6) := self_1 in
    let* x_7 := usize_add len_5 1 in
    Done ((Branch_Branch entry_3 children_4 x_7 height_6), growth_2)
  | Growth_Leaf =>
    let* '(new_3, x_4) := Branch_balance self_1 in
    Done (new_3, growth_2)
  end.

Fixpoint insert_insert_at_within {K : Type} {V : Type} (depth : nat)
  (node_1 : (Node K V)) (index_2 : nat) (slot_3 : (option (K * V))) {struct depth} : run ((Node K V) * (option (K * V)) * Growth) :=
  match depth with O => Fails | S depth =>
  match node_1 with
  | (Node_Branch branch_4) =>
    let* x_5 := Branch_locate_gap branch_4 index_2 in
    let '(side_6, index_7) := x_5 in
    let '(Branch_Branch entry_8 children_9 len_10 height_11) := branch_4 in
    let* x_12 := index children_9 side_6 in
    let* '(new_13, new_14, x_15) := insert_insert_at_within depth x_12 index_7 slot_3 in
    let* '(new_16, x_17) := Branch_absorb (Branch_Branch entry_8 (store children_9 side_6 new_13) len_10 height_11) x_15 in
    Done ((Node_Branch new_16), new_14, x_17)
  | _ =>
    let* '(new_4, new_5, x_6) := insert_grow_leaf node_1 index_2 slot_3 in
    Done (new_4, new_5, x_6)
  end
  end.
Definition insert_insert_at {K : Type} {V : Type} := insert_insert_at_within (K := K) (V := V) USIZE_MAX.

Definition insert_insert_if_absent {K : Type} {V : Type} `{Ord K}
  (tree_1 : (Node K V)) (slot_2 : (option (K * V))) : run ((Node K V) * (option (K * V)) * Growth) :=
  match slot_2 with
  | (Some new_3) =>
    let* x_4 := Node_index_of tree_1 (fst new_3) in
    match x_4 with
    | (Ok part_5) => Done (tree_1, (Some new_3), Growth_Nothing)
    | (Err index_5) =>
      let* '(new_6, new_7, x_8) := insert_insert_at tree_1 index_5 (Some new_3) in
      Done (new_6, new_7, x_8)
    end
  | _ => Fails
  end.

Fixpoint insert_insert_below_within {K : Type} {V : Type} `{Ord K} (depth : nat)
  (node_1 : (Node K V)) (slot_2 : (option (K * V))) (overwrite_3 : bool) {struct depth} : run ((Node K V) * (option (K * V)) * Growth) :=
  match depth with O => Fails | S depth =>
  match slot_2 with
  | (Some new_4) =>
    match node_1 with
    | (Node_Leaf entries_5) =>
      let* x_6 := leaf_search_leaf_to_edit entries_5 (fst new_4) in
      match x_6 with
      | (Ok index_7) =>
        let* x_8 := index entries_5 index_7 in
        let '(pair part_9 part_10) := x_8 in
        let '(pair part_11 part_12) := new_4 in
        Done ((Node_Leaf (store entries_5 index_7 (pair part_9 part_12))), (Some (pair part_11 part_10)), Growth_Nothing)
      | (Err index_7) =>
        let* '(new_8, new_9, x_10) := insert_grow_leaf (Node_Leaf entries_5) index_7 (Some new_4) in
        Done (new_8, new_9, x_10)
      end
    | (Node_Branch branch_5) =>
      let* x_6 := search_choose (fst new_4) branch_5 in
      match x_6 with
      | (Some side_7) =>
        match overwrite_3 with
        | true =>
          let '(Branch_Branch entry_8 children_9 len_10 height_11) := branch_5 in
          let* x_12 := index children_9 side_7 in
          let* '(new_13, new_14, x_15) := insert_insert_below_within depth x_12 (Some new_4) overwrite_3 in
          let* '(new_16, x_17) := Branch_absorb (Branch_Branch entry_8 (store children_9 side_7 new_13) len_10 height_11) x_15 in
          Done ((Node_Branch new_16), new_14, x_17)
        | false =>
          let* x_8 := (index (its_children branch_5) side_7) in
          let* x_9 := any_bool_of x_8 in
          match x_9 with
          | true =>
            let '(Branch_Branch entry_10 children_11 len_12 height_13) := branch_5 in
            let* x_14 := index children_11 side_7 in
            let* '(new_15, new_16, x_17) := insert_insert_below_within depth x_14 (Some new_4) overwrite_3 in
            let* '(new_18, x_19) := Branch_absorb (Branch_Branch entry_10 (store children_11 side_7 new_15) len_12 height_13) x_17 in
            Done ((Node_Branch new_18), new_16, x_19)
          | false =>
            let '(Branch_Branch entry_10 children_11 len_12 height_13) := branch_5 in
            let* x_14 := index children_11 side_7 in
            let* '(new_15, new_16, x_17) := insert_insert_if_absent x_14 (Some new_4) in
            let* '(new_18, x_19) := Branch_absorb (Branch_Branch entry_10 (store children_11 side_7 new_15) len_12 height_13) x_17 in
            Done ((Node_Branch new_18), new_16, x_19)
          end
        end
      | None =>
        let '(Branch_Branch entry_7 children_8 len_9 height_10) := branch_5 in
        let '(pair part_11 part_12) := entry_7 in
        let '(pair part_13 part_14) := new_4 in
        Done ((Node_Branch (Branch_Branch (pair part_11 part_14) children_8 len_9 height_10)), (Some (pair part_13 part_12)), Growth_Nothing)
      end
    end
  | _ => Fails
  end
  end.
Definition insert_insert_below {K : Type} {V : Type} `{Ord K} := insert_insert_below_within (K := K) (V := V) USIZE_MAX.

Definition insert_insert {K : Type} {V : Type} `{Ord K}
  (tree_1 : (Node K V)) (slot_2 : (option (K * V))) (overwrite_3 : bool) : run ((Node K V) * (option (K * V)) * unit) :=
  match overwrite_3 with
  | true =>
    let* '(new_4, new_5, x_6) := insert_insert_below tree_1 slot_2 overwrite_3 in
    Done (new_4, new_5, tt)
  | false =>
    let* x_4 := any_bool_of tree_1 in
    match x_4 with
    | true =>
      let* '(new_5, new_6, x_7) := insert_insert_below tree_1 slot_2 overwrite_3 in
      Done (new_5, new_6, tt)
    | false =>
      let* '(new_5, new_6, x_7) := insert_insert_if_absent tree_1 slot_2 in
      Done (new_5, new_6, tt)
    end
  end.

Definition BstMap_insert_at {K : Type} {V : Type}
  (self_1 : (BstMap K V)) (index_2 : nat) (entry_3 : (K * V)) : run ((BstMap K V) * unit) :=
  let '(BstMap_BstMap root_4) := self_1 in
  match root_4 with
  | (Some root_5) =>
    let* '(new_6, new_7, x_8) := insert_insert_at root_5 index_2 (Some entry_3) in
    Done ((BstMap_BstMap (Some new_6)), tt)
  | None =>
    let* x_5 := Node_leaf (entry_3 :: nil)%list in
    Done ((BstMap_BstMap (Some x_5)), tt)
  end.

Definition BstMap_put {K : Type} {V : Type} `{Ord K}
  (self_1 : (BstMap K V)) (slot_2 : (option (K * V))) (overwrite_3 : bool) : run ((BstMap K V) * (option (K * V)) * unit) :=
  let '(BstMap_BstMap root_4) := self_1 in
  match root_4 with
  | (Some root_5) =>
    let* '(new_6, new_7, x_8) := insert_insert root_5 slot_2 overwrite_3 in
    Done ((BstMap_BstMap (Some new_6)), new_7, x_8)
  | None =>
    let* '(new_5, x_6) := Option_take slot_2 in
    let* x_7 := Option_expect x_6 in
    let* '(new_8, x_9) := BstMap_insert_at (BstMap_BstMap root_4) 0 x_7 in
    Done (new_8, new_5, x_9)
  end.

Definition BstMap_insert {K : Type} {V : Type} `{Ord K}
  (self_1 : (BstMap K V)) (key_2 : K) (value_3 : V) : run ((BstMap K V) * (option V)) :=
  let* '(new_4, new_5, x_6) := BstMap_put self_1 (Some (key_2, value_3)) true in
  match new_5 with
  | Some some_7 => Done (new_4, (Some (snd some_7)))
  | None => Done (new_4, None)
  end.

Definition BstMap_insert_key {K : Type} `{Ord K}
  (self_1 : (BstMap K unit)) (key_2 : K) : run ((BstMap K unit) * bool) :=
  let* '(new_3, new_4, x_5) := BstMap_put self_1 (Some (key_2, tt)) false in
  Done (new_3, (Option_is_none new_4)).

Definition Node_MIN {K : Type} {V : Type}
  (_ : Of (Node K V)) : run nat :=
  let* x_1 := Node_MAX (of (Node K V)) in
  let* x_2 := usize_div x_1 4 in
  Done x_2.

Definition node_remove_from_leaf {K : Type} {V : Type}
  (entries_1 : (list (K * V))) (index_2 : nat) (slot_3 : (option (K * V))) : run ((list (K * V)) * (option (K * V)) * unit) :=
  let* '(new_4, x_5) := Vec_remove entries_1 index_2 in
  let* x_6 := Vec_capacity new_4 in
  let* x_7 := Node_MIN (of (Node K V)) in
  let* x_8 := usize_mul 2 (usize_max (Vec_len new_4) x_7) in
  match (usize_gt x_6 x_8) with
  | true =>
    let* x_9 := Node_MIN (of (Node K V)) in
    let* x_10 := usize_div x_9 2 in
    let* x_11 := usize_add (Vec_len new_4) x_10 in
    let* '(new_12, x_13) := Vec_set_room new_4 x_11 in
    Done (new_12, (Some x_5), tt)
  | false => Done (new_4, (Some x_5), tt)
  end.

Definition shortcut_spare {K : Type} {V : Type}
  (entries_1 : (list (K * V))) (index_2 : nat) (slot_3 : (option (K * V))) : run ((list (K * V)) * (option (K * V)) * bool) :=
  let* x_4 := Node_MIN (of (Node K V)) in
  match (usize_le (Vec_len entries_1) x_4) with
  | true => Done (entries_1, slot_3, false)
  | false =>
    let* '(new_5, new_6, x_7) := node_remove_from_leaf entries_1 index_2 slot_3 in
    Done (new_5, new_6, true)
  end.

Fixpoint shortcut_try_remove_within {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord Q} (depth : nat)
  (node_1 : (Node K V)) (key_2 : Q) (slot_3 : (option (K * V))) {struct depth} : run ((Node K V) * (option (K * V)) * bool) :=
  match depth with O => Fails | S depth =>
  match node_1 with
  | (Node_Leaf entries_4) =>
    let* x_5 := leaf_search_leaf_to_edit entries_4 key_2 in
    match x_5 with
    | (Ok index_6) =>
      let* '(new_7, new_8, x_9) := shortcut_spare entries_4 index_6 slot_3 in
      Done ((Node_Leaf new_7), new_8, x_9)
    | (Err part_6) => Done ((Node_Leaf entries_4), slot_3, true)
    end
  | (Node_Branch branch_4) =>
    let* x_5 := search_choose key_2 branch_4 in
    match x_5 with
    | (Some side_6) =>
      let* x_7 := (index (its_children branch_4) side_6) in
      let* x_8 := any_bool_of x_7 in
      match (negb x_8) with
      | true => Done ((Node_Branch branch_4), slot_3, false)
      | false =>
        let '(Branch_Branch entry_9 children_10 len_11 height_12) := branch_4 in
        let* x_13 := index children_10 side_6 in
        let* '(new_14, new_15, x_16) := shortcut_try_remove_within depth x_13 key_2 slot_3 in
        let* x_17 := usize_sub len_11 (usize_from (Option_is_some new_15)) in
        Done ((Node_Branch (Branch_Branch entry_9 (store children_10 side_6 new_14) x_17 height_12)), new_15, x_16)
      end
    | _ => Done ((Node_Branch branch_4), slot_3, false)
    end
  end
  end.
Definition shortcut_try_remove {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord Q} := shortcut_try_remove_within (K := K) (V := V) (Q := Q) USIZE_MAX.

Fixpoint shortcut_try_remove_at_within {K : Type} {V : Type} (depth : nat)
  (node_1 : (Node K V)) (index_2 : nat) (slot_3 : (option (K * V))) {struct depth} : run ((Node K V) * (option (K * V)) * bool) :=
  match depth with O => Fails | S depth =>
  match node_1 with
  | (Node_Leaf entries_4) =>
    let* '(new_5, new_6, x_7) := shortcut_spare entries_4 index_2 slot_3 in
    Done ((Node_Leaf new_5), new_6, x_7)
  | (Node_Branch branch_4) =>
    let* x_5 := Branch_locate branch_4 index_2 in
    match x_5 with
    | (Some ((side_7, index_8) as part_6)) =>
      let '(Branch_Branch entry_9 children_10 len_11 height_12) := branch_4 in
      let* x_13 := index children_10 side_7 in
      let* '(new_14, new_15, x_16) := shortcut_try_remove_at_within depth x_13 index_8 slot_3 in
      let* x_17 := usize_sub len_11 (usize_from x_16) in
      Done ((Node_Branch (Branch_Branch entry_9 (store children_10 side_7 new_14) x_17 height_12)), new_15, x_16)
    | _ => Done ((Node_Branch branch_4), slot_3, false)
    end
  end
  end.
Definition shortcut_try_remove_at {K : Type} {V : Type} := shortcut_try_remove_at_within (K := K) (V := V) USIZE_MAX.

Fixpoint remove_unshare_for_removal_within {K : Type} {V : Type} (depth : nat)
  (tree_1 : (Node K V)) (index_2 : nat) {struct depth} : run ((Node K V) * bool) :=
  match depth with O => Fails | S depth =>
  match tree_1 with
  | (Node_Leaf entries_3) =>
    let* x_4 := Node_MIN (of (Node K V)) in
    Done ((Node_Leaf entries_3), (usize_le (Vec_len entries_3) x_4))
  | (Node_Branch branch_3) =>
    let* x_4 := Branch_locate branch_3 index_2 in
    match x_4 with
    | (Some place_5) =>
      let '(side_6, index_7) := place_5 in
      let '(Branch_Branch entry_8 children_9 len_10 height_11) := branch_3 in
      let* x_12 := index children_9 side_6 in
      let* '(new_13, x_14) := remove_unshare_for_removal_within depth x_12 index_7 in
      match (negb x_14) with
      | true => Done ((Node_Branch (Branch_Branch entry_8 (store children_9 side_6 new_13) len_10 height_11)), false)
      | false =>
        let* x_15 := (index (its_children (Branch_Branch entry_8 (store children_9 side_6 new_13) len_10 height_11)) side_6) in
        let* x_16 := Node_height x_15 in
        match (negb (usize_eq x_16 0)) with
        | true =>
          let* x_17 := usize_sub 1 side_6 in
          let* x_18 := Branch_leans_to (Branch_Branch entry_8 (store children_9 side_6 new_13) len_10 height_11) x_17 in
          match (negb x_18) with
          | true =>
            let* x_19 := Branch_leans_to (Branch_Branch entry_8 (store children_9 side_6 new_13) len_10 height_11) side_6 in
            Done ((Node_Branch (Branch_Branch entry_8 (store children_9 side_6 new_13) len_10 height_11)), x_19)
          | false =>
            let* x_19 := usize_sub 1 side_6 in
            let* x_20 := index (store children_9 side_6 new_13) x_19 in
            match x_20 with
            | (Node_Branch sibling_21) =>
              match (usize_eq x_16 0) with
              | true =>
                let '(Branch_Branch entry_22 children_23 len_24 height_25) := sibling_21 in
                let* x_26 := index children_23 side_6 in
                Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_19 (Node_Branch (Branch_Branch entry_22 (store children_23 side_6 x_26) len_24 height_25))) len_10 height_11)), true)
              | false =>
                let* x_22 := Branch_leans_to sibling_21 side_6 in
                match x_22 with
                | true =>
                  let '(Branch_Branch entry_23 children_24 len_25 height_26) := sibling_21 in
                  let* x_27 := index children_24 side_6 in
                  Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_19 (Node_Branch (Branch_Branch entry_23 (store children_24 side_6 x_27) len_25 height_26))) len_10 height_11)), true)
                | false => Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_19 (Node_Branch sibling_21)) len_10 height_11)), true)
                end
              end
            | _ => Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_19 x_20) len_10 height_11)), true)
            end
          end
        | false =>
          let* x_17 := usize_sub 1 side_6 in
          let* x_18 := index (store children_9 side_6 new_13) x_17 in
          match x_18 with
          | (Node_Branch sibling_19) =>
            match (usize_eq x_16 0) with
            | true =>
              let '(Branch_Branch entry_20 children_21 len_22 height_23) := sibling_19 in
              let* x_24 := index children_21 side_6 in
              Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_17 (Node_Branch (Branch_Branch entry_20 (store children_21 side_6 x_24) len_22 height_23))) len_10 height_11)), true)
            | false =>
              let* x_20 := Branch_leans_to sibling_19 side_6 in
              match x_20 with
              | true =>
                let '(Branch_Branch entry_21 children_22 len_23 height_24) := sibling_19 in
                let* x_25 := index children_22 side_6 in
                Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_17 (Node_Branch (Branch_Branch entry_21 (store children_22 side_6 x_25) len_23 height_24))) len_10 height_11)), true)
              | false => Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_17 (Node_Branch sibling_19)) len_10 height_11)), true)
              end
            end
          | _ => Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_17 x_18) len_10 height_11)), true)
          end
        end
      end
    | None =>
      let* x_5 := usize_sub index_2 1 in
      let '(side_6, index_7) := (0, x_5) in
      let '(Branch_Branch entry_8 children_9 len_10 height_11) := branch_3 in
      let* x_12 := index children_9 side_6 in
      let* '(new_13, x_14) := remove_unshare_for_removal_within depth x_12 index_7 in
      match (negb x_14) with
      | true => Done ((Node_Branch (Branch_Branch entry_8 (store children_9 side_6 new_13) len_10 height_11)), false)
      | false =>
        let* x_15 := (index (its_children (Branch_Branch entry_8 (store children_9 side_6 new_13) len_10 height_11)) side_6) in
        let* x_16 := Node_height x_15 in
        match (negb (usize_eq x_16 0)) with
        | true =>
          let* x_17 := usize_sub 1 side_6 in
          let* x_18 := Branch_leans_to (Branch_Branch entry_8 (store children_9 side_6 new_13) len_10 height_11) x_17 in
          match (negb x_18) with
          | true =>
            let* x_19 := Branch_leans_to (Branch_Branch entry_8 (store children_9 side_6 new_13) len_10 height_11) side_6 in
            Done ((Node_Branch (Branch_Branch entry_8 (store children_9 side_6 new_13) len_10 height_11)), x_19)
          | false =>
            let* x_19 := usize_sub 1 side_6 in
            let* x_20 := index (store children_9 side_6 new_13) x_19 in
            match x_20 with
            | (Node_Branch sibling_21) =>
              match (usize_eq x_16 0) with
              | true =>
                let '(Branch_Branch entry_22 children_23 len_24 height_25) := sibling_21 in
                let* x_26 := index children_23 side_6 in
                Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_19 (Node_Branch (Branch_Branch entry_22 (store children_23 side_6 x_26) len_24 height_25))) len_10 height_11)), true)
              | false =>
                let* x_22 := Branch_leans_to sibling_21 side_6 in
                match x_22 with
                | true =>
                  let '(Branch_Branch entry_23 children_24 len_25 height_26) := sibling_21 in
                  let* x_27 := index children_24 side_6 in
                  Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_19 (Node_Branch (Branch_Branch entry_23 (store children_24 side_6 x_27) len_25 height_26))) len_10 height_11)), true)
                | false => Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_19 (Node_Branch sibling_21)) len_10 height_11)), true)
                end
              end
            | _ => Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_19 x_20) len_10 height_11)), true)
            end
          end
        | false =>
          let* x_17 := usize_sub 1 side_6 in
          let* x_18 := index (store children_9 side_6 new_13) x_17 in
          match x_18 with
          | (Node_Branch sibling_19) =>
            match (usize_eq x_16 0) with
            | true =>
              let '(Branch_Branch entry_20 children_21 len_22 height_23) := sibling_19 in
              let* x_24 := index children_21 side_6 in
              Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_17 (Node_Branch (Branch_Branch entry_20 (store children_21 side_6 x_24) len_22 height_23))) len_10 height_11)), true)
            | false =>
              let* x_20 := Branch_leans_to sibling_19 side_6 in
              match x_20 with
              | true =>
                let '(Branch_Branch entry_21 children_22 len_23 height_24) := sibling_19 in
                let* x_25 := index children_22 side_6 in
                Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_17 (Node_Branch (Branch_Branch entry_21 (store children_22 side_6 x_25) len_23 height_24))) len_10 height_11)), true)
              | false => Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_17 (Node_Branch sibling_19)) len_10 height_11)), true)
              end
            end
          | _ => Done ((Node_Branch (Branch_Branch entry_8 (store (store children_9 side_6 new_13) x_17 x_18) len_10 height_11)), true)
          end
        end
      end
    end
  end
  end.
Definition remove_unshare_for_removal {K : Type} {V : Type} := remove_unshare_for_removal_within (K := K) (V := V) USIZE_MAX.

Definition Node_is_small {K : Type} {V : Type}
  (self_1 : (Node K V)) : run (bool) :=
  match self_1 with
  | (Node_Leaf entries_2) =>
    let* x_3 := Node_MIN (of (Node K V)) in
    Done (usize_lt (Vec_len entries_2) x_3)
  | (Node_Branch part_2) => Done false
  end.

Definition mend_outgrows {K : Type} {V : Type}
  (tall_1 : (Node K V)) (short_2 : (Node K V)) : run (bool) :=
  let* x_3 := Node_height tall_1 in
  let* x_4 := Node_height short_2 in
  let* x_5 := Node_is_small short_2 in
  let* x_6 := usize_add x_4 (usize_from (negb x_5)) in
  Done (usize_gt x_3 x_6).

Definition mend_merge_leaves {K : Type} {V : Type}
  (node_1 : (Node K V)) : run ((Node K V) * unit) :=
  let* '(new_2, x_3) := mem_replace node_1 (Node_Leaf nil) in
  match x_3 with
  | (Node_Branch branch_4) =>
    let '(left_5, right_6) := (its_children branch_4) in
    match ((same left_5), (same right_6)) with
    | (((Node_Leaf entries_8) as part_7), ((Node_Leaf high_10) as part_9)) =>
      let* x_11 := usize_add 1 (Vec_len high_10) in
      let* '(new_12, x_13) := Vec_set_room entries_8 x_11 in
      let* '(new_14, x_15) := Vec_push new_12 (its_entry branch_4) in
      let* '(new_16, x_17) := Vec_extend new_14 high_10 in
      let* x_18 := Node_pack new_16 in
      Done (x_18, tt)
    | _ => Fails
    end
  | _ => Fails
  end.

Fixpoint mend_mend_within {K : Type} {V : Type} (depth : nat)
  (node_1 : (Node K V)) {struct depth} : run ((Node K V) * unit) :=
  match depth with O => Fails | S depth =>
  match node_1 with
  | (Node_Branch branch_2) =>
    let '(left_3, right_4) := (its_children branch_2) in
    let* x_5 := mend_outgrows left_3 right_4 in
    match x_5 with
    | true =>
      let* '(new_6, x_7) := Branch_lift branch_2 0 in
      let '(Branch_Branch entry_8 children_9 len_10 height_11) := new_6 in
      let* x_12 := usize_sub 1 0 in
      let* x_13 := index children_9 x_12 in
      let* '(new_14, x_15) := mend_mend_within depth x_13 in
      let* '(new_16, x_17) := Branch_balance (Branch_Branch entry_8 (store children_9 x_12 new_14) len_10 height_11) in
      Done ((Node_Branch new_16), tt)
    | false =>
      let* x_6 := mend_outgrows right_4 left_3 in
      match x_6 with
      | true =>
        let* '(new_7, x_8) := Branch_lift branch_2 1 in
        let '(Branch_Branch entry_9 children_10 len_11 height_12) := new_7 in
        let* x_13 := usize_sub 1 1 in
        let* x_14 := index children_10 x_13 in
        let* '(new_15, x_16) := mend_mend_within depth x_14 in
        let* '(new_17, x_18) := Branch_balance (Branch_Branch entry_9 (store children_10 x_13 new_15) len_11 height_12) in
        Done ((Node_Branch new_17), tt)
      | false =>
        let* x_7 := Node_is_small left_3 in
        match x_7 with
        | true =>
          let* '(new_8, x_9) := mend_merge_leaves (Node_Branch branch_2) in
          Done (new_8, x_9)
        | false =>
          let* x_8 := Node_is_small right_4 in
          match x_8 with
          | true =>
            let* '(new_9, x_10) := mend_merge_leaves (Node_Branch branch_2) in
            Done (new_9, x_10)
          | false =>
            let* '(new_9, x_10) := Branch_measure branch_2 in
            Done ((Node_Branch new_9), x_10)
          end
        end
      end
    end
  | _ => Done (node_1, tt)
  end
  end.
Definition mend_mend {K : Type} {V : Type} := mend_mend_within (K := K) (V := V) USIZE_MAX.

Fixpoint remove_remove_unshared_within {K : Type} {V : Type} (depth : nat)
  (tree_1 : (Node K V)) (index_2 : nat) (slot_3 : (option (K * V))) {struct depth} : run ((Node K V) * (option (K * V)) * unit) :=
  match depth with O => Fails | S depth =>
  match tree_1 with
  | (Node_Leaf entries_4) =>
    let* '(new_5, new_6, x_7) := node_remove_from_leaf entries_4 index_2 slot_3 in
    let* '(new_8, x_9) := mend_mend (Node_Leaf new_5) in
    Done (new_8, new_6, tt)
  | (Node_Branch branch_4) =>
    let* x_5 := Branch_locate branch_4 index_2 in
    match x_5 with
    | (Some ((side_7, index_8) as part_6)) =>
      let '(Branch_Branch entry_9 children_10 len_11 height_12) := branch_4 in
      let* x_13 := index children_10 side_7 in
      let* '(new_14, new_15, x_16) := remove_remove_unshared_within depth x_13 index_8 slot_3 in
      let* '(new_17, x_18) := mend_mend (Node_Branch (Branch_Branch entry_9 (store children_10 side_7 new_14) len_11 height_12)) in
      Done (new_17, new_15, tt)
    | None =>
      let '(Branch_Branch entry_6 children_7 len_8 height_9) := branch_4 in
      let* x_10 := index children_7 0 in
      let* x_11 := usize_sub index_2 1 in
      let* '(new_12, new_13, x_14) := remove_remove_unshared_within depth x_10 x_11 slot_3 in
      match new_13 with
      | (Some previous_15) =>
        let* '(new_16, x_17) := mend_mend (Node_Branch (Branch_Branch previous_15 (store children_7 0 new_12) len_8 height_9)) in
        Done (new_16, (Some entry_6), tt)
      | _ => Fails
      end
    end
  end
  end.
Definition remove_remove_unshared {K : Type} {V : Type} := remove_remove_unshared_within (K := K) (V := V) USIZE_MAX.

Definition remove_remove_at {K : Type} {V : Type}
  (tree_1 : (Node K V)) (index_2 : nat) : run ((Node K V) * (K * V)) :=
  let* '(new_3, new_4, x_5) := shortcut_try_remove_at tree_1 index_2 None in
  match (negb x_5) with
  | true =>
    let* '(new_6, x_7) := remove_unshare_for_removal new_3 index_2 in
    let* '(new_8, new_9, x_10) := remove_remove_unshared new_6 index_2 new_4 in
    let* x_11 := Option_expect new_9 in
    Done (new_8, x_11)
  | false =>
    let* x_6 := Option_expect new_4 in
    Done (new_3, x_6)
  end.

Definition BstMap_clear {K : Type} {V : Type}
  (self_1 : (BstMap K V)) : run ((BstMap K V) * unit) :=
  let '(BstMap_BstMap root_2) := self_1 in
  Done ((BstMap_BstMap None), tt).

Definition BstMap_remove_at {K : Type} {V : Type}
  (self_1 : (BstMap K V)) (index_2 : nat) : run ((BstMap K V) * (K * V)) :=
  let '(BstMap_BstMap root_3) := self_1 in
  match root_3 with
  | (Some root_4) =>
    let* '(new_5, x_6) := remove_remove_at root_4 index_2 in
    let* x_7 := Node_len new_5 in
    match (usize_eq x_7 0) with
    | true =>
      let* '(new_8, x_9) := BstMap_clear (BstMap_BstMap (Some new_5)) in
      Done (new_8, x_6)
    | false => Done ((BstMap_BstMap (Some new_5)), x_6)
    end
  | _ => Fails
  end.

Definition BstMap_remove_entry {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord K} `{Ord Q}
  (self_1 : (BstMap K V)) (key_2 : Q) : run ((BstMap K V) * (option (K * V))) :=
  let '(BstMap_BstMap root_3) := self_1 in
  match root_3 with
  | (Some root_4) =>
    let* x_5 := any_bool_of root_4 in
    match x_5 with
    | true =>
      let* '(new_6, new_7, x_8) := shortcut_try_remove root_4 key_2 None in
      match x_8 with
      | true => Done ((BstMap_BstMap (Some new_6)), new_7)
      | false =>
        let* x_9 := BstMap_index_of (BstMap_BstMap (Some new_6)) key_2 in
        match x_9 with
        | (Ok index_10) =>
          let* '(new_11, x_12) := BstMap_remove_at (BstMap_BstMap (Some new_6)) index_10 in
          Done (new_11, (Some x_12))
        | _ => Done ((BstMap_BstMap (Some new_6)), None)
        end
      end
    | false =>
      let* x_6 := BstMap_index_of (BstMap_BstMap (Some root_4)) key_2 in
      match x_6 with
      | (Ok index_7) =>
        let* '(new_8, x_9) := BstMap_remove_at (BstMap_BstMap (Some root_4)) index_7 in
        Done (new_8, (Some x_9))
      | _ => Done ((BstMap_BstMap (Some root_4)), None)
      end
    end
  | _ => Done ((BstMap_BstMap root_3), None)
  end.

Definition BstMap_remove {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord K} `{Ord Q}
  (self_1 : (BstMap K V)) (key_2 : Q) : run ((BstMap K V) * (option V)) :=
  let* '(new_3, x_4) := BstMap_remove_entry self_1 key_2 in
  match x_4 with
  | Some some_5 => Done (new_3, (Some (snd some_5)))
  | None => Done (new_3, None)
  end.

End Code.
