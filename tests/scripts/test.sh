# Runs every check, or the ones named: lint, rust, wasm, page.
source www/scripts/setup.bash
source www/scripts/wasm.bash

check_lint() {
  need_wasm_compiler
  say "rustfmt"
  cargo fmt --check
  say "clippy"
  cargo clippy --all-targets -- -D warnings
  say "clippy on the WebAssembly code"
  wasm_cargo clippy --profile wasm-dev --lib --test wasm -- -D warnings
}

check_rust() {
  need_rust
  need_outside_solvers
  say "Rust tests"
  cargo test
}

check_wasm() {
  need_wasm_compiler
  need_wasm_bindgen
  need_chromium
  need_command chromedriver chromium-driver
  say "wasm-bindgen-test in a worker"
  local flags='"--headless", "--disable-gpu", "--disable-background-networking", "--disable-component-update"'
  # Chromium refuses to start its sandbox as root.
  [ "$(id -u)" != 0 ] || flags+=', "--no-sandbox"'
  mkdir -p "$wasm_target"
  echo "{\"goog:chromeOptions\": {\"binary\": \"$CHROMIUM\", \"args\": [$flags]}}" >"$wasm_target/webdriver.json"
  CHROMEDRIVER=$(command -v chromedriver) \
  WASM_BINDGEN_TEST_WEBDRIVER_JSON=$wasm_target/webdriver.json \
  WASM_BINDGEN_TEST_TIMEOUT=120 \
  CARGO_PROFILE_WASM_DEV_OPT_LEVEL=0 \
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER=wasm-bindgen-test-runner \
    wasm_cargo test --profile wasm-dev --test wasm
}

check_page() {
  need_chromium
  need_firefox
  bash www/scripts/site.sh
  say "tsc, ESLint and Prettier"
  npm --prefix www run --silent types
  npm --prefix www run --silent lint
  say "Playwright"
  npm --prefix www run --silent test
}

[ $# -gt 0 ] || set -- lint rust wasm page
times=()
for check in "$@"; do
  declare -F "check_$check" >/dev/null || fail "no check is called $check; there are lint, rust, wasm and page"
  began=$SECONDS
  "check_$check"
  times+=("$check $((SECONDS - began)) s")
done
say "All checks passed: $(printf '%s, ' "${times[@]}" | sed 's/, $//')"
