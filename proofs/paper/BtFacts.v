(** * The encoding, insert and search, for keys that may be equal and distinct *)

From Coq Require Import Arith Bool Lia List Sorted.
From WType Require Import W WFacts Term Ord OrdFacts Bt.
Import ListNotations.

Section Encoding.
  Context {K V : Type}.
  Implicit Types (t l r : BT K V).

  Theorem ind_BT_computation : forall (C : BT K V -> Type) on_e on_cons,
    ind_BT C on_e on_cons e = on_e /\
    forall k v l r,
      ind_BT C on_e on_cons (cons k v l r) =
      on_cons k v l r (ind_BT C on_e on_cons l) (ind_BT C on_e on_cons r).
  Proof. split; reflexivity. Qed.

  Theorem definition_8_isomorphism :
    (forall t, of_tree (to_tree t) = t) /\ (forall t : tree K V, to_tree (of_tree t) = t).
  Proof.
    split.
    - induction t as [|k v l r IHl IHr] using ind_BT; [reflexivity|].
      change (cons k v (of_tree (to_tree l)) (of_tree (to_tree r)) = cons k v l r). congruence.
    - induction t as [|k v l IHl r IHr]; [reflexivity|].
      change (Cons k v (to_tree (of_tree l)) (to_tree (of_tree r)) = Cons k v l r). congruence.
  Qed.

  Theorem complexity_is_height :
    complexity (@e K V) = 0 /\
    forall k v l r, complexity (cons k v l r) = max (complexity l) (complexity r) + 1.
  Proof.
    split; [reflexivity|]. intros.
    change (complexity (cons k v l r)) with (max (complexity l) (max (complexity r) 0) + 1). lia.
  Qed.

  (** The base case of each of the paper's inductions. *)
  Theorem complexity_zero_is_e : forall t, complexity t = 0 -> t = e.
  Proof. induction t using ind_BT; [easy|]. rewrite (proj2 complexity_is_height). lia. Qed.

  (** The step case of each. *)
  Lemma complexity_positive_is_cons : forall t, complexity t <> 0 -> exists k v l r,
    t = cons k v l r /\ (complexity l < complexity t)%nat /\ (complexity r < complexity t)%nat.
  Proof.
    destruct t as [|k v l r _ _] using ind_BT; [easy|]. exists k, v, l, r.
    rewrite (proj2 complexity_is_height). repeat split; lia.
  Qed.

  (** Proposition 6 for these trees, in the strong form. *)
  Theorem induction_on_complexity : forall P : BT K V -> Prop,
    (forall t, complexity t = 0 -> P t) ->
    (forall t, complexity t <> 0 -> (forall u, (complexity u < complexity t)%nat -> P u) -> P t) ->
    forall t, P t.
  Proof.
    intros P base step t. refine (proposition_6_strong numbered (fun w => forall t, to_W t = w -> P t) _ _ t eq_refl).
    clear t. intros w IH t <-. destruct (Nat.eq_dec (complexity t) 0); [now apply base|].
    apply step; [assumption|]. intros u lower. now apply (IH (to_W u)).
  Qed.

  Lemma keys_cons : forall k v l r, keys (cons k v l r) = keys l ++ k :: keys r.
  Proof. intros. apply (map_app fst (entries l) ((k, v) :: entries r)). Qed.

  (** So a tree of n keys has least height when 2 ^ (height - 1) <= n, as those of [Bst::from_iter] do. *)
  Theorem height_bounds_the_keys : forall t, Nat.lt (length (keys t)) (2 ^ complexity t).
  Proof.
    induction t as [|k v l r IHl IHr] using ind_BT; [constructor|].
    rewrite keys_cons, app_length, (proj2 complexity_is_height), Nat.pow_add_r. cbn [length]. rewrite Nat.pow_1_r.
    pose proof (Nat.pow_le_mono_r 2 _ _ (Nat.neq_succ_0 1) (Nat.le_max_l (complexity l) (complexity r))).
    pose proof (Nat.pow_le_mono_r 2 _ _ (Nat.neq_succ_0 1) (Nat.le_max_r (complexity l) (complexity r))).
    lia.
  Qed.

  Lemma every_key_e : forall Q, every_key Q (@e K V) <-> True.
  Proof. easy. Qed.

  Lemma every_key_cons : forall Q k v l r,
    every_key Q (cons k v l r) <-> Q k /\ every_key Q l /\ every_key Q r.
  Proof.
    intros. unfold every_key. rewrite <- !Forall_forall, keys_cons, Forall_app, Forall_cons_iff. tauto.
  Qed.

  Lemma every_key_weaken : forall (Q Q' : K -> Prop) t,
    every_key Q t -> (forall x, Q x -> Q' x) -> every_key Q' t.
  Proof. unfold every_key. auto. Qed.
End Encoding.

Section AnyOrder.
  Context {K V : Type} `{Ord K}.
  Implicit Types (t l r : BT K V) (x y k : K).

  (** ** The paper's equations *)

  Theorem definition_9_equations : forall x b,
    insert x b e = cons x b e e /\
    forall k v l r, insert x b (cons k v l r) =
      match compare x k with
      | Lt => cons k v (insert x b l) r
      | Gt => cons k v l (insert x b r)
      | Eq => cons k b l r
      end.
  Proof. split; reflexivity. Qed.

  Theorem definition_10_equations : forall (default : V) x,
    search default x e = default /\
    forall k v l r, search default x (cons k v l r) =
      match compare x k with Lt => search default x l | Gt => search default x r | Eq => v end.
  Proof. split; reflexivity. Qed.

  Definition insert_e x (b : V) := proj1 (definition_9_equations x b).
  Definition insert_cons x (b : V) := proj2 (definition_9_equations x b).

  Lemma lookup_cons : forall x k v l r,
    lookup x (cons k v l r) = match compare x k with Lt => lookup x l | Gt => lookup x r | Eq => Some v end.
  Proof. reflexivity. Qed.

  Lemma ordered_cons : forall k v l r, ordered (cons k v l r) <->
    every_key (fun x => x < k) l /\ every_key (fun x => k < x) r /\ ordered l /\ ordered r.
  Proof. reflexivity. Qed.

  (** ** Search after insert, in any tree, ordered or not *)

  Theorem search_is_lookup_or_default : forall default x t,
    search default x t = match lookup x t with Some v => v | None => default end.
  Proof.
    induction t using ind_BT; [reflexivity|].
    rewrite (proj2 (definition_10_equations _ _)), lookup_cons. now destruct (compare x k).
  Qed.

  Theorem lookup_after_insert : forall x b y t,
    lookup y (insert x b t) = match compare y x with Eq => Some b | _ => lookup y t end.
  Proof.
    induction t as [|k v l r IHl IHr] using ind_BT; [reflexivity|].
    rewrite insert_cons. destruct (compare_decides x k); rewrite !lookup_cons, ?IHl, ?IHr;
      destruct (compare_decides y k), (compare_decides y x); order.
  Qed.

  (** By induction on complexity, case for case as in the paper. *)
  Theorem proposition_11 : forall default x b t, search default x (insert x b t) = b.
  Proof.
    intros default x b. pose proof (proj2 (definition_10_equations default x)) as search_cons.
    induction t as [t zero | t positive IH] using induction_on_complexity.
    - now rewrite (complexity_zero_is_e t zero), insert_e, search_cons, compare_same.
    - destruct (complexity_positive_is_cons t positive) as (k & v & l & r & -> & IHl%IH & IHr%IH).
      rewrite insert_cons. destruct (compare x k) eqn:side; now rewrite search_cons, side.
  Qed.

  Theorem insert_leaves_other_keys : forall default x b y t,
    ~ y == x -> search default y (insert x b t) = search default y t.
  Proof.
    intros. rewrite !search_is_lookup_or_default, lookup_after_insert. now destruct (compare_decides y x).
  Qed.

  Theorem equivalent_keys_find_the_same : forall x y t, x == y -> lookup x t = lookup y t.
  Proof.
    intros x y t same. induction t as [|k v l r IHl IHr] using ind_BT; [reflexivity|].
    now rewrite !lookup_cons, IHl, IHr, (compare_equivalent x y k k same (compare_same k)).
  Qed.

  (** A key that is found stays as it is, even if the new one is distinct from it. Any other is added. *)
  Theorem insert_keeps_the_stored_keys : forall x b t,
    match lookup x t with
    | Some _ => keys (insert x b t) = keys t
    | None => exists before after, keys t = before ++ after /\ keys (insert x b t) = before ++ x :: after
    end.
  Proof.
    induction t as [|k v l r IHl IHr] using ind_BT; [now exists [], []|].
    rewrite lookup_cons, insert_cons. destruct (compare x k); rewrite !keys_cons; [reflexivity| |].
    - destruct (lookup x l); [now rewrite IHl|]. destruct IHl as (before & after & -> & ->).
      exists before, (after ++ k :: keys r). now rewrite <- !app_assoc.
    - destruct (lookup x r); [now rewrite IHr|]. destruct IHr as (before & after & -> & ->).
      exists (keys l ++ k :: before), after. now rewrite <- !app_assoc.
  Qed.

  (** ** Definition 7 *)

  Lemma every_key_insert : forall (Q : K -> Prop) x b t, (forall k, x == k -> Q k -> Q x) ->
    every_key Q (insert x b t) <-> Q x /\ every_key Q t.
  Proof.
    intros Q x b t blind. induction t as [|k v l r IHl IHr] using ind_BT.
    - rewrite insert_e, every_key_cons. tauto.
    - specialize (blind k). rewrite insert_cons. destruct (compare_decides x k); rewrite !every_key_cons; tauto.
  Qed.

  (** Insert neither breaks the order nor mends it. *)
  Theorem insert_keeps_order : forall x b t, ordered (insert x b t) <-> ordered t.
  Proof.
    induction t as [|k v l r IHl IHr] using ind_BT.
    - now rewrite insert_e, ordered_cons.
    - rewrite insert_cons. destruct (compare_decides x k); rewrite !ordered_cons, ?every_key_insert by order;
        tauto.
  Qed.

  Lemma sorted_around : forall k before after, StronglySorted less (before ++ k :: after) <->
    Forall (fun x => x < k) before /\ Forall (less k) after /\
    StronglySorted less before /\ StronglySorted less after.
  Proof.
    assert (head : forall x xs, StronglySorted less (x :: xs) <-> StronglySorted less xs /\ Forall (less x) xs).
    { split; [apply StronglySorted_inv | now constructor]. }
    induction before as [|x before IH]; intros after; cbn.
    - rewrite head. intuition constructor.
    - rewrite !head, IH, Forall_app, !Forall_cons_iff. intuition.
      apply Forall_impl with (less k); [intros; order | assumption].
  Qed.

  (** Why iteration from left to right yields each key once, in ascending order. *)
  Theorem ordered_iff_keys_ascend : forall t, ordered t <-> StronglySorted less (keys t).
  Proof.
    induction t as [|k v l r IHl IHr] using ind_BT; [split; constructor|].
    now rewrite ordered_cons, keys_cons, sorted_around, !Forall_forall, IHl, IHr.
  Qed.

  (** In an ordered tree, search misses nothing. *)
  Theorem lookup_finds_the_entries : forall x b t, ordered t ->
    lookup x t = Some b <-> exists k, x == k /\ In (k, b) (entries t).
  Proof.
    induction t as [|k v l r IHl IHr] using ind_BT; [split; [easy | now intros (k & _ & [])]|].
    intros (in_l & in_r & Hl%IHl & Hr%IHr)%ordered_cons.
    change (entries (cons k v l r)) with (entries l ++ (k, v) :: entries r). rewrite lookup_cons. split.
    - destruct (compare_decides x k); [intros [= ->]; exists k | intros (y & ? & ?)%Hl | intros (y & ? & ?)%Hr];
        eauto 8 using in_or_app, in_eq, in_cons.
    - intros (y & same & [I | [[= -> ->] | I]]%in_app_or); [| now rewrite same |].
      + pose proof (in_l y (in_map fst _ _ I)) as side. replace (compare x k) with Lt; [apply Hl; eauto|].
        cbn in side. destruct (compare_decides x k); order.
      + pose proof (in_r y (in_map fst _ _ I)) as side. replace (compare x k) with Gt; [apply Hr; eauto|].
        cbn in side. destruct (compare_decides x k); order.
  Qed.

  (** ** Rank with bounds *)

  Lemma within_cons : forall lo k v l r hi, within lo (cons k v l r) hi =
    is_above lo k && is_below hi k && within lo l (Excluded k) && within (Excluded k) r hi.
  Proof. reflexivity. Qed.

  Lemma is_above_iff : forall lo x, is_above lo x = true <-> above lo x.
  Proof. intros [] x; cbn; [apply is_at_most_iff | apply is_less_iff | easy]. Qed.

  Lemma is_below_iff : forall hi x, is_below hi x = true <-> below hi x.
  Proof. intros [] x; cbn; [apply is_at_most_iff | apply is_less_iff | easy]. Qed.

  Theorem within_is_order_and_bounds : forall t lo hi,
    within lo t hi = true <-> ordered t /\ every_key (above lo) t /\ every_key (below hi) t.
  Proof.
    induction t as [|k v l r IHl IHr] using ind_BT; intros lo hi; [easy|].
    rewrite within_cons, !andb_true_iff, is_above_iff, is_below_iff, IHl, IHr, ordered_cons, !every_key_cons.
    intuition.
    - apply (every_key_weaken (above (Excluded k))); [assumption|]. destruct lo; cbn in *; intros; order.
    - apply (every_key_weaken (below (Excluded k))); [assumption|]. destruct hi; cbn in *; intros; order.
  Qed.

  Theorem within_no_bounds_is_definition_7 : forall t, within Unbounded t Unbounded = true <-> ordered t.
  Proof. intros. rewrite within_is_order_and_bounds. now unfold every_key, above, below. Qed.

  Lemma rises_iff : forall ks lo hi, rises lo ks hi = true <->
    StronglySorted less ks /\ Forall (above lo) ks /\ Forall (below hi) ks.
  Proof.
    induction ks as [|k [|next later] IH]; intros lo hi.
    - repeat constructor.
    - cbn. rewrite andb_true_iff, is_above_iff, is_below_iff, !Forall_cons_iff. intuition repeat constructor.
    - change (rises lo (k :: next :: later) hi) with (is_above lo k && rises (Excluded k) (next :: later) hi).
      rewrite andb_true_iff, is_above_iff, IH. split.
      + intros (lo_k & sorted & after & under). repeat split; constructor; try assumption.
        * apply (Forall_impl _ (P := less k)); [|assumption]. destruct lo; cbn in *; intros; order.
        * apply Forall_inv in after, under. destruct hi; cbn in *; order.
      + now intros ([]%StronglySorted_inv & ?%Forall_inv & ?%Forall_inv_tail).
  Qed.

  Theorem within_is_one_scan : forall t lo hi, within lo t hi = rises lo (keys t) hi.
  Proof.
    intros. apply eq_true_iff_eq.
    now rewrite within_is_order_and_bounds, rises_iff, ordered_iff_keys_ascend, !Forall_forall.
  Qed.

  (** Lemma 15 for keys with no predecessor or successor. *)
  Theorem insert_stays_within : forall lo hi x b t,
    within lo t hi = true -> above lo x -> below hi x -> within lo (insert x b t) hi = true.
  Proof.
    intros *. rewrite !within_is_order_and_bounds, insert_keeps_order, !every_key_insert;
      [tauto | destruct hi; cbn; order | destruct lo; cbn; order].
  Qed.
End AnyOrder.
