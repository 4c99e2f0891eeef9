/*
 * Making, reading and wiping prepared keys. A key holds no address within itself, so a copy works
 * wherever it lies:
 *
 *   encapsulation key   label, H(pk), unused,  h, s,         label
 *   decapsulation key   label, H(pk), sigma,   h, s, y, pk,  label
 */
#include "api/keys.h"

#include "common/machine/random.h"

enum { PK_HASH_AT = 32, SIGMA_AT = PK_HASH_AT + HQC_HASH_BYTES, FACTORS_AT = 128 };
_Static_assert(sizeof(hqc_key_label) <= PK_HASH_AT && SIGMA_AT + HQC_MAX_K <= FACTORS_AT,
               "the parts of a key's header do not overlap");

enum part { PART_H, PART_S, PART_Y, PART_PK };

static size_t part_at(const hqc_scheme *scheme, enum part part) {
    return FACTORS_AT + part * scheme->backend->prepared_bytes(scheme->params);
}

static size_t encaps_key_bytes(const hqc_scheme *scheme) {
    return part_at(scheme, PART_Y) + sizeof(hqc_key_label);
}

static size_t decaps_key_bytes(const hqc_scheme *scheme) {
    return part_at(scheme, PART_PK) + hqc_pk_bytes(scheme->params) + sizeof(hqc_key_label);
}

size_t hqc_encaps_key_bytes(const hqc_scheme *scheme) {
    scheme = hqc_plain_scheme(scheme);
    return scheme != NULL ? HQC_ALIGNMENT_SLACK + encaps_key_bytes(scheme) : 0;
}

size_t hqc_decaps_key_bytes(const hqc_scheme *scheme) {
    scheme = hqc_plain_scheme(scheme);
    return scheme != NULL ? HQC_ALIGNMENT_SLACK + decaps_key_bytes(scheme) : 0;
}

hqc_handle hqc_open_encaps_key(const hqc_encaps_key *key) {
    return hqc_open_key(key, HQC_ENCAPS_KEY, encaps_key_bytes);
}

hqc_handle hqc_open_decaps_key(const hqc_decaps_key *key) {
    return hqc_open_key(key, HQC_DECAPS_KEY, decaps_key_bytes);
}

void hqc_read_public(const hqc_scheme *scheme, hqc_kem_public *to, const uint8_t *key) {
    to->factors = (hqc_public_factors){.h = {.prepared = key + FACTORS_AT},
                                       .s = {.prepared = key + part_at(scheme, PART_S)}};
    memcpy(to->pk_hash, key + PK_HASH_AT, HQC_HASH_BYTES);
}

void hqc_read_private(const hqc_scheme *scheme, hqc_kem_private *to, const uint8_t *key) {
    hqc_read_public(scheme, &to->public_key, key);
    to->y = (hqc_factor){.prepared = key + part_at(scheme, PART_Y)};
    memcpy(to->sigma, key + SIGMA_AT, scheme->params->code.k);
}

/* The labels, H(pk) and s. */
static void write_public(const hqc_scheme *scheme, uint8_t *key, hqc_kind kind,
                         const hqc_kem_public *from, hqc_scratch scratch) {
    memset(key, 0, FACTORS_AT);
    const hqc_key_label label = {&hqc_kinds[kind], scheme};
    const size_t len = kind == HQC_DECAPS_KEY ? decaps_key_bytes(scheme) : encaps_key_bytes(scheme);
    memcpy(key, &label, sizeof label);
    memcpy(key + len - sizeof label, &label, sizeof label);
    memcpy(key + PK_HASH_AT, from->pk_hash, HQC_HASH_BYTES);
    scheme->backend->prepare(scheme->params, key + part_at(scheme, PART_S), from->factors.s.element,
                             scratch);
}

typedef struct prepare_request {
    void *result; /* the caller's pointer to the key */
    uint8_t *key;
    const uint8_t *source; /* the seed or the public key */
    uint8_t *drawn;        /* the seed again, if it is still to be drawn */
} prepare_request;

static hqc_status prepare_decaps_key(const hqc_scheme *scheme, const void *arguments,
                                     hqc_scratch scratch) {
    const prepare_request *request = arguments;
    if (request->drawn != NULL && hqc_random(request->drawn, HQC_SEED_BYTES) != HQC_OK) {
        return HQC_ERROR_RANDOMNESS;
    }
    uint8_t *key = request->key;
    hqc_key_pair keys = hqc_take_key_pair(scheme->params, &scratch);
    keys.prepared_h = key + FACTORS_AT;
    keys.prepared_y = key + part_at(scheme, PART_Y);
    hqc_kem_private expanded;
    hqc_kem_load_private(scheme, &expanded, &keys, request->source, scratch);
    write_public(scheme, key, HQC_DECAPS_KEY, &expanded.public_key, scratch);
    memcpy(key + SIGMA_AT, expanded.sigma, scheme->params->code.k);
    memcpy(key + part_at(scheme, PART_PK), keys.pk, hqc_pk_bytes(scheme->params));
    *(hqc_decaps_key **)request->result = (void *)key;
    return HQC_OK;
}

static hqc_status prepare_encaps_key(const hqc_scheme *scheme, const void *arguments,
                                     hqc_scratch scratch) {
    const prepare_request *request = arguments;
    const size_t pk_len = hqc_pk_bytes(scheme->params);
    const uint8_t *pk = request->source;
    if (hqc_overlap((hqc_range){pk, pk_len}, (hqc_range){request->key, encaps_key_bytes(scheme)})) {
        pk = memcpy(hqc_scratch_take(&scratch, pk_len), pk, pk_len);
    }
    uint8_t *h = hqc_scratch_take(&scratch, hqc_ring_bytes(scheme->params));
    hqc_kem_public expanded;
    hqc_kem_load_public(scheme, &expanded, &h, &pk, 1, scratch);
    scheme->backend->prepare(scheme->params, request->key + FACTORS_AT, h, scratch);
    write_public(scheme, request->key, HQC_ENCAPS_KEY, &expanded, scratch);
    *(hqc_encaps_key **)request->result = (void *)request->key;
    return HQC_OK;
}

/* Where a key of this size goes. All of the storage, if that will not do. */
static hqc_range place_in(void *storage, size_t storage_len, size_t needed) {
    if (needed == 0 || hqc_check_storage(storage, storage_len, needed) != HQC_OK) {
        return (hqc_range){storage, hqc_min(storage_len, needed)};
    }
    return (hqc_range){hqc_align(storage), needed - HQC_ALIGNMENT_SLACK};
}

static hqc_status make_decaps_key(const hqc_scheme *scheme, hqc_decaps_key **key, void *storage,
                                  size_t storage_len, const uint8_t *seed, uint8_t *drawn) {
    const hqc_handle handle = hqc_open_scheme(scheme);
    const size_t needed = hqc_decaps_key_bytes(scheme);
    const hqc_buffers buffers = {.outputs = {{key, sizeof(void *)}, {drawn, HQC_SEED_BYTES}},
                                 .storage = place_in(storage, storage_len, needed),
                                 .inputs = {{seed, HQC_SEED_BYTES}}};
    const prepare_request request = {key, hqc_writable(buffers.storage), seed, drawn};
    const hqc_status checks = HQC_FIRST_ERROR(hqc_check_pointer(key), hqc_check_pointer(seed),
                                              hqc_check_storage(storage, storage_len, needed));
    return hqc_submit(&handle, checks, &buffers, prepare_decaps_key, &request);
}

hqc_status hqc_decaps_key_init(const hqc_scheme *scheme, hqc_decaps_key **key, void *storage,
                               size_t storage_len, const uint8_t seed[32]) {
    return make_decaps_key(scheme, key, storage, storage_len, seed, NULL);
}

hqc_status hqc_decaps_key_generate(const hqc_scheme *scheme, hqc_decaps_key **key, void *storage,
                                   size_t storage_len, uint8_t seed[32]) {
    return make_decaps_key(scheme, key, storage, storage_len, seed, seed);
}

hqc_status hqc_encaps_key_init(const hqc_scheme *scheme, hqc_encaps_key **key, void *storage,
                               size_t storage_len, const uint8_t *pk, size_t pk_len) {
    const hqc_handle handle = hqc_open_scheme(scheme);
    const size_t needed = hqc_encaps_key_bytes(scheme);
    const hqc_buffers buffers = {.outputs = {{key, sizeof(void *)}},
                                 .storage = place_in(storage, storage_len, needed),
                                 .inputs = {{pk, pk_len}}};
    const prepare_request request = {key, hqc_writable(buffers.storage), pk, NULL};
    const hqc_status checks =
        HQC_FIRST_ERROR(hqc_check_pointer(key), hqc_check_storage(storage, storage_len, needed),
                        hqc_check_public_key(handle.scheme, pk, pk_len));
    return hqc_submit(&handle, checks, &buffers, prepare_encaps_key, &request);
}

hqc_status hqc_decaps_key_public_key(const hqc_decaps_key *key, uint8_t *pk, size_t pk_len) {
    const hqc_handle handle = hqc_open_decaps_key(key);
    const hqc_status status = HQC_FIRST_ERROR(
        handle.status, hqc_check_buffer(pk, pk_len, hqc_public_key_bytes(handle.scheme)));
    const hqc_range output = hqc_pk_range(handle.scheme, pk, pk_len);
    if (status == HQC_OK) {
        memmove(pk, (const uint8_t *)handle.key.start + part_at(handle.scheme, PART_PK), pk_len);
    } else {
        hqc_wipe(pk, output.len);
    }
    return hqc_end_call(&handle, status, &output, 1);
}

void hqc_decaps_key_wipe(hqc_decaps_key *key) {
    const hqc_handle handle = hqc_open_decaps_key(key);
    hqc_wipe(hqc_writable(handle.key), handle.key.len);
}
