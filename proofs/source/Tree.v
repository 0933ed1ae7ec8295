(** Translated from Rust by proofs/translate. `proofs/check --update` writes this file. *)

From Source Require Import Rust.

Inductive Bt (K : Type) (V : Type) : Type :=
| Bt_Empty
| Bt_Cons (_ : K) (_ : V) (_ : (Bt K V)) (_ : (Bt K V)).
Arguments Bt_Empty {K V}.
#[export] Instance Bt_Default {K : Type} {V : Type} : Default (Bt K V) := Bt_Empty.
Arguments Bt_Cons {K V}.

Definition Bt_search {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord Q}
  (turns : nat) (self_1 : (Bt K V)) (argument_2 : Q) : option (option V) :=
  loop turns (self_1) (fun again_4 '(tree_3) =>
    match tree_3 with
    | (Bt_Cons here_5 value_6 left_7 right_8) =>
      match (cmp argument_2 (borrow here_5)) with
      | Lt => again_4 (left_7)
      | Gt => again_4 (right_8)
      | Eq => Some (Some value_6)
      end
    | _ => Some None
    end).

Definition Bt_search_or_default {K : Type} {V : Type} {Q : Type} `{Borrow K Q} `{Ord Q} `{Clone V} `{Default V}
  (turns : nat) (self_1 : (Bt K V)) (argument_2 : Q) : option V :=
  match (Bt_search turns self_1 argument_2) with
  | Some search_3 => Some (unwrap_or_default (cloned search_3))
  | None => None
  end.

Definition Bt_replace {K : Type} {V : Type} `{Ord K}
  (turns : nat) (self_1 : (Bt K V)) (argument_2 : K) (argument_3 : V) : option ((Bt K V) * (option V)) :=
  loop turns ((whole self_1)) (fun again_5 '(tree_4) =>
    match (read tree_4) with
    | (Bt_Cons here_6 old_7 left_8 right_9) =>
      match (cmp argument_2 (read (part tree_4 here_6 (fun new => (Bt_Cons new old_7 left_8 right_9))))) with
      | Lt => again_5 ((part tree_4 left_8 (fun new => (Bt_Cons here_6 old_7 new right_9))))
      | Gt => again_5 ((part tree_4 right_9 (fun new => (Bt_Cons here_6 old_7 left_8 new))))
      | Eq => Some ((write (part tree_4 old_7 (fun new => (Bt_Cons here_6 new left_8 right_9))) argument_3), (Some (read (part tree_4 old_7 (fun new => (Bt_Cons here_6 new left_8 right_9))))))
      end
    | _ => Some ((write tree_4 (Bt_Cons argument_2 argument_3 default default)), None)
    end).

Definition Bt_insert {K : Type} {V : Type} `{Ord K}
  (turns : nat) (self_1 : (Bt K V)) (argument_2 : K) (argument_3 : V) : option (Bt K V) :=
  match (Bt_replace turns self_1 argument_2 argument_3) with
  | Some (self_5, replace_4) => Some self_5
  | None => None
  end.

Definition Bt_ends {K : Type} {V : Type}
  (turns : nat) (self_1 : (Bt K V)) : option (option (K * K)) :=
  match self_1 with
  | (Bt_Cons root_2 _ _ _) =>
    let '(first_3, tree_4) := (root_2, self_1) in
    loop turns (first_3, tree_4) (fun again_7 '(first_5, tree_6) =>
      match tree_6 with
      | (Bt_Cons key_8 _ left_9 _) => again_7 (key_8, left_9)
      | _ =>
        let '(last_10, tree_11) := (root_2, self_1) in
        loop turns (first_5, tree_6, last_10, tree_11) (fun again_16 '(first_12, tree_13, last_14, tree_15) =>
          match tree_15 with
          | (Bt_Cons key_17 _ _ right_18) => again_16 (first_12, tree_13, key_17, right_18)
          | _ => Some (Some (first_12, last_14))
          end)
      end)
  | _ => Some None
  end.

Definition Bt_count_rising_keys {K : Type} {V : Type} `{Ord K}
  (turns : nat) (self_1 : (Bt K V)) : option (result nat nat) :=
  loop turns (nil, (None : (option K)), 0%nat, self_1) (fun again_6 '(pending_2, previous_3, count_4, tree_5) =>
    match tree_5 with
    | (Bt_Cons key_7 _ left_8 right_9) => again_6 ((push pending_2 (key_7, right_9)), previous_3, count_4, left_8)
    | _ =>
      match (last_item pending_2) with
      | (Some (key_10, right_11)) =>
        match (is_some_and previous_3 (fun argument_12 =>
          (is_ge (cmp argument_12 key_10)))) with
        | true => Some (Err count_4)
        | false => again_6 ((all_but_last pending_2), (Some key_10), (Nat.add count_4 1%nat), right_11)
        end
      | _ => Some (Ok count_4)
      end
    end).

Definition Bt_rank {K : Type} {V : Type} `{Ord K}
  (turns : nat) (self_1 : (Bt K V)) (argument_2 : (RangeBounds K)) : option bool :=
  match (Bt_ends turns self_1) with
  | Some ends_3 =>
    match (is_none_or ends_3 (fun argument_4 =>
      let '(first_5, last_6) := argument_4 in
      match (contains argument_2 first_5) with
      | true => (contains argument_2 last_6)
      | false => false
      end)) with
    | true =>
      match (Bt_count_rising_keys turns self_1) with
      | Some count_rising_keys_7 => Some (is_ok count_rising_keys_7)
      | None => None
      end
    | false => Some false
    end
  | None => None
  end.
