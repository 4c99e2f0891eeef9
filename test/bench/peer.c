/* A peer for hqc-bench: HQC-1 behind NIST's interface. With DISAGREE, its decapsulation is wrong.
 * With FOREIGN, its public key has a size that no set has. */
#include <hqc/hqc.h>

void prng_init(uint8_t *entropy, uint8_t *personal, uint32_t entropy_len, uint32_t personal_len);
int crypto_kem_keypair(uint8_t *pk, uint8_t *sk);
int crypto_kem_enc(uint8_t *ct, uint8_t *ss, const uint8_t *pk);
int crypto_kem_dec(uint8_t *ss, const uint8_t *ct, const uint8_t *sk);

static const hqc_scheme *scheme; /* every call fails until prng_init has run */

void prng_init(uint8_t *entropy, uint8_t *personal, uint32_t entropy_len, uint32_t personal_len) {
    (void)entropy, (void)personal, (void)entropy_len, (void)personal_len;
    scheme = hqc_scheme_by_name("HQC-1");
}

int crypto_kem_keypair(uint8_t *pk, uint8_t *sk) {
#ifdef FOREIGN
    pk[HQC_1_PUBLIC_KEY_BYTES + 200] = 1;
#endif
    return hqc_keygen(scheme, pk, HQC_1_PUBLIC_KEY_BYTES, sk);
}

int crypto_kem_enc(uint8_t *ct, uint8_t *ss, const uint8_t *pk) {
    return hqc_encaps(scheme, ct, HQC_1_CIPHERTEXT_BYTES, ss, pk, HQC_1_PUBLIC_KEY_BYTES);
}

int crypto_kem_dec(uint8_t *ss, const uint8_t *ct, const uint8_t *sk) {
    const hqc_status status = hqc_decaps(scheme, ss, ct, HQC_1_CIPHERTEXT_BYTES, sk);
#ifdef DISAGREE
    ss[31] ^= 1;
#endif
    return status;
}
