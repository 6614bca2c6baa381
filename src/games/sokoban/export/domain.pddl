(define (domain sokoban)
  (:requirements :typing :action-costs)
  (:types cell direction)
  (:predicates
    (next ?from ?to - cell ?d - direction)
    (player ?c - cell)
    (box ?c - cell)
    (clear ?c - cell)) ; no box is on the cell
  (:functions (total-cost) - number (walk-cost) - number)

  (:action walk
    :parameters (?from ?to - cell ?d - direction)
    :precondition (and (next ?from ?to ?d) (player ?from) (clear ?to))
    :effect (and (not (player ?from)) (player ?to)
                 (increase (total-cost) (walk-cost))))

  (:action push
    :parameters (?stand ?from ?to - cell ?d - direction)
    :precondition (and (next ?stand ?from ?d) (next ?from ?to ?d)
                       (player ?stand) (box ?from) (clear ?to))
    :effect (and (not (player ?stand)) (player ?from)
                 (not (box ?from)) (clear ?from)
                 (box ?to) (not (clear ?to))
                 (increase (total-cost) 1))))
