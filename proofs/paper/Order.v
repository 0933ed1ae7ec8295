(** * Keys *)

From Coq Require Import Lia ZArith.

(** A decidable strict total order, as Rust's [Ord] promises. *)
Class Order (K : Type) := {
  less : K -> K -> Prop;
  compare : K -> K -> comparison;
  less_irreflexive : forall x, ~ less x x;
  less_transitive : forall x y z, less x y -> less y z -> less x z;
  compare_decides : forall x y, CompareSpec (x = y) (less x y) (less y x) (compare x y)
}.

Declare Scope key_scope.
Infix "<" := less : key_scope.
Notation "x <= y" := (less x y \/ x = y) : key_scope.
Open Scope key_scope.

Definition is_less {K} `{Order K} (x y : K) : bool := match compare x y with Lt => true | _ => false end.
Definition is_at_most {K} `{Order K} (x y : K) : bool := match compare x y with Gt => false | _ => true end.

(** Definition 12. *)
Class Discrete (K : Type) `{Order K} := {
  P : K -> K;
  S : K -> K;
  P_below : forall k, P k < k;
  P_adjacent : forall k z, P k < z -> ~ z < k;
  S_above : forall k, k < S k;
  S_adjacent : forall k z, k < z -> ~ z < S k
}.

#[export] Instance integer_order : Order Z := {
  less := Z.lt;
  compare := Z.compare;
  less_irreflexive := Z.lt_irrefl;
  less_transitive := Z.lt_trans;
  compare_decides := Z.compare_spec
}.

#[export, refine] Instance integers_discrete : Discrete Z := { P := Z.pred; S := Z.succ }.
Proof. all: cbn; lia. Defined.
