# Installs the rivals, and builds all that the benchmark measures.
source scripts/lib/setup.bash

need_node
need_rust
need_outside_solvers
need_chromium chromium
say "Building the command, the site and the soukoban runner"
cargo build --release
bash scripts/site.sh
cargo build --release --manifest-path bench/soukoban/Cargo.toml --target-dir target/soukoban
