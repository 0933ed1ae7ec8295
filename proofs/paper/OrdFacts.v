(** * Reasoning about keys *)

From WType Require Import Ord.

Section Laws.
  Context {K : Type} `{Ord K}.
  Implicit Types x y z : K.

  Lemma compare_decides : forall x y, CompareSpec (x == y) (x < y) (y < x) (compare x y).
  Proof.
    intros. unfold less, equivalent. rewrite (compare_opposite x y). now destruct (compare x y); constructor.
  Qed.

  Lemma compare_same : forall x, compare x x = Eq.
  Proof. intros. pose proof (compare_opposite x x). now destruct (compare x x). Qed.

  Lemma not_less_iff : forall x y, ~ x < y <-> y <= x.
  Proof. intros. unfold less, at_most. rewrite (compare_opposite x y). now destruct (compare x y). Qed.

  Lemma not_at_most_iff : forall x y, ~ x <= y <-> y < x.
  Proof.
    intros. unfold less, at_most. rewrite (compare_opposite x y). destruct (compare x y); cbn; intuition easy.
  Qed.

  Lemma equivalent_iff : forall x y, x == y <-> x <= y /\ y <= x.
  Proof. intros. unfold equivalent, at_most. rewrite (compare_opposite x y). now destruct (compare x y). Qed.

  Lemma not_equivalent_iff : forall x y, ~ x == y <-> x < y \/ y < x.
  Proof.
    intros. unfold equivalent, less. rewrite (compare_opposite x y). destruct (compare x y); cbn; intuition easy.
  Qed.

  Lemma less_irreflexive : forall x, ~ x < x.
  Proof. intros x. unfold less. now rewrite compare_same. Qed.

  Lemma less_transitive : forall x y z, x < y -> y < z -> x < z.
  Proof. exact (compare_transitive Lt). Qed.

  Lemma at_most_transitive : forall x y z, x <= y -> y <= z -> x <= z.
  Proof.
    unfold at_most. intros x y z xy yz xz.
    pose proof (compare_transitive (compare x y) x y z eq_refl) as by_y.
    pose proof (compare_transitive (compare y z) y z x eq_refl) as by_z.
    pose proof (compare_transitive (compare x y) z x y) as by_x.
    rewrite (compare_opposite x z), ?(compare_opposite x y), ?(compare_opposite y z), xz in *.
    destruct (compare x y), (compare y z); cbn in *; intuition easy.
  Qed.

  Lemma less_at_most : forall x y z, x < y -> y <= z -> x < z.
  Proof. intros x y z. rewrite <- !not_at_most_iff. eauto using at_most_transitive. Qed.

  Lemma at_most_less : forall x y z, x <= y -> y < z -> x < z.
  Proof. intros x y z. rewrite <- !not_at_most_iff. eauto using at_most_transitive. Qed.

  Lemma less_by_contradiction : forall x y, ~ y <= x -> x < y.
  Proof. intros x y. apply not_at_most_iff. Qed.

  Lemma at_most_by_contradiction : forall x y, ~ y < x -> x <= y.
  Proof. intros x y. apply not_less_iff. Qed.

  Lemma is_less_iff : forall x y, is_less x y = true <-> x < y.
  Proof. intros. unfold is_less, less. now destruct (compare x y). Qed.

  Lemma is_at_most_iff : forall x y, is_at_most x y = true <-> x <= y.
  Proof. intros. unfold is_at_most, at_most. now destruct (compare x y). Qed.
End Laws.

Local Ltac learn fact := let claim := type of fact in
  lazymatch goal with _ : claim |- _ => fail | _ => pose proof fact end.

(** Finds a cycle of [<] and [<=] with a [<] in it. *)
Local Ltac find_cycle :=
  repeat match goal with
  | cycle : ?x < ?x |- _ => exact (less_irreflexive x cycle)
  | xy : ?x < ?y, yz : ?y < ?z |- _ => learn (less_transitive x y z xy yz)
  | xy : ?x < ?y, yz : ?y <= ?z |- _ => learn (less_at_most x y z xy yz)
  end.

Local Ltac refute :=
  repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : _ == _ |- _ => apply equivalent_iff in H
  | H : ~ _ < _ |- _ => apply not_less_iff in H
  | H : ~ _ <= _ |- _ => apply not_at_most_iff in H
  | H : ~ _ == _ |- _ => apply not_equivalent_iff in H as [H | H]
  end; solve [find_cycle].

(** Proves a comparison of keys from those in the context, or any goal if they contradict each other. *)
Ltac order :=
  intros; subst;
  lazymatch goal with
  | |- _ /\ _ => split; order
  | |- _ <-> _ => split; order
  | |- _ == _ => apply equivalent_iff; order
  | |- _ < _ => apply less_by_contradiction; intro; refute
  | |- _ <= _ => apply at_most_by_contradiction; intro; refute
  | |- ~ _ => intro; refute
  | |- _ => solve [trivial | exfalso; refute]
  end.

Section Equivalence.
  Context {K : Type} `{Ord K}.

  (** No comparison tells equivalent keys apart. *)
  Lemma compare_equivalent : forall x x' y y' : K, x == x' -> y == y' -> compare x y = compare x' y'.
  Proof. intros. destruct (compare_decides x y), (compare_decides x' y'); order. Qed.
End Equivalence.
