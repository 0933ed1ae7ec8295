(** * The place of a key in a list

    [places side a r s] says that the entries of [a] before [r] are below the key, those from [s] are above it, and
    the one between, if [r < s], has it. That is all that the searches need of order. *)

From Coq Require Import Arith Bool Lia List.
From WType Require Import Rust.
From Map Require Import TreeFacts.
Import ListNotations.

Section Places.
Context {E : Type} (side : E -> comparison).
Implicit Types (a b : list E) (e : E).

Definition agrees (order : comparison) r s i := match order with Gt => i < r | Eq => r <= i < s | Lt => s <= i end.

Definition places a r s :=
  (r <= s <= r + 1 /\ s <= length a) /\ forall i e, nth_error a i = Some e -> agrees (side e) r s i.

Definition answer r s : result nat nat := if r <? s then Ok r else Err r.
Definition found a r s := if r <? s then nth_error a r else None.

Lemma places_cons e a r s : places (e :: a) r s -> agrees (side e) r s 0 /\ places a (r - 1) (s - 1).
Proof.
  intros [inside each]. split; [now apply each|]. split; [cbn in inside; lia|].
  intros i x at_i%(each (S i)). destruct (side x); cbn in *; lia.
Qed.

Lemma places_app a b r s : places (a ++ b) r s ->
  (s <= length a -> places a r s) /\ (length a <= r -> places b (r - length a) (s - length a)).
Proof.
  intros [inside each]. rewrite app_length in inside. split; (split; [lia|]); intros i e at_i.
  - apply each. rewrite nth_error_app1; [assumption|]. apply nth_error_Some. congruence.
  - specialize (each (length a + i) e). rewrite nth_error_app2, (Nat.add_comm _ i), Nat.add_sub in each by lia.
    apply each in at_i. destruct (side e); cbn in *; lia.
Qed.

Lemma places_slice a r s start stop : places a r s -> start <= r -> s <= stop <= length a ->
  let part := firstn (stop - start) (skipn start a) in places part (r - start) (s - start) /\ length part = stop - start.
Proof.
  intros placed ? ?. pose proof (proj1 placed). rewrite <- (firstn_skipn start a) in placed.
  apply places_app in placed as [_ placed]. rewrite firstn_length_le in placed by lia.
  rewrite <- (firstn_skipn (stop - start) (skipn start a)) in placed. apply places_app in placed as [placed _]; [|lia].
  cbv zeta. rewrite firstn_length, skipn_length in *. split; [apply placed|]; lia.
Qed.

(** How a search goes down one level. *)
Lemma places_middle a e b r s : places (a ++ e :: b) r s -> r <= s <= r + 1 /\ s <= length a + length b + 1 /\
  match side e with
  | Lt => s <= length a /\ places a r s /\ found (a ++ e :: b) r s = found a r s
  | Eq => r = length a /\ s = r + 1 /\ found (a ++ e :: b) r s = Some e
  | Gt => length a < r /\ places b (r - length a - 1) (s - length a - 1) /\
          found (a ++ e :: b) r s = found b (r - length a - 1) (s - length a - 1)
  end.
Proof.
  intros placed. destruct (places_app _ _ _ _ placed) as [left right], placed as [inside each].
  rewrite app_length in inside. cbn [length] in inside. do 2 (split; [lia|]). specialize (each (length a) e).
  rewrite nth_error_app2, Nat.sub_diag in each by lia. specialize (each eq_refl). unfold found.
  destruct (side e); cbn [agrees] in each; (split; [lia|split]); repeat case_less; try lia; auto.
  - rewrite nth_error_app2 by lia. now replace (r - length a) with 0 by lia.
  - apply nth_error_app1. lia.
  - apply (places_cons e), right. lia.
  - rewrite nth_error_app2 by lia. now replace (r - length a) with (S (r - length a - 1)) at 1 by lia.
Qed.

(** The operations on lists, by index. *)
Lemma places_decide a r s : places a r s ->
  find (fun e => Ordering_is_eq (side e)) a = found a r s /\
  filter (fun e => negb (Ordering_is_eq (side e))) a = firstn r a ++ skipn s a /\
  length (filter (fun e => Ordering_is_gt (side e)) a) = r.
Proof.
  unfold found. revert r s. induction a as [|e a IH]; intros r s placed; pose proof (proj1 placed) as inside.
  - cbn in inside. now replace r with 0 by lia; replace s with 0 by lia.
  - apply places_cons in placed as [first (IH1 & IH2 & IH3)%IH]. cbn [find filter]. rewrite IH1, IH2.
    destruct (side e), r as [|r], s as [|s]; cbn [agrees] in first; try lia; rewrite ?Nat.sub_succ, ?Nat.sub_0_r in *; cbn in *; auto.
Qed.

Lemma binary_search_places a r s : places a r s ->
  Vec_binary_search_by a (fun e => CompOpp (side e)) = Done (answer r s).
Proof.
  revert r s. induction a as [|e a IH]; intros r s placed; pose proof (proj1 placed) as inside.
  - cbn in inside. now replace r with 0 by lia; replace s with 0 by lia.
  - apply places_cons in placed as [first rest]. cbn [Vec_binary_search_by]. rewrite (IH _ _ rest).
    assert (above : s <= 1 -> forallb (fun y => Ordering_is_gt (CompOpp (side y))) a = true).
    { intros. apply forallb_forall. intros y [i at_i%rest]%In_nth_error. destruct (side y); cbn in *; auto; lia. }
    unfold answer. destruct (side e); cbn [agrees CompOpp] in *; rewrite ?above by lia;
      repeat case_less; try lia; cbn; do 2 f_equal; lia.
Qed.

End Places.
