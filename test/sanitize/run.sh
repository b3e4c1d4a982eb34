#!/usr/bin/env bash
# Usage: run.sh address|thread [TEST…], or run.sh fuzz calls|models [FLAG…]
# Builds the addon with Clang's sanitizers, and runs on it the core's tests or libFuzzer. The packages must be built.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
cd "$here/../.."
mode=${1:?usage: run.sh address|thread|fuzz}
shift
library() { clang++ -print-file-name="libclang_rt.$1-$(uname -m).$2"; }
sanitizer=address runtime=$(library asan so)
# Clang's own runtime for threads cannot be preloaded.
[ "$mode" = thread ] && sanitizer=thread runtime=$(g++ -print-file-name=libtsan.so)
build=$here/build/$sanitizer

cmake --no-warn-unused-cli -S "$here" -B "$build" -DCMAKE_CXX_COMPILER=clang++ -DSANITIZER="$sanitizer" \
  -DLIBFUZZER="$(library fuzzer_no_main a)" >/dev/null
cmake --build "$build" --parallel 2 >/dev/null

if [ "$mode" = fuzz ]; then
  command=("$here/fuzz.js" "$@")
elif [ "$mode" = thread ]; then
  command=("$here/races.js")
else
  # Two of those tests would take as long here as all the others.
  [ $# -gt 0 ] || set -- packages/{native-cky,dependency,hpsg} encoder/test/encoder test/{twins,adapters} pipeline/test/{parser,train} \
    --testNamePattern '^(?!.*(?:too long to parse is learnt|lets the event loop turn))'
  command=(node_modules/vitest/vitest.mjs run --testTimeout 900000 --hookTimeout 900000 "$@")
fi
# Node itself is not instrumented, and leaves its memory to the system at exit.
export ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1:alloc_dealloc_mismatch=0
ASAN_OPTIONS+=:malloc_context_size=3:quarantine_size_mb=32
export UBSAN_OPTIONS=print_stacktrace=1
export TSAN_OPTIONS=ignore_noninstrumented_modules=1:halt_on_error=1
export HONDO_ADDON=$build/core/hondo.node NODE_OPTIONS="--require $here/redirect.cjs"
LD_PRELOAD=$runtime exec node "${command[@]}"
