/* Random numbers, and the little arithmetic that annealing needs.
 *
 * The kernel links no mathematics library, so that it builds alike for every platform. Five
 * correct digits are plenty for the odds of a move.
 */
#ifndef BDP_NUMBERS_H
#define BDP_NUMBERS_H

#include <stdint.h>
#include <string.h>

#define LN_2 0.6931471805599453

/* SplitMix64 (Steele, Lea and Flood). */
static inline uint64_t random_bits(uint64_t *state) {
    uint64_t z = (*state += 0x9e3779b97f4a7c15u);
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9u;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebu;
    return z ^ (z >> 31);
}

static inline int random_below(uint64_t *state, int limit) {
    return (int)((random_bits(state) >> 32) * (uint64_t)limit >> 32);
}

/* From 0 up to, but not including, 1. */
static inline double random_fraction(uint64_t *state) {
    return (double)(random_bits(state) >> 11) * 0x1p-53;
}

/* Of a positive x = m · 2^e, with m from 1 to 2: the series of artanh gives that of m. */
static inline double logarithm(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    int exponent = (int)(bits >> 52) - 1023;
    bits = (bits & 0xfffffffffffffu) | (uint64_t)1023 << 52;
    memcpy(&x, &bits, sizeof x);
    double s = (x - 1) / (x + 1), q = s * s;
    double artanh = s * (1 + q * (1.0 / 3 + q * (1.0 / 5 + q * (1.0 / 7 + q * (1.0 / 9)))));
    return exponent * LN_2 + 2 * artanh;
}

/* It is 2^k · e^r, with a small r. Beyond ±600 it is flat, so that sums of odds stay finite. */
static inline double exponential(double x) {
    x = x < -600 ? -600 : x > 600 ? 600 : x;
    int k = (int)(x / LN_2);
    double r = x - k * LN_2, sum = 1, power_of_two;
    for (int term = 9; term > 0; term--) sum = 1 + sum * r / term;
    uint64_t bits = (uint64_t)(k + 1023) << 52;
    memcpy(&power_of_two, &bits, sizeof bits);
    return sum * power_of_two;
}

/* Metropolis's rule: a move is kept if it raises the cost by no more than this. */
static inline double random_allowance(uint64_t *state, double temperature) {
    return -temperature * logarithm(1 - random_fraction(state));
}

/* The schedule of ../cooling.py, for searches too short to be worth several calls. */
static inline double cooled(double hot, double cold, double share) {
    return hot * exponential(share * logarithm(cold / hot));
}

static inline int count_bits(uint64_t bits) {
    int count = 0;
    for (; bits; bits &= bits - 1) count++;
    return count;
}

/* The position of the lowest bit that is set. There must be one. */
static inline int lowest_bit(uint64_t bits) {
#ifdef __GNUC__
    return __builtin_ctzll(bits);
#else
    return count_bits(~bits & (bits - 1));
#endif
}

#endif
