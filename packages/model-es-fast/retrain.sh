#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains es-fast.safetensors from the folders under DATA that its card lists, and from es and es-large.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

spanish
varied=(--dev "$work/held-out.conllu" --lexicon "$data/es-lexicon" --noise 0.08 --threads 1 --dropout 0.1 --batch-words 800)
spanish_lessons
stage narrow "${varied[@]}" --teacher es-large --plain-text "$work/more.txt" --lessons "$work/lessons" --lesson-size 1.3 \
  --vocabulary es --dependencies-only --hidden 64 --layers 2 --head-scale 0.5 --rate 0.004 --epochs 7 --parts none
stage es-fast "${varied[@]}" --start "$work/narrow.safetensors" --epochs 2 --average 2 --rate 0.0004 --seed 2
ship es-fast
