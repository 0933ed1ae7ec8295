(** * The walks end, and yield just the wanted rows, whatever the two maps share *)

From Coq Require Import Arith Bool Lia List.
From Map Require Import Keys Assoc Rows Tree TreeFacts Keyed KeyedFacts Revise Algebra Walk WalkFacts Pairs.
Import ListNotations.

Section Facts.
Context {K V : Type} `{Ord K} `{Limits}.
Implicit Types (t u : tree (K * V)) (ours theirs : @walk K V) (r : row K V V) (all out : list (row K V V)).

Section Wanted.
Context (want : wanted).

Definition is_own r (flag : bool) := wants_shared want = flag /\ exists e, r = Both e e.

(** [out] is the wanted rows of [all], but that [wants_shared] may have decided on an entry that both have. *)
Inductive thinned : list (row K V V) -> list (row K V V) -> Prop :=
| thinned_nil : thinned [] []
| thinned_yield r all out : wants want r = true \/ is_own r true -> thinned all out -> thinned (r :: all) (r :: out)
| thinned_pass r all out : wants want r = false \/ is_own r false -> thinned all out -> thinned (r :: all) out.

Definition yields all (result : option (list (row K V V))) := exists out, result = Some out /\ thinned all out.

Lemma yields_nothing : yields [] (Some []).
Proof. exists []. repeat constructor. Qed.

Lemma yields_one r all result : wants want r = true \/ is_own r true -> yields all result ->
  yields (r :: all) (option_map (cons r) result).
Proof. intros ? (out & -> & ?). exists (r :: out). auto using thinned_yield. Qed.

Lemma yields_past (make : K * V -> row K V V) gone all result :
  (forall e, wants want (make e) = false \/ is_own (make e) false) -> yields all result ->
  yields (map make gone ++ all) result.
Proof. intros ? (out & -> & ?). exists out. split; [reflexivity|]. induction gone; cbn; auto using thinned_pass. Qed.

Lemma skip_one (w : @walk K V) e more : in_order w -> ahead w = e :: more ->
  in_order (skip 1 w) /\ ahead (skip 1 w) = more /\ weight (skip 1 w) < weight w.
Proof.
  intros O first. destruct (skip_moves w [e] more O first) as (? & same & ?). cbn [length] in *.
  rewrite first in same. injection same as ->. repeat (split; auto). lia.
Qed.

Lemma skip_all (w : @walk K V) gone more : in_order w -> ahead w = gone ++ more -> let w' := skip (length gone) w in
  in_order w' /\ ahead w' = more /\ weight w' + length gone <= weight w.
Proof.
  intros O first. destruct (skip_moves w gone more O first) as (? & same & ?).
  rewrite first in same. now apply app_inv_head in same.
Qed.

Lemma below_the_first (gone : list (K * V)) y (b : list (K * V)) :
  all_below (fst y) gone -> sorted (y :: b) -> precede gone (y :: b).
Proof.
  intros low [high _] p q Hp [<-|Hq]; [now apply (proj1 (all_below_in _ _) low)|now apply (precede_across _ _ _ low high)].
Qed.

Lemma drain_yields shared fuel : is_pointer_test shared -> forall ours theirs own a last streak,
  in_order ours -> in_order theirs -> ahead ours = own ++ a -> weight ours + weight theirs < fuel ->
  yields (map (fun e => Both e e) own ++ rows a (ahead theirs)) (drain shared want fuel ours theirs (length own) last streak).
Proof.
  intros sound. induction fuel as [|fuel IH]; intros ours theirs own a last streak Oo Ot parts enough; [lia|].
  assert (go : forall ours' theirs' a b last streak, in_order ours' -> in_order theirs' ->
    ahead ours' = a -> ahead theirs' = b ->
    weight ours' + weight theirs' < fuel -> yields (rows a b) (drain shared want fuel ours' theirs' 0 last streak)).
  { intros * ? ? ? <- ?. now apply (IH _ _ []). }
  cbn [drain]. cbv zeta. destruct own as [|e own].
  2: { change (0 <? length (e :: own)) with true. cbv iota. destruct (wants_shared want) eqn:flag.
    - rewrite parts. destruct (skip_one _ _ _ Oo parts) as (? & ? & ?). cbn [app map length Nat.sub].
      rewrite Nat.sub_0_r.
      apply yields_one; [right; split; eauto|apply IH; auto; lia].
    - destruct (skip_all _ _ _ Oo parts) as (? & ? & ?).
      apply yields_past; [right; split; eauto|apply go; auto; cbn [length] in *; lia]. }
  change (0 <? length []) with false. cbn [app map] in *. subst a.
  destruct (next_tree ours) as [t|] eqn:To, (next_tree theirs) as [u|] eqn:Tt;
    try destruct (next_tree_ahead _ _ Oo To) as ([a Ea] & ? & Lt & ? & ? & ?);
    try destruct (next_tree_ahead _ _ Ot Tt) as ([b Eb] & ? & ? & ? & ? & ?); try (apply go; auto; lia).
  { destruct (shared t u) eqn:same; [apply sound in same as <-|case_less; apply go; auto; lia].
    destruct (skip_all _ _ _ Ot Eb) as (? & rest & ?). rewrite Ea, Eb, rows_in_common, Lt, <- rest. apply IH; auto.
    lia. }
  rewrite !next_entry_ahead by assumption. pose proof (proj2 Oo) as Sa. pose proof (proj2 Ot) as Sb.
  destruct (ahead ours) as [|x a] eqn:Ea, (ahead theirs) as [|y b] eqn:Eb; cbn [hd_error];
    try destruct (skip_one _ _ _ Oo Ea) as (Oo' & Ea' & ?); try destruct (skip_one _ _ _ Ot Eb) as (Ot' & Eb' & ?).
  - apply yields_nothing.
  - rewrite rows_only_theirs. destruct (wants_theirs want) eqn:flag.
    + cbn [map]. apply yields_one; [now left|]. rewrite <- rows_only_theirs. apply go; auto. lia.
    + rewrite <- (app_nil_r (map _ _)). auto using yields_past, yields_nothing.
  - rewrite rows_only_ours. destruct (wants_ours want) eqn:flag.
    + cbn [map]. apply yields_one; [now left|]. rewrite <- rows_only_ours. apply go; auto. lia.
    + rewrite <- (app_nil_r (map _ _)). auto using yields_past, yields_nothing.
  - rewrite rows_step. destruct (compare (fst x) (fst y));
      [destruct (wants_both want) eqn:flag|destruct (wants_ours want) eqn:flag|destruct (wants_theirs want) eqn:flag];
      try (apply yields_one; [now left|apply go; auto; lia]).
    + apply (yields_past (fun _ => Both x y) [x]); [now left|apply go; auto; lia].
    + apply (yields_past Ours [x]); [now left|]. case_less; [apply go; auto; lia|].
      destruct (skip_below_moves (fst y) fuel _ Oo') as (gone & w & -> & (? & rest & ?) & early); [lia|].
      rewrite <- Ea', rest, rows_ours_first by now apply below_the_first.
      apply yields_past; [now left|apply go; auto; lia].
    + apply (yields_past Theirs [y]); [now left|]. case_less; [apply go; auto; lia|].
      destruct (skip_below_moves (fst x) fuel _ Ot') as (gone & w & -> & (? & rest & ?) & early); [lia|].
      rewrite <- Eb', rest, rows_theirs_first by now apply below_the_first.
      apply yields_past; [now left|apply go; auto; lia].
Qed.

Lemma pairs_yields shared t u : is_pointer_test shared -> valid t -> valid u ->
  yields (rows (entries t) (entries u)) (pairs shared want t u).
Proof.
  assert (start : forall t, valid t -> in_order (open t []) /\ ahead (open t []) = entries t).
  { clear t u. intros t [B St]. destruct (open_keeps t [] B I) as (same & ? & _). rewrite app_nil_r in same.
    unfold in_order. now rewrite same. }
  intros sound Vt Vu. destruct (start t Vt) as [? Et], (start u Vu) as [? Eu]. unfold pairs.
  destruct (shared t u) eqn:same; [apply sound in same as <-|].
  2: { rewrite <- Eu. apply (drain_yields _ _ sound _ _ []); auto. lia. }
  rewrite len_is_length by apply Vt. rewrite <- (app_nil_r (entries t)) at 1 2. rewrite rows_in_common.
  apply (drain_yields _ _ sound _ (Build_walk [] [])); [assumption|now split|now rewrite app_nil_r|lia].
Qed.

End Wanted.

(** The iterators of [BstSet], and so its [is_subset] and [is_disjoint]. *)
Theorem pairs_refines shared want t u : is_pointer_test shared -> valid t -> valid u ->
  In want [UNION; INTERSECTION; DIFFERENCE; SYMMETRIC_DIFFERENCE] ->
  pairs shared want t u = Some (filter (wants want) (rows (entries t) (entries u))).
Proof.
  intros sound Vt Vu listed. destruct (pairs_yields want shared t u sound Vt Vu) as (out & -> & thin). f_equal.
  assert (alike : forall r flag, wants want r = flag \/ is_own want r flag -> wants want r = flag).
  { intros r flag [|[<- [e ->]]]; [assumption|]. now destruct listed as [<-|[<-|[<-|[<-|[]]]]]. }
  induction thin as [|r ? ? flag%alike|r ? ? flag%alike]; cbn; rewrite ?flag; congruence.
Qed.

(** The hypothesis on [equal] fails for a NaN, as the docs of [diff] say. *)
Theorem diff_refines shared equal t u : is_pointer_test shared -> valid t -> valid u -> (forall v, equal v v = true) ->
  diff shared equal t u = Some (filter (is_change equal) (rows (entries t) (entries u))).
Proof.
  intros sound Vt Vu reflexive. unfold diff.
  destruct (pairs_yields UNSHARED shared t u sound Vt Vu) as (out & -> & thin).
  cbn [option_map]. f_equal. induction thin as [|r ? ? _ _ IH|r ? ? [unwanted|[_ [e ->]]] _ IH]; cbn.
  - reflexivity.
  - now rewrite IH.
  - now destruct r.
  - now rewrite reflexive.
Qed.

End Facts.
