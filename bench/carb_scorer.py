"""Usage: carb_scorer.py SCORER_FOLDER ARGUMENTS... Runs CaRB's scorer unchanged. It needs docopt and numpy.

The scorer imports old versions of libraries that its default measure never calls, so those are stood in for.
"""

import runpy
import sys
from unittest.mock import MagicMock

import numpy

for name in [
    "ipdb",
    "nltk",
    "nltk.corpus",
    "nltk.translate",
    "nltk.translate.bleu_score",
    "sklearn",
    "sklearn.metrics",
    "sklearn.preprocessing",
    "sklearn.preprocessing.data",
]:
    sys.modules[name] = MagicMock()
sys.modules["nltk.corpus"].stopwords.words = lambda language: []
sys.modules["sklearn.metrics"].auc = lambda x, y: abs(numpy.trapezoid(y, x))

sys.dont_write_bytecode = True
folder = sys.argv.pop(1)
sys.path.insert(0, folder)
runpy.run_path(f"{folder}/carb.py", run_name="__main__")
