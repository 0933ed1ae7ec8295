(** * Plain recursion: what the machine is to compute

    A fold or an unfold opens a node, visits its children from left to right, and closes it. Both steps may change
    a state, as an [FnMut] does, and both may fail. Equal final states for all steps mean that the steps are
    called on the same arguments in the same order. *)

From Coq Require Import List.
From WType Require Import Std.
Import ListNotations.

(** The trait [Steps] of machine.rs. [State] is its [&mut self], and [enter] returns the children that it pushes. *)
Record Steps (State Item Output Error : Type) := {
  enter : Item -> State -> result (Item * list Item) Error * State;
  exit : Item -> list Output -> State -> result Output Error * State
}.
Arguments enter {State Item Output Error}.
Arguments exit {State Item Output Error}.

Section Recursion.
  Context {State Item Output Error : Type} (steps : Steps State Item Output Error).

  (** An unfold need not end, so each run has a limit. [None] is a run that has not ended within it. *)
  Definition action (X : Type) : Type := State -> option (result X Error * State).

  (** Visits the children from number [position] on, up to the first error. *)
  Fixpoint visit_each (visit : nat -> Item -> action Output) (position : nat) (children : list Item)
    : action (list Output) := fun s =>
    match children with
    | [] => Some (Ok [], s)
    | child :: later =>
        match visit position child s with
        | Some (Ok r, s) =>
            match visit_each visit (S position) later s with
            | Some (Ok rs, s) => Some (Ok (r :: rs), s)
            | other => other
            end
        | Some (Err error, s) => Some (Err error, s)
        | None => None
        end
    end.

  Definition visit_node (visit : nat -> Item -> action Output) (item : Item) : action Output := fun s =>
    match enter steps item s with
    | (Ok (item, children), s) =>
        match visit_each visit 0 children s with
        | Some (Ok rs, s) => Some (exit steps item rs s)
        | Some (Err error, s) => Some (Err error, s)
        | None => None
        end
    | (Err error, s) => Some (Err error, s)
    end.

  (** With at most [depth] calls inside each other. *)
  Fixpoint recurse (depth : nat) : Item -> action Output :=
    match depth with
    | 0 => fun _ _ => None
    | S depth => visit_node (fun _ => recurse depth)
    end.
End Recursion.

(** True of every limit that is high enough. *)
Definition eventually (P : nat -> Prop) : Prop := exists enough, forall limit, enough <= limit -> P limit.
