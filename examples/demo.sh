#!/usr/bin/env bash
# Checks and repairs a temporary copy of the menu example with the `dlp` on PATH.
set -euo pipefail

copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -R "$(dirname "$0")/menu/." "$copy"
cd "$copy"

# Usage: expect STATUS COMMAND...
expect() {
  local expected=$1 status=0
  shift
  printf '\n$ %s\n' "$*"
  "$@" || status=$?
  if ((status != expected)); then
    echo "demo: '$*' exited with status $status, not $expected" >&2
    exit 1
  fi
}

echo "The rules promise a vegetarian stew. The stew contains tofu, and the ontology lists tofu as meat."
expect 1 dlp check menu.dlp
expect 0 dlp repair menu.dlp --diff
expect 0 dlp repair menu.dlp --write
expect 0 dlp check menu.dlp
expect 0 dlp solve menu.dlp
