(** * The explicit-stack machine behind Rust's [ind_w]

    A model of wtype-core/src/machine.rs. The theorems are in MachineFacts.v.

    A Rust step is an [FnMut], so a step here also takes and returns a state. Equal final states for
    every step mean that the steps are called on the same arguments in the same order. *)

From Coq Require Import Arith List.
From WType Require Import W.
Import ListNotations.

Section Machine.
  Context {A : Type} {B : A -> Type} (fin : isFiAr B) {R State : Type}.

  (** Given a term (its shape and its children) and the children's results, first child first. *)
  Variable step : W B -> list R -> State -> R * State.

  (** ** What is to be computed *)

  Fixpoint left_to_right (actions : list (State -> R * State)) (s : State) : list R * State :=
    match actions with
    | [] => ([], s)
    | action :: later =>
        let (r, s) := action s in
        let (rs, s) := left_to_right later s in
        (r :: rs, s)
    end.

  (** The computation rule of Definition 1: the children in order, then the step. *)
  Definition by_rule : W B -> State -> R * State :=
    ind_w fin (fun t v s => let (rs, s) := left_to_right v s in step t rs s).

  (** ** The machine *)

  Inductive task := Enter (t : W B) | Exit (t : W B) (arity : nat).

  (** The top of a stack is the head of its list. *)
  Record configuration := { tasks : list task; results : list R; state : State }.

  (** One turn of the loop. [None] if there is no task, or too few results, where Rust would panic. Rust keeps
      the top task in a variable, so it does not push a leaf's [Exit] only to pop it. *)
  Definition turn (c : configuration) : option configuration :=
    match tasks c with
    | [] => None
    | Enter t :: rest =>
        let cs := children fin t in
        Some {| tasks := map Enter cs ++ Exit t (length cs) :: rest;
                results := results c;
                state := state c |}
    | Exit t n :: rest =>
        if n <=? length (results c) then
          let (r, s) := step t (rev (firstn n (results c))) (state c) in
          Some {| tasks := rest; results := r :: skipn n (results c); state := s |}
        else None
    end.

  (** The loop, which must stop within [fuel] turns, with no task and exactly one result. *)
  Fixpoint loop (fuel : nat) (c : configuration) : option (R * State) :=
    match tasks c, results c, fuel with
    | [], [r], _ => Some (r, state c)
    | _, _, 0 => None
    | _, _, S fuel => match turn c with Some c => loop fuel c | None => None end
    end.

  Definition start (t : W B) (s : State) := {| tasks := [Enter t]; results := []; state := s |}.

  Definition machine (t : W B) (s : State) : option (R * State) := loop (2 * size fin t) (start t s).

  (** ** Native recursion, with a switch to the machine at any nodes

      Rust switches where it has used a budget of stack. How many bytes a level takes is up to the compiler and
      differs from path to path, so the model leaves the choice open. *)

  (** Whether to switch at a node, given the positions that lead to it from the root. *)
  Definition choice : Type := list nat -> bool.

  Definition under (position : nat) (switch : choice) : choice := fun path => switch (position :: path).

  (** Runs the children from number [position] on. *)
  Fixpoint try_each (runs : list (choice -> State -> option (R * State))) (position : nat) (switch : choice)
    (s : State) : option (list R * State) :=
    match runs with
    | [] => Some ([], s)
    | run :: later =>
        match run (under position switch) s with
        | None => None
        | Some (r, s) =>
            match try_each later (S position) switch s with
            | None => None
            | Some (rs, s) => Some (r :: rs, s)
            end
        end
    end.

  Definition hybrid : W B -> choice -> State -> option (R * State) :=
    ind_w fin (fun t runs (switch : choice) s =>
      if switch [] then machine t s
      else match try_each runs 0 switch s with None => None | Some (rs, s) => Some (step t rs s) end).
End Machine.

(** A step that needs no state. *)
Definition stateless {T R : Type} (step : T -> list R -> R) : T -> list R -> unit -> R * unit :=
  fun t rs _ => (step t rs, tt).
