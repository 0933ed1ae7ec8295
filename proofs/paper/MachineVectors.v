(** * What the machine does on particular terms, for bst/tests/paper/machine.rs *)

From Coq Require Import Ascii List String.
From WType Require Import W Term Std Recursion Machine Fold Text.
Import ListNotations.

(** A shape is a label and any arity. *)
Definition Rose : Type := Term (@snd ascii nat).
Notation Rose_W := (W (Position (@snd ascii nat))).

Definition rose (label : ascii) (cs : list Rose) : Rose :=
  @node _ snd (label, List.length cs) (Vector.of_list cs).

(** Each list of trees with [nodes] nodes in all, labelled in preorder from letter number [first].
    [depth] only has to exceed [nodes]. *)
Fixpoint forests (depth first nodes : nat) : list (list Rose) :=
  match depth, nodes with
  | _, 0 => [[]]
  | 0, _ => []
  | S depth, S others =>
      flat_map (fun under =>
        map (fun '(cs, siblings) => rose (letter first) cs :: siblings)
          (list_prod (forests depth (first + 1) under) (forests depth (first + 1 + under) (others - under))))
        (seq 0 nodes)
  end.

Definition small_terms : list Rose := map (rose (letter 0)) (flat_map (forests 7 1) (seq 0 7)).

Open Scope string_scope.

Definition label (t : Rose_W) : string := character (fst (pr1 t)).

Definition show : Rose_W -> string := ind_w numbered (fun t v => label t ++ concat "" v ++ ".").

(** Logs all that it is given, and returns a result that no other call returns. *)
Definition logging_step (t : Rose_W) (v : list nat) (log : list string) : result nat Empty_set * list string :=
  let entry := label t ++ joined "" label (children numbered t) ++ joined "" number v in
  (Ok (List.length log), entry :: log).

(** An unfold whose seeds are the subterms. It logs each seed that it expands and each node that it collapses. *)
Definition logging_unfold : Steps string Rose_W unit Empty_set := {|
  enter t log := (Ok (t, children numbered t), log ++ "+" ++ label t);
  exit t _ log := (Ok tt, log ++ "-" ++ label t)
|}.

Definition line (t : Rose_W) : string :=
  let turns := 2 * size numbered t in
  match run (borrowed numbered logging_step) turns t [], run logging_unfold turns t "" with
  | Returned (Ok result, log), Returned (_, unfolded) =>
      fields [show t; number (comp numbered t); number (size numbered t); number result; concat " " (rev log);
              unfolded]
  | _, _ => "stuck"
  end.

Definition runs : list string :=
  [ "# Computed from proofs/paper/MachineVectors.v by `proofs/check --update`.";
    "# Every term of up to seven nodes, of any arities. A term is a label, its children and `.`.";
    "# The step returns the number of calls before it. A call is written as the term's label, the labels of its";
    "# children, and their results. An unfold to the term expands (+) and collapses (-) each node.";
    "# term|comp|size|result|calls of the step, in order|calls of an unfold, in order"
  ] ++ map (fun t => line (to_W t)) small_terms.
