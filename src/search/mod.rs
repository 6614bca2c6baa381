//! Informed search. Knows no game.
