#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains en-xl.safetensors from the folders under DATA that its card lists.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

english
stage frozen-xl "${over_xl_encoder[@]}" "${dev[@]}" --dictionary "$data/en-agid" --epochs 10 --average 2 --batch-words 800
adapted adapted-xl frozen-xl --noise 0.04 --epochs 4
linking en-xl adapted-xl "$data/en-gum-coref/train.conllu" --borrow "$data/en-litbank-coref/train.conllu"
ship en-xl
