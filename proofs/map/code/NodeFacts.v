(** * The functions of node.rs compute those of Tree.v, and do not panic *)

From Coq Require Import Arith Bool Lia List.
From WType Require Import Rust RustFacts.
From Map Require Import Keys Tree TreeFacts Code Spec Places.
Import ListNotations.

Ltac tidy ::=
  cbn beta iota delta [its_entry its_children its_len its_height its_root store index_array fst snd view len height];
  try lazymatch goal with |- ends (match answer _ _ with _ => _ end) _ => unfold answer at 1 end.

(** Names what is known of the children of a balanced branch. *)
Ltac open_branch B l r :=
  cbn [view balanced len height entries] in *; destruct B as (Bl & Br & ? & ? & ? & ? & ? & ?);
  pose proof (len_is_length (view l) Bl); pose proof (len_is_length (view r) Br);
  pose proof (height_at_most_len (view l) Bl); pose proof (height_at_most_len (view r) Br).

Notation measured e l r :=
  (Branch_Branch e (l, r) (len (view l) + len (view r) + 1) (max (height (view l)) (height (view r)) + 1)).

Section Node.
Context `{Target} {K V : Type}.
Implicit Types (node l r : Node K V) (e : K * V) (block : list (K * V)).
Hint Extern 0 Limits => exact (limits (K := K) (V := V)) : typeclass_instances.

Lemma view_branch e l r n h : view (Node_Branch (Branch_Branch e (l, r) n h)) = Tree.Branch (view l) e (view r) n h.
Proof. reflexivity. Qed.

Lemma limits_known : 8 <= MIN /\ 4 * MIN = MAX /\ MAX <= 128 /\ 31 * 33 <= USIZE_MAX.
Proof. pose proof USIZE_MAX_large. unfold MIN, MAX, limits. destruct (_ && _); lia. Qed.

Lemma height_below_limit node : balanced (view node) -> len (view node) <= USIZE_MAX -> height (view node) < USIZE_MAX.
Proof. pose proof limits_known. intros B ?. destruct node as [|[? [l r]]]; [cbn; lia|]. open_branch B l r. lia. Qed.

Lemma MAX_runs : gives (Node_MAX (of (Node K V))) MAX.
Proof.
  unfold Node_MAX, MAX, limits, usize_gt. rewrite Nat.ltb_antisym. now destruct (needs_drop _), (_ <=? _).
Qed.
Hint Resolve MAX_runs : runs.

Lemma MIN_runs : gives (Node_MIN (of (Node K V))) MIN.
Proof. pose proof limits_known. unfold Node_MIN. run. lia. Qed.

Lemma len_runs node : gives (Node_len node) (len (view node)).
Proof. now destruct node as [|[? []]]. Qed.

Lemma height_runs node : gives (Node_height node) (height (view node)).
Proof. now destruct node as [|[? []]]. Qed.
Hint Resolve MIN_runs len_runs height_runs : runs.

Lemma is_small_runs node : gives (Node_is_small node) (is_small (view node)).
Proof. unfold Node_is_small. destruct node as [|[? []]]; now run. Qed.

Lemma measure_runs e l r n h :
  len (view l) + len (view r) < USIZE_MAX -> height (view l) < USIZE_MAX -> height (view r) < USIZE_MAX ->
  gives (Branch_measure (Branch_Branch e (l, r) n h)) (measured e l r, tt).
Proof. intros. unfold Branch_measure. now run. Qed.

Lemma locate_gap_runs e l r n h i : len (view l) < USIZE_MAX ->
  gives (Branch_locate_gap (Branch_Branch e (l, r) n h) i) (if i <=? len (view l) then (0, i) else (1, i - len (view l) - 1)).
Proof.
  intros. unfold Branch_locate_gap. open_library. unfold gives. compute_known. do 6 step.
  rewrite (Nat.leb_antisym _ i). case_less; run; f_equal; lia.
Qed.
Hint Resolve locate_gap_runs : runs.

Lemma locate_runs e l r n h i : len (view l) < USIZE_MAX ->
  gives (Branch_locate (Branch_Branch e (l, r) n h) i)
    match i ?= len (view l) with Lt => Some (0, i) | Eq => None | Gt => Some (1, i - len (view l) - 1) end.
Proof.
  intros. unfold Branch_locate. destruct (Nat.compare_spec i (len (view l))); run; try reflexivity;
    rewrite Nat.leb_antisym; case_less; now try lia.
Qed.
Hint Resolve locate_runs : runs.

Lemma at_ends depth node i : balanced (view node) -> i < len (view node) <= USIZE_MAX -> height (view node) < depth ->
  ends (Node_at_within depth node i) (fun e => Tree.nth (view node) i = Some e).
Proof.
  revert node i. induction depth as [|depth IH]; intros node i B ? ?; [lia|]. cbn [Node_at_within].
  destruct node as [block|[e [l r] n h]]; [cbn [view len] in *; now run|]. open_branch B l r. cbn [Tree.nth]. do 2 step.
  destruct (Nat.compare_spec i (len (view l))); run; [reflexivity|..]; (call IH; [assumption|lia..|]); intros; now run.
Qed.

Lemma insert_in_leaf_runs block i e : i <= length block <= MAX ->
  gives (node_insert_in_leaf block i e) (firstn i block ++ e :: skipn i block, tt).
Proof. pose proof limits_known. intros. unfold node_insert_in_leaf. now run. Qed.

Lemma remove_from_leaf_runs block i slot : i < length block <= MAX ->
  gives (node_remove_from_leaf block i slot) (firstn i block ++ skipn (S i) block, nth_error block i, tt).
Proof.
  pose proof limits_known. intros. unfold node_remove_from_leaf.
  assert (length (firstn i block ++ skipn (S i) block) <= MAX) by (rewrite app_length, firstn_length, skipn_length; lia).
  run; congruence.
Qed.

Lemma pack_ends block : length block <= 2 * MAX + 1 -> ends (Node_pack block) (fun node => view node = pack block).
Proof.
  pose proof limits_known. intros. unfold Node_pack, pack, Node_leaf, Node_branch. open_library. do 3 step; [now run|].
  remember (length block / 2) as half. do 7 step. rewrite Nat.add_1_r.
  destruct (nth_error block half) as [middle|] eqn:at_half; [|apply nth_error_None in at_half; lia].
  apply nth_error_split in at_half as (low & high & parts & <-). clear Heqhalf. subst block.
  rewrite app_length in *. cbn [length] in *.
  rewrite firstn_right, skipn_right, firstn_left, skipn_left, firstn_all, skipn_all by lia.
  replace (S (length low) - length low - 1) with 0 by lia. cbn [firstn skipn app].
  change (low ++ [middle]) with (push low middle). rewrite pop_push. run.
  call measure_runs; cbn [view len height]; [lia..|]. intros ? <-. now run.
Qed.

End Node.

#[export] Hint Resolve MAX_runs MIN_runs len_runs height_runs is_small_runs measure_runs locate_gap_runs locate_runs
  insert_in_leaf_runs remove_from_leaf_runs : runs.
#[export] Hint Extern 6 (_ < _) => cbn [view len height] in *; lia : runs.
#[export] Hint Extern 5 (_ /\ _) => lia : runs.
