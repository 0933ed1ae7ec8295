(** * The machine does what plain recursion does, for all steps *)

From Coq Require Import Arith Lia List.
From WType Require Import Std Recursion Machine.
Import ListNotations.

(** [Arities] is a stack of numbers of any size. *)
Theorem arities_are_a_stack : forall a arity, pop_arity (push_arity a arity) = Some (arity, a).
Proof.
  intros [bytes wide] arity. unfold pop_arity, push_arity. cbn [small large]. rewrite pop_push.
  destruct (arity <=? u8_max); [destruct (arity =? u8_max) | rewrite Nat.eqb_refl]; now rewrite ?pop_push.
Qed.

Lemma push_below_later : forall X later (first : X) items,
  fold_left push_below later (Some first, items) = (Some first, items ++ later).
Proof.
  induction later as [|child later IH]; intros; cbn; [now rewrite app_nil_r|].
  unfold push. now rewrite IH, <- app_assoc.
Qed.

Lemma cut_after : forall X (xs ys : list X), firstn (length xs) (xs ++ ys) = xs /\ skipn (length xs) (xs ++ ys) = ys.
Proof. intros. now rewrite firstn_app, skipn_app, firstn_all, skipn_all, Nat.sub_diag, app_nil_r. Qed.

Lemma eventually_both : forall P Q R : nat -> Prop,
  eventually P -> eventually Q -> (forall n, P n -> Q n -> R n) -> eventually R.
Proof. intros P Q R [p HP] [q HQ] both. exists (p + q). intros. apply both; [apply HP | apply HQ]; lia. Qed.

Lemma eventually_weaken : forall P Q : nat -> Prop, eventually P -> (forall n, P n -> Q n) -> eventually Q.
Proof. intros P Q [p HP] weaker. exists p. auto. Qed.

Section AnySteps.
  Context {State Item Output Error : Type} (steps : Steps State Item Output Error).
  Notation status := (@status State Item Output Error).
  Notation after := (after steps).
  Notation zeros n arities := (Nat.iter n (fun a => push_arity a 0) arities).

  (** ** One turn *)

  Lemma turn_enters : forall items arities results item s,
    turn steps (Frame items arities results item 0 s) =
    match enter steps item s with
    | (Err error, s) => Returned (Err error, s)
    | (Ok (item, []), s) => close steps (Frame items arities results item 0 s)
    | (Ok (item, first :: later), s) =>
        Running (Frame (push items item ++ rev later) (zeros (length later) (push_arity arities (S (length later))))
                   results first 0 s)
    end.
  Proof.
    intros. cbn [turn Nat.eqb]. destruct (enter steps item s) as [[[opened [|first later]]|] s']; try reflexivity.
    cbn [fold_left push_below]. rewrite push_below_later. unfold push. rewrite <- !app_assoc.
    destruct (cut_after _ items (later ++ [opened])) as [-> ->].
    rewrite rev_unit. cbn [length Nat.sub]. now rewrite rev_length, Nat.sub_0_r.
  Qed.

  (** What becomes of an outcome, above these stacks. *)
  Definition deliver items arities results (outcome : result Output Error * State) : status :=
    match outcome with
    | (Ok r, s) => go_on items arities results r s
    | (Err error, s) => Returned (Err error, s)
    end.

  Lemma close_takes_its_results : forall items arities results rs item s,
    close steps (Frame items arities (results ++ rs) item (length rs) s) =
    deliver items arities results (exit steps item rs s).
  Proof.
    intros. cbn [close]. rewrite app_length, Nat.add_sub. destruct (cut_after _ results rs) as [-> ->].
    destruct (Nat.ltb_spec (length results + length rs) (length rs)); [lia | reflexivity].
  Qed.

  Lemma go_on_pops : forall items item arities arity results r s,
    go_on (push items item) (push_arity arities arity) results r s =
    Running (Frame items arities (push results r) item arity s) :> status.
  Proof. intros. unfold go_on. now rewrite pop_push, arities_are_a_stack. Qed.

  (** ** Many turns *)

  Lemma after_sum : forall m n now, after (m + n) now = after n (after m now).
  Proof. induction m; intros n []; cbn; auto; now destruct n. Qed.

  Lemma after_returned : forall n outcome, after n (Returned outcome) = Returned outcome.
  Proof. now destruct n. Qed.

  (** The machine comes to [goal], or if there is none, is still running after [depth] turns or more. *)
  Definition leads (depth : nat) (now : status) (goal : option status) : Prop :=
    match goal with
    | Some goal => exists n, after n now = goal
    | None => exists n f, depth <= n /\ after n now = Running f
    end.

  Lemma leads_through : forall depth now next goal,
    leads depth now (Some next) -> leads depth next goal -> leads depth now goal.
  Proof.
    intros depth now next [goal|] [m <-].
    - intros [n <-]. exists (m + n). apply after_sum.
    - intros (n & f & ? & ?). exists (m + n), f. rewrite after_sum. split; [lia | assumption].
  Qed.

  Lemma leads_by_a_turn : forall depth f goal, leads depth (turn steps f) goal -> leads (S depth) (Running f) goal.
  Proof.
    intros depth f [goal|]; [intros [n ?]; now exists (S n)|].
    intros (n & f' & ? & ?). exists (S n), f'. split; [lia | assumption].
  Qed.

  (** The invariant: whatever the three stacks hold, entering an item leads to the delivery of its outcome above
      those same stacks. *)
  Definition delivers (depth : nat) : Prop := forall item s items arities results,
    leads depth (Running (Frame items arities results item 0 s))
      (option_map (deliver items arities results) (recurse steps depth item s)).

  Lemma siblings_deliver : forall depth, delivers depth ->
    forall later child position s items arities results parent arity,
    leads depth
      (Running (Frame (push items parent ++ rev later) (zeros (length later) (push_arity arities arity))
                  results child 0 s))
      (option_map (fun outcome => match outcome with
                   | (Ok rs, s) => Running (Frame items arities (results ++ rs) parent arity s)
                   | (Err error, s) => Returned (Err error, s)
                   end)
         (visit_each (fun _ => recurse steps depth) position (child :: later) s)).
  Proof.
    intros depth first_delivers. induction later as [|next later IH]; intros.
    all: match goal with |- leads _ (Running (Frame ?items ?arities _ _ _ _)) _ =>
           specialize (first_delivers child s items arities results) end.
    - cbn [visit_each]. destruct (recurse steps depth child s) as [[[r|] s']|]; try assumption.
      cbn [option_map deliver rev length Nat.iter nat_rect] in *.
      now rewrite app_nil_r, go_on_pops in first_delivers; rewrite app_nil_r.
    - remember (next :: later) as siblings. cbn [visit_each].
      destruct (recurse steps depth child s) as [[[r|] s']|]; try assumption.
      apply (leads_through _ _ _ _ first_delivers). subst siblings.
      cbn [deliver rev length]. rewrite app_assoc.
      change (?xs ++ [next]) with (push xs next). change (zeros (S ?n) ?a) with (push_arity (zeros n a) 0).
      rewrite go_on_pops. specialize (IH next (S position) s' items arities (push results r) parent arity).
      destruct (visit_each _ (S position) (next :: later) s') as [[[rs|] s'']|]; try assumption.
      cbn [option_map] in *. now replace (results ++ r :: rs) with (push results r ++ rs) by apply app_assoc_reverse.
  Qed.

  Lemma one_result_each : forall (visit : nat -> Item -> @action State Error Output) children position s rs s',
    visit_each visit position children s = Some (Ok rs, s') -> length children = length rs.
  Proof.
    induction children as [|child later IH]; cbn; intros position s rs s'; [now intros [= <- _]|].
    destruct (visit position child s) as [[[r|] s1]|]; try easy.
    destruct (visit_each visit (S position) later s1) as [[[rest|] s2]|] eqn:E; try easy.
    intros [= <- _]. cbn. eauto.
  Qed.

  Lemma every_depth_delivers : forall depth, delivers depth.
  Proof.
    induction depth as [|depth IH]; intros item s items arities results; [now eexists 0, _|].
    apply leads_by_a_turn. rewrite turn_enters. cbn [recurse]. unfold visit_node.
    destruct (enter steps item s) as [[[opened [|first later]]|] s']; [| |now exists 0].
    - exists 0. rewrite <- close_takes_its_results. now rewrite app_nil_r.
    - pose proof (siblings_deliver _ IH later first 0 s' items arities results opened (S (length later))) as down.
      destruct (visit_each _ 0 (first :: later) s') as [[[rs|] s'']|] eqn:E; try assumption.
      apply (leads_through _ _ _ _ down). exists 1.
      rewrite <- close_takes_its_results, <- (one_result_each _ _ _ _ _ _ E). reflexivity.
  Qed.

  (** ** The theorems *)

  (** If recursion ends, with a result or an error, then so does the machine, with the same and in the same state. *)
  Theorem machine_is_recursion : forall depth root s outcome,
    recurse steps depth root s = Some outcome -> eventually (fun turns => run steps turns root s = Returned outcome).
  Proof.
    intros depth root s outcome ended.
    pose proof (every_depth_delivers depth root s [] {| small := []; large := [] |} []) as reached.
    rewrite ended in reached. destruct reached as [n reached]. exists n. intros turns enough.
    replace turns with (n + (turns - n)) by lia. unfold run. rewrite after_sum, reached.
    destruct outcome as [[] ?]; apply after_returned.
  Qed.

  Lemma running_or_as_recursion : forall turns root s,
    match run steps turns root s with
    | Running _ => True
    | Returned outcome => recurse steps turns root s = Some outcome
    | Panicked => False
    end.
  Proof.
    intros. assert (later : forall n, turns <= n -> run steps n root s = after (n - turns) (run steps turns root s)).
    { intros. unfold run. rewrite <- after_sum. f_equal. lia. }
    destruct (recurse steps turns root s) as [outcome|] eqn:E.
    - destruct (machine_is_recursion _ _ _ _ E) as [n ends]. specialize (ends (n + turns)).
      rewrite later in ends by lia. lapply ends; [|lia].
      destruct (run steps turns root s), (n + turns - turns); cbn; easy || congruence.
    - pose proof (every_depth_delivers turns root s [] {| small := []; large := [] |} []) as runs.
      rewrite E in runs. destruct runs as (n & f & ? & runs). change (run steps n root s = Running f) in runs.
      rewrite later in runs by assumption. now destruct (run steps turns root s), (n - turns).
  Qed.

  (** The machine returns nothing but what recursion does. So it does not stop early on an unfold without end. *)
  Theorem machine_returns_only_what_recursion_does : forall turns root s outcome,
    run steps turns root s = Returned outcome -> recurse steps turns root s = Some outcome.
  Proof. intros * returned. pose proof (running_or_as_recursion turns root s) as so. now rewrite returned in so. Qed.

  Theorem machine_never_lacks_a_result : forall turns root s, run steps turns root s <> Panicked.
  Proof. intros * panicked. pose proof (running_or_as_recursion turns root s) as so. now rewrite panicked in so. Qed.

  (** Wherever the switch is made. *)
  Theorem hybrid_is_recursion : forall depth switch root s outcome,
    recurse steps depth root s = Some outcome ->
    eventually (fun turns => hybrid steps turns depth switch root s = Some outcome).
  Proof.
    induction depth as [|depth IH]; intros switch root s outcome ended; [easy|].
    cbn [hybrid]. destruct (switch []).
    { apply (eventually_weaken _ _ (machine_is_recursion _ _ _ _ ended)). now intros turns ->. }
    assert (each : forall children position s outcome,
      visit_each (fun _ => recurse steps depth) position children s = Some outcome ->
      eventually (fun turns =>
        visit_each (fun p => hybrid steps turns depth (fun path => switch (p :: path))) position children s =
        Some outcome)).
    { clear s outcome ended. induction children as [|child later IHlater]; cbn; intros position s outcome ended.
      - now exists 0.
      - destruct (recurse steps depth child s) as [first|] eqn:E; [|easy].
        apply (IH (fun path => switch (position :: path))) in E. destruct first as [[r|] s'].
        + destruct (visit_each _ (S position) later s') eqn:rest; [|easy].
          apply (eventually_both _ _ _ E (IHlater _ _ _ rest)). now intros turns -> ->.
        + apply (eventually_weaken _ _ E). now intros turns ->. }
    cbn [recurse] in ended. unfold visit_node in *.
    destruct (enter steps root s) as [[[opened children]|] s']; [|now exists 0].
    destruct (visit_each _ 0 children s') eqn:E; [|easy].
    apply (eventually_weaken _ _ (each _ _ _ _ E)). now intros turns ->.
  Qed.
End AnySteps.
