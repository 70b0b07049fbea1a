"""The peers for laws and functions. Reads lines of 'form workload n repeats' and answers 'seconds estimate error'."""
import sys
import time
from functools import cache

import numpy as np
from scipy import special, stats
from scipy.stats import sampling

CHUNK = 8192

# SciPy tries each density at infinity.
np.seterr(invalid="ignore")

# Each fills, or replaces, a chunk that stays in the cache.
NUMPY = {
    "gamma": lambda rng, x: rng.standard_gamma(2.5, out=x),
    "beta": lambda rng, x: rng.beta(2, 5, CHUNK),
    "t": lambda rng, x: rng.standard_t(6, CHUNK),
    "weibull": lambda rng, x: np.power(rng.standard_exponential(out=x), 1 / 1.5, out=x),
    "poisson": lambda rng, x: rng.poisson(20, CHUNK).astype(float),
    "power": lambda rng, x: np.power(rng.random(out=x), 1.7, out=x),
    "tanh": lambda rng, x: np.tanh(rng.random(out=x), out=x),
    "atan": lambda rng, x: np.arctan(rng.random(out=x), out=x),
}


class Density:
    """A plain function makes SciPy's set-up far quicker than one of its own laws does."""

    def __init__(self, pdf):
        self.pdf = pdf


@cache
def table(name):
    """Built once, as ours is, and so left out of the best time. Poisson's law is discrete, and gets a guide table."""
    if name == "poisson":
        return sampling.DiscreteGuideTable(stats.poisson.pmf(np.arange(100), 20))
    pdf, centre, domain = {
        "gamma": (lambda x: np.exp(special.xlogy(1.5, x) - x), 2, (0, np.inf)),
        "beta": (lambda x: x * (1 - x) ** 4, 0.2, (0, 1)),
        "t": (lambda x: (1 + x * x / 6) ** -3.5, 0, (-np.inf, np.inf)),
        "weibull": (lambda x: x ** 0.5 * np.exp(-x ** 1.5), 0.5, (0, np.inf)),
    }[name]
    return sampling.NumericalInversePolynomial(Density(pdf), center=centre, domain=domain)


def moments(draw, n):
    rng, x = np.random.Generator(np.random.SFC64(1)), np.empty(CHUNK)
    total = squares = 0.0
    for _ in range(n // CHUNK):
        y = draw(rng, x)
        total += y.sum()
        squares += y @ y
    return total / n, np.sqrt((squares / n - (total / n) ** 2) / n)


FORMS = {
    "numpy": lambda name: NUMPY[name],
    "rvs": lambda name: lambda rng, x: np.asarray(table(name).rvs(CHUNK, random_state=rng), float),
    "ppf": lambda name: lambda rng, x: table(name).ppf(rng.random(out=x)),
}

for line in sys.stdin:
    form, workload, size, _ = line.split()
    began = time.perf_counter()
    estimate, error = moments(FORMS[form](workload), int(size))
    print(time.perf_counter() - began, estimate, error, flush=True)
