#!/usr/bin/env bash
# Builds, serves and tests Gridplan. Each command is one script, which installs what it needs.
set -euo pipefail
cd "$(dirname "$0")"

command=${1:-site}
folders=(www/scripts tests/scripts)
for folder in "${folders[@]}"; do
  if [ -f "$folder/$command.sh" ]; then
    exec bash "$folder/$command.sh" "${@:2}"
  fi
done

echo "usage: ./build.sh [COMMAND]    (site, if none is given)"
for folder in "${folders[@]}"; do
  for script in "$folder"/*.sh; do
    printf '  %-8s %s\n' "$(basename "$script" .sh)" "$(sed -n '1s/^# //p' "$script")"
  done
done
[[ $command == help || $command == --help || $command == -h ]] || exit 2
