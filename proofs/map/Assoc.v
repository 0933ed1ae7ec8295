(** * The specification: association lists whose keys rise *)

From Coq Require Import Bool List.
From WType Require Import Order.
Import ListNotations.

Section Assoc.
Context {K V : Type} `{Order K}.
Implicit Types (k : K) (v : V) (a b : list (K * V)).

Definition all_above k a := Forall (fun e => k < fst e) a.
Definition all_below k a := Forall (fun e => fst e < k) a.

Fixpoint sorted a : Prop := match a with [] => True | (k, _) :: a => all_above k a /\ sorted a end.

Definition is_same k k' := match compare k k' with Eq => true | _ => false end.

Fixpoint lookup k a : option V :=
  match a with [] => None | (k', v) :: a => if is_same k k' then Some v else lookup k a end.

Definition below k a := filter (fun e => is_less (fst e) k) a.
Definition above k a := filter (fun e => is_less k (fst e)) a.
Definition from k a := filter (fun e => negb (is_less (fst e) k)) a.
Definition put k v a := below k a ++ (k, v) :: above k a.
Definition delete k a := filter (fun e => negb (is_same k (fst e))) a.

(** The contract of [slice::binary_search]: whether the key is there, and how many keys are below it. *)
Definition rank k a : bool * nat := (if lookup k a then true else false, length (below k a)).

Lemma compare_less k k' : k < k' -> compare k k' = Lt /\ compare k' k = Gt.
Proof.
  intros. destruct (compare_decides k k'), (compare_decides k' k); subst; auto;
    exfalso; eapply less_irreflexive; eauto using less_transitive.
Qed.

Lemma compare_same k : compare k k = Eq.
Proof. destruct (compare_decides k k); auto; exfalso; eapply less_irreflexive; eauto. Qed.

Lemma above_lower k k' a : k < k' -> all_above k' a -> all_above k a.
Proof. intros ?. apply Forall_impl. eauto using less_transitive. Qed.

Lemma below_higher k k' a : k' < k -> all_below k' a -> all_below k a.
Proof. intros ?. apply Forall_impl. eauto using less_transitive. Qed.

Lemma sorted_middle a k v b : sorted (a ++ (k, v) :: b) <-> sorted a /\ sorted b /\ all_below k a /\ all_above k b.
Proof.
  induction a as [|[k' v'] a IH]; cbn; [intuition constructor|].
  unfold all_above, all_below in *. rewrite IH, Forall_app, !Forall_cons_iff. cbn.
  intuition. eapply above_lower; eauto.
Qed.

Lemma sorted_filter keep a : sorted a -> sorted (filter keep a).
Proof.
  induction a as [|[k v] a IH]; [auto|]. intros []. cbn. destruct (keep _); cbn; auto.
  split; auto. eapply incl_Forall; [apply incl_filter|eassumption].
Qed.

Lemma lookup_app k a b : lookup k (a ++ b) = if lookup k a then lookup k a else lookup k b.
Proof. induction a as [|[k' v] a IH]; [reflexivity|]. cbn. now destruct (is_same k k'). Qed.

Ltac by_each_key all :=
  unfold below, above, from, delete, is_less;
  induction all as [|[? ?] ? [ordered reversed]%compare_less _ (? & ? & ? & ? & ?)]; [now repeat split|];
  cbn in *; unfold is_same in *; rewrite ordered, reversed; cbn; repeat split; congruence.

Lemma when_all_above k a : all_above k a ->
  lookup k a = None /\ below k a = [] /\ above k a = a /\ from k a = a /\ delete k a = a.
Proof. intros all. by_each_key all. Qed.

Lemma when_all_below k a : all_below k a ->
  lookup k a = None /\ below k a = a /\ above k a = [] /\ from k a = [] /\ delete k a = a.
Proof. intros all. by_each_key all. Qed.

Definition own k a := match lookup k a with Some v => [(k, v)] | None => [] end.

(** A key cuts a sorted list into three, and each operation keeps some of the three. *)
Lemma three_parts k a : sorted a ->
  a = below k a ++ own k a ++ above k a /\ from k a = own k a ++ above k a /\ delete k a = below k a ++ above k a.
Proof.
  induction a as [|[k' v] a IH]; [now repeat split|]. intros [rest Sa]. specialize (IH Sa).
  unfold own, below, above, from, delete in *. cbn [filter lookup fst].
  fold (below k a) (above k a) (from k a) (delete k a) in *. unfold is_less, is_same.
  destruct (compare_decides k k') as [<-|ordered|ordered].
  - rewrite compare_same. now destruct (when_all_above k a rest) as (_ & -> & -> & -> & ->).
  - destruct (compare_less _ _ ordered) as [_ ->].
    now destruct (when_all_above k a (above_lower _ _ _ ordered rest)) as (-> & -> & -> & -> & ->).
  - destruct (compare_less _ _ ordered) as [-> _]. cbn. destruct IH as (<- & -> & ->). auto.
Qed.

Lemma below_is_below k a : all_below k (below k a).
Proof.
  apply Forall_forall. intros e [_ kept]%filter_In. unfold is_less in kept. now destruct (compare_decides (fst e) k).
Qed.

Lemma above_is_above k a : all_above k (above k a).
Proof.
  apply Forall_forall. intros e [_ kept]%filter_In. unfold is_less in kept. now destruct (compare_decides k (fst e)).
Qed.

Theorem put_sorted k v a : sorted a -> sorted (put k v a).
Proof.
  intros. apply sorted_middle. repeat split; auto using below_is_below, above_is_above; now apply sorted_filter.
Qed.

Lemma sorted_app a b : sorted a -> sorted b -> Forall (fun e => all_above (fst e) b) a -> sorted (a ++ b).
Proof.
  intros Sa Sb apart. induction apart as [|[k v] a ? _ IH]; [assumption|]. destruct Sa.
  split; [now apply Forall_app|auto].
Qed.

(** The laws of a map, which show that the specification means what it should. *)

Theorem lookup_put k v k' a : sorted a -> lookup k' (put k v a) = if is_same k' k then Some v else lookup k' a.
Proof.
  intros Sa. destruct (three_parts k a Sa) as [parts _]. rewrite parts at 2.
  unfold put, own. rewrite !lookup_app. cbn [lookup]. destruct (is_same k' k) eqn:same.
  - unfold is_same in same. destruct (compare_decides k' k) as [->| |]; try discriminate.
    now destruct (when_all_below _ _ (below_is_below k a)) as [-> _].
  - destruct (lookup k a); cbn [lookup]; now rewrite ?same.
Qed.

Theorem lookup_delete k k' a : lookup k' (delete k a) = if is_same k' k then None else lookup k' a.
Proof.
  induction a as [|[j v] a IH]; [now destruct (is_same k' k)|]. cbn. fold (delete k a). unfold is_same in *.
  destruct (compare_decides k j) as [<-|ordered|ordered]; cbn; unfold is_same; rewrite IH;
    destruct (compare_decides k' k) as [->| |]; try reflexivity; apply compare_less in ordered as [first second];
    now rewrite ?first, ?second.
Qed.

(** How a search goes down one level. *)
Lemma search_middle k a k' v b : sorted (a ++ (k', v) :: b) ->
  (lookup k (a ++ (k', v) :: b), below k (a ++ (k', v) :: b)) =
  match compare k k' with
  | Lt => (lookup k a, below k a)
  | Eq => (Some v, a)
  | Gt => (lookup k b, a ++ (k', v) :: below k b)
  end.
Proof.
  intros (_ & _ & low & high)%sorted_middle. rewrite lookup_app. unfold below at 1. rewrite filter_app.
  cbn [filter lookup fst]. fold (below k a) (below k b). unfold is_less, is_same.
  destruct (compare_decides k k') as [<-|ordered|ordered].
  - destruct (when_all_below k a low) as (-> & -> & _), (when_all_above k b high) as (_ & -> & _).
    now rewrite compare_same, app_nil_r.
  - destruct (when_all_above k b (above_lower _ _ _ ordered high)) as (-> & -> & _).
    destruct (compare_less _ _ ordered) as [_ ->]. rewrite app_nil_r. now destruct (lookup k a).
  - destruct (when_all_below k a (below_higher _ _ _ ordered low)) as (-> & -> & _).
    now destruct (compare_less _ _ ordered) as [-> _].
Qed.

End Assoc.
