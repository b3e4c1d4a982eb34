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
guided frozen second 3
stage adapted "${varied[@]}" --start "$work/frozen.safetensors" --adapters 64 --epochs 7 --average 2 --rate 0.001 \
  --batch-words 800 --seed 3
guided guided adapted 2
stage listed --base "$work/guided.safetensors" --dictionary "$data/es-lexicon" --parts none
linking es-large listed "$data/es-ancora-coref/train.conllu" --borrow "$data/en-gum-coref/train.conllu"
ship es-large
