#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains es-fast.safetensors from the folders under DATA that its card lists, and from es-large.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

# A model gets the layers that its gold has, so this leaves only the dependencies.
bare() { hondo convert --from json --to conllu "$1" | sed -E '/^# (hpsg|roles|deep|tesniere) = /d; s/\tNE=[^|]*$/\t_/; s/\|NE=[^|]*|NE=[^|]*\|//'; }

spanish
keep bare.conllu bare "$work/train.jsonl"
gold=("$work/bare.conllu" "$work/guide.conllu" --language es)
varied=(--dev "$work/held-out.conllu" --lexicon "$data/es-lexicon" --noise 0.1 --threads 1 --dropout 0.1 --batch-words 1000)
keep lessons.txt lesson_text es es-everyday:0.4 es-wikipedia:0.5 es-parlamint:0.01 es-legal-ar:0.1 es-clinical:0.05 \
  es-techdocs:0.1 es-textbooks:0.1 es-eltec:0.006
stage taught "${varied[@]}" --teacher es-large --plain-text "$work/lessons.txt" --lessons "$work/lessons" --lesson-size 1.5 \
  --hidden 80 --layers 2 --rate 0.003 --epochs 18 --average 3 --parts none
stage es-fast "${varied[@]}" --start "$work/taught.safetensors" --epochs 2 --average 2 --rate 0.0003 --seed 2
ship es-fast
