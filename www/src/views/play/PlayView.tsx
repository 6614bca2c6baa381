// The main view: one level on the stage, with the solver beside it, or on a phone below it.
import {
  ArrowLeftRight,
  ArrowUp,
  BookmarkCheck,
  BookmarkPlus,
  ChartLine,
  Ellipsis,
  Lightbulb,
  Pencil,
  Redo2,
  RotateCcw,
  RotateCwSquare,
  Share2,
  Sparkles,
  Undo2,
} from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { go, href } from "../../state/page/router";
import { animated } from "../../state/page/theme";
import { useCamera } from "../../board/Board";
import { ZoomButtons } from "../../board/CameraControls";
import { COMFORTABLE_CELL, fittingCell } from "../../board/layout";
import { writeLink, type Entry, type Metric, type Source } from "../../core";
import { games } from "../../core/games";
import { LevelInPlay } from "../../state/play/levelInPlay";
import { progress } from "../../store/progress";
import { changeSettings, settings } from "../../store/settings";
import { playSounds } from "../../state/play/sounds";
import { Button } from "../../ui/Button";
import { useKeys, useOwned, useTitle } from "../../ui/hooks";
import { isCommand, letterOf } from "../../ui/keys";
import type { Adviser } from "../../state/play/adviser";
import { lazyView } from "../frame/Lazy";
import { Confetti } from "./Confetti";
import { Guidance } from "./Guidance";
import { Help } from "./Help";
import { LevelHeading, type Place } from "./LevelHeading";
import { Messages, OwnButtons } from "./OwnRules";
import { PlanChoice } from "./PlanChoice";
import { PlayBoard } from "./PlayBoard";
import { Lives, Score } from "./Score";
import { ShareDialog } from "./ShareDialog";
import { Solutions } from "./Solutions";
import type { GameState } from "../../state/game/state";
import { SolverPanel } from "./SolverPanel";
import { Targets } from "./Targets";
import { useTurning } from "./turning";
import { WinBanner, type Onward } from "./WinBanner";
import { ReverseGuidance, WorkbenchFold } from "./workbench/Fold";
import "./stage.css";
import "./play.css";

const ReviewPanel = lazyView(async () => (await import("../review/ReviewPanel")).ReviewPanel, {
  waiting: <div class="review" />,
  failed: <p class="problem">The review could not be loaded.</p>,
});

interface Props {
  entry: Entry;
  source: Source;
  place: Place;
  /** A plan that came with a link, offered for watching at once. */
  plan?: string;
  /** That plan is reviewed at once, in this metric. */
  reviewIn?: Metric;
  /** What follows a win, where that is not the next level. */
  onward?: Onward;
  /** Runs once the game is on the board. What it returns runs when the game is closed. */
  onOpen?: (game: GameState) => () => void;
  /** These stand among the level's tools. */
  children?: ComponentChildren;
}

function onwardFrom({ next, list, nextUnsolved }: Place): Onward {
  const unsolved = nextUnsolved?.();
  const to = unsolved ?? next;
  const label = !to ? "More levels" : to === next ? "Next level" : "Next unsolved";
  return { label, run: () => go(to ?? list) };
}

function Toolbar(props: {
  state: GameState;
  adviser?: Adviser;
  onSolver: () => void;
}): JSX.Element {
  const { state, adviser } = props;
  const { allControls } = settings.value;
  const { done, length } = state.view.value.standing;
  return (
    <div class={state.manner ? "toolbar crowded" : "toolbar"}>
      <Button
        label="Undo"
        icon={Undo2}
        look="thumb"
        shortcut="Z"
        repeats
        disabled={!state.canUndo}
        onClick={() => state.undo()}
      />
      <Button
        label="Redo"
        icon={Redo2}
        look="extra"
        shortcut="Y"
        repeats
        disabled={done === length}
        onClick={() => state.redo()}
      />
      <Button label="Restart" icon={RotateCcw} shortcut="R" onClick={() => state.restart()} />
      <Button label="Solver" icon={Sparkles} look="stacked-only extra" onClick={props.onSolver} />
      <Button
        label="More"
        icon={Ellipsis}
        look="stacked-only"
        pressed={allControls}
        onClick={() => changeSettings({ allControls: !allControls })}
      />
      <Button
        label="Hint"
        icon={Lightbulb}
        look={state.manner?.hasAction ? "" : "thumb hint"}
        shortcut="H"
        disabled={!adviser}
        onClick={() => void adviser?.giveHint()}
      />
      <OwnButtons state={state} />
    </div>
  );
}

/** On a phone, the places and the lesser tools stay behind More while a level is on the board. */
function useCalmScreen(): void {
  const { allControls } = settings.value;
  useLayoutEffect(() => {
    document.documentElement.classList.toggle("calm", !allControls);
    return () => document.documentElement.classList.remove("calm");
  }, [allControls]);
}

/** Give it a `key`, so that each level starts afresh. */
export function PlayView({
  entry,
  source,
  place,
  plan,
  reviewIn,
  onward,
  onOpen,
  children,
}: Props): JSX.Element {
  const level = useOwned(() => new LevelInPlay(entry, source, plan), []);
  const { shown: state, adviser } = level;
  const isReversed = state !== level.game;
  const camera = useCamera();
  const turningHelps = useTurning(level.game, camera, progress.get(entry.id)?.orientation);
  const [sharing, setSharing] = useState(false);
  const side = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => onOpen?.(level.game), []);
  useLayoutEffect(() => void (reviewIn && level.startReview(undefined, reviewIn)), []);
  useLayoutEffect(() => playSounds(level.game), []);
  useCalmScreen();
  useTitle(entry.title);

  const { standing, movedAt } = state.view.value;
  const edit = (): void =>
    go(place.edit ?? href("edit", "link", writeLink(source, entry.title, entry.author)));
  const review = level.review.value;
  const toggleReview = (): void => (review ? level.endReview() : void level.startReview());
  const back = isReversed ? undefined : adviser.lost.value?.back;
  const bookmark = (): void => void level.withBench((bench) => bench.bookmarks.add());
  const reverse = (): void =>
    void level.withBench((bench) => bench.showReverse(!bench.isReversed.peek()));
  const shortcuts: Record<string, () => unknown> = {
    h: () => isReversed || adviser.giveHint(),
    k: bookmark,
    q: reverse,
    t: () => level.withBench((bench) => bench.turn("rotate")),
    m: () => level.withBench((bench) => bench.turn("mirror")),
    e: edit,
    v: toggleReview,
    l: () => standing.canSpendLife && state.spendLife(),
    b: () => back && state.goBackTo(back.done),
  };
  useKeys((event) => {
    const shortcut = isCommand(event) ? undefined : shortcuts[letterOf(event)];
    void shortcut?.();
    return shortcut !== undefined;
  });

  const behavior = animated.value ? "smooth" : "instant";
  const showBoard = (): void => scrollTo({ top: 0, behavior });
  const showSolver = (): void => {
    side.current?.querySelector("button")?.focus({ preventScroll: true });
    side.current?.scrollIntoView({ behavior });
  };
  const celebrating = standing.won && !state.replayInFront;
  const isOwnWin = ["player", "hint"].includes(standing.origin);
  const turned = state.orientation.value !== 0;
  const needsZoom =
    camera.canZoomOut || fittingCell(camera.frame.value, camera.room.value) < COMFORTABLE_CELL;
  return (
    <main class="play">
      <div class={isReversed ? "stage reversed" : "stage"}>
        <div class="stage-top">
          <LevelHeading title={entry.title} author={entry.author} place={place} />
          <div class="row scores">
            <Score state={state} isReversed={isReversed} />
            <Lives state={state} />
            <Targets entry={entry} game={source.game} />
          </div>
        </div>
        <div class="board-tools">
          <ZoomButtons camera={camera} look={needsZoom ? "tool" : "tool extra"} />
          {turningHelps && (
            <Button
              label={turned ? "Turn back" : "Turn board"}
              icon={RotateCwSquare}
              look={turned ? "tool" : "tool offered"}
              onClick={() => changeSettings({ turnBoards: !turned })}
            />
          )}
          <span class="gap" />
          {children}
          <Button
            label="Bookmark"
            icon={level.bench.value?.bookmarks.isHereMarked ? BookmarkCheck : BookmarkPlus}
            look="tool extra"
            shortcut="K"
            onClick={bookmark}
          />
          {games[source.game].hasReverse && (
            <Button
              label="Reverse"
              icon={ArrowLeftRight}
              look={isReversed ? "tool" : "tool extra"}
              shortcut="Q"
              pressed={isReversed}
              onClick={reverse}
            />
          )}
          <Button
            label="Review"
            icon={ChartLine}
            look="tool extra"
            shortcut="V"
            pressed={review !== undefined}
            disabled={!review && !level.game.replayInFront && !level.reviewable}
            onClick={toggleReview}
          />
          <Button label="Share" icon={Share2} look="tool extra" onClick={() => setSharing(true)} />
          <Button label="Edit" icon={Pencil} look="tool extra" shortcut="E" onClick={edit} />
        </div>
        <PlayBoard state={state} camera={camera} marks={level.marks.value} pasteInto={level.game} />
        {celebrating && isOwnWin && movedAt !== undefined && <Confetti />}
        {review ? (
          <ReviewPanel level={level} review={review} />
        ) : (
          <>
            <div class={state.manner ? "guidance telling" : "guidance"}>
              <Messages state={state} />
              {isReversed ? (
                <ReverseGuidance level={level} />
              ) : celebrating ? (
                <WinBanner level={level} onward={onward ?? onwardFrom(place)} />
              ) : (
                <Guidance level={level} />
              )}
            </div>
            <Toolbar
              state={state}
              adviser={isReversed ? undefined : adviser}
              onSolver={showSolver}
            />
          </>
        )}
      </div>
      <div ref={side} class="side">
        <Button label="Back to the board" icon={ArrowUp} look="stacked-only" onClick={showBoard} />
        {entry.warnings.length > 0 && (
          <p class="problem notes" role="alert">
            {entry.warnings.map(({ message }) => message).join("\n")}
          </p>
        )}
        <WorkbenchFold level={level} onShowBoard={showBoard} />
        <SolverPanel level={level} onShowBoard={showBoard} />
        <Solutions level={level} onShowBoard={showBoard} />
        <Help about={level.game.about} notes={entry.notes} />
      </div>
      {sharing && (
        <ShareDialog subject={level.subject.value} onClose={() => setSharing(false)}>
          <PlanChoice level={level} />
        </ShareDialog>
      )}
    </main>
  );
}
