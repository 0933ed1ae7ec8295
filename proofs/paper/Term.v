(** * W-types of finite arity, with the children in a vector

    Two functions that agree everywhere need not be equal without an axiom, so in [W] even "a tree of
    complexity 0 is e" cannot be proved. Definition 4 lets a term hold a vector of children instead, as a
    Rust enum does. TermFacts.v shows that the two forms have the same terms. *)

From Coq Require Import FinFun List.
From Coq Require Vector.
From WType Require Import W.
Import ListNotations.

Inductive Term {A : Type} (arity : A -> nat) : Type :=
  node (a : A) (f : Vector.t (Term arity) (arity a)).
Arguments node {A arity}.

(** A term of [C x] for each [x] of a vector: the [v] of Definition 1, as nested pairs. *)
Fixpoint Each {X : Type} (C : X -> Type) {n} (xs : Vector.t X n) : Type :=
  match xs with
  | Vector.nil _ => unit
  | Vector.cons _ x _ xs => C x * Each C xs
  end.

Definition each {X : Type} {C : X -> Type} (g : forall x, C x) : forall {n} (xs : Vector.t X n), Each C xs :=
  fix go {n} xs :=
    match xs with
    | Vector.nil _ => tt
    | Vector.cons _ x _ xs => (g x, go xs)
    end.

Fixpoint tabulate {X : Type} {n} : (Fin.t n -> X) -> Vector.t X n :=
  match n with
  | 0 => fun _ => Vector.nil X
  | S n => fun g => Vector.cons X (g Fin.F1) n (tabulate (fun y => g (Fin.FS y)))
  end.

Fixpoint numbers_below (n : nat) : list (Fin.t n) :=
  match n with 0 => [] | S n => Fin.F1 :: map Fin.FS (numbers_below n) end.

Definition numbers_finite (n : nat) : finite (Fin.t n).
Proof.
  exists (numbers_below n).
  - induction x; [now left | right; now apply in_map].
  - induction n; constructor.
    + now intros (y & E & _)%in_map_iff.
    + apply Injective_map_NoDup; [exact Fin.FS_inj | assumption].
Defined.

Section Operations.
  Context {A : Type} {arity : A -> nat}.

  (** Definition 1: elimination. *)
  Definition ind_Term (C : Term arity -> Type) (alpha : forall a f, Each C f -> C (node a f))
    : forall t, C t :=
    fix ind t := match t with node a f => alpha a f (each ind f) end.

  (** The same signature in the form of Definition 1: B(a) is the numbers below the arity of a. *)
  Definition Position (a : A) : Type := Fin.t (arity a).
  Definition numbered : isFiAr Position := fun w => numbers_finite (arity (pr1 w)).

  Fixpoint to_W (t : Term arity) : W Position :=
    match t with node a f => sup a (Vector.nth (Vector.map to_W f)) end.

  Definition of_W : W Position -> Term arity :=
    ind_W (B := Position) (fun _ => Term arity) (fun a _ v => node a (tabulate v)).
End Operations.
Arguments Position {A} arity.

(** The same shape at the root and, position by position, the same children. *)
Inductive same_tree {A : Type} {B : A -> Type} : W B -> W B -> Prop :=
  same_sup a f g : (forall y, same_tree (f y) (g y)) -> same_tree (sup a f) (sup a g).
