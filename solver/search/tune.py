import os


def G(k, d):
    return type(d)(float(os.environ.get(k, d)))
