# Runs the benchmark, or the parts named. It needs the public level sets and an otherwise idle machine.
source www/scripts/setup.bash

need_rust
need_outside_solvers
need_chromium
say "Building the command, the site and the soukoban runner"
cargo build --release
bash www/scripts/site.sh
cargo build --release --manifest-path tests/bench/soukoban/Cargo.toml --target-dir target/soukoban
"$GRIDPLAN_PYTHON" -c 'import psutil' 2>/dev/null || {
  say "Installing psutil, which measures memory"
  "$GRIDPLAN_PYTHON" -m pip install --quiet psutil
}
exec "$GRIDPLAN_PYTHON" -B tests/bench/main.py "$@"
