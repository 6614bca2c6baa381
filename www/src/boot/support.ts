// Whether the browser can run Gridplan. This runs in the oldest too, so it uses nothing new.
import oldest from "../../browsers.json";

/** The smallest module with a 128-bit vector: one function with one local of that type. */
const VECTOR_MODULE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 6, 1, 4, 1, 1, 123, 11,
];

const NEEDS = `Chrome or Edge ${oldest.Chrome}, Firefox ${oldest.Firefox}, Safari ${oldest.Safari}`;

/** Each of the three checks marks the oldest supported version of one browser. */
export function whyUnsupported(): string | undefined {
  if (typeof WebAssembly !== "object")
    return `WebAssembly is missing or turned off in this browser. Gridplan needs it, and ${NEEDS} or later.`;
  const isRecent =
    CSS.supports("color", "color-mix(in srgb, red, blue)") &&
    "toSorted" in Array.prototype &&
    WebAssembly.validate(new Uint8Array(VECTOR_MODULE));
  return isRecent ? undefined : `This browser is too old. Gridplan needs ${NEEDS} or later.`;
}
