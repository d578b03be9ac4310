#!/usr/bin/env bash
# Checks and repairs a temporary copy of the policy example with the `dlp` on PATH.
set -euo pipefail

copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -R "$(dirname "$0")/policy/." "$copy"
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

expect 1 dlp check policy.dlp
expect 0 dlp repair policy.dlp
expect 0 dlp repair policy.dlp --diff
expect 0 dlp repair policy.dlp --write
expect 0 dlp check policy.dlp
