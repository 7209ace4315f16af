"""Lazy greedy facility location in apricot and submodlib. An answer is the chosen items, in rising order."""

from peer import serve


def read(given):
    import numpy as np

    pixels = np.loadtxt(given["path"], delimiter=",", usecols=range(given["features"]))
    return np.sqrt(pixels) if given["roots"] else pixels


def utilities(features):
    """D − ‖xᵢ − xⱼ‖², by one BLAS product and in place. It is exact for whole numbers."""
    squares = (features * features).sum(axis=1)
    negated = (2 * features) @ features.T
    negated -= squares
    negated -= squares[:, None]
    negated -= negated.min()
    return negated


def apricot(given):
    """`fit` compiles its kernels anew at each call. This calls it once, and then resets only the selection."""
    from apricot import FacilityLocationSelection
    from apricot.functions.base import BaseGraphSelection
    from apricot.optimizers import LazyGreedy

    selector = FacilityLocationSelection(given["k"], metric="precomputed", optimizer="lazy").fit(utilities(read(given)))

    def on(utility):
        def select():
            BaseGraphSelection._initialize(selector, utility)
            selector.current_values_sum = 0.0
            LazyGreedy(function=selector).select(utility, given["k"])
            return sorted(selector.ranking)

        return select

    return on


def submodlib(given):
    from submodlib import FacilityLocationFunction

    def on(utility):
        function = FacilityLocationFunction(n=len(utility), mode="dense", sijs=utility, separate_rep=False)
        return lambda: sorted(item for item, _ in function.maximize(given["k"], "LazyGreedy", show_progress=False))

    return on


def selecting(library):
    return lambda given: library(given)(utilities(read(given)))


def from_features(library):
    def job(given):
        on, features = library(given), read(given)
        return lambda: on(utilities(features))()

    return job


def from_file(library):
    def job(given):
        on = library(given)
        return lambda: on(utilities(read(given)))()

    return job


def apricot_fit(given):
    """apricot as its manual uses it, compilation included."""
    from apricot import FacilityLocationSelection

    features = read(given)

    def run():
        return sorted(FacilityLocationSelection(given["k"], metric="euclidean", optimizer="lazy").fit(features).ranking)

    return run


serve(
    {
        "apricot selects": selecting(apricot),
        "submodlib selects": selecting(submodlib),
        "apricot from features": from_features(apricot),
        "submodlib from features": from_features(submodlib),
        "apricot from the file": from_file(apricot),
        "submodlib from the file": from_file(submodlib),
        "apricot's fit": apricot_fit,
    }
)
