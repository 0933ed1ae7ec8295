(** * W-types: the theorems of Section 2 *)

From Coq Require Import Arith Lia List.
From WType Require Import W.
Import ListNotations.

Lemma list_max_upper : forall l n, In n l -> n <= list_max l.
Proof. intros l. apply Forall_forall, list_max_le, le_n. Qed.

Lemma list_max_attained : forall l, l <> [] -> In (list_max l) l.
Proof.
  induction l as [|x [|y l] IH]; intros nonempty; [congruence | left; cbn; lia |].
  change (list_max (x :: y :: l)) with (max x (list_max (y :: l))).
  apply Nat.max_case; [now left | right; now apply IH].
Qed.

Section AnyArity.
  Context {A : Type} {B : A -> Type}.

  Theorem definition_1_computation : forall C alpha a (f : B a -> W B),
    ind_W C alpha (sup a f) = alpha a f (fun y => ind_W C alpha (f y)).
  Proof. reflexivity. Qed.

  Theorem proposition_2 : forall a (f : B a -> W B), pr1 (sup a f) = a /\ pr2 (sup a f) = f.
  Proof. split; reflexivity. Qed.

  Theorem sup_of_projections : forall w : W B, sup (pr1 w) (pr2 w) = w.
  Proof. now destruct w. Qed.
End AnyArity.

Section FiniteArity.
  Context {A : Type} {B : A -> Type} (fin : isFiAr B).

  Theorem ind_w_computation : forall R (step : W B -> list R -> R) w,
    ind_w fin step w = step w (map (ind_w fin step) (children fin w)).
  Proof. intros R step [a f]. unfold children. now rewrite map_map. Qed.

  Lemma children_ind (P : W B -> Prop) :
    (forall w, Forall P (children fin w) -> P w) -> forall w, P w.
  Proof.
    intros step. apply ind_W. intros a f IH. apply step, Forall_map, Forall_forall. intros y _. apply IH.
  Qed.

  Lemma child_in_children : forall w b, In (pr2 w b) (children fin w).
  Proof. intros. apply in_map, elements_complete. Qed.

  Theorem minimal_iff_no_children : forall w, isMin w <-> children fin w = [].
  Proof.
    intros w. split.
    - unfold children. destruct (positions fin w) as [|b]; [easy|]. intros minimal. destruct (minimal b).
    - intros none b. pose proof (child_in_children w b) as child. now rewrite none in child.
  Qed.

  (** Finite arity is what lets the proof choose between stopping and going down. *)
  Theorem inhabited_iff_minimal_term : inhabited (W B) <-> exists w : W B, isMin w.
  Proof.
    split; [intros [w] | intros [w _]; exact (inhabits w)].
    induction w as [w IH] using children_ind. destruct (children fin w) eqn:E.
    - exists w. now apply minimal_iff_no_children.
    - now inversion IH.
  Qed.

  Lemma comp_unfold : forall w,
    comp fin w = match children fin w with [] => 0 | cs => list_max (map (comp fin) cs) + 1 end.
  Proof. intros. unfold comp. rewrite ind_w_computation. now destruct (children fin w). Qed.

  Theorem comp_of_child : forall w b, comp fin (pr2 w b) < comp fin w.
  Proof.
    intros w b. rewrite (comp_unfold w). pose proof (child_in_children w b) as child.
    pose proof (list_max_upper _ _ (in_map (comp fin) _ _ child)).
    destruct (children fin w); [easy | lia].
  Qed.

  (** The maximum is spelled out: some child reaches it, and none exceeds it. *)
  Theorem proposition_5 : forall w,
    (isMin w -> comp fin w = 0) /\
    (~ isMin w -> exists highest,
       comp fin w = comp fin (pr2 w highest) + 1 /\
       forall b, comp fin (pr2 w b) <= comp fin (pr2 w highest)).
  Proof.
    intros w. rewrite minimal_iff_no_children. split; intros H.
    - now rewrite comp_unfold, H.
    - assert (attained : In (list_max (map (comp fin) (children fin w))) (map (comp fin) (children fin w))).
      { apply list_max_attained. intros E. now apply map_eq_nil in E. }
      apply in_map_iff in attained as (child & maximal & listed).
      apply in_map_iff in listed as (highest & <- & _).
      exists highest. rewrite maximal. split.
      + rewrite comp_unfold. now destruct (children fin w).
      + intros b. apply list_max_upper, in_map, child_in_children.
  Qed.

  Theorem comp_zero_iff_minimal : forall w, comp fin w = 0 <-> isMin w.
  Proof.
    intros w. split; [|apply proposition_5]. intros zero b. pose proof (comp_of_child w b). lia.
  Qed.

  (** As printed, reading C(n) as the terms of complexity n. *)
  Theorem proposition_6 (P : W B -> Type) :
    (forall w, comp fin w = 0 -> P w) ->
    (forall n, (forall w, comp fin w = n -> P w) -> forall w, comp fin w = n + 1 -> P w) ->
    forall w, P w.
  Proof.
    intros alpha beta.
    assert (level : forall n w, comp fin w = n -> P w).
    { induction n as [|n IH]; [exact alpha|]. rewrite <- Nat.add_1_r. exact (beta n IH). }
    intros w. exact (level _ w eq_refl).
  Qed.

  (** The form that Section 3 needs, since a child may lie many levels below its parent.
      It follows from the printed form. *)
  Theorem proposition_6_strong (P : W B -> Type) :
    (forall w, (forall u, comp fin u < comp fin w -> P u) -> P w) -> forall w, P w.
  Proof.
    intros step.
    enough (below : forall w u, comp fin u < comp fin w -> P u) by (intros w; apply step, below).
    assert (lower : forall n w, comp fin w = n + 1 -> {c | comp fin c = n}).
    { intros n w E. destruct (find (fun c => comp fin c =? n) (children fin w)) as [c|] eqn:found.
      - exists c. now apply Nat.eqb_eq, (find_some _ _ found).
      - exfalso. destruct (proj2 (proposition_5 w)) as (b & Hb & _).
        + rewrite <- comp_zero_iff_minimal. lia.
        + pose proof (find_none _ _ found _ (child_in_children w b)) as differs.
          apply Nat.eqb_neq in differs. lia. }
    apply (proposition_6 (fun w => forall u, comp fin u < comp fin w -> P u)).
    - intros w zero u smaller. exfalso. lia.
    - intros n IH w E u smaller. destruct (lower n w E) as [c Hc].
      apply step. intros x Hx. apply (IH c Hc). lia.
  Qed.
End FiniteArity.
