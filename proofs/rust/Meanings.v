(** Translated from Rust by proofs/translate. `proofs/check --update` writes this file. *)

From WType Require Import Rust.
Set Warnings "-abstract-large-number".

Inductive Point : Type :=
| Point_Point (_ : nat) (_ : (nat * nat))
with Chain : Type :=
| Chain_End
| Chain_Link (_ : nat) (_ : Chain).
Definition its_across '(Point_Point it _ : Point) := it.
Definition its_both '(Point_Point _ it : Point) := it.

Section Code.
Context `{Target}.

Definition samples_below_two
  (number_1 : nat) : run ((option nat)) :=
  match (usize_lt number_1 2) with
  | true => Done (Some number_1)
  | false => Done None
  end.

Definition samples_of_option
  (option_1 : (option nat)) : run (nat) :=
  match option_1 with
  | (Some number_2) => Done number_2
  | _ => Done 9
  end.

Definition samples_of_order
  (order_1 : comparison) : run (nat) :=
  match order_1 with
  | Lt => Done 0
  | Eq => Done 1
  | Gt => Done 2
  end.

Definition samples_sum_of_small
  (a_1 : nat) (b_2 : nat) : run ((option nat)) :=
  let* x_3 := samples_below_two a_1 in
  match x_3 with
  | Some some_4 =>
    let* x_5 := samples_below_two b_2 in
    match x_5 with
    | Some some_6 =>
      let* x_7 := usize_add some_4 some_6 in
      Done (Some x_7)
    | None => Done None
    end
  | None => Done None
  end.

Definition samples_noted
  (xs_1 : (list nat)) (number_2 : nat) : run ((list nat) * nat) :=
  let* '(new_3, x_4) := Vec_push xs_1 number_2 in
  Done (new_3, number_2).

Definition samples_extend_chain
  (chain_1 : Chain) (number_2 : nat) : run (Chain * unit) :=
  loop USIZE_MAX (chain_1, (fun hole => hole)) (fun again_5 '(here_3, back_4) =>
    match here_3 with
    | (Chain_Link here_6 rest_7) =>
      let* x_8 := usize_add here_6 1 in
      again_5 (rest_7, (fun hole => (back_4 (Chain_Link x_8 hole))))
    | _ => Done ((back_4 (Chain_Link number_2 (same Chain_End))), tt)
    end).

Fixpoint samples_list_chain_within (depth : nat)
  (chain_1 : Chain) (xs_2 : (list nat)) {struct depth} : run ((list nat) * unit) :=
  match depth with O => Fails | S depth =>
  match chain_1 with
  | (Chain_Link number_3 rest_4) =>
    let* '(new_5, x_6) := samples_list_chain_within depth rest_4 xs_2 in
    let* '(new_7, x_8) := Vec_push new_5 number_3 in
    Done (new_7, tt)
  | _ => Done (xs_2, tt)
  end
  end.
Definition samples_list_chain := samples_list_chain_within USIZE_MAX.

Definition samples_sample
  (case_1 : nat) (link_2 : (list nat)) (a_3 : nat) (b_4 : nat) (range_5 : (RangeBounds nat)) : run ((list nat) * nat) :=
  let* x_6 := samples_below_two a_3 in
  match case_1 with
  | 0 =>
    let* x_7 := usize_add a_3 b_4 in
    Done (link_2, x_7)
  | 1 =>
    let* x_7 := usize_sub a_3 b_4 in
    Done (link_2, x_7)
  | 2 =>
    let* x_7 := usize_mul a_3 b_4 in
    Done (link_2, x_7)
  | 3 =>
    let* x_7 := usize_div (usize_min a_3 7) b_4 in
    Done (link_2, x_7)
  | 4 =>
    let* x_7 := usize_mul 2 (usize_from (usize_le a_3 b_4)) in
    let* x_8 := usize_add (usize_from (usize_lt a_3 b_4)) x_7 in
    let* x_9 := usize_mul 4 (usize_from (usize_eq a_3 b_4)) in
    let* x_10 := usize_add x_8 x_9 in
    let* '(new_11, x_12) := Vec_extend link_2 (x_10 :: nil)%list in
    let* x_13 := (index (its_both (Point_Point 5 (6, 7))) 0) in
    let* x_14 := usize_mul 10 x_13 in
    let* x_15 := usize_add (its_across (Point_Point 5 (6, 7))) x_14 in
    let* x_16 := (index (its_both (Point_Point 5 (6, 7))) 1) in
    let* x_17 := usize_mul 50 x_16 in
    let* x_18 := usize_add x_15 x_17 in
    Done (new_11, x_18)
  | 5 =>
    let* x_7 := usize_mul 2 (usize_from (usize_ge a_3 b_4)) in
    let* x_8 := usize_add (usize_from (usize_gt a_3 b_4)) x_7 in
    Done (link_2, x_8)
  | 6 => Done (link_2, (usize_abs_diff a_3 b_4))
  | 7 =>
    let* x_7 := samples_of_option (usize_checked_add a_3 b_4) in
    Done (link_2, x_7)
  | 8 => Done (link_2, (usize_max a_3 b_4))
  | 9 => Done (link_2, (usize_saturating_sub a_3 b_4))
  | 10 =>
    let* x_7 := samples_of_order (compare a_3 (borrow b_4)) in
    Done (link_2, x_7)
  | 11 =>
    let* x_7 := usize_mul 2 (usize_from (Ordering_is_ge (compare a_3 b_4))) in
    let* x_8 := usize_add (usize_from (Ordering_is_eq (compare a_3 b_4))) x_7 in
    Done (link_2, x_8)
  | 12 =>
    let* x_7 := usize_mul 2 (usize_from (Ordering_is_lt (compare a_3 b_4))) in
    let* x_8 := usize_add (usize_from (Ordering_is_gt (compare a_3 b_4))) x_7 in
    Done (link_2, x_8)
  | 13 =>
    let* x_7 := usize_mul 2 (usize_from (Range_contains range_5 2)) in
    let* x_8 := usize_add (usize_from (Range_contains range_5 1)) x_7 in
    Done (link_2, x_8)
  | 14 =>
    let* x_7 := samples_of_option (Option_same (Option_same x_6)) in
    Done (link_2, x_7)
  | 15 =>
    let* x_7 := Option_expect x_6 in
    Done (link_2, x_7)
  | 16 =>
    let* x_7 := usize_mul 2 (usize_from (Option_is_some x_6)) in
    let* x_8 := usize_add (usize_from (Option_is_none x_6)) x_7 in
    Done (link_2, x_8)
  | 17 =>
    let* x_7 := usize_mul 2 (usize_from (Option_is_some_and x_6 (fun argument_7 =>
      (usize_eq argument_7 b_4)))) in
    let* x_8 := usize_add (usize_from (Option_is_none_or x_6 (fun argument_7 =>
      (usize_eq argument_7 b_4)))) x_7 in
    Done (link_2, x_8)
  | 18 =>
    let* '(new_7, x_8) := Option_take x_6 in
    let* x_9 := samples_of_option x_8 in
    let* x_10 := samples_of_option new_7 in
    let* x_11 := usize_mul 10 x_10 in
    let* x_12 := usize_add x_9 x_11 in
    Done (link_2, x_12)
  | 19 =>
    match (usize_lt a_3 b_4) with
    | true =>
      let* x_7 := (index (its_both (Point_Point 5 (6, 7))) 0) in
      let* x_8 := usize_mul 10 x_7 in
      let* x_9 := usize_add (its_across (Point_Point 5 (6, 7))) x_8 in
      let* x_10 := (index (its_both (Point_Point 5 (6, 7))) 1) in
      let* x_11 := usize_mul 50 x_10 in
      let* x_12 := usize_add x_9 x_11 in
      Done ((Option_unwrap_or_default (Some (a_3 :: nil)%list)), x_12)
    | false =>
      let* x_7 := (index (its_both (Point_Point 5 (6, 7))) 0) in
      let* x_8 := usize_mul 10 x_7 in
      let* x_9 := usize_add (its_across (Point_Point 5 (6, 7))) x_8 in
      let* x_10 := (index (its_both (Point_Point 5 (6, 7))) 1) in
      let* x_11 := usize_mul 50 x_10 in
      let* x_12 := usize_add x_9 x_11 in
      Done ((Option_unwrap_or_default None), x_12)
    end
  | 20 =>
    let* x_7 := samples_sum_of_small a_3 b_4 in
    let* x_8 := samples_of_option x_7 in
    Done (link_2, x_8)
  | 21 =>
    let* x_7 := Vec_binary_search_by link_2 (fun argument_7 =>
      (compare argument_7 a_3)) in
    let* '(new_8, x_9) := Vec_push link_2 (usize_from (Result_is_ok x_7)) in
    match x_7 with
    | (Ok index_10) => Done (new_8, index_10)
    | (Err index_10) =>
      let* x_11 := usize_add 10 index_10 in
      Done (new_8, x_11)
    end
  | 22 =>
    let* '(new_7, x_8) := Vec_set_room link_2 (usize_min a_3 3) in
    let* '(new_9, x_10) := Vec_set_room new_7 b_4 in
    let* '(new_11, x_12) := Vec_shrink_to_fit new_9 in
    let* x_13 := Vec_capacity new_11 in
    Done (new_11, (usize_from (usize_ge x_13 (Vec_len new_11))))
  | 23 =>
    let* '(new_7, x_8) := Vec_insert link_2 a_3 b_4 in
    let* x_9 := (index (its_both (Point_Point 5 (6, 7))) 0) in
    let* x_10 := usize_mul 10 x_9 in
    let* x_11 := usize_add (its_across (Point_Point 5 (6, 7))) x_10 in
    let* x_12 := (index (its_both (Point_Point 5 (6, 7))) 1) in
    let* x_13 := usize_mul 50 x_12 in
    let* x_14 := usize_add x_11 x_13 in
    Done (new_7, x_14)
  | 24 =>
    let* '(new_7, x_8) := Vec_pop link_2 in
    let* x_9 := samples_of_option x_8 in
    Done (new_7, x_9)
  | 25 =>
    let* '(new_7, x_8) := Vec_remove link_2 a_3 in
    Done (new_7, x_8)
  | 26 =>
    let* '(new_7, x_8) := Vec_split_off link_2 a_3 in
    let* '(new_9, x_10) := Vec_push new_7 9 in
    let* '(new_11, x_12) := Vec_extend new_9 x_8 in
    let* x_13 := (index (its_both (Point_Point 5 (6, 7))) 0) in
    let* x_14 := usize_mul 10 x_13 in
    let* x_15 := usize_add (its_across (Point_Point 5 (6, 7))) x_14 in
    let* x_16 := (index (its_both (Point_Point 5 (6, 7))) 1) in
    let* x_17 := usize_mul 50 x_16 in
    let* x_18 := usize_add x_15 x_17 in
    Done (new_11, x_18)
  | 27 =>
    let* x_7 := (index link_2 a_3) in
    Done (link_2, x_7)
  | 28 =>
    let* x_7 := index link_2 a_3 in
    let* x_8 := (index (its_both (Point_Point 5 (6, 7))) 0) in
    let* x_9 := usize_mul 10 x_8 in
    let* x_10 := usize_add (its_across (Point_Point 5 (6, 7))) x_9 in
    let* x_11 := (index (its_both (Point_Point 5 (6, 7))) 1) in
    let* x_12 := usize_mul 50 x_11 in
    let* x_13 := usize_add x_10 x_12 in
    Done ((store link_2 a_3 b_4), x_13)
  | 29 =>
    let* x_7 := (slice link_2 a_3 b_4) in
    let* x_8 := (slice link_2 a_3 b_4) in
    let* x_9 := (index x_8 0) in
    let* x_10 := usize_mul 10 x_9 in
    let* x_11 := usize_add (Vec_len x_7) x_10 in
    Done (link_2, x_11)
  | 30 =>
    let* x_7 := (slice link_2 a_3 b_4) in
    Done (link_2, (Vec_len x_7))
  | 31 =>
    let '(Point_Point across_7 both_8) := (Point_Point 5 (6, 7)) in
    let* '(new_9, x_10) := Array_swap both_8 a_3 b_4 in
    let* x_11 := (index (its_both (Point_Point across_7 new_9)) 0) in
    let* x_12 := usize_mul 10 x_11 in
    let* x_13 := usize_add (its_across (Point_Point across_7 new_9)) x_12 in
    let* x_14 := (index (its_both (Point_Point across_7 new_9)) 1) in
    let* x_15 := usize_mul 50 x_14 in
    let* x_16 := usize_add x_13 x_15 in
    Done (link_2, x_16)
  | 32 =>
    let '(Point_Point across_7 both_8) := (Point_Point 5 (6, 7)) in
    let* x_9 := index both_8 a_3 in
    let* x_10 := usize_sub x_9 b_4 in
    let* x_11 := (index (its_both (Point_Point across_7 (store both_8 a_3 x_10))) 0) in
    let* x_12 := usize_mul 10 x_11 in
    let* x_13 := usize_add (its_across (Point_Point across_7 (store both_8 a_3 x_10))) x_12 in
    let* x_14 := (index (its_both (Point_Point across_7 (store both_8 a_3 x_10))) 1) in
    let* x_15 := usize_mul 50 x_14 in
    let* x_16 := usize_add x_13 x_15 in
    Done (link_2, x_16)
  | 33 =>
    let '(Point_Point across_7 both_8) := (Point_Point 5 (6, 7)) in
    let* x_9 := index both_8 a_3 in
    let* x_10 := (index (its_both (Point_Point x_9 (store both_8 a_3 across_7))) 0) in
    let* x_11 := usize_mul 10 x_10 in
    let* x_12 := usize_add (its_across (Point_Point x_9 (store both_8 a_3 across_7))) x_11 in
    let* x_13 := (index (its_both (Point_Point x_9 (store both_8 a_3 across_7))) 1) in
    let* x_14 := usize_mul 50 x_13 in
    let* x_15 := usize_add x_12 x_14 in
    Done (link_2, x_15)
  | 34 =>
    let* x_7 := index link_2 a_3 in
    let* '(new_8, x_9) := mem_replace x_7 b_4 in
    Done ((store link_2 a_3 new_8), x_9)
  | 35 =>
    let* '(new_7, x_8) := mem_take link_2 in
    Done (new_7, (Vec_len x_8))
  | 36 =>
    let* x_7 := (index (its_both (Point_Point 5 (6, 7))) 0) in
    let* x_8 := usize_mul 10 x_7 in
    let* x_9 := usize_add (its_across (Point_Point 5 (6, 7))) x_8 in
    let* x_10 := (index (its_both (Point_Point 5 (6, 7))) 1) in
    let* x_11 := usize_mul 50 x_10 in
    let* x_12 := usize_add x_9 x_11 in
    Done (nil, x_12)
  | 37 =>
    let* x_7 := (index (its_both (Point_Point 5 (6, 7))) 0) in
    let* x_8 := usize_mul 10 x_7 in
    let* x_9 := usize_add (its_across (Point_Point 5 (6, 7))) x_8 in
    let* x_10 := (index (its_both (Point_Point 5 (6, 7))) 1) in
    let* x_11 := usize_mul 50 x_10 in
    let* x_12 := usize_add x_9 x_11 in
    Done (default, x_12)
  | 38 => Done (link_2, (same (same a_3)))
  | 39 =>
    let* '(new_7, x_8) := samples_noted link_2 a_3 in
    let* '(new_9, x_10) := samples_noted new_7 b_4 in
    let* x_11 := usize_sub x_8 x_10 in
    Done (new_9, x_11)
  | 40 =>
    let* '(new_7, x_8) := samples_noted link_2 b_4 in
    let '(Point_Point across_9 both_10) := (Point_Point 5 (6, 7)) in
    let* '(new_11, x_12) := samples_noted new_7 a_3 in
    let* x_13 := index both_10 x_12 in
    let* x_14 := (index (its_both (Point_Point across_9 (store both_10 x_12 x_8))) 0) in
    let* x_15 := usize_mul 10 x_14 in
    let* x_16 := usize_add (its_across (Point_Point across_9 (store both_10 x_12 x_8))) x_15 in
    let* x_17 := (index (its_both (Point_Point across_9 (store both_10 x_12 x_8))) 1) in
    let* x_18 := usize_mul 50 x_17 in
    let* x_19 := usize_add x_16 x_18 in
    Done (new_11, x_19)
  | 41 =>
    let* '(new_7, x_8) := samples_noted link_2 (usize_min b_4 3) in
    let '(Point_Point across_9 both_10) := (Point_Point 5 (6, 7)) in
    let* '(new_11, x_12) := samples_noted new_7 a_3 in
    let* x_13 := index both_10 x_12 in
    let* x_14 := usize_add x_13 x_8 in
    let* x_15 := (index (its_both (Point_Point across_9 (store both_10 x_12 x_14))) 0) in
    let* x_16 := usize_mul 10 x_15 in
    let* x_17 := usize_add (its_across (Point_Point across_9 (store both_10 x_12 x_14))) x_16 in
    let* x_18 := (index (its_both (Point_Point across_9 (store both_10 x_12 x_14))) 1) in
    let* x_19 := usize_mul 50 x_18 in
    let* x_20 := usize_add x_17 x_19 in
    Done (new_11, x_20)
  | 42 =>
    let* '(new_7, x_8) := samples_noted link_2 a_3 in
    match (usize_lt x_8 2) with
    | true =>
      let* '(new_9, x_10) := samples_noted new_7 b_4 in
      match (usize_lt x_10 2) with
      | true => Done (new_9, (usize_from true))
      | false =>
        let* '(new_11, x_12) := samples_noted new_9 8 in
        Done (new_11, (usize_from (usize_lt x_12 a_3)))
      end
    | false =>
      let* '(new_9, x_10) := samples_noted new_7 8 in
      Done (new_9, (usize_from (usize_lt x_10 a_3)))
    end
  | 43 =>
    loop USIZE_MAX ((Point_Point 5 (6, 7)), x_6, (usize_min a_3 3), link_2) (fun again_11 '(point_7, option_8, count_9, lent_10) =>
      match (usize_lt count_9 (usize_min b_4 4)) with
      | true =>
        let* '(new_12, x_13) := Vec_push lent_10 count_9 in
        again_11 (point_7, option_8, (S count_9), new_12)
      | false =>
        let* x_12 := (index (its_both point_7) 0) in
        let* x_13 := usize_mul 10 x_12 in
        let* x_14 := usize_add (its_across point_7) x_13 in
        let* x_15 := (index (its_both point_7) 1) in
        let* x_16 := usize_mul 50 x_15 in
        let* x_17 := usize_add x_14 x_16 in
        Done (lent_10, x_17)
      end)
  | 44 =>
    let '(Point_Point across_7 both_8) := (Point_Point 5 (6, 7)) in
    let '(left_9, right_10) := both_8 in
    match (usize_lt a_3 b_4) with
    | true =>
      let* x_11 := usize_add right_10 1 in
      let* x_12 := (index (its_both (Point_Point across_7 (pair x_11 left_9))) 0) in
      let* x_13 := usize_mul 10 x_12 in
      let* x_14 := usize_add (its_across (Point_Point across_7 (pair x_11 left_9))) x_13 in
      let* x_15 := (index (its_both (Point_Point across_7 (pair x_11 left_9))) 1) in
      let* x_16 := usize_mul 50 x_15 in
      let* x_17 := usize_add x_14 x_16 in
      Done (link_2, x_17)
    | false =>
      let* x_11 := usize_add left_9 1 in
      let* x_12 := (index (its_both (Point_Point across_7 (pair right_10 x_11))) 0) in
      let* x_13 := usize_mul 10 x_12 in
      let* x_14 := usize_add (its_across (Point_Point across_7 (pair right_10 x_11))) x_13 in
      let* x_15 := (index (its_both (Point_Point across_7 (pair right_10 x_11))) 1) in
      let* x_16 := usize_mul 50 x_15 in
      let* x_17 := usize_add x_14 x_16 in
      Done (link_2, x_17)
    end
  | 45 =>
    let* '(new_7, x_8) := samples_extend_chain Chain_End a_3 in
    let* '(new_9, x_10) := samples_extend_chain new_7 b_4 in
    let* '(new_11, x_12) := samples_extend_chain new_9 0 in
    let* '(new_13, x_14) := samples_list_chain new_11 link_2 in
    let* x_15 := (index (its_both (Point_Point 5 (6, 7))) 0) in
    let* x_16 := usize_mul 10 x_15 in
    let* x_17 := usize_add (its_across (Point_Point 5 (6, 7))) x_16 in
    let* x_18 := (index (its_both (Point_Point 5 (6, 7))) 1) in
    let* x_19 := usize_mul 50 x_18 in
    let* x_20 := usize_add x_17 x_19 in
    Done (new_13, x_20)
  | 46 =>
    match x_6 with
    | (Some number_7) =>
      let* x_8 := samples_of_option (Some b_4) in
      Done (link_2, x_8)
    | _ =>
      let* x_7 := samples_of_option x_6 in
      Done (link_2, x_7)
    end
  | _ => Fails
  end.

End Code.
