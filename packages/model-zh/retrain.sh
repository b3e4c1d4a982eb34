#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains zh.safetensors from the folders under DATA that the function `chinese` of the recipe names.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

chinese
stage zh "${dev[@]}" --threads 1 --epochs 25 --batch-words 800 --dropout 0.35
ship zh
