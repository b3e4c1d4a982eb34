#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains zh-large.safetensors from the folders under DATA that its card lists.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

chinese
stage zh-large "${over_encoder[@]}" "${dev[@]}" --epochs 14 --average 3 --batch-words 800
ship zh-large
