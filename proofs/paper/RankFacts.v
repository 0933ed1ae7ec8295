(** * The repaired rank, for any order with predecessor and successor *)

From Coq Require Import Bool List ZArith Lia.
From WType Require Import Order OrderFacts Bt BtFacts.

Section Rank.
  Context {K V : Type} `{Discrete K}.
  Implicit Types (t l r : BT K V) (n m x k : K).

  Lemma rank_e : forall n m, rank n (@e K V) m = true <-> n <= S m.
  Proof. intros. apply is_at_most_iff. Qed.

  Lemma rank_from_cons : forall on_e n k v l r m, rank_from on_e n (cons k v l r) m = true <->
    rank_from on_e n l (P k) = true /\ rank_from on_e (S k) r m = true.
  Proof. intros. apply andb_true_iff. Qed.

  Theorem rank_is_order_and_bounds : forall t n m, rank n t m = true <->
    n <= S m /\ ordered t /\ every_key (fun x => n <= x) t /\ every_key (fun x => x <= m) t.
  Proof.
    induction t as [|k v l r IHl IHr] using ind_BT; intros n m; [now rewrite rank_e|].
    unfold rank in *. rewrite rank_from_cons, IHl, IHr, S_P, S_monotone, ordered_cons, !every_key_cons.
    assert (left : every_key (fun x => x <= P k) l <-> every_key (fun x => x < k) l).
    { split; intros E x I; apply at_most_P, E, I. }
    assert (right : every_key (fun x => S k <= x) r <-> every_key (fun x => k < x) r).
    { split; intros E x I; apply S_at_most, E, I. }
    rewrite left, right. clear. split; [|tauto].
    intros ((nk & ? & ? & in_l) & km & ? & in_r & ?). pose proof (S_above m).
    repeat split; try assumption.
    - order.
    - intros x I%in_r. order.
    - intros x I%in_l. order.
  Qed.

  (** So [Bt::rank] and the repaired rank differ only on the empty tree with n > S(m). *)
  Theorem rank_is_within : forall t n m,
    rank n t m = true <-> n <= S m /\ within (Included n) t (Included m) = true.
  Proof. intros. now rewrite rank_is_order_and_bounds, within_is_order_and_bounds. Qed.

  Theorem rank_is_within_unless_empty : forall t n m,
    t <> e -> rank n t m = within (Included n) t (Included m).
  Proof.
    intros t n m nonempty. apply eq_true_iff_eq. rewrite rank_is_within. split; [tauto|].
    intros inside. split; [|assumption]. destruct t as [|k v l r _ _] using ind_BT; [easy|].
    apply within_is_order_and_bounds in inside as (_ & [lo _]%every_key_cons & [hi _]%every_key_cons).
    pose proof (S_above m). cbn in lo, hi. clear nonempty. order.
  Qed.

  Theorem lemma_14 : forall t n m u v, rank n t m = true -> u <= n -> m <= v -> rank u t v = true.
  Proof.
    intros t n m u v. rewrite !rank_is_order_and_bounds. intros (nm & ? & lo & hi) un mv.
    repeat split; [|assumption | |].
    - apply (proj2 (S_monotone m v)) in mv. eauto using at_most_transitive.
    - intros x I%lo. eauto using at_most_transitive.
    - intros x I%hi. eauto using at_most_transitive.
  Qed.

  (** Stronger than the paper's statement: the bounds need not move. *)
  Theorem lemma_15_same_bounds : forall t n m x b,
    rank n t m = true -> n <= x -> x <= m -> rank n (insert x b t) m = true.
  Proof. intros *. rewrite !rank_is_within. intros [] **. split; [|apply insert_stays_within]; assumption. Qed.

  Theorem lemma_15 : forall t n m x b,
    rank n t m = true -> n <= x -> x <= m -> rank (P n) (insert x b t) (S m) = true.
  Proof. intros. apply (lemma_14 _ n m); auto using lemma_15_same_bounds, P_below, S_above. Qed.

  (** Definition 16 asks for two keys, so there must be one. *)
  Theorem proposition_17 : inhabited K -> is_BST (@e K V).
  Proof. intros [k]. exists k, k. apply rank_e. left. apply S_above. Qed.

  Lemma widen_to : forall t x, is_BST t -> exists n m, rank n t m = true /\ n <= x /\ x <= m.
  Proof.
    intros t x (n' & m' & ranked).
    assert (exists n, n <= n' /\ n <= x) as (n & ? & ?)
      by (destruct (compare_decides n' x); [exists x | exists n' | exists x]; auto).
    assert (exists m, m' <= m /\ x <= m) as (m & ? & ?)
      by (destruct (compare_decides m' x); [exists x | exists x | exists m']; auto).
    exists n, m. eauto using lemma_14.
  Qed.

  Theorem proposition_18 : forall x b t, is_BST t -> is_BST (insert x b t).
  Proof. intros x b t (n & m & ? & ? & ?)%(widen_to t x). exists (P n), (S m). now apply lemma_15. Qed.

  (** With the repair, Definition 16 captures Definition 7, as the paper intends. *)
  Theorem definition_16_is_definition_7 : inhabited K -> forall t, is_BST t <-> ordered t.
  Proof.
    intros [k0] t. split; [now intros (n & m & ?%rank_is_order_and_bounds) | intros in_order].
    assert (bounded : forall ks : list K, exists n m, n <= m /\ forall x, In x ks -> n <= x /\ x <= m).
    { clear in_order. induction ks as [|k ks (n & m & nm & IH)]; [exists k0, k0; split; [now right | easy]|].
      destruct (compare_decides k n); [exists n, m | exists k, m |
        destruct (compare_decides k m); [exists n, m | exists n, m | exists n, k]];
        (split; [|intros x [<- | I%IH]; split]); clear IH; order. }
    destruct (bounded (keys t)) as (n & m & nm & inside). exists n, m. apply rank_is_order_and_bounds.
    repeat split; [left; now apply below_S | assumption | |]; intros x I; now apply inside.
  Qed.
End Rank.

(** The same, spelled out for the integers. *)
Theorem integer_rank_is_within : forall V (t : BT Z V) (n m : Z),
  rank n t m = (n <=? m + 1)%Z && within (Included n) t (Included m).
Proof.
  intros. apply eq_true_iff_eq. rewrite rank_is_within, andb_true_iff, Z.leb_le.
  apply and_iff_compat_r. cbn. lia.
Qed.
