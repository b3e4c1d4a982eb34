#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains pt.safetensors from the folders under DATA that the function `portuguese` of the recipe names.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

portuguese
stage pt "${dev[@]}" --threads 1 --epochs 50 --batch-words 800 --dropout 0.35
ship pt
