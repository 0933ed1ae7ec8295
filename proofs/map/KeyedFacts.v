(** * The operations by key refine a sorted association list, and keep the map valid *)

From Coq Require Import Arith Lia List.
From Map Require Import Keys Assoc Tree TreeFacts Keyed.
Import ListNotations.

Lemma cut_after {E} (a b : list E) : firstn (length a) (a ++ b) = a /\ skipn (length a) (a ++ b) = b.
Proof. now rewrite firstn_left, skipn_left, firstn_all, skipn_all. Qed.

Section Facts.
Context {K V : Type} `{Ord K} `{Limits}.
Implicit Types (t l r : tree (K * V)) (k : K) (v : V).

Theorem empty_valid : valid (empty (K := K) (V := V)).
Proof. split; [apply Nat.le_0_l|exact I]. Qed.

Theorem get_refines t k : valid t -> get t k = lookup k (entries t).
Proof.
  intros [_ St]. induction t as [|l IHl e r IHr]; [reflexivity|]. cbn [get entries] in *.
  pose proof (search_middle k _ _ _ St) as step. apply sorted_middle in St as (Sl & Sr & _).
  destruct (compare k (fst e)); injection step as -> _; auto.
Qed.

Theorem index_of_refines t k : valid t -> index_of t k = rank k (entries t).
Proof.
  intros [B St]. induction t as [|l IHl e r IHr]; [reflexivity|]. cbn [index_of entries] in *.
  pose proof (search_middle k _ _ _ St) as step. apply sorted_middle in St as (Sl & Sr & _).
  destruct B as (Bl & Br & rest). pose proof (len_is_length l Bl). rewrite IHl, IHr by assumption. unfold rank.
  destruct (compare k (fst e)); injection step as -> ->; f_equal; auto. rewrite app_length. cbn [length]. lia.
Qed.

(** What lies on either side of the index that a search finds. *)
Lemma around_rank k (a : list (K * V)) : sorted a -> let i := length (below k a) in
  firstn i a = below k a /\ skipn i a = listed (lookup k a) ++ above k a /\
  skipn (length (listed (lookup k a)) + i) a = above k a /\ (length (listed (lookup k a)) + i <= length a)%nat.
Proof.
  intros Sa. destruct (three_parts k a Sa) as [parts _]. revert parts.
  generalize (below k a), (listed (lookup k a)), (above k a). intros low middle high -> i. subst i.
  repeat split; try apply cut_after; [|rewrite !app_length; lia].
  rewrite Nat.add_comm, <- app_length, app_assoc. apply cut_after.
Qed.

Ltac search t k Vt :=
  rewrite (index_of_refines t k Vt); destruct Vt as [B St];
  destruct (around_rank k _ St) as (low & rest & high & inside); rewrite <- (len_is_length t B) in inside;
  unfold rank in *.

(** The entry at the index that a search finds is the one that [get] returns. *)
Theorem nth_index_of t k i : valid t -> index_of t k = (true, i) -> nth t i = get t k.
Proof.
  intros Vt. rewrite (get_refines t k Vt). search t k Vt. destruct (lookup k _); [|easy]. intros [= <-].
  rewrite nth_refines by assumption. rewrite <- (firstn_skipn (length (below k (entries t))) (entries t)) at 1.
  now rewrite low, rest, nth_error_app2, Nat.sub_diag.
Qed.

Corollary get_by_index t k : valid t -> (let (found, i) := index_of t k in if found then nth t i else None) = get t k.
Proof.
  intros Vt. destruct (index_of t k) as [[] i] eqn:found; [now apply nth_index_of|].
  rewrite get_refines by assumption. rewrite index_of_refines in found by assumption.
  unfold rank in found. now destruct (lookup k _).
Qed.

Theorem insert_refines t k v : valid t -> entries (insert t k v) = put k v (entries t) /\ valid (insert t k v).
Proof.
  intros Vt. enough (entries (insert t k v) = put k v (entries t) /\ balanced (insert t k v)) as [same ?].
  { repeat split; auto. rewrite same. apply put_sorted, Vt. }
  unfold insert, set_value, put, stored_key. generalize (fun i => nth_index_of t k i Vt).
  rewrite (get_refines t k Vt). search t k Vt. intros found.
  destruct (lookup k _) as [[]|]; [rewrite found by reflexivity|]; cbn [listed length plus app] in *; split.
  - now rewrite replace_at_entries, low, high.
  - now apply replace_at_balanced.
  - now rewrite insert_at_entries, low, high.
  - now apply insert_at_balanced.
Qed.

Theorem remove_refines t k : valid t -> entries (remove t k) = delete k (entries t) /\ valid (remove t k).
Proof.
  intros Vt. enough (entries (remove t k) = delete k (entries t) /\ balanced (remove t k)) as [same ?].
  { repeat split; auto. rewrite same. apply sorted_filter, Vt. }
  unfold remove. destruct (three_parts k _ (proj2 Vt)) as (parts & _ & ->). search t k Vt.
  destruct (lookup k _); cbn [listed length plus app] in *; split; auto using remove_at_balanced.
  now rewrite remove_at_entries, low, high.
Qed.

Theorem split_off_refines t k : valid t -> let (l, r) := split_off t k in
  entries l = below k (entries t) /\ entries r = from k (entries t) /\ valid l /\ valid r.
Proof.
  intros Vt. unfold split_off. destruct (three_parts k _ (proj2 Vt)) as (_ & upper & _). search t k Vt.
  cbn [snd]. set (i := length (below k _)) in *.
  destruct (split_at_entries t i B) as [El Er], (split_at_balanced t i B), (split_at t i). cbn [fst snd] in *.
  rewrite low in El. rewrite rest, <- upper in Er.
  repeat split; auto; rewrite ?El, ?Er; now apply sorted_filter.
Qed.

Theorem join_refines l k v r : valid l -> valid r -> all_below k (entries l) -> all_above k (entries r) ->
  entries (join l (k, v) r) = entries l ++ (k, v) :: entries r /\ valid (join l (k, v) r).
Proof.
  intros [] [] ? ?. unfold valid. rewrite join_entries, sorted_middle. auto 7 using join_keeps_balance.
Qed.

(** [append], when the keys of one map are all below those of the other. *)
Theorem concat_refines l r : valid l -> valid r -> Forall (fun e => all_above (fst e) (entries r)) (entries l) ->
  entries (Tree.concat l r) = entries l ++ entries r /\ valid (Tree.concat l r).
Proof.
  intros [] [] ?. unfold valid. rewrite concat_entries, sorted_app by assumption. auto 6 using concat_balanced.
Qed.

End Facts.
