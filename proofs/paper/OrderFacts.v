(** * Reasoning about keys *)

From WType Require Import Order.

(** Splits each [<=] in the context, then looks for a chain of [<] that proves the goal or is a cycle. *)
Ltac order :=
  repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : _ <= _ |- _ => destruct H
  end; subst;
  solve [ eauto 6 using less_transitive
        | exfalso; match goal with _ : ?x < _ |- _ =>
            apply (less_irreflexive x); solve [eauto 4 using less_transitive] end ].

Section AnyOrder.
  Context {K : Type} `{Order K}.

  Lemma is_less_iff : forall x y : K, is_less x y = true <-> x < y.
  Proof. intros. unfold is_less. destruct (compare_decides x y); split; try easy; intros; order. Qed.

  Lemma is_at_most_iff : forall x y : K, is_at_most x y = true <-> x <= y.
  Proof. intros. unfold is_at_most. destruct (compare_decides x y); split; try easy; intros; order. Qed.

  Lemma at_most_transitive : forall x y z : K, x <= y -> y <= z -> x <= z.
  Proof. intros. order. Qed.

  Lemma compare_same : forall x : K, compare x x = Eq.
  Proof. intros. destruct (compare_decides x x); order. Qed.
End AnyOrder.

Section DiscreteOrder.
  Context {K : Type} `{Discrete K}.

  Lemma at_most_P : forall x k : K, x <= P k <-> x < k.
  Proof.
    intros. pose proof (P_below k). split; intros L; [order|].
    destruct (compare_decides x (P k)) as [| |G]; auto. destruct (P_adjacent _ _ G L).
  Qed.

  Lemma S_at_most : forall k x : K, S k <= x <-> k < x.
  Proof.
    intros. pose proof (S_above k). split; intros L; [order|].
    destruct (compare_decides (S k) x) as [| |G]; auto. destruct (S_adjacent _ _ L G).
  Qed.

  Lemma below_S : forall x k : K, x < S k <-> x <= k.
  Proof.
    intros. pose proof (S_above k). split; intros L; [|order].
    destruct (compare_decides x k) as [| |G]; auto. destruct (S_adjacent _ _ G L).
  Qed.

  Lemma S_P : forall k : K, S (P k) = k.
  Proof.
    intros. destruct (proj2 (S_at_most _ _) (P_below k)) as [L|]; [|easy].
    destruct (P_adjacent _ _ (S_above _) L).
  Qed.

  Lemma S_monotone : forall x y : K, S x <= S y <-> x <= y.
  Proof. intros. now rewrite S_at_most, below_S. Qed.
End DiscreteOrder.
