(** * Keys

    The theorems are in OrdFacts.v. *)

From Coq Require Import Lia ZArith.

(** What Rust's [Ord] promises of [cmp]. Keys that compare equal may be distinct, as case-blind strings are. *)
Class Ord (K : Type) := {
  compare : K -> K -> comparison;
  compare_opposite : forall x y, compare y x = CompOpp (compare x y);
  compare_transitive : forall c x y z, compare x y = c -> compare y z = c -> compare x z = c
}.

Section Relations.
  Context {K : Type} `{Ord K}.

  Definition less (x y : K) : Prop := compare x y = Lt.
  Definition at_most (x y : K) : Prop := compare x y <> Gt.
  Definition equivalent (x y : K) : Prop := compare x y = Eq.

  Definition is_less (x y : K) : bool := match compare x y with Lt => true | _ => false end.
  Definition is_at_most (x y : K) : bool := match compare x y with Gt => false | _ => true end.
End Relations.

Declare Scope key_scope.
Infix "<" := less : key_scope.
Infix "<=" := at_most : key_scope.
Infix "==" := equivalent (at level 70, no associativity) : key_scope.
Open Scope key_scope.

Lemma integers_transitive c x y z : Z.compare x y = c -> Z.compare y z = c -> Z.compare x z = c.
Proof. destruct c; rewrite ?Z.compare_eq_iff, ?Z.compare_lt_iff, ?Z.compare_gt_iff; lia. Qed.

#[export] Instance integer_order : Ord Z :=
  { compare := Z.compare; compare_opposite := Z.compare_antisym; compare_transitive := integers_transitive }.

(** Keys that are compared by one part or form of themselves. *)
Definition order_by {K L : Type} `{Ord L} (part : K -> L) : Ord K := {|
  compare x y := compare (part x) (part y);
  compare_opposite x y := compare_opposite (part x) (part y);
  compare_transitive c x y z := compare_transitive c (part x) (part y) (part z)
|}.
