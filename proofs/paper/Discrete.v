(** * Keys with a predecessor and a successor

    The theorems are in DiscreteFacts.v. *)

From Coq Require Import Bool Lia ZArith.
From WType Require Import Ord.

(** Definition 12, as [spec::Discrete] has it: a least key has no predecessor, and a greatest no successor. *)
Class Discrete (K : Type) `{Ord K} := {
  P : K -> option K;
  S : K -> option K;
  P_adjacent : forall k z, z < k <-> match P k with Some p => z <= p | None => False end;
  S_adjacent : forall k z, k < z <-> match S k with Some s => s <= z | None => False end
}.

Section Neighbours.
  Context {K : Type} `{Discrete K}.

  (** Neither the least key nor the greatest. The paper takes every key to be such. *)
  Definition inner (k : K) : Prop := P k <> None /\ S k <> None.

  (** n <= S(m), in a form that also makes sense for the greatest m. *)
  Definition at_most_S (n m : K) : Prop := forall z, m < z -> n <= z.
End Neighbours.

#[export, refine] Instance integers_discrete : Discrete Z := { P k := Some (k - 1)%Z; S k := Some (k + 1)%Z }.
Proof. all: intros; unfold less, at_most; cbn; rewrite Z.compare_lt_iff, Z.compare_le_iff; lia. Defined.

(** ** Rust's integers *)

Section Fixed.
  Variables least greatest : Z.
  Open Scope Z_scope.

  Record fixed := { value : Z; in_range : (least <=? value) && (value <=? greatest) = true }.

  (** As in [checked_sub] and [checked_add]. *)
  Definition checked (z : Z) : option fixed :=
    match bool_dec ((least <=? z) && (z <=? greatest)) true with
    | left fits => Some {| value := z; in_range := fits |}
    | right _ => None
    end.

  #[export] Instance fixed_order : Ord fixed := order_by value.

  #[export, refine] Instance fixed_discrete : Discrete fixed :=
    { P k := checked (value k - 1); S k := checked (value k + 1) }.
  Proof.
    all: intros [k k_fits] [z z_fits]; unfold checked, less, at_most; destruct bool_dec as [fits | fits]; cbn in *.
    all: rewrite Z.compare_lt_iff, ?Z.compare_le_iff; rewrite andb_true_iff, !Z.leb_le in *; lia.
  Defined.
End Fixed.
Arguments value {least greatest}.

Notation i64_min := (- 2 ^ 63)%Z.
Notation i64_max := (2 ^ 63 - 1)%Z.
Notation i64 := (fixed i64_min i64_max).
