from types import SimpleNamespace

from panacea_lmf.log import Log
from panacea_lmf.wsd import corpus


def read_corpus(source):
    """Return the corpus together with the messages of its reading."""
    log = Log()
    return SimpleNamespace(**vars(corpus.read_corpus(source, log)), notices=tuple(log.finish()))
