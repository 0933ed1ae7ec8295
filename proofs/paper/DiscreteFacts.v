(** * Reasoning about predecessors and successors *)

From Coq Require Import Bool Lia ZArith.
From WType Require Import Ord OrdFacts Discrete.

Section Neighbours.
  Context {K : Type} `{Discrete K}.
  Implicit Types k p s z n m : K.

  Lemma at_most_P : forall {k p}, P k = Some p -> forall z, z <= p <-> z < k.
  Proof. intros k p E z. now rewrite P_adjacent, E. Qed.

  Lemma S_at_most : forall {k s}, S k = Some s -> forall z, s <= z <-> k < z.
  Proof. intros k s E z. now rewrite S_adjacent, E. Qed.

  Lemma P_below : forall {k p}, P k = Some p -> p < k.
  Proof. intros k p E. apply (at_most_P E). order. Qed.

  Lemma S_above : forall {k s}, S k = Some s -> k < s.
  Proof. intros k s E. apply (S_at_most E). order. Qed.

  (** The laws of the class, in the words of Definition 12. *)
  Theorem definition_12 : forall k,
    match P k with Some p => p < k /\ (forall z, ~ (p < z /\ z < k)) | None => forall z, k <= z end /\
    match S k with Some s => k < s /\ (forall z, ~ (k < z /\ z < s)) | None => forall z, z <= k end.
  Proof.
    intros k. split.
    - destruct (P k) eqn:E.
      + split; [now apply P_below|]. intros z [? ?%(at_most_P E)]. order.
      + intros z. apply not_less_iff. now rewrite P_adjacent, E.
    - destruct (S k) eqn:E.
      + split; [now apply S_above|]. intros z [?%(S_at_most E) ?]. order.
      + intros z. apply not_less_iff. now rewrite S_adjacent, E.
  Qed.

  Theorem at_most_S_is_as_named : forall n m, at_most_S n m <-> match S m with Some s => n <= s | None => True end.
  Proof.
    intros. unfold at_most_S. destruct (S m) eqn:E; split; auto using S_above.
    - intros ? z ?%(S_at_most E). order.
    - intros _ z. now rewrite S_adjacent, E.
  Qed.

  Lemma at_most_S_P : forall {k p}, P k = Some p -> forall n, at_most_S n p <-> n <= k.
  Proof.
    intros k p E n. split; [auto using P_below|]. intros ? z pz.
    apply not_at_most_iff in pz. rewrite (at_most_P E) in pz. order.
  Qed.

  Lemma S_at_most_S : forall {k s}, S k = Some s -> forall m, at_most_S s m <-> k <= m.
  Proof.
    intros k s E m. split.
    - intros below. apply not_less_iff. intros ?%below%(S_at_most E). order.
    - intros ? z ?. apply (S_at_most E). order.
  Qed.

  Lemma inner_between : forall p k s, p < k -> k < s -> inner k.
  Proof. intros p k s pk%P_adjacent ks%S_adjacent. split; intros E; [rewrite E in pk | rewrite E in ks]; easy. Qed.
End Neighbours.

Local Open Scope Z_scope.

Lemma integer_less : forall x y : Z, less x y <-> x < y.
Proof. reflexivity. Qed.

Lemma integer_at_most : forall x y : Z, at_most x y <-> x <= y.
Proof. reflexivity. Qed.

Lemma integer_at_most_S : forall n m : Z, at_most_S n m <-> n <= m + 1.
Proof. intros. now rewrite at_most_S_is_as_named. Qed.

Section Fixed.
  Context {least greatest : Z}.
  Implicit Types k n m : fixed least greatest.

  Lemma value_in_range : forall k, least <= value k <= greatest.
  Proof. intros [k fits]. cbn. now rewrite andb_true_iff, !Z.leb_le in fits. Qed.

  Lemma checked_decides : forall z,
    match checked least greatest z with Some k => value k = z | None => ~ least <= z <= greatest end.
  Proof. intros. unfold checked. destruct bool_dec as [|misses]; [easy|]. now rewrite <- !Z.leb_le, <- andb_true_iff. Qed.

  Theorem fixed_inner : forall k, inner k <-> least < value k < greatest.
  Proof.
    intros. unfold inner. cbn [P S fixed_discrete].
    pose proof (checked_decides (value k - 1)). pose proof (checked_decides (value k + 1)).
    pose proof (value_in_range k).
    destruct (checked _ _ (value k - 1)) as [p|], (checked _ _ (value k + 1)) as [s|];
      try pose proof (value_in_range p); try pose proof (value_in_range s); split; try easy; lia.
  Qed.

  Lemma fixed_at_most_S : forall n m, at_most_S n m <-> value n <= value m + 1.
  Proof.
    intros. rewrite at_most_S_is_as_named. cbn [S fixed_discrete]. pose proof (checked_decides (value m + 1)) as next.
    destruct checked; [now rewrite <- next|]. pose proof (value_in_range n). pose proof (value_in_range m). lia.
  Qed.
End Fixed.
