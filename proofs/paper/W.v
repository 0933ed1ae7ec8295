(** * W-types: the definitions of Section 2

    The numbers are those of Gustavo Arengas, "Certified binary search tree on W-types".
    The theorems are in WFacts.v. *)

From Coq Require Import List.
Import ListNotations.

(** Definition 1: formation and introduction. *)
Inductive W {A : Type} (B : A -> Type) : Type :=
  sup (a : A) (f : B a -> W B).
Arguments sup {A B}.

(** A type is finite when some list holds each of its terms once. The list also puts them in order. *)
Record finite (X : Type) : Type := {
  elements : list X;
  elements_complete : forall x, In x elements;
  elements_distinct : NoDup elements
}.
Arguments elements {X}.

Section Operations.
  Context {A : Type} {B : A -> Type}.

  (** Definition 1: elimination. *)
  Definition ind_W (C : W B -> Type) (alpha : forall a f, (forall y, C (f y)) -> C (sup a f))
    : forall w, C w :=
    fix ind w := match w with sup a f => alpha a f (fun y => ind (f y)) end.

  (** The projections of Proposition 2. *)
  Definition pr1 : W B -> A := ind_W (fun _ => A) (fun a _ _ => a).
  Definition pr2 : forall w, B (pr1 w) -> W B := ind_W (fun w => B (pr1 w) -> W B) (fun _ f _ => f).

  (** Definition 3. *)
  Definition isMin (w : W B) : Prop := B (pr1 w) -> False.

  (** Definition 4. *)
  Definition isFiAr : Type := forall w : W B, finite (B (pr1 w)).

  Variable fin : isFiAr.

  Definition positions (w : W B) : list (B (pr1 w)) := elements (fin w).
  Definition children (w : W B) : list (W B) := map (pr2 w) (positions w).

  (** [ind_W] as Rust has it: the result has one type, and the step gets the children's results as a list.
      The step's term stands for its shape [pr1 w] and its [children w]. *)
  Definition ind_w {R : Type} (step : W B -> list R -> R) : W B -> R :=
    ind_W (fun _ => R) (fun a f v => step (sup a f) (map v (positions (sup a f)))).

  (** The function of Proposition 5. *)
  Definition comp : W B -> nat :=
    ind_w (fun _ v => match v with [] => 0 | _ => list_max v + 1 end).

  (** The number of nodes. *)
  Definition size : W B -> nat := ind_w (fun _ v => 1 + list_sum v).
End Operations.
Arguments isFiAr {A} B.
