# Builds the static site in dist/. With --quick, the solver is built fast and runs slowly.
source www/scripts/setup.bash
source www/scripts/wasm.bash

need_node_modules
build_wasm "$@"
say "Building the site in dist/"
npm --prefix www run --silent build
