# shellcheck shell=bash
# What the models' retrain.sh share. It takes the arguments DATA [WORK], and sets $package, $data and $work.
# WORK keeps the converted corpora and the checkpoints, so a run that stopped goes on when it is started again.
set -euo pipefail
package=$(cd "$(dirname "$0")" && pwd)
cd "${INIT_CWD:-.}"
data=${1:?usage: retrain.sh DATA [WORK]}
work=${2:-$package/build}
mkdir -p "$work"

# keep NAME COMMAND…: the command's output as a file in WORK, unless that is there.
keep() {
  local out=$work/$1
  [ -f "$out" ] && return
  "${@:2}" >"$out.partial"
  mv "$out.partial" "$out"
}

# stage NAME FLAG…: trains NAME.safetensors in WORK on the language's $gold, unless that is done.
stage() {
  local out=$work/$1.safetensors resume=
  [ -f "$out" ] && return
  [ -f "$out.checkpoint" ] && resume=--resume
  hondo train "${gold[@]}" --out "$out" $resume "${@:2}"
}

ship() { cp "$work/$1.safetensors" "$package/$1.safetensors"; }

# Each of these converts a language's corpora, and sets $gold, and $dev for scores after each epoch.
# shellcheck disable=SC2034
spanish() {
  local ancora=(hondo convert --from ancora "$data/es-ancora")
  keep updated.conllu "${ancora[@]}" --to conllu --update "$data/es-ud-ancora/dev.conllu"
  # Every fourth document of the UD dev file is held out. The others guide the conversion, and are trained on.
  awk -v work="$work" 'BEGIN { RS = ""; ORS = "\n\n" } /# newdoc/ { n++ } { print > (work "/" (n % 4 ? "guide" : "held-out") ".conllu") }' \
    "$work/updated.conllu"
  keep train.jsonl "${ancora[@]}" --to json --deep es --split train --guide "$work/guide.conllu"
  keep dev.jsonl "${ancora[@]}" --to json --deep es --split dev
  gold=("$work/train.jsonl" "$work/guide.conllu" --language es)
  dev=(--dev "$work/held-out.conllu" --dev "$work/dev.jsonl")
}

# shellcheck disable=SC2034
english() {
  for split in train dev; do
    keep "$split.jsonl" hondo convert --from propbank --to json --trees "$data/en-ewt/$split.conllu" \
      --entities "$data/en-ewt-entities/$split.iob2" --deep en --frames "$data/en-propbank-frames" \
      "$data/en-ewt-propbank/$split.gold_conll"
  done
  gold=("$work/train.jsonl" "$data/en-gum/train.conllu" --language en)
  dev=(--dev "$work/dev.jsonl")
}

# shellcheck disable=SC2034
portuguese() {
  for split in train dev; do
    keep "$split.jsonl" hondo convert --from conllup --to json --deep pt --trees "$data/pt-bosque/$split.conllu" \
      --entities "$data/pt-bosque-entities/$split.iob2" "$data/pt-bosque-roles/$split.conllup"
  done
  gold=("$work/train.jsonl" --language pt)
  dev=(--dev "$work/dev.jsonl")
}

# shellcheck disable=SC2034,SC2317
chinese() {
  layers() {
    hondo convert --from conllup --to json --deep zh --trees "$1" --entities "$data/zh-gsd-entities/$2.iob2" \
      "$data/zh-gsd-roles/$2.conllup"
  }
  keep upgraded.jsonl hondo convert --from chinese-v1 --to json "$data/zh-gsd-v1/train.conllu"
  keep train.jsonl layers "$work/upgraded.jsonl" train
  keep dev.jsonl layers "$data/zh-gsd/dev.conllu" dev
  # Every fourth dev sentence is held out. The others are the only true examples of version 2, and are trained on.
  keep traditional.jsonl awk 'NR == FNR || FNR % 4' "$work/train.jsonl" "$work/dev.jsonl"
  keep held-out.jsonl awk 'NR % 4 == 0' "$work/dev.jsonl"
  keep simplified.jsonl hondo convert --from json --to json --simplify --deep zh "$work/traditional.jsonl"
  gold=("$work/traditional.jsonl" "$work/simplified.jsonl" --language zh)
  dev=(--dev "$work/held-out.jsonl")
}

# borrow NAME…: sets $borrowed to those treebanks' training files, as flags.
# shellcheck disable=SC2034
borrow() {
  borrowed=()
  for name in "$@"; do borrowed+=(--borrow "$data/$name/train.conllu"); done
}

# shellcheck disable=SC2034
over_encoder=(--encoder xlm-roberta-base --vectors "$work/vectors" --threads 1)
# shellcheck disable=SC2034
over_xl_encoder=(--encoder xlm-roberta-large --vectors "$work/vectors" --threads 1)

# adapted NAME STAGE FLAG…: goes on from that stage, and trains adapters in its encoder too.
adapted() {
  stage "$1" "${dev[@]}" --start "$work/$2.safetensors" --vectors "$work/vectors" --threads 1 --adapters 64 --rate 0.001 \
    --batch-words 800 --seed 3 "${@:3}"
}

# guided NAME STAGE EPOCHS: goes on with only the Spanish sentences that UD's own conversion gave, to come nearer to its conventions.
guided() {
  local gold=("$work/guide.conllu" --language es)
  stage "$1" "${dev[@]}" --start "$work/$2.safetensors" --vectors "$work/vectors" --threads 1 --epochs "$3" --rate 0.0002 \
    --batch-words 1200
}

# with_trees LANGUAGE NAME: keeps NAME.conllu, which is that corpus of coreference with the trees of its language's default model.
with_trees() { keep "$2.conllu" hondo parse "$data/$2/train.conllu" --input conllu --model "$1" --layers dep; }

# linked_rows MODEL TEXT: that model's parses and mentions of TEXT in WORK, each of whose lines is a document.
linked_rows() {
  { echo text && tr -d '\t"' <"$work/$2"; } | hondo parse --input tsv --model "$1" --layers dep,coref
}

# linking NAME STAGE FILE FLAG…: adds coreference to that stage, from the documents in FILE.
linking() {
  local gold=("$3")
  stage "$1" --base "$work/$2.safetensors" --parts coref --threads 1 "${@:4}"
}

# plain NAME: that folder's text, or else that of its training sentences.
plain() {
  if [ -f "$data/$1/text.txt" ]; then cat "$data/$1/text.txt"; else sed -n 's/^# text = //p' "$data/$1/train.conllu"; fi
}

# lesson_text LANGUAGE NAME:SHARE…: that share of each plain text's lines, less those with a sentence of a dev or test
# file or of a case.
lesson_text() {
  {
    sed -n 's/^# text = //p' "$data/$1"-*/{dev,test}.conllu
    sed -n 's/.*"text": "\([^"]*\)".*/\1/p' "$package"/../../test/cases/*.jsonl
  } | sort -u >"$work/unseen.txt"
  for one in "${@:2}"; do
    plain "${one%:*}" | awk -v share="${one#*:}" 'int(NR * share) > int((NR - 1) * share)'
  done | grep -vxFf "$work/unseen.txt" | grep -vFf <(grep -E '.{16}' "$work/unseen.txt")
}

# Keeps two texts for the Spanish teacher, lessons.txt and more.txt, which share no line.
spanish_lessons() {
  keep lessons.txt lesson_text es es-everyday:0.55 es-wikipedia:0.6 es-parlamint:0.01 es-legal-ar:0.15 es-clinical:0.08 \
    es-techdocs:0.15 es-textbooks:0.15 es-eltec:0.008
  keep more.txt other_text es es-everyday:0.8 es-wikipedia:1 es-parlamint:0.037 es-legal-ar:0.07 es-clinical:0.03 \
    es-techdocs:0.07 es-textbooks:0.23
}

# other_text LANGUAGE NAME:SHARE…: the lines of that text which are not in lessons.txt.
other_text() { lesson_text "$@" | grep -vxFf "$work/lessons.txt"; }

# named_text LANGUAGE NAME:SHARE…: those of them which have a name.
named_text() { other_text "$@" | LC_ALL=C.UTF-8 grep -E '[[:lower:],] [[:upper:]][[:alpha:]]'; }

# novel_text LANGUAGE NAME:SHARE…: the lines of that text which have a name that at most one line before them has.
novel_text() {
  lesson_text "$@" | awk '{
    new = 0
    for (i = 2; i <= NF; i++) if ($i ~ /^[A-Z]/ && $(i - 1) !~ /[.!?:]$/ && seen[substr($i, 1, 6)]++ < 2) new = 1
  } new'
}

# taught NAME TEACHER TEXT FLAG…: a stage in which a default model also learns the teacher's parses of TEXT in WORK.
taught() {
  stage "$1" "${dev[@]}" --threads 1 --dropout 0.25 --batch-words 1000 --teacher "$2" --plain-text "$work/$3" \
    --lessons "$work/lessons" --average 3 "${@:4}"
}

# settled NAME STAGE FLAG…: goes on from that stage briefly, on the gold alone.
settled() {
  stage "$1" "${dev[@]}" --threads 1 --dropout 0.25 --batch-words 1000 --start "$work/$2.safetensors" --epochs 2 --average 2 \
    --rate 0.0002 --seed 2 "${@:3}"
}
