(** * Each search within a leaf finds the key's place *)

From Coq Require Import Arith Bool Lia List.
From WType Require Import Rust RustFacts.
From Map Require Import Keys TreeFacts Code Spec Places.

(** Nothing depends on the answer, so the paths are followed for both. *)
Definition plain K `{Target} := if needs_drop K then false else size_of K <=? 8.
Lemma is_plain_runs {K} `{Target} : gives (node_is_plain (K := K)) (plain K).
Proof. unfold node_is_plain, plain. now destruct (needs_drop K). Qed.
#[export] Hint Resolve is_plain_runs : runs.

Section Leaf.
Context `{Target} {K V Q : Type} `{Ord Q} `{Borrow K Q} (q : Q).
Implicit Type a : list (K * V).

Let large : 31 * 33 <= USIZE_MAX := USIZE_MAX_large.

Lemma counted_from_runs start r s : r <= s -> start + s <= USIZE_MAX ->
  gives (leaf_counted_from start (answer r s)) (answer (start + r) (start + s)).
Proof. intros. unfold leaf_counted_from, answer. run; case_less; auto; lia. Qed.

Lemma bisect_runs a r s : places (against q) a r s -> gives (leaf_bisect a q) (answer r s).
Proof.
  intros placed. unfold leaf_bisect. replace (Vec_binary_search_by _ _) with (Done (answer r s)); [reflexivity|].
  rewrite <- (binary_search_places _ _ _ _ placed). clear. induction a as [|e a IH]; [reflexivity|].
  cbn [Vec_binary_search_by]. rewrite IH. unfold against. rewrite <- compare_opposite.
  replace (forallb _ a) with (forallb (fun y => Ordering_is_gt (compare (borrow (fst y)) q)) a); [reflexivity|].
  clear. induction a as [|y a IH]; [reflexivity|]. cbn. now rewrite IH, <- compare_opposite.
Qed.

(** Puts what [placed] says of each entry that has been read among the hypotheses. *)
Ltac compared placed :=
  repeat match goal with read : nth_error _ _ = Some _ |- _ => apply (proj2 placed) in read; unfold against in read end;
  repeat match goal with order : compare _ _ = _, read : agrees _ _ _ _ |- _ => rewrite order in read; cbn [agrees] in read end.

Hint Resolve counted_from_runs bisect_runs : runs.

Lemma bisect_by_jumps_runs a r s : places (against q) a r s -> length a <= 128 ->
  gives (leaf_bisect_by_jumps a q) (answer r s).
Proof.
  intros placed ?. pose proof (proj1 placed). unfold leaf_bisect_by_jumps. run.
  apply (ends_loop (fun to_go '(low, high) => low <= r /\ s <= high <= length a /\ high - low <= to_go)); [|lia..].
  intros to_go [low high] again ? next. run; compared placed; try (apply next; lia);
    unfold answer; case_less; try lia; f_equal; lia.
Qed.

Lemma last_part_ends a r s parts : places (against q) a r s -> 0 < length a <= 128 -> 0 < parts <= 8 ->
  ends (leaf_last_part a q parts) (fun start => exists passed,
    passed < parts /\ start = length a * passed / parts /\ start <= r /\ s <= length a * (passed + 1) / parts).
Proof.
  intros placed ? ?. pose proof (proj1 placed). unfold leaf_last_part. run.
  set (at_part part := length a * part / parts).
  assert (rises : forall i j, i <= j -> at_part i <= at_part j) by (intros; apply Nat.div_le_mono; nia).
  assert (first : at_part 0 = 0) by (unfold at_part; rewrite Nat.mul_0_r; apply Nat.div_0_l; lia).
  assert (last : at_part parts = length a) by (apply Nat.div_mul; lia).
  apply (ends_loop (fun to_go '(passed, part) => passed < part <= parts /\ parts - part <= to_go /\
    at_part passed <= r /\ (passed + 1 = part \/ s <= at_part (passed + 1)))); [|lia..].
  intros to_go [passed part] again (? & ? & ? & reaches) next. step.
  - assert (length a * part <= 128 * 7) by nia. assert (at_part part < length a) by (apply Nat.div_lt_upper_bound; nia).
    do 4 step. fold (at_part part). do 2 step. compared placed. pose proof (rises (passed + 1) part).
    destruct (compare q _); cbn [agrees] in *; run; (apply next; [lia|]); rewrite ?Nat.add_0_r;
      destruct reaches as [<-|]; lia.
  - assert (length a * passed <= 128 * 7) by nia. run. exists passed. fold (at_part passed) (at_part (passed + 1)).
    destruct reaches as [reaches|]; [replace (passed + 1) with parts by lia|]; lia.
Qed.

Lemma search_part_runs a r s start stop before : places (against q) a r s -> start <= r -> s <= stop <= length a ->
  before + length a <= USIZE_MAX ->
  ends (leaf_bisect (firstn (stop - start) (skipn start a)) q) (fun found =>
    gives (leaf_counted_from (before + start) found) (answer (before + r) (before + s))).
Proof.
  intros placed ? ? ?. pose proof (proj1 placed). destruct (places_slice _ _ _ _ start stop placed); [lia..|].
  run. f_equal; lia.
Qed.

Lemma search_by_probes_runs a r s : places (against q) a r s -> 32 <= length a <= 128 ->
  gives (leaf_search_by_probes a q) (answer r s).
Proof.
  intros placed ?. pose proof (proj1 placed). unfold leaf_search_by_probes. run.
  call last_part_ends; [eassumption|lia..|]. intros quarter (passed & ? & ? & ? & ?).
  assert (s <= quarter + 32) by (destruct passed as [|[|[|[|]]]]; lia). clear dependent passed. run.
  remember (Nat.min quarter _) as start. destruct (places_slice _ _ _ _ start (start + 32) placed) as [inner wide]; [lia..|].
  revert inner wide. generalize (firstn (start + 32 - start) (skipn start a)). intros window inner wide.
  replace (start + 32 - start) with 32 in wide by lia.
  call last_part_ends; [eassumption|lia..|]. rewrite wide. intros within (passed & ? & ? & ? & ?). run.
  call (search_part_runs window _ _ within (within + 4) start inner); [lia..|]. intros ? counted. run. f_equal; lia.
Qed.

Hint Resolve bisect_by_jumps_runs search_by_probes_runs : runs.
Hint Extern 5 (_ /\ _) => lia : runs.

Theorem search_leaf_runs a r s : places (against q) a r s -> length a <= 128 -> gives (leaf_search_leaf a q) (answer r s).
Proof. intros. unfold leaf_search_leaf. now run. Qed.

Lemma is_past_the_end_ends a r s : places (against q) a r s ->
  ends (leaf_is_past_the_end a q) (fun is_past => is_past = true -> answer r s = Err (length a)).
Proof.
  intros placed. pose proof (proj1 placed). unfold leaf_is_past_the_end. run; try discriminate.
  all: destruct (compare q _) eqn:order; try discriminate; compared placed; unfold answer; case_less; try lia; intros; f_equal; lia.
Qed.

Theorem search_leaf_to_edit_runs a r s : places (against q) a r s -> length a <= 128 ->
  gives (leaf_search_leaf_to_edit a q) (answer r s).
Proof.
  intros placed ?. pose proof (proj1 placed). unfold leaf_search_leaf_to_edit. open_library. unfold gives. do 2 step.
  assert (0 < Nat.max (64 / Nat.max (size_of (K * V)) 1) 4) as steps by apply Nat.max_lt_iff, or_intror, Nat.lt_0_succ.
  revert steps. generalize (Nat.max (64 / Nat.max (size_of (K * V)) 1) 4). intros width ?. run; try reflexivity.
  2: call (is_past_the_end_ends a r s placed); intros [|] past; run; auto.
  apply (ends_loop (fun to_go start => s <= start + width <= length a /\ start <= to_go)); [|lia..].
  intros to_go start again ? next. run; compared placed; try (apply next; lia).
  all: call (search_part_runs a _ _ start (start + width) 0 placed); [lia..|]; cbn [plus]; intros ? counted; now run.
Qed.

End Leaf.

#[export] Hint Resolve counted_from_runs bisect_runs search_leaf_runs search_leaf_to_edit_runs : runs.
