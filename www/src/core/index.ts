// The one door to the main thread's WebAssembly module. Nothing from it may be called before
// `loadCore` has finished. Its names follow the scripted module once games.ts has loaded that.
export * from "../wasm/main";
export { default as loadCore } from "../wasm/page";
