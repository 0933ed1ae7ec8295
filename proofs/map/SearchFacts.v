(** * Each search within a leaf computes [rank], and stays in bounds *)

From Coq Require Import Arith Bool Lia List.
From Map Require Import Keys Assoc Search.
Import ListNotations.

Section Facts.
Context {K V : Type} `{Ord K}.
Implicit Types (k : K) (a b block : list (K * V)).

(** What an answer says of every entry. *)
Definition places k a '((found, r) : bool * nat) :=
  r + Nat.b2n found <= length a /\
  forall i e, nth_error a i = Some e ->
    match compare k (fst e) with Gt => i < r | Eq => i = r /\ found = true | Lt => r + Nat.b2n found <= i end.

Lemma rank_places k a : sorted a -> places k a (rank k a).
Proof.
  induction a as [|x a IH]; [split; [reflexivity|now intros []]|]. intros [rest Sa]. destruct (IH Sa) as [inside each].
  pose proof (fun side => above_lower k _ _ side rest) as high. unfold rank, places in *. cbn [lookup below filter].
  fold (below k a). unfold is_less, is_same. rewrite (compare_opposite k (fst x)).
  destruct (compare k (fst x)) eqn:order; cbn [CompOpp length].
  1, 2: specialize (high ltac:(easy)); destruct (when_all_above k a high) as (absent & -> & _); rewrite ?absent;
    (split; [cbn; lia|]); intros [|i] e at_i; [injection at_i as <-; now rewrite order|];
    cbn in at_i; apply nth_error_In, (proj1 (Forall_forall _ _) high) in at_i; rewrite at_i; cbn; lia.
  split; [lia|]. intros [|i] e at_i; [injection at_i as <-; rewrite order; lia|].
  apply each in at_i. destruct (compare k (fst e)); intuition lia.
Qed.

Lemma entry_at a i : i < length a -> exists e, nth_error a i = Some e.
Proof. intros inside%nth_error_Some. destruct (nth_error a i); [eauto|easy]. Qed.

Theorem bisect_is_rank block k : sorted block ->
  bisect (length block + 1) block k 0 (length block) = Some (rank k block).
Proof.
  intros placed%(rank_places k). destruct (rank k block) as [found r], placed as [inside each].
  enough (loop : forall fuel low high, high - low < fuel -> low <= r -> r + Nat.b2n found <= high <= length block ->
    bisect fuel block k low high = Some (found, r)) by (apply loop; lia).
  induction fuel as [|fuel IH]; intros; [lia|]. cbn [bisect]. destruct (Nat.ltb_spec low high).
  - pose proof (Nat.div_mod_eq (low + high) 2). pose proof (Nat.mod_upper_bound (low + high) 2).
    destruct (entry_at block ((low + high) / 2)) as [e middle]; [lia|]. rewrite middle. apply each in middle.
    cbn [option_map]. destruct (compare k (fst e)); [now destruct middle as [-> ->]|apply IH; lia..].
  - destruct found; cbn in *; [lia|]. do 2 f_equal. lia.
Qed.

Lemma rank_between k a part b : all_below k a -> all_above k b ->
  rank k (a ++ part ++ b) = let (found, i) := rank k part in (found, length a + i).
Proof.
  intros (absent & low & _)%when_all_below (absent' & high & _)%when_all_above. unfold rank, below in *.
  rewrite !lookup_app, !filter_app, absent, absent', low, high, app_nil_r, app_length. now destruct (lookup k part).
Qed.

Lemma rank_of_window k block start width : sorted block -> let (found, r) := rank k block in
  start <= r -> r + Nat.b2n found <= start + width <= length block ->
  (let (found, i) := rank k (firstn width (skipn start block)) in (found, start + i)) = (found, r).
Proof.
  intros placed%(rank_places k). destruct (rank k block) as [found r] eqn:whole, placed as [_ each]. intros from to.
  assert (parts : block = firstn start block ++ firstn width (skipn start block) ++ skipn width (skipn start block))
    by now rewrite !firstn_skipn.
  assert (before : length (firstn start block) = start) by (rewrite firstn_length; lia).
  assert (within : length (firstn width (skipn start block)) = width) by (rewrite firstn_length, skipn_length; lia).
  revert parts before within.
  generalize (firstn start block), (firstn width (skipn start block)), (skipn width (skipn start block)).
  intros a part b -> <- <-. rewrite <- whole. symmetry.
  apply rank_between; apply Forall_forall; intros e [i at_i]%In_nth_error.
  - assert (i < length a) by (apply nth_error_Some; congruence).
    specialize (each i e). rewrite nth_error_app1 in each by assumption. specialize (each at_i). order2 k (fst e); lia.
  - specialize (each (length a + length part + i) e). rewrite !nth_error_app2 in each by lia.
    replace (_ - _ - _) with i in each by lia. specialize (each at_i).
    order2 k (fst e); [destruct each as [? ->]; cbn in to|]; lia.
Qed.

(** Probes that pass below a threshold: their count is the last that passes. *)
Lemma count_passes (position : nat -> nat) cut count : (forall i j, i <= j -> position i <= position j) ->
  let passed := list_sum (map (fun j => Nat.b2n (position j <? cut)) (seq 1 count)) in
  passed <= count /\ (passed = 0 \/ position passed < cut) /\ (passed = count \/ cut <= position (passed + 1)).
Proof.
  intros rises. induction count as [|count IH]; [cbn; lia|]. rewrite seq_S, map_app, list_sum_app. cbv zeta in *.
  revert IH. generalize (list_sum (map (fun j => Nat.b2n (position j <? cut)) (seq 1 count))). intros passed IH.
  pose proof (rises (passed + 1) (1 + count)). cbn [map list_sum fold_right].
  destruct (Nat.ltb_spec (position (1 + count)) cut); cbn [Nat.b2n]; rewrite !Nat.add_0_r.
  - assert (passed = count) as -> by lia. rewrite Nat.add_comm. lia.
  - destruct IH as (? & ? & [->|?]); [rewrite Nat.add_comm|]; lia.
Qed.

Lemma search_part_is_rank k block start width found r : sorted block -> rank k block = (found, r) ->
  start <= r -> r + Nat.b2n found <= start + width <= length block -> search_part block k start width = Some (found, r).
Proof.
  intros Sb whole from to. pose proof (rank_of_window k block start width Sb) as window. rewrite whole in window.
  unfold search_part. rewrite leb_correct, <- (window from to) by lia. now destruct (rank k (firstn _ _)).
Qed.

(** Each part reaches the next, and the last ends with the leaf. *)
Lemma parts_cover n parts passed : passed < parts -> let stop := n * passed / parts + (n + parts - 1) / parts in
  n * (passed + 1) / parts <= stop <= n.
Proof.
  intros inside stop. subst stop. assert (floor : forall m, parts * (m / parts) <= m < parts * (m / parts) + parts).
  { intros m. pose proof (Nat.div_mod_eq m parts). pose proof (Nat.mod_upper_bound m parts). lia. }
  generalize (floor (n * passed)), (floor (n * (passed + 1))), (floor (n + parts - 1)). clear floor.
  generalize (n * passed / parts), (n * (passed + 1) / parts), ((n + parts - 1) / parts). intros.
  pose proof (Nat.mul_le_mono_l _ _ n inside). split; apply Nat.lt_succ_r, (Nat.mul_lt_mono_pos_l parts); lia.
Qed.

Theorem search_by_probes_is_rank parts block k : 0 < parts -> sorted block ->
  search_by_probes parts block k = Some (rank k block).
Proof.
  intros some Sb. unfold search_by_probes. set (n := length block). destruct (Nat.ltb_spec n parts); [reflexivity|].
  pose proof (rank_places k block Sb) as placed. destruct (rank k block) as [found r] eqn:whole, placed as [inside each].
  fold n in inside. rewrite (map_ext_in _ (fun j => Nat.b2n (n * j / parts <? r + Nat.b2n found))).
  - destruct (count_passes (fun j => n * j / parts) (r + Nat.b2n found) (parts - 1)) as (most & low & high).
    { intros. apply Nat.div_le_mono; [lia|now apply Nat.mul_le_mono_l]. }
    revert most low high.
    generalize (list_sum (map (fun j => Nat.b2n (n * j / parts <? r + Nat.b2n found)) (seq 1 (parts - 1)))).
    intros passed most low high. destruct (parts_cover n parts passed) as [reaches fits]; [lia|].
    apply search_part_is_rank; [assumption..| |split; [|assumption]].
    + destruct low as [->|low]; [rewrite Nat.mul_0_r, Nat.div_0_l|destruct found; cbn [Nat.b2n] in low]; lia.
    + destruct high as [last|high]; [|lia]. replace (passed + 1) with parts in reaches by lia.
      rewrite Nat.div_mul in reaches; lia.
  - intros j [_ part]%in_seq. unfold probe. fold n.
    destruct (entry_at block (n * j / parts)) as [e at_j]; [apply Nat.div_lt_upper_bound; fold n; nia|].
    rewrite at_j. apply each in at_j. f_equal. unfold is_at_most.
    destruct (Nat.ltb_spec (n * j / parts) (r + Nat.b2n found)); order2 k (fst e); try lia.
    destruct at_j as [? ->]. cbn [Nat.b2n] in *. lia.
Qed.

Theorem search_from_end_is_rank step block k : 0 < step < length block -> sorted block ->
  search_from_end step block k = Some (rank k block).
Proof.
  intros long Sb. pose proof (rank_places k block Sb) as placed.
  destruct (rank k block) as [found r] eqn:whole, placed as [inside each].
  enough (loop : forall fuel start, start < fuel -> r + Nat.b2n found <= start + step <= length block ->
    step_back fuel step block k start = Some (found, r)) by (apply loop; lia).
  induction fuel as [|fuel IH]; intros start ? ?; [lia|]. cbn [step_back].
  destruct (entry_at block start) as [e here]; [lia|]. rewrite here. apply each in here. unfold is_less.
  destruct (Nat.ltb_spec 0 start), (compare k (fst e)); cbn [andb]; first [apply IH|apply search_part_is_rank; auto]; lia.
Qed.

End Facts.
