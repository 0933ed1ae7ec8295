(** * A fold of a term, as Rust runs it

    The theorems are in FoldFacts.v. *)

From Coq Require Import List.
From WType Require Import W Std Recursion Machine.
Import ListNotations.

Section Fold.
  Context {A : Type} {B : A -> Type} (fin : isFiAr B) {State R Error : Type}.

  (** Given a term (its shape and its children) and the children's results, first child first. *)
  Variable step : W B -> list R -> State -> result R Error * State.

  Fixpoint left_to_right (actions : list (State -> result R Error * State)) (s : State)
    : result (list R) Error * State :=
    match actions with
    | [] => (Ok [], s)
    | first :: later =>
        match first s with
        | (Ok r, s) => match left_to_right later s with (Ok rs, s) => (Ok (r :: rs), s) | failed => failed end
        | (Err error, s) => (Err error, s)
        end
    end.

  (** The computation rule of Definition 1: the children in order, then the step, up to the first error. *)
  Definition by_rule : W B -> State -> result R Error * State :=
    ind_w fin (fun t v s =>
      match left_to_right v s with (Ok rs, s) => step t rs s | (Err error, s) => (Err error, s) end).

  (** The [Steps] that Rust gives the machine for a fold of a borrowed term. *)
  Definition borrowed : Steps State (W B) R Error :=
    {| enter t s := (Ok (t, children fin t), s); exit := step |}.

  Definition fold (turns : nat) (switch : choice) (t : W B) : State -> option (result R Error * State) :=
    hybrid borrowed turns (1 + comp fin t) switch t.
End Fold.

(** A step that needs no state, and cannot fail. *)
Definition plain {T R : Type} (step : T -> list R -> R) : T -> list R -> unit -> result R Empty_set * unit :=
  fun t rs _ => (Ok (step t rs), tt).
