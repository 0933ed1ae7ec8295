(** * Each operation on shapes computes its operation on lists, and keeps the tree balanced *)

From Coq Require Import Arith Bool Lia List.
From Map Require Import Tree.
Import ListNotations.

Section Lists.
Context {E : Type}.
Implicit Types (a b : list E) (e : E).

Lemma firstn_left a b i : i <= length a -> firstn i (a ++ b) = firstn i a.
Proof. intros. rewrite firstn_app. replace (i - length a) with 0 by lia. apply app_nil_r. Qed.

Lemma skipn_left a b i : i <= length a -> skipn i (a ++ b) = skipn i a ++ b.
Proof. intros. rewrite skipn_app. now replace (i - length a) with 0 by lia. Qed.

Lemma firstn_right a e b i : length a < i -> firstn i (a ++ e :: b) = a ++ e :: firstn (i - length a - 1) b.
Proof.
  intros. rewrite firstn_app, firstn_all2 by lia.
  now replace (i - length a) with (S (i - length a - 1)) at 1 by lia.
Qed.

Lemma skipn_right a e b i : length a < i -> skipn i (a ++ e :: b) = skipn (i - length a - 1) b.
Proof.
  intros. rewrite skipn_app, skipn_all2 by lia.
  now replace (i - length a) with (S (i - length a - 1)) at 1 by lia.
Qed.

Lemma around a i e : nth_error a i = Some e -> firstn i a ++ e :: skipn (S i) a = a.
Proof.
  revert i. induction a as [|x a IH]; intros [|i] found; try discriminate.
  - now injection found as ->.
  - cbn [firstn app]. f_equal. exact (IH i found).
Qed.

End Lists.

Ltac reassociate := repeat (rewrite <- app_assoc; cbn [app]); try reflexivity.
Ltac case_less := match goal with |- context [?a <? ?b] => destruct (Nat.ltb_spec a b) end.

(** Splits a goal about [balanced] and sizes into facts that are at hand, and arithmetic. *)
Ltac sizes :=
  cbn [balanced len height branch] in *;
  repeat match goal with both : _ /\ _ |- _ => destruct both end;
  repeat split; try assumption; try lia.

Section Facts.
Context {E : Type} `{Limits}.
Implicit Types (t l r : tree E) (e : E).

Theorem len_is_length t : balanced t -> len t = length (entries t).
Proof.
  induction t as [|l IHl e r IHr]; [reflexivity|]. intros (Bl & Br & rest).
  cbn. rewrite app_length. cbn. rewrite <- IHl, <- IHr by assumption. lia.
Qed.

Lemma height_at_most_len t : balanced t -> height t <= len t.
Proof. induction t as [|l IHl e r IHr]; [cbn; lia|]. intros (?%IHl & ?%IHr & ?). cbn. lia. Qed.

Lemma is_small_spec t : balanced t -> if is_small t then len t < MIN /\ height t = 0 else MIN <= len t.
Proof. destruct t; cbn [is_small]; [case_less|]; intros; sizes. Qed.

Lemma pack_entries (block : list E) : entries (pack block) = block.
Proof.
  unfold pack. destruct (_ <=? _); [reflexivity|]. destruct (skipn _ _) eqn:high; [reflexivity|].
  cbn [entries branch]. rewrite <- high. apply firstn_skipn.
Qed.

Lemma pack_balanced (block : list E) : length block <= 2 * MAX + 1 ->
  balanced (pack block) /\ len (pack block) = length block /\ height (pack block) <= 1.
Proof.
  intros fits. unfold pack. destruct (Nat.leb_spec (length block) MAX); [sizes|].
  pose proof MAX_splits. pose proof (Nat.div_mod_eq (length block) 2).
  pose proof (Nat.mod_upper_bound (length block) 2). set (half := length block / 2) in *.
  pose proof (skipn_length half block) as high. pose proof (firstn_length half block).
  destruct (skipn half block); cbn [length] in high; sizes.
Qed.

Lemma balance_entries l e r : entries (balance l e r) = entries l ++ e :: entries r.
Proof.
  unfold balance. case_less; [|case_less; [|reflexivity]].
  - destruct l as [|a x b]; [reflexivity|]. case_less; [destruct b|]; cbn; reassociate.
  - destruct r as [|a x b]; [reflexivity|]. case_less; [destruct a|]; cbn; reassociate.
Qed.

(** What [balance] and [join] both promise of their result [t]. *)
Definition spans l r t :=
  balanced t /\ len t = len l + len r + 1 /\
  max (height l) (height r) <= height t <= max (height l) (height r) + 1.

Lemma balance_balanced l e r :
  balanced l -> balanced r -> MIN <= len l -> MIN <= len r ->
  height l <= height r + 2 -> height r <= height l + 2 ->
  spans l r (balance l e r) /\
  (height l <= height r + 1 -> height r <= height l + 1 ->
   height (balance l e r) = max (height l) (height r) + 1).
Proof.
  intros. unfold spans, balance. case_less; [|case_less; [|sizes]].
  - destruct l as [|a x b]; [sizes|]. case_less; [destruct b|]; cbn [lift_left lift_right branch]; sizes.
  - destruct r as [|a x b]; [sizes|]. case_less; [destruct a|]; cbn [lift_left lift_right branch]; sizes.
Qed.

Lemma join_equation l e r : join l e r =
  if outgrows l r then match l with Branch a x b _ _ => balance a x (join b e r) | _ => branch l e r end
  else if outgrows r l then match r with Branch a x b _ _ => balance (join l e a) x b | _ => branch l e r end
  else if is_small l || is_small r then pack (entries l ++ e :: entries r)
  else branch l e r.
Proof. now destruct l, r. Qed.

Lemma join_when_level l e r n h : balanced (Branch l e r n h) -> join l e r = Branch l e r n h.
Proof.
  intros (Bl & Br & rest). pose proof (is_small_spec l Bl). pose proof (is_small_spec r Br).
  rewrite join_equation. unfold outgrows, branch. destruct (is_small l), (is_small r); try lia.
  do 2 (case_less; [lia|]). cbn [orb]. f_equal; lia.
Qed.

(** Induction along the calls of [join]. *)
Lemma join_induction e (P : tree E -> tree E -> tree E -> Prop) :
  (forall a x b n h r, height r < height (Branch a x b n h) ->
     P b r (join b e r) -> P (Branch a x b n h) r (balance a x (join b e r))) ->
  (forall l a x b n h, height l < height (Branch a x b n h) ->
     P l a (join l e a) -> P l (Branch a x b n h) (balance (join l e a) x b)) ->
  (forall l r, outgrows l r = false -> outgrows r l = false ->
     P l r (if is_small l || is_small r then pack (entries l ++ e :: entries r) else branch l e r)) ->
  forall l r, P l r (join l e r).
Proof.
  intros down_left down_right meet.
  assert (taller : forall l r, outgrows l r = true -> height r < height l).
  { unfold outgrows. intros l r less%Nat.ltb_lt. lia. }
  induction l; induction r; rewrite join_equation;
    repeat match goal with |- context [outgrows ?tall ?short] =>
      pose proof (taller tall short); destruct (outgrows tall short) eqn:? end;
    auto; exfalso; cbn [height] in *; intuition lia.
Qed.

Theorem join_entries l e r : entries (join l e r) = entries l ++ e :: entries r.
Proof.
  apply (join_induction e (fun l r t => entries t = entries l ++ e :: entries r)); clear l r.
  1, 2: intros * _ IH; rewrite balance_entries, IH; cbn [entries]; reassociate.
  intros l r _ _. destruct (_ || _); [apply pack_entries|reflexivity].
Qed.

Theorem join_balanced l e r : balanced l -> balanced r -> spans l r (join l e r).
Proof.
  apply (join_induction e (fun l r t => balanced l -> balanced r -> spans l r t)); clear l r.
  - intros * taller IH Bl Br. destruct IH as (? & ? & ?); [sizes..|].
    destruct (balance_balanced a x (join b e r)); unfold spans in *; sizes.
  - intros * taller IH Bl Br. destruct IH as (? & ? & ?); [sizes..|].
    destruct (balance_balanced (join l e a) x b); unfold spans in *; sizes.
  - unfold outgrows, spans. intros l r first%Nat.ltb_ge second%Nat.ltb_ge Bl Br.
    pose proof (is_small_spec l Bl). pose proof (is_small_spec r Br).
    destruct (is_small l || is_small r) eqn:small.
    + assert (height l = 0 /\ height r = 0) as [] by (destruct (is_small l), (is_small r); try discriminate; lia).
      destruct l as [low|], r as [high|]; [|exfalso; sizes..]. cbn [entries].
      destruct (pack_balanced (low ++ e :: high)); rewrite app_length in *; cbn [length] in *; sizes.
    + destruct (is_small l), (is_small r); try discriminate. sizes.
Qed.

Corollary join_keeps_balance l e r : balanced l -> balanced r -> balanced (join l e r).
Proof. intros. now apply join_balanced. Qed.

(** Names the facts about a balanced branch, and relates its children's sizes to their lists. *)
Ltac open_branch l r :=
  intros (Bl & Br & rest); pose proof (len_is_length l Bl) as Ll; pose proof (len_is_length r Br) as Lr.

Theorem nth_refines t i : balanced t -> nth t i = nth_error (entries t) i.
Proof.
  revert i. induction t as [|l IHl e r IHr]; intros i; [reflexivity|]. open_branch l r.
  cbn [nth entries]. destruct (Nat.compare_spec i (len l)).
  - rewrite nth_error_app2 by lia. now replace (i - _) with 0 by lia.
  - rewrite nth_error_app1 by lia. auto.
  - rewrite nth_error_app2 by lia. replace (i - length _) with (S (i - len l - 1)) by lia. now apply IHr.
Qed.

Theorem replace_at_entries t i new : balanced t -> i < len t ->
  entries (replace_at t i new) = firstn i (entries t) ++ new :: skipn (S i) (entries t).
Proof.
  revert i. induction t as [|l IHl e r IHr]; intros i; [reflexivity|]. open_branch l r.
  cbn [replace_at len]. intros. destruct (Nat.compare_spec i (len l)); cbn [entries].
  - rewrite firstn_left, skipn_right, firstn_all2 by lia. now replace (S i - _ - 1) with 0 by lia.
  - rewrite IHl, firstn_left, skipn_left by sizes. reassociate.
  - rewrite IHr, firstn_right, skipn_right, <- Ll by sizes.
    replace (S i - len l - 1) with (S (i - len l - 1)) by lia. reassociate.
Qed.

Theorem replace_at_balanced t i new : balanced t -> i < len t ->
  balanced (replace_at t i new) /\ len (replace_at t i new) = len t /\ height (replace_at t i new) = height t.
Proof.
  revert i. induction t as [block|l IHl e r IHr]; intros i B inside; cbn [replace_at].
  - cbn [balanced len height] in *. rewrite app_length. cbn [length]. rewrite firstn_length, skipn_length. lia.
  - destruct (Nat.compare_spec i (len l)); [|destruct (IHl i)|destruct (IHr (i - len l - 1))]; sizes.
Qed.

Theorem insert_at_entries t i new : balanced t ->
  entries (insert_at t i new) = firstn i (entries t) ++ new :: skipn i (entries t).
Proof.
  revert i. induction t as [|l IHl e r IHr]; intros i; [intros; apply pack_entries|]. open_branch l r.
  cbn [insert_at entries]. destruct (Nat.leb_spec i (len l)); rewrite balance_entries.
  - rewrite IHl, firstn_left, skipn_left by sizes. reassociate.
  - rewrite IHr, firstn_right, skipn_right, <- Ll by sizes. reassociate.
Qed.

Theorem insert_at_balanced t i new : balanced t ->
  balanced (insert_at t i new) /\ len (insert_at t i new) = len t + 1 /\
  height t <= height (insert_at t i new) <= height t + 1.
Proof.
  revert i. induction t as [block|l IHl e r IHr]; intros i B; cbn [insert_at].
  - pose proof (pack_balanced (firstn i block ++ new :: skipn i block)) as packed.
    rewrite app_length in packed. cbn [length] in packed. rewrite firstn_length, skipn_length in packed.
    destruct packed; sizes.
  - destruct (i <=? len l).
    + destruct (IHl i); [sizes|]. destruct (balance_balanced (insert_at l i new) e r); unfold spans in *; sizes.
    + set (j := i - len l - 1). destruct (IHr j); [sizes|].
      destruct (balance_balanced l e (insert_at r j new)); unfold spans in *; sizes.
Qed.

Theorem remove_at_entries t i : balanced t ->
  entries (remove_at t i) = firstn i (entries t) ++ skipn (S i) (entries t).
Proof.
  revert i. induction t as [|l IHl e r IHr]; intros i; [reflexivity|]. open_branch l r.
  cbn [remove_at entries]. destruct (Nat.compare_spec i (len l)).
  - pose proof MIN_positive. rewrite nth_refines by assumption. destruct (nth_error _ _) eqn:previous.
    + apply around in previous. rewrite skipn_all2 in previous by lia.
      rewrite join_entries, IHl, (skipn_all2 (entries l)), firstn_left, skipn_right, (firstn_all2 (n := i)) by sizes.
      replace (S i - _ - 1) with 0 by lia. rewrite <- previous at 2. reassociate.
    + apply nth_error_None in previous. lia.
  - rewrite join_entries, IHl, firstn_left, skipn_left by sizes. reassociate.
  - rewrite join_entries, IHr, firstn_right, skipn_right, <- Ll by sizes.
    replace (S i - len l - 1) with (S (i - len l - 1)) by lia. reassociate.
Qed.

Theorem remove_at_balanced t i : balanced t -> balanced (remove_at t i).
Proof.
  revert i. induction t as [block|l IHl e r IHr]; intros i B; cbn [remove_at].
  - cbn [balanced] in *. rewrite app_length, firstn_length, skipn_length. lia.
  - pose proof B as (Bl & Br & _). destruct (i ?= len l); [destruct (nth l _)|..]; auto using join_keeps_balance.
Qed.

Lemma remove_at_len t i : balanced t -> i < len t -> len (remove_at t i) = len t - 1.
Proof.
  intros B. rewrite !len_is_length, remove_at_entries by auto using remove_at_balanced.
  rewrite app_length, firstn_length, skipn_length. lia.
Qed.

Theorem concat_entries l r : balanced l -> balanced r -> entries (concat l r) = entries l ++ entries r.
Proof.
  intros Bl Br. unfold concat. rewrite len_is_length, nth_refines by assumption.
  destruct (Nat.eqb_spec (length (entries l)) 0) as [->%length_zero_iff_nil|_]; [reflexivity|].
  destruct (entries r) eqn:high; cbn [nth_error]; [now rewrite app_nil_r|].
  now rewrite join_entries, remove_at_entries, high.
Qed.

Theorem concat_balanced l r : balanced l -> balanced r -> balanced (concat l r).
Proof.
  intros. unfold concat. destruct (_ =? _); [|destruct (nth r 0)]; auto using join_keeps_balance, remove_at_balanced.
Qed.

Theorem split_at_entries t i : balanced t ->
  entries (fst (split_at t i)) = firstn i (entries t) /\ entries (snd (split_at t i)) = skipn i (entries t).
Proof.
  revert i. induction t as [|l IHl e r IHr]; intros i B; cbn [split_at];
    (destruct (Nat.eqb_spec i 0) as [->|_]; [now split|]);
    (destruct (i =? len _) eqn:whole;
     [apply Nat.eqb_eq in whole; now rewrite whole, len_is_length, firstn_all, skipn_all|clear whole]); [now split|].
  revert B. open_branch l r. destruct (Nat.leb_spec i (len l)).
  - destruct (IHl i Bl) as [low high]. destruct (split_at l i). cbn [fst snd entries] in *.
    now rewrite join_entries, low, high, firstn_left, skipn_left by lia.
  - destruct (IHr (i - len l - 1) Br) as [low high]. destruct (split_at r _). cbn [fst snd entries] in *.
    now rewrite join_entries, low, high, firstn_right, skipn_right, <- Ll by lia.
Qed.

Theorem split_at_balanced t i : balanced t -> balanced (fst (split_at t i)) /\ balanced (snd (split_at t i)).
Proof.
  assert (empty : balanced (Leaf (E := E) [])) by apply Nat.le_0_l.
  revert i. induction t as [block|l IHl e r IHr]; intros i B; cbn [split_at];
    do 2 (destruct (_ =? _); [now split|]).
  - cbn [fst snd balanced] in *. rewrite firstn_length, skipn_length. lia.
  - destruct B as (Bl & Br & _). destruct (i <=? len l).
    + destruct (IHl i Bl), (split_at l i). cbn [fst snd] in *. auto using join_keeps_balance.
    + destruct (IHr (i - len l - 1) Br), (split_at r _). cbn [fst snd] in *. auto using join_keeps_balance.
Qed.

End Facts.
