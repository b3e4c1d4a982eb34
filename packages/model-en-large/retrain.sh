#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains en-large.safetensors from the folders under DATA that its card lists.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

english
stage en-large "${over_encoder[@]}" "${dev[@]}" --noise 0.04 --epochs 20 --average 3 --batch-words 800
ship en-large
