(** * Each operation on two maps computes its outer join and gives a valid map, whatever the two share *)

From Coq Require Import Arith Bool Lia List.
From Map Require Import Keys Assoc Rows Tree TreeFacts Keyed KeyedFacts Build BuildFacts.
From Map Require Import Revise ReviseFacts Window WindowFacts Combine CombineFacts Algebra.
Import ListNotations.

Section Lists.
Context {K V : Type} `{Ord K}.
Implicit Types (a b : list (K * V)).

Lemma outer_join_alike {U} (f g : row K V V -> option U) a b :
  (forall r, f r = g r) -> outer_join f a b = outer_join g a b.
Proof. intros same. apply flat_map_ext. intros r. now rewrite same. Qed.

Lemma either_only_ours f a : outer_join (either f) a [] = a.
Proof. rewrite outer_join_only_ours. apply (all_or_none true). now intros []. Qed.

Lemma either_only_theirs f b : outer_join (either f) [] b = b.
Proof. rewrite outer_join_only_theirs. apply (all_or_none true). now intros []. Qed.

Lemma either_apart f a b : precede a b -> outer_join (either f) a b = a ++ b /\ outer_join (either f) b a = a ++ b.
Proof.
  intros early. pose proof (rows_app a [] [] b early) as ours. pose proof (rows_app [] b a []) as theirs.
  rewrite app_nil_r in ours, theirs. cbn [app] in ours, theirs. split.
  - rewrite <- (either_only_ours f a), <- (either_only_theirs f b) at 2. unfold outer_join.
    now rewrite ours, flat_map_app.
  - rewrite <- (either_only_theirs f a), <- (either_only_ours f b) at 2. unfold outer_join.
    now rewrite theirs, flat_map_app.
Qed.

Lemma turns_refine a b : sorted a -> sorted b -> take_turns (turns a b) a b = outer_join (either (fun _ _ w => w)) a b.
Proof.
  unfold turns, outer_join. set (turn := fun r => match r with Ours _ => Lt | _ => _ end).
  set (entry := fun r => listed _).
  apply (rows_induction (fun a b rs => take_turns (map turn rs) a b = flat_map entry rs)); [reflexivity|clear a b..].
  1, 2: intros [] a b rs _ _ IH; cbn; now rewrite IH.
  intros x y a b rs _ _ _ IH. cbn. now rewrite IH.
Qed.

Lemma ends_precede a b x y : sorted a -> sorted b -> nth_error a (length a - 1) = Some x -> nth_error b 0 = Some y ->
  is_less (fst x) (fst y) = true -> precede a b.
Proof.
  intros Sa Sb last%around first less. rewrite skipn_all2 in last by lia. rewrite <- last in Sa |- *.
  destruct b as [|y' b]; [easy|]. injection first as ->. apply sorted_middle in Sa as (_ & _ & low & _).
  destruct Sb as [high _]. rewrite all_below_in in low. rewrite all_above_in in high.
  assert (ends : forall q, In q (y :: b) -> compare (fst x) (fst q) = Lt).
  { intros q [<-|?%high]; [order2 (fst x) (fst y)|order3 (fst x) (fst y) (fst q)]. }
  intros p q [?%low|[<-|[]]]%in_app_or ?%ends; [order3 (fst p) (fst x) (fst q)|assumption].
Qed.

End Lists.

Section Facts.
Context {K V : Type} `{Ord K} `{Limits}.
Implicit Types (t u : tree (K * V)).

Lemma no_entries t : valid t -> len t = 0 -> entries t = [].
Proof. intros [B _]. rewrite len_is_length by assumption. apply length_zero_iff_nil. Qed.

(** So vectors that are computed with [never] give the shapes for related versions too. *)
Theorem combine_ignores_sharing shared unchanged R t u :
  is_pointer_test shared -> is_pointer_test unchanged -> coherent R -> valid t -> valid u ->
  map_combine shared unchanged R t u = map_combine never never R t u.
Proof.
  intros. unfold map_combine. destruct (_ =? _); [reflexivity|]. eauto using combine_is_long_way, whole_frames.
Qed.

Theorem combine_refines shared unchanged R t u :
  is_pointer_test shared -> is_pointer_test unchanged -> coherent R -> valid t -> valid u ->
  let new := map_combine shared unchanged R t u in
  entries new = outer_join (meaning R) (entries t) (entries u) /\ valid new.
Proof.
  intros ? ? ? Vt Vu. rewrite combine_ignores_sharing by assumption. unfold map_combine.
  destruct (Nat.eqb_spec (len t) 0) as [->%(no_entries t Vt)|_].
  - rewrite joined_only_theirs. destruct (keeps_theirs R); split; auto using empty_valid.
  - destruct (long_way_refines R t _ _ Vt (whole_frames u _ Vu)) as [same ?]. repeat split; auto.
    rewrite same. apply outer_join_sorted; [apply Vt|apply Vu].
Qed.

Theorem union_with_refines shared unchanged f t u :
  is_pointer_test shared -> is_pointer_test unchanged -> valid t -> valid u ->
  let new := union_with shared unchanged f t u in entries new = outer_join (either f) (entries t) (entries u) /\ valid new.
Proof. intros ? ? ? ?. erewrite outer_join_alike; [now apply combine_refines|now intros []]. Qed.

Theorem intersection_with_refines shared unchanged f t u :
  is_pointer_test shared -> is_pointer_test unchanged -> valid t -> valid u ->
  let new := intersection_with shared unchanged f t u in
  entries new = outer_join (common f) (entries t) (entries u) /\ valid new.
Proof. intros ? ? ? ?. erewrite outer_join_alike; [now apply combine_refines|now intros []]. Qed.

Theorem select_refines shared unchanged want t u :
  is_pointer_test shared -> is_pointer_test unchanged -> valid t -> valid u ->
  In want [UNION; INTERSECTION; DIFFERENCE; SYMMETRIC_DIFFERENCE] ->
  let new := select shared unchanged want t u in
  entries new = outer_join (selected want) (entries t) (entries u) /\ valid new.
Proof.
  intros ? ? ? ? listed. erewrite outer_join_alike; [apply combine_refines; auto|].
  - intros keep k v [= <-]. now destruct listed as [<-|[<-|[<-|[<-|[]]]]].
  - intros []; cbn; [reflexivity..|]. unfold selected. cbn. now destruct (wants_both want).
Qed.

Lemma concat_apart f t u : valid t -> valid u -> precedes t u = true ->
  entries (Tree.concat t u) = outer_join (either f) (entries t) (entries u) /\
  entries (Tree.concat t u) = outer_join (either f) (entries u) (entries t) /\ valid (Tree.concat t u).
Proof.
  intros Vt Vu ends. assert (early : precede (entries t) (entries u)).
  { destruct Vt, Vu. unfold precedes in ends. rewrite !nth_refines, len_is_length in ends by assumption.
    do 2 (destruct (nth_error _ _) eqn:? in ends; [|easy]). eauto using ends_precede. }
  destruct (either_apart f _ _ early) as [-> ->]. destruct (concat_refines t u); auto.
  apply Forall_forall. intros. apply all_above_in. auto.
Qed.

(** The hypothesis on [both] holds of [BstMap::append]'s closure, and of [BstSet::append]'s, whose values are all equal. *)
Theorem append_by_refines shared unchanged unshared both t u :
  is_pointer_test shared -> is_pointer_test unchanged -> valid t -> valid u ->
  (forall k v w, value_after (both k v w) v = Some w) ->
  let new := append_by shared unchanged unshared both t u in
  entries new = outer_join (either (fun _ _ w => w)) (entries t) (entries u) /\ valid new.
Proof.
  intros ? ? Vt Vu theirs. unfold append_by.
  destruct (Nat.eqb_spec (len t) 0) as [->%(no_entries t Vt)|_]; [now rewrite either_only_theirs|].
  destruct (Nat.eqb_spec (len u) 0) as [->%(no_entries u Vu)|_]; [now rewrite either_only_ours|].
  destruct (precedes t u) eqn:ours_first; [now destruct (concat_apart (fun _ _ w => w) t u)|].
  destruct (precedes u t) eqn:theirs_first; [now destruct (concat_apart (fun _ _ w => w) u t)|].
  destruct (_ && _).
  - destruct Vt, Vu. rewrite turns_refine by assumption. now apply from_sorted_refines, outer_join_sorted.
  - erewrite outer_join_alike; [apply combine_refines; auto|].
    + intros keep k v [= <-]. apply theirs.
    + intros []; cbn; now rewrite ?theirs.
Qed.

Theorem append_refines shared unchanged unshared t u :
  is_pointer_test shared -> is_pointer_test unchanged -> valid t -> valid u ->
  let new := append shared unchanged unshared t u in
  entries new = outer_join (either (fun _ _ w => w)) (entries t) (entries u) /\ valid new.
Proof. intros. now apply append_by_refines. Qed.

Theorem filter_ignores_sharing unchanged keep t : is_pointer_test unchanged -> balanced t ->
  map_filter unchanged keep t = map_filter never keep t.
Proof.
  intros sound. induction t as [|l IHl e r IHr]; intros B; [reflexivity|]. cbn [map_filter].
  rewrite IHl, IHr, !revise_branch_plainly by (auto using never_is_pointer_test; apply B). reflexivity.
Qed.

Theorem filter_refines unchanged keep t : is_pointer_test unchanged -> valid t ->
  entries (map_filter unchanged keep t) = filter keep (entries t) /\ valid (map_filter unchanged keep t).
Proof.
  intros sound [B St].
  enough (entries (map_filter unchanged keep t) = filter keep (entries t) /\ balanced (map_filter unchanged keep t))
    as [same ?] by (repeat split; auto; rewrite same; now apply sorted_filter).
  assert (one : forall e a, filter keep (e :: a) = listed (entry_after (kept_if (keep e)) e) ++ filter keep a).
  { intros e a. cbn. now destruct (keep e), e. }
  clear St. induction t as [block|l IHl e r IHr]; cbn [map_filter entries].
  - rewrite revise_leaf_builds by assumption. replace (flat_map _ _) with (filter keep block); [apply build_refines|].
    clear B. induction block as [|e block IH]; [reflexivity|]. now rewrite one, IH.
  - rewrite revise_branch_plainly, filter_app, one by assumption. destruct B as (Bl & Br & _).
    destruct (IHl Bl) as [<- ?], (IHr Br) as [<- ?]. now apply rejoin_refines.
Qed.

Theorem map_values_refines {W} (f : K -> W -> V) (t : tree (K * W)) : sorted (entries t) ->
  entries (map_values f t) = map (fun e => (fst e, f (fst e) (snd e))) (entries t) /\ valid (map_values f t).
Proof.
  intros St. apply from_sorted_refines. induction (entries t) as [|e a IH]; [exact I|]. destruct St.
  split; [now apply Forall_map|auto].
Qed.

Theorem merge_refines {W U} (f : row K W U -> option V) (t : tree (K * W)) (u : tree (K * U)) :
  sorted (entries t) -> sorted (entries u) ->
  entries (merge f t u) = outer_join f (entries t) (entries u) /\ valid (merge f t u).
Proof. intros. now apply from_sorted_refines, outer_join_sorted. Qed.

End Facts.
