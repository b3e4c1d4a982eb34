"""Usage: udpipe_peer.py TEXTS OUTPUT MODEL. UDPipe 1 as a peer.

Or: udpipe_peer.py --train CONLLU MODEL EPOCHS, which trains UDPipe 1 in its default shape.
"""

import sys
from pathlib import Path

from turns import take_orders
from ufal import udpipe


def train(treebank: str, model: str, epochs: str) -> None:
    reader = udpipe.InputFormat.newConlluInputFormat()
    reader.setText(Path(treebank).read_text(encoding="utf-8"))
    sentences, sentence = udpipe.Sentences(), udpipe.Sentence()
    while reader.nextSentence(sentence):
        sentences.push_back(sentence)
        sentence = udpipe.Sentence()
    error = udpipe.ProcessingError()
    options = [f"epochs={epochs}", f"models=2;iterations={epochs}", f"iterations={epochs}"]
    trained = udpipe.Trainer.train("morphodita_parsito", sentences, udpipe.Sentences(), *options, error)
    if error.occurred():
        sys.exit(error.message)
    Path(model).write_bytes(trained)


def main(path: str, output: str, model_path: str) -> None:
    model = udpipe.Model.load(model_path)
    pipeline = udpipe.Pipeline(model, "tokenize", udpipe.Pipeline.DEFAULT, udpipe.Pipeline.DEFAULT, "conllu")
    take_orders(path, output, lambda texts: [pipeline.process(text) for text in texts], "".join)


if __name__ == "__main__":
    if sys.argv[1] == "--train":
        train(*sys.argv[2:])
    else:
        main(*sys.argv[1:])
