#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains pt-large.safetensors from the folders under DATA that its card lists.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

portuguese
borrow en-ewt fr-parisstories it-markit pt-porttinari
stage frozen "${over_encoder[@]}" "${dev[@]}" "${borrowed[@]}" --noise 0.06 --epochs 20 --average 3 --batch-words 800
adapted adapted frozen "${borrowed[@]}" --dictionary "$data/pt-morphobr" --reviews --noise 0.06 --epochs 4 --average 2
with_trees es es-ancora-coref
linking pt-large adapted "$work/es-ancora-coref.conllu" --borrow "$data/en-gum-coref/train.conllu"
ship pt-large
