(** * A fold computes what the computation rule says, for every W-type of finite arity *)

From Coq Require Import Arith Lia List.
From WType Require Import W WFacts Std Recursion Machine MachineFacts Fold.
Import ListNotations.

Section AnyStep.
  Context {A : Type} {B : A -> Type} (fin : isFiAr B) {State R Error : Type}.
  Variable step : W B -> list R -> State -> result R Error * State.

  Lemma by_rule_unfold : forall t s, by_rule fin step t s =
    match left_to_right (map (by_rule fin step) (children fin t)) s with
    | (Ok rs, s) => step t rs s
    | (Err error, s) => (Err error, s)
    end.
  Proof. intros. unfold by_rule. now rewrite ind_w_computation. Qed.

  Lemma recursion_is_the_rule : forall depth t s,
    comp fin t < depth -> recurse (borrowed fin step) depth t s = Some (by_rule fin step t s).
  Proof.
    induction depth as [|depth IH]; intros t s deep; [lia|].
    assert (lower : Forall (fun child => comp fin child < depth) (children fin t)).
    { apply Forall_map, Forall_forall. intros b _. pose proof (comp_of_child fin t b). lia. }
    assert (each : forall position s,
      visit_each (fun _ => recurse (borrowed fin step) depth) position (children fin t) s =
      Some (left_to_right (map (by_rule fin step) (children fin t)) s)).
    { induction lower as [|child later ? _ IHlater]; intros position s'; [easy|].
      cbn [visit_each map left_to_right]. rewrite IH by assumption.
      destruct (by_rule fin step child s') as [[r|] s'']; [|easy].
      rewrite IHlater. now destruct (left_to_right _ s'') as [[] ?]. }
    cbn [recurse]. unfold visit_node. cbn [enter exit borrowed]. rewrite each, by_rule_unfold.
    now destruct (left_to_right _ s) as [[] ?].
  Qed.

  Theorem machine_is_the_rule : forall t s,
    eventually (fun turns => run (borrowed fin step) turns t s = Returned (by_rule fin step t s)).
  Proof. intros. apply (machine_is_recursion _ (1 + comp fin t)), recursion_is_the_rule, le_n. Qed.

  (** Wherever the switch is made. *)
  Theorem hybrid_is_the_rule : forall t switch s,
    eventually (fun turns => fold fin step turns switch t s = Some (by_rule fin step t s)).
  Proof. intros. apply hybrid_is_recursion, recursion_is_the_rule, le_n. Qed.
End AnyStep.

Section PlainStep.
  Context {A : Type} {B : A -> Type} (fin : isFiAr B) {R : Type} (step : W B -> list R -> R).

  Lemma plain_rule : forall t, by_rule fin (plain step) t tt = (Ok (ind_w fin step t), tt).
  Proof.
    induction t as [t IH] using (children_ind fin). rewrite by_rule_unfold, ind_w_computation.
    enough (left_to_right (map (by_rule fin (plain step)) (children fin t)) tt =
            (Ok (map (ind_w fin step) (children fin t)), tt)) as -> by reflexivity.
    induction IH as [|c cs Hc _ IHcs]; [easy|]. cbn [map left_to_right]. now rewrite Hc, IHcs.
  Qed.

  Theorem hybrid_is_ind_w : forall t switch,
    eventually (fun turns => fold fin (plain step) turns switch t tt = Some (Ok (ind_w fin step t), tt)).
  Proof. intros. rewrite <- plain_rule. apply hybrid_is_the_rule. Qed.
End PlainStep.
