#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains en.safetensors from the folders under DATA that the function `english` of the recipe names.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

english
stage en "${dev[@]}" --threads 1 --epochs 40 --batch-words 800 --dropout 0.35
ship en
