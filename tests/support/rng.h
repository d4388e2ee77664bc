/* Seeded random numbers (SplitMix64), the same on every machine: `struct rng rng = { seed };` */
#ifndef GLCDD_TESTS_SUPPORT_RNG_H
#define GLCDD_TESTS_SUPPORT_RNG_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

struct rng {
	uint64_t state;
};

static inline uint32_t rng_next(struct rng *rng)
{
	uint64_t mixed = rng->state += UINT64_C(0x9e3779b97f4a7c15);

	mixed = (mixed ^ mixed >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
	mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94d049bb133111eb);
	return (mixed ^ mixed >> 31) >> 32;
}

/* From 0 up to, but without, `limit`. */
static inline uint32_t rng_below(struct rng *rng, uint32_t limit)
{
	return (uint64_t)rng_next(rng) * limit >> 32;
}

/* Both ends can come up. */
static inline int rng_between(struct rng *rng, int low, int high)
{
	return low + (int)rng_below(rng, high - low + 1);
}

static inline bool rng_one_in(struct rng *rng, uint32_t count)
{
	return rng_below(rng, count) == 0;
}

static inline void rng_fill(struct rng *rng, uint8_t *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++)
		bytes[i] = rng_next(rng);
}

/* How many of its rounds a slow property test runs. An emulator needs far longer for each. */
static inline int rng_rounds(int all)
{
	return getenv("GLCDD_EMULATED") ? all / 5 : all;
}

#endif
