#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains zh-xl.safetensors from the folders under DATA that its card lists.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

chinese
stage frozen-xl "${over_xl_encoder[@]}" "${dev[@]}" --dictionary "$data/zh-jieba" --epochs 8 --average 2 --batch-words 800
adapted adapted-xl frozen-xl --epochs 4
with_trees en en-litbank-coref
linking zh-xl adapted-xl "$data/en-gum-coref/train.conllu" --borrow "$work/en-litbank-coref.conllu"
ship zh-xl
