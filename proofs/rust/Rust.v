(** * What the names in translated Rust mean

    The proofs trust this file, with proofs/translate, to be true to Rust. RustVectors.v computes each meaning
    on a range of arguments, and proofs/translate/tests/meanings compares the answers with the real ones. *)

From Coq Require Import Arith Bool List.
From WType Require Export Std Ord.
From WType Require Import Bt.
Import ListNotations.
#[global] Close Scope key_scope.

(** ** Running *)

(** A run ends with a value, fails, or depends on a number that the proofs cannot know. To fail is to panic, to
    overflow, or to go on for more than [USIZE_MAX] turns of a loop or levels of a recursion. *)
Inductive run (T : Type) := Done (value : T) | Fails | Depends (on : nat -> run T).
Arguments Done {T}.
Arguments Fails {T}.
Arguments Depends {T}.

Fixpoint bind {T U} (first : run T) (rest : T -> run U) : run U :=
  match first with Done x => rest x | Fails => Fails | Depends on => Depends (fun n => bind (on n) rest) end.

Notation "'let*' x := first 'in' rest" := (bind first (fun x => rest)) (at level 200, x name, right associativity).
Notation "'let*' ' p := first 'in' rest" := (bind first (fun x => let 'p := x in rest))
  (at level 200, p pattern, right associativity).

(** However it goes, the run ends with a value that is [good]. *)
Fixpoint ends {T} (r : run T) (good : T -> Prop) : Prop :=
  match r with Done x => good x | Fails => False | Depends on => forall n, ends (on n) good end.

(** For tests: the value, if each unknown number is [n]. *)
Fixpoint outcome {T} (n : nat) (r : run T) : option T :=
  match r with Done x => Some x | Fails => None | Depends on => outcome n (on n) end.

(** A [turn] ends the function, or goes round again by calling its first argument. *)
Fixpoint loop {State R : Type} (turns : nat) (start : State) (turn : (State -> run R) -> State -> run R) : run R :=
  match turns with O => Fails | S turns => turn (fun next => loop turns next turn) start end.

Definition only_if {T} (allowed : bool) (value : T) : run T := if allowed then Done value else Fails.

(** ** The machine *)

(** The theorems hold for every width of [usize] from ten bits up, and every layout of types. *)
Class Target := {
  USIZE_MAX : nat;
  USIZE_MAX_large : 31 * 33 <= USIZE_MAX;
  size_of : Type -> nat;
  needs_drop : Type -> bool
}.

(** Names the type of an associated constant. *)
Inductive Of (T : Type) := of.

Section Usize.
Context `{Target} (a b : nat).
Definition usize_add := only_if (a + b <=? USIZE_MAX) (a + b).
Definition usize_sub := only_if (b <=? a) (a - b).
Definition usize_mul := only_if (a * b <=? USIZE_MAX) (a * b).
Definition usize_div := only_if (0 <? b) (a / b).
Definition usize_checked_add := if a + b <=? USIZE_MAX then Some (a + b) else None.
Definition usize_saturating_sub := a - b.
Definition usize_abs_diff := (a - b) + (b - a).
Definition usize_min := Nat.min a b.
Definition usize_max := Nat.max a b.
Definition usize_lt := a <? b.
Definition usize_le := a <=? b.
Definition usize_gt := b <? a.
Definition usize_ge := b <=? a.
Definition usize_eq := a =? b.
End Usize.

Definition usize_from (b : bool) := if b then 1 else 0.

(** ** Traits *)

Class Borrow (K Q : Type) := borrow : K -> Q.
#[export] Instance borrow_itself {K} : Borrow K K | 9 := fun key => key.

#[export] Instance usize_order : Ord nat := order_by BinInt.Z.of_nat.

Class Default (T : Type) := default : T.
#[export] Instance empty_vec {T} : Default (list T) := [].

(** [start_bound] and [end_bound]. *)
Record RangeBounds (K : Type) := range { start_bound : bound K; end_bound : bound K }.
Arguments range {K}.

Definition Range_contains {K} `{Ord K} (r : RangeBounds K) (x : K) : bool :=
  let (lo, hi) := r in is_above lo x && is_below hi x.

(** ** Pointers and hints

    A [Box], an [Arc] or a [&] is what it points to, and a clone is its original. So [Arc::make_mut] and
    [hint::unshare] give the [&mut] that they are given, and [hint::unshare_child] gives that of an element.
    Whether an [Arc] is unique is not known, and may differ each time that it is asked. *)

Definition same {T} (x : T) := x.
Definition ignore {T} (_ : T) := tt.
Definition select {T} (condition : bool) (yes no : T) := if condition then yes else no.
Definition any_bool : run bool := Depends (fun n => Done (n =? 0)).
Definition any_bool_of {T} (_ : T) := any_bool.

(** A function with a [&mut] parameter gives the new value of what that points to, and then its result. *)
Definition mem_replace {T} (old new : T) := Done (new, old).
Definition mem_take {T} `{Default T} (old : T) : run (T * T) := Done (default, old).

(** ** [Ordering], [Option] and [Result] *)

Definition Ordering_is_lt c := match c with Lt => true | _ => false end.
Definition Ordering_is_eq c := match c with Eq => true | _ => false end.
Definition Ordering_is_gt c := match c with Gt => true | _ => false end.
Definition Ordering_is_ge c := match c with Lt => false | _ => true end.

Section Option.
Context {T : Type} (o : option T).
Definition Option_same := o.
Definition Option_expect := match o with Some x => Done x | None => Fails end.
Definition Option_is_some := if o then true else false.
Definition Option_is_none := if o then false else true.
Definition Option_is_none_or (test : T -> bool) := match o with Some x => test x | None => true end.
Definition Option_is_some_and (test : T -> bool) := match o with Some x => test x | None => false end.
Definition Option_unwrap_or_default `{Default T} : T := match o with Some x => x | None => default end.
Definition Option_take := Done (@None T, o).
End Option.

Definition Result_is_ok {T E} (r : result T E) := if r then true else false.

(** ** Slices, [Vec] and arrays of two *)

(** [store] is the whole after a write through [&mut whole[i]], which [index] has allowed. *)
Class Index (Whole T : Type) := { index : Whole -> nat -> run T; store : Whole -> nat -> T -> Whole }.
#[global] Hint Mode Index ! - : typeclass_instances.

#[export] Instance index_list {T} : Index (list T) T := {
  index xs i := Option_expect (nth_error xs i);
  store xs i x := firstn i xs ++ x :: skipn (S i) xs
}.

#[export] Instance index_array {T} : Index (T * T) T := {
  index two i := match i with 0 => Done (fst two) | 1 => Done (snd two) | _ => Fails end;
  store two i x := match i with 0 => (x, snd two) | _ => (fst two, x) end
}.

Definition Array_swap {T} (two : T * T) i j :=
  let* x := index two i in let* y := index two j in Done (store (store two i y) j x, tt).

(** Memory does not run out, so a change of room changes nothing. *)
Section Vec.
Context {T : Type} (xs : list T).
Definition slice start stop := only_if ((start <=? stop) && (stop <=? length xs)) (firstn (stop - start) (skipn start xs)).
Definition Vec_len := length xs.
Definition Vec_capacity := Depends (fun spare => Done (length xs + spare)).
Definition Vec_set_room (_ : nat) := Done (xs, tt).
Definition Vec_shrink_to_fit := Done (xs, tt).
Definition Vec_push x := Done (push xs x, tt).
Definition Vec_pop := Done (match pop xs with Some (x, rest) => (rest, Some x) | None => (xs, None) end).
Definition Vec_extend more := Done (xs ++ more, tt).
Definition Vec_insert i x := only_if (i <=? length xs) (firstn i xs ++ x :: skipn i xs, tt).
Definition Vec_remove i := let* x := index xs i in Done (firstn i xs ++ skipn (S i) xs, x).
Definition Vec_split_off i := only_if (i <=? length xs) (firstn i xs, skipn i xs).
End Vec.

(** std leaves the answer open unless the slice is in order with one match at most, so anything else fails. *)
Fixpoint Vec_binary_search_by {T} (xs : list T) (order : T -> comparison) : run (result nat nat) :=
  match xs with
  | [] => Done (Err 0)
  | x :: later =>
      match order x with
      | Lt => let* found := Vec_binary_search_by later order in
              Done (match found with Ok i => Ok (S i) | Err i => Err (S i) end)
      | first => only_if (forallb (fun y => Ordering_is_gt (order y)) later) (if Ordering_is_eq first then Ok 0 else Err 0)
      end
  end.
