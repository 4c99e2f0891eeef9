/* Generating keys and checking public ones, as the public API offers it. */
#include "api/call.h"
#include "common/machine/random.h"
#include "common/scheme/kem.h"
#include "common/secrets/registers.h"

typedef struct keygen_request {
    uint8_t *pk;
    const uint8_t *seed;
    uint8_t *drawn; /* the seed again, if it is still to be drawn */
} keygen_request;

static hqc_status keygen(const hqc_scheme *scheme, const void *arguments, hqc_scratch scratch) {
    const keygen_request *request = arguments;
    if (request->drawn != NULL && hqc_random(request->drawn, HQC_SEED_BYTES) != HQC_OK) {
        return HQC_ERROR_RANDOMNESS;
    }
    hqc_key_pair keys = hqc_take_key_pair(scheme->params, &scratch);
    uint8_t sigma[HQC_MAX_K];
    hqc_kem_expand(scheme, &keys, sigma, request->seed, scratch);
    memcpy(request->pk, keys.pk, hqc_pk_bytes(scheme->params));
    return HQC_OK;
}

static hqc_status submit_keygen(const hqc_scheme *scheme, size_t pk_len,
                                const keygen_request *request) {
    const hqc_handle handle = hqc_open_scheme(scheme);
    const hqc_buffers buffers = {
        .outputs = {hqc_pk_range(scheme, request->pk, pk_len), {request->drawn, HQC_SEED_BYTES}},
        .inputs = {{request->seed, HQC_SEED_BYTES}}};
    const hqc_status checks =
        HQC_FIRST_ERROR(hqc_check_pointer(request->seed),
                        hqc_check_buffer(request->pk, pk_len, hqc_public_key_bytes(scheme)));
    return hqc_submit(&handle, checks, &buffers, keygen, request);
}

hqc_status hqc_keygen_derand(const hqc_scheme *scheme, uint8_t *pk, size_t pk_len,
                             const uint8_t seed[32]) {
    return submit_keygen(scheme, pk_len, &(keygen_request){pk, seed, NULL});
}

hqc_status hqc_keygen(const hqc_scheme *scheme, uint8_t *pk, size_t pk_len, uint8_t seed[32]) {
    return submit_keygen(scheme, pk_len, &(keygen_request){pk, seed, seed});
}

/* The one place that branches on a public key's contents. The audit knows it by this name. */
HQC_NOINLINE hqc_status hqc_check_public_key(const hqc_scheme *scheme, const uint8_t *pk,
                                             size_t pk_len) {
    if (scheme == NULL || pk == NULL) {
        return HQC_ERROR_NULL_POINTER;
    }
    if (pk_len != hqc_pk_bytes(scheme->params)) {
        return HQC_ERROR_LENGTH;
    }
    return pk[pk_len - 1] > hqc_last_byte_mask(scheme->params) ? HQC_ERROR_PUBLIC_KEY : HQC_OK;
}

hqc_status hqc_public_key_check(const hqc_scheme *scheme, const uint8_t *pk, size_t pk_len) {
    return hqc_clear_registers(hqc_check_public_key(hqc_plain_scheme(scheme), pk, pk_len));
}
