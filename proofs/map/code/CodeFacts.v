(** * The methods of [BstMap], as they are compiled, agree with a sorted list

    Each theorem says that the method [ends]: it neither panics nor overflows nor loops, whichever nodes are shared.
    [well_formed] holds of a new map, and each edit keeps it. *)

From Coq Require Import Arith Bool Lia List.
From WType Require Import Rust RustFacts.
From Map Require Import Keys Assoc Tree TreeFacts Height Keyed KeyedFacts.
From Map Require Import Code Spec Places NodeFacts SearchFacts InsertFacts RemoveFacts.
Import ListNotations.

Section Facts.
Context `{Target} {K V : Type} `{Ord K}.
Implicit Types (map : BstMap K V) (a : list (K * V)).
Hint Extern 0 Limits => exact (limits (K := K) (V := V)) : typeclass_instances.

Lemma places_exist {Q} `{Ord Q} `{Borrow K Q} (q : Q) a : borrowing_keeps_order K Q -> sorted a ->
  exists r s, places (against q) a r s.
Proof.
  intros keeps. induction a as [|e a IH]; [exists 0, 0; split; [cbn; lia|now intros []]|]. intros [rest Sa].
  assert (above : against q e <> Gt -> forall i x, nth_error a i = Some x -> against q x = Lt).
  { intros ? i x later%nth_error_In%(proj1 (Forall_forall _ _) rest). unfold against, less in *. rewrite <- keeps in later.
    pose proof (triangle q (borrow (fst e)) (borrow (fst x))) as third. rewrite later in third.
    now destruct (compare q (borrow (fst e))). }
  destruct (IH Sa) as (r & s & inside & each).
  destruct (against q e) eqn:first; [exists 0, 1|exists 0, 0|exists (S r), (S s)]; (split; [cbn; lia|]);
    (intros [|i] x at_i; [injection at_i as <-; rewrite first; cbn; lia|]).
  1, 2: rewrite (above ltac:(easy) i x at_i); cbn; lia.
  apply each in at_i. destruct (against q x); cbn in *; lia.
Qed.

(** Takes [well_formed map] apart, into the cases of a root and of none. *)
Ltac open_map map :=
  intros (B & Sm & fits & _); pose proof (len_is_length _ B) as counted; unfold contents, tree_of in *;
  destruct map as [[root|]]; cbn [its_root] in *.

Lemma well_formed_by_tree map : balanced (tree_of map) -> sorted (contents map) -> len (tree_of map) <= USIZE_MAX ->
  (its_root map <> None -> 0 < len (tree_of map)) -> well_formed map.
Proof.
  intros B. rewrite (len_is_length _ B). repeat split; auto. fold (contents map) in *. intros ? none.
  rewrite none in *. cbn in *. intuition lia.
Qed.

Theorem source_new_is_empty : ends BstMap_new (fun map => well_formed map /\ contents map = []).
Proof. now repeat split; try apply Nat.le_0_l. Qed.

Theorem source_height_is_logarithmic map : well_formed map ->
  height (tree_of map) = comp (tree_of map) /\ comp (tree_of map) <= 2 * Nat.log2 (length (contents map) + 1) + 1.
Proof. intros [B _]. split; [now apply height_is_comp|now apply comp_is_logarithmic]. Qed.

Theorem source_len_is_length map : well_formed map -> ends (BstMap_len map) (fun n => n = length (contents map)).
Proof. unfold BstMap_len. open_map map; now run. Qed.

Theorem source_nth_refines map i : well_formed map -> ends (BstMap_nth map i) (fun e => e = nth_error (contents map) i).
Proof.
  unfold BstMap_nth, map_halves. open_map map; [|now destruct i]. pose proof (height_below_limit _ B). run.
  - call at_ends; [assumption|lia..|]. intros e. rewrite nth_refines by assumption. intros. now run.
  - symmetry. apply nth_error_None. lia.
Qed.

(** ** By index, as the entry API edits *)

Lemma map_insert_at_ends map i e : well_formed map -> i <= length (contents map) < USIZE_MAX ->
  ends (BstMap_insert_at map i e) (fun '(map', _) => tree_of map' = insert_at (tree_of map) i e).
Proof.
  pose proof (limits_known (K := K) (V := V)). unfold BstMap_insert_at, Node_leaf. open_map map; intros; run.
  - pose proof (height_at_most_len _ B). call insert_at_ends; [assumption|lia..|]. intros [[] ?] [? _]. now run.
  - cbn [insert_at]. rewrite firstn_nil, skipn_nil. unfold pack. now rewrite leb_correct by (cbn [app length]; lia).
Qed.

Lemma well_formed_after_insert_at map map' i e : well_formed map -> length (contents map) < USIZE_MAX ->
  tree_of map' = insert_at (tree_of map) i e -> sorted (contents map') -> well_formed map'.
Proof.
  intros [B _] ? same ?. destruct (insert_at_balanced _ i e B) as (? & ? & _). pose proof (len_is_length _ B).
  unfold contents in *. apply well_formed_by_tree; [|assumption|..]; rewrite same; trivial; lia.
Qed.

Theorem source_insert_at_refines map i e : well_formed map -> i <= length (contents map) < USIZE_MAX ->
  ends (BstMap_insert_at map i e) (fun '(map', _) =>
    contents map' = firstn i (contents map) ++ e :: skipn i (contents map) /\ (sorted (contents map') -> well_formed map')).
Proof.
  intros W ?. call map_insert_at_ends; [assumption..|]. intros [map' _] same. split.
  - unfold contents. rewrite same. apply insert_at_entries, W.
  - now apply (well_formed_after_insert_at map map' i e).
Qed.

Lemma well_formed_after_remove_at map map' i : well_formed map -> i < length (contents map) ->
  contents map' = firstn i (contents map) ++ skipn (S i) (contents map) -> balanced (tree_of map') ->
  (its_root map' <> None -> 0 < len (tree_of map')) -> well_formed map'.
Proof.
  intros (_ & Sm & ? & _) inside same B. apply well_formed_by_tree; [assumption|..].
  - rewrite same. apply nth_error_Some in inside. destruct (nth_error _ i) eqn:there; [|easy].
    rewrite <- (around _ _ _ there), sorted_app in Sm. destruct Sm as (? & [] & apart). apply sorted_app.
    repeat split; trivial. revert apart. apply Forall_impl. intros ?. apply Forall_inv_tail.
  - rewrite len_is_length by assumption. fold (contents map'). rewrite same, app_length, firstn_length, skipn_length. lia.
Qed.

Theorem source_remove_at_refines map i : well_formed map -> i < length (contents map) ->
  ends (BstMap_remove_at map i) (fun '(map', e) =>
    well_formed map' /\ contents map' = firstn i (contents map) ++ skipn (S i) (contents map) /\
    Some e = nth_error (contents map) i).
Proof.
  intros W inside. pose proof (fun map' => well_formed_after_remove_at map map' i W inside) as formed. revert W.
  unfold BstMap_remove_at, BstMap_clear. open_map map; [|cbn in inside; lia]. run.
  call remove_at_ends; [assumption|lia|]. intros [rest e] [same there]. rewrite nth_refines in there by assumption.
  pose proof (remove_at_entries _ i B) as left. pose proof (remove_at_balanced _ i B) as Br. rewrite <- same in *. run.
  - rewrite len_is_length, length_zero_iff_nil, left in * by assumption.
    split; [apply formed; [easy|apply Nat.le_0_l|easy]|easy].
  - split; [apply formed; cbn [its_root]; trivial; lia|easy].
Qed.

(** ** By a key, or a borrowed form of one *)

Section Borrowed.
Context {Q : Type} `{Ord Q} `{Borrow K Q} (q : Q) (keeps : borrowing_keeps_order K Q).

Ltac place map W :=
  destruct (places_exist q (contents map) keeps (proj1 (proj2 W))) as (r & s & placed);
  unfold lookup_by, delete_by, count_below; destruct (places_decide _ _ _ _ placed) as (finds & deletes & counts);
  rewrite ?finds, ?deletes, ?counts; pose proof (proj1 placed); clear finds deletes counts.

Theorem source_get_key_value_refines map : well_formed map ->
  ends (BstMap_get_key_value map q) (fun e => e = lookup_by q (contents map)).
Proof.
  intros W. place map W. revert W. unfold BstMap_get_key_value, map_halves. open_map map; run; try reflexivity.
  unfold found. case_less; [now destruct r|reflexivity].
Qed.

Theorem source_get_refines map : well_formed map ->
  ends (BstMap_get map q) (fun v => v = option_map snd (lookup_by q (contents map))).
Proof. intros. unfold BstMap_get. run. call source_get_key_value_refines; [assumption|]. intros ? <-. now run. Qed.

Lemma map_index_of_runs map r s : well_formed map -> places (against q) (contents map) r s ->
  gives (BstMap_index_of map q) (answer r s).
Proof.
  unfold BstMap_index_of. open_map map; intros placed; run; [reflexivity|].
  destruct placed as [? _]. cbn in *. now replace r with 0 by lia; replace s with 0 by lia.
Qed.
Hint Resolve map_index_of_runs : runs.

Lemma found_if a r s : s <= length a -> (if found a r s then true else false) = (r <? s).
Proof.
  intros. unfold found. case_less; [|reflexivity]. destruct (nth_error a r) eqn:absent; [reflexivity|].
  apply nth_error_None in absent. lia.
Qed.

Theorem source_index_of_refines map : well_formed map ->
  ends (BstMap_index_of map q) (fun index =>
    index = if lookup_by q (contents map) then Ok (count_below q (contents map)) else Err (count_below q (contents map))).
Proof.
  intros W. place map W. run. unfold answer. rewrite <- (found_if (contents map)) by lia. now destruct (found _ r s).
Qed.

Theorem source_remove_entry_refines map : well_formed map ->
  ends (BstMap_remove_entry map q) (fun '(map', e) =>
    well_formed map' /\ contents map' = delete_by q (contents map) /\ e = lookup_by q (contents map)).
Proof.
  pose proof (limits_known (K := K) (V := V)). intros W. place map W.
  match goal with |- ends _ ?it => set (good := it) end.
  assert (absent : forall map', tree_of map' = tree_of map -> (its_root map' <> None -> its_root map <> None) -> r = s -> good (map', None)).
  { intros map' same rooted <-. unfold good, well_formed, found, contents in *. rewrite same, firstn_skipn, Nat.ltb_irrefl. tauto. }
  assert (by_index : forall map', tree_of map' = tree_of map -> (its_root map' <> None -> its_root map <> None) ->
    ends (let* found := BstMap_index_of map' q in
          match found with
          | Ok i => let* '(rest, e) := BstMap_remove_at map' i in Done (rest, Some e)
          | Err _ => Done (map', None)
          end) good).
  { intros map' same rooted. assert (well_formed map') by (unfold well_formed, contents in *; rewrite same; tauto).
    assert (equal : contents map' = contents map) by (unfold contents; now rewrite same). rewrite <- equal in placed.
    run; [|apply absent; trivial; lia]. call source_remove_at_refines; [assumption|rewrite equal; lia|].
    intros [] removed. run. unfold good, found. rewrite equal in removed. case_less; [|lia]. now replace s with (S r) by lia. }
  pose proof (fun map' => well_formed_after_remove_at map map' r W) as formed. revert W.
  unfold BstMap_remove_entry. open_map map; [|apply absent; trivial; cbn in *; lia].
  pose proof (height_below_limit _ B). cbn beta iota. apply ends_bind, ends_any_bool. intros []; [|now apply by_index].
  apply ends_bind. call try_remove_ends; [assumption|lia..|eassumption|].
  intros [[rest slot] settled] [(-> & ? & same & -> & _ & _ & ?)|(same & -> & ?)].
  - pose proof (remove_at_entries _ r B). pose proof (remove_at_balanced _ r B). pose proof (remove_at_len _ r B).
    rewrite <- same in *. run. unfold good, found. case_less; [|lia]. replace s with (S r) by lia.
    split; [apply formed; cbn [its_root]; trivial; lia|]. split; [assumption|now apply nth_refines].
  - destruct settled; [apply absent; auto|apply by_index]; easy.
Qed.

Theorem source_remove_refines map : well_formed map ->
  ends (BstMap_remove map q) (fun '(map', v) =>
    well_formed map' /\ contents map' = delete_by q (contents map) /\ v = option_map snd (lookup_by q (contents map))).
Proof.
  intros. unfold BstMap_remove. run. call source_remove_entry_refines; [assumption|]. intros [] (? & ? & <-). now run.
Qed.

End Borrowed.

(** ** [insert] *)

Lemma place_is_rank (k : K) a r s : places (against k) a r s -> lookup k a = found a r s /\ rank k a = (r <? s, r).
Proof.
  intros placed. destruct (places_decide _ _ _ _ placed) as (finds & _ & counts).
  assert (same : lookup k a = found a r s).
  { rewrite <- finds. clear. induction a as [|e a IH]; [reflexivity|]. cbn. now rewrite IH. }
  split; [assumption|]. unfold rank. rewrite same, found_if by apply placed. f_equal. rewrite <- counts.
  unfold below. f_equal. apply filter_ext. intros e. unfold against, borrow, borrow_itself. order2 k (fst e).
Qed.

Lemma put_ends map k v overwrite : well_formed map -> length (contents map) < USIZE_MAX ->
  ends (BstMap_put map (Some (k, v)) overwrite) (fun '(map', slot, _) =>
    well_formed map' /\
    (contents map' = put k v (contents map) /\ slot = option_map (fun e => (k, snd e)) (lookup k (contents map)) \/
     overwrite = false /\ contents map' = contents map /\ slot <> None /\ lookup k (contents map) <> None)).
Proof.
  intros W room. pose proof W as (B & Sm & _ & rooted).
  destruct (places_exist k (contents map) (fun _ _ => eq_refl) Sm) as (r & s & placed). pose proof (proj1 placed).
  destruct (place_is_rank _ _ _ _ placed) as [-> ranked]. pose proof (len_is_length _ B) as counted.
  destruct (insert_refines _ k v (conj B Sm)) as (puts & Bi & Si). unfold Keyed.insert, set_value, found in *.
  rewrite (index_of_refines _ k (conj B Sm)) in *. fold (contents map) in *. rewrite ranked in *.
  enough (ends (BstMap_put map (Some (k, v)) overwrite) (fun '(map', slot, _) =>
    exists node growth, tree_of map' = view node /\ inserted k v overwrite (tree_of map) r s (node, slot, growth))) as runs.
  - apply (ends_weaken _ _ _ runs). intros [[map' slot] _] (node & growth & same & outcome). unfold inserted in outcome.
    destruct (Nat.ltb_spec r s); [destruct outcome as [(own & old & there & changed & -> & _)|(-> & changed & -> & _)]
      |destruct outcome as (changed & -> & _)]; rewrite changed in same.
    + rewrite there in *. rewrite nth_refines in there by assumption. fold (contents map) in there. rewrite there.
      destruct (replace_at_balanced _ r (own, v) B) as (_ & ? & _); [lia|]. rewrite <- same in *.
      split; [apply well_formed_by_tree; trivial; lia|now left].
    + unfold contents in *. split; [apply well_formed_by_tree; unfold contents; rewrite same; trivial; lia|right].
      rewrite same. repeat split; [easy|]. apply nth_error_Some. lia.
    + split; [apply (well_formed_after_insert_at map map' r (k, v)); trivial|left]; unfold contents; now rewrite same.
  - unfold BstMap_put. destruct map as [[root|]]; run.
    + call insert_ends; [assumption|cbn in *; lia|eassumption|]. intros [[] ?] [? ?]. run. now do 2 eexists; split; [|eassumption].
    + call map_insert_at_ends; [assumption|lia|]. intros [map' ?] same. run. cbn in *.
      replace r with 0 by lia. replace s with 0 by lia.
      exists (match its_root map' with Some root => root | None => Node_Leaf [] end), Growth_Leaf.
      unfold tree_of in *. destruct (its_root map'); cbn; auto.
Qed.

Theorem source_insert_refines map k v : well_formed map -> length (contents map) < USIZE_MAX ->
  ends (BstMap_insert map k v) (fun '(map', old) =>
    well_formed map' /\ contents map' = put k v (contents map) /\ old = option_map snd (lookup k (contents map))).
Proof.
  intros. unfold BstMap_insert. run. call put_ends; [assumption..|]. intros [[] _] (? & [[? ->]|[]]); [|easy].
  destruct (lookup k _); cbn; auto.
Qed.

End Facts.

(** [BstSet::insert]. *)
Theorem source_insert_key_refines `{Target} {K} `{Ord K} (set : BstMap K unit) k :
  well_formed set -> length (contents set) < USIZE_MAX ->
  ends (BstMap_insert_key set k) (fun '(set', is_new) =>
    well_formed set' /\ contents set' = put k tt (contents set) /\ (is_new = true <-> lookup k (contents set) = None)).
Proof.
  intros W ?. unfold BstMap_insert_key. run. call put_ends; [assumption..|].
  intros [[set' slot] _] (? & [[? ->]|(_ & same & ? & there)]); run; (split; [assumption|]); [now destruct (lookup k _)|].
  split; [|now destruct slot]. rewrite same. destruct (three_parts k _ (proj1 (proj2 W))) as [parts _].
  unfold put, stored_key. now destruct (lookup k _) as [[? []]|].
Qed.
