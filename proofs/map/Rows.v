(** * The specification of every operation on two maps: an outer join of association lists *)

From Coq Require Import List.
From WType Require Import OrdFacts.
From Map Require Import Keys Assoc.
Import ListNotations.
Local Open Scope key_scope.

(** The entries that two maps have for one key. *)
Inductive row (K V W : Type) := Ours (x : K * V) | Theirs (y : K * W) | Both (x : K * V) (y : K * W).
Arguments Ours {K V W}.
Arguments Theirs {K V W}.
Arguments Both {K V W}.

Definition precede {K V W} `{Ord K} (a : list (K * V)) (b : list (K * W)) :=
  forall x y, In x a -> In y b -> fst x < fst y.

Lemma all_above_in {K V} `{Ord K} k (a : list (K * V)) : all_above k a <-> forall e, In e a -> k < fst e.
Proof. apply Forall_forall. Qed.

Lemma all_below_in {K V} `{Ord K} k (a : list (K * V)) : all_below k a <-> forall e, In e a -> fst e < k.
Proof. apply Forall_forall. Qed.

Lemma precede_across {K V W} `{Ord K} k (a : list (K * V)) (b : list (K * W)) :
  all_below k a -> all_above k b -> precede a b.
Proof.
  rewrite all_below_in, all_above_in. intros low high x y ?%low ?%high. order3 (fst x) k (fst y).
Qed.

Lemma absent_below {K V} `{Ord K} k k' (a : list (K * V)) : is_same k k' = true -> all_above k' a -> lookup k a = None.
Proof. intros same high. apply when_all_above, (above_lower _ k'); [order2 k k'|assumption]. Qed.

Section Rows.
Context {K V W : Type} `{Ord K}.
Implicit Types (k : K) (a : list (K * V)) (b : list (K * W)) (r : row K V W).

Fixpoint rows a : list (K * W) -> list (row K V W) :=
  fix against b :=
    match a, b with
    | [], _ => map Theirs b
    | _, [] => map Ours a
    | x :: a', y :: b' =>
        match compare (fst x) (fst y) with
        | Lt => Ours x :: rows a' b
        | Eq => Both x y :: rows a' b'
        | Gt => Theirs y :: against b'
        end
    end.

(** Of two equal keys, a result has ours. *)
Definition key_of r := match r with Ours x | Both x _ => fst x | Theirs y => fst y end.

Definition outer_join {U} (decide : row K V W -> option U) a b : list (K * U) :=
  flat_map (fun r => listed (option_map (pair (key_of r)) (decide r))) (rows a b).

(** What an outer join has for a key, given what each side has for it. *)
Definition outcome {U} (decide : row K V W -> option U) (x : option (K * V)) (y : option (K * W)) : option (K * U) :=
  match x, y with
  | Some x, Some y => option_map (pair (fst x)) (decide (Both x y))
  | Some x, None => option_map (pair (fst x)) (decide (Ours x))
  | None, Some y => option_map (pair (fst y)) (decide (Theirs y))
  | None, None => None
  end.

Lemma rows_step x a y b : rows (x :: a) (y :: b) =
  match compare (fst x) (fst y) with
  | Lt => Ours x :: rows a (y :: b)
  | Eq => Both x y :: rows a b
  | Gt => Theirs y :: rows (x :: a) b
  end.
Proof. reflexivity. Qed.

Lemma rows_only_ours a : rows a [] = map Ours a.
Proof. now destruct a. Qed.

Lemma rows_only_theirs b : rows [] b = map Theirs b.
Proof. now destruct b. Qed.

Lemma rows_ours_first low a b : precede low b -> rows (low ++ a) b = map Ours low ++ rows a b.
Proof.
  destruct b as [|y b]; [now rewrite !rows_only_ours, map_app|].
  induction low as [|x low IH]; intros early; [reflexivity|]. cbn [app map].
  rewrite rows_step, (early x y), IH by (cbn; auto; intros ? ? ? ?; apply early; cbn; auto). reflexivity.
Qed.

Lemma rows_theirs_first low a b : precede low a -> rows a (low ++ b) = map Theirs low ++ rows a b.
Proof.
  destruct a as [|x a]; [now rewrite !rows_only_theirs, map_app|].
  induction low as [|y low IH]; intros early; [reflexivity|]. cbn [app map].
  rewrite rows_step, compare_opposite, (early y x), IH by (cbn; auto; intros ? ? ? ?; apply early; cbn; auto).
  reflexivity.
Qed.

Lemma rows_app a a' b b' : precede a b' -> precede b a' -> rows (a ++ a') (b ++ b') = rows a b ++ rows a' b'.
Proof.
  revert b. induction a as [|x a IHa]; intros b.
  { intros _ ?. rewrite rows_only_theirs. now apply rows_theirs_first. }
  induction b as [|y b IHb]; intros ours theirs; [rewrite rows_only_ours; now apply rows_ours_first|].
  cbn [app]. rewrite !rows_step. unfold precede in *.
  destruct (compare _ _); cbn [app]; f_equal; [apply IHa|apply (IHa (y :: b))|apply IHb]; auto using in_cons.
Qed.

Lemma outer_join_only_ours {U} (decide : _ -> option U) a :
  outer_join decide a [] = flat_map (fun x => listed (outcome decide (Some x) None)) a.
Proof. unfold outer_join. now rewrite rows_only_ours, !flat_map_concat_map, map_map. Qed.

Lemma outer_join_only_theirs {U} (decide : _ -> option U) b :
  outer_join decide [] b = flat_map (fun y => listed (outcome decide None (Some y))) b.
Proof. unfold outer_join. now rewrite rows_only_theirs, !flat_map_concat_map, map_map. Qed.

(** The outer join falls into three at any key [k]. *)
Lemma outer_join_at {U} (decide : _ -> option U) k a x a' b y b' :
  all_below k a -> all_below k b -> all_above k a' -> all_above k b' ->
  (forall e, x = Some e -> k == fst e) -> (forall e, y = Some e -> k == fst e) ->
  outer_join decide (a ++ listed x ++ a') (b ++ listed y ++ b') =
  outer_join decide a b ++ listed (outcome decide x y) ++ outer_join decide a' b'.
Proof.
  assert (middle : forall X Y (low : list (K * X)) (z : option (K * Y)) high, all_below k low -> all_above k high ->
    (forall e, z = Some e -> k == fst e) -> precede low (listed z ++ high)).
  { intros X Y low z high early late same p q Hp [Hq|Hq]%in_app_or; [|now apply (precede_across k low high)].
    destruct z as [e|]; [destruct Hq as [<-|[]]|easy]. specialize (same e eq_refl).
    apply (proj1 (all_below_in _ _) early) in Hp. order3 (fst p) k (fst e). }
  assert (last : forall X Y (z : option (K * X)) (high : list (K * Y)), all_above k high ->
    (forall e, z = Some e -> k == fst e) -> precede (listed z) high).
  { intros X Y z high late same p q Hp Hq. destruct z as [e|]; [destruct Hp as [<-|[]]|easy].
    specialize (same e eq_refl).
    apply (proj1 (all_above_in _ _) late) in Hq. order3 (fst e) k (fst q). }
  intros ? ? ? ? Ex Ey. unfold outer_join. rewrite !rows_app, !flat_map_app by auto. do 2 f_equal.
  destruct x as [x|], y as [y|]; cbn; rewrite ?app_nil_r; try reflexivity.
  specialize (Ex x eq_refl). specialize (Ey y eq_refl). order3 (fst x) k (fst y). apply app_nil_r.
Qed.

Lemma outer_join_at_ours {U} (decide : _ -> option U) a x a' b : sorted (a ++ x :: a') -> sorted b ->
  outer_join decide (a ++ x :: a') b =
  outer_join decide a (below (fst x) b) ++ listed (outcome decide (Some x) (lookup (fst x) b)) ++
  outer_join decide a' (above (fst x) b).
Proof.
  intros (_ & _ & ? & ?)%sorted_middle Sb. destruct (three_parts (fst x) b Sb) as [parts _]. rewrite parts at 1.
  apply (outer_join_at decide (fst x) a (Some x)); auto using below_is_below, above_is_above.
  - intros ? [= <-]. apply compare_same.
  - now intros ? ?%lookup_finds.
Qed.

Lemma outer_join_at_theirs {U} (decide : _ -> option U) a y b : sorted a -> sorted (y :: b) ->
  outer_join decide a (y :: b) =
  outer_join decide (below (fst y) a) [] ++ listed (outcome decide (lookup (fst y) a) (Some y)) ++
  outer_join decide (above (fst y) a) b.
Proof.
  intros Sa [? _]. destruct (three_parts (fst y) a Sa) as [parts _]. rewrite parts at 1.
  apply (outer_join_at decide (fst y) _ _ _ [] (Some y)); auto using below_is_below, above_is_above.
  - constructor.
  - now intros ? ?%lookup_finds.
  - intros ? [= <-]. apply compare_same.
Qed.

Lemma rows_induction (P : list (K * V) -> list (K * W) -> list (row K V W) -> Prop) :
  P [] [] [] ->
  (forall x a b rs, all_above (fst x) a -> all_above (fst x) b -> P a b rs -> P (x :: a) b (Ours x :: rs)) ->
  (forall y a b rs, all_above (fst y) a -> all_above (fst y) b -> P a b rs -> P a (y :: b) (Theirs y :: rs)) ->
  (forall x y a b rs, fst x == fst y -> all_above (fst x) a -> all_above (fst x) b -> P a b rs ->
     P (x :: a) (y :: b) (Both x y :: rs)) ->
  forall a b, sorted a -> sorted b -> P a b (rows a b).
Proof.
  intros none ours theirs both. induction a as [|x a IHa]; induction b as [|y b IHb]; intros Sa Sb.
  - assumption.
  - rewrite rows_only_theirs in *. apply theirs; [constructor|apply Sb|apply IHb; [exact I|apply Sb]].
  - specialize (IHa [] (proj2 Sa) I). rewrite rows_only_ours in *. apply ours; [apply Sa|constructor|assumption].
  - pose proof Sa as [Ax ?]. pose proof Sb as [Ay ?]. rewrite rows_step. destruct (compare _ _) eqn:order.
    + apply both; auto. apply (above_lower _ (fst y)); [congruence|assumption].
    + apply ours; auto. constructor; [assumption|]. apply (above_lower _ (fst y)); [congruence|assumption].
    + apply theirs; auto. constructor; [|apply (above_lower _ (fst x)); [|assumption]]; order2 (fst x) (fst y).
Qed.

Theorem outer_join_sorted {U} (decide : _ -> option U) a b : sorted a -> sorted b -> sorted (outer_join decide a b).
Proof.
  intros Sa Sb. unfold outer_join. set (entry := fun r => listed _).
  apply (rows_induction (fun a b rs => sorted (flat_map entry rs) /\
    forall k, all_above k a -> all_above k b -> all_above k (flat_map entry rs))); try assumption.
  1: now repeat constructor.
  all: unfold all_above; intros; cbn [flat_map]; unfold entry at 1 3; destruct (decide _); cbn; unfold all_above;
    (split; [|intros k]; rewrite ?Forall_cons_iff; intuition).
Qed.

(** The law that shows that [outer_join] means what it should. *)
Theorem lookup_outer_join {U} (decide : _ -> option U) a b k : sorted a -> sorted b ->
  lookup k (outer_join decide a b) = outcome decide (lookup k a) (lookup k b).
Proof.
  unfold outer_join. set (entry := fun r => listed _).
  apply (rows_induction (fun a b rs => lookup k (flat_map entry rs) = outcome decide (lookup k a) (lookup k b)));
    [reflexivity|clear a b..].
  1, 2: intros x a b rs Aa Ab IH.
  3: intros x y a b rs same Aa Ab IH.
  all: cbn [flat_map lookup]; rewrite lookup_app, IH; unfold entry; cbn [key_of].
  3: replace (is_same k (fst y)) with (is_same k (fst x)) by order3 k (fst x) (fst y).
  all: destruct (is_same k (fst x)) eqn:here; [rewrite ?(absent_below k _ a here Aa), ?(absent_below k _ b here Ab)|];
    cbn [outcome]; destruct (decide _); cbn; now rewrite ?here.
Qed.

End Rows.

Lemma rows_in_common {K V} `{Ord K} (common a b : list (K * V)) :
  rows (common ++ a) (common ++ b) = map (fun e => Both e e) common ++ rows a b.
Proof. induction common as [|e common IH]; [reflexivity|]. cbn [app map]. now rewrite rows_step, compare_same, IH. Qed.

Lemma outer_join_with_itself {K V U} `{Ord K} (decide : _ -> option U) (a : list (K * V)) :
  outer_join decide a a = flat_map (fun e => listed (outcome decide (Some e) (Some e))) a.
Proof.
  pose proof (rows_in_common a [] []) as same. rewrite !app_nil_r in same.
  unfold outer_join. now rewrite same, !flat_map_concat_map, map_map.
Qed.
