"""Writes counts.tsv: for values k of discrete laws, P(X = k), P(X <= k) and P(X > k), by mpmath at 40 digits."""
from pathlib import Path

from mpmath import mp, mpf, beta, betainc, binomial, exp, factorial, inf, log, loggamma, zeta

mp.dps = 40


def summed(mass, ratio, least, most):
    """The nearer tail is added up term by term. The ratio is that of the probabilities of k + 1 and of k."""
    def row(k):
        upwards = k == most or ratio(mpf(k)) < 1
        total, term, j = 0, mass(mpf(k)), mpf(k)
        while (j < most if upwards else j > least) and term > total * 1e-17:
            term, j = (term * ratio(j), j + 1) if upwards else (term / ratio(j - 1), j - 1)
            total += term
        here = mass(mpf(k))
        return (here, 1 - total, total) if upwards else (here, total + here, 1 - total - here)
    return row


def poisson(mean, least=0):
    whole = summed(lambda k: exp(k * log(mean) - mean - loggamma(k + 1)), lambda k: mean / (k + 1), 0, inf)
    if least == 0:
        return whole
    kept = whole(least - 1)[2]
    return lambda k: (whole(k)[0] / kept, 1 - whole(k)[2] / kept, whole(k)[2] / kept)


def of_binomial(p, n):
    p = mpf(p)
    return summed(lambda k: binomial(n, k) * p ** k * (1 - p) ** (n - k), lambda k: (n - k) / (k + 1) * p / (1 - p), 0, n)


def hypergeometric(size, good, draws):
    return summed(lambda k: binomial(good, k) * binomial(size - good, draws - k) / binomial(size, draws),
                  lambda k: (good - k) * (draws - k) / (k + 1) / (size - good - draws + k + 1), max(0, draws + good - size), min(good, draws))


def listed(weight, count):
    weights = [weight(mpf(k)) for k in range(count)]
    return lambda k: (weights[k] / sum(weights), sum(weights[:k + 1]) / sum(weights), sum(weights[k + 1:]) / sum(weights))


def geometric(p):
    q = 1 - mpf(p)
    return lambda k: (p * q ** (k - 1), 1 - q ** k, q ** k)


def negative_binomial(r, p):
    r, p = mpf(r), mpf(p)
    below = lambda k: betainc(r, k + 1, 0, p, regularized=True)
    return lambda k: (binomial(k + r - 1, k) * p ** r * (1 - p) ** k, below(k), 1 - below(k))


def beta_binomial_with_b_1(n, a):
    below = lambda k: beta(n + 1, a) / beta(k + 1, a) if k >= 0 else 0
    return lambda k: (below(k) - below(k - 1), below(k), 1 - below(k))


def zipf(s, n):
    s = mpf(s)
    above = lambda k: zeta(s, k + 1) - zeta(s, n + 1)
    return lambda k: (k ** -s / above(0), 1 - above(k) / above(0), above(k) / above(0))


LAWS = {
    "Bernoulli 0.3": (of_binomial(0.3, 1), [0]),
    "Poisson 20": (poisson(20), [0, 19, 21, 80, 350]),
    "Poisson 1e-12": (poisson(mpf(1e-12)), [0, 1, 20]),
    "Poisson 30000": (poisson(30000), [24000, 30000, 36000]),
    "Poisson 2e6": (poisson(2000000), [1950000, 1999000, 2003000, 2050000]),
    "Poisson 3 | 500 inf": (poisson(3, 500), [500, 503, 600]),
    "Binomial 1e-9 2000000000": (of_binomial(1e-9, 2000000000), [0, 2, 150]),
    "Binomial 0.999 2000000000": (of_binomial(0.999, 2000000000), [1997950000, 1998000100, 1998050000]),
    "Hypergeometric 50 5 10": (hypergeometric(50, 5, 10), [0, 4]),
    "Hypergeometric 2000000000 1999000000 1500000000": (hypergeometric(2000000000, 1999000000, 1500000000), [1499240000, 1499250100]),
    "Geometric 0.3": (geometric(0.3), [1, 5, 1900]),
    "Geometric 0.005": (geometric(0.005), [1, 1024, 1025, 1026, 5000, 137000]),
    "Geometric 1e-7": (geometric(1e-7), [1, 3000, 10 ** 7, 6 * 10 ** 9]),
    "NegativeBinomial 3 0.4": (negative_binomial(3, 0.4), [0, 4, 60]),
    "NegativeBinomial 0.1 1e-6": (negative_binomial(0.1, 1e-6), [0, 1023, 1024, 10 ** 5, 10 ** 7]),
    "BetaBinomial 10 0.5 0.25": (listed(lambda k: binomial(10, k) * beta(k + 0.5, 10.25 - k), 11), [0, 5, 9]),
    "BetaBinomial 10000000 0.5 1": (beta_binomial_with_b_1(10 ** 7, 0.5), [0, 2000, 5 * 10 ** 6, 10 ** 7 - 1025, 10 ** 7 - 1024, 10 ** 7 - 1]),
    "ConwayMaxwellPoisson 5 0.3": (listed(lambda k: 5 ** k / factorial(k) ** 0.3, 2000), [0, 200, 1500]),
    "ConwayMaxwellPoisson 0.5 2": (listed(lambda k: 0.5 ** k / factorial(k) ** 2, 100), [0, 50]),
    "Zipf 2 100": (zipf(2, 100), [1, 99]),
    "Zipf 1.1 1000000000": (zipf(1.1, 10 ** 9), [1, 1025, 10 ** 6, 10 ** 9 - 1]),
    "Zipf 8 1000000000": (zipf(8, 10 ** 9), [1, 1024, 1025, 10 ** 8]),
    "DiscreteUniform -1000000 2999999": (lambda k: (mpf(1) / 4000000, (k + 1000001) / mpf(4000000), (2999999 - k) / mpf(4000000)), [-1000000, 0, 2999998]),
}

with open(Path(__file__).with_suffix(".tsv"), "w", newline="\n") as table:
    for name, (row, values) in LAWS.items():
        for value in values:
            print(name, value, *(float(number) for number in row(value)), sep="\t", file=table)
