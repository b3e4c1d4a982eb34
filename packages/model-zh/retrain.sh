#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains zh.safetensors from the folders under DATA that its card lists, and from zh-large.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

chinese
keep lessons.txt lesson_text zh zh-wikipedia:0.105 zh-everyday:0.05
taught taught zh lessons.txt --hidden 160 --lesson-size 1.5 --epochs 10
settled zh taught
ship zh
