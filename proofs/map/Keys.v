(** * Reasoning about keys by cases, for definitions that branch on [compare]

    [Ord] is a total preorder: "Key" and "KEY" may compare as equal and still be told apart. *)

From WType Require Export Ord.
From WType Require Import OrdFacts.

(** Most comparisons in this project are of sizes. *)
Close Scope key_scope.

Section Keys.
Context {K : Type} `{Ord K}.
Implicit Types x y z : K.

Definition is_same x y := match compare x y with Eq => true | _ => false end.

(** All that two comparisons say of a third. *)
Lemma triangle x y z :
  match compare x y, compare y z with
  | Lt, Gt | Gt, Lt => True
  | Eq, c | c, _ => compare x z = c
  end.
Proof. destruct (compare_decides x y), (compare_decides y z), (compare_decides x z); order. Qed.

End Keys.

(** Splits a goal into the ways in which two keys, or three, can compare. *)
Ltac order2 x y :=
  unfold less, equivalent, is_less, is_same in *; rewrite ?(compare_opposite x y) in *;
  destruct (compare x y) eqn:?; cbn [CompOpp] in *; try easy.

Ltac order3 x y z :=
  pose proof (triangle x y z); unfold less, equivalent, is_less, is_same in *;
  rewrite ?(compare_opposite x y), ?(compare_opposite y z), ?(compare_opposite x z) in *;
  destruct (compare x y) eqn:?, (compare y z) eqn:?, (compare x z) eqn:?; cbn [CompOpp] in *; try easy.
