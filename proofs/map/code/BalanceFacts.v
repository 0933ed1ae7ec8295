(** * The rotations of balance.rs, and mend.rs, compute [balance] and [join] *)

From Coq Require Import Arith Bool Lia List.
From WType Require Import Rust RustFacts.
From Map Require Import Keys Tree TreeFacts Code Spec NodeFacts.
Import ListNotations.

Section Balance.
Context `{Target} {K V : Type}.
Implicit Types (l r a b : Node K V) (e x : K * V).
Hint Extern 0 Limits => exact (limits (K := K) (V := V)) : typeclass_instances.

Lemma leans_to_runs e l r n h :
  gives (Branch_leans_to (Branch_Branch e (l, r) n h) 0) (height (view r) <? height (view l)) /\
  gives (Branch_leans_to (Branch_Branch e (l, r) n h) 1) (height (view l) <? height (view r)).
Proof. unfold Branch_leans_to. split; now run. Qed.
Definition leans_left_runs e l r n h := proj1 (leans_to_runs e l r n h).
Definition leans_right_runs e l r n h := proj2 (leans_to_runs e l r n h).

(** The three subtrees of a rotation can be measured without overflow. *)
Definition fit (a b c : Node K V) := len (view a) + len (view b) + len (view c) + 1 < USIZE_MAX /\
  height (view a) + height (view b) + height (view c) + 1 < USIZE_MAX.

Lemma lift_left_runs e x a b r n h n' h' : fit a b r ->
  gives (Branch_lift (Branch_Branch e (Node_Branch (Branch_Branch x (a, b) n' h'), r) n h) 0)
    (measured x a (Node_Branch (measured e b r)), tt).
Proof. intros []. unfold Branch_lift. now run. Qed.

Lemma lift_right_runs e x l a b n h n' h' : fit l a b ->
  gives (Branch_lift (Branch_Branch e (l, Node_Branch (Branch_Branch x (a, b) n' h')) n h) 1)
    (measured x (Node_Branch (measured e l a)) b, tt).
Proof. intros []. unfold Branch_lift. now run. Qed.

Hint Resolve leans_left_runs leans_right_runs lift_left_runs lift_right_runs : runs.
Hint Extern 5 (fit _ _ _) => unfold fit; cbn [view len height]; lia : runs.

(** Takes apart a node that is known to be a branch. *)
Ltac must_branch node B l r :=
  destruct node as [|[? [l r] ? ?]]; [exfalso; cbn [view height] in *; lia|];
  cbn [view balanced len height] in *; let Bl := fresh "B" l in let Br := fresh "B" r in
  destruct B as (Bl & Br & _ & _ & _ & _ & ? & ?);
  pose proof (height_at_most_len (view l) Bl); pose proof (height_at_most_len (view r) Br).

Theorem balance_ends e l r n h : balanced (view l) -> balanced (view r) -> len (view l) + len (view r) < USIZE_MAX ->
  ends (Branch_balance (Branch_Branch e (l, r) n h)) (fun '(b, _) => view (Node_Branch b) = balance (view l) e (view r)).
Proof.
  intros Bl Br ?. pose proof (height_at_most_len _ Bl). pose proof (height_at_most_len _ Br).
  unfold Branch_balance, balance. case_less; [|case_less; [|now run]].
  - must_branch l Bl a b. case_less; [must_branch b Bb c d|]; now run.
  - must_branch r Br a b. case_less; [must_branch a Ba c d|]; now run.
Qed.

Lemma outgrows_runs l r : height (view r) < USIZE_MAX -> gives (mend_outgrows l r) (outgrows (view l) (view r)).
Proof. intros. unfold mend_outgrows, outgrows. destruct (is_small (view r)) eqn:small; open_library; unfold gives;
  do 6 step; rewrite small; compute_known; now run.
Qed.
Hint Resolve outgrows_runs : runs.

Theorem mend_ends depth e l r n h : balanced (view l) -> balanced (view r) -> len (view l) + len (view r) < USIZE_MAX ->
  height (view l) + height (view r) < depth ->
  ends (mend_mend_within depth (Node_Branch (Branch_Branch e (l, r) n h))) (fun '(node, _) => view node = join (view l) e (view r)).
Proof.
  pose proof (limits_known (K := K) (V := V)). revert l r n h. induction depth as [|depth IH]; intros l r n h Bl Br ? ?; [lia|].
  pose proof (height_at_most_len _ Bl). pose proof (height_at_most_len _ Br).
  cbn [mend_mend_within]. rewrite join_equation. open_library. compute_known. do 2 step.
  destruct (outgrows (view l) (view r)) eqn:left_outgrows; [|do 2 step; destruct (outgrows (view r) (view l)) eqn:right_outgrows].
  - apply Nat.ltb_lt in left_outgrows. must_branch l Bl a b. run.
    call IH; [assumption..|lia|lia|]. intros [joined _] same. run.
    destruct (join_balanced (view b) e (view r)) as (? & ? & _); [assumption..|]. rewrite <- same in *.
    call balance_ends; [assumption..|lia|]. intros [? _] ?. now run.
  - apply Nat.ltb_lt in right_outgrows. must_branch r Br a b. run.
    call IH; [assumption..|lia|lia|]. intros [joined _] same. run.
    destruct (join_balanced (view l) e (view a)) as (? & ? & _); [assumption..|]. rewrite <- same in *.
    call balance_ends; [assumption..|lia|]. intros [? _] ?. now run.
  - apply Nat.ltb_ge in left_outgrows, right_outgrows.
    assert (merges : is_small (view l) || is_small (view r) = true ->
      ends (mend_merge_leaves (Node_Branch (Branch_Branch e (l, r) n h)))
        (fun '(node, _) => view node = pack (entries (view l) ++ e :: entries (view r)))).
    { intros small. pose proof (is_small_spec _ Bl). pose proof (is_small_spec _ Br).
      assert (height (view l) = 0 /\ height (view r) = 0) as []
        by (destruct (is_small (view l)), (is_small (view r)); try discriminate; lia).
      destruct l as [low|[? []]], r as [high|[? []]]; cbn [view balanced height entries] in *; try lia.
      unfold mend_merge_leaves, push. run. unfold push. rewrite <- app_assoc.
      call pack_ends; [rewrite !app_length; cbn [length]; lia|]. intros. now run. }
    run; cbn [orb] in *; try reflexivity; (call merges; [reflexivity|]); intros [] ?; now run.
Qed.

End Balance.

#[export] Hint Resolve leans_left_runs leans_right_runs : runs.
