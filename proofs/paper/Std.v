(** * Rust's [Result] and [Vec] *)

From Coq Require Import List.
Import ListNotations.

Inductive result (T E : Type) : Type := Ok (value : T) | Err (error : E).
Arguments Ok {T E}.
Arguments Err {T E}.

(** A [Vec] grows at the end of its list. *)
Definition push {X} (xs : list X) (x : X) : list X := xs ++ [x].

Definition pop {X} (xs : list X) : option (X * list X) :=
  match rev xs with [] => None | x :: rest => Some (x, rev rest) end.

Lemma pop_push : forall X (xs : list X) x, pop (push xs x) = Some (x, xs).
Proof. intros. unfold pop, push. now rewrite rev_unit, rev_involutive. Qed.
