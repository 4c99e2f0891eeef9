/* Karatsuba's formula and its relatives, as tables for the compiler to unroll. */
#ifndef HQC_AVX2_FORMULAS_H
#define HQC_AVX2_FORMULAS_H

#include "simd/vector.h"

#include <stdbool.h>

enum { MAX_WAYS = 6, MAX_PRODUCTS = 17 };

/*
 * A formula for operands of `ways` pieces. Each of its products multiplies the sum of some pieces
 * of a by the sum of the same pieces of b, and is added to some coefficients of the result.
 */
typedef struct formula {
    size_t ways, count;
    struct {
        unsigned pieces, coefficients; /* sets, as bit masks */
    } product[MAX_PRODUCTS];
} formula;

/* clang-format off */
enum { two_way_count = 3, three_way_count = 6, four_way_count = 9, five_way_count = 13, six_way_count = 17 };
static const formula two_way = {2, two_way_count, {{0x1, 0x3}, {0x2, 0x6}, {0x3, 0x2}}};
static const formula three_way = {3, three_way_count, {
    {0x1, 0x07}, {0x2, 0x0E}, {0x4, 0x1C}, {0x3, 0x02}, {0x5, 0x04}, {0x6, 0x08}}};
/* two_way applied twice */
static const formula four_way = {4, four_way_count, {
    {0x1, 0x0F}, {0x2, 0x1E}, {0x3, 0x0A}, {0x4, 0x3C}, {0x8, 0x78}, {0xC, 0x28}, {0x5, 0x0C},
    {0xA, 0x18}, {0xF, 0x08}}};
/* The next two are from Montgomery, "Five, six, and seven-term Karatsuba-like formulae", mod 2. */
static const formula five_way = {5, five_way_count, {
    {0x01, 0x077}, {0x02, 0x012}, {0x08, 0x090}, {0x10, 0x1DC}, {0x03, 0x036}, {0x18, 0x0D8},
    {0x11, 0x06C}, {0x1B, 0x028}, {0x1F, 0x038}, {0x1D, 0x048}, {0x17, 0x024}, {0x0D, 0x050},
    {0x16, 0x014}}};
static const formula six_way = {6, six_way_count, {
    {0x01, 0x023}, {0x02, 0x0BA}, {0x10, 0x2E8}, {0x20, 0x620}, {0x03, 0x0D6}, {0x30, 0x358},
    {0x06, 0x08C}, {0x18, 0x188}, {0x0C, 0x0D8}, {0x12, 0x070}, {0x07, 0x0C4}, {0x38, 0x118},
    {0x25, 0x038}, {0x29, 0x0E0}, {0x2D, 0x0F8}, {0x1B, 0x010}, {0x36, 0x040}}};
/* clang-format on */

HQC_INLINE bool has(unsigned set, size_t member) {
    return (set >> member & 1) != 0;
}

/* One vector of piece k of the result. The halves of the products lie `stride` vectors apart. */
HQC_INLINE vec add_halves(const formula *f, size_t k, const vec *halves, size_t stride) {
    vec total = VEC_ZERO;
    HQC_UNROLL
    for (size_t p = 0; p < f->count; p++) {
        const unsigned lower_halves = f->product[p].coefficients;
        total ^= has(lower_halves, k) ? halves[2 * p * stride] : VEC_ZERO;
        total ^= has(lower_halves << 1, k) ? halves[(2 * p + 1) * stride] : VEC_ZERO;
    }
    return total;
}

#endif
