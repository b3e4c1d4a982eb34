#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains es.safetensors from the folders es-ancora, es-ud-ancora, es-parlamint, es-eltec and es-lexicon under DATA.
# WORK keeps the converted corpus and the checkpoint, so a run that stopped goes on when it is started again.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

convert() {
  local out=$work/$1
  [ -f "$out" ] && return
  hondo convert --from ancora "$data/es-ancora" "${@:2}" >"$out.partial"
  mv "$out.partial" "$out"
}
convert updated.conllu --to conllu --update "$data/es-ud-ancora/dev.conllu"

# Every fourth document of the UD dev file is held out. The others guide the conversion, and are trained on.
awk -v work="$work" 'BEGIN { RS = ""; ORS = "\n\n" } /# newdoc/ { n++ } { print > (work "/" (n % 4 ? "guide" : "held-out") ".conllu") }' \
  "$work/updated.conllu"
convert train.jsonl --to json --deep es --split train --guide "$work/guide.conllu"
convert dev.jsonl --to json --deep es --split dev

stage() {
  local out=$work/$1.safetensors resume=
  [ -f "$out" ] && return
  [ -f "$out.checkpoint" ] && resume=--resume
  hondo train "$work/train.jsonl" "$work/guide.conllu" --language es --out "$out" $resume \
    --dev "$work/held-out.conllu" --dev "$work/dev.jsonl" "${@:2}"
}
texts=(--plain-text "$data/es-parlamint/text.txt" --plain-text "$data/es-eltec/text.txt")
varied=(--lexicon "$data/es-lexicon" --noise 0.12)
stage news "${texts[@]}"
# The second stage shows the network what news lacks: other persons and moods, and text without accents or capitals.
stage teacher --start "$work/news.safetensors" "${varied[@]}" --epochs 6 --rate 0.0006 --threads 1 --seed 2
# The third makes it narrower, and so faster. The wider one's parses of the plain text make up for the lost units.
stage narrow --start "$work/teacher.safetensors" --hidden 160 --teacher "$work/teacher.safetensors" "${texts[@]}" "${varied[@]}" \
  --epochs 24 --average 4 --rate 0.0015 --dropout 0.25 --seed 3
# The last tunes it on the gold alone.
stage es --start "$work/narrow.safetensors" "${varied[@]}" --epochs 8 --average 3 --rate 0.0007 --dropout 0.25 --threads 1 --seed 4
mv "$work/es.safetensors" "$package/es.safetensors"
