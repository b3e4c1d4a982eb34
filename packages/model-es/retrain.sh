#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains es.safetensors from the folders under DATA that its card lists, and from es-large and es-xl.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

spanish
texts=(--plain-text "$data/es-parlamint/text.txt" --plain-text "$data/es-eltec/text.txt")
varied=("${dev[@]}" --lexicon "$data/es-lexicon" --noise 0.12)
stage news "${dev[@]}" "${texts[@]}"
# The second stage shows the network what news lacks: other persons and moods, and text without accents or capitals.
stage wide --start "$work/news.safetensors" "${varied[@]}" --epochs 6 --rate 0.0006 --threads 1 --seed 2
# The third makes it narrower, and so faster. The wider one's parses of the plain text make up for the lost units.
stage narrow --start "$work/wide.safetensors" --hidden 160 --teacher "$work/wide.safetensors" "${texts[@]}" "${varied[@]}" \
  --epochs 24 --average 4 --rate 0.0015 --dropout 0.25 --seed 3
# The fourth tunes it on the gold alone.
stage tuned --start "$work/narrow.safetensors" "${varied[@]}" --epochs 8 --average 3 --rate 0.0007 --dropout 0.25 --threads 1 --seed 4
# In the fifth it learns from the large model's parses of all kinds of text.
spanish_lessons
stage taught --start "$work/tuned.safetensors" --teacher es-large --plain-text "$work/lessons.txt" --lessons "$work/lessons" \
  --lesson-size 1.3 "${varied[@]}" --parts segmenter --epochs 12 --average 3 --rate 0.0011 --dropout 0.2 --threads 1 --seed 5
# The sixth is brief, and on the gold and its variations alone.
stage first --start "$work/taught.safetensors" "${varied[@]}" --epochs 2 --average 2 --rate 0.0002 --dropout 0.2 --threads 1 --seed 6
# It then gets a dictionary with names and a new segmenter, and learns from the strongest teacher.
everyday=(--lexicon "$data/es-lexicon" --reviews --noise 0.12 --dropout 0.2)
keep stronger.txt lesson_text es es-everyday:0.4 es-wikipedia:0.65 es-parlamint:0.008 es-legal-ar:0.12 es-clinical:0.04 \
  es-techdocs:0.08 es-textbooks:0.1 es-eltec:0.005
keep names.txt lesson_text es es-wikipedia:1 es-everyday:1 es-parlamint:0.2 es-textbooks:1
taught stronger es-xl stronger.txt --start "$work/first.safetensors" "${everyday[@]}" --dictionary "$data/es-lexicon" \
  --name-text "$work/names.txt" --parts segmenter --lesson-size 1.3 --epochs 10 --rate 0.0012 --seed 7
settled parser stronger "${everyday[@]}"
# Coreference is learnt from the gold and from the large model's links in long paragraphs, and then briefly from the gold alone.
paragraphs() { lesson_text es es-wikipedia:0.7 es-clinical:0.08 es-eltec:0.02 | awk 'NF >= 50'; }
keep paragraphs.txt paragraphs
keep linked.conllu linked_rows es-large paragraphs.txt
linking linked parser "$data/es-ancora-coref/train.conllu" "$work/linked.conllu" --epochs 6
linking es linked "$data/es-ancora-coref/train.conllu" --epochs 2 --rate 0.0005
ship es
