// Takes pasted moves into the game on the board.
import { offerWayBack } from "../../core/notices";
import { isMoves, replayPlan } from "../../core";
import { gameNames, needsScripts } from "../../core/games";
import { count } from "../../core/words";
import type { GameState } from "../game/state";

let onBoard: GameState | undefined;

/** Pasted moves go to `state` until the returned function is called. */
export function acceptMoves(state: GameState): () => void {
  onBoard = state;
  return () => {
    if (onBoard === state) onBoard = undefined;
  };
}

export function looksLikeMoves(text: string): boolean {
  return gameNames.some((game) => !needsScripts(game) && isMoves(game, text));
}

/** What `moves` come to if they are played from the start, or from where the player is. */
function outcome(state: GameState, moves: string, isFromStart: boolean): boolean | Error {
  try {
    return replayPlan(isFromStart ? state.source : state.position(), moves).won;
  } catch (error) {
    return error as Error;
  }
}

/**
 * A win is looked for first. Failing that, moves that repeat the player's own are a longer copy of
 * the game, and any others go on from here if they can. Throws, naming the step, if they fit
 * nowhere.
 */
export function playMoves(state: GameState, moves: string): void {
  const { done, won } = state.standing.peek();
  const played = state.plan();
  const fromStart = outcome(state, moves, true);
  const fromHere = won || !played ? fromStart : outcome(state, moves, false);
  const repeats = played !== undefined && state.own.restOf(moves, played) !== undefined;
  if (fromStart instanceof Error && fromHere instanceof Error) throw repeats ? fromStart : fromHere;
  const goesOn =
    !won &&
    Boolean(played) &&
    (fromHere === true ||
      (fromHere === false && fromStart !== true && !(repeats && fromStart === false)));
  const before = goesOn ? state.standing.peek().moves : 0;
  state.playOn(moves, !goesOn);
  const added = count(state.standing.peek().moves - before, "pasted move");
  const place = goesOn ? "where you were" : "the start";
  offerWayBack(`Played ${added} from ${place}.`, "Take them back", () => {
    if (onBoard === state) state.goBackTo(done);
  });
}

/** False if `text` is no moves, or no game is on the board. Throws as `playMoves` does. */
export function takeMoves(text: string): boolean {
  if (!onBoard || !isMoves(onBoard.source.game, text)) return false;
  playMoves(onBoard, text);
  return true;
}
