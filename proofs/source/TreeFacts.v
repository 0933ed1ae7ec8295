(** * The methods in bst/src/tree.rs are the paper's definitions

    Each theorem holds for every tree that [fits], ordered or not, and also says that the method ends without a panic. *)

From Coq Require Import Arith Bool Lia List Sorted.
From WType Require Import Rust OrdFacts Bt BtFacts.
From Source Require Import Tree Encoding.
Import ListNotations.
Local Open Scope key_scope.

Section Trees.
  Context `{Target} {K V : Type}.
  Implicit Types t l r : Bt K V.

  Theorem source_type_is_definition_8 :
    (forall t, of_BT (to_BT t) = t) /\ (forall t : BT K V, to_BT (of_BT t) = t).
  Proof.
    split.
    - induction t as [|k v l IHl r IHr]; [reflexivity|].
      change (Bt_Cons k v (of_BT (to_BT l)) (of_BT (to_BT r)) = Bt_Cons k v l r). congruence.
    - induction t as [|k v l r IHl IHr] using ind_BT; [reflexivity|].
      change (cons k v (to_BT (of_BT l)) (to_BT (of_BT r)) = cons k v l r). congruence.
  Qed.

  Fixpoint in_order t : list K :=
    match t with Bt_Empty => [] | Bt_Cons k _ l r => in_order l ++ k :: in_order r end.

  Lemma keys_in_order : forall t, keys (to_BT t) = in_order t.
  Proof. induction t; [reflexivity|]. cbn [to_BT in_order]. rewrite keys_cons. congruence. Qed.

  (** Induction for a loop that goes one level down in each turn. *)
  Lemma descent : forall P : nat -> Bt K V -> Prop,
    (forall turns, P (S turns) Bt_Empty) ->
    (forall turns k v l r, P turns l -> P turns r -> P (S turns) (Bt_Cons k v l r)) ->
    forall turns t, (nodes t <= turns)%nat -> P turns t.
  Proof.
    intros P base step. induction turns as [|turns IH]; intros [] enough; cbn in enough; try lia; [apply base|].
    apply step; apply IH; lia.
  Qed.

  (** ** [search] *)

  Section Search.
    Context {Q : Type} `{Ord K} `{Ord Q} `{Borrow K Q} (q : Q) (x : K).

    (** What [Borrow] promises, if [q] is [x] or is borrowed from it. *)
    Hypothesis stands_for_x : forall k : K, compare q (borrow k) = compare x k.

    Theorem source_search_is_lookup : forall t, fits t -> Bt_search t q = Done (lookup x (to_BT t)).
    Proof.
      unfold Bt_search, fits. generalize USIZE_MAX. apply descent; [reflexivity|]. intros turns k v l r in_l in_r.
      cbn [loop to_BT]. rewrite lookup_cons, stands_for_x. now destruct (compare x k).
    Qed.

    Theorem source_search_is_definition_10 : forall `{Default V} t, fits t ->
      Bt_search_or_default t q = Done (search default x (to_BT t)).
    Proof.
      intros. unfold Bt_search_or_default. now rewrite source_search_is_lookup, search_is_lookup_or_default.
    Qed.
  End Search.

  Context `{Ord K}.

  (** ** [insert] *)

  (** [Bst::insert] counts a new key when this returns [None]. *)
  Theorem source_replace_inserts_and_returns_the_old : forall x b t, fits t ->
    Bt_replace t x b = Done (of_BT (insert x b (to_BT t)), lookup x (to_BT t)).
  Proof.
    intros x b. unfold Bt_replace, fits. generalize USIZE_MAX. intros turns t enough.
    match goal with |- loop _ _ ?body = _ =>
      enough (anywhere : forall put : Bt K V -> Bt K V, loop turns (t, put) body =
                         Done (put (of_BT (insert x b (to_BT t))), lookup x (to_BT t))) by apply anywhere end.
    revert turns t enough. refine (descent _ _ _); [reflexivity|]. intros turns k v l r into_l into_r put.
    assert (of_cons : forall k v (l r : BT K V), of_BT (cons k v l r) = Bt_Cons k v (of_BT l) (of_BT r)) by easy.
    cbn [loop to_BT]. rewrite insert_cons, lookup_cons.
    destruct (compare x k); rewrite of_cons, ?(proj1 source_type_is_definition_8);
      [reflexivity | etransitivity; [apply into_l | reflexivity] | etransitivity; [apply into_r | reflexivity]].
  Qed.

  Theorem source_insert_is_definition_9 : forall x b t, fits t -> Bt_insert t x b = Done (of_BT (insert x b (to_BT t))).
  Proof. intros. unfold Bt_insert. now rewrite source_replace_inserts_and_returns_the_old. Qed.

  (** ** [ends] *)

  Definition first_and_last (ks : list K) : option (K * K) :=
    match ks with [] => None | k :: later => Some (k, last later k) end.

  Lemma last_after : forall (before : list K) k after other, last (before ++ k :: after) other = last after k.
  Proof.
    assert (skip : forall after (k other : K), last (k :: after) other = last after k).
    { induction after as [|next after IH]; intros; [easy|]. now rewrite (IH next k), <- (IH next other). }
    induction before as [|first before IH]; intros; cbn [app]; rewrite skip; auto.
  Qed.

  Lemma ends_in_time : forall t, fits t -> Bt_ends t = Done (first_and_last (in_order t)).
  Proof.
    unfold Bt_ends, fits. generalize USIZE_MAX. intros turns t enough. destruct t as [|root v l r] eqn:E; [reflexivity|].
    replace (first_and_last _) with (Some (hd root (in_order t), last (in_order t) root)).
    2: { subst t. cbn [in_order]. rewrite last_after. destruct (in_order l); cbn [app hd first_and_last];
         now rewrite ?last_after. }
    rewrite <- E in *. clear E.
    match goal with |- loop _ _ ?leftward = _ =>
      enough (left : forall n u, (nodes u <= n)%nat -> forall k, loop n (k, u) leftward =
                     Done (Some (hd k (in_order u), last (in_order t) root))) by now apply left end.
    refine (descent _ _ _); cbn [loop in_order hd].
    2: { intros n k ? u ? in_left _ ?. rewrite in_left. now destruct (in_order u). }
    intros _ first.
    match goal with |- loop _ (?a, ?b, _, _) ?rightward = _ =>
      enough (right : forall n u, (nodes u <= n)%nat -> forall k, loop n (a, b, k, u) rightward =
                      Done (Some (first, last (in_order u) k))) by now apply right end.
    refine (descent _ _ _); [reflexivity|]. intros n k ? ? u _ in_right ?. cbn [loop in_order].
    now rewrite in_right, last_after.
  Qed.

  Theorem source_ends_are_the_outer_keys : forall t, fits t ->
    Bt_ends t = Done (match keys (to_BT t) with [] => None | k :: later => Some (k, last later k) end).
  Proof. intros. rewrite keys_in_order. now apply ends_in_time. Qed.

  (** ** [count_rising_keys] *)

  Fixpoint scan (previous : option K) (count : nat) (ks : list K) : result nat nat :=
    match ks with
    | [] => Ok count
    | k :: later => if Option_is_some_and previous (fun p => Ordering_is_ge (compare p k)) then Err count
                    else scan (Some k) (count + 1) later
    end.

  Lemma count_in_time : forall t, fits t -> Bt_count_rising_keys t = Done (scan None 0 (in_order t)).
  Proof.
    unfold Bt_count_rising_keys, fits. intros t enough.
    match goal with |- loop _ _ ?body = _ =>
      enough (anywhere : forall turns (stack : list (K * Bt K V)) previous count t,
        (nodes t + list_sum (map (fun entry => nodes (snd entry)) stack) <= turns /\ count + turns <= USIZE_MAX)%nat ->
        loop turns (rev stack, previous, count, t) body =
        Done (scan previous count (in_order t ++ flat_map (fun '(k, r) => k :: in_order r) stack))) end.
    { rewrite <- (app_nil_r (in_order t)). apply (anywhere USIZE_MAX []). cbn. lia. }
    clear. induction turns as [|turns IH]; intros stack previous count [|k v l r] enough; try (cbn in enough; lia).
    - destruct stack as [|[k r] stack]; [reflexivity|].
      cbn [loop]. change (rev (_ :: stack)) with (push (rev stack) (k, r)).
      unfold Vec_pop at 1. rewrite pop_push. cbn [bind in_order app flat_map scan].
      destruct (Option_is_some_and previous _); [reflexivity|].
      unfold usize_add at 1. rewrite leb_correct by lia. apply IH. unfold list_sum in *. cbn in enough. lia.
    - cbn [loop in_order]. rewrite <- app_assoc. apply (IH ((k, r) :: stack)). unfold list_sum in *. cbn in *. lia.
  Qed.

  Lemma scan_decides : forall ks previous count,
    if rises (match previous with Some p => Excluded p | None => Unbounded end) ks Unbounded
    then scan previous count ks = Ok (count + length ks)
    else exists rising, scan previous count ks = Err rising.
  Proof.
    assert (step : forall lo k ks, rises lo (k :: ks) Unbounded = is_above lo k && rises (Excluded k) ks Unbounded)
      by now destruct ks.
    induction ks as [|k ks IH]; intros; [cbn; now rewrite Nat.add_0_r|].
    specialize (IH (Some k) (count + 1)). rewrite <- Nat.add_assoc in IH. rewrite step.
    destruct previous as [p|]; [|exact IH]. cbn [scan Option_is_some_and is_above]. unfold is_less.
    destruct (compare p k); cbn [Ordering_is_ge andb]; eauto.
  Qed.

  (** So [Bst::try_from] accepts just the trees of Definition 7, and counts their keys. *)
  Theorem source_count_checks_definition_7 : forall t, fits t -> exists outcome,
    Bt_count_rising_keys t = Done outcome /\
    match outcome with
    | Ok count => ordered (to_BT t) /\ count = length (keys (to_BT t))
    | Err _ => ~ ordered (to_BT t)
    end.
  Proof.
    intros. exists (scan None 0 (in_order t)). split; [now apply count_in_time|].
    pose proof (within_no_bounds_is_definition_7 (to_BT t)) as meaning.
    rewrite within_is_one_scan, keys_in_order in *. pose proof (scan_decides (in_order t) None 0) as decided.
    cbn beta iota in decided. destruct (rises _ _ _); [rewrite decided; tauto|].
    destruct decided as [? ->]. now rewrite <- meaning.
  Qed.

  (** ** [rank] *)

  Lemma last_is_greatest : forall later k, StronglySorted less (k :: later) ->
    In (last later k) (k :: later) /\ forall x, In x (k :: later) -> x <= last later k.
  Proof.
    induction later as [|next later IH]; intros k [sorted after]%StronglySorted_inv.
    - split; [now left | intros x [<- | []]; cbn; order].
    - rewrite (last_after [] next later k : last (next :: later) k = _). destruct (IH next sorted) as [listed greatest].
      split; [now right|]. intros x [<- | I]; [|auto]. rewrite Forall_forall in after. apply after in listed. order.
  Qed.

  (** If the keys rise, only the two ends can stray. *)
  Lemma only_the_ends_stray : forall lo ks hi, rises lo ks hi =
    Option_is_none_or (first_and_last ks) (fun '(a, z) => Range_contains (range lo hi) a && Range_contains (range lo hi) z) &&
    rises Unbounded ks Unbounded.
  Proof.
    intros lo [|k later] hi; [reflexivity|]. apply eq_true_iff_eq. cbn [first_and_last Option_is_none_or Range_contains].
    rewrite !andb_true_iff, !rises_iff, !is_above_iff, !is_below_iff, !Forall_forall. split.
    - intros (sorted & ? & ?). destruct (last_is_greatest _ _ sorted). repeat split; auto using in_eq.
    - intros (((lo_k & _) & _ & last_hi) & sorted & _). destruct (last_is_greatest _ _ sorted) as [_ greatest].
      split; [assumption|]. apply StronglySorted_inv in sorted as [_ after]. rewrite Forall_forall in after. split.
      + intros x [<- | I%after]; [assumption|]. destruct lo; cbn in lo_k |- *; order.
      + intros x I%greatest. destruct hi; cbn in last_hi |- *; order.
  Qed.

  Theorem source_rank_is_within : forall lo t hi, fits t -> Bt_rank t (range lo hi) = Done (within lo (to_BT t) hi).
  Proof.
    intros. unfold Bt_rank.
    rewrite ends_in_time, count_in_time, within_is_one_scan, keys_in_order, only_the_ends_stray by assumption.
    replace (rises Unbounded (in_order t) Unbounded) with (Result_is_ok (scan None 0 (in_order t))).
    - destruct (first_and_last _) as [[a z]|]; cbn [bind Option_is_none_or];
        [destruct (Range_contains _ a), (Range_contains _ z)|]; now destruct (Result_is_ok _).
    - pose proof (scan_decides (in_order t) None 0) as decided. cbn beta iota in decided.
      destruct (rises _ _ _); [now rewrite decided | now destruct decided as [? ->]].
  Qed.
End Trees.
