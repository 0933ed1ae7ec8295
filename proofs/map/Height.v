(** * The cached height is the paper's [comp], and is logarithmic in the number of entries *)

From Coq Require Import Arith Lia List.
From WType Require W.
From Map Require Import Tree TreeFacts.
Import ListNotations.

Fixpoint fibonacci n :=
  match n with 0 => 0 | S m => match m with 0 => 1 | S k => fibonacci m + fibonacci k end end.

Lemma fibonacci_step n : fibonacci (S (S n)) = fibonacci (S n) + fibonacci n.
Proof. reflexivity. Qed.

Lemma fibonacci_doubles n : 2 ^ (n / 2) <= fibonacci (2 + n).
Proof.
  induction n as [[|[|n]] IH] using lt_wf_ind; [cbn; lia..|].
  replace (S (S n)) with (1 * 2 + n) at 1 by lia. rewrite Nat.div_add_l by lia.
  specialize (IH n). cbn [plus] in *. rewrite Nat.pow_succ_r', fibonacci_step, (fibonacci_step (S n)). lia.
Qed.

Section Height.
Context {E : Type} `{Limits}.
Implicit Type t : tree E.

(** The W-type of [Node]: a leaf has no positions, and a branch has two. *)
Definition shape : Type := list E + E * nat * nat.
Definition position (a : shape) : Type := if a then Empty_set else bool.

Fixpoint to_W t : W.W position :=
  match t with
  | Leaf block => W.sup (B := position) (inl block) (fun none => match none with end)
  | Branch l e r n h => W.sup (B := position) (inr (e, n, h)) (fun side => if side then to_W r else to_W l)
  end.

Definition finite_arity : W.isFiAr position.
Proof.
  intros w. destruct (W.pr1 w).
  - exists []; [intros []|constructor].
  - exists [false; true]; [intros []; cbn; auto|repeat constructor; cbn; intuition discriminate].
Defined.

Definition comp t := W.comp finite_arity (to_W t).

Theorem height_is_comp t : balanced t -> height t = comp t.
Proof.
  induction t as [|l IHl e r IHr n h]; [reflexivity|]. intros (Bl & Br & rest).
  change (h = max (comp l) (max (comp r) 0) + 1). rewrite <- IHl, <- IHr by assumption. lia.
Qed.

(** The exact AVL bound: [comp] is at most about 1.44 log2 of the number of leaves. *)
Theorem fibonacci_bound t : balanced t -> MIN <= len t -> (MIN + 1) * fibonacci (2 + comp t) <= len t + 1.
Proof.
  intros B. rewrite <- height_is_comp by assumption.
  induction t as [|l IHl e r IHr n h]; [cbn; lia|]. intros _.
  destruct B as (Bl & Br & Ml & Mr & ? & ? & -> & ->). specialize (IHl Bl Ml). specialize (IHr Br Mr).
  cbn [len height]. rewrite (Nat.add_1_r (max _ _)).
  assert (height l = height r \/ height l = S (height r) \/ height r = S (height l)) as [same|[same|same]] by lia;
    rewrite same in *; rewrite ?Nat.max_id, ?Nat.max_l, ?Nat.max_r by lia;
    cbn [plus] in *; rewrite !fibonacci_step in *; lia.
Qed.

Theorem comp_is_logarithmic t : balanced t -> comp t <= 2 * Nat.log2 (length (entries t) + 1) + 1.
Proof.
  intros B. rewrite <- len_is_length by assumption.
  pose proof (is_small_spec t B) as small. destruct (is_small t); [rewrite <- height_is_comp by assumption; lia|].
  pose proof (fibonacci_bound t B small). pose proof (fibonacci_doubles (comp t)).
  assert (comp t / 2 <= Nat.log2 (len t + 1)) by (apply Nat.log2_le_pow2; lia).
  pose proof (Nat.div_mod_eq (comp t) 2). pose proof (Nat.mod_upper_bound (comp t) 2). lia.
Qed.

End Height.
