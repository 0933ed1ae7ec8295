(** * The machine computes what the computation rule says, for every W-type of finite arity *)

From Coq Require Import Arith Lia List.
From WType Require Import W WFacts Machine.
Import ListNotations.

Section AnyStep.
  Context {A : Type} {B : A -> Type} (fin : isFiAr B) {R State : Type}.
  Variable step : W B -> list R -> State -> R * State.

  Notation rule := (by_rule fin step).
  Notation loop := (loop fin step).
  Notation "<< ts , rs , s >>" := {| tasks := ts; results := rs; state := s |}.

  Lemma by_rule_unfold : forall t s,
    rule t s = let (rs, s) := left_to_right (map rule (children fin t)) s in step t rs s.
  Proof. intros. unfold by_rule. now rewrite ind_w_computation. Qed.

  Lemma size_unfold : forall t, size fin t = 1 + list_sum (map (size fin) (children fin t)).
  Proof. intros. unfold size. now rewrite ind_w_computation. Qed.

  Lemma one_result_each : forall actions (s : State),
    length (fst (left_to_right (R := R) actions s)) = length actions.
  Proof.
    induction actions as [|action later IH]; intros s; [easy|]. cbn.
    destruct (action s) as [r s']. specialize (IH s'). destruct (left_to_right later s'). cbn in *. lia.
  Qed.

  Lemma loop_enter : forall fuel t rest stack s,
    loop (S fuel) <<Enter t :: rest, stack, s>> =
    loop fuel <<map Enter (children fin t) ++ Exit t (length (children fin t)) :: rest, stack, s>>.
  Proof. reflexivity. Qed.

  Lemma loop_exit : forall fuel t rs rest stack s,
    loop (S fuel) <<Exit t (length rs) :: rest, rev rs ++ stack, s>> =
    loop fuel <<rest, fst (step t rs s) :: stack, snd (step t rs s)>>.
  Proof.
    intros. rewrite <- (rev_length rs). cbn.
    rewrite leb_correct by (rewrite app_length; lia).
    rewrite firstn_app, skipn_app, firstn_all, skipn_all, Nat.sub_diag. cbn.
    rewrite app_nil_r, rev_involutive. now destruct (step t rs s).
  Qed.

  (** The invariant: whatever lies under it on the two stacks, entering a term takes two turns a node
      and leaves that term's result on top. *)
  Definition leaves_its_result (t : W B) : Prop := forall fuel rest stack s,
    loop (2 * size fin t + fuel) <<Enter t :: rest, stack, s>> =
    loop fuel <<rest, fst (rule t s) :: stack, snd (rule t s)>>.

  Lemma siblings_leave_their_results : forall ts, Forall leaves_its_result ts -> forall fuel rest stack s,
    loop (2 * list_sum (map (size fin) ts) + fuel) <<map Enter ts ++ rest, stack, s>> =
    let (rs, s) := left_to_right (map rule ts) s in loop fuel <<rest, rev rs ++ stack, s>>.
  Proof.
    induction 1 as [|t ts Ht _ IH]; intros; [reflexivity|].
    cbn [map app left_to_right]. change (list_sum (?x :: ?l)) with (x + list_sum l).
    rewrite Nat.mul_add_distr_l, <- Nat.add_assoc, Ht, IH.
    destruct (rule t s) as [r s']. cbn [fst snd]. destruct (left_to_right (map rule ts) s').
    cbn [rev]. now rewrite <- app_assoc.
  Qed.

  Lemma every_term_leaves_its_result : forall t, leaves_its_result t.
  Proof.
    induction t as [t IH] using (children_ind fin). intros fuel rest stack s.
    replace (2 * size fin t + fuel) with (S (2 * list_sum (map (size fin) (children fin t)) + S fuel))
      by (rewrite (size_unfold t); lia).
    rewrite loop_enter, (siblings_leave_their_results _ IH), by_rule_unfold.
    pose proof (one_result_each (map rule (children fin t)) s) as count. rewrite map_length in count.
    destruct (left_to_right (map rule (children fin t)) s) as [rs s']. rewrite <- count. apply loop_exit.
  Qed.

  (** Rust's loop has no fuel; any amount past two turns a node gives the same answer. *)
  Theorem loop_stops : forall t s fuel, 2 * size fin t <= fuel -> loop fuel (start t s) = Some (rule t s).
  Proof.
    intros t s fuel enough. replace fuel with (2 * size fin t + (fuel - 2 * size fin t)) by lia.
    unfold start. rewrite every_term_leaves_its_result.
    now destruct (rule t s), (fuel - 2 * size fin t).
  Qed.

  Theorem machine_is_the_rule : forall t s, machine fin step t s = Some (rule t s).
  Proof. intros. now apply loop_stops. Qed.

  (** Wherever the switch is made. *)
  Theorem hybrid_is_the_rule : forall t switch s, hybrid fin step t switch s = Some (rule t s).
  Proof.
    induction t as [t IH] using (children_ind fin). intros switch s.
    assert (each : forall position s,
      try_each (map (hybrid fin step) (children fin t)) position switch s =
      Some (left_to_right (map rule (children fin t)) s)).
    { induction IH as [|c cs Hc _ IHcs]; intros position s'; [easy|]. cbn [map try_each left_to_right].
      rewrite Hc. destruct (rule c s') as [r s'']. rewrite IHcs. now destruct (left_to_right _ s''). }
    unfold hybrid in *. rewrite ind_w_computation. destruct (switch []); [apply machine_is_the_rule|].
    rewrite each, by_rule_unfold. now destruct (left_to_right _ s).
  Qed.
End AnyStep.

Section StatelessStep.
  Context {A : Type} {B : A -> Type} (fin : isFiAr B) {R : Type} (step : W B -> list R -> R).

  Lemma stateless_rule : forall t, by_rule fin (stateless step) t tt = (ind_w fin step t, tt).
  Proof.
    induction t as [t IH] using (children_ind fin). rewrite by_rule_unfold, ind_w_computation.
    enough (left_to_right (map (by_rule fin (stateless step)) (children fin t)) tt =
            (map (ind_w fin step) (children fin t), tt)) as -> by reflexivity.
    induction IH as [|c cs Hc _ IHcs]; [easy|]. cbn [map left_to_right]. now rewrite Hc, IHcs.
  Qed.

  Theorem hybrid_is_ind_w : forall t switch,
    hybrid fin (stateless step) t switch tt = Some (ind_w fin step t, tt).
  Proof. intros. now rewrite hybrid_is_the_rule, stateless_rule. Qed.
End StatelessStep.
