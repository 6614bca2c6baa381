# Finds or installs a compiler for WebAssembly, and builds the page's modules.
source scripts/lib/jobs.bash

triple=wasm32-unknown-unknown
wasm_target=$target/wasm
# Cargo runs one build at a time in a folder, so each further module has one of its own.
worker_target=$target/wasm-worker
scripted_target=$target/wasm-scripted
bindgen_target=$cache/bindgen

has_wasm_std() {
  [ -d "$(rustc --print target-libdir --target $triple)" ]
}

has_debian_rust() {
  local states
  states=$(dpkg-query -W -f '${db:Status-Status}\n' "${debian_rust[@]}" 2>/dev/null) || return
  [ "$(grep -cx installed <<<"$states")" = ${#debian_rust[@]} ]
}

# Where rustup cannot download the target, Debian's Rust builds the standard library from source.
debian_rust=(rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy lld-22)

need_wasm_compiler() {
  need_rust
  if has_wasm_std || has_debian_rust; then return; fi
  say "Adding Rust's $triple target"
  rustup target add $triple || apt_install "${debian_rust[@]}"
}

# wasm_cargo SUBCOMMAND ARGUMENT...
wasm_cargo() {
  if has_wasm_std; then
    CARGO_TARGET_DIR=$wasm_target cargo "$1" --target $triple "${@:2}"
  else
    # Cargo looks for clippy in its own home first, and would find rustup's there.
    local cargo=(cargo)
    [ "$1" != clippy ] || cargo=(cargo-clippy)
    CARGO_TARGET_DIR=$wasm_target PATH=/usr/bin:$PATH RUSTC_BOOTSTRAP=1 \
      "${cargo[@]}" "$1" --target $triple -Zbuild-std=std,panic_abort "${@:2}"
  fi
}

# The modules take longest and this is needed only after them, so it gives way to them.
compile_bindgen() {
  nice -n 5 cargo build --locked --manifest-path scripts/bindgen/Cargo.toml \
    --target-dir "$bindgen_target"
}

# compile FOLDER PROFILE RUSTC_ARGUMENT...
compile() {
  wasm_target=$1 wasm_cargo rustc --lib --crate-type cdylib --profile "$2" -- "${@:3}"
}

# compile_module FOLDER NAME OPT_LEVEL RUSTC_ARGUMENT...
compile_module() {
  # Each module leaves out what only the other calls, and that is no cause for a warning.
  compile "$1" wasm-release --cfg "module=\"$2\"" -C "opt-level=$3" -A unused "${@:4}"
}

# Compiles the dependencies for the page's module, and copies them to the other modules' folders.
compile_dependencies() {
  local stamp=$scripted_target/copied-for inputs folder
  inputs=$(rustc --version && cksum Cargo.toml Cargo.lock)
  [ "$inputs" != "$(cat "$stamp" 2>/dev/null)" ] || return 0
  # Asked only for the crate's name, rustc compiles nothing of the crate itself.
  compile "$wasm_target" wasm-release --print crate-name
  for folder in "$worker_target" "$scripted_target"; do
    rm -rf "$folder"
    mkdir -p "$folder/$triple"
    cp -Rp "$wasm_target/wasm-release" "$folder"
    cp -Rp "$wasm_target/$triple/wasm-release" "$folder/$triple"
  done
  echo "$inputs" >"$stamp"
}

# bind_module NAME FOLDER PROFILE [--keep-names]: writes it and its JavaScript to www/src/wasm.
bind_module() {
  "$bindgen_target/debug/bindgen" "$2/$triple/$3/gridplan.wasm" www/src/wasm "$1" "${@:4}"
}

# The copies of a generic function lie far apart, beyond what gzip looks back on. Sorting the
# functions by name brings them together, and makes the first load 12 KB smaller.
bind_small_page() {
  local module=www/src/wasm/page_bg.wasm
  bind_module page "$wasm_target" wasm-release --keep-names
  www/node_modules/.bin/wasm-opt $module -o $module -O1 --reorder-functions-by-name \
    --strip-debug --strip-producers \
    --enable-{bulk-memory,multivalue,mutable-globals,nontrapping-float-to-int} \
    --enable-{reference-types,sign-ext}
}

# Where one module has it all, the page's stands in for the scripted one.
alias_scripted() {
  rm -f www/src/wasm/scripted*
  echo 'export * from "./page.js"; export { default } from "./page.js";' |
    tee www/src/wasm/scripted.d.ts >www/src/wasm/scripted.js
}

# Writes www/src/wasm/main.js, which has the page's exports until `useModule` swaps in another's.
bind_main() {
  local name names
  names=$(sed -nE 's/^export (class|function) ([A-Za-z0-9]+).*/\2/p' www/src/wasm/page.js)
  {
    echo 'import * as page from "./page.js";'
    for name in $names; do echo "export let $name = page.$name;"; done
    echo "export function useModule(module) { ({ ${names//$'\n'/, } } = module); }"
  } >www/src/wasm/main.js
  printf '%s\n' 'export * from "./scripted.js";' \
    'export function useModule(module: typeof import("./scripted.js")): void;' \
    >www/src/wasm/main.d.ts
}

# build_wasm [PROFILE]: builds the main thread's module, the same with the games that come from a
# file, and the workers'. They are apart so that the first move waits for neither an interpreter nor
# a solver to download. With a profile it builds one module, used as all three.
build_wasm() {
  start_job bindgen compile_bindgen
  if [ $# -gt 0 ]; then
    start_job module compile "$wasm_target" "$1"
    await_jobs module bindgen
    start_job bind-page bind_module page "$wasm_target" "$1" --keep-names
    start_job bind-worker bind_module worker "$wasm_target" "$1" --keep-names
    alias_scripted
  else
    start_job dependencies compile_dependencies
    await_jobs dependencies
    # Vector instructions are for the searches' bitboards and tables, as in a native build.
    start_job worker compile_module "$worker_target" worker 3 -C target-feature=+simd128
    start_job page compile_module "$wasm_target" page z
    await_jobs page bindgen npm
    start_job bind-page bind_small_page
    start_job scripted compile_module "$scripted_target" page s --cfg scripts
    await_jobs scripted
    start_job bind-scripted bind_module scripted "$scripted_target" wasm-release
    await_jobs worker
    start_job bind-worker bind_module worker "$worker_target" wasm-release
  fi
  await_jobs bind-page bind-scripted bind-worker
  bind_main
}

# build_site PACKAGES FOLDER [PROFILE]: PACKAGES are the page's npm packages to install, site or all.
build_site() {
  need_node
  need_wasm_compiler
  say "Building the WebAssembly. A first run takes a few minutes; the steps' logs are in $logs"
  start_job npm need_node_modules "$1"
  build_wasm "${@:3}"
  await_jobs npm
  say "Building the site in $2"
  npm --prefix www run --silent build -- --outDir "$2"
}
