#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains es.safetensors from the folders under DATA that its card lists, and from es-large.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

spanish
texts=(--plain-text "$data/es-parlamint/text.txt" --plain-text "$data/es-eltec/text.txt")
varied=("${dev[@]}" --lexicon "$data/es-lexicon" --noise 0.12)
stage news "${dev[@]}" "${texts[@]}"
# The second stage shows the network what news lacks: other persons and moods, and text without accents or capitals.
stage wide --start "$work/news.safetensors" "${varied[@]}" --epochs 6 --rate 0.0006 --threads 1 --seed 2
# The third makes it narrower, and so faster. The wider one's parses of the plain text make up for the lost units.
stage narrow --start "$work/wide.safetensors" --hidden 160 --teacher "$work/wide.safetensors" "${texts[@]}" "${varied[@]}" \
  --epochs 24 --average 4 --rate 0.0015 --dropout 0.25 --seed 3
# The fourth tunes it on the gold alone.
stage tuned --start "$work/narrow.safetensors" "${varied[@]}" --epochs 8 --average 3 --rate 0.0007 --dropout 0.25 --threads 1 --seed 4
# In the fifth it learns from the large model's parses of all kinds of text.
spanish_lessons
stage taught --start "$work/tuned.safetensors" --teacher es-large --plain-text "$work/lessons.txt" --lessons "$work/lessons" \
  --lesson-size 1.3 "${varied[@]}" --parts segmenter --epochs 12 --average 3 --rate 0.0011 --dropout 0.2 --threads 1 --seed 5
# The last is brief, and on the gold and its variations alone.
stage es --start "$work/taught.safetensors" "${varied[@]}" --epochs 2 --average 2 --rate 0.0002 --dropout 0.2 --threads 1 --seed 6
ship es
