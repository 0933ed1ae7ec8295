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

Lemma integers_adjacent (k z : Z) : (z < k <-> z <= (k - 1)%Z) /\ (k < z <-> (k + 1)%Z <= z).
Proof. unfold less, at_most. cbn. rewrite !Z.compare_lt_iff, !Z.compare_le_iff. lia. Qed.

#[export] Instance integers_discrete : Discrete Z := {
  P k := Some (k - 1)%Z; P_adjacent k z := proj1 (integers_adjacent k z);
  S k := Some (k + 1)%Z; S_adjacent k z := proj2 (integers_adjacent k z)
}.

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

  Lemma fixed_adjacent (k z : fixed) :
    (less z k <-> match checked (value k - 1) with Some p => at_most z p | None => False end) /\
    (less k z <-> match checked (value k + 1) with Some s => at_most s z | None => False end).
  Proof.
    destruct k as [k k_fits], z as [z z_fits]. split.
    all: unfold checked, less, at_most; destruct bool_dec as [fits | fits]; cbn in *.
    all: rewrite Z.compare_lt_iff, ?Z.compare_le_iff; rewrite andb_true_iff, !Z.leb_le in *; lia.
  Qed.

  #[export] Instance fixed_discrete : Discrete fixed := {
    P k := checked (value k - 1); P_adjacent k z := proj1 (fixed_adjacent k z);
    S k := checked (value k + 1); S_adjacent k z := proj2 (fixed_adjacent k z)
  }.
End Fixed.
Arguments value {least greatest}.

Notation i64_min := (- 2 ^ 63)%Z.
Notation i64_max := (2 ^ 63 - 1)%Z.
Notation i64 := (fixed i64_min i64_max).
