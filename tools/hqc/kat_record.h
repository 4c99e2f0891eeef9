/* The records of a NIST known-answer file, computed one after another. */
#ifndef HQC_TOOL_KAT_RECORD_H
#define HQC_TOOL_KAT_RECORD_H

#include "drbg.h"
#include "object.h"

enum { KAT_RECORDS = 100 };

/* In the order of the file. */
enum { KAT_SEED, KAT_PK, KAT_SK, KAT_CT, KAT_SS, KAT_FIELDS };

extern const char *const kat_field_names[KAT_FIELDS];

typedef struct kat_field {
    const uint8_t *bytes;
    size_t len;
} kat_field;

typedef struct kat_generator {
    const hqc_scheme *scheme;
    drbg seeds;
    kat_field fields[KAT_FIELDS]; /* of the current record */
    uint8_t seed[DRBG_SEED_BYTES];
    uint8_t pk[HQC_MAX_PUBLIC_KEY_BYTES];
    uint8_t sk[HQC_SEED_BYTES];
    uint8_t ct[HQC_MAX_CIPHERTEXT_BYTES];
    uint8_t ss[HQC_SHARED_SECRET_BYTES];
} kat_generator;

void kat_start(kat_generator *generator, const hqc_scheme *scheme);

/* Computes the next record, and checks that its ciphertext decapsulates to its secret. */
bool kat_next(kat_generator *generator, problem *why);

#endif
