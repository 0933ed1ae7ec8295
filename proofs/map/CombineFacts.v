(** * [combine] computes the outer join of its rule, in a shape that does not depend on what is shared *)

From Coq Require Import Arith Bool Lia List.
From WType Require Import OrdFacts.
From Map Require Import Keys Assoc Rows Tree TreeFacts Keyed KeyedFacts Build BuildFacts.
From Map Require Import Revise ReviseFacts Window WindowFacts Combine.
Import ListNotations.
Close Scope key_scope.

Lemma all_or_none {E} (keep : bool) (f : E -> option E) a :
  (forall e, f e = if keep then Some e else None) -> flat_map (fun e => listed (f e)) a = if keep then a else [].
Proof. intros each. induction a as [|e a IH]; cbn; rewrite ?each, ?IH; now destruct keep. Qed.

Section Facts.
Context {K V : Type} `{Ord K} `{Limits} (R : rule K V).
Implicit Types (t l r : tree (K * V)) (k : K) (e : K * V) (a b block : list (K * V)) (w : @window K V).

Notation joined := (outer_join (meaning R)).

Lemma fate_of_means e y : entry_after (fate_of R e y) e = outcome (meaning R) (Some e) y.
Proof. destruct y; cbn; [|destruct (keeps_ours R)]; reflexivity. Qed.

Lemma theirs_means (y : option (K * V)) : outcome (meaning R) None y = if keeps_theirs R then y else None.
Proof. destruct y as [[]|]; cbn; now destruct (keeps_theirs R). Qed.

Lemma joined_only_ours a : joined a [] = if keeps_ours R then a else [].
Proof. rewrite outer_join_only_ours. apply all_or_none. intros []. cbn. now destruct (keeps_ours R). Qed.

Lemma joined_only_theirs b : joined [] b = if keeps_theirs R then b else [].
Proof. rewrite outer_join_only_theirs. apply all_or_none. intros. apply theirs_means. Qed.

Lemma scan_is_rank block k : sorted block -> scan block k = rank k block.
Proof.
  induction block as [|e block IH]; [reflexivity|]. intros [rest Sb]. cbn [scan]. rewrite IH by assumption.
  unfold rank. cbn [lookup below filter]. fold (below k block). order2 k (fst e);
    (destruct (when_all_above k block) as (absent & -> & _); [|now rewrite ?absent]);
    (apply (above_lower _ (fst e)); [congruence|assumption]).
Qed.

Lemma drafted_ours d seen out block more rest : drafted d seen out -> block = seen ++ more ++ rest ->
  drafted (pass R block d (length seen) (length more)) (seen ++ more) (out ++ joined more []).
Proof.
  intros D whole. unfold pass. rewrite joined_only_ours. destruct (keeps_ours R); [now apply drafted_pass|].
  destruct more; [now apply drafted_pass|]. now apply (drafted_splice _ _ _ _ _ rest None).
Qed.

Lemma interleave_loop sparse block b : forall d seen out rest, drafted d seen out -> block = seen ++ rest ->
  sorted rest -> sorted b ->
  let (d, next) := fold_left (interleave_one R sparse block) b (d, length seen) in
  drafted (pass R block d next (length block - next)) block (out ++ joined rest b).
Proof.
  induction b as [|y b IH]; intros d seen out rest D whole Sa Sb; cbn [fold_left].
  { replace (length block - length seen) with (length rest) by (rewrite whole, app_length; lia). rewrite whole at 2.
    apply (drafted_ours _ _ _ _ _ []); [assumption|now rewrite app_nil_r]. }
  unfold interleave_one at 2. replace (skipn (length seen) block) with rest by (subst; symmetry; apply cut_after).
  rewrite scan_is_rank, outer_join_at_theirs by assumption.
  replace (if sparse then _ else _) with (rank (fst y) rest) by now destruct sparse. unfold rank.
  destruct (three_parts (fst y) rest Sa) as [three _]. rewrite three in whole. clear three.
  pose proof (drafted_ours _ _ _ _ _ _ D whole) as passed. rewrite app_assoc in whole.
  rewrite <- app_length, !app_assoc.
  assert (sorted (above (fst y) rest)) by now apply sorted_filter. destruct Sb as [_ Sb].
  set (seen' := seen ++ _) in *. destruct (lookup (fst y) rest) as [e|]; cbn [listed app] in whole.
  - replace (nth_error block _) with (Some e) by now rewrite whole, nth_error_app2, Nat.sub_diag.
    rewrite <- (app_length seen' [e] : _ = _ + 1), <- fate_of_means.
    apply IH; [eapply drafted_decide; eassumption|now rewrite <- app_assoc|assumption..].
  - apply IH; try assumption. rewrite theirs_means. destruct (keeps_theirs R); [|now rewrite app_nil_r].
    pose proof (drafted_splice _ _ _ block [] _ (Some y) passed whole) as spliced.
    now rewrite Nat.add_0_r, app_nil_r in spliced.
Qed.

Lemma interleave_builds block w b : valid (Leaf block) -> frames w block b ->
  finish block (interleave R block w) = build (joined block b).
Proof.
  intros [fits Sa] F. apply drafted_finish; [assumption|]. unfold interleave. rewrite (frames_visited _ _ _ F).
  pose proof (interleave_loop (LOPSIDED * width w <? length block) block b _ _ _ block drafted_blank eq_refl Sa
    (frames_sorted _ _ _ F)) as loop.
  cbn [length] in loop. now destruct (fold_left _ _ _).
Qed.

Lemma scatter_one_refines t e : keeps_theirs R = true -> valid t ->
  entries (scatter_one R t e) = joined [e] (entries t) /\ valid (scatter_one R t e).
Proof.
  intros theirs Vt. enough (entries (scatter_one R t e) = joined [e] (entries t) /\ balanced (scatter_one R t e)) as [same ?].
  { repeat split; auto. rewrite same. apply outer_join_sorted; [repeat constructor|apply Vt]. }
  unfold scatter_one. pose proof (get_by_index t (fst e) Vt) as got.
  rewrite index_of_refines, get_refines in * by assumption. unfold rank in *.
  destruct Vt as [B St]. rewrite (outer_join_at_ours _ [] e []), !joined_only_theirs, theirs
    by (auto; repeat constructor).
  destruct (around_rank (fst e) _ St) as (low & rest & high & inside). rewrite <- (len_is_length t B) in inside.
  destruct (three_parts (fst e) _ St) as [three _].
  destruct (lookup (fst e) (entries t)); rewrite ?got, fate_of_means; destruct (outcome _ _ _);
    cbn [listed length plus app] in *; split; auto using remove_at_balanced.
  - now rewrite replace_at_entries, low, high.
  - now apply replace_at_balanced.
  - now rewrite remove_at_entries, low, high.
  - now rewrite insert_at_entries, low, high.
  - now apply insert_at_balanced.
Qed.

Lemma scatter_refines block : keeps_theirs R = true -> forall t, sorted block -> valid t ->
  let new := fold_left (scatter_one R) block t in entries new = joined block (entries t) /\ balanced new.
Proof.
  intros theirs. induction block as [|e block IH]; intros t Sa Vt; cbn [fold_left].
  { rewrite joined_only_theirs, theirs. now destruct Vt. }
  destruct (scatter_one_refines t e theirs Vt) as [step V']. pose proof Sa as [rest Sb].
  destruct (IH _ Sb V') as [-> ?]. split; [|assumption]. destruct Vt as [_ St], V' as [_ S'].
  apply lookups_decide; auto using outer_join_sorted. intros k.
  rewrite !lookup_outer_join, step, lookup_outer_join by (auto; repeat constructor). cbn [lookup].
  destruct (is_same k (fst e)) eqn:here; [rewrite (absent_below _ _ _ here rest)|]; now rewrite theirs_means, theirs.
Qed.

Lemma joined_by_lookups a : keeps_theirs R = false -> forall b, sorted a -> sorted b ->
  joined a b = flat_map (fun e => listed (outcome (meaning R) (Some e) (lookup (fst e) b))) a.
Proof.
  intros theirs. induction a as [|e a IH]; intros b Sa Sb; [now rewrite joined_only_theirs, theirs|].
  rewrite (outer_join_at_ours _ [] e a), joined_only_theirs, theirs by assumption. destruct Sa as [rest Sa].
  rewrite IH by (auto; now apply sorted_filter). cbn [flat_map app]. f_equal. rewrite !flat_map_concat_map. f_equal.
  apply map_ext_in. intros x later%(proj1 (all_above_in _ _) rest). unfold above. rewrite lookup_filter by assumption.
  destruct (lookup (fst x) b) as [y|] eqn:found; [|reflexivity]. apply lookup_finds in found as [same _].
  order3 (fst e) (fst x) (fst y).
Qed.

Lemma combine_leaf_refines block w b : valid (Leaf block) -> frames w block b ->
  entries (combine_leaf R block w) = joined block b /\ balanced (combine_leaf R block w).
Proof.
  intros Vt F. unfold combine_leaf. destruct (_ <=? _); [rewrite (interleave_builds _ _ b Vt F); apply build_refines|].
  destruct Vt as [fits Sa]. destruct (keeps_theirs R) eqn:theirs.
  { destruct (frames_to_tree _ _ _ F) as [<- ?]. now apply scatter_refines. }
  rewrite revise_leaf_builds by assumption. split; [|apply build_refines].
  rewrite (proj1 (build_refines _)), joined_by_lookups, !flat_map_concat_map by eauto using frames_sorted.
  f_equal. apply map_ext_in. intros e inside. now rewrite fate_of_means, (frames_get _ _ _ _ F inside).
Qed.

Lemma valid_children l e r n h : valid (Branch l e r n h) -> valid l /\ valid r.
Proof. now intros [(? & ? & _) (? & ? & _)%sorted_middle]. Qed.

Lemma combine_equation shared unchanged t w : combine shared unchanged R t w =
  match wholesale shared R t w, t with
  | Some keep, _ => if keep then t else Leaf []
  | None, Leaf block => combine_leaf R block w
  | None, Branch l e r _ _ =>
      let '(low, found, high) := cut w (fst e) in
      revise_branch unchanged t l e r (combine shared unchanged R l low) (fate_of R e found) (combine shared unchanged R r high)
  end.
Proof. now destruct t. Qed.

Notation long_way := (combine never never R).

Lemma long_way_refines t : forall w b, valid t -> frames w (entries t) b ->
  entries (long_way t w) = joined (entries t) b /\ balanced (long_way t w).
Proof.
  induction t as [block|l IHl e r IHr n h]; intros w b Vt F; rewrite combine_equation; unfold wholesale;
    rewrite (frames_width _ _ _ F); (destruct (Nat.eqb_spec (length b) 0) as [->%length_zero_iff_nil|_];
      cbn [never andb];
      [rewrite joined_only_ours; destruct (keeps_ours R); (split; [reflexivity|]); [apply Vt|apply Nat.le_0_l]|]).
  { now apply combine_leaf_refines. }
  destruct (valid_children _ _ _ _ _ Vt) as [Vl Vr], Vt as [B St]. cbn [entries] in *.
  destruct (frames_cut _ _ _ _ _ F St) as (low & high & -> & Fl & Fr).
  destruct (IHl _ _ Vl Fl) as [El Bl], (IHr _ _ Vr Fr) as [Er Br].
  rewrite revise_branch_plainly, outer_join_at_ours, <- El, <- Er, <- fate_of_means
    by eauto using never_is_pointer_test, frames_sorted.
  now apply rejoin_refines.
Qed.

(** What the long way makes of a subtree that both sides have. *)
Lemma long_way_with_itself (keep : bool) t :
  (forall k v, value_after (on_both R k v v) v = if keep then Some v else None) ->
  forall w, valid t -> frames w (entries t) (entries t) -> long_way t w = if keep then t else Leaf [].
Proof.
  intros each. assert (own : forall e, outcome (meaning R) (Some e) (Some e) = if keep then Some e else None).
  { intros []. cbn. rewrite each. now destruct keep. }
  induction t as [block|l IHl e r IHr n h]; intros w Vt F; rewrite combine_equation; unfold wholesale, combine_leaf;
    rewrite (frames_width _ _ _ F); cbn [never andb entries] in *.
  - destruct (Nat.eqb_spec (length block) 0) as [->%length_zero_iff_nil|_]; [now destruct keep, (keeps_ours R)|].
    rewrite leb_correct by (unfold LOPSIDED; lia).
    rewrite (interleave_builds _ _ _ Vt F), outer_join_with_itself, (all_or_none keep) by assumption.
    destruct keep; apply build_small; [apply Vt|apply Nat.le_0_l].
  - destruct (Nat.eqb_spec (length (entries l ++ e :: entries r)) 0) as [none|_].
    { rewrite app_length in none. cbn in none. lia. }
    destruct (valid_children _ _ _ _ _ Vt) as [Vl Vr], Vt as [B St]. cbn [entries] in St.
    destruct (frames_cut _ _ _ _ _ F St) as (low & high & -> & Fl & Fr).
    pose proof (search_middle (fst e) _ _ _ St) as search. rewrite compare_same in search.
    injection search as found left.
    destruct (three_parts (fst e) _ St) as [three _]. rewrite found, left in three.
    apply app_inv_head in three as [= right].
    rewrite left in Fl. rewrite <- right in Fr.
    rewrite revise_branch_plainly, found, fate_of_means, own, IHl, IHr by auto using never_is_pointer_test.
    destruct keep; [now apply join_when_level|reflexivity].
Qed.

Lemma combine_is_long_way shared unchanged t : is_pointer_test shared -> is_pointer_test unchanged -> coherent R ->
  forall w b, valid t -> frames w (entries t) b -> combine shared unchanged R t w = long_way t w.
Proof.
  intros sound sound' Co.
  assert (skip : forall t w b, valid t -> frames w (entries t) b -> wholesale shared R t w = wholesale never R t w \/
    exists keep, wholesale shared R t w = Some keep /\ long_way t w = if keep then t else Leaf []).
  { clear t. intros t w b Vt F. unfold wholesale. destruct (width w =? 0); [now left|].
    destruct (shared _ _ && _) eqn:same; [|now left]. destruct (on_shared R) as [keep|] eqn:rule; [right|now left].
    apply andb_prop in same as [<-%sound all%Nat.eqb_eq]. rewrite <- (frames_all _ _ _ F all) in F.
    exists keep. auto using long_way_with_itself. }
  induction t as [block|l IHl e r IHr n h]; intros w b Vt F; rewrite (combine_equation shared);
    (destruct (skip _ _ _ Vt F) as [->|(keep & -> & ->)]; [|reflexivity]); [reflexivity|].
  rewrite (combine_equation never _ (Branch l e r n h)). destruct (wholesale _ _ _ _); [reflexivity|].
  destruct (valid_children _ _ _ _ _ Vt) as [Vl Vr], Vt as [B St].
  destruct (frames_cut _ _ _ _ _ F St) as (low & high & -> & Fl & Fr).
  now rewrite (IHl _ _ Vl Fl), (IHr _ _ Vr Fr), !revise_branch_plainly by auto using never_is_pointer_test.
Qed.

End Facts.
