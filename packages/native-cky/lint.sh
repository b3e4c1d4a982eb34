#!/usr/bin/env bash
# Runs clang-tidy on the C++ source. Most of its time goes on the standard headers, so it reads a folder at once.
set -euo pipefail
cd "$(dirname "$0")"
rm -rf build/lint
mkdir -p build/lint
for folder in binding core/*/; do
  [ "$folder" = core/kernels/ ] && continue
  # Only under this name does the static analyser look into the included files.
  unit=build/lint/UnifiedSource-$(basename "$folder").cc
  find "$PWD/$folder" -name '*.cc' -exec printf '#include "%s" // NOLINT(bugprone-suspicious-include)\n' {} + >"$unit"
done
# Each kernel file has flags of its own.
printf '%s\n' build/lint/*.cc core/kernels/*.cc | xargs -P 2 -n 1 clang-tidy --quiet -p build
