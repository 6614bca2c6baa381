// The buttons and keys that zoom and pan a board.
import {
  ChevronDown,
  ChevronLeft,
  ChevronRight,
  ChevronUp,
  Scan,
  ZoomIn,
  ZoomOut,
} from "lucide-preact";
import type { JSX } from "preact";
import type { Dir } from "../core";
import { Button } from "../ui/Button";
import { isCommand, letterOf } from "../ui/keys";
import type { Camera } from "./camera";

export const cameraKeys = [
  ["+ −", "Zoom, as do the wheel and two fingers"],
  ["F", "Fit the whole board"],
  ["Ctrl ← ↑ ↓ →", "Pan, as do Home, End, Page Up and Page Down"],
] as const;

const pageKeys: Record<string, Dir> = {
  PageUp: "up",
  PageDown: "down",
  Home: "left",
  End: "right",
};

/** True if the key was the camera's. Ctrl with plus and minus stays the browser's own zoom. */
export function steer(camera: Camera, event: KeyboardEvent): boolean {
  const { key, code } = event;
  if (event.target instanceof HTMLInputElement && key in pageKeys) return false;
  if (isCommand(event))
    return key.startsWith("Arrow") && camera.pan(key.slice(5).toLowerCase() as Dir);
  const dir = pageKeys[key];
  if (dir) return camera.pan(dir);
  // Some layouts have these signs on the digits' keys, which choose brushes.
  const sign = code.startsWith("Digit") ? "" : key;
  if (sign === "+" || (code === "Equal" && sign !== "-")) camera.zoomIn();
  else if (sign === "-" || code === "Minus") camera.zoomOut();
  else if (letterOf(event) === "f") camera.fit();
  else return false;
  return true;
}

export function ZoomButtons({ camera, look }: { camera: Camera; look: string }): JSX.Element {
  return (
    <>
      <Button
        label="Zoom out"
        icon={ZoomOut}
        look={look}
        shortcut="-"
        disabled={!camera.canZoomOut}
        onClick={() => camera.zoomOut()}
      />
      <Button
        label="Zoom in"
        icon={ZoomIn}
        look={look}
        shortcut="Plus"
        disabled={!camera.canZoomIn}
        onClick={() => camera.zoomIn()}
      />
      <Button label="Fit" icon={Scan} look={look} shortcut="F" onClick={() => camera.fit()} />
    </>
  );
}

/** One on each side where the board goes on. They also tell that it does. */
export function PanButtons({ camera }: { camera: Camera }): JSX.Element {
  const { x, y } = camera.layout.value;
  const sides = [
    ["left", ChevronLeft, x.hasMore[0]],
    ["right", ChevronRight, x.hasMore[1]],
    ["up", ChevronUp, y.hasMore[0]],
    ["down", ChevronDown, y.hasMore[1]],
  ] as const;
  const button = ([dir, icon, hasMore]: (typeof sides)[number]): JSX.Element | false =>
    hasMore &&
    camera.room.value.width > 0 && (
      <Button
        key={dir}
        label={`Pan ${dir}`}
        icon={icon}
        look={`icon pan ${dir}`}
        onClick={() => camera.pan(dir)}
      />
    );
  return <>{sides.map(button)}</>;
}
