// The bar above every view: the games, and the other places.
import {
  CalendarDays,
  ChartSpline,
  FolderOpen,
  LayoutGrid,
  PencilRuler,
  Play,
  Settings,
  type LucideIcon,
} from "lucide-preact";
import type { JSX } from "preact";
import type { Game } from "../core";
import { gameNames, games } from "../core/games";
import { hasPack } from "../state/levels/packs";
import { lastPlace } from "../state/levels/place";
import { openDialogShown } from "../state/levels/questions";
import { href, revisit, route } from "../state/page/router";
import { iconOf } from "../ui/icons";

function Tab(props: {
  label: string;
  icon: LucideIcon;
  to: string;
  current: boolean;
}): JSX.Element {
  return (
    <a
      class="tab"
      href={props.to}
      aria-current={props.current ? "page" : undefined}
      onClick={() => props.to === location.hash && revisit()}
    >
      <props.icon size={18} aria-hidden />
      <span>{props.label}</span>
    </a>
  );
}

export function Header({ game }: { game?: Game }): JSX.Element {
  const { name } = route.value;
  const place = (
    label: string,
    icon: LucideIcon,
    view: string,
    ...parts: string[]
  ): JSX.Element => (
    <Tab
      label={label}
      icon={icon}
      to={href(view, ...parts)}
      current={view === (name === "endless" ? "daily" : name)}
    />
  );
  // The games' tabs stay in the kind of view that is open, where it has one for each game.
  const view = ["levels", "daily", "endless", "edit", "compare"].includes(name) ? name : "play";
  const isPlaying = ["", "play", "link", "review"].includes(name);
  const hrefOf = (each: Game): string =>
    games[each].hasOwnRules && view !== "levels" && view !== "edit"
      ? href("games", each)
      : href(hasPack(each) ? view : "edit", each);
  const generated = game && !games[game].hasOwnRules ? game : "sokoban";
  return (
    <header class="header">
      <a class="brand" href={href("play")}>
        <img src="icon.svg" alt="" width={32} height={32} />
        <span>Gridplan</span>
      </a>
      <nav class="tabs games" aria-label="Games">
        {gameNames.map((each) => (
          <Tab
            key={each}
            label={games[each].name}
            icon={iconOf(each)}
            to={hrefOf(each)}
            current={each === game}
          />
        ))}
      </nav>
      <nav class="tabs places" aria-label="Places">
        <Tab label="Play" icon={Play} to={lastPlace()} current={isPlaying} />
        {place("Levels", LayoutGrid, "levels")}
        {place("Daily", CalendarDays, "daily", generated)}
        {place("Studio", PencilRuler, "edit", game ?? "sokoban")}
        {place("Compare", ChartSpline, "compare")}
        <button type="button" class="tab" onClick={() => (openDialogShown.value = true)}>
          <FolderOpen size={18} aria-hidden />
          <span>Open</span>
        </button>
        {place("Settings", Settings, "settings")}
      </nav>
    </header>
  );
}
