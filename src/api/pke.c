/* The encryption scheme, as <hqc/pke.h> offers it. */
#include "api/call.h"
#include "common/scheme/encryption.h"
#include "common/scheme/hash.h"

typedef struct pke_keygen_request {
    uint8_t *pk, *dk;
    const uint8_t *seed_pke;
} pke_keygen_request;

static hqc_status pke_keygen(const hqc_scheme *scheme, const void *arguments, hqc_scratch scratch) {
    const pke_keygen_request *request = arguments;
    hqc_key_pair keys = hqc_take_key_pair(scheme->params, &scratch);
    hqc_expand_keys(scheme, &keys, request->seed_pke, scratch);
    memcpy(request->pk, keys.pk, hqc_pk_bytes(scheme->params));
    memcpy(request->dk, keys.dk, sizeof keys.dk);
    return HQC_OK;
}

hqc_status hqc_pke_keygen(const hqc_scheme *scheme, uint8_t *pk, size_t pk_len, uint8_t dk[32],
                          const uint8_t seed_pke[32]) {
    const hqc_handle handle = hqc_open_scheme(scheme);
    const hqc_buffers buffers = {
        .outputs = {hqc_pk_range(scheme, pk, pk_len), {dk, HQC_HASH_BYTES}},
        .inputs = {{seed_pke, HQC_HASH_BYTES}}};
    const hqc_status checks =
        HQC_FIRST_ERROR(hqc_check_pointer(dk), hqc_check_pointer(seed_pke),
                        hqc_check_buffer(pk, pk_len, hqc_public_key_bytes(scheme)));
    return hqc_submit(&handle, checks, &buffers, pke_keygen,
                      &(pke_keygen_request){pk, dk, seed_pke});
}

typedef struct encrypt_request {
    uint8_t *ct;
    const uint8_t *pk, *m, *theta;
} encrypt_request;

static hqc_status pke_encrypt(const hqc_scheme *scheme, const void *arguments,
                              hqc_scratch scratch) {
    const encrypt_request *request = arguments;
    const size_t h_len = hqc_ring_bytes(scheme->params);
    const size_t noise_len = hqc_noise_stream_bytes(scheme->params);
    /* The ciphertext is staged, since it may overlap an input. h waits where u will go. */
    uint8_t *uv = hqc_scratch_take(&scratch, hqc_uv_bytes(scheme->params));
    uint8_t *noise_stream = hqc_scratch_take(&scratch, noise_len);
    hqc_sponge jobs[2];
    hqc_start_xof(&jobs[0], uv, h_len, request->pk);
    hqc_start_xof(&jobs[1], noise_stream, noise_len, request->theta);
    hqc_sponge_run(scheme->backend, jobs, 2, 2);
    hqc_encrypt(scheme, uv, hqc_unprepared_factors(uv, request->pk), request->m, noise_stream,
                scratch);
    memcpy(request->ct, uv, hqc_uv_bytes(scheme->params));
    return HQC_OK;
}

hqc_status hqc_pke_encrypt(const hqc_scheme *scheme, uint8_t *ct, size_t ct_len, const uint8_t *pk,
                           size_t pk_len, const uint8_t *m, size_t m_len, const uint8_t theta[32]) {
    const hqc_handle handle = hqc_open_scheme(scheme);
    const size_t expected = hqc_pke_ciphertext_bytes(scheme);
    const hqc_buffers buffers = {
        .outputs = {hqc_stated_range(ct, ct_len, expected,
                                     HQC_MAX_CIPHERTEXT_BYTES - HQC_SALT_BYTES)},
        .inputs = {{pk, pk_len}, {m, m_len}, {theta, HQC_HASH_BYTES}}};
    const hqc_status checks =
        HQC_FIRST_ERROR(hqc_check_pointer(theta), hqc_check_buffer(ct, ct_len, expected),
                        hqc_check_buffer(m, m_len, hqc_pke_message_bytes(scheme)),
                        hqc_check_public_key(handle.scheme, pk, pk_len));
    return hqc_submit(&handle, checks, &buffers, pke_encrypt, &(encrypt_request){ct, pk, m, theta});
}

typedef struct decrypt_request {
    uint8_t *m;
    const uint8_t *ct, *dk;
} decrypt_request;

static hqc_status pke_decrypt(const hqc_scheme *scheme, const void *arguments,
                              hqc_scratch scratch) {
    const decrypt_request *request = arguments;
    const hqc_factor y = hqc_expand_y(scheme, request->dk, &scratch);
    hqc_decrypt(scheme, request->m, &request->ct, 1, y, scratch);
    return HQC_OK;
}

hqc_status hqc_pke_decrypt(const hqc_scheme *scheme, uint8_t *m, size_t m_len, const uint8_t *ct,
                           size_t ct_len, const uint8_t dk[32]) {
    const hqc_handle handle = hqc_open_scheme(scheme);
    const size_t expected = hqc_pke_message_bytes(scheme);
    const hqc_buffers buffers = {
        .outputs = {hqc_stated_range(m, m_len, expected, HQC_PKE_MAX_MESSAGE_BYTES)},
        .inputs = {{ct, ct_len}, {dk, HQC_HASH_BYTES}}};
    const hqc_status checks =
        HQC_FIRST_ERROR(hqc_check_pointer(dk), hqc_check_buffer(m, m_len, expected),
                        hqc_check_buffer(ct, ct_len, hqc_pke_ciphertext_bytes(scheme)));
    return hqc_submit(&handle, checks, &buffers, pke_decrypt, &(decrypt_request){m, ct, dk});
}
