(** * A walk passes over just the entries that it is told to *)

From Coq Require Import Arith Bool Lia List.
From Map Require Import Keys Assoc Rows Tree TreeFacts Keyed KeyedFacts Walk.
Import ListNotations.

Section Facts.
Context {K V : Type} `{Ord K} `{Limits}.
Implicit Types (t : tree (K * V)) (k : K) (e : K * V) (w : @walk K V) (rest : list (@piece K V)).

Fixpoint whole_subtrees rest : Prop :=
  match rest with
  | [] => True
  | Subtree t :: rest => balanced t /\ MIN <= len t /\ whole_subtrees rest
  | Entry _ :: rest => whole_subtrees rest
  end.

Definition in_order w := whole_subtrees (middle w) /\ sorted (ahead w).

Lemma open_keeps t rest : balanced t -> whole_subtrees rest ->
  ahead (open t rest) = entries t ++ flat_map of_piece rest /\ whole_subtrees (middle (open t rest)) /\
  closed_nodes (middle (open t rest)) < nodes t + closed_nodes rest.
Proof. unfold ahead. destruct t; cbn; intros; (split; [reassociate|]); (split; [tauto|lia]). Qed.

(** [w] is [rest] without its first [count] entries. *)
Definition past count rest w :=
  ahead w = skipn count (flat_map of_piece rest) /\ whole_subtrees (middle w) /\ closed_nodes (middle w) <= closed_nodes rest.

Lemma skip_within_past t : forall count rest, balanced t -> whole_subtrees rest -> count <= len t ->
  past count (Subtree t :: rest) (skip_within t count rest).
Proof.
  unfold past. induction t as [block|l IHl e r IHr]; intros count rest B W inside.
  { unfold ahead. cbn in *. rewrite skipn_left by assumption. auto. }
  destruct B as (Bl & Br & ?). pose proof (len_is_length l Bl) as Ll. cbn [skip_within len] in *. case_less.
  - destruct (IHl count (Entry e :: Subtree r :: rest)) as (-> & ? & ?); cbn in *; [tauto..|lia|].
    rewrite <- app_assoc. repeat split; [assumption|lia].
  - destruct (IHr (count - (len l + 1)) rest) as (-> & ? & ?); cbn in *; [tauto..|lia|].
    rewrite <- app_assoc. cbn [app]. rewrite skipn_right, Nat.sub_add_distr, Ll in * by lia.
    repeat split; [assumption|lia].
Qed.

Lemma skip_pieces_past rest : forall count, whole_subtrees rest -> past count rest (skip_pieces count rest).
Proof.
  induction rest as [|[t|e] rest IH]; intros [|count] W; try now (split; [|split]).
  - destruct W as (B & _ & W). cbn [skip_pieces]. case_less; [apply skip_within_past; auto; lia|].
    destruct (IH (S count - len t) W) as (same & ? & ?). pose proof (len_is_length t B) as Lt.
    repeat split; [|assumption|cbn [closed_nodes]; lia].
    cbn [flat_map of_piece]. now rewrite same, skipn_app, (skipn_all2 (entries t)), Lt by lia.
  - exact (IH count W).
Qed.

(** From [w] to [w'], just the entries [gone] were passed over. *)
Definition moves w gone w' := in_order w' /\ ahead w = gone ++ ahead w' /\ weight w' + length gone <= weight w.

Lemma moves_twice w w' w'' a b : moves w a w' -> moves w' b w'' -> moves w (a ++ b) w''.
Proof.
  intros (_ & first & ?) (? & second & ?). split; [assumption|]. rewrite first, second, app_assoc, app_length.
  split; [reflexivity|lia].
Qed.

Lemma skip_moves w gone more : in_order w -> ahead w = gone ++ more -> moves w gone (skip (length gone) w).
Proof.
  intros [W Sw] parts. set (w' := skip _ w).
  assert (ahead w' = skipn (length gone) (ahead w) /\ whole_subtrees (middle w') /\
          closed_nodes (middle w') <= closed_nodes (middle w)) as (same & ? & ?).
  { subst w'. unfold skip, ahead at 2. destruct (Nat.leb_spec (length gone) (length (run w))).
    - now rewrite skipn_left.
    - rewrite skipn_app, (skipn_all2 (run w)) by lia. now apply skip_pieces_past. }
  rewrite parts, (proj2 (cut_after _ _)) in same. unfold moves, in_order, weight. rewrite same, parts, app_length in *.
  apply sorted_app in Sw. repeat split; [tauto..|lia].
Qed.

Lemma next_tree_ahead w t : in_order w -> next_tree w = Some t ->
  (exists more, ahead w = entries t ++ more) /\ 0 < len t /\ len t = length (entries t) /\
  in_order (open_next_tree w) /\ ahead (open_next_tree w) = ahead w /\ weight (open_next_tree w) < weight w.
Proof.
  destruct w as [[|] [|[t'|] rest]]; try discriminate. intros [(B & ? & W) Sw] [= ->]. pose proof MIN_positive.
  destruct (open_keeps t rest B W) as (same & ? & ?). unfold in_order, weight, open_next_tree. cbn [middle].
  rewrite same.
  repeat split; auto using len_is_length; [now eexists|lia|cbn; lia].
Qed.

Lemma next_entry_ahead w : next_tree w = None -> next_entry w = hd_error (ahead w).
Proof. now destruct w as [[|] [|[] rest]]. Qed.

Lemma below_up_to k (a : list (K * V)) e b : sorted (a ++ e :: b) -> is_less (fst e) k = true -> all_below k (a ++ [e]).
Proof.
  intros (_ & _ & low & _)%sorted_middle early. apply Forall_app.
  split; [apply (below_higher _ (fst e)); [|assumption]|repeat constructor]; order2 (fst e) k.
Qed.

Lemma skip_below_moves k fuel : forall w, in_order w -> weight w < fuel ->
  exists gone w', skip_below fuel k w = Some w' /\ moves w gone w' /\ all_below k gone.
Proof.
  induction fuel as [|fuel IH]; intros w O enough; [lia|]. cbn [skip_below middle].
  pose proof (proj2 O) as Sw. apply sorted_app in Sw as (Sr & Sm & _).
  destruct (match nth_error _ _ with Some _ => _ | None => _ end) eqn:late.
  { exists (below k (run w)). eexists. split; [reflexivity|]. split; [|apply below_is_below].
    destruct (three_parts k _ Sr) as [parts _]. eapply skip_moves; [assumption|].
    unfold ahead. rewrite parts at 1. symmetry. apply app_assoc. }
  assert (early : all_below k (run w)).
  { destruct (nth_error _ _) as [e|] eqn:last.
    - apply around in last. rewrite skipn_all2 in last by lia. rewrite <- last in Sr |- *.
      apply (below_up_to _ _ _ _ Sr). now apply negb_false_iff.
    - apply nth_error_None in last. destruct (run w); [constructor|cbn in last; lia]. }
  assert (drained : moves w (run w) (Build_walk [] (middle w))).
  { split; [split; [apply O|assumption]|]. unfold weight, ahead. cbn. rewrite app_length. split; [reflexivity|lia]. }
  assert (onwards : forall gone w', moves (Build_walk [] (middle w)) gone w' -> all_below k gone ->
    weight w' < weight (Build_walk [] (middle w)) ->
    exists gone w'', skip_below fuel k w' = Some w'' /\ moves w gone w'' /\ all_below k gone).
  { intros gone w' step ? lighter. destruct (IH w') as (more & w'' & ? & ? & ?);
    [apply step|destruct drained as (_ & _ & ?); lia|].
    exists (run w ++ gone ++ more), w''. unfold all_below. rewrite !Forall_app. eauto 7 using moves_twice. }
  pose proof (proj1 drained) as O'. destruct (middle w) as [|[t|e] rest]; [eauto|..].
  - destruct (next_tree_ahead _ t O' eq_refl) as (_ & _ & Lt & ? & same & ?).
    destruct (match rest with Entry _ :: _ => _ | _ => _ end) eqn:after.
    + destruct rest as [|[|e] rest]; try discriminate. rewrite Lt, <- (app_length (entries t) [e] : _ = _ + 1).
      eassert (step : moves _ (entries t ++ [e]) _)
        by (apply (skip_moves _ _ (flat_map of_piece rest) O'); now rewrite <- app_assoc).
      apply (onwards _ _ step); [now apply (below_up_to _ _ _ _ Sm)|].
      destruct step as (_ & _ & step). rewrite app_length in step at 2. cbn [length] in step. lia.
    + apply (onwards []); [|constructor|assumption]. split; [assumption|].
      split; [now symmetry|cbn [open_next_tree middle length] in *; lia].
  - destruct (is_less (fst e) k) eqn:less; [|eauto]. pose proof (skip_moves _ [e] _ O' eq_refl) as step.
    apply (onwards _ _ step); [now apply (below_up_to _ [] _ _ Sm)|]. destruct step as (_ & _ & step).
    cbn [length] in *. lia.
Qed.

End Facts.
