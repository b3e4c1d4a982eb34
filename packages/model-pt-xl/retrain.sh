#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains pt-xl.safetensors from the folders under DATA that its card lists.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

portuguese
borrow en-ewt fr-parisstories it-markit pt-porttinari
stage frozen-xl "${over_xl_encoder[@]}" "${dev[@]}" "${borrowed[@]}" --dictionary "$data/pt-morphobr" --epochs 10 --average 2 \
  --batch-words 800
adapted adapted-xl frozen-xl "${borrowed[@]}" --reviews --noise 0.06 --epochs 4
with_trees es es-ancora-coref
linking pt-xl adapted-xl "$work/es-ancora-coref.conllu" --borrow "$data/en-gum-coref/train.conllu"
ship pt-xl
