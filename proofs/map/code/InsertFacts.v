(** * insert.rs computes [insert_at], or trades a value, whichever nodes are shared *)

From Coq Require Import Arith Bool Lia List.
From WType Require Import Rust RustFacts.
From Map Require Import Keys Tree TreeFacts Code Spec Places LeafFacts NodeFacts SearchFacts BalanceFacts.
Import ListNotations.

Section Insert.
Context `{Target} {K V : Type}.
Implicit Types (node l r : Node K V) (e new : K * V).
Hint Extern 0 Limits => exact (limits (K := K) (V := V)) : typeclass_instances.

(** The shortcut is taken only if the height has not changed. *)
Definition added (t : tree (K * V)) i new '((node, slot, growth) : Node K V * option (K * V) * Growth) :=
  view node = insert_at t i new /\ slot = None /\
  (growth = Growth_Leaf \/ growth = Growth_Entry /\ height (view node) = height t).

Lemma grow_leaf_ends block i new : i <= length block <= MAX ->
  ends (insert_grow_leaf (Node_Leaf block) i (Some new)) (added (Leaf block) i new).
Proof.
  pose proof (limits_known (K := K) (V := V)). intros. unfold insert_grow_leaf, added. cbn [insert_at].
  assert (length (firstn i block ++ new :: skipn i block) = length block + 1)
    by (rewrite app_length; cbn [length]; rewrite firstn_length, skipn_length; lia).
  run; try (unfold pack; rewrite leb_correct by assumption; now auto).
  all: call pack_ends; [lia|]; intros; run; auto.
Qed.

(** The way up, after an insertion in one child. *)
Lemma absorb_ends e l r n h new (side : bool) i child slot growth :
  let t := Tree.Branch (view l) e (view r) n h in
  balanced t -> n < USIZE_MAX -> (if side then i <= len (view l) else len (view l) < i) ->
  (if side then added (view l) i else added (view r) (i - len (view l) - 1)) new (child, slot, growth) ->
  ends (Branch_absorb (Branch_Branch e (if side then (child, r) else (l, child)) n h) growth)
    (fun '(branch, growth) => added t i new (Node_Branch branch, slot, growth)).
Proof.
  intros t B ? ? grown. subst t. open_branch B l r. unfold added, Branch_absorb. cbn [insert_at].
  pose proof (insert_at_balanced _ i new Bl) as in_left.
  pose proof (insert_at_balanced _ (i - len (view l) - 1) new Br) as in_right.
  destruct side, grown as (same & -> & how), (Nat.leb_spec i (len (view l))); try lia; rewrite <- same in *;
    [clear in_right; destruct in_left as (? & ? & _)|clear in_left; destruct in_right as (? & ? & _)];
    (destruct how as [->|[-> ?]]; run; [call balance_ends; [assumption..|lia|]; intros [? _] ?; run; auto|]);
    unfold balance, branch; (do 2 (case_less; [lia|])); repeat split; auto; f_equal; lia.
Qed.

Theorem insert_at_ends depth node i new : balanced (view node) -> i <= len (view node) < USIZE_MAX ->
  height (view node) < depth -> ends (insert_insert_at_within depth node i (Some new)) (added (view node) i new).
Proof.
  revert node i. induction depth as [|depth IH]; intros node i B ? ?; [lia|]. cbn [insert_insert_at_within].
  destruct node as [block|[e [l r] n h]].
  - run. call grow_leaf_ends; [cbn [view len balanced] in *; lia|]. intros [[] ?] ?. now run.
  - pose proof B as whole. open_branch B l r. run; (call IH; [assumption|lia..|]); intros [[] ?] grown; run.
    + call (absorb_ends e l r n h new true); [assumption|lia|eassumption..|]. intros [] ?. now run.
    + call (absorb_ends e l r n h new false); [assumption|lia|eassumption..|]. intros [] ?. now run.
Qed.

Context `{Ord K} (k : K) (v : V).

Definition traded (t : tree (K * V)) i '((node, slot, growth) : Node K V * option (K * V) * Growth) :=
  exists own old, Tree.nth t i = Some (own, old) /\ view node = replace_at t i (own, v) /\ slot = Some (k, old) /\
    growth = Growth_Nothing.

Definition untouched (t : tree (K * V)) '((node, slot, growth) : Node K V * option (K * V) * Growth) :=
  view node = t /\ slot = Some (k, v) /\ growth = Growth_Nothing.

Definition inserted overwrite t (r s : nat) outcome :=
  if r <? s then traded t r outcome \/ overwrite = false /\ untouched t outcome else added t r (k, v) outcome.

Lemma insert_if_absent_ends node (r s : nat) : balanced (view node) -> len (view node) < USIZE_MAX ->
  places (against k) (entries (view node)) r s ->
  ends (insert_insert_if_absent node (Some (k, v))) (inserted false (view node) r s).
Proof.
  intros B ? placed. pose proof (proj1 placed). pose proof (len_is_length _ B). pose proof (height_at_most_len _ B).
  unfold insert_insert_if_absent, inserted. run; [right; now cbn|].
  call insert_at_ends; [assumption|lia..|]. intros [[] ?] ?. now run.
Qed.

(** The way up, after a search in one child. *)
Lemma way_up overwrite e l r n h (side : bool) (from to : nat) child slot growth :
  let t := Tree.Branch (view l) e (view r) n h in
  balanced t -> n < USIZE_MAX -> from <= to -> (if side then to <= len (view l) else len (view l) < from) ->
  (if side then inserted overwrite (view l) from to
   else inserted overwrite (view r) (from - len (view l) - 1) (to - len (view l) - 1)) (child, slot, growth) ->
  ends (Branch_absorb (Branch_Branch e (if side then (child, r) else (l, child)) n h) growth)
    (fun '(branch, growth) => inserted overwrite t from to (Node_Branch branch, slot, growth)).
Proof.
  intros t B ? ? ?. unfold inserted. destruct (Nat.ltb_spec from to).
  - subst t. unfold traded, untouched. cbn [Tree.nth replace_at].
    destruct side, (Nat.compare_spec from (len (view l))); try lia; try (case_less; [|lia]);
      (intros [(own & old & ? & same & -> & ->)|(? & same & -> & ->)]; [left; exists own, old|right]);
      cbn [view]; rewrite same; auto.
  - intros grown. apply absorb_ends; [assumption..|destruct side; lia|]. destruct side; [assumption|].
    revert grown. case_less; [lia|auto].
Qed.

Theorem insert_below_ends overwrite depth node (r s : nat) : balanced (view node) -> len (view node) < USIZE_MAX ->
  height (view node) < depth -> places (against k) (entries (view node)) r s ->
  ends (insert_insert_below_within depth node (Some (k, v)) overwrite) (inserted overwrite (view node) r s).
Proof.
  pose proof (limits_known (K := K) (V := V)).
  revert node r s. induction depth as [|depth IH]; intros node from to B ? ? placed; [lia|].
  cbn [insert_insert_below_within]. destruct node as [block|[e [l r] n h]].
  - pose proof (proj1 placed). cbn [view entries balanced] in *. unfold inserted. run.
    + left. cbn. eauto 6.
    + call grow_leaf_ends; [lia|]. intros [[] ?] ?. now run.
  - pose proof B as whole. open_branch B l r. apply places_middle in placed as (? & ? & placed).
    open_library. compute_known. do 2 step. destruct (against k e); destruct placed as (? & ? & _); run.
    1: unfold inserted; case_less; [left|lia]; cbn; rewrite (proj2 (Nat.compare_eq_iff _ _)) by lia; eauto 6.
    all: first [call IH|call insert_if_absent_ends]; try eassumption; try lia; intros [[] ?] below; run.
    1-3: call (way_up _ e l r n h true from to); [assumption|lia..|eassumption|].
    4-6: replace (length (entries (view l))) with (len (view l)) in below;
      call (way_up _ e l r n h false from to); [assumption|lia..|eassumption|].
    all: intros [] ?; now run.
Qed.

Theorem insert_ends overwrite node (r s : nat) : balanced (view node) -> len (view node) < USIZE_MAX ->
  places (against k) (entries (view node)) r s ->
  ends (insert_insert node (Some (k, v)) overwrite)
    (fun '(node', slot, _) => exists growth, inserted overwrite (view node) r s (node', slot, growth)).
Proof.
  intros B ? ?. pose proof (height_at_most_len _ B). unfold insert_insert. run.
  all: first [call insert_below_ends|call insert_if_absent_ends]; try eassumption; try lia; intros [[] ?] ?; run; eauto.
Qed.

End Insert.
