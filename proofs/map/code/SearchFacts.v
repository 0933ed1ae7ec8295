(** * The searches of search.rs find the key's place in the tree's entries *)

From Coq Require Import Arith Bool Lia List.
From WType Require Import Rust RustFacts.
From Map Require Import Keys Tree TreeFacts Code Spec Places LeafFacts NodeFacts.

Section Search.
Context `{Target} {K V Q : Type} `{Ord Q} `{Borrow K Q} (q : Q).
Implicit Type node : Node K V.
Hint Extern 0 Limits => exact (limits (K := K) (V := V)) : typeclass_instances.

Lemma choose_runs (e : K * V) l r n h :
  gives (search_choose q (Branch_Branch e (l, r) n h)) match against q e with Lt => Some 0 | Eq => None | Gt => Some 1 end.
Proof. unfold search_choose, against. compute_known. destruct (compare _ _); now run. Qed.
Hint Resolve choose_runs : runs.

Lemma find_by_runs node jumps r s : balanced (view node) -> len (view node) <= USIZE_MAX ->
  places (against q) (entries (view node)) r s -> gives (Node_find_by node q jumps) (found (entries (view node)) r s).
Proof.
  pose proof (limits_known (K := K) (V := V)). intros B ? placed.
  pose proof (height_below_limit node B).
  remember (found _ r s) as wanted eqn:same. unfold Node_find_by. run.
  all: apply (ends_loop (fun to_go node => balanced (view node) /\ height (view node) <= to_go /\
    exists r s, places (against q) (entries (view node)) r s /\ wanted = found (entries (view node)) r s));
    [|lia|repeat split; eauto; lia].
  all: clear B placed same; intros to_go below again (B & ? & r' & s' & placed & same) next.
  all: destruct below as [block|[e [left right] n h]].
  all: try (open_branch B left right; apply places_middle in placed as (_ & _ & placed); unfold against at 1 in placed;
    compute_known; destruct (compare q _); destruct placed as (? & ? & down); rewrite down in same; run;
    first [assumption | apply next; [|repeat split; eauto]; lia]).
  all: cbn [view entries balanced] in *; pose proof (proj1 placed); unfold found in same; run; congruence.
Qed.
Hint Resolve find_by_runs : runs.

Theorem find_runs node r s : balanced (view node) -> len (view node) <= USIZE_MAX ->
  places (against q) (entries (view node)) r s -> gives (Node_find node q) (found (entries (view node)) r s).
Proof. intros. unfold Node_find. now run. Qed.

Theorem index_of_runs node r s : balanced (view node) -> len (view node) <= USIZE_MAX ->
  places (against q) (entries (view node)) r s -> gives (Node_index_of node q) (answer r s).
Proof.
  pose proof (limits_known (K := K) (V := V)). intros B ? placed. pose proof (height_below_limit node B).
  unfold Node_index_of. run.
  apply (ends_loop (fun to_go '(node, before) => balanced (view node) /\ height (view node) <= to_go /\
    before + len (view node) <= USIZE_MAX /\
    exists r' s', places (against q) (entries (view node)) r' s' /\ r = before + r' /\ s = before + s'));
    [|lia|repeat split; eauto; lia].
  clear dependent node. intros to_go [node before] again (B & ? & ? & r' & s' & placed & -> & ->) next.
  destruct node as [block|[e [left right] n h]].
  - cbn [view entries balanced len] in *. pose proof (proj1 placed). now run.
  - open_branch B left right. apply places_middle in placed as (? & ? & placed). do 2 step.
    destruct (against q e); destruct placed as (? & ? & _); run.
    1: unfold answer; case_less; f_equal; lia.
    all: apply next; [lia|]; repeat split; try assumption; try lia; do 2 eexists; (split; [eassumption|lia]).
Qed.

End Search.

#[export] Hint Resolve choose_runs find_runs index_of_runs : runs.
