#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains zh.safetensors from the folders under DATA that its card lists, and from zh-large and zh-xl.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

chinese
keep lessons.txt lesson_text zh zh-wikipedia:0.6 zh-everyday:0.08
taught taught zh-large lessons.txt --hidden 160 --lesson-size 2.5 --epochs 16 --dropout 0.2
settled first taught
# It then gets a word list and a new segmenter, and learns from the strongest teacher.
keep stronger.txt lesson_text zh zh-wikipedia:0.3 zh-everyday:0.4
taught stronger zh-xl stronger.txt --start "$work/first.safetensors" --dictionary "$data/zh-jieba" --parts segmenter \
  --lesson-size 2.2 --epochs 14 --rate 0.0015 --dropout 0.2 --seed 3
settled parser stronger
# Each long paragraph of Wikipedia is a document, whose mentions the teacher links.
paragraphs() { lesson_text zh zh-wikipedia:1 | LC_ALL=C.UTF-8 grep -E '^.{150,}' | awk 'NR % 5 == 0'; }
keep paragraphs.txt paragraphs
keep linked.conllu linked_rows zh-xl paragraphs.txt
linking zh parser "$work/linked.conllu"
ship zh
