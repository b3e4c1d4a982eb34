#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains es-xl.safetensors from the folders under DATA that its card lists.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

spanish
borrow en-ewt en-gum fr-parisstories fr-rhapsodie it-markit it-parlamint pt-bosque pt-porttinari
stage frozen-xl "${over_xl_encoder[@]}" "${dev[@]}" "${borrowed[@]}" --dictionary "$data/es-lexicon" --epochs 7 --average 2
adapted adapted-xl frozen-xl "${borrowed[@]}" --lexicon "$data/es-lexicon" --reviews --noise 0.1 --epochs 3
guided guided-xl adapted-xl 2
linking es-xl guided-xl "$data/es-ancora-coref/train.conllu" --borrow "$data/en-gum-coref/train.conllu"
ship es-xl
