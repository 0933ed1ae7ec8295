(** * The bulk build gives a balanced tree of its entries, and which of equal keys stays is known *)

From Coq Require Import Arith Lia List.
From Map Require Import Keys Assoc Tree TreeFacts Keyed Build.
Import ListNotations.

Lemma halves n : n = 2 * (n / 2) \/ n = 2 * (n / 2) + 1.
Proof. pose proof (Nat.div_mod_eq n 2). pose proof (Nat.mod_upper_bound n 2). lia. Qed.

(** If the leaves can have from [low] to [high] gaps each, so can those on either side. *)
Lemma gaps_shared_evenly low high gaps leaves : 0 < leaves -> leaves * low <= gaps <= leaves * high ->
  let left := left_gaps gaps leaves in let half := leaves / 2 in
  left <= gaps /\ half * low <= left <= half * high /\ (leaves - half) * low <= gaps - left <= (leaves - half) * high.
Proof.
  intros some bounds. unfold left_gaps. cbv zeta.
  assert (exists other, leaves = leaves / 2 + other) as [other split].
  { exists (leaves - leaves / 2). pose proof (halves leaves). lia. }
  pose proof (Nat.div_mod_eq gaps leaves) as whole. pose proof (Nat.mod_upper_bound gaps leaves) as less.
  revert split whole less. generalize (leaves / 2), (gaps / leaves), (gaps mod leaves).
  intros half each extra -> -> less.
  replace (half + other - half) with other by lia.
  assert (least : low <= each) by nia.
  assert (extra = 0 /\ each <= high \/ each + 1 <= high) as [[-> most]|most] by nia; clear bounds;
    pose proof (Nat.mul_le_mono_l _ _ half least); pose proof (Nat.mul_le_mono_l _ _ other least);
    pose proof (Nat.mul_le_mono_l _ _ half most); pose proof (Nat.mul_le_mono_l _ _ other most); lia.
Qed.

(** [h] is the least height at which a tree can have so many leaves. *)
Definition is_least_height h leaves := leaves <= 2 ^ h < 2 * leaves.

Lemma least_heights hl hr leaves : is_least_height hl (leaves / 2) -> is_least_height hr (leaves - leaves / 2) ->
  hl <= hr <= hl + 1 /\ is_least_height (hr + 1) leaves.
Proof.
  unfold is_least_height. intros left right. pose proof (halves leaves).
  assert (hl < S hr) by (apply (Nat.pow_lt_mono_r_iff 2); rewrite ?Nat.pow_succ_r'; lia).
  assert (hr < S (S hl)) by (apply (Nat.pow_lt_mono_r_iff 2); rewrite ?Nat.pow_succ_r'; lia).
  rewrite (Nat.add_1_r hr), Nat.pow_succ_r'. destruct hr; rewrite ?Nat.pow_succ_r', ?Nat.pow_0_r in *; lia.
Qed.

Section Build.
Context {E : Type} `{Limits}.

Lemma subtree_refines fuel : forall (supply : list E) gaps leaves,
  0 < leaves <= fuel -> leaves * (MIN + 1) <= gaps <= leaves * (MAX + 1) -> gaps <= length supply + 1 ->
  exists t rest, subtree fuel supply gaps leaves = Some (t, rest) /\ entries t ++ rest = supply /\
    balanced t /\ len t + 1 = gaps /\ is_least_height (height t) leaves.
Proof.
  induction fuel as [|fuel IH]; intros supply gaps leaves some bounds enough; [lia|].
  cbn [subtree]. destruct (Nat.eqb_spec leaves 1) as [->|several].
  { do 2 eexists. split; [reflexivity|]. unfold is_least_height. cbn. rewrite firstn_skipn, firstn_length.
    repeat split; lia. }
  destruct (gaps_shared_evenly _ _ _ _ (proj1 some) bounds) as (part & left & right). clear bounds.
  assert (0 < leaves / 2 <= fuel /\ 0 < leaves - leaves / 2 <= fuel) as [some_left some_right]
    by (pose proof (halves leaves); lia).
  assert (MIN + 1 <= left_gaps gaps leaves) by (clear - left some_left; nia).
  assert (MIN + 1 <= gaps - left_gaps gaps leaves).
  { revert right some_right. generalize (leaves - leaves / 2). clear. nia. }
  destruct (IH supply _ _ some_left left) as (l & rest & -> & <- & Bl & Ll & Hl); [lia|]. clear left.
  rewrite app_length, <- (len_is_length l Bl) in enough. destruct rest as [|e supply]; cbn [length] in enough; [lia|].
  destruct (IH supply _ _ some_right right) as (r & rest & -> & <- & Br & Lr & Hr); [lia|]. clear right IH.
  destruct (least_heights _ _ _ Hl Hr) as [close least]. do 2 eexists. split; [reflexivity|].
  split; [cbn; reassociate|]. split; [sizes|]. split; [sizes|]. cbn [height branch]. now rewrite Nat.max_r.
Qed.

Theorem build_refines (supply : list E) : entries (build supply) = supply /\ balanced (build supply).
Proof.
  unfold build. set (gaps := length supply + 1).
  pose proof (Nat.div_mod_eq (gaps + MAX) (MAX + 1)) as whole.
  pose proof (Nat.mod_upper_bound (gaps + MAX) (MAX + 1)) as less.
  revert whole less. generalize ((gaps + MAX) mod (MAX + 1)). intros extra.
  destruct ((gaps + MAX) / (MAX + 1)) as [|[|more]]; intros; [lia|..].
  - cbn. rewrite firstn_all2 by lia. split; [reflexivity|lia].
  - pose proof MAX_splits as splits. pose proof (Nat.mul_le_mono_l _ _ more splits).
    destruct (subtree_refines (S (S more)) supply gaps (S (S more))) as (t & rest & -> & <- & B & L & _); [lia..|].
    subst gaps. rewrite app_length, <- (len_is_length t B) in L.
    destruct rest; [now rewrite app_nil_r|cbn in L; lia].
Qed.

End Build.

Section Collect.
Context {K V : Type} `{Ord K} `{Limits}.
Implicit Types (k : K) (e : K * V) (a : list (K * V)).

Theorem from_sorted_refines a : sorted a -> entries (build a) = a /\ valid (build a).
Proof. unfold valid. now destruct (build_refines a) as [-> ?]. Qed.

Definition none_below k a := Forall (fun e => compare k (fst e) <> Gt) a.
Fixpoint never_falls a : Prop := match a with [] => True | e :: a => none_below (fst e) a /\ never_falls a end.

Lemma sink_keeps (P : K * V -> Prop) e a : P e -> Forall P a -> Forall P (sink e a).
Proof. induction 2; cbn; [|destruct (is_less _ _)]; auto. Qed.

Lemma sink_never_falls e a : never_falls a -> never_falls (sink e a).
Proof.
  induction a as [|x a IH]; [repeat constructor|]. intros [rest Na]. cbn. destruct (is_less _ _) eqn:order.
  - split; auto. apply sink_keeps; [order2 (fst x) (fst e)|assumption].
  - repeat split; auto. constructor; [order2 (fst x) (fst e)|].
    revert rest. apply Forall_impl. intros y. order3 (fst e) (fst x) (fst y).
Qed.

Local Notation given k := (filter (fun e => is_same k (fst e))).

Lemma sink_is_stable k e a : given k (sink e a) = given k (e :: a).
Proof.
  induction a as [|x a IH]; [reflexivity|]. cbn [sink]. destruct (is_less _ _) eqn:order; [|reflexivity].
  cbn [filter] in *. rewrite IH. order3 k (fst x) (fst e).
Qed.

Lemma stable_sort_refines a : never_falls (stable_sort a) /\ forall k, given k (stable_sort a) = given k a.
Proof.
  induction a as [|e a [? IH]]; [easy|]. split; [now apply sink_never_falls|].
  intros k. change (stable_sort (e :: a)) with (sink e (stable_sort a)). rewrite sink_is_stable. cbn. now rewrite IH.
Qed.

Lemma none_given k a : all_above k a -> given k a = [].
Proof. induction 1 as [|e]; [reflexivity|]. cbn. order2 k (fst e). Qed.

Section Absorb.
Context (absorb : K * V -> K * V -> K * V).
Context (picks : forall x y, fst (absorb x y) = fst x \/ fst (absorb x y) = fst y).

Definition absorbed a := match a with [] => None | e :: a => Some (fold_left absorb a e) end.

Lemma dedup_above k a : forall e, all_above k (e :: a) -> all_above k (dedup absorb e a).
Proof.
  induction a as [|x a IH]; intros e; [easy|]. unfold all_above in *. rewrite !Forall_cons_iff. intros (? & ? & ?).
  cbn. destruct (is_same _ _); auto. apply IH. constructor; [now destruct (picks e x) as [-> | ->]|assumption].
Qed.

Lemma dedup_refines a : forall e, never_falls (e :: a) ->
  sorted (dedup absorb e a) /\ forall k, lookup k (dedup absorb e a) = absorbed (given k (e :: a)).
Proof.
  induction a as [|x a IH]; intros e (rest & Na).
  { split; [repeat constructor|]. intros k. cbn. now destruct (is_same _ _). }
  apply Forall_cons_iff in rest as [next rest]. cbn [dedup]. destruct (is_same _ _) eqn:same.
  - destruct (IH (absorb e x)) as [? found]; [destruct Na; split; [destruct (picks e x) as [-> | ->]|]; assumption|].
    split; [assumption|]. intros k. rewrite found. cbn [filter].
    destruct (picks e x) as [-> | ->]; order3 k (fst e) (fst x).
  - assert (high : all_above (fst e) (x :: a)).
    { constructor; [order2 (fst e) (fst x)|]. eapply Forall_impl; [|apply Na]. intros y. cbv beta.
      order3 (fst e) (fst x) (fst y). }
    destruct (IH x Na) as [? found]. split; [split; auto using dedup_above|]. intros k.
    revert high found. generalize (x :: a). intros b high found. cbn [lookup filter].
    destruct (is_same k (fst e)) eqn:own; [|apply found].
    rewrite none_given; [reflexivity|]. apply (above_lower _ (fst e)); [order2 k (fst e)|assumption].
Qed.

Lemma from_unsorted_refines a :
  valid (from_unsorted absorb a) /\ forall k, lookup k (entries (from_unsorted absorb a)) = absorbed (given k a).
Proof.
  destruct (stable_sort_refines a) as [Na stable]. unfold from_unsorted. destruct (stable_sort a) as [|e b].
  - destruct (from_sorted_refines [] I) as [-> ?]. split; [assumption|]. intros k. now rewrite <- stable.
  - apply dedup_refines in Na as [[-> ?]%from_sorted_refines found]. split; [assumption|]. intros k.
    now rewrite found, stable.
Qed.

End Absorb.

Lemma first_given k a : lookup k a = hd_error (given k a).
Proof. induction a as [|e a IH]; [reflexivity|]. cbn. now destruct (is_same _ _). Qed.

Lemma last_given k a : lookup k (rev a) = hd_error (rev (given k a)).
Proof.
  rewrite first_given. f_equal. induction a as [|e a IH]; [reflexivity|]. cbn. rewrite filter_app, IH. cbn.
  destruct (is_same _ _); [reflexivity|apply app_nil_r].
Qed.

(** Whatever the order of the entries, a key finds the last that was given for it. *)
Theorem from_iter_refines a :
  valid (from_iter a) /\ forall k, lookup k (entries (from_iter a)) = lookup k (rev a).
Proof.
  destruct (from_unsorted_refines (fun _ later => later) (fun _ _ => or_intror eq_refl) a) as [? found].
  split; [assumption|]. intros k. unfold from_iter. rewrite found, last_given.
  destruct (given k a) as [|e b]; [reflexivity|].
  destruct b using rev_ind; [reflexivity|]. cbn. now rewrite fold_left_app, rev_unit.
Qed.

(** A key finds the first key that was given for it, with the last value. *)
Theorem deserialize_refines a : valid (deserialize a) /\ forall k, lookup k (entries (deserialize a)) =
  match lookup k a, lookup k (rev a) with Some first, Some last => Some (fst first, snd last) | _, _ => None end.
Proof.
  destruct (from_unsorted_refines (fun x y => (fst x, snd y)) (fun _ _ => or_introl eq_refl) a) as [? found].
  split; [assumption|]. intros k. unfold deserialize. rewrite found, last_given, first_given.
  destruct (given k a) as [|e b]; [reflexivity|]. induction b as [|x b IH] using rev_ind; [now destruct e|].
  cbn in *. rewrite fold_left_app, rev_unit. cbn. destruct (hd_error _); [|easy]. now injection IH as ->.
Qed.

End Collect.
