(** * Where the paper is wrong

    The printed R.1 accepts an empty tree only between bounds n <= m. The empty subtree between two adjacent
    keys has n = S(m), so no tree with adjacent keys has a rank. *)

From Coq Require Import Bool Lia List Setoid ZArith.
From WType Require Import Ord OrdFacts Discrete DiscreteFacts Bt BtFacts Rank RankFacts.
Open Scope Z_scope.

Theorem what_the_printed_rank_means : forall V (t : BT Z V) n m, printed_rank n t m = Some true <->
  n <= m /\ ordered t /\ every_key (fun k => n < k < m) t /\ every_key (fun k => ~ In (k + 1) (keys t)) t.
Proof.
  intros V. induction t as [|k v l r IHl IHr] using ind_BT; intros n m.
  - change (printed_rank n e m) with (Some (is_at_most n m)). rewrite <- integer_at_most, <- is_at_most_iff.
    split; [now intros [= ->] | now intros [-> _]].
  - transitivity (printed_rank n l (k - 1) = Some true /\ printed_rank (k + 1) r m = Some true).
    { unfold printed_rank. rewrite rank_from_cons.
      split; [now intros (p & s & [= <-] & [= <-] & ?) | now exists (k - 1), (k + 1)]. }
    rewrite IHl, IHr, ordered_cons, !every_key_cons, keys_cons.
    clear. unfold every_key. setoid_rewrite in_app_iff. cbn [In]. change less with Z.lt.
    split.
    + intros ((? & ? & in_l & apart_l) & ? & ? & in_r & apart_r).
      split; [lia|]. split; [|split]; (split; [|split]); try tauto; try lia.
      all: try (intros x I; (apply in_l in I || apply in_r in I); lia).
      * intros [I%in_l | [E | I%in_r]]; lia.
      * intros x I [J | [E | J%in_r]]; [exact (apart_l x I J) | |]; apply in_l in I; lia.
      * intros x I [J%in_l | [E | J]]; [| | exact (apart_r x I J)]; apply in_r in I; lia.
    + intros (_ & (left & right & ? & ?) & (? & in_l & in_r) & apart_k & apart_l & apart_r).
      split; (split; [lia|]; split; [assumption|]; split; intros x I).
      * specialize (left x I). specialize (in_l x I). specialize (apart_l x I). lia.
      * specialize (apart_l x I). tauto.
      * assert (x <> k + 1) by (intros ->; tauto). specialize (right x I). specialize (in_r x I). lia.
      * specialize (apart_r x I). tauto.
Qed.

Definition just_1 : BT Z unit := cons 1 tt e e.

Theorem printed_lemma_15_is_false :
  ~ forall (t : BT Z unit) n m x b,
      printed_rank n t m = Some true -> n <= x <= m -> printed_rank (n - 1) (insert x b t) (m + 1) = Some true.
Proof. intros claim. discriminate (claim just_1 0 2 2 tt eq_refl). lia. Qed.

Theorem adjacent_keys_have_no_printed_rank :
  is_printed_BST just_1 /\ ordered (insert 2 tt just_1) /\ ~ is_printed_BST (insert 2 tt just_1).
Proof.
  split; [now exists 0, 2|]. split; [now apply within_no_bounds_is_definition_7|].
  intros (n & m & ranked). apply what_the_printed_rank_means in ranked as (_ & _ & _ & apart).
  apply (apart 1); cbn; auto.
Qed.

Theorem printed_proposition_18_is_false :
  ~ forall x b (t : BT Z unit), is_printed_BST t -> is_printed_BST (insert x b t).
Proof. intros claim. destruct adjacent_keys_have_no_printed_rank as (before & _ & after). auto. Qed.

(** Even with the repair, Proposition 18 needs a key with both neighbours. [Bt::rank] does not. *)
Theorem the_ends_of_i64_have_no_rank : forall V (x n m : i64) (b : V),
  value x = i64_min \/ value x = i64_max -> rank n (insert x b e) m <> Some true.
Proof.
  intros V x n m b at_an_end (_ & _ & _ & _ & inside)%rank_is_order_and_bounds.
  pose proof (proj1 (fixed_inner x) (inside x (or_introl eq_refl))). lia.
Qed.

(** The step of the printed Proposition 6 knows only the level just below, and a child may lie lower. *)
Theorem a_child_may_skip_a_level : exists l r : BT Z unit,
  insert 2 tt just_1 = cons 1 tt l r /\ complexity (cons 1 tt l r) = 2%nat /\ complexity l = 0%nat.
Proof. now exists e, (cons 2 tt e e). Qed.
