(define (domain snowman)
  (:requirements :typing :action-costs{requirements})
  (:types cell direction pile ground)
  (:constants
    none small medium large small-on-medium small-on-large medium-on-large snowman - pile
    grass snow - ground)
  (:predicates
    (next ?from ?to - cell ?d - direction)
    (balls ?c - cell ?p - pile)
    (lies ?c - cell ?g - ground)
    (tidy ?c - cell) ; the cell holds no ball, or a whole snowman
    ; The rules, as tables in the problem:
    (rolls ?ball - pile ?g - ground ?grown - pile)
    (stacks ?ball ?onto ?result - pile)
    (finishes ?ball ?onto - pile)
    (pops ?stack ?top ?rest - pile){predicates})
  (:functions (total-cost) - number (walk-cost) - number)
{travel}
  (:action roll
    :parameters (?stand ?from ?to - cell ?d - direction ?ball ?grown - pile ?g - ground)
    :precondition (and (next ?stand ?from ?d) (next ?from ?to ?d) {ready}
                       (balls ?from ?ball) (balls ?to none) (lies ?to ?g) (rolls ?ball ?g ?grown))
    :effect (and (not (balls ?from ?ball)) (balls ?from none) (tidy ?from)
                 (not (balls ?to none)) (balls ?to ?grown) (not (tidy ?to))
                 (not (lies ?to snow)) (lies ?to grass)
                 {follows}(increase (total-cost) 1)))

  (:action stack
    :parameters (?stand ?from ?to - cell ?d - direction ?ball ?onto ?result - pile)
    :precondition (and (next ?stand ?from ?d) (next ?from ?to ?d) {ready}
                       (balls ?from ?ball) (balls ?to ?onto) (stacks ?ball ?onto ?result))
    :effect (and (not (balls ?from ?ball)) (balls ?from none) (tidy ?from)
                 (not (balls ?to ?onto)) (balls ?to ?result)
                 {follows}(increase (total-cost) 1)))

  (:action finish
    :parameters (?stand ?from ?to - cell ?d - direction ?ball ?onto - pile)
    :precondition (and (next ?stand ?from ?d) (next ?from ?to ?d) {ready}
                       (balls ?from ?ball) (balls ?to ?onto) (finishes ?ball ?onto))
    :effect (and (not (balls ?from ?ball)) (balls ?from none) (tidy ?from)
                 (not (balls ?to ?onto)) (balls ?to snowman) (tidy ?to)
                 {follows}(increase (total-cost) 1)))

  (:action pop
    :parameters (?stand ?from ?to - cell ?d - direction ?stack ?top ?rest ?grown - pile ?g - ground)
    :precondition (and (next ?stand ?from ?d) (next ?from ?to ?d) {ready}
                       (balls ?from ?stack) (pops ?stack ?top ?rest)
                       (balls ?to none) (lies ?to ?g) (rolls ?top ?g ?grown))
    :effect (and (not (balls ?from ?stack)) (balls ?from ?rest)
                 (not (balls ?to none)) (balls ?to ?grown) (not (tidy ?to))
                 (not (lies ?to snow)) (lies ?to grass)
                 {stays}(increase (total-cost) 1))))
