(** Translated from Rust by proofs/translate. `proofs/check --update` writes this file. *)

From WType Require Import Rust.
Set Warnings "-abstract-large-number".

Inductive Bt (K : Type) (V : Type) : Type :=
| Bt_Empty
| Bt_Cons (_ : K) (_ : V) (_ : (Bt K V)) (_ : (Bt K V)).
Arguments Bt_Empty {K V}.
#[export] Instance Bt_Default {K : Type} {V : Type} : Default (Bt K V) := Bt_Empty.
Arguments Bt_Cons {K V}.

Section Code.
Context `{Target}.

Definition Bt_search {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord Q}
  (self_1 : (Bt K V)) (key_2 : Q) : run ((option V)) :=
  loop USIZE_MAX self_1 (fun again_4 'tree_3 =>
    match tree_3 with
    | (Bt_Cons here_5 value_6 left_7 right_8) =>
      match (compare key_2 (borrow here_5)) with
      | Lt => again_4 left_7
      | Gt => again_4 right_8
      | Eq => Done (Some value_6)
      end
    | _ => Done None
    end).

Definition Bt_search_or_default {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord Q} `{Default V}
  (self_1 : (Bt K V)) (key_2 : Q) : run (V) :=
  let* x_3 := Bt_search self_1 key_2 in
  Done (Option_unwrap_or_default (Option_same x_3)).

Definition Bt_replace {K : Type} {V : Type} `{Ord K}
  (self_1 : (Bt K V)) (key_2 : K) (value_3 : V) : run ((Bt K V) * (option V)) :=
  loop USIZE_MAX (self_1, (fun hole => hole)) (fun again_6 '(here_4, back_5) =>
    match here_4 with
    | (Bt_Cons here_7 old_8 left_9 right_10) =>
      match (compare key_2 here_7) with
      | Lt => again_6 (left_9, (fun hole => (back_5 (Bt_Cons here_7 old_8 hole right_10))))
      | Gt => again_6 (right_10, (fun hole => (back_5 (Bt_Cons here_7 old_8 left_9 hole))))
      | Eq =>
        let* '(new_11, x_12) := mem_replace old_8 value_3 in
        Done ((back_5 (Bt_Cons here_7 new_11 left_9 right_10)), (Some x_12))
      end
    | _ => Done ((back_5 (Bt_Cons key_2 value_3 default default)), None)
    end).

Definition Bt_insert {K : Type} {V : Type} `{Ord K}
  (self_1 : (Bt K V)) (key_2 : K) (value_3 : V) : run ((Bt K V)) :=
  let* '(new_4, x_5) := Bt_replace self_1 key_2 value_3 in
  Done new_4.

Definition Bt_ends {K : Type} {V : Type}
  (self_1 : (Bt K V)) : run ((option (K * K))) :=
  match self_1 with
  | (Bt_Cons root_2 part_3 part_4 part_5) =>
    let '(first_6, tree_7) := (root_2, self_1) in
    loop USIZE_MAX (first_6, tree_7) (fun again_10 '(first_8, tree_9) =>
      match tree_9 with
      | (Bt_Cons key_11 part_12 left_13 part_14) => again_10 (key_11, left_13)
      | _ =>
        let '(last_11, tree_12) := (root_2, self_1) in
        loop USIZE_MAX (first_8, tree_9, last_11, tree_12) (fun again_17 '(first_13, tree_14, last_15, tree_16) =>
          match tree_16 with
          | (Bt_Cons key_18 part_19 part_20 right_21) => again_17 (first_13, tree_14, key_18, right_21)
          | _ => Done (Some (first_13, last_15))
          end)
      end)
  | _ => Done None
  end.

Definition Bt_count_rising_keys {K : Type} {V : Type} `{Ord K}
  (self_1 : (Bt K V)) : run ((result nat nat)) :=
  loop USIZE_MAX (nil, None, 0, self_1) (fun again_6 '(pending_2, previous_3, count_4, tree_5) =>
    match tree_5 with
    | (Bt_Cons key_7 part_8 left_9 right_10) =>
      let* '(new_11, x_12) := Vec_push pending_2 (key_7, right_10) in
      again_6 (new_11, previous_3, count_4, left_9)
    | _ =>
      let* '(new_7, x_8) := Vec_pop pending_2 in
      match x_8 with
      | (Some ((key_10, right_11) as part_9)) =>
        match (Option_is_some_and previous_3 (fun argument_12 =>
          (Ordering_is_ge (compare argument_12 key_10)))) with
        | true => Done (Err count_4)
        | false =>
          let* x_12 := usize_add count_4 1 in
          again_6 (new_7, (Some key_10), x_12, right_11)
        end
      | _ => Done (Ok count_4)
      end
    end).

Definition Bt_rank {K : Type} {V : Type} `{Ord K}
  (self_1 : (Bt K V)) (range_2 : (RangeBounds K)) : run (bool) :=
  let* x_3 := Bt_ends self_1 in
  match (Option_is_none_or x_3 (fun argument_4 =>
    let '(first_5, last_6) := argument_4 in
    match (Range_contains range_2 first_5) with
    | true => (Range_contains range_2 last_6)
    | false => false
    end)) with
  | true =>
    let* x_4 := Bt_count_rising_keys self_1 in
    Done (Result_is_ok x_4)
  | false => Done false
  end.

End Code.
