#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains es.safetensors from the folders es-ancora, es-ud-ancora, es-parlamint and es-eltec under DATA.
# WORK keeps the converted corpus and the checkpoint, so a run that stopped goes on when it is started again.
set -euo pipefail
package=$(cd "$(dirname "$0")" && pwd)
cd "${INIT_CWD:-.}"
data=${1:?usage: retrain.sh DATA [WORK]}
work=${2:-$package/build}
mkdir -p "$work"

# Every fourth document of the UD dev file is held out. The others guide the conversion, and are trained on.
awk -v work="$work" 'BEGIN { RS = ""; ORS = "\n\n" } /# newdoc/ { n++ } { print > (work "/" (n % 4 ? "guide" : "held-out") ".conllu") }' \
  "$data/es-ud-ancora/dev.conllu"

convert() {
  local out=$work/$1.jsonl
  [ -f "$out" ] && return
  hondo convert --from ancora --to json --deep es "$data/es-ancora" --split "$@" >"$out.partial"
  mv "$out.partial" "$out"
}
convert train --guide "$work/guide.conllu"
convert dev

resume=
[ -f "$work/es.safetensors.checkpoint" ] && resume=--resume
hondo train "$work/train.jsonl" "$work/guide.conllu" --language es $resume \
  --dev "$work/held-out.conllu" --dev "$work/dev.jsonl" \
  --plain-text "$data/es-parlamint/text.txt" --plain-text "$data/es-eltec/text.txt" \
  --out "$work/es.safetensors"
mv "$work/es.safetensors" "$package/es.safetensors"
