#include "kat_record.h"

#include <hqc/pke.h>

#include <string.h>

const char *const kat_field_names[KAT_FIELDS] = {"seed", "pk", "sk", "ct", "ss"};

void kat_start(kat_generator *generator, const hqc_scheme *scheme) {
    *generator = (kat_generator){
        .scheme = scheme,
        .fields =
            {
                [KAT_SEED] = {generator->seed, sizeof generator->seed},
                [KAT_PK] = {generator->pk, hqc_public_key_bytes(scheme)},
                [KAT_SK] = {generator->sk, sizeof generator->sk},
                [KAT_CT] = {generator->ct, hqc_ciphertext_bytes(scheme)},
                [KAT_SS] = {generator->ss, sizeof generator->ss},
            },
    };
    uint8_t counting[DRBG_SEED_BYTES];
    for (size_t i = 0; i < sizeof counting; i++) {
        counting[i] = (uint8_t)i;
    }
    drbg_seed(&generator->seeds, counting);
}

bool kat_next(kat_generator *generator, problem *why) {
    const hqc_scheme *scheme = generator->scheme;
    size_t pk_len = hqc_public_key_bytes(scheme);
    size_t ct_len = hqc_ciphertext_bytes(scheme);
    size_t coins_len = hqc_coins_bytes(scheme);
    size_t message_len = hqc_pke_message_bytes(scheme);

    drbg source;
    uint8_t coins[HQC_MAX_COINS_BYTES];
    drbg_draw(&generator->seeds, generator->seed, sizeof generator->seed);
    drbg_seed(&source, generator->seed);
    drbg_draw(&source, generator->sk, sizeof generator->sk);
    drbg_draw(&source, coins, message_len);
    drbg_draw(&source, coins + message_len, coins_len - message_len);

    uint8_t recovered[HQC_SHARED_SECRET_BYTES];
    bool ok = hqc_keygen_derand(scheme, generator->pk, pk_len, generator->sk) == HQC_OK &&
              hqc_encaps_derand(scheme, generator->ct, ct_len, generator->ss, generator->pk, pk_len,
                                coins, coins_len) == HQC_OK &&
              hqc_decaps(scheme, recovered, generator->ct, ct_len, generator->sk) == HQC_OK &&
              memcmp(recovered, generator->ss, sizeof recovered) == 0;
    return ok || FAIL(why, "a key exchange failed on the %s backend", hqc_scheme_backend(scheme));
}
