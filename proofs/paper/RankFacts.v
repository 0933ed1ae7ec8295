(** * The repaired rank, for any order with predecessor and successor, with or without ends *)

From Coq Require Import Bool List ZArith Lia.
From WType Require Import Ord OrdFacts Discrete DiscreteFacts Bt BtFacts Rank.

Section Rank.
  Context {K V : Type} `{Discrete K}.
  Implicit Types (t l r : BT K V) (n m x k : K).

  Lemma rank_e_decides : forall n m, exists b, rank n (@e K V) m = Some b /\ (b = true <-> at_most_S n m).
  Proof.
    intros. cbn. destruct (is_at_most n m) eqn:nm.
    - exists true. apply is_at_most_iff in nm. repeat split. intros _ z ?. order.
    - rewrite <- not_true_iff_false, is_at_most_iff, not_at_most_iff, S_adjacent in nm.
      pose proof (at_most_S_is_as_named n m) as named. destruct (S m) as [s|]; [|easy].
      exists (is_at_most n s). now rewrite is_at_most_iff.
  Qed.

  Lemma rank_e : forall n m, rank n (@e K V) m = Some true <-> at_most_S n m.
  Proof. intros. destruct (rank_e_decides n m) as (b & -> & <-). split; congruence. Qed.

  Lemma rank_from_unfold : forall on_e n k v l r m, rank_from on_e n (cons k v l r) m =
    match P k with
    | Some p => match rank_from on_e n l p with
                | Some true => match S k with Some s => rank_from on_e s r m | None => None end
                | other => other
                end
    | None => None
    end.
  Proof.
    intros. transitivity (match P k with None => None | Some p =>
      match rank_from on_e n l p with None => None | Some b =>
        if b then match S k with Some s => rank_from on_e s r m | None => None end else Some false end end);
      [reflexivity|].
    destruct (P k) as [p|]; [|easy]. now destruct (rank_from on_e n l p) as [[]|].
  Qed.

  Lemma rank_from_cons : forall on_e n k v l r m, rank_from on_e n (cons k v l r) m = Some true <->
    exists p s, P k = Some p /\ S k = Some s /\ rank_from on_e n l p = Some true /\ rank_from on_e s r m = Some true.
  Proof.
    intros. rewrite rank_from_unfold. split; [|now intros (p & s & -> & -> & -> & ->)].
    destruct (P k) as [p|]; [|easy]. destruct (rank_from on_e n l p) as [[]|] eqn:E; try easy.
    destruct (S k) as [s|]; [|easy]. now exists p, s.
  Qed.

  (** ** What a rank means *)

  Definition ranked n t m : Prop :=
    at_most_S n m /\ ordered t /\ every_key (fun x => n <= x) t /\ every_key (fun x => x <= m) t.

  Lemma ranked_cons : forall n k v l r m, ranked n (cons k v l r) m <->
    (n <= k /\ ordered l /\ every_key (fun x => n <= x) l /\ every_key (fun x => x < k) l) /\
    (k <= m /\ ordered r /\ every_key (fun x => k < x) r /\ every_key (fun x => x <= m) r).
  Proof.
    intros. unfold ranked. rewrite ordered_cons, !every_key_cons. split; [tauto|].
    intros ((nk & ? & ? & in_l) & km & ? & in_r & ?). repeat split; try assumption.
    - intros z ?. order.
    - intros x I%in_r. order.
    - intros x I%in_l. order.
  Qed.

  Lemma ranked_to_P : forall {k p}, P k = Some p -> forall n l, ranked n l p <->
    n <= k /\ ordered l /\ every_key (fun x => n <= x) l /\ every_key (fun x => x < k) l.
  Proof. intros k p E n l. unfold ranked, every_key. now rewrite (at_most_S_P E); setoid_rewrite (at_most_P E). Qed.

  Lemma ranked_from_S : forall {k s}, S k = Some s -> forall r m, ranked s r m <->
    k <= m /\ ordered r /\ every_key (fun x => k < x) r /\ every_key (fun x => x <= m) r.
  Proof. intros k s E r m. unfold ranked, every_key. now rewrite (S_at_most_S E); setoid_rewrite (S_at_most E). Qed.

  Lemma rank_decides : forall t n m,
    match rank n t m with
    | Some true => ranked n t m /\ every_key inner t
    | Some false => ~ ranked n t m
    | None => ~ every_key inner t
    end.
  Proof.
    induction t as [|k v l r IHl IHr] using ind_BT; intros n m.
    { destruct (rank_e_decides n m) as ([] & -> & meaning); [now repeat split; try apply meaning|].
      now intros [?%meaning _]. }
    unfold rank in *. rewrite rank_from_unfold.
    destruct (P k) as [p|] eqn:Pk; [|now intros [[] _]%every_key_cons].
    specialize (IHl n p). pose proof (ranked_to_P Pk n l) as left.
    destruct (rank_from _ n l p) as [[]|]; [|rewrite ranked_cons; tauto | rewrite every_key_cons; tauto].
    destruct (S k) as [s|] eqn:Sk; [|now intros [[] _]%every_key_cons].
    specialize (IHr s m). pose proof (ranked_from_S Sk r m) as right. assert (inner k) by (split; congruence).
    destruct (rank_from _ s r m) as [[]|]; rewrite ?ranked_cons, ?every_key_cons, <- ?left, <- ?right;
      clear left right; tauto.
  Qed.

  Theorem rank_is_order_and_bounds : forall t n m, rank n t m = Some true <->
    at_most_S n m /\ ordered t /\ every_key (fun x => n <= x) t /\ every_key (fun x => x <= m) t /\
    every_key inner t.
  Proof.
    intros. pose proof (rank_decides t n m) as decided. unfold ranked in decided.
    destruct (rank n t m) as [[]|]; split; easy || tauto.
  Qed.

  Theorem rank_answers_for_inner_keys : forall t n m, every_key inner t -> rank n t m <> None.
  Proof. intros t n m ? E. pose proof (rank_decides t n m) as decided. now rewrite E in decided. Qed.

  (** So where the repaired rank answers, it differs from [Bt::rank] only on the empty tree with n > S(m). *)
  Theorem rank_is_within : forall t n m b, rank n t m = Some b ->
    b = true <-> at_most_S n m /\ within (Included n) t (Included m) = true.
  Proof.
    intros t n m b E. pose proof (rank_decides t n m) as decided. rewrite E in decided.
    rewrite within_is_order_and_bounds. change (b = true <-> ranked n t m). now destruct b.
  Qed.

  Theorem rank_is_within_unless_empty : forall t n m b,
    t <> e -> rank n t m = Some b -> b = within (Included n) t (Included m).
  Proof.
    intros t n m b nonempty E. apply eq_true_iff_eq. rewrite (rank_is_within _ _ _ _ E). split; [tauto|].
    intros inside. split; [|assumption]. destruct t as [|k v l r _ _] using ind_BT; [easy|].
    apply within_is_order_and_bounds in inside as (_ & [lo _]%every_key_cons & [hi _]%every_key_cons).
    cbn in lo, hi. intros z ?. order.
  Qed.

  (** ** The paper's claims. The lemmas go by induction on complexity, as there. *)

  Theorem lemma_14 : forall t n m u v, rank n t m = Some true -> u <= n -> m <= v -> rank u t v = Some true.
  Proof.
    induction t as [t zero | t positive IH] using induction_on_complexity; intros n m u v.
    - rewrite (complexity_zero_is_e t zero), !rank_e. intros nm ? ? z ?. specialize (nm z ltac:(order)). order.
    - destruct (complexity_positive_is_cons t positive) as (k & b & l & r & -> & lower_l & lower_r).
      unfold rank in *. rewrite !rank_from_cons. intros (p & s & ? & ? & of_l & of_r) ? ?. exists p, s.
      repeat split; [assumption | assumption | apply (IH l lower_l n p) | apply (IH r lower_r s m)]; order.
  Qed.

  (** Stronger than the paper's statement: the bounds need not move. *)
  Theorem lemma_15_same_bounds : forall t n m x b,
    rank n t m = Some true -> n <= x -> x <= m -> inner x -> rank n (insert x b t) m = Some true.
  Proof.
    induction t as [t zero | t positive IH] using induction_on_complexity; intros n m x b before nx xm x_inner.
    - rewrite (complexity_zero_is_e t zero), insert_e. apply rank_from_cons. destruct x_inner.
      destruct (P x) as [p|] eqn:Px, (S x) as [s|] eqn:Sx; try easy. exists p, s.
      repeat split; apply rank_e; [now apply (at_most_S_P Px) | now apply (S_at_most_S Sx)].
    - destruct (complexity_positive_is_cons t positive) as (k & v & l & r & -> & lower_l & lower_r).
      unfold rank in before. rewrite rank_from_cons in before. destruct before as (p & s & Pk & Sk & of_l & of_r).
      rewrite insert_cons. destruct (compare_decides x k); apply rank_from_cons; exists p, s; repeat split; auto.
      + apply (IH l); auto. now apply (at_most_P Pk).
      + apply (IH r); auto. now apply (S_at_most Sk).
  Qed.

  (** Wherever the P(n) and S(m) that it speaks of exist. *)
  Theorem lemma_15 : forall t n m x b p s, P n = Some p -> S m = Some s ->
    rank n t m = Some true -> n <= x -> x <= m -> rank p (insert x b t) s = Some true.
  Proof.
    intros * ?%P_below ?%S_above **. apply (lemma_14 _ n m); [|order..].
    apply lemma_15_same_bounds, (inner_between p _ s); order.
  Qed.

  (** Definition 16 asks for two keys, so there must be one. *)
  Theorem proposition_17 : inhabited K -> is_BST (@e K V).
  Proof. intros [k]. exists k, k. apply rank_e. intros z ?. order. Qed.

  Lemma widen : forall n m x, exists u v, u <= n /\ m <= v /\ u <= x /\ x <= v.
  Proof.
    intros. exists (if is_less x n then x else n), (if is_less m x then x else m). unfold is_less.
    destruct (compare_decides x n), (compare_decides m x); order.
  Qed.

  Theorem proposition_18 : forall x b t, inner x -> is_BST t -> is_BST (insert x b t).
  Proof.
    intros x b t ? (n & m & ?). destruct (widen n m x) as (u & v & ? & ? & ? & ?).
    exists u, v. eauto using lemma_15_same_bounds, lemma_14.
  Qed.

  (** The claim of the paper's conclusions. *)
  Theorem inserts_into_e_give_a_BST : inhabited K -> forall added : list (K * V),
    Forall inner (map fst added) -> is_BST (fold_right (fun '(x, b) => insert x b) e added).
  Proof.
    induction added as [|[x b] added IH]; [now intros _; apply proposition_17|].
    intros [? ?]%Forall_cons_iff. apply proposition_18; auto.
  Qed.

  (** With the repair, Definition 16 captures Definition 7, as the paper intends, but for the keys at the ends. *)
  Theorem definition_16_is_definition_7 : inhabited K -> forall t, is_BST t <-> ordered t /\ every_key inner t.
  Proof.
    intros [k0] t. split; [now intros (n & m & ?%rank_is_order_and_bounds) | intros []].
    assert (bounded : forall ks : list K, exists n m, n <= m /\ forall x, In x ks -> n <= x /\ x <= m).
    { induction ks as [|k ks (n & m & nm & IH)]; [exists k0, k0; split; [order | easy]|].
      destruct (widen n m k) as (u & v & ?). exists u, v. split; [|intros x [<- | I%IH]]; order. }
    destruct (bounded (keys t)) as (n & m & nm & inside). exists n, m. apply rank_is_order_and_bounds.
    split; [intros z ?; order|]. split; [assumption|]. split; [|split; [|assumption]]; intros x I; now apply inside.
  Qed.
End Rank.

(** ** The same, spelled out for integers *)

Theorem integer_rank_is_within : forall V (t : BT Z V) (n m : Z),
  rank n t m = Some ((n <=? m + 1)%Z && within (Included n) t (Included m)).
Proof.
  intros. destruct (rank n t m) as [b|] eqn:E; [|now apply rank_answers_for_inner_keys in E].
  f_equal. apply eq_true_iff_eq. now rewrite (rank_is_within _ _ _ _ E), andb_true_iff, Z.leb_le, integer_at_most_S.
Qed.

Theorem i64_rank_is_within : forall V (t : BT i64 V) (n m : i64),
  match rank n t m with
  | Some b => b = (value n <=? value m + 1)%Z && within (Included n) t (Included m)
  | None => ~ every_key (fun k => (i64_min < value k < i64_max)%Z) t
  end.
Proof.
  intros. destruct (rank n t m) as [b|] eqn:E.
  - apply eq_true_iff_eq. now rewrite (rank_is_within _ _ _ _ E), andb_true_iff, Z.leb_le, fixed_at_most_S.
  - intros inside. apply rank_answers_for_inner_keys in E; [easy|]. intros k I. now apply fixed_inner, inside.
Qed.
