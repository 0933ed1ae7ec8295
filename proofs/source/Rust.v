(** * What the names in translated Rust mean

    The proofs trust this file, with proofs/translate, to be true to Rust and to std. *)

From Coq Require Import List.
From WType Require Export Std Ord.
From WType Require Import Bt.

(** ** Loops *)

(** A [turn] ends the method, or goes round again by calling its first argument. [None] is a loop that has not
    ended within [turns] turns. *)
Fixpoint loop {State R : Type} (turns : nat) (start : State) (turn : (State -> option R) -> State -> option R)
  : option R :=
  match turns with
  | O => None
  | S turns => turn (fun next => loop turns next turn) start
  end.

(** ** [&mut] *)

(** A reference to a [T] inside a [Root]: what is there, and what the root would be with something else there. *)
Record place (Root T : Type) := { read : T; write : T -> Root }.
Arguments read {Root T}.
Arguments write {Root T}.

Definition whole {Root} (root : Root) : place Root Root := {| read := root; write new := new |}.

Definition part {Root T Field} (outer : place Root T) (field : Field) (rebuild : Field -> T) : place Root Field :=
  {| read := field; write new := write outer (rebuild new) |}.

(** ** Traits *)

Class Borrow (K Q : Type) := borrow : K -> Q.
Class Clone (T : Type) := clone : T -> T.
Class Default (T : Type) := default : T.

Definition cmp {K} `{Ord K} : K -> K -> comparison := compare.

(** [start_bound] and [end_bound]. *)
Record RangeBounds (K : Type) := range { start_bound : bound K; end_bound : bound K }.
Arguments range {K}.

Definition contains {K} `{Ord K} (r : RangeBounds K) (x : K) : bool :=
  let (lo, hi) := r in is_above lo x && is_below hi x.

(** ** Methods of [Ordering], [Option], [Result] and [Vec] *)

Definition is_ge (c : comparison) : bool := match c with Lt => false | _ => true end.

Definition is_none_or {T} (o : option T) (test : T -> bool) : bool := match o with Some x => test x | None => true end.
Definition is_some_and {T} (o : option T) (test : T -> bool) : bool :=
  match o with Some x => test x | None => false end.
Definition cloned {T} `{Clone T} : option T -> option T := option_map clone.
Definition unwrap_or_default {T} `{Default T} (o : option T) : T := match o with Some x => x | None => default end.

Definition is_ok {T E} (r : result T E) : bool := match r with Ok _ => true | Err _ => false end.

(** What [pop] returns, and what it leaves. *)
Definition last_item {T} (xs : list T) : option T := option_map fst (pop xs).
Definition all_but_last {T} (xs : list T) : list T := match pop xs with Some (_, rest) => rest | None => xs end.
