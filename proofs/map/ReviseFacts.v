(** * A revised node has the revised entries, and keeping an unchanged node changes no shape *)

From Coq Require Import Arith Bool Lia List.
From Map Require Import Assoc Tree TreeFacts KeyedFacts Build BuildFacts Revise.
Import ListNotations.

Lemma slice_middle {E} (a b c : list E) : slice (a ++ b ++ c) (length a) (length a + length b) = b.
Proof. unfold slice. rewrite (proj2 (cut_after _ _)), Nat.add_comm, Nat.add_sub. apply cut_after. Qed.

Lemma never_is_pointer_test {E} : is_pointer_test (@never E).
Proof. discriminate. Qed.

Section Facts.
Context {K V : Type} `{Limits}.
Implicit Types (t l r : tree (K * V)) (e : K * V) (block seen out : list (K * V)) (f : fate V).

Lemma entry_after_kept f e : is_kept f = true -> entry_after f e = Some e.
Proof. now destruct f, e. Qed.

Lemma revise_branch_plainly unchanged l e r n h low f high : is_pointer_test unchanged -> balanced (Branch l e r n h) ->
  revise_branch unchanged (Branch l e r n h) l e r low f high =
  match entry_after f e with Some e => join low e high | None => Tree.concat low high end.
Proof.
  intros sound B. unfold revise_branch. destruct (_ && _) eqn:same; [|reflexivity].
  apply andb_prop in same as [[kept ->%sound]%andb_prop ->%sound].
  rewrite entry_after_kept by assumption. symmetry. now apply join_when_level.
Qed.

Lemma rejoin_refines (own : option (K * V)) low high : balanced low -> balanced high ->
  let t := match own with Some e => join low e high | None => Tree.concat low high end in
  entries t = entries low ++ listed own ++ entries high /\ balanced t.
Proof. destruct own; cbn; auto using join_entries, join_keeps_balance, concat_entries, concat_balanced. Qed.

Lemma build_small block : length block <= MAX -> build block = Leaf block.
Proof.
  intros fits. unfold build. rewrite <- (Nat.div_unique _ (MAX + 1) 1 (length block)) by lia.
  cbn. now rewrite firstn_all2 by lia.
Qed.

(** The draft [d] has turned the start of its block, [seen], into [out]. *)
Definition drafted (d : draft) seen out :=
  exists gone kept, seen = gone ++ kept /\ done d = length gone /\ out = revised d ++ kept.

Lemma drafted_blank : drafted blank [] [].
Proof. now exists [], []. Qed.

Lemma drafted_pass d seen out more : drafted d seen out -> drafted d (seen ++ more) (out ++ more).
Proof. intros (gone & kept & -> & ? & ->). exists gone, (kept ++ more). now rewrite !app_assoc. Qed.

Lemma drafted_splice d seen out block more rest new : drafted d seen out -> block = seen ++ more ++ rest ->
  drafted (splice block d (length seen) (length seen + length more) new) (seen ++ more) (out ++ listed new).
Proof.
  intros (gone & kept & -> & Dd & ->) ->. exists ((gone ++ kept) ++ more), []. cbn [splice revised done].
  now rewrite Dd, !app_nil_r, !app_length, <- !app_assoc, slice_middle.
Qed.

Lemma drafted_decide d seen out block e rest f : drafted d seen out -> block = seen ++ e :: rest ->
  drafted (decide block d (length seen) e f) (seen ++ [e]) (out ++ listed (entry_after f e)).
Proof.
  intros D whole. unfold decide. destruct (is_kept f) eqn:kept; [|now apply (drafted_splice _ _ _ _ [e] rest)].
  rewrite entry_after_kept by assumption. now apply drafted_pass.
Qed.

Lemma drafted_finish d block out : length block <= MAX -> drafted d block out -> finish block d = build out.
Proof.
  intros fits (gone & kept & -> & Dd & ->). unfold finish. rewrite Dd, (proj2 (cut_after _ _)).
  destruct gone, (revised d); try reflexivity. symmetry. now apply build_small.
Qed.

Lemma revise_leaf_builds fate_of block : length block <= MAX ->
  revise_leaf fate_of block = build (flat_map (fun e => listed (entry_after (fate_of e) e)) block).
Proof.
  intros fits. apply drafted_finish; [assumption|]. set (step := fun '(d, i) e => _). set (new := fun e => listed _).
  enough (loop : forall rest d seen out, drafted d seen out -> block = seen ++ rest ->
    drafted (fst (fold_left step rest (d, length seen))) block (out ++ flat_map new rest))
    by exact (loop block _ _ _ drafted_blank eq_refl).
  induction rest as [|e rest IH]; intros d seen out D whole; cbn [fold_left flat_map step].
  - rewrite app_nil_r in *. now rewrite whole.
  - rewrite app_assoc, <- (app_length seen [e] : _ = _ + 1).
    apply IH; [eapply drafted_decide; eassumption|now rewrite <- app_assoc].
Qed.

End Facts.
