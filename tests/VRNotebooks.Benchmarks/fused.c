/* Each workload as a fused, vectorised loop, with xoshiro256++ and normals by inversion (AS 241), a block at a time.
   It has no diagnostics, no guard against cancellation and no far tail. It speaks as peers.py does. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

/* Two vectors of generators, which was the fastest number with AVX2. */
#ifdef __AVX512F__
#define LANES 16
#else
#define LANES 8
#endif
#define BLOCK 512
#define STEPS 16
#define ALIGNED __attribute__((aligned(64)))
#define INLINE static inline __attribute__((always_inline))

static uint64_t s0[LANES] ALIGNED, s1[LANES] ALIGNED, s2[LANES] ALIGNED, s3[LANES] ALIGNED, bit[LANES] ALIGNED;
static double sums[LANES] ALIGNED, squares[LANES] ALIGNED, z[BLOCK] ALIGNED;

/* For each byte, the places of its set bits. */
static uint16_t set_bits[256][8] ALIGNED;

INLINE uint64_t rotate(uint64_t x, int k) { return (x << k) | (x >> (64 - k)); }

INLINE double uniform(int i)
{
    union { uint64_t bits; double value; } u = { ((rotate(s0[i] + s3[i], 23) + s0[i]) >> 12) | 0x3FF0000000000001 };
    uint64_t carried = s1[i] << 17;
    s2[i] ^= s0[i];
    s3[i] ^= s1[i];
    s1[i] ^= s2[i];
    s0[i] ^= s3[i];
    s2[i] ^= carried;
    s3[i] = rotate(s3[i], 45);
    return u.value - 1;
}

#define SEVENTH(x, a, b, c, d, e, f, g, h) (a + x * (b + x * (c + x * (d + x * (e + x * (f + x * (g + x * h)))))))

#define EACH_LANE _Pragma("omp simd") for (int i = 0; i < LANES; i++)
#define EACH_POINT for (int start = 0; start < BLOCK; start += LANES) EACH_LANE
#define RECORD(value) { double y = value; sums[i] += y; squares[i] += y * y; }

/* The central formula runs on the whole block. The 15% of points in the tails are then packed together, so that the
   dearer tail formula runs on them alone, in full vectors. */
static void draw_normals(void)
{
    static double centred[BLOCK] ALIGNED, tails[BLOCK + 8] ALIGNED;
    static uint16_t places[BLOCK + 8];
    uint64_t in_tail[BLOCK / LANES];
    for (int start = 0; start < BLOCK; start += LANES) {
        uint64_t word = 0;
        _Pragma("omp simd reduction(|:word)") for (int i = 0; i < LANES; i++) {
            double q = centred[start + i] = uniform(i) - 0.5, r = 0.180625 - q * q;
            word |= r < 0 ? bit[i] : 0;
            z[start + i] = q * SEVENTH(r, 3.3871328727963666, 133.14166789178438, 1971.5909503065514, 13731.693765509461,
                    45921.953931549871, 67265.770927008701, 33430.575583588128, 2509.0809287301227)
                / SEVENTH(r, 1, 42.313330701600911, 687.18700749205791, 5394.1960214247511,
                    21213.794301586596, 39307.895800092711, 28729.085735721943, 5226.4952788528546);
        }
        in_tail[start / LANES] = word;
    }

    int found = 0;
    for (int start = 0; start < BLOCK; start += 8) {
        unsigned eight = in_tail[start / LANES] >> start % LANES & 255;
        for (int i = 0; i < 8; i++) places[found + i] = start + set_bits[eight][i];
        found += __builtin_popcount(eight);
    }
    for (int i = 0; i < found; i++) tails[i] = centred[places[i]];

    /* Whole vectors only, and the logarithm in a loop of its own, since its call would spill the polynomials. */
    static double logs[BLOCK + 8] ALIGNED;
    int padded = (found + 7) & ~7;
    for (int i = 0; i < 8; i++) tails[found + i] = 0.45;
    _Pragma("omp simd") for (int i = 0; i < padded; i++) logs[i] = log(0.5 - fabs(tails[i]));
    _Pragma("omp simd") for (int i = 0; i < padded; i++) {
        double t = sqrt(-logs[i]) - 1.6;
        double above = SEVENTH(t, 1.4234371107496836, 4.6303378461565453, 5.7694972214606914, 3.6478483247632046,
            1.2704582524523684, 0.24178072517745061, 0.022723844989269185, 7.7454501427834141e-4);
        double below = SEVENTH(t, 1, 2.0531916266377588, 1.6763848301838038, 0.689767334985100005,
            0.14810397642748007, 0.015198666563616457, 5.475938084995345e-4, 1.0507500716444168e-9);
        tails[i] = copysign(above / below, tails[i]);
    }
    for (int i = 0; i < found; i++) z[places[i]] = tails[i];
}

static void pi(void) { EACH_POINT { double u = uniform(i); RECORD(4 * sqrt(1 - u * u)) } }

static void exponential(void) { EACH_POINT RECORD(exp(uniform(i))) }

static void call(void)
{
    draw_normals();
    EACH_POINT RECORD(exp(-0.05) * fmax(110 * exp(0.05 - 0.125 + 0.5 * z[start + i]) - 100, 0))
}

static void tail(void)
{
    draw_normals();
    EACH_POINT { double w = exp(-8 - 4 * z[start + i]); RECORD(z[start + i] > 0 ? w : 0) }
}

static void ball(void)
{
    EACH_POINT {
        double radius = 0;
        _Pragma("GCC unroll 6") for (int k = 0; k < 6; k++) { double x = 2 * uniform(i) - 1; radius += x * x; }
        RECORD(radius < 1 ? 64 : 0)
    }
}

static void asian(void)
{
    static double level[BLOCK] ALIGNED, total[BLOCK] ALIGNED;
    EACH_POINT { level[start + i] = 110; total[start + i] = 0; }
    for (int k = 0; k < STEPS; k++) {
        draw_normals();
        EACH_POINT total[start + i] += level[start + i] *= exp((0.05 - 0.125) / STEPS + 0.5 / sqrt(STEPS) * z[start + i]);
    }
    EACH_POINT RECORD(exp(-0.05) * fmax(total[start + i] / STEPS - 100, 0))
}

static double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

int main(void)
{
    const char *names[] = { "pi", "exp", "call", "tail", "ball", "asian" };
    void (*loops[])(void) = { pi, exponential, call, tail, ball, asian };
    char name[32];
    long n;
    for (uint64_t i = 0, x = 1; i < 4 * LANES; i++) {
        x = x * 6364136223846793005u + 1442695040888963407u;
        (i % 4 == 0 ? s0 : i % 4 == 1 ? s1 : i % 4 == 2 ? s2 : s3)[i / 4] = x ^ (x >> 32);
    }
    for (int i = 0; i < LANES; i++) bit[i] = (uint64_t)1 << i;
    for (int byte = 0; byte < 256; byte++)
        for (int i = 0, found = 0; i < 8; i++)
            if (byte >> i & 1) set_bits[byte][found++] = i;
    while (scanf("%*s %31s %ld %*d", name, &n) == 2) {
        int which = 0;
        while (which < 5 && strcmp(name, names[which]) != 0) which++;
        double began = now(), sum = 0, square = 0;
        EACH_LANE sums[i] = squares[i] = 0;
        for (long done = 0; done < n; done += BLOCK) loops[which]();
        for (int i = 0; i < LANES; i++) { sum += sums[i]; square += squares[i]; }
        printf("%.9g %.17g %.17g\n", now() - began, sum / n, sqrt((square - sum * sum / n) / (n - 1) / n));
        fflush(stdout);
    }
}
