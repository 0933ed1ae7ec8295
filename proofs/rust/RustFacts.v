(** * Stepping through translated code

    [run] follows every path of a goal [ends code good]. It leaves [good] at each result, and [False] at each
    panic that arithmetic does not rule out. It stops at a loop, and at a call for which the hints [runs] have
    no [gives]. *)

From Coq Require Import Arith Bool Lia List ZifyNat.
From WType Require Import Rust.

Definition gives {T} (r : run T) (value : T) := ends r (eq value).

Lemma ends_weaken {T} (r : run T) (good better : T -> Prop) :
  ends r better -> (forall x, better x -> good x) -> ends r good.
Proof. induction r; cbn; auto. Qed.

Lemma ends_bind {T U} (first : run T) (rest : T -> run U) good :
  ends first (fun x => ends (rest x) good) -> ends (bind first rest) good.
Proof. induction first; cbn; auto. Qed.

Lemma ends_given {T} (r : run T) value (good : T -> Prop) : gives r value -> good value -> ends r good.
Proof. intros given ?. apply (ends_weaken _ _ _ given). now intros ? <-. Qed.

Lemma ends_only_if {T} allowed (value : T) (good : T -> Prop) :
  allowed = true -> good value -> ends (only_if allowed value) good.
Proof. now intros ->. Qed.

Lemma ends_any_bool (good : bool -> Prop) : (forall b, good b) -> ends any_bool good.
Proof. intros always n. apply always. Qed.

Lemma ends_index {T} (xs : list T) i (good : T -> Prop) :
  i < length xs -> (forall x, nth_error xs i = Some x -> good x) -> ends (index xs i) good.
Proof. intros inside%nth_error_Some found. cbn. destruct (nth_error xs i); [now apply found|easy]. Qed.

(** A loop ends well if each turn keeps [holds], and leaves fewer turns to go. *)
Lemma ends_loop {State R} (holds : nat -> State -> Prop) turn (good : R -> Prop) :
  (forall to_go state again, holds to_go state ->
     (forall next, 0 < to_go -> holds (to_go - 1) next -> ends (again next) good) -> ends (turn again state) good) ->
  forall turns start, 0 < turns -> holds (turns - 1) start -> ends (loop turns start turn) good.
Proof.
  intros keeps. induction turns as [|turns IH]; intros start ? now; [lia|].
  replace (S turns - 1) with turns in now by lia. apply (keeps turns); auto.
Qed.

Create HintDb runs discriminated.
#[export] Hint Extern 5 (_ <= _) => lia : runs.
#[export] Hint Extern 5 (_ < _) => lia : runs.

Ltac open_library :=
  cbv beta delta [usize_add usize_sub usize_mul usize_div usize_checked_add usize_saturating_sub usize_abs_diff
    usize_min usize_max usize_lt usize_le usize_gt usize_ge usize_eq same ignore select any_bool_of mem_replace mem_take
    Option_same Option_expect Option_take Array_swap slice Vec_len Vec_capacity Vec_set_room Vec_shrink_to_fit
    Vec_push Vec_pop Vec_extend Vec_insert Vec_remove Vec_split_off default empty_vec].

(** A project adds the definitions of its own that should be computed. *)
Ltac tidy := idtac.

Ltac compute_known :=
  cbn beta iota delta [fst snd negb usize_from Ordering_is_lt Ordering_is_eq Ordering_is_gt Ordering_is_ge
    Option_is_some Option_is_none];
  change (1 - 0) with 1; change (1 - 1) with 0; tidy.

Ltac decide_test test :=
  lazymatch test with
  | negb ?test => decide_test test
  | Ordering_is_lt ?test => decide_test test
  | Ordering_is_eq ?test => decide_test test
  | match ?test with _ => _ end => decide_test test
  | ?a <? ?b => destruct (Nat.ltb_spec a b); try (exfalso; lia)
  | ?a <=? ?b => destruct (Nat.leb_spec a b); try (exfalso; lia)
  | ?a =? ?b => destruct (Nat.eqb_spec a b); try (exfalso; lia)
  | _ => tryif is_var test then destruct test else (destruct test eqn:?; try congruence)
  end.

Ltac step :=
  lazymatch goal with |- ends ?code ?good =>
    lazymatch code with
    | Done ?value => change (good value)
    | Fails => exfalso
    | bind _ _ => apply ends_bind
    | Depends ?on => change (forall n, ends (on n) good); intro
    | any_bool => apply ends_any_bool; intro
    | only_if _ _ => apply ends_only_if; [rewrite ?andb_true_iff, ?Nat.leb_le, ?Nat.ltb_lt; lia|]
    | index (?x, _) 0 => change (good x)
    | index (_, ?x) 1 => change (good x)
    | index (store (?x, ?y) 0 ?new) ?i => change (ends (index (new, y) i) good)
    | index (store (?x, ?y) 1 ?new) ?i => change (ends (index (x, new) i) good)
    | index (Whole := list _) _ _ => apply ends_index; [lia|intros ? ?]
    | index (Whole := _ * _) ?two _ => is_var two; destruct two
    | match ?test with _ => _ end => decide_test test
    | _ => eapply ends_given; [solve [eauto 3 with runs nocore]|]
    end
  end; compute_known.

Ltac run := unfold gives; open_library; compute_known; repeat step.

(** Steps over a call by a lemma about it. The lemma's premises come first. *)
Tactic Notation "call" uconstr(lemma) := eapply ends_weaken; [eapply lemma|cbv beta].
