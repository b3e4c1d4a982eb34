#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains es-large.safetensors from the folders under DATA that its card lists.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

spanish
borrow en-ewt en-gum fr-parisstories fr-rhapsodie it-markit it-parlamint pt-bosque pt-porttinari
varied=("${over_encoder[@]}" "${dev[@]}" "${borrowed[@]}" --lexicon "$data/es-lexicon" --noise 0.1)
stage first "${varied[@]}" --epochs 15 --average 3
# The epochs so far took turns at three variations of the sentences. This one has a new one.
stage second "${varied[@]}" --start "$work/first.safetensors" --epochs 1 --rate 0.0003 --seed 2
# The last stage has only the sentences that UD's own conversion gave, and brings the model nearer to its conventions.
gold=("$work/guide.conllu" --language es)
stage es-large "${over_encoder[@]}" "${dev[@]}" --start "$work/second.safetensors" --epochs 3 --rate 0.0002
ship es-large
