/* Each formula has a numbered slot, so that a set of formulas is a few words of bits. */
#ifndef GLCDD_PROTO_VALUES_FORMULA_SLOTS_H
#define GLCDD_PROTO_VALUES_FORMULA_SLOTS_H

#include "common/helpers.h"
#include "proto/values/values.h"

#define SLOTS VALUES_MAX
#define SLOT_WORDS ((SLOTS + 63) / 64)

struct slots {
	uint64_t words[SLOT_WORDS];
};

#define SLOTS_FOREACH(slot, slots)                                                                 \
	for (int(slot) = slots_next(slots, 0); (slot) < SLOTS;                                     \
	     (slot) = slots_next(slots, (slot) + 1))

static inline bool slots_have(const struct slots *slots, int slot)
{
	return slots->words[slot / 64] >> slot % 64 & 1;
}

static inline void slots_put(struct slots *slots, int slot, bool is_in)
{
	uint64_t bit = UINT64_C(1) << slot % 64, *word = &slots->words[slot / 64];

	*word = is_in ? *word | bit : *word & ~bit;
}

static inline void slots_add_all(struct slots *slots, const struct slots *more)
{
	for (int i = 0; i < SLOT_WORDS; i++)
		slots->words[i] |= more->words[i];
}

/* The first from `slot` on, or SLOTS. */
static inline int slots_next(const struct slots *slots, int slot)
{
	for (; slot < SLOTS; slot = (slot / 64 + 1) * 64)
		if (slots->words[slot / 64] >> slot % 64)
			return slot + __builtin_ctzll(slots->words[slot / 64] >> slot % 64);
	return SLOTS;
}

/* Or SLOTS. */
static inline int slots_first_in_both(const struct slots *slots, const struct slots *others)
{
	struct slots both = *slots;

	for (int i = 0; i < SLOT_WORDS; i++)
		both.words[i] &= others->words[i];
	return slots_next(&both, 0);
}

static inline bool slots_are_empty(const struct slots *slots)
{
	return slots_next(slots, 0) == SLOTS;
}

#endif
