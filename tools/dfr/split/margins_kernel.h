/*
 * The margins on vectors of one width. margins.c includes this once for each, and defines NAME,
 * TARGET, the type VECTOR, and the signed operations ABS and MAX.
 *
 * Let V be the Hadamard transform of a word's error counts, so that V[0] is the error's weight.
 * The decoder's correlation, halved, is n2/2 - V[0] with the word sent, and |V[u]| with the better
 * of the two rivals whose symbols differ from it by u in the low seven bits. Among equals it takes
 * the smallest symbol, so that rival wins a tie if the symbol sent has u's highest bit. One more
 * error brings a rival 2 closer.
 */

/* The stages of the transform that pair elements at least `nearest` apart. */
HQC_INLINE TARGET void NAME(butterflies)(VECTOR *values, size_t count, size_t nearest) {
    HQC_UNROLL
    for (size_t stage = 1; stage <= 4; stage++) {
        const size_t distance = count >> stage;
        HQC_UNROLL
        for (size_t i = 0; i < 16; i++) {
            if (distance >= nearest && i < count && (i & distance) == 0) {
                const VECTOR a = values[i], b = values[i + distance];
                values[i] = a + b;
                values[i + distance] = a - b;
            }
        }
    }
}

/* The last stage is never needed: max(|a + b|, |a - b|) = |a| + |b|. */
HQC_INLINE TARGET VECTOR NAME(peak_of_2)(const VECTOR *values) {
    return ABS(values[0]) + ABS(values[1]);
}

HQC_INLINE TARGET VECTOR NAME(peak_of_4)(const VECTOR *values) {
    return MAX(NAME(peak_of_2)(values), NAME(peak_of_2)(values + 2));
}

HQC_INLINE TARGET VECTOR NAME(margins_of_vector)(const dfr_words *words, size_t lane, uint32_t n2) {
    VECTOR rows[16][8], wins_tie[DFR_SYMBOL_BITS];
    for (size_t bit = 0; bit < DFR_SYMBOL_BITS; bit++) {
        wins_tie[bit] = *(const VECTOR *)&words->symbol_bits[bit * DFR_LANES + lane];
    }
    for (size_t low = 0; low < 8; low++) {
        VECTOR column[16];
        HQC_UNROLL
        for (size_t high = 0; high < 16; high++) {
            column[high] = *(const VECTOR *)&words->errors[(8 * high + low) * DFR_LANES + lane];
        }
        NAME(butterflies)(column, 16, 1);
        HQC_UNROLL
        for (size_t high = 0; high < 16; high++) {
            rows[high][low] = column[high];
        }
    }

    VECTOR *first = rows[0];
    NAME(butterflies)(first, 8, 2);
    const VECTOR right = (uint16_t)(n2 / 2) - (first[0] + first[1]);
    VECTOR rival = wins_tie[7] - right; /* the complement of the word sent */
    rival = MAX(rival, wins_tie[0] + ABS(first[0] - first[1]));
    rival = MAX(rival, wins_tie[1] + NAME(peak_of_2)(first + 2));
    rival = MAX(rival, wins_tie[2] + NAME(peak_of_4)(first + 4));
    for (size_t high = 1, bit = 2; high < 16; high++) {
        VECTOR row[8];
        HQC_UNROLL
        for (size_t low = 0; low < 8; low++) {
            row[low] = rows[high][low];
        }
        NAME(butterflies)(row, 8, 2);
        bit += (high & (high - 1)) == 0;
        rival = MAX(rival, wins_tie[bit] + MAX(NAME(peak_of_4)(row), NAME(peak_of_4)(row + 4)));
    }
    return MAX(right + 2 - rival, (VECTOR){0}) >> 1;
}

static TARGET void NAME(margins)(uint16_t *margins, const dfr_words *words, uint32_t n2) {
    for (size_t lane = 0; lane < words->count; lane += sizeof(VECTOR) / sizeof *margins) {
        *(VECTOR *)(margins + lane) = NAME(margins_of_vector)(words, lane, n2);
    }
}

#undef NAME
#undef TARGET
#undef VECTOR
#undef ABS
#undef MAX
