(** * Writing test vectors as text *)

From Coq Require Import Ascii DecimalString List String ZArith.
Import ListNotations.
Open Scope string_scope.

Definition integer (z : Z) : string := NilZero.string_of_int (Z.to_int z).
Definition number (n : nat) : string := integer (Z.of_nat n).
Definition character (c : ascii) : string := String c "".

(** a, b, c, ..., starting again after z. *)
Definition letter (n : nat) : ascii := ascii_of_nat (97 + n mod 26).

Definition joined {X} (separator : string) (show : X -> string) (xs : list X) : string :=
  concat separator (map show xs).

(** Trailing zeros are left off, so the many rows of refusals take no room. *)
Definition bits : list bool -> string :=
  fold_right (fun (b : bool) rest => if b then "1" ++ rest else if rest =? "" then "" else "0" ++ rest) "".

Definition fields : list string -> string := concat "|".
