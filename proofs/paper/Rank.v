(** * Rank as in the paper, for an order with predecessor and successor

    This follows bst/src/spec.rs. A rank is [None] if it comes to need a neighbour that does not exist. The theorems
    are in RankFacts.v and Counterexamples.v. *)

From WType Require Import Ord Discrete Bt.

(** Rust's [?]. *)
Local Notation "'let?' x ':=' first 'in' rest" := (match first with Some x => rest | None => None end)
  (at level 200, x name).

Section Rank.
  Context {K V : Type} `{Discrete K}.

  (** Rule R.2 of Definition 13, given a rule for the empty tree. *)
  Definition rank_from (on_e : K -> K -> option bool) (n : K) (t : BT K V) (m : K) : option bool :=
    ind_BT (fun _ => K -> K -> option bool) on_e
      (fun k _ _ _ of_l of_r n m =>
        let? p := P k in
        let? on_the_left := of_l n p in
        if on_the_left then let? s := S k in of_r s m else Some false)
      t n m.

  (** Definition 13 as printed: R.1 asks for n <= m. *)
  Definition printed_rank : K -> BT K V -> K -> option bool := rank_from (fun n m => Some (is_at_most n m)).

  (** Definition 13 as repaired: R.1 asks for n <= S(m). *)
  Definition rank : K -> BT K V -> K -> option bool :=
    rank_from (fun n m => if is_at_most n m then Some true else let? s := S m in Some (is_at_most n s)).

  (** Definition 16: the paper's "t : BST", under each rank. *)
  Definition is_printed_BST (t : BT K V) : Prop := exists n m, printed_rank n t m = Some true.
  Definition is_BST (t : BT K V) : Prop := exists n m, rank n t m = Some true.
End Rank.
