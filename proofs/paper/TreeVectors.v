(** * What the model says of particular binary trees, for bst/tests/paper/conformance.rs *)

From Coq Require Import Ascii List String ZArith.
From WType Require Import W Term Ord Discrete Bt Rank Text.
Import ListNotations.
Open Scope Z_scope.

Notation Tree := (BT Z ascii).

Definition show : Tree -> string :=
  ind_BT _ "."%string (fun k v _ _ l r => (integer k ++ character v ++ l ++ r)%string).

Definition from_to (first last : Z) : list Z :=
  map (fun i => first + Z.of_nat i) (seq 0 (Z.to_nat (last - first + 1))).

Definition measures (t : Tree) : list string :=
  [show t; number (complexity t); number (size numbered (to_W t)); joined " " integer (keys t)].

Definition searches (probes : list Z) (t : Tree) : string :=
  joined "" (fun x => character (search "-"%char x t)) probes.

(** ** Every small tree *)

(** Each tree whose keys in preorder are [ks]. Its values are letters in preorder, from number [first], so that
    equal keys can be told apart. [depth] only has to exceed the number of keys. *)
Fixpoint trees_with (depth first : nat) (ks : list Z) : list Tree :=
  match depth, ks with
  | _, [] => [e]
  | O, _ => []
  | Datatypes.S depth, k :: ks =>
      flat_map (fun left =>
        map (fun '(l, r) => cons k (letter first) l r)
          (list_prod (trees_with depth (first + 1) (firstn left ks))
                     (trees_with depth (first + 1 + left) (skipn left ks))))
        (seq 0 (List.length ks + 1))
  end.

(** 1 and 2 are adjacent, which the printed rank cannot bear; the others leave room for a key between. *)
Definition small_keys : list Z := [1; 2; 4; 6].
Definition probes : list Z := from_to 0 7.

Fixpoint key_lists (choices : list Z) (n : nat) : list (list Z) :=
  match n with
  | O => [[]]
  | Datatypes.S n => map (fun '(k, ks) => k :: ks) (list_prod choices (key_lists choices n))
  end.

Definition all_distinct (ks : list Z) : bool := (List.length (nodup Z.eq_dec ks) =? List.length ks)%nat.

Definition small_trees : list Tree :=
  flat_map (trees_with 5 0)
    (flat_map (key_lists small_keys) (seq 0 4) ++ filter all_distinct (key_lists small_keys 4)).

Definition on_pairs {X} (xs : list X) (test : X -> X -> bool) : string :=
  bits (map (fun '(lo, hi) => test lo hi) (list_prod xs xs)).

(** Every integer has both neighbours, so these ranks are never [None]. *)
Definition holds (answer : option bool) : bool := match answer with Some b => b | None => false end.

Definition bounds : list (bound Z) := Unbounded :: map Included probes ++ map Excluded probes.

Definition trees : list string :=
  [ "# Computed from proofs/paper/TreeVectors.v by `proofs/check --update`.";
    "# Every tree of up to three keys out of 1, 2, 4, 6, and every tree that has each of the four once.";
    "# A tree is `.`, or a key, a letter for its value, its left tree and its right tree. The probes are 0 to 7.";
    "# tree|comp|size|keys from left to right|search for each probe|insert of each probe with value z|within|rank|printed rank";
    "# The last three have a bit for each lower and then each upper bound, without trailing zeros. The bounds of";
    "# within are: none, each probe included, each probe excluded. Those of the ranks are the probes."
  ]%string ++
  map (fun t => fields (measures t ++
    [ searches probes t;
      joined " " (fun x => show (insert x "z"%char t)) probes;
      on_pairs bounds (fun lo hi => within lo t hi);
      on_pairs probes (fun n m => holds (rank n t m));
      on_pairs probes (fun n m => holds (printed_rank n t m)) ])) small_trees.

(** ** The ends of [i64] *)

Definition near_the_ends : list Z := [i64_min; i64_min + 1; i64_max - 1; i64_max].

Definition as_i64 (z : Z) : list i64 := match checked _ _ z with Some k => [k] | None => [] end.

Definition with_i64_keys : Tree -> list (BT i64 ascii) :=
  ind_BT _ [e] (fun k v _ _ ls rs => map (fun '(k, l, r) => cons k v l r) (list_prod (list_prod (as_i64 k) ls) rs)).

Definition answers (some_rank : i64 -> BT i64 ascii -> i64 -> option bool) (t : Tree) : string :=
  let probes := flat_map as_i64 near_the_ends in
  joined "" (fun '(n, t, m) => match some_rank n t m with Some true => "1" | Some false => "0" | None => "-" end)%string
    (list_prod (list_prod probes (with_i64_keys t)) probes).

Definition ends : list string :=
  [ "# Computed from proofs/paper/TreeVectors.v by `proofs/check --update`. Trees are written as in trees.txt.";
    "# Every tree of up to two keys out of the two least and the two greatest of i64, which are also the probes.";
    "# tree|rank|printed rank, for each lower and then each upper bound, with `-` for no answer"
  ]%string ++
  map (fun t => fields [show t; answers rank t; answers printed_rank t])
    (flat_map (trees_with 3 0) (flat_map (key_lists near_the_ends) (seq 0 3))).

(** ** Longer histories *)

Definition grown (ks : list Z) : Tree :=
  fold_left (fun t '(i, k) => insert k (letter i) t) (combine (seq 0 (List.length ks)) ks) e.

(** Park and Miller's generator, scaled to keys from [-spread] to [spread]. *)
Fixpoint random_keys (count : nat) (spread seed : Z) : list Z :=
  match count with
  | O => []
  | Datatypes.S count =>
      let seed := (seed * 48271) mod 2147483647 in
      seed mod (2 * spread + 1) - spread :: random_keys count spread seed
  end.

(** The first three make a single path of 199 keys: to the right, to the left, and in a zigzag. *)
Definition key_histories : list (list Z) :=
  [ from_to (-99) 99;
    rev (from_to (-99) 99);
    flat_map (fun k => [k; - k]) (from_to (-99) 0) ] ++
  map (random_keys 40 12) (from_to 1 6) ++ map (random_keys 150 99) (from_to 7 10).

Definition histories : list string :=
  [ "# Computed from proofs/paper/TreeVectors.v by `proofs/check --update`. Trees are written as in trees.txt.";
    "# Keys are inserted into the empty tree, with the values a, b, ..., z, a, ... The probes are -100 to 100.";
    "# keys inserted|tree|comp|size|keys from left to right|search for each probe|within(probe included, none)|within(none, probe excluded)"
  ]%string ++
  map (fun ks =>
    let t := grown ks in
    let probes := from_to (-100) 100 in
    fields (joined " " integer ks :: measures t ++
      [ searches probes t;
        bits (map (fun x => within (Included x) t Unbounded) probes);
        bits (map (fun x => within Unbounded t (Excluded x)) probes) ])) key_histories.
