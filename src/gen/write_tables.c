/* Runs during the build, and prints the library's constant tables as C. */
#include "common/scheme/keccak_constants.h"
#include "common/scheme/sets.h"
#include "gen/fft_tables.h"
#include "gen/rs_tables.h"

#include <inttypes.h>
#include <stdio.h>

/* FIPS 202, algorithms 5 and 6: a shift register's output goes to bits 2^j - 1. */
static void print_round_constants(void) {
    unsigned lfsr = 1;
    printf("const uint64_t hqc_keccak_round_constants[HQC_KECCAK_ROUNDS] = {\n");
    for (int round = 0; round < HQC_KECCAK_ROUNDS; round++) {
        uint64_t constant = 0;
        for (unsigned j = 0; j < 7; j++) {
            constant |= (uint64_t)(lfsr & 1) << ((1U << j) - 1);
            lfsr = lfsr << 1 ^ (lfsr & 0x80 ? 0x171 : 0);
        }
        printf("    UINT64_C(0x%016" PRIX64 "),\n", constant);
    }
    printf("};\n");
}

static uint64_t entry(const void *array, size_t index, size_t entry_bytes) {
    return entry_bytes == 8   ? ((const uint64_t *)array)[index]
           : entry_bytes == 4 ? ((const uint32_t *)array)[index]
                              : ((const uint8_t *)array)[index];
}

/* Nested arrays are printed flat, which C allows. */
static void print_array(const char *name, const void *array, size_t bytes, size_t entry_bytes) {
    printf("    .%s = {", name);
    for (size_t i = 0; i < bytes / entry_bytes; i++) {
        printf("%s0x%" PRIX64 ",", i % 16 == 0 ? "\n        " : "", entry(array, i, entry_bytes));
    }
    printf("\n    },\n");
}

#define PRINT_FIELD(tables, field, type)                                                           \
    print_array(#field, (tables).field, sizeof(tables).field, sizeof(type))

static void print_rs_tables(const char *id, size_t n1, size_t k) {
    hqc_rs_tables tables;
    hqc_compute_rs_tables(&tables, n1, k);
    printf("\n_Alignas(64) const hqc_rs_tables hqc_rs_tables_%s = {\n", id);
    PRINT_FIELD(tables, parity, uint8_t);
    PRINT_FIELD(tables, syndrome, uint8_t);
    PRINT_FIELD(tables, powers, uint8_t);
    printf("};\n");
}

static void print_fft_tables(void) {
    hqc_fft_tables tables;
    hqc_compute_fft_tables(&tables);
    printf("\n#ifdef HQC_WITH_AVX512\n"
           "_Alignas(64) const hqc_fft_tables hqc_avx512_fft_tables = {\n");
    PRINT_FIELD(tables, to_places, uint64_t);
    PRINT_FIELD(tables, from_places, uint64_t);
    PRINT_FIELD(tables, point, uint8_t);
    PRINT_FIELD(tables, point_x4, uint32_t);
    printf("};\n#endif\n");
}

int main(void) {
    printf("/* Written by src/gen/write_tables.c. */\n"
           "#include \"avx512/fft_tables.h\"\n"
           "#include \"common/scheme/keccak_constants.h\"\n"
           "#include \"common/scheme/params.h\"\n\n"
           "#pragma GCC diagnostic ignored \"-Wmissing-braces\"\n\n");
    print_round_constants();
    print_fft_tables();
#define PRINT_SET(id, name, n, n1, k, ...) print_rs_tables(#id, n1, k);
    HQC_SETS(PRINT_SET)
    return fflush(stdout) != 0 || ferror(stdout);
}
