(** * Children as a vector and children as a function give the same terms *)

From Coq Require Import List.
From WType Require Import W Term.

Lemma nth_tabulate : forall X n (g : Fin.t n -> X) y, Vector.nth (tabulate g) y = g y.
Proof. induction y as [|n y IH]; [reflexivity | apply (IH (fun y => g (Fin.FS y)))]. Qed.

Section Facts.
  Context {A : Type} {arity : A -> nat}.

  Theorem term_computation : forall C alpha a (f : Vector.t (Term arity) (arity a)),
    ind_Term C alpha (node a f) = alpha a f (each (ind_Term C alpha) f).
  Proof. reflexivity. Qed.

  Theorem of_W_to_W : forall t : Term arity, of_W (to_W t) = t.
  Proof.
    apply ind_Term. intros a f IH.
    change (node a (tabulate (fun y => of_W (Vector.nth (Vector.map to_W f) y))) = node a f). f_equal.
    induction f as [|t n f IHf]; [reflexivity|]. destruct IH as [Ht Hf]. cbn. f_equal; [exact Ht | exact (IHf Hf)].
  Qed.

  Theorem to_W_of_W : forall w : W (Position arity), same_tree (to_W (of_W w)) w.
  Proof.
    induction w as [a f IH]. cbn. constructor. intros y.
    rewrite (Vector.nth_map _ _ y y eq_refl), nth_tabulate. apply IH.
  Qed.
End Facts.
