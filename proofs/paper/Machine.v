(** * The explicit-stack machine on which every deep fold and unfold runs

    This follows wtype-core/src/folds/machine.rs statement for statement, with its names. A [frame] holds the
    variables of [run] at the top of its loop, and a [turn] is one pass through the loop's body. The theorems are in
    MachineFacts.v. *)

From Coq Require Import Arith List.
From WType Require Import Std Recursion.
Import ListNotations.

(** ** [Below] *)

Definition push_below {Item} (below : option Item * list Item) (child : Item) : option Item * list Item :=
  match below with
  | (None, items) => (Some child, items)
  | (Some first, items) => (Some first, push items child)
  end.

(** ** [Arities] *)

Record Arities := { small : list nat; large : list nat }.

Definition u8_max : nat := 255.

Definition push_arity (a : Arities) (arity : nat) : Arities :=
  let byte := if arity <=? u8_max then arity else u8_max in
  {| small := push (small a) byte; large := if byte =? u8_max then push (large a) arity else large a |}.

Definition pop_arity (a : Arities) : option (nat * Arities) :=
  match pop (small a) with
  | None => None
  | Some (byte, bytes) =>
      if byte =? u8_max then
        match pop (large a) with
        | None => None
        | Some (arity, wide) => Some (arity, {| small := bytes; large := wide |})
        end
      else Some (byte, {| small := bytes; large := large a |})
  end.

(** ** [run] *)

Section Machine.
  Context {State Item Output Error : Type} (steps : Steps State Item Output Error).

  Inductive frame :=
    Frame (items : list Item) (arities : Arities) (results : list Output) (item : Item) (arity : nat) (s : State).

  Inductive status := Running (f : frame) | Returned (outcome : result Output Error * State) | Panicked.

  (** The last three statements of the loop. *)
  Definition go_on (items : list Item) (arities : Arities) (results : list Output) (r : Output) (s : State)
    : status :=
    match pop items, pop_arity arities with
    | Some (item, items), Some (arity, arities) => Running (Frame items arities (push results r) item arity s)
    | _, _ => Returned (Ok r, s)
    end.

  (** From the call of [exit] on. [results.len() - arity] panics if there are too few. *)
  Definition close (f : frame) : status :=
    let (items, arities, results, item, arity, s) := f in
    if length results <? arity then Panicked
    else
      let start := length results - arity in
      match exit steps item (skipn start results) s with
      | (Ok r, s) => go_on items arities (firstn start results) r s
      | (Err error, s) => Returned (Err error, s)
      end.

  Definition turn (f : frame) : status :=
    let (items, arities, results, item, arity, s) := f in
    if arity =? 0 then
      let start := length items in
      match enter steps item s with
      | (Err error, s) => Returned (Err error, s)
      | (Ok (item, children), s) =>
          match fold_left push_below children (None, items) with
          | (Some first, items) =>
              let items := push items item in
              let pushed := rev (skipn start items) in
              let items := firstn start items ++ pushed in
              let arities := push_arity arities (length pushed) in
              let arities := Nat.iter (length pushed - 1) (fun arities => push_arity arities 0) arities in
              Running (Frame items arities results first arity s)
          | (None, items) => close (Frame items arities results item arity s)
          end
      end
    else close f.

  Fixpoint after (turns : nat) (now : status) : status :=
    match turns, now with
    | S turns, Running f => after turns (turn f)
    | _, _ => now
    end.

  (** Where Rust's [run] is after that many turns. *)
  Definition run (turns : nat) (root : Item) (s : State) : status :=
    after turns (Running (Frame [] {| small := []; large := [] |} [] root 0 s)).

  (** ** Native recursion, with a switch to the machine at any nodes

      Rust switches where it has used a budget of stack. How many bytes a level takes is up to the compiler and
      differs from path to path, so the model leaves the choice open. *)

  (** Whether to switch at a node, given the positions that lead to it from the root. *)
  Definition choice : Type := list nat -> bool.

  Fixpoint hybrid (turns depth : nat) (switch : choice) (item : Item) (s : State)
    : option (result Output Error * State) :=
    match depth with
    | 0 => None
    | S depth =>
        if switch [] then match run turns item s with Returned outcome => Some outcome | _ => None end
        else visit_node steps (fun position => hybrid turns depth (fun path => switch (position :: path))) item s
    end.
End Machine.
