/*
 * The product in F2[X]/(X^n - 1): the paper's equation (1), by Karatsuba on 64-bit words.
 *
 * A product of two words has two halves, and C gives only the low one. But reversing the bits of
 * both words reverses their product, so a second pass over reversed words gives the high halves.
 * This and multiply_words are ideas from BearSSL's notes on constant-time GHASH.
 */
#include "common/machine/bytes.h"
#include "common/machine/compiler.h"
#include "ref/kernels.h"

enum pass { LOW_HALVES, HIGH_HALVES, PASSES };

/*
 * The low 64 bits of a polynomial product. An integer product is one spoilt by carries. If only
 * every fourth bit of each word is kept, a column's sum fits the four bits up to the next column
 * (16 is reached only at the top), and its lowest bit is right.
 */
HQC_INLINE uint64_t multiply_words(uint64_t a, uint64_t b) {
    const uint64_t fourths = UINT64_C(0x1111111111111111);
    uint64_t product = 0;
    HQC_UNROLL
    for (unsigned column = 0; column < 4; column++) {
        uint64_t sum = 0;
        HQC_UNROLL
        for (unsigned i = 0; i < 4; i++) {
            sum ^= (a & fourths << i) * (b & fourths << ((column - i) & 3));
        }
        product |= sum & fourths << column;
    }
    return product;
}

enum { MAX_SHORT = 5 };

/* Karatsuba's identity on single words: a_i b_j + a_j b_i costs one product beyond the a_i b_i. */
HQC_INLINE void multiply_short(hqc_word64 *restrict product, const hqc_word64 *a,
                               const hqc_word64 *b, size_t words) {
    uint64_t diagonal[MAX_SHORT];
    HQC_UNROLL
    for (size_t i = 0; i < words; i++) {
        product[2 * i] = diagonal[i] = multiply_words(a[i], b[i]);
        product[2 * i + 1] = 0;
        HQC_UNROLL
        for (size_t j = 0; j < i; j++) {
            product[i + j] ^= multiply_words(a[i] ^ a[j], b[i] ^ b[j]) ^ diagonal[i] ^ diagonal[j];
        }
    }
}

/* Each level needs 2 * ceil(words / 2) words, and there are fewer than 16 levels. */
static size_t karatsuba_work_words(size_t words) {
    return 2 * words + 32;
}

/*
 * (a0 + a1 Y)(b0 + b1 Y) = low + (low + high + (a0 + a1)(b0 + b1)) Y + high Y^2,
 * where low = a0 b0 and high = a1 b1. Needs words >= 3, and writes twice as many.
 */
static void karatsuba(hqc_word64 *restrict product, const hqc_word64 *a, const hqc_word64 *b,
                      size_t words, hqc_word64 *restrict work) {
    switch (words) { /* constant sizes let the compiler drop the loops */
    case 3:
        multiply_short(product, a, b, 3);
        return;
    case 4:
        multiply_short(product, a, b, 4);
        return;
    case MAX_SHORT:
        multiply_short(product, a, b, MAX_SHORT);
        return;
    default:
        break;
    }
    const size_t low = (words + 1) >> 1, high = words - low;
    hqc_word64 *a_sum = product, *b_sum = product + low; /* until `product` is needed */
    hqc_word64 *middle = work;
    for (size_t i = 0; i < low; i++) {
        a_sum[i] = a[i] ^ (i < high ? a[low + i] : 0);
        b_sum[i] = b[i] ^ (i < high ? b[low + i] : 0);
    }
    karatsuba(middle, a_sum, b_sum, low, work + 2 * low);
    karatsuba(product, a, b, low, work + 2 * low);
    karatsuba(product + 2 * low, a + low, b + low, high, work + 2 * low);
    for (size_t i = 0; i < low + high; i++) {
        middle[i] ^= product[i] ^ (i < 2 * high ? product[2 * low + i] : 0);
    }
    for (size_t i = 0; i < low + high; i++) {
        product[low + i] ^= middle[i];
    }
}

static uint64_t reverse_bits(uint64_t word) {
    uint64_t lower_halves = UINT64_MAX;
    HQC_UNROLL
    for (unsigned half = 32; half > 0; half >>= 1) {
        lower_halves ^= lower_halves << half;
        word = (word & lower_halves) << half | (word >> half & lower_halves);
    }
    return word;
}

static size_t ring_words(const hqc_params *params) {
    return (params->n >> 6) + 1;
}

static uint64_t last_word_mask(const hqc_params *params) {
    return (UINT64_C(1) << (params->n & 63)) - 1;
}

static void load_words(const hqc_params *params, hqc_word64 *words, const uint8_t *element,
                       enum pass pass) {
    const size_t last = ring_words(params) - 1;
    uint8_t tail[8] = {0};
    memcpy(tail, element + 8 * last, hqc_ring_bytes(params) - 8 * last);
    for (size_t i = 0; i <= last; i++) {
        const uint64_t word =
            i < last ? hqc_load64(element + 8 * i) : hqc_load64(tail) & last_word_mask(params);
        words[i] = pass == LOW_HALVES ? word : reverse_bits(word);
    }
}

/* X^n = 1, so the coefficients from n on wrap round to 0. */
static void add_reduced(const hqc_params *params, uint8_t *accumulator, const hqc_word64 *product) {
    const size_t last = ring_words(params) - 1;
    const unsigned tail_bits = params->n & 63;
    for (size_t i = 0; i <= last; i++) {
        const uint64_t low = i < last ? product[i] : product[i] & last_word_mask(params);
        const uint64_t wrapped = product[last + i] >> tail_bits | product[last + i + 1]
                                                                      << (64 - tail_bits);
        const uint64_t sum = hqc_load64(accumulator + 8 * i) ^ low ^ wrapped;
        hqc_store_words(accumulator + 8 * i, &sum, 0, 8);
    }
}

size_t hqc_ref_prepared_bytes(const hqc_params *params) {
    return (PASSES * ring_words(params) * sizeof(uint64_t) + 63) & ~(size_t)63;
}

void hqc_ref_prepare(const hqc_params *params, void *prepared, const uint8_t *element,
                     hqc_scratch scratch) {
    (void)scratch;
    load_words(params, prepared, element, LOW_HALVES);
    load_words(params, (hqc_word64 *)prepared + ring_words(params), element, HIGH_HALVES);
}

static void load_factor(const hqc_params *params, hqc_word64 *words, hqc_factor factor,
                        enum pass pass) {
    const size_t bytes = ring_words(params) * sizeof *words;
    if (factor.prepared != NULL) {
        memcpy(words, (const uint8_t *)factor.prepared + pass * bytes, bytes);
    } else {
        load_words(params, words, factor.element, pass);
    }
}

void hqc_ref_multiply_add(const hqc_params *params, uint8_t *accumulator, hqc_factor a,
                          hqc_factor b, hqc_scratch scratch) {
    const size_t words = ring_words(params);
    hqc_word64 *a_words = hqc_scratch_take(&scratch, words * sizeof *a_words);
    hqc_word64 *b_words = hqc_scratch_take(&scratch, words * sizeof *b_words);
    hqc_word64 *product = hqc_scratch_take(&scratch, 2 * words * sizeof *product);
    hqc_word64 *work = hqc_scratch_take(&scratch, karatsuba_work_words(words) * sizeof *work);
    for (enum pass pass = LOW_HALVES; pass < PASSES; pass++) {
        load_factor(params, a_words, a, pass);
        load_factor(params, b_words, b, pass);
        karatsuba(product, a_words, b_words, words, work);
        if (pass == HIGH_HALVES) { /* reversed, word i holds bits 63 to 126 of its products */
            for (size_t i = 2 * words - 1; i > 0; i--) {
                product[i] = reverse_bits(product[i - 1]) >> 1;
            }
            product[0] = 0;
        }
        add_reduced(params, accumulator, product);
    }
}
