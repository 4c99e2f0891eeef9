/*
 * The optimiser cannot see through the masks. The audit finds a lost barrier only once some
 * compiler makes a branch of it; this asks the compiler what it knows. The answers are constants,
 * so no vector instruction is left to run.
 */
#include "require.h"

#include "common/secrets/ct.h"

/* Whether the compiler can tell if the value is 5, which no mask is. */
#define SEEN_THROUGH(expression)                                                                   \
    __extension__({                                                                                \
        const long long value = (expression);                                                      \
        __builtin_constant_p(value == 5);                                                          \
    })

#ifdef HQC_VECTOR_HEADER
#include "simd/vector.h"

static void check_vectors(void) {
    const vec zero = VEC_ZERO;
    REQUIRE(SEEN_THROUGH(zero[0]));
    REQUIRE(!SEEN_THROUGH(vec_barrier(zero)[0]));
    REQUIRE(!SEEN_THROUGH(lane_barrier(_mm_setzero_si128())[0]));
    REQUIRE(!SEEN_THROUGH(VEC_MASK_EQUAL(8, zero, zero)[0]));
    REQUIRE(!SEEN_THROUGH(VEC_MASK_LESS(16, zero, zero)[0]));
}
#endif

int main(int argc, char **argv) {
    const uint32_t a = (uint32_t)argc, b = (uint32_t)(uintptr_t)argv;
    REQUIRE(SEEN_THROUGH(0 - (a & 1)));
    REQUIRE(!SEEN_THROUGH(hqc_barrier(0 - (a & 1))));
    REQUIRE(!SEEN_THROUGH(hqc_mask_bit(a)));
    REQUIRE(!SEEN_THROUGH(hqc_mask_less(a, b)));
    REQUIRE(!SEEN_THROUGH(hqc_mask_equal(a, b)));
    REQUIRE(!SEEN_THROUGH(hqc_mask_nonzero(a)));
#ifdef HQC_VECTOR_HEADER
    check_vectors();
#endif
    return EXIT_SUCCESS;
}
