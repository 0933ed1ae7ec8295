(** * remove.rs and shortcut.rs compute [remove_at], whichever nodes are shared *)

From Coq Require Import Arith Bool Lia List.
From WType Require Import Rust RustFacts.
From Map Require Import Keys Tree TreeFacts Code Spec Places LeafFacts NodeFacts SearchFacts BalanceFacts.
Import ListNotations.

Section Remove.
Context `{Target} {K V : Type}.
Implicit Types (node l r : Node K V) (e : K * V) (t : tree (K * V)).
Hint Extern 0 Limits => exact (limits (K := K) (V := V)) : typeclass_instances.

(** What a shortcut has done, if it has taken an entry: that changed no height, and left no leaf small. *)
Definition spared t i node slot :=
  view node = remove_at t i /\ slot = Tree.nth t i /\ slot <> None /\ height (view node) = height t /\ MIN < len t.

Definition tried t i '((node, slot, taken) : Node K V * option (K * V) * bool) :=
  if taken then spared t i node slot else view node = t /\ slot = None.

Lemma spare_ends block i : i < length block <= MAX ->
  ends (shortcut_spare block i None) (fun '(rest, slot, taken) => tried (Leaf block) i (Node_Leaf rest, slot, taken)).
Proof. intros. unfold shortcut_spare, tried, spared. run; repeat split; auto. now apply nth_error_Some. Qed.

Lemma spared_below e l r n h (side : bool) i child slot :
  let t := Tree.Branch (view l) e (view r) n h in
  balanced t -> (if side then i < len (view l) else len (view l) < i < n) ->
  (if side then spared (view l) i else spared (view r) (i - len (view l) - 1)) child slot ->
  spared t i (Node_Branch (Branch_Branch e (if side then (child, r) else (l, child)) (n - 1) h)) slot.
Proof.
  intros t B ? below. subst t. open_branch B l r. unfold spared. cbn [remove_at Tree.nth].
  pose proof (remove_at_balanced _ i Bl). pose proof (remove_at_balanced _ (i - len (view l) - 1) Br).
  pose proof (remove_at_len _ i Bl). pose proof (remove_at_len _ (i - len (view l) - 1) Br).
  destruct side, below as (same & ? & ? & ? & ?), (Nat.compare_spec i (len (view l))); try lia; rewrite <- same in *;
    rewrite view_branch; (split; [symmetry; apply join_when_level|]); sizes.
Qed.

Theorem try_remove_at_ends depth node i : balanced (view node) -> i < len (view node) <= USIZE_MAX ->
  height (view node) < depth -> ends (shortcut_try_remove_at_within depth node i None) (tried (view node) i).
Proof.
  revert node i. induction depth as [|depth IH]; intros node i B ? ?; [lia|]. cbn [shortcut_try_remove_at_within].
  destruct node as [block|[e [l r] n h]].
  - run. call spare_ends; [cbn [view len balanced] in *; lia|]. intros [[] ?] ?. now run.
  - pose proof B as whole. open_branch B l r. open_library. do 2 step.
    destruct (Nat.compare_spec i (len (view l))); run; [now split|..];
      (call IH; [assumption|lia..|]); intros [[] []] below; run; cbn [tried view] in *.
    2, 4: now rewrite Nat.sub_0_r, (proj1 below).
    + now apply (spared_below e l r n h true).
    + apply (spared_below e l r n h false); [assumption|lia|assumption].
Qed.

Theorem try_remove_ends {Q} `{Ord Q} `{Borrow K Q} (q : Q) depth node (r s : nat) :
  balanced (view node) -> len (view node) <= USIZE_MAX -> height (view node) < depth ->
  places (against q) (entries (view node)) r s ->
  ends (shortcut_try_remove_within depth node q None) (fun '(node', slot, settled) =>
    settled = true /\ r < s /\ spared (view node) r node' slot \/
    view node' = view node /\ slot = None /\ (settled = true -> r = s)).
Proof.
  pose proof (limits_known (K := K) (V := V)).
  revert node r s. induction depth as [|depth IH]; intros node from to B ? ? placed; [lia|].
  cbn [shortcut_try_remove_within]. destruct node as [block|[e [l r] n h]].
  - pose proof (proj1 placed). cbn [view entries balanced] in *. run; [|right; repeat split; lia].
    call spare_ends; [lia|]. intros [[] []] taken; run; [auto|right; now destruct taken].
  - pose proof B as whole. open_branch B l r. apply places_middle in placed as (? & ? & placed).
    open_library. do 2 step. destruct (against q e); destruct placed as (? & ? & _); run; try now right.
    all: (call IH; [assumption|lia..|eassumption|]); intros [[child slot] settled] [(-> & ? & below)|(same & -> & absent)].
    2, 4: run; right; rewrite Nat.sub_0_r, same; repeat split; intros ?%absent; lia.
    all: destruct slot; [run; left; do 2 (split; [trivial; lia|])|now destruct below as (_ & _ & ? & _)].
    + apply (spared_below e l r n h true); [assumption|lia|assumption].
    + apply (spared_below e l r n h false); [assumption|lia|congruence].
Qed.

(** It only unshares, so it changes nothing that can be seen. *)
Lemma unshare_for_removal_ends depth node i : balanced (view node) -> i < len (view node) <= USIZE_MAX ->
  height (view node) < depth -> ends (remove_unshare_for_removal_within depth node i) (fun '(node', _) => node' = node).
Proof.
  pose proof (limits_known (K := K) (V := V)).
  revert node i. induction depth as [|depth IH]; intros node i B ? ?; [lia|]. cbn [remove_unshare_for_removal_within].
  destruct node as [block|[e [l r] n h]]; [now run|]. open_branch B l r. open_library. do 2 step.
  destruct (Nat.compare_spec i (len (view l))); run; (call IH; [assumption|lia..|]); intros [? ?] ->; clear; run;
    try reflexivity; lazymatch goal with sibling : Code.Branch K V |- _ => destruct sibling as [? []] end; now run.
Qed.

Theorem remove_unshared_ends depth node i slot : balanced (view node) -> i < len (view node) <= USIZE_MAX ->
  height (view node) < depth ->
  ends (remove_remove_unshared_within depth node i slot)
    (fun '(node', slot, _) => view node' = remove_at (view node) i /\ slot = Tree.nth (view node) i).
Proof.
  pose proof (limits_known (K := K) (V := V)).
  revert node i. induction depth as [|depth IH]; intros node i B ? ?; [lia|]. cbn [remove_remove_unshared_within].
  destruct node as [block|[e [l r] n h]].
  - cbn [view len balanced] in *. run. unfold mend_mend. destruct USIZE_MAX; [lia|now cbn].
  - open_branch B l r. cbn [remove_at Tree.nth]. open_library. do 2 step.
    assert (below : forall (t : Node K V) j child, balanced (view t) -> j < len (view t) -> view child = remove_at (view t) j ->
      balanced (view child) /\ height (view child) <= len (view child) < len (view t)).
    { intros t j child Bt ? ->. pose proof (remove_at_balanced _ j Bt) as Bc.
      pose proof (height_at_most_len _ Bc). pose proof (remove_at_len _ j Bt). split; [assumption|lia]. }
    destruct (Nat.compare_spec i (len (view l))); run; (call IH; [assumption|lia..|]); intros [[child ?] _] [same ->];
      (apply below in same as sized; [destruct sized|assumption|lia]); rewrite <- same; run.
    2: match goal with absent : Tree.nth _ _ = None |- _ => rewrite nth_refines, nth_error_None in absent by assumption; lia end.
    all: (call mend_ends; [assumption..|lia|lia|]); intros [? _] ?; now run.
Qed.

Theorem remove_at_ends node i : balanced (view node) -> i < len (view node) <= USIZE_MAX ->
  ends (remove_remove_at node i) (fun '(node', e) => view node' = remove_at (view node) i /\ Tree.nth (view node) i = Some e).
Proof.
  intros B ?. pose proof (height_below_limit node B). unfold remove_remove_at.
  destruct (Tree.nth (view node) i) as [e|] eqn:there;
    [|rewrite nth_refines, nth_error_None, <- len_is_length in there by assumption; lia].
  run. call try_remove_at_ends; [assumption|lia..|]. intros [[rest slot] []] outcome.
  - destruct outcome as (? & -> & _). rewrite there. now run.
  - destruct outcome as [same ->]. rewrite <- same in *. run.
    call unshare_for_removal_ends; [assumption|lia..|]. intros [? ?] ->. run.
    call remove_unshared_ends; [assumption|lia..|]. intros [[] _] [? ->]. rewrite there. now run.
Qed.

End Remove.
