# Sourced by every build script. Each need_* function installs one thing if it is missing, and says so.
set -euo pipefail

cache=${XDG_CACHE_HOME:-$HOME/.cache}/gridplan
if [ "${CI:-}" = true ]; then
  # CI starts from a fresh clone, so compiled dependencies are kept outside it.
  export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$cache/target}
  export CARGO_INCREMENTAL=0
fi
target=${CARGO_TARGET_DIR:-$PWD/target}
PATH=$cache/tools/bin:$PATH

say() { printf '\n==> %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }
fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

apt_install() {
  has apt-get || fail "install these with your package manager, then run this again: $*"
  say "Installing Debian packages: $*"
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@"
}

# need_command COMMAND DEBIAN_PACKAGE...
need_command() {
  has "$1" || apt_install "${@:2}"
}

need_rust() {
  has cargo || fail "Rust is needed: see https://rustup.rs"
}

need_node_modules() {
  has npm || fail "Node.js 20.19 or later is needed: see https://nodejs.org"
  if ! cmp -s www/package-lock.json www/node_modules/.installed-lock.json; then
    say "Installing the page's npm packages in www/node_modules"
    npm --prefix www ci --prefer-offline --no-audit --no-fund
    cp www/package-lock.json www/node_modules/.installed-lock.json
  fi
}

# Sets CHROMIUM to the browser's path, unless the caller has.
need_chromium() {
  CHROMIUM=${CHROMIUM:-$(command -v chromium || command -v chromium-browser || command -v google-chrome || true)}
  if [ -z "$CHROMIUM" ]; then
    apt_install chromium fonts-dejavu-core
    CHROMIUM=$(command -v chromium)
  fi
  export CHROMIUM
}

need_firefox() {
  has firefox || need_command firefox-esr firefox-esr
}

# CaDiCaL, clingo and Fast Downward check the exports. Sets GRIDPLAN_PYTHON to a Python with the last two.
need_outside_solvers() {
  need_command cadical cadical
  export GRIDPLAN_PYTHON=$cache/venv/bin/python
  local present='from importlib.util import find_spec; exit(not (find_spec("clingo") and find_spec("up_fast_downward")))'
  if ! "$GRIDPLAN_PYTHON" -c "$present" 2>/dev/null; then
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
    say "Installing clingo and Fast Downward in $cache/venv"
    python3 -m venv "$cache/venv"
    "$GRIDPLAN_PYTHON" -m pip install --quiet clingo up-fast-downward
  fi
}
