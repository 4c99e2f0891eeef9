/* The two samplers of ref/sample.c, with their loops turned into comparisons of whole vectors. */
#include "common/secrets/ct.h"
#include "simd/vector.h"

enum { VEC_POSITIONS = VEC_BYTES / 2, VEC_WORDS = VEC_BYTES / 4, LANE_POSITIONS = LANE_BYTES / 2 };

HQC_INLINE vec indices_from(size_t first) {
    return SIMD(add_epi16)(vec_iota16(), vec_splat16(first));
}

/* All ones where at[i] equals one of the `reach` entries that follow it in steps of `direction`. */
HQC_INLINE vec find_repeats(const uint16_t *at, size_t reach, ptrdiff_t direction) {
    const vec own = vec_load(at);
    vec nearest[4] = {~VEC_ZERO, ~VEC_ZERO, ~VEC_ZERO, ~VEC_ZERO};
    for (size_t done = 0; done < reach; done += 4) {
        HQC_UNROLL
        for (size_t i = 0; i < 4; i++) {
            at += direction;
            nearest[i] = SIMD(min_epu16)(nearest[i], own ^ vec_load(at));
        }
    }
    const vec least = SIMD(min_epu16)(SIMD(min_epu16)(nearest[0], nearest[1]),
                                      SIMD(min_epu16)(nearest[2], nearest[3]));
    return VEC_MASK_EQUAL(16, least, VEC_ZERO);
}

/* hqc_candidate_position, for VEC_WORDS candidates. */
HQC_INLINE vec reduce_candidates(const hqc_params *params, const uint8_t *bytes) {
    __m128i lanes[VEC_LANES];
    HQC_UNROLL
    for (size_t lane = 0; lane < VEC_LANES; lane++) {
        lanes[lane] = lane_load(bytes + 4 * HQC_CANDIDATE_BYTES * lane);
    }
    const __m128i spread = _mm_setr_epi8(0, 1, 2, -1, 3, 4, 5, -1, 6, 7, 8, -1, 9, 10, 11, -1);
    const vec c = vec_lookup(vec_join_lanes(lanes), vec_splat_lane(spread));
    const vec n = vec_splat32(params->n);
    const vec scaled = SIMD(mullo_epi32)(SIMD(srli_epi32)(c, 8), vec_splat32(params->reciprocal));
    const vec rest = SIMD(sub_epi32)(c, SIMD(mullo_epi32)(SIMD(srli_epi32)(scaled, 22), n));
    return vec_select(VEC_MASK_LESS(32, c, vec_splat32(params->candidate_limit)),
                      SIMD(min_epu32)(rest, SIMD(sub_epi32)(rest, n)),
                      vec_splat32(HQC_NO_POSITION));
}

/* Turns the positions after the w-th into gaps. Returns how many entries come before the w-th. */
static uint32_t keep_first(hqc_support *support, size_t w) {
    const __m128i gap = _mm_set1_epi16(-1), one = _mm_set1_epi16(1);
    const __m128i weight = _mm_set1_epi16((short)w);
    __m128i so_far = _mm_setzero_si128(), before = _mm_setzero_si128();
    for (size_t i = 0; i < support->count; i += LANE_POSITIONS) {
        const __m128i positions = lane_load(support->position + i);
        __m128i counted = _mm_min_epu16(positions ^ gap, one);
        counted = _mm_add_epi16(counted, _mm_bslli_si128(counted, 2));
        counted = _mm_add_epi16(counted, _mm_bslli_si128(counted, 4));
        counted = _mm_add_epi16(_mm_add_epi16(counted, _mm_bslli_si128(counted, 8)), so_far);
        so_far = _mm_shuffle_epi8(counted, _mm_set1_epi16(0x0F0E));
        lane_store(support->position + i,
                   positions | lane_barrier(_mm_cmpgt_epi16(counted, weight)));
        before = _mm_sub_epi16(before, lane_barrier(_mm_cmpgt_epi16(weight, counted)));
    }
    before = _mm_sad_epu8(before, _mm_setzero_si128());
    return (uint32_t)_mm_cvtsi128_si32(_mm_add_epi32(before, _mm_bsrli_si128(before, 8)));
}

uint32_t SIMD_KERNEL(sample_secret)(const hqc_params *params, hqc_support *support,
                                    const uint8_t *stream, uint32_t skip) {
    const size_t count = params->w + params->spare;
    uint8_t bytes[HQC_MAX_SUPPORT * HQC_CANDIDATE_BYTES + LANE_BYTES] = {0};
    memcpy(bytes, stream, count * HQC_CANDIDATE_BYTES);

    /* Gaps lie before the first candidate, for find_repeats to run into. */
    alignas(VEC_BYTES) uint16_t padded[VEC_POSITIONS + HQC_MAX_SUPPORT];
    uint16_t *positions = padded + VEC_POSITIONS;
    vec_store(padded, ~VEC_ZERO);
    for (size_t i = 0; i < count; i += VEC_POSITIONS) {
        const uint8_t *from = bytes + i * HQC_CANDIDATE_BYTES;
        const vec reduced =
            vec_narrow32(reduce_candidates(params, from),
                         reduce_candidates(params, from + VEC_WORDS * HQC_CANDIDATE_BYTES));
        const vec skipped = VEC_MASK_LESS(16, indices_from(i), vec_splat16(skip));
        const vec past_end = VEC_GREATER(16, indices_from(i), vec_splat16(count - 1));
        vec_store(positions + i, reduced | skipped | past_end);
    }
    for (size_t i = 0; i < count; i += VEC_POSITIONS) {
        const vec repeats = find_repeats(positions + i, i + VEC_POSITIONS, -1);
        vec_store(support->position + i, vec_load(positions + i) | repeats);
    }
    support->count = count;
    const uint32_t before = keep_first(support, params->w), limit = (uint32_t)count;
    return hqc_select(hqc_mask_less(before, limit), before, limit) + 1;
}

/* i + floor(a_i (n - i) / 2^32) for VEC_WORDS values of i from `first` on. */
HQC_INLINE vec scale_words(const hqc_params *params, const uint8_t *stream, size_t first) {
    const vec words = vec_load(stream + first * HQC_NOISE_BYTES);
    const vec index = SIMD(add_epi32)(vec_iota32(), vec_splat32(first));
    const vec range = SIMD(sub_epi32)(vec_splat32(params->n), index);
    const vec even = SIMD(mul_epu32)(words, range);
    const vec odd = SIMD(mul_epu32)(SIMD(srli_epi64)(words, 32), SIMD(srli_epi64)(range, 32));
    vec scaled = SIMD(srli_epi64)(even, 32) | (odd & vec_splat64(UINT64_C(0xFFFFFFFF) << 32));
    HQC_SPREAD_TAINT(scaled, words);
    return SIMD(add_epi32)(index, scaled);
}

/* table[index] for indices from `first` to count - 1, by a look-up in every 16 entries of those. */
HQC_INLINE vec look_up(const uint8_t *table, size_t first, size_t count, vec indices) {
    vec found = VEC_ZERO;
    indices = SIMD(sub_epi8)(indices, vec_splat8((uint32_t)first));
    for (size_t start = first; start < count; start += LANE_BYTES) {
        /* Saturation sets the top bit of every index outside 0 to 15, which then gives zero. */
        found |= vec_lookup(vec_splat_lane(lane_load(table + start)),
                            SIMD(adds_epu8)(indices, vec_splat8(0x70)));
        indices = SIMD(sub_epi8)(indices, vec_splat8(LANE_BYTES));
    }
    return found;
}

/*
 * The definition is sequential, but unrolls to this: p_i is replaced if it equals a later p_j as
 * drawn, or if it is the index j of a later entry that is replaced. The second case links entries
 * into chains, and each shares the fate of its chain's end, which pointer doubling finds.
 */
void SIMD_KERNEL(sample_noise)(const hqc_params *params, hqc_support *support,
                               const uint8_t *stream) {
    const size_t count = params->wr;
    uint8_t bytes[HQC_MAX_SUPPORT * HQC_NOISE_BYTES] = {0};
    memcpy(bytes, stream, count * HQC_NOISE_BYTES);

    /* Gaps lie after the last position, for find_repeats to run into. */
    alignas(VEC_BYTES) uint16_t drawn[HQC_MAX_SUPPORT + 2 * VEC_POSITIONS];
    memset(drawn, 0xFF, sizeof drawn);
    for (size_t i = 0; i < count; i += VEC_POSITIONS) {
        const vec positions =
            vec_narrow32(scale_words(params, bytes, i), scale_words(params, bytes, i + VEC_WORDS));
        vec_store(drawn + i, positions | VEC_GREATER(16, indices_from(i), vec_splat16(count - 1)));
    }

    alignas(VEC_BYTES) uint8_t repeated[HQC_MAX_SUPPORT], link[HQC_MAX_SUPPORT];
    for (size_t i = 0; i < count; i += VEC_BYTES) {
        vec repeats[2], links[2];
        HQC_UNROLL
        for (size_t half = 0; half < 2; half++) {
            const size_t first = i + half * VEC_POSITIONS;
            const vec positions = vec_load(drawn + first);
            const vec is_index =
                VEC_MASK_EQUAL(16, SIMD(subs_epu16)(positions, vec_splat16(count - 1)), VEC_ZERO);
            repeats[half] = find_repeats(drawn + first, first < count ? count - first : 0, 1);
            links[half] = vec_select(is_index & ~repeats[half], positions, indices_from(first));
        }
        vec_store(repeated + i, vec_order_packed(SIMD(packs_epi16)(repeats[0], repeats[1])));
        vec_store(link + i, vec_narrow16(links[0], links[1]));
    }

    for (size_t reach = 1; reach < count; reach *= 2) {
        for (size_t i = 0; i < count; i += VEC_BYTES) {
            vec_store(link + i, look_up(link, i, count, vec_load(link + i)));
        }
    }
    for (size_t i = 0; i < count; i += VEC_BYTES) {
        uint8_t replaced[VEC_BYTES];
        vec_store(replaced, look_up(repeated, i, count, vec_load(link + i)));
        HQC_UNROLL
        for (size_t half = 0; half < 2; half++) {
            const size_t first = i + half * VEC_POSITIONS;
            const vec mask = vec_barrier(vec_widen8(replaced + half * VEC_POSITIONS));
            vec_store(support->position + first,
                      vec_select(mask, indices_from(first), vec_load(drawn + first)));
        }
    }
    support->count = count;
}
