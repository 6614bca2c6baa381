(define (domain puzznic)
  (:requirements :adl :derived-predicates :action-costs)
  (:types cell pattern)
  (:predicates
    (beside ?a ?b - cell)
    (above ?upper ?lower - cell)
    (block ?c - cell ?p - pattern)
    (empty ?c - cell)
    (falling)
    (matched ?c - cell)
    (matching))
  (:functions (total-cost) - number)

  (:derived (falling)
    (exists (?upper ?lower - cell ?p - pattern)
      (and (above ?upper ?lower) (block ?upper ?p) (empty ?lower))))

  (:derived (matched ?c - cell)
    (exists (?other - cell ?p - pattern)
      (and (or (beside ?c ?other) (above ?c ?other) (above ?other ?c))
           (block ?c ?p) (block ?other ?p))))

  (:derived (matching) (exists (?c - cell) (matched ?c)))

  ; The player moves only once the board is at rest. Only this action costs anything.
  (:action move
    :parameters (?from ?to - cell ?p - pattern)
    :precondition (and (not (falling)) (not (matching))
                       (beside ?from ?to) (block ?from ?p) (empty ?to))
    :effect (and (not (block ?from ?p)) (empty ?from)
                 (block ?to ?p) (not (empty ?to))
                 (increase (total-cost) 1)))

  ; Every block over an empty cell drops into it, so that falling leaves no choice to search.
  (:action fall
    :parameters ()
    :precondition (falling)
    :effect (forall (?upper ?lower - cell ?p - pattern)
              (when (and (above ?upper ?lower) (block ?upper ?p) (empty ?lower))
                    (and (not (block ?upper ?p)) (empty ?upper)
                         (block ?lower ?p) (not (empty ?lower))))))

  (:action match
    :parameters ()
    :precondition (and (not (falling)) (matching))
    :effect (forall (?c - cell ?p - pattern)
              (when (and (matched ?c) (block ?c ?p))
                    (and (not (block ?c ?p)) (empty ?c))))))
