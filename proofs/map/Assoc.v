(** * The specification: association lists whose keys rise

    A look-up returns the whole entry, so each statement also says which of two equal keys is stored. *)

From Coq Require Import Bool List.
From WType Require Import OrdFacts.
From Map Require Import Keys.
Import ListNotations.
Local Open Scope key_scope.

Definition listed {X} (x : option X) := match x with Some x => [x] | None => [] end.

Section Assoc.
Context {K V : Type} `{Ord K}.
Implicit Types (k : K) (v : V) (e : K * V) (a b : list (K * V)).

Definition all_above k a := Forall (fun e => k < fst e) a.
Definition all_below k a := Forall (fun e => fst e < k) a.

Fixpoint sorted a : Prop := match a with [] => True | e :: a => all_above (fst e) a /\ sorted a end.

Fixpoint lookup k a : option (K * V) :=
  match a with [] => None | e :: a => if is_same k (fst e) then Some e else lookup k a end.

Definition below k a := filter (fun e => is_less (fst e) k) a.
Definition above k a := filter (fun e => is_less k (fst e)) a.
Definition from k a := filter (fun e => negb (is_less (fst e) k)) a.
Definition delete k a := filter (fun e => negb (is_same k (fst e))) a.

(** An insertion keeps the key that is there already. *)
Definition stored_key k a := match lookup k a with Some (old, _) => old | None => k end.
Definition put k v a := below k a ++ (stored_key k a, v) :: above k a.

(** The contract of [slice::binary_search]: whether the key is there, and how many keys are below it. *)
Definition rank k a : bool * nat := (if lookup k a then true else false, length (below k a)).

Lemma above_lower k k' a : compare k k' <> Gt -> all_above k' a -> all_above k a.
Proof. intros ?. apply Forall_impl. intros e ?. order3 k k' (fst e). Qed.

Lemma below_higher k k' a : compare k k' <> Lt -> all_below k' a -> all_below k a.
Proof. intros ?. apply Forall_impl. intros e ?. order3 k k' (fst e). Qed.

Lemma sorted_middle a e b :
  sorted (a ++ e :: b) <-> sorted a /\ sorted b /\ all_below (fst e) a /\ all_above (fst e) b.
Proof.
  induction a as [|x a IH]; cbn; [intuition constructor|].
  unfold all_above, all_below in *. rewrite IH, Forall_app, !Forall_cons_iff.
  intuition. apply (above_lower _ (fst e)); [unfold less in *; congruence|assumption].
Qed.

Lemma sorted_filter keep a : sorted a -> sorted (filter keep a).
Proof.
  induction a as [|e a IH]; [auto|]. intros []. cbn. destruct (keep _); cbn; auto.
  split; auto. eapply incl_Forall; [apply incl_filter|eassumption].
Qed.

Lemma sorted_app a b : sorted (a ++ b) <-> sorted a /\ sorted b /\ Forall (fun e => all_above (fst e) b) a.
Proof.
  induction a as [|e a IH]; cbn; [intuition constructor|].
  unfold all_above in *. rewrite IH, Forall_app, Forall_cons_iff. tauto.
Qed.

Lemma lookup_app k a b : lookup k (a ++ b) = if lookup k a then lookup k a else lookup k b.
Proof. induction a as [|e a IH]; [reflexivity|]. cbn. now destruct (is_same k _). Qed.

Lemma lookup_finds k a e : lookup k a = Some e -> k == fst e /\ In e a.
Proof. induction a as [|x a IH]; [easy|]. cbn. order2 k (fst x); intuition congruence. Qed.

Lemma lookup_same k k' a : k == k' -> lookup k a = lookup k' a.
Proof. intros. induction a as [|e a IH]; [reflexivity|]. cbn. order3 k k' (fst e). Qed.

Lemma when_all_above k a : all_above k a ->
  lookup k a = None /\ below k a = [] /\ above k a = a /\ from k a = a /\ delete k a = a.
Proof.
  intros all. unfold below, above, from, delete. induction all as [|e ? ? _ (? & ? & ? & ? & ?)]; [easy|].
  cbn. order2 k (fst e). cbn. repeat split; congruence.
Qed.

Lemma when_all_below k a : all_below k a ->
  lookup k a = None /\ below k a = a /\ above k a = [] /\ from k a = [] /\ delete k a = a.
Proof.
  intros all. unfold below, above, from, delete. induction all as [|e ? ? _ (? & ? & ? & ? & ?)]; [easy|].
  cbn. order2 k (fst e). cbn. repeat split; congruence.
Qed.

(** A key cuts a sorted list into three, and each operation keeps some of the three. *)
Lemma three_parts k a : sorted a -> let own := listed (lookup k a) in
  a = below k a ++ own ++ above k a /\ from k a = own ++ above k a /\ delete k a = below k a ++ above k a.
Proof.
  induction a as [|e a IH]; [now repeat split|]. intros [rest Sa]. specialize (IH Sa).
  unfold below, above, from, delete in *. cbn [filter lookup].
  fold (below k a) (above k a) (from k a) (delete k a) in *. order2 k (fst e).
  1, 2: now destruct (when_all_above k a) as (absent & -> & -> & -> & ->);
    [apply (above_lower _ (fst e)); [congruence|assumption]|rewrite ?absent].
  cbn in *. destruct IH as (<- & -> & ->). auto.
Qed.

Lemma below_is_below k a : all_below k (below k a).
Proof. apply Forall_forall. intros e [_ kept]%filter_In. order2 k (fst e). Qed.

Lemma above_is_above k a : all_above k (above k a).
Proof. apply Forall_forall. intros e [_ kept]%filter_In. order2 k (fst e). Qed.

Lemma stored_key_same k a : k == stored_key k a.
Proof.
  unfold stored_key. destruct (lookup k a) as [[]|] eqn:found; [now apply lookup_finds in found|apply compare_same].
Qed.

Theorem put_sorted k v a : sorted a -> sorted (put k v a).
Proof.
  intros. pose proof (stored_key_same k a). apply sorted_middle. cbn [fst].
  repeat split; try now apply sorted_filter.
  - apply (below_higher _ k); [order2 k (stored_key k a)|apply below_is_below].
  - apply (above_lower _ k); [order2 k (stored_key k a)|apply above_is_above].
Qed.

(** The laws of a map, which show that the specification means what it should. *)

Theorem lookup_filter keep k a : sorted a ->
  lookup k (filter keep a) = match lookup k a with Some e => if keep e then Some e else None | None => None end.
Proof.
  induction a as [|e a IH]; [reflexivity|]. intros [rest Sa]. specialize (IH Sa). cbn.
  destruct (is_same k (fst e)) eqn:same, (keep e) eqn:kept; cbn; rewrite ?same, ?kept; auto.
  rewrite IH. destruct (when_all_above k a) as [-> _]; [|reflexivity].
  apply (above_lower _ (fst e)); [order2 k (fst e)|assumption].
Qed.

Theorem lookup_put k v k' a : sorted a ->
  lookup k' (put k v a) = if is_same k' k then Some (stored_key k a, v) else lookup k' a.
Proof.
  intros Sa. unfold put, below, above. rewrite lookup_app. cbn [lookup fst]. rewrite !lookup_filter by assumption.
  replace (is_same k' (stored_key k a)) with (is_same k' k)
    by (pose proof (stored_key_same k a); order3 k' k (stored_key k a)).
  destruct (lookup k' a) as [e|] eqn:found; [|reflexivity]. apply lookup_finds in found as [same _].
  order3 k' k (fst e).
Qed.

Theorem lookup_delete k k' a : lookup k' (delete k a) = if is_same k' k then None else lookup k' a.
Proof.
  induction a as [|e a IH]; [now destruct (is_same k' k)|]. cbn. fold (delete k a).
  destruct (is_same k (fst e)) eqn:?; cbn; rewrite IH; order3 k' k (fst e).
Qed.

(** So a law that gives every look-up leaves nothing open. *)
Theorem lookups_decide a b : sorted a -> sorted b -> (forall k, lookup k a = lookup k b) -> a = b.
Proof.
  assert (head : forall e a, lookup (fst e) (e :: a) = Some e).
  { intros. cbn. unfold is_same. now rewrite compare_same. }
  revert b. induction a as [|x a IH]; intros [|y b] Sa Sb agree; [reflexivity|..].
  - specialize (agree (fst y)). now rewrite head in agree.
  - specialize (agree (fst x)). now rewrite head in agree.
  - destruct Sa as [Ax Sa], Sb as [Ay Sb].
    assert (x = y) as <-.
    { pose proof (eq_sym (agree (fst x))) as Hx. pose proof (agree (fst y)) as Hy. rewrite head in Hx, Hy.
      apply lookup_finds in Hx as [_ [|Hx]], Hy as [_ [|Hy]]; auto.
      apply (proj1 (Forall_forall _ _) Ay) in Hx. apply (proj1 (Forall_forall _ _) Ax) in Hy.
      order2 (fst x) (fst y). }
    f_equal. apply IH; auto. intros k. specialize (agree k). cbn in agree. order2 k (fst x).
    apply (above_lower k) in Ax, Ay; [|congruence..].
    now destruct (when_all_above k a Ax) as [-> _], (when_all_above k b Ay) as [-> _].
Qed.

(** How a search goes down one level. *)
Lemma search_middle k a e b : sorted (a ++ e :: b) ->
  (lookup k (a ++ e :: b), below k (a ++ e :: b)) =
  match compare k (fst e) with
  | Lt => (lookup k a, below k a)
  | Eq => (Some e, a)
  | Gt => (lookup k b, a ++ e :: below k b)
  end.
Proof.
  intros (_ & _ & low & high)%sorted_middle. rewrite lookup_app. unfold below at 1. rewrite filter_app.
  cbn [filter lookup]. fold (below k a) (below k b).
  pose proof (fun side => when_all_below k a (below_higher _ _ _ side low)) as left.
  pose proof (fun side => when_all_above k b (above_lower _ _ _ side high)) as right.
  unfold is_less, is_same. rewrite (compare_opposite k (fst e)). destruct (compare k (fst e)); cbn [CompOpp].
  - destruct left as (-> & -> & _); [easy|]. destruct right as (_ & -> & _); [easy|]. now rewrite app_nil_r.
  - destruct right as (-> & -> & _); [easy|]. rewrite app_nil_r. now destruct (lookup k a).
  - now destruct left as (-> & -> & _).
Qed.

End Assoc.
