#include "harness/plants.h"

#include <immintrin.h>
#include <stdio.h>

/* In each plant `b` is the secret re-encryption. Volatile keeps the compiler from mending it. */
static volatile uint32_t sink;
static int table[256];

static const hqc_backend *sound;
static size_t group_size;

/* Bit by bit, which makes it slow enough to be the timing test's gross plant. */
static uint32_t exit_early(const uint8_t *a, const uint8_t *b, size_t len) {
    for (size_t bit = 0; bit < 8 * len; bit++) {
        if ((a[bit / 8] ^ b[bit / 8]) >> bit % 8 & 1) {
            return UINT32_MAX;
        }
        sink = sink * 3;
    }
    return 0;
}

static uint32_t branch(const uint8_t *a, const uint8_t *b, size_t len) {
    for (size_t i = 0; i < 32; i++) {
        if (b[i] & 1) {
            sink = 1;
        }
    }
    return sound->differ(a, b, len);
}

static uint32_t look_up(const uint8_t *a, const uint8_t *b, size_t len) {
    const volatile int *entries = table;
    for (size_t i = 0; i < 32; i++) {
        sink = (uint32_t)entries[b[i]];
    }
    return sound->differ(a, b, len);
}

__attribute__((target("avx2"))) static __m256i load_secret(const uint8_t *b) {
    return _mm256_loadu_si256((const void *)b);
}

/* The zeroed low half makes this and the next depend on the upper half of a register. */
__attribute__((target("avx2"))) static uint32_t gather(const uint8_t *a, const uint8_t *b,
                                                       size_t len) {
    const __m256i index = _mm256_and_si256(load_secret(b), _mm256_set_epi64x(255, 255, 0, 0));
    volatile __m256i loaded = _mm256_i32gather_epi32(table, index, sizeof table[0]);
    (void)loaded;
    return sound->differ(a, b, len);
}

__attribute__((target("avx2"))) static uint32_t mask_by_vector(const uint8_t *a, const uint8_t *b,
                                                               size_t len) {
    const __m256i mask = _mm256_and_si256(load_secret(b), _mm256_set_epi64x(-1, -1, 0, 0));
    _mm256_maskstore_epi32(table, mask, mask);
    return sound->differ(a, b, len);
}

__attribute__((target("avx512bw"))) static uint32_t mask_by_opmask(const uint8_t *a,
                                                                   const uint8_t *b, size_t len) {
    const __m512i secret = _mm512_loadu_si512(b);
    _mm512_mask_storeu_epi8(table, _mm512_movepi8_mask(secret), secret);
    return sound->differ(a, b, len);
}

static uint32_t branch_in_partial_group(const uint8_t *a, const uint8_t *b, size_t len) {
    return 1 < group_size && group_size < sound->lanes ? branch(a, b, len)
                                                       : sound->differ(a, b, len);
}

static uint32_t index_by_flag(const uint8_t *a, const uint8_t *b, size_t len) {
    const volatile int *entries = table;
    for (size_t i = 0; i < 32; i++) {
        size_t index = 0;
        __asm__("cmpb $128, %1; adc $0, %0" : "+r"(index) : "q"(b[i]) : "cc");
        sink = (uint32_t)entries[index];
    }
    return sound->differ(a, b, len);
}

/* Into a vector register, from there to the stack, and back in pieces. */
static uint32_t index_by_spill(const uint8_t *a, const uint8_t *b, size_t len) {
    const volatile int *entries = table;
    volatile union {
        __m128i vector;
        uint8_t bytes[16];
    } slot = {_mm_loadu_si128((const void *)b)};
    for (size_t i = 8; i < 16; i++) {
        sink = (uint32_t)entries[slot.bytes[i]];
    }
    return sound->differ(a, b, len);
}

__attribute__((target("avx512bw"))) static uint32_t index_by_opmask(const uint8_t *a,
                                                                    const uint8_t *b, size_t len) {
    const volatile int *entries = table;
    sink = (uint32_t)entries[_mm512_movepi8_mask(_mm512_loadu_si512(b)) >> 56];
    return sound->differ(a, b, len);
}

enum { RARE_WORD = 0x48514321 };

__attribute__((target("avx2"))) static uint32_t branch_rarely(const uint8_t *a, const uint8_t *b,
                                                              size_t len) {
    const __m256i equal = _mm256_cmpeq_epi32(load_secret(b), _mm256_set1_epi32(RARE_WORD));
    if (_mm256_movemask_epi8(equal) < 0) {
        sink = 1;
    }
    return sound->differ(a, b, len);
}

__attribute__((target("avx512bw"))) static uint32_t
branch_rarely_on_opmask(const uint8_t *a, const uint8_t *b, size_t len) {
    if (_mm512_mask_cmpeq_epi32_mask(1U << 15, _mm512_loadu_si512(b),
                                     _mm512_set1_epi32(RARE_WORD)) != 0) {
        sink = 1;
    }
    return sound->differ(a, b, len);
}

const ct_plant ct_early_exit_plant = {"early-exit comparison", exit_early, .lanes = 1};

static const ct_plant *const plants[] = {
    &ct_early_exit_plant,
    &(const ct_plant){"secret branch", branch, .lanes = 1},
    &(const ct_plant){"secret index", look_up, .lanes = 1},
    &(const ct_plant){"index through the flags", index_by_flag, .lanes = 1},
    &(const ct_plant){"index through a spill", index_by_spill, .lanes = 1},
    &(const ct_plant){"branch in a partial group", branch_in_partial_group, 4, .needs_batch = true},
    &(const ct_plant){"gather by secret indices", gather, .lanes = 4},
    &(const ct_plant){"store under a secret vector mask", mask_by_vector, .lanes = 4},
    &(const ct_plant){"rare branch on a vector", branch_rarely, 4, .rare = true},
    &(const ct_plant){"store under a secret opmask", mask_by_opmask, .lanes = 8},
    &(const ct_plant){"index through an opmask", index_by_opmask, .lanes = 8},
    &(const ct_plant){"rare branch on an opmask", branch_rarely_on_opmask, 8, .rare = true},
    NULL,
};

const ct_plant *ct_plant_by_index(const hqc_scheme *scheme, size_t index) {
    for (const ct_plant *const *plant = plants; *plant != NULL; plant++) {
        if ((*plant)->lanes <= scheme->backend->lanes && index-- == 0) {
            return *plant;
        }
    }
    return NULL;
}

static void note_group_size(const hqc_code *code, uint8_t *messages, const uint8_t *symbols,
                            size_t count) {
    group_size = count;
    sound->rs_decode(code, messages, symbols, count);
}

const hqc_scheme *ct_planted_scheme(const hqc_scheme *scheme, const ct_plant *plant) {
    static ct_variant planted;
    ct_variant_init(&planted, scheme);
    planted.backend.differ = plant->differ;
    planted.backend.rs_decode = note_group_size;
    sound = scheme->backend;
    return &planted.scheme;
}

const char *ct_plant_operation(const ct_plant *plant) {
    return plant->needs_batch ? "hqc_decaps_batch" : "hqc_decaps";
}

void ct_require_caught(const ct_plant *plant, bool caught) {
    printf("plant %s: %s\n", caught ? "caught" : "MISSED", plant->name);
    ct_require(caught, "the method missed a planted leak");
}
