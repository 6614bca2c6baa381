; A shot costs 1 when it is fired. Free actions then carry it cell by cell, so that no action has
; to describe a whole flight and grounding stays linear in the cells.
(define (domain plotting)
  (:requirements :adl :derived-predicates :action-costs)
  (:types line cell heading colour count)
  (:constants ground - cell across down - heading)
  (:predicates
    (starts ?l - line ?c - cell ?h - heading) ; barred lines are left out
    (leads ?c - cell ?h - heading ?next - cell ?then - heading)
    (above ?upper ?lower - cell)
    (one-less ?n ?m - count) ; zero stays zero
    (block ?c - cell ?k - colour)
    (empty ?c - cell)
    (wildcard)
    (hand ?k - colour)
    (to-clear ?n - count)
    (ready)
    (shot ?c - cell ?h - heading)
    (has-hit)
    (settling)
    (falling))
  (:functions (total-cost) - number)

  (:derived (falling)
    (exists (?upper ?lower - cell ?k - colour)
      (and (above ?upper ?lower) (block ?upper ?k) (empty ?lower))))

  ; Any colour may be chosen: only that of the first block hit lets the shot go on.
  (:action colour-wildcard
    :parameters (?k - colour)
    :precondition (wildcard)
    :effect (and (not (wildcard)) (hand ?k)))

  (:action shoot
    :parameters (?l - line ?c - cell ?h - heading)
    :precondition (and (ready) (not (wildcard)) (starts ?l ?c ?h))
    :effect (and (not (ready)) (shot ?c ?h) (increase (total-cost) 1)))

  (:action fly
    :parameters (?c - cell ?h - heading ?next - cell ?then - heading)
    :precondition (and (shot ?c ?h) (leads ?c ?h ?next ?then) (empty ?c))
    :effect (and (not (shot ?c ?h)) (shot ?next ?then)))

  (:action consume
    :parameters (?c - cell ?h - heading ?next - cell ?then - heading ?k - colour ?n ?m - count)
    :precondition (and (shot ?c ?h) (leads ?c ?h ?next ?then) (block ?c ?k) (hand ?k)
                       (to-clear ?n) (one-less ?n ?m))
    :effect (and (not (shot ?c ?h)) (shot ?next ?then) (has-hit)
                 (not (block ?c ?k)) (empty ?c)
                 (not (to-clear ?n)) (to-clear ?m)))

  ; A shot that has consumed nothing can neither swap nor land, so no plan holds a null move.
  (:action swap
    :parameters (?c - cell ?h - heading ?held ?other - colour)
    :precondition (and (shot ?c ?h) (has-hit) (hand ?held) (block ?c ?other) (not (= ?held ?other)))
    :effect (and (not (shot ?c ?h)) (not (has-hit)) (settling)
                 (not (hand ?held)) (hand ?other)
                 (not (block ?c ?other)) (block ?c ?held)))

  (:action land
    :parameters ()
    :precondition (and (shot ground down) (has-hit))
    :effect (and (not (shot ground down)) (not (has-hit)) (settling)))

  (:action fall
    :parameters ()
    :precondition (and (settling) (falling))
    :effect (forall (?upper ?lower - cell ?k - colour)
              (when (and (above ?upper ?lower) (block ?upper ?k) (empty ?lower))
                    (and (not (block ?upper ?k)) (empty ?upper)
                         (block ?lower ?k) (not (empty ?lower))))))

  (:action rest
    :parameters ()
    :precondition (and (settling) (not (falling)))
    :effect (and (not (settling)) (ready))))
