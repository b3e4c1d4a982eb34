#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains es-large.safetensors from the folders under DATA that its card lists.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

spanish
borrow en-ewt en-gum fr-parisstories fr-rhapsodie it-markit it-parlamint pt-bosque pt-porttinari
stage es-large "${over_encoder[@]}" "${dev[@]}" "${borrowed[@]}" --lexicon "$data/es-lexicon" --noise 0.1 \
  --epochs 15 --average 3
ship es-large
