#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains zh-large.safetensors from the folders under DATA that its card lists.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

chinese
stage frozen "${over_encoder[@]}" "${dev[@]}" --epochs 14 --average 3 --batch-words 800
adapted adapted frozen --dictionary "$data/zh-jieba" --parts segmenter --epochs 4 --average 2
with_trees en en-litbank-coref
linking zh-large adapted "$data/en-gum-coref/train.conllu" --borrow "$work/en-litbank-coref.conllu"
ship zh-large
