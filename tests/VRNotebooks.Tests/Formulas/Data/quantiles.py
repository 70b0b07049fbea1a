"""Writes quantiles.tsv: exact quantiles from either end, and the density there, by mpmath at 40 digits.

A law is named as the tests make it. A negative level -q stands for the upper tail q.
"""
import math
import struct
from pathlib import Path

from mpmath import mp, mpf, beta, betainc, exp, expm1, gammainc, inf, log, log1p, loggamma, ncdf, npdf, quad, sqrt

mp.dps = 40
TAILS = [1e-300, 1e-100, 1e-20, 1e-6, 0.02, 0.4999]
LEVELS = TAILS + [-tail for tail in reversed(TAILS)]


class Law:
    def __init__(self, density, below, above, lower=-inf, upper=inf, start=None):
        self.density, self.below, self.above = density, below, above
        self.lower, self.upper, self.start = lower, upper, start


def by_quadrature(log_density, mean, sd):
    """For a narrow law, whose incomplete function converges too slowly."""
    def tail(x, sign):
        step = sign * sd / (1 + abs(x - mean) / sd)
        integral = quad(lambda t: exp(log_density(x + step * t) - log_density(x)), [0, 3, 12, 50], method="gauss-legendre", maxdegree=4)
        return exp(log_density(x)) * abs(step) * integral
    return Law(lambda x: exp(log_density(x)), lambda x: tail(x, -1), lambda x: tail(x, 1), start=(mean, sd))


def gamma(a, rate=1):
    a, rate = mpf(a), mpf(rate)
    constant = a * log(rate) - loggamma(a)
    log_density = lambda x: constant + (a - 1) * log(x) - rate * x
    if a > 1e4:
        return by_quadrature(log_density, a / rate, sqrt(a) / rate)
    above = lambda x: gammainc(a, rate * x, inf, regularized=True) if rate * x > 1 else 1 - below(x)
    below = lambda x: gammainc(a, 0, rate * x, regularized=True) if rate * x < a + 2 else 1 - above(x)
    return Law(lambda x: exp(log_density(x)), below, above, 0)


def incomplete(a, b, y, rest):
    if y < (a + 1) / (a + b + 2):
        return betainc(a, b, 0, y, regularized=True)
    return 1 - betainc(b, a, 0, rest, regularized=True)


def of_beta(a, b, shares, slope, lower, upper):
    """The law of x when the first of shares(x), which add up to 1, has a beta law."""
    a, b = mpf(a), mpf(b)
    return Law(lambda x: shares(x)[0] ** (a - 1) * shares(x)[1] ** (b - 1) / beta(a, b) * slope(x),
               lambda x: incomplete(a, b, *shares(x)), lambda x: incomplete(b, a, *shares(x)[::-1]), lower, upper)


def scaled_beta(a, b, location=0, scale=1):
    if min(a, b) > 1e4:
        a, b = mpf(a), mpf(b)
        constant = log(beta(a, b))
        return by_quadrature(lambda x: (a - 1) * log(x) + (b - 1) * log1p(-x) - constant, a / (a + b), sqrt(a * b / (a + b) ** 3))
    end = mpf(location) + scale
    return of_beta(a, b, lambda x: ((x - location) / scale, (end - x) / scale), lambda x: 1 / mpf(scale), location, end)


def fisher(m, n):
    return of_beta(m / 2, n / 2, lambda x: (m * x / (m * x + n), n / (m * x + n)), lambda x: m * n / (m * x + n) ** 2, 0, inf)


def through(law, forward, slope, lower=0, upper=inf, rising=True):
    below, above = (law.below, law.above) if rising else (law.above, law.below)
    return Law(lambda x: law.density(forward(x)) * abs(slope(x)), lambda x: below(forward(x)), lambda x: above(forward(x)), lower, upper)


def two_sided(half, mode, left, right):
    """The distance from the mode has the law half, stretched by a width for each side."""
    def distance(x):
        return (mode - x) / left if x < mode else (x - mode) / right
    def outer(x):
        return (left if x < mode else right) / mpf(left + right) * (half.above(distance(x)) if x != mode else 1)
    return Law(lambda x: half.density(distance(x)) / (left + right),
               lambda x: outer(x) if x < mode else 1 - outer(x), lambda x: 1 - outer(x) if x < mode else outer(x))


def half_t(p, q):
    p, q = mpf(p), mpf(q)
    return of_beta(1 / p, q, lambda x: (x ** p / (q + x ** p), q / (q + x ** p)), lambda x: p * q * x ** (p - 1) / (q + x ** p) ** 2, 0, inf)


def student(location, scale, freedom):
    return two_sided(half_t(2, freedom / 2), location, scale * sqrt(2), scale * sqrt(2))


def skewed(mean, sd, skew, p, q=None):
    p, skew = mpf(p), mpf(skew)
    half = half_t(p, q) if q else through(gamma(1 / p), lambda x: x ** p, lambda x: p * x ** (p - 1))
    first, second = (q ** (k / p) * beta((k + 1) / p, q - k / p) / beta(1 / p, q) if q else exp(loggamma((k + 1) / p) - loggamma(1 / p)) for k in (1, 2))
    width = sd / sqrt((1 + 3 * skew ** 2) * second - 4 * (skew * first) ** 2)
    return two_sided(half, mean - 2 * skew * first * width, width * (1 - skew), width * (1 + skew))


def by_hazard(total, rate, lower=0):
    return Law(lambda x: rate(x) * exp(-total(x)), lambda x: -expm1(-total(x)), lambda x: exp(-total(x)), lower)


def weibull(k, scale):
    return by_hazard(lambda x: min((x / scale) ** k, 1e6), lambda x: k / x * (x / scale) ** k)


def pareto(scale, shape):
    return by_hazard(lambda x: shape * log(x / scale), lambda x: shape / x, scale)


def inverse_gamma(a, scale, location=0):
    return through(gamma(a), lambda x: scale / (x - location), lambda x: scale / (x - location) ** 2, location, rising=False)


def phi(z):
    return ncdf(max(min(z, 1e5), -1e5))


def normal(mean=0, sd=1):
    return Law(lambda x: npdf(x, mean, sd), lambda x: phi((x - mean) / sd), lambda x: phi((mean - x) / sd))


def inverse_gaussian(mean, shape):
    first = lambda x: sqrt(shape / x) * (x / mean - 1)
    second = lambda x: exp(2 * mpf(shape) / mean) * phi(-sqrt(shape / x) * (x / mean + 1))
    return Law(lambda x: sqrt(shape / x ** 3) * npdf(first(x)), lambda x: phi(first(x)) + second(x), lambda x: max(phi(-first(x)) - second(x), 0), 0)


def triangular(a, b, c):
    a, b, c = mpf(a), mpf(b), mpf(c)
    outer = lambda x: (x - a) ** 2 / (c - a) / (b - a) if x < c else (b - x) ** 2 / (b - c) / (b - a)
    return Law(lambda x: 2 * outer(x) / (x - a if x < c else b - x),
               lambda x: outer(x) if x < c else 1 - outer(x), lambda x: 1 - outer(x) if x < c else outer(x), a, b)


def truncated(law, lower, upper):
    def between(a, b):
        if b - a < 1e-15 and law.lower < 0 or b - a < 1e-15 * a:
            return law.density((a + b) / 2) * (b - a)
        at = lambda tail, x: 0 if x in (law.lower, law.upper) else tail(x)
        return law.above(a) - at(law.above, b) if at(law.below, a) > 0.5 else law.below(b) - at(law.below, a)
    lower, upper = mpf(lower), mpf(upper)
    mass = between(lower, upper)
    return Law(lambda x: law.density(x) / mass, lambda x: between(lower, x) / mass, lambda x: between(x, upper) / mass, lower, upper)


def mixture(*parts):
    mix = lambda name: lambda x: sum(weight * getattr(law, name)(x) for weight, law in parts)
    return Law(mix("density"), mix("below"), mix("above"))


LAWS = {
    **{f"Gamma {a} {rate}": gamma(a, rate) for a, rate in [(2.5, 1), (0.1, 1), (0.001, 0.001), (1e-5, 1), (1, 3), (31.5, 1e-40), (3.7e6, 1), (1e13, 1e13)]},
    "Erlang 3 2": gamma(3, 2),
    "ChiSquared 1": gamma(0.5, 0.5),
    **{f"Chi {k}": through(gamma(k / 2), lambda x: x * x / 2, lambda x: x) for k in (0.5, 300)},
    **{f"InverseGamma {a} {scale}": inverse_gamma(a, scale) for a, scale in [(151, 4.5), (0.3, 2)]},
    "Stable 0.5 1 2 -3": inverse_gamma(0.5, 1, -3),
    **{f"Beta {a} {b}": scaled_beta(a, b) for a, b in [(2, 5), (0.5, 0.5), (0.01, 0.02), (3, 0.1), (0.2, 5000), (200, 80), (2e7, 5e7)]},
    "BetaScaled 2 0.7 -4 4": scaled_beta(2, 0.7, -4, 4),
    **{f"FisherSnedecor {m} {n}": fisher(m, n) for m, n in [(1, 1), (5, 12), (400, 900), (2000, 1e-4)]},
    **{f"StudentT {m} {s} {n}": student(m, s, n) for m, s, n in [(0, 1, 3), (0, 1, 0.2), (1, 2, 6), (1e6, 1e-3, 30), (0, 1e-30, 500)]},
    "Logistic 2 3": Law(lambda x: 1 / (2 + exp((x - 2) / 3) + exp((2 - x) / 3)) / 3, lambda x: 1 / (1 + exp((2 - x) / 3)), lambda x: 1 / (1 + exp((x - 2) / 3))),
    **{f"Pareto {scale} {shape}": pareto(scale, shape) for scale, shape in [(1, 1.5), (1e-5, 0.01), (3, 1e5)]},
    "TruncatedPareto 1 0.5 1000": truncated(pareto(1, 0.5), 1, 1000),
    **{f"Weibull {k} {scale}": weibull(k, scale) for k, scale in [(1.5, 1), (0.05, 7), (0.003, 1), (2000, 1e5)]},
    "Rayleigh 3": weibull(2, 3 * sqrt(2)),
    **{f"Burr {a} {c} {k}": by_hazard(lambda x, a=a, c=c, k=k: k * log1p((x / a) ** c), lambda x, a=a, c=c, k=k: c / x * k / (1 + (x / a) ** -c))
       for a, c, k in [(2, 3, 0.5), (1, 0.25, 40), (5, 0.004, 2)]},
    **{f"InverseGaussian {mean} {shape}": inverse_gaussian(mean, shape) for mean, shape in [(1, 0.01), (5, 1e4)]},
    **{f"Triangular {a} {b} {c}": triangular(a, b, c) for a, b, c in [(0, 3, 1), (-2, 0, -0.3)]},
    "SkewedGeneralizedError 1 2 0.4 0.7": skewed(1, 2, 0.4, 0.7),
    "SkewedGeneralizedError 0 1 -0.3 20": skewed(0, 1, -0.3, 20),
    "SkewedGeneralizedT 1 2 -0.5 1.5 4": skewed(1, 2, -0.5, 1.5, 4),
    "Normal 1 2": normal(1, 2),
    "LogNormal 1 3": through(normal(1, 3), log, lambda x: 1 / x),
    "Exponential 4": gamma(1, 4),
    "Laplace 1 2": two_sided(gamma(1), 1, 2, 2),
    "Cauchy 1 2": student(1, 2, 1),
    "ContinuousUniform -3 0": scaled_beta(1, 1, -3, 3),
    **{f"Normal 0 1 | {a} {b}": truncated(normal(), a, b) for a, b in [(40, inf), (0, inf), (-inf, -300), (-10, 9), (1, 1.000001), (1, inf), (-2, 1)]},
    "Exponential 1 | 800 +inf": truncated(gamma(1), 800, inf),
    "Cauchy 0 1 | 0 1": truncated(student(0, 1, 1), 0, 1),
    **{f"Gamma {shape} 1 | {a} {b}": truncated(gamma(shape), a, b) for shape, a, b in [(2, 35, inf), (2, 2000, 2001), (0.1, 0, 1e-100), (3, 1, 4)]},
    "StudentT 1 2 3 | 0 +inf": truncated(student(1, 2, 3), 0, inf),
    "far and narrow": normal(1e6, 1e-3),
    "three modes": mixture((0.25, normal(-30, 1)), (0.5, normal(2, 0.01)), (0.25, normal(700, 5))),
    "a spike on a slope": mixture((0.875, normal(0, 10)), (0.125, normal(3.14, 1e-6))),
    "a kink": two_sided(gamma(1), mpf(1) / 3, 1, 0.25),
    "a pole inside": two_sided(gamma(0.5), 1, 1, 1),
    "a pole at 1": scaled_beta(2, 0.25),
    "a tail that overflows": student(0, 1, 1),
    "a range that is too wide": through(gamma(0.5), lambda x: x - 2, lambda x: 1, 2),
    "a large shape, naively": gamma(1e5),
    "a sum that overflows": through(gamma(1), lambda x: exp(min(-x, 50)), lambda x: exp(-x), -inf, rising=False),
}


def rank(x):
    return int(math.copysign(1, x)) * struct.unpack("q", struct.pack("d", abs(x)))[0]


def at_rank(n):
    return math.copysign(struct.unpack("d", struct.pack("q", abs(n)))[0], n)


def quantile(law, level):
    """Halves the doubles until the tail is nearly right, and then takes Newton's steps on its logarithm."""
    sign, tail = (1, law.below) if level > 0 else (-1, law.above)
    if law.start:
        x = law.start[0] - sign * law.start[1] * sqrt(-2 * log(2 * abs(level)))
    else:
        low, high = rank(float(law.lower)), rank(float(law.upper))
        while True:
            if high - low == 1:
                return mpf(max(at_rank(low), at_rank(high), key=abs))
            middle = (low + high) // 2
            x = mpf(at_rank(middle))
            ratio = tail(x) / abs(level)
            if abs(ratio - 1) < 1e-3 and high - low < 2 ** 44:
                break
            low, high = (middle, high) if (ratio < 1) == (level > 0) else (low, middle)
    while True:
        share = tail(x)
        miss = log(share / abs(level))
        x -= sign * miss * share / law.density(x)
        if abs(miss) < 1e-11:
            return x


with open(Path(__file__).with_suffix(".tsv"), "w", newline="\n") as table:
    for name, law in LAWS.items():
        for level in LEVELS:
            x = float(quantile(law, level))
            density = float(law.density(mpf(x))) if law.lower < x < law.upper and 1e-305 < abs(x) else math.nan
            print(name.replace("+inf", "inf"), level, x, density, sep="\t", file=table, flush=True)
