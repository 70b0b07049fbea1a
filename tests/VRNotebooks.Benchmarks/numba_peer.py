"""The Numba peer: each workload as a compiled scalar loop on NumPy's SFC64 generator. It speaks as peers.py does."""
import sys
import time
from math import exp, sqrt

import numpy as np
from numba import njit

STEPS = 16
DISCOUNT = exp(-0.05)
inlined = njit(fastmath=True, inline="always")


@inlined
def pi(rng):
    u = rng.random()
    return 4 * sqrt(1 - u * u)


@inlined
def exponential(rng):
    return exp(rng.random())


@inlined
def call(rng):
    return DISCOUNT * max(110 * exp(0.05 - 0.125 + 0.5 * rng.standard_normal()) - 100, 0.0)


@inlined
def tail(rng):
    z = rng.standard_normal()
    return exp(-8 - 4 * z) if z > 0 else 0.0


@inlined
def ball(rng):
    radius = 0.0
    for _ in range(6):
        x = 2 * rng.random() - 1
        radius += x * x
    return 64.0 if radius < 1 else 0.0


@inlined
def asian(rng):
    price, total = 110.0, 0.0
    for _ in range(STEPS):
        price *= exp((0.05 - 0.125) / STEPS + 0.5 / sqrt(STEPS) * rng.standard_normal())
        total += price
    return DISCOUNT * max(total / STEPS - 100, 0.0)


def loop_of(draw):
    @njit(fastmath=True)
    def loop(rng, n):
        total = squares = 0.0
        for _ in range(n):
            y = draw(rng)
            total += y
            squares += y * y
        return total / n, sqrt((squares - total * total / n) / (n - 1) / n)

    return loop


DRAWS = {"pi": pi, "exp": exponential, "call": call, "tail": tail, "ball": ball, "asian": asian}
LOOPS = {name: loop_of(draw) for name, draw in DRAWS.items()}

# A loop is compiled in its first round, which is therefore never its best.
for line in sys.stdin:
    _, name, size, _ = line.split()
    began = time.perf_counter()
    estimate, error = LOOPS[name](np.random.Generator(np.random.SFC64(1)), int(size))
    print(time.perf_counter() - began, estimate, error, flush=True)
