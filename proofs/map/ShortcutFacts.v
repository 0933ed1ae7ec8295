(** * A shortcut gives the very tree that the general edit gives

    This holds for any number of slots, and whichever nodes are shared. *)

From Coq Require Import Arith Bool Lia List.
From Map Require Import Keys Assoc Tree TreeFacts Keyed KeyedFacts Shortcut.
Import ListNotations.

Section Shape.
Context {E : Type} `{Limits}.
Implicit Types (l r : tree E) (e : E).

Lemma balance_when_level l e r n h : balanced (Branch l e r n h) -> balance l e r = Branch l e r n h.
Proof. intros B. unfold balance, branch. do 2 (case_less; [sizes|]). f_equal; sizes. Qed.

Lemma join_when_level l e r n h : balanced (Branch l e r n h) -> join l e r = Branch l e r n h.
Proof.
  intros (Bl & Br & rest). pose proof (is_small_spec l Bl). pose proof (is_small_spec r Br).
  rewrite join_equation. unfold outgrows, branch. destruct (is_small l), (is_small r); try lia.
  do 2 (case_less; [lia|]). cbn [orb]. f_equal; lia.
Qed.

End Shape.

Section Facts.
Context {K V : Type} `{Ord K} `{Limits}.
Implicit Types (t l r : tree (K * V)) (k : K) (v : V) (e : K * V).

(** Takes the descent into a child that the hypothesis [quick] makes. *)
Ltac step_down quick deeper :=
  destruct (descend _ _ _ _ _ _ _) as [[[child ?] ?]|] eqn:deeper in quick; [injection quick as <- <- <-|discriminate].

Lemma quick_insert_at_agrees slots : forall t i e new add answer, balanced t ->
  quick_insert_at slots t i e = Some (new, add, answer) -> new = insert_at t i e /\ add = S /\ height new = height t.
Proof.
  unfold quick_insert_at. induction slots as [|slots IH]; [easy|].
  intros [block|l own r n h] i e new add answer B quick; cbn [descend unshare insert_at] in *.
  - revert quick. case_less; [|easy]. intros [= <- <- <-]. unfold pack, insert_in_leaf.
    rewrite leb_correct; [easy|]. rewrite app_length. cbn [length]. rewrite firstn_length, skipn_length. lia.
  - pose proof B as (Bl & Br & _). unfold toward_gap at 1 in quick. rewrite Nat.sub_add_distr in quick.
    destruct (i <=? len l); step_down quick deeper; (apply IH in deeper as (-> & -> & level); [|assumption]);
      (split; [|easy]); symmetry; apply balance_when_level.
    + destruct (insert_at_balanced l i e Bl) as (? & ? & _). sizes.
    + destruct (insert_at_balanced r (i - len l - 1) e Br) as (? & ? & _). sizes.
Qed.

Theorem map_insert_at_agrees slots t i e : balanced t -> map_insert_at slots t i e = insert_at t i e.
Proof.
  intros B. unfold map_insert_at. destruct (quick_insert_at slots t i e) as [[[]]|] eqn:quick; [|reflexivity].
  now apply quick_insert_at_agrees in quick.
Qed.

(** What both shortcuts for removal promise. *)
Definition removes t i new (add : nat -> nat) answer :=
  new = remove_at t i /\ add = pred /\ answer = nth t i /\ i < len t /\
  balanced new /\ height new = height t /\ len new + 1 = len t /\ MIN <= len new.

Lemma removes_from_leaf block i : balanced (Leaf block) -> MIN < length block -> i < length block ->
  removes (Leaf block) i (Leaf (remove_from_leaf block i)) pred (nth_error block i).
Proof.
  unfold removes, remove_from_leaf. cbn [balanced len]. rewrite app_length, firstn_length, skipn_length.
  repeat split; lia.
Qed.

Lemma removes_on_left l e r n h i new add answer : balanced (Branch l e r n h) -> removes l i new add answer ->
  removes (Branch l e r n h) i (Branch new e r (add n) h) add answer.
Proof.
  intros B (same & -> & -> & inside & rest). assert (balanced (Branch new e r (pred n) h)) by sizes.
  unfold removes. cbn [remove_at nth]. rewrite (proj2 (Nat.compare_lt_iff _ _) inside), <- same.
  erewrite join_when_level by eassumption. clear same. sizes.
Qed.

Lemma removes_on_right l e r n h i new add answer : balanced (Branch l e r n h) -> len l < i ->
  removes r (i - len l - 1) new add answer -> removes (Branch l e r n h) i (Branch l e new (add n) h) add answer.
Proof.
  intros B past (same & -> & -> & rest). assert (balanced (Branch l e new (pred n) h)) by sizes.
  unfold removes. cbn [remove_at nth]. rewrite (proj2 (Nat.compare_gt_iff _ _) past), <- same.
  erewrite join_when_level by eassumption. clear same. sizes.
Qed.

Lemma quick_remove_at_agrees slots : forall t i new add answer, balanced t ->
  quick_remove_at slots t i = Some (new, add, answer) -> removes t i new add answer.
Proof.
  unfold quick_remove_at. induction slots as [|slots IH]; [easy|].
  intros [block|l e r n h] i new add answer B quick; cbn [descend unshare] in quick.
  - revert quick. case_less; [|easy]. intros [= <- <- <-]. apply removes_from_leaf; [assumption|lia..].
  - pose proof B as (Bl & Br & _). unfold toward_gap at 1 in quick. rewrite Nat.sub_add_distr in quick.
    destruct (Nat.leb_spec i (len l)); step_down quick deeper; auto using removes_on_left, removes_on_right.
Qed.

Theorem map_remove_at_agrees slots t i : balanced t -> map_remove_at slots t i = (remove_at t i, nth t i).
Proof.
  intros B. unfold map_remove_at. destruct (quick_remove_at slots t i) as [[[]]|] eqn:quick; [|reflexivity].
  now apply quick_remove_at_agrees in quick as (-> & _ & -> & _).
Qed.

Lemma rank_inside k (block : list (K * V)) i : rank k block = (true, i) -> i < length block.
Proof.
  unfold rank. destruct (lookup k block) eqn:found; [|easy]. intros [= <-].
  assert (fewer : forall a : list (K * V), length (below k a) <= length a).
  { induction a as [|x a IH]; cbn; [|fold (below k a); destruct (is_less _ _); cbn]; lia. }
  induction block as [|x a IH]; [easy|]. specialize (fewer a). cbn in *. fold (below k a).
  order2 k (fst x); cbn; [|specialize (IH found)..]; lia.
Qed.

Lemma index_inside t k : balanced t -> let (found, i) := index_of t k in i + Nat.b2n found <= len t.
Proof.
  induction t as [block|l IHl e r IHr n h]; cbn [index_of].
  - intros _. destruct (rank k block) as [[] i] eqn:found; [apply rank_inside in found; cbn; lia|].
    injection found as _ <-. cbn. induction block as [|x a IH]; cbn; [|fold (below k a); destruct (is_less _ _); cbn]; lia.
  - intros (Bl & Br & rest). specialize (IHl Bl). specialize (IHr Br).
    destruct (compare k (fst e)), (index_of l k), (index_of r k); cbn [len Nat.b2n]; lia.
Qed.

Lemma quick_remove_agrees unique slots : forall t k new add answer, balanced t ->
  quick_remove slots unique t k = Some (new, add, answer) ->
  let (found, i) := index_of t k in if found then removes t i new add answer else new = t /\ add = id /\ answer = None.
Proof.
  unfold quick_remove. induction slots as [|slots IH]; [easy|].
  intros t k new add answer B quick. cbn [descend] in quick. destruct (unique t); [|easy].
  destruct t as [block|l e r n h]; cbn [index_of].
  - revert quick. case_less; [|easy]. destruct (rank k block) as [[] i] eqn:found; intros [= <- <- <-]; [|easy].
    eauto using removes_from_leaf, rank_inside.
  - pose proof B as (Bl & Br & rest). unfold choose at 1 in quick.
    destruct (compare k (fst e)); [easy|..]; step_down quick deeper; (apply IH in deeper; [|assumption]).
    + destruct (index_of l k) as [[] i]; [now apply removes_on_left|now destruct deeper as (-> & -> & ->)].
    + destruct (index_of r k) as [[] i]; [|now destruct deeper as (-> & -> & ->)].
      apply removes_on_right; [assumption|lia|]. now replace (n - len r + i - len l - 1) with i by lia.
Qed.

Theorem map_remove_agrees slots unique t k : valid t -> map_remove slots unique t k = (remove t k, get t k).
Proof.
  intros Vt. pose proof (proj1 Vt) as B. rewrite <- (get_by_index t k Vt). unfold map_remove, remove.
  destruct (quick_remove slots unique t k) as [[[]]|] eqn:quick.
  - apply quick_remove_agrees in quick; [|assumption].
    destruct (index_of t k) as [[] i]; [destruct quick as (-> & _ & -> & _)|destruct quick as (-> & _ & ->)]; reflexivity.
  - destruct (index_of t k) as [[] i]; auto using map_remove_at_agrees.
Qed.

Lemma quick_insert_agrees enter slots : forall t k v new add answer, balanced t ->
  quick_insert slots enter t k v = Some (new, add, answer) ->
  let (found, i) := index_of t k in
  if found then exists own old, nth t i = Some (own, old) /\ new = replace_at t i (own, v) /\ add = id /\ answer = Some old
  else new = insert_at t i (k, v) /\ add = S /\ height new = height t /\ answer = None.
Proof.
  unfold quick_insert. induction slots as [|slots IH]; [easy|].
  intros t k v new add answer B quick. cbn [descend] in quick. destruct (enter t); [|easy].
  destruct t as [block|l e r n h]; cbn [index_of].
  - destruct (rank k block) as [[] i]; cbn [nth insert_at].
    + destruct (nth_error block i) as [[own old]|]; [|easy]. injection quick as <- <- <-. now exists own, old.
    + destruct (Nat.eqb_spec (length block) MAX); [easy|]. injection quick as <- <- <-. unfold pack, insert_in_leaf.
      rewrite leb_correct; [easy|]. rewrite app_length. cbn [length]. rewrite firstn_length, skipn_length. sizes.
  - pose proof B as (Bl & Br & rest). unfold choose at 1 in quick. destruct (compare k (fst e)).
    + destruct e as [own old]. injection quick as <- <- <-. exists own, old. cbn. now rewrite Nat.compare_refl.
    + step_down quick deeper. apply IH in deeper; [|assumption]. pose proof (index_inside l k Bl) as inside.
      destruct (index_of l k) as [[] i]; cbn [nth replace_at insert_at Nat.b2n] in *.
      * destruct deeper as (own & old & ? & -> & -> & ->). exists own, old.
        now rewrite (proj2 (Nat.compare_lt_iff _ _)) by lia.
      * destruct deeper as (-> & -> & level & ->). rewrite leb_correct by lia. split; [|easy].
        symmetry. apply balance_when_level. destruct (insert_at_balanced l i (k, v) Bl) as (? & ? & _). sizes.
    + step_down quick deeper. apply IH in deeper; [|assumption].
      destruct (index_of r k) as [[] i]; cbn [nth replace_at insert_at];
        replace (n - len r + i - len l - 1) with i by lia.
      * destruct deeper as (own & old & ? & -> & -> & ->). exists own, old.
        now rewrite (proj2 (Nat.compare_gt_iff _ _)) by lia.
      * destruct deeper as (-> & -> & level & ->). rewrite leb_correct_conv by lia. split; [|easy].
        symmetry. apply balance_when_level. destruct (insert_at_balanced r i (k, v) Br) as (? & ? & _). sizes.
Qed.

Theorem map_insert_agrees slots t k v : valid t -> map_insert slots t k v = (insert t k v, option_map snd (get t k)).
Proof.
  intros Vt. rewrite <- (get_by_index t k Vt). unfold map_insert, insert, set_value.
  destruct (quick_insert slots unshare t k v) as [[[]]|] eqn:quick; [|now destruct (index_of t k) as [[] i]].
  apply quick_insert_agrees in quick; [|apply Vt].
  destruct (index_of t k) as [[] i]; [destruct quick as (own & old & -> & -> & _ & ->)|destruct quick as (-> & _ & _ & ->)];
    reflexivity.
Qed.

Lemma replace_by_itself t : forall i e, nth t i = Some e -> replace_at t i e = t.
Proof.
  induction t as [|l IHl own r IHr]; intros i e; cbn [nth replace_at]; [now intros ->%around|].
  destruct (i ?= len l); [now intros [= ->]|now intros ->%IHl|now intros ->%IHr].
Qed.

(** The values of a set are all equal. *)
Theorem set_insert_agrees slots unique t k v : valid t -> (forall w, w = v) ->
  set_insert slots unique t k v = if get t k then (t, false) else (insert t k v, true).
Proof.
  intros Vt equal. unfold set_insert, insert. pose proof (index_of_refines t k Vt) as index. unfold rank in index.
  rewrite <- get_refines in index by assumption. destruct (quick_insert slots unique t k v) as [[[]]|] eqn:quick.
  - apply quick_insert_agrees in quick; [|apply Vt]. rewrite index in *. destruct (get t k).
    + destruct quick as (own & old & found & -> & _ & ->). rewrite (equal old) in found. now rewrite replace_by_itself.
    + now destruct quick as (-> & _ & _ & ->).
  - rewrite index, map_insert_at_agrees by apply Vt. now destruct (get t k).
Qed.

End Facts.
