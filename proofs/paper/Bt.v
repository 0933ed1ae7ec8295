(** * Binary search trees: the definitions of Section 3

    Every function on trees is made by the eliminator of the W-type. The theorems are in BtFacts.v. The paper's
    own rank is in Rank.v. *)

From Coq Require Import Bool List.
From WType Require Import W Term Ord.
Import ListNotations.

Section Trees.
  Context {K V : Type}.

  (** Definition 8: A is K x V + 1, and B gives a pair two children and the unit none. *)
  Definition bt_arity (a : K * V + unit) : nat := match a with inl _ => 2 | inr _ => 0 end.
  Definition BT : Type := Term bt_arity.

  Definition e : BT := @node _ bt_arity (inr tt) (Vector.nil _).
  Definition cons (k : K) (v : V) (l r : BT) : BT :=
    @node _ bt_arity (inl (k, v)) (Vector.cons _ l _ (Vector.cons _ r _ (Vector.nil _))).

  (** The eliminator, with its step given as one case for each kind of shape. *)
  Definition ind_BT (C : BT -> Type) (on_e : C e)
    (on_cons : forall k v l r, C l -> C r -> C (cons k v l r)) : forall t, C t.
  Proof.
    apply ind_Term. intros [[k v] | []] f; cbn in f.
    - apply (Vector.caseS' f). intros l f1. apply (Vector.caseS' f1). intros r.
      refine (Vector.case0 _ _). exact (fun '(of_l, (of_r, _)) => on_cons k v l r of_l of_r).
    - revert f. refine (Vector.case0 _ _). exact (fun _ => on_e).
  Defined.

  (** The type that a programmer would write. *)
  Inductive tree := Empty | Cons (k : K) (v : V) (l r : tree).

  Definition to_tree : BT -> tree := ind_BT _ Empty (fun k v _ _ l r => Cons k v l r).
  Fixpoint of_tree (t : tree) : BT :=
    match t with Empty => e | Cons k v l r => cons k v (of_tree l) (of_tree r) end.

  Definition complexity (t : BT) : nat := comp numbered (to_W t).

  (** From left to right. *)
  Definition entries : BT -> list (K * V) := ind_BT _ [] (fun k v _ _ l r => l ++ (k, v) :: r).
  Definition keys (t : BT) : list K := map fst (entries t).

  Definition every_key (Q : K -> Prop) (t : BT) : Prop := forall k, In k (keys t) -> Q k.

  Context `{Ord K}.

  (** Definition 7. *)
  Definition ordered : BT -> Prop :=
    ind_BT (fun _ => Prop) True (fun k _ l r l_ordered r_ordered =>
      every_key (fun x => x < k) l /\ every_key (fun x => k < x) r /\ l_ordered /\ r_ordered).

  (** Definition 9. Of two equivalent keys, the one in the tree stays. *)
  Definition insert (x : K) (b : V) : BT -> BT :=
    ind_BT (fun _ => BT) (cons x b e e) (fun k v l r into_l into_r =>
      match compare x k with
      | Lt => cons k v into_l r
      | Gt => cons k v l into_r
      | Eq => cons k b l r
      end).

  (** Definition 10, with [None] for a miss: Rust's [search]. *)
  Definition lookup (x : K) : BT -> option V :=
    ind_BT (fun _ => option V) None (fun k v _ _ in_l in_r =>
      match compare x k with Lt => in_l | Gt => in_r | Eq => Some v end).

  (** Definition 10: Rust's [search_or_default]. *)
  Definition search (default : V) (x : K) : BT -> V :=
    ind_BT (fun _ => V) default (fun k v _ _ in_l in_r =>
      match compare x k with Lt => in_l | Gt => in_r | Eq => v end).

  (** ** Rank with bounds, for any order: Rust's [Bt::rank] *)

  Inductive bound := Included (k : K) | Excluded (k : K) | Unbounded.

  Definition above (lo : bound) (x : K) : Prop :=
    match lo with Included k => k <= x | Excluded k => k < x | Unbounded => True end.
  Definition below (hi : bound) (x : K) : Prop :=
    match hi with Included k => x <= k | Excluded k => x < k | Unbounded => True end.

  Definition is_above (lo : bound) (x : K) : bool :=
    match lo with Included k => is_at_most k x | Excluded k => is_less k x | Unbounded => true end.
  Definition is_below (hi : bound) (x : K) : bool :=
    match hi with Included k => is_at_most x k | Excluded k => is_less x k | Unbounded => true end.

  Definition within (lo : bound) (t : BT) (hi : bound) : bool :=
    ind_BT (fun _ => bound -> bound -> bool)
      (fun _ _ => true)
      (fun k _ _ _ l r lo hi => is_above lo k && is_below hi k && l lo (Excluded k) && r (Excluded k) hi)
      t lo hi.

  (** How Rust computes it, with one comparison a key: the keys from left to right must rise from [lo], and the
      last must be below [hi]. *)
  Fixpoint rises (lo : bound) (ks : list K) (hi : bound) : bool :=
    match ks with
    | [] => true
    | [k] => is_above lo k && is_below hi k
    | k :: later => is_above lo k && rises (Excluded k) later hi
    end.
End Trees.

Arguments BT : clear implicits.
Arguments tree : clear implicits.
Arguments bound : clear implicits.
