# Sourced after setup.bash: finds or installs a compiler for WebAssembly, and builds the page's modules.

triple=wasm32-unknown-unknown
wasm_target=$target/wasm

has_wasm_std() {
  [ -d "$(rustc --print target-libdir --target $triple)" ]
}

has_debian_rust() {
  [ "$(dpkg-query -W -f '${db:Status-Status}\n' "${debian_rust[@]}" 2>/dev/null | grep -cx installed)" = ${#debian_rust[@]} ]
}

# Where rustup cannot download the target, Debian's Rust builds the standard library from source.
debian_rust=(rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy lld-22)

need_wasm_compiler() {
  need_rust
  if has_wasm_std || has_debian_rust; then return; fi
  say "Adding Rust's $triple target"
  rustup target add $triple || apt_install "${debian_rust[@]}"
}

# The tool must be the very version of the crate.
need_wasm_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/^version = "\(.*\)"/\1/p;}' Cargo.lock)
  if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $version" ]; then
    say "Installing wasm-bindgen-cli $version in $cache/tools (a few minutes, once)"
    env -u CARGO_TARGET_DIR cargo install --force wasm-bindgen-cli --version "$version" --root "$cache/tools"
  fi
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

# build_module NAME PROFILE RUSTC_ARGUMENT...
build_module() {
  wasm_cargo rustc --lib --crate-type cdylib --profile "$2" -- "${@:3}"
  local flags=(--target web --out-dir www/src/wasm --out-name "$1")
  [ "$2" = wasm-dev ] || flags+=(--remove-name-section --remove-producers-section)
  wasm-bindgen "${flags[@]}" "$wasm_target/$triple/$2/gridplan.wasm"
}

# build_wasm [--quick]: writes the main thread's module and the workers' to www/src/wasm.
# They are apart so that the first move waits for no solver to download. A quick build is one module, used as both.
build_wasm() {
  need_wasm_compiler
  need_wasm_bindgen
  say "Building the WebAssembly modules"
  if [ "${1:-}" = --quick ]; then
    build_module page wasm-dev
    build_module worker wasm-dev
    return
  fi
  # Each module leaves out what only the other calls, and that is no cause for a warning.
  build_module page wasm-page --cfg 'module="page"' -A unused &
  local page=$! status=0
  build_module worker wasm-worker --cfg 'module="worker"' -A unused &
  wait $! || status=$?
  wait $page
  return $status
}
