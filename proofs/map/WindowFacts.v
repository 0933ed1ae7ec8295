(** * A window behaves as the list of its entries *)

From Coq Require Import Arith Bool Lia List.
From Map Require Import Keys Assoc Rows Tree TreeFacts Keyed KeyedFacts Revise ReviseFacts Window.
Import ListNotations.

Lemma app_divides {E} (a b c d : list E) :
  a ++ b = c ++ d -> length a <= length c -> exists m, c = a ++ m /\ b = m ++ d.
Proof.
  revert c. induction a as [|x a IH]; intros c same short; [now exists c|].
  destruct c as [|y c]; cbn in *; [lia|]. injection same as -> (m & -> & ->)%IH; [now exists m|lia].
Qed.

Section Facts.
Context {K V : Type} `{Ord K} `{Limits}.
Implicit Types (t l r : tree (K * V)) (k : K) (a b before after : list (K * V)) (w : @window K V).

(** [b] is in the window, and [before] and [after] are the rest of its tree. *)
Definition shows w before b after :=
  valid (under w) /\ entries (under w) = before ++ b ++ after /\
  start w = length before /\ stop w = length before + length b.

(** No child of the window's tree holds all of it. *)
Definition tight w :=
  match under w with Leaf _ => True | Branch l _ _ _ _ => start w = stop w \/ start w <= len l < stop w end.

Lemma focus_shows t : forall i j before b after, shows (Build_window t i j) before b after ->
  tight (focus t i j) /\ height (under (focus t i j)) <= height t /\
  exists before' after', shows (focus t i j) before' b after' /\ incl before' before /\ incl after' after.
Proof.
  induction t as [block|l IHl e r IHr n h]; intros i j before b after Sw; cbn [focus].
  { repeat split; [reflexivity|]. exists before, after. auto using incl_refl. }
  destruct (_ || _) eqn:holds.
  { rewrite orb_true_iff, andb_true_iff, Nat.eqb_eq, Nat.leb_le, Nat.ltb_lt in holds.
    repeat split; auto. exists before, after. auto using incl_refl. }
  rewrite orb_false_iff, andb_false_iff, Nat.eqb_neq, Nat.leb_gt, Nat.ltb_ge in holds.
  destruct Sw as ([(Bl & Br & rest) (Sl & Sr & _)%sorted_middle] & parts & Ei & Ej).
  cbn [under start stop entries height] in *. pose proof (len_is_length l Bl). case_less.
  - rewrite app_assoc in parts. symmetry in parts.
    apply app_divides in parts as (m & El & ->); [|rewrite app_length; lia]. rewrite <- app_assoc in El.
    destruct (IHl i j before b m) as (? & ? & before' & after' & ? & ? & ?); [now repeat split|].
    repeat split; [assumption|lia|]. exists before', after'. auto using incl_appl.
  - change (e :: entries r) with ([e] ++ entries r) in parts. rewrite app_assoc in parts.
    apply app_divides in parts as (m & -> & Er); [|rewrite app_length; cbn; lia]. rewrite !app_length in *.
    destruct (IHr (i - len l - 1) (j - len l - 1) m b after) as (? & ? & before' & after' & ? & ? & ?).
    { repeat split; auto; cbn in *; lia. }
    repeat split; [assumption|lia|]. exists before', after'. auto using incl_appr.
Qed.

Lemma shows_width w before b after : shows w before b after -> width w = length b.
Proof. unfold shows, width. lia. Qed.

Lemma visit_shows fuel : forall w before b after, shows w before b after -> tight w ->
  b = [] \/ height (under w) < fuel -> visit fuel w = b.
Proof.
  induction fuel as [|fuel IH]; intros w before b after Sw T enough; [now destruct enough|].
  cbn [visit]. rewrite (shows_width _ _ _ _ Sw). destruct (length b) eqn:size; [now destruct b|].
  destruct enough as [->|enough]; [easy|]. destruct w as [[block|l e r ? h] i j]; cbn [under start stop] in *.
  { destruct Sw as (_ & parts & Ei & Ej). cbn in *. subst. apply slice_middle. }
  assert (side : forall i j before b after, shows (Build_window (Branch l e r cached_len h) i j) before b after ->
    j <= len l \/ len l < i -> visit fuel (focus (Branch l e r cached_len h) i j) = b).
  { clear - IH enough. intros i j before b after Sw aside. pose proof Sw as ([(Bl & Br & rest) St] & parts & Ei & Ej).
    destruct (focus_shows _ _ _ _ _ _ Sw) as (T & _ & ? & ? & S' & _). apply (IH _ _ _ _ S' T).
    destruct b; [now left|right]. clear T S' Sw IH. cbn [focus start stop length height] in *.
    assert (lower : forall t i j, balanced t -> height (under (focus t i j)) <= height t).
    { induction t as [|l' IHl ? r' IHr]; intros i' j' B; cbn [focus]; [reflexivity|].
      destruct (_ || _); [reflexivity|]. destruct B as (? & ? & ?). case_less; [rewrite IHl|rewrite IHr]; sizes. }
    destruct (Nat.eqb_spec i j), (Nat.leb_spec i (len l)), (Nat.ltb_spec (len l) j); try lia; cbn [orb andb];
      case_less; (eapply Nat.le_lt_trans; [now apply lower|lia]). }
  destruct Sw as (Vt & parts & Ei & Ej). cbn [under start stop entries] in *. unfold tight in T. cbn in T.
  pose proof (len_is_length l (proj1 (proj1 Vt))) as Ll. pose proof (eq_sym parts) as halves.
  apply app_divides in halves as (low & El & halves); [|lia]. rewrite El, app_length in Ll.
  change (e :: entries r) with ([e] ++ entries r) in halves. rewrite app_assoc in halves. symmetry in halves.
  apply app_divides in halves as (high & -> & Er); [|rewrite app_length; cbn; lia].
  rewrite !app_length in *. cbn [length] in *.
  rewrite (side _ _ before low (e :: high ++ after)), (side _ _ (before ++ low ++ [e]) high after); try lia;
    [reassociate|..]; (split; [assumption|]); cbn [under start stop entries]; rewrite parts, ?app_length; cbn [length];
    (split; [reassociate|lia]).
Qed.

(** The window holds [b], and what else its tree holds lies clear of our entries [a]. *)
Definition frames w a b :=
  tight w /\ exists before after, shows w before b after /\ precede before a /\ precede a after.

Lemma whole_frames t a : valid t -> frames (whole t) a (entries t).
Proof.
  intros Vt. split; [destruct t, Vt as [B _]; [exact I|right; cbn in *; lia]|]. exists [], []. split; [|easy].
  split; [assumption|]. cbn. rewrite app_nil_r. destruct Vt. auto using len_is_length.
Qed.

Lemma frames_width w a b : frames w a b -> width w = length b.
Proof. intros (_ & ? & ? & ? & _). eauto using shows_width. Qed.

Lemma frames_sorted w a b : frames w a b -> sorted b.
Proof. intros (_ & ? & ? & ([_ St] & parts & _) & _). rewrite parts, !sorted_app in St. tauto. Qed.

Lemma frames_visited w a b : frames w a b -> visited w = b.
Proof. intros (? & ? & ? & ? & _). eapply visit_shows; eauto. Qed.

Lemma frames_all w a b : frames w a b -> width w = len (under w) -> entries (under w) = b.
Proof.
  intros (_ & before & after & ([B _] & parts & Ei & Ej) & _). unfold width.
  rewrite len_is_length, parts, !app_length by assumption.
  destruct before, after; cbn in *; try lia. now rewrite app_nil_r.
Qed.

Lemma frames_to_tree w a b : frames w a b -> entries (to_tree w) = b /\ valid (to_tree w).
Proof.
  intros F. pose proof (frames_sorted _ _ _ F). destruct F as (_ & before & after & ([B _] & parts & Ei & Ej) & _).
  destruct (split_at_balanced _ (stop w) B) as [B' _]. enough (entries (to_tree w) = b) as same.
  { repeat split; [assumption|now apply split_at_balanced|now rewrite same]. }
  unfold to_tree. rewrite (proj2 (split_at_entries _ _ B')), (proj1 (split_at_entries _ _ B)), parts, Ei, Ej.
  rewrite <- app_length, app_assoc, (proj1 (cut_after _ _)). apply cut_after.
Qed.

Lemma search_between a e before b after : In e a -> precede before a -> precede a after ->
  lookup (fst e) (before ++ b ++ after) = lookup (fst e) b /\
  below (fst e) (before ++ b ++ after) = before ++ below (fst e) b.
Proof.
  intros inside early late. unfold below. rewrite !lookup_app, !filter_app.
  fold (below (fst e) before) (below (fst e) after).
  destruct (when_all_below (fst e) before) as (-> & -> & _); [apply all_below_in; auto|].
  destruct (when_all_above (fst e) after) as (-> & -> & _); [apply all_above_in; auto|].
  rewrite app_nil_r. now destruct (lookup _ b).
Qed.

(** [Window::find]. *)
Lemma frames_get w a b e : frames w a b -> In e a -> get (under w) (fst e) = lookup (fst e) b.
Proof.
  intros (_ & before & after & (Vt & parts & _) & early & late) inside.
  rewrite get_refines, parts by assumption. now apply (search_between a).
Qed.

Lemma frames_locate w a b e : frames w a b -> In e a ->
  locate w (fst e) = (start w + length (below (fst e) b), lookup (fst e) b).
Proof.
  intros F inside. pose proof (frames_get _ _ _ _ F inside) as got.
  destruct (around_rank (fst e) b (frames_sorted _ _ _ F)) as (_ & _ & _ & within).
  destruct F as (_ & before & after & (Vt & parts & Ei & Ej) & early & late).
  assert (index : index_of (under w) (fst e) = (if lookup (fst e) b then true else false, start w + length (below (fst e) b))).
  { rewrite index_of_refines, parts by assumption. unfold rank.
    destruct (search_between a e before b after) as [-> ->]; auto. now rewrite app_length, Ei. }
  unfold locate. replace (match under w with Leaf _ => _ | _ => _ end) with (index_of (under w) (fst e)).
  2: { destruct (under w); [|reflexivity]. cbn [entries] in parts. now rewrite index, parts, Ei, Ej, slice_middle. }
  rewrite index. destruct (lookup (fst e) b); cbn [andb listed length] in *; [|f_equal; lia].
  rewrite leb_correct by lia. case_less; [|lia]. cbn [andb]. now rewrite (nth_index_of _ _ _ Vt index), got.
Qed.

Lemma focus_frames t i j a before b after : shows (Build_window t i j) before b after ->
  precede before a -> precede a after -> frames (focus t i j) a b.
Proof.
  intros (? & _ & before' & after' & ? & ? & ?)%focus_shows early late. split; [assumption|].
  exists before', after'. unfold precede in *. auto 6.
Qed.

Lemma frames_cut w a e a' b : frames w (a ++ e :: a') b -> sorted (a ++ e :: a') ->
  exists low high, cut w (fst e) = (low, lookup (fst e) b, high) /\
    frames low a (below (fst e) b) /\ frames high a' (above (fst e) b).
Proof.
  intros F (_ & _ & Ba & Aa)%sorted_middle. unfold cut. rewrite (frames_locate _ _ _ e F) by apply in_elt.
  do 2 eexists. split; [reflexivity|]. destruct (three_parts (fst e) b (frames_sorted _ _ _ F)) as [three _].
  pose proof (below_is_below (fst e) b) as Bb. pose proof (above_is_above (fst e) b) as Ab.
  assert (own : forall y, In y (listed (lookup (fst e) b)) -> equivalent (fst e) (fst y)).
  { destruct (lookup (fst e) b) eqn:found; [|easy]. intros y [<-|[]]. now apply lookup_finds in found. }
  revert three Bb Ab own. generalize (below (fst e) b), (listed (lookup (fst e) b)), (above (fst e) b).
  intros low middle high -> Bb Ab own. destruct F as (_ & before & after & (Vt & parts & Ei & Ej) & early & late).
  rewrite !app_length in Ej. split.
  - apply (focus_frames _ _ _ _ before _ (middle ++ high ++ after)).
    + split; [assumption|]. cbn. rewrite parts. split; [reassociate|lia].
    + intros x y ? ?. apply early; auto using in_or_app.
    + intros x y Hx [Hy%own|[Hy|Hy]%in_app_or]%in_app_or.
      * apply (proj1 (all_below_in _ _) Ba) in Hx. order3 (fst x) (fst e) (fst y).
      * now apply (precede_across _ _ _ Ba Ab).
      * apply late; auto using in_or_app.
  - apply (focus_frames _ _ _ _ (before ++ low ++ middle) _ after).
    + split; [assumption|]. cbn. rewrite parts, !app_length. split; [reassociate|lia].
    + intros x y [Hx|[Hx|Hx%own]%in_app_or]%in_app_or Hy.
      * apply early; auto using in_or_app, in_cons.
      * now apply (precede_across _ _ _ Bb Aa).
      * apply (proj1 (all_above_in _ _) Aa) in Hy. order3 (fst x) (fst e) (fst y).
    + intros x y ? ?. apply late; auto using in_or_app, in_cons.
Qed.

End Facts.
