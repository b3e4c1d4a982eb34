#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains en-large.safetensors from the folders under DATA that its card lists.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

english
stage frozen "${over_encoder[@]}" "${dev[@]}" --noise 0.04 --epochs 20 --average 3 --batch-words 800
adapted adapted frozen --dictionary "$data/en-agid" --noise 0.04 --epochs 4 --average 2
with_trees es es-ancora-coref
linking en-large adapted "$data/en-gum-coref/train.conllu" --borrow "$data/en-litbank-coref/train.conllu" \
  --borrow "$work/es-ancora-coref.conllu" --epochs 20
ship en-large
