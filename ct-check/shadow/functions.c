/*
 * Each argument is a buffer of its own, of the exact size. The buffers hold only zeros: their
 * taints stand for every value.
 */
#include "shadow/functions.h"

#include "shadow/report.h"
#include "shadow/tracker.h"

#include <hqc/pke.h>

#include <stdio.h>

/* What may differ between two calls of a function. */
static struct shape {
    const hqc_scheme *scheme;
    bool in_workspace; /* and with every buffer at an odd address */
    size_t count;
    size_t rounds; /* of candidates, in each key expansion */
    bool bad_key;  /* the first public key fails the padding check */
} shape;

static size_t pk_len, ct_len, coins_len;
static void *decaps_key, *encaps_key;

static void *buffer(size_t len, ct_role role, uint8_t taint) {
    return ct_buffer(len, shape.in_workspace ? 1 : 0, role, taint);
}

static uint64_t secret(size_t len) {
    return (uint64_t)buffer(len, CT_READ_ONLY, CT_SECRET);
}

static uint64_t ciphertext(size_t len) {
    return (uint64_t)buffer(len, CT_READ_ONLY, CT_CHOSEN);
}

static uint64_t public_key(size_t len) {
    return (uint64_t)buffer(len, CT_PUBLIC_KEY, CT_CHOSEN);
}

static uint64_t output(size_t len) {
    return (uint64_t)buffer(len, CT_WRITABLE, CT_UNKNOWN);
}

static uint64_t result(size_t len) {
    return (uint64_t)buffer(len, CT_RESULT, CT_UNKNOWN);
}

/* These two are always aligned, for pointers and statuses. */
static void *public_input(size_t len) {
    return ct_buffer(len, 0, CT_READ_ONLY, 0);
}

static void *public_output(size_t len) {
    return ct_buffer(len, 0, CT_NO_RESIDUE, CT_UNKNOWN);
}

/* An array of pointers to a buffer for each item. */
static uint64_t each(uint64_t make(size_t len), size_t len) {
    uint64_t *pointers = public_input(shape.count * sizeof *pointers);
    for (size_t i = 0; i < shape.count; i++) {
        pointers[i] = make(len);
    }
    return (uint64_t)pointers;
}

static hqc_binding *binding(void) {
    return ct_buffer(sizeof(hqc_binding), 0, CT_NO_RESIDUE, 0);
}

#define HANDLE(bind, handle)                                                                       \
    (uint64_t)(shape.in_workspace                                                                  \
                   ? bind(binding(), handle,                                                       \
                          buffer(hqc_workspace_bytes(shape.scheme), CT_NO_RESIDUE, CT_UNKNOWN),    \
                          hqc_workspace_bytes(shape.scheme))                                       \
                   : (handle))
#define SCHEME HANDLE(hqc_scheme_in, shape.scheme)
#define DECAPS_KEY HANDLE(hqc_decaps_key_in, decaps_key)
#define ENCAPS_KEY HANDLE(hqc_encaps_key_in, encaps_key)

#define CALL(function, expansions, ...)                                                            \
    ct_call((uint64_t)(function), CT_ARGUMENTS(__VA_ARGS__),                                       \
            (ct_expectation){.status = shape.bad_key ? HQC_ERROR_PUBLIC_KEY : HQC_OK,              \
                             .declassifications = (expansions)*shape.rounds})

enum { SEED = HQC_SEED_BYTES, SHARED = HQC_SHARED_SECRET_BYTES };

static ct_finding keygen(void) {
    return CALL(hqc_keygen, 1, SCHEME, result(pk_len), pk_len, result(SEED));
}

static ct_finding keygen_derand(void) {
    return CALL(hqc_keygen_derand, 1, SCHEME, result(pk_len), pk_len, secret(SEED));
}

static uint64_t first_public_key(void) {
    uint8_t *pk = ct_pointer(public_key(pk_len));
    pk[pk_len - 1] = shape.bad_key ? 0xFF : 0;
    return (uint64_t)pk;
}

static ct_finding public_key_check(void) {
    return CALL(hqc_public_key_check, 0, SCHEME, first_public_key(), pk_len);
}

/* The two that make a key leave it where `key` points, for others to use. */
static ct_finding make_decaps_key(void **key, uint64_t storage) {
    return CALL(hqc_decaps_key_init, 1, SCHEME, (uint64_t)key, storage,
                hqc_decaps_key_bytes(shape.scheme), secret(SEED));
}

static ct_finding make_encaps_key(void **key, uint64_t storage) {
    return CALL(hqc_encaps_key_init, 0, SCHEME, (uint64_t)key, storage,
                hqc_encaps_key_bytes(shape.scheme), first_public_key(), pk_len);
}

static ct_finding decaps_key_init(void) {
    return make_decaps_key(public_output(8), output(hqc_decaps_key_bytes(shape.scheme)));
}

static ct_finding encaps_key_init(void) {
    return make_encaps_key(public_output(8), output(hqc_encaps_key_bytes(shape.scheme)));
}

static ct_finding decaps_key_generate(void) {
    const size_t len = hqc_decaps_key_bytes(shape.scheme);
    return CALL(hqc_decaps_key_generate, 1, SCHEME, (uint64_t)public_output(8), output(len), len,
                result(SEED));
}

static ct_finding decaps_key_public_key(void) {
    return CALL(hqc_decaps_key_public_key, 0, DECAPS_KEY, result(pk_len), pk_len);
}

/* The last to use the key. */
static ct_finding decaps_key_wipe(void) {
    ct_region_of((uint64_t)decaps_key)->role = CT_NO_RESIDUE;
    return ct_call((uint64_t)hqc_decaps_key_wipe, CT_ARGUMENTS((uint64_t)decaps_key),
                   (ct_expectation){.returns_nothing = true});
}

static ct_finding wipe(void) {
    return ct_call((uint64_t)hqc_wipe,
                   CT_ARGUMENTS((uint64_t)buffer(SEED, CT_NO_RESIDUE, CT_SECRET), SEED),
                   (ct_expectation){.returns_nothing = true});
}

/* A bad key's outputs are cleared. In a batch they lie beside the others. */
static uint64_t outcome(size_t len) {
    const ct_role if_bad = shape.count > 1 ? CT_WRITABLE : CT_NO_RESIDUE;
    return (uint64_t)buffer(len, shape.bad_key ? if_bad : CT_RESULT, CT_UNKNOWN);
}

static ct_finding encaps(void) {
    return CALL(hqc_encaps, 0, SCHEME, outcome(ct_len), ct_len, outcome(SHARED), first_public_key(),
                pk_len);
}

static ct_finding encaps_derand(void) {
    return CALL(hqc_encaps_derand, 0, SCHEME, outcome(ct_len), ct_len, outcome(SHARED),
                first_public_key(), pk_len, secret(coins_len), coins_len);
}

static ct_finding encaps_prepared(void) {
    return CALL(hqc_encaps_prepared, 0, ENCAPS_KEY, result(ct_len), ct_len, result(SHARED));
}

static ct_finding encaps_prepared_derand(void) {
    return CALL(hqc_encaps_prepared_derand, 0, ENCAPS_KEY, result(ct_len), ct_len, result(SHARED),
                secret(coins_len), coins_len);
}

static uint64_t public_keys(void) {
    uint64_t *pks = ct_pointer(each(public_key, pk_len));
    ((uint8_t *)ct_pointer(pks[0]))[pk_len - 1] = shape.bad_key ? 0xFF : 0;
    return (uint64_t)pks;
}

static uint64_t statuses(void) {
    return (uint64_t)public_output(shape.count * sizeof(hqc_status));
}

static ct_finding encaps_batch(void) {
    return CALL(hqc_encaps_batch, 0, SCHEME, each(outcome, ct_len), ct_len,
                outcome(shape.count * SHARED), statuses(), public_keys(), pk_len, shape.count);
}

static ct_finding encaps_batch_derand(void) {
    return CALL(hqc_encaps_batch_derand, 0, SCHEME, each(outcome, ct_len), ct_len,
                outcome(shape.count * SHARED), statuses(), public_keys(), pk_len,
                each(secret, coins_len), coins_len, shape.count);
}

static ct_finding decaps(void) {
    return CALL(hqc_decaps, 1, SCHEME, result(SHARED), ciphertext(ct_len), ct_len, secret(SEED));
}

static ct_finding decaps_prepared(void) {
    return CALL(hqc_decaps_prepared, 0, DECAPS_KEY, result(SHARED), ciphertext(ct_len), ct_len);
}

static ct_finding decaps_batch(void) {
    return CALL(hqc_decaps_batch, 0, DECAPS_KEY, result(shape.count * SHARED),
                each(ciphertext, ct_len), ct_len, shape.count);
}

static ct_finding pke_keygen(void) {
    return CALL(hqc_pke_keygen, 1, SCHEME, result(pk_len), pk_len, result(SEED), secret(SEED));
}

static ct_finding pke_encrypt(void) {
    const size_t len = hqc_pke_ciphertext_bytes(shape.scheme);
    const size_t m_len = hqc_pke_message_bytes(shape.scheme);
    return CALL(hqc_pke_encrypt, 0, SCHEME, outcome(len), len, first_public_key(), pk_len,
                secret(m_len), m_len, secret(SEED));
}

static ct_finding pke_decrypt(void) {
    const size_t len = hqc_pke_ciphertext_bytes(shape.scheme);
    const size_t m_len = hqc_pke_message_bytes(shape.scheme);
    return CALL(hqc_pke_decrypt, 1, SCHEME, result(m_len), m_len, ciphertext(len), len,
                secret(SEED));
}

typedef struct function {
    const char *name;
    ct_finding (*call)(void);
    bool batch, checks_key, expands_key;
} function;

#define FUNCTION(suffix) .name = "hqc_" #suffix, .call = suffix

static const function functions[] = {
    {FUNCTION(keygen), .expands_key = true},
    {FUNCTION(keygen_derand), .expands_key = true},
    {FUNCTION(public_key_check), .checks_key = true},
    {FUNCTION(decaps_key_init), .expands_key = true},
    {FUNCTION(decaps_key_generate), .expands_key = true},
    {FUNCTION(decaps_key_public_key)},
    {FUNCTION(encaps_key_init), .checks_key = true},
    {FUNCTION(encaps), .checks_key = true},
    {FUNCTION(encaps_derand), .checks_key = true},
    {FUNCTION(encaps_prepared)},
    {FUNCTION(encaps_prepared_derand)},
    {FUNCTION(encaps_batch), .batch = true, .checks_key = true},
    {FUNCTION(encaps_batch_derand), .batch = true, .checks_key = true},
    {FUNCTION(decaps), .expands_key = true},
    {FUNCTION(decaps_prepared)},
    {FUNCTION(decaps_batch), .batch = true},
    {FUNCTION(pke_keygen), .expands_key = true},
    {FUNCTION(pke_encrypt), .checks_key = true},
    {FUNCTION(pke_decrypt), .expands_key = true},
    {FUNCTION(wipe)},
    {FUNCTION(decaps_key_wipe)},
};

/* The call's buffers stay if it finds something, so that this can be reported. */
static ct_finding call_in_shape(const function *f, size_t count, size_t rounds, bool bad_key) {
    const size_t regions = ct_region_count;
    shape = (struct shape){shape.scheme, shape.in_workspace, count, rounds, bad_key};
    const ct_finding finding = f->call();
    if (finding == CT_NOTHING) {
        ct_keep_regions(regions);
    }
    return finding;
}

static ct_finding call_in_every_shape(const function *f) {
    enum { STARVED_ROUNDS = 3 }; /* the sampler starts over, and then reads on */
    const size_t largest = f->batch ? ct_largest_batch(shape.scheme) : 1;
    ct_finding finding = CT_NOTHING;
    for (size_t count = 1; count <= largest && finding == CT_NOTHING; count++) {
        finding = call_in_shape(f, count, 1, false);
    }
    if (f->checks_key && finding == CT_NOTHING) {
        finding = call_in_shape(f, f->batch ? 2 : 1, 1, true);
    }
    if (f->expands_key && finding == CT_NOTHING) {
        finding = call_in_shape(f, 1, STARVED_ROUNDS, false);
    }
    return finding;
}

/* A key is made under the tracker too, and keeps the taints that its making left. */
static ct_finding prepare(void **key, ct_finding make(void **, uint64_t), size_t len) {
    const uint64_t storage = output(len);
    const size_t regions = ct_region_count;
    void **made = public_output(sizeof *made);
    const ct_finding finding = make(made, storage);
    if (finding == CT_NOTHING) {
        *key = *made;
        ct_keep_regions(regions);
        ct_region_of(storage)->role = CT_READ_ONLY;
    }
    return finding;
}

static void begin(const hqc_scheme *scheme, bool in_workspace) {
    shape = (struct shape){scheme, in_workspace, .count = 1, .rounds = 1};
    pk_len = hqc_public_key_bytes(scheme);
    ct_len = hqc_ciphertext_bytes(scheme);
    coins_len = hqc_coins_bytes(scheme);
}

static bool passes(const char *name, ct_finding finding) {
    if (finding != CT_NOTHING) {
        printf("%s %s, %s, count %zu%s%s:\n", hqc_scheme_name(shape.scheme), name,
               shape.in_workspace ? "in a workspace" : "on the stack", shape.count,
               shape.bad_key ? ", with a bad key" : "",
               shape.rounds > 1 ? ", with the sampler running out" : "");
        ct_report(finding);
    }
    return finding == CT_NOTHING;
}

static bool check_all(const hqc_scheme *scheme, bool in_workspace) {
    begin(scheme, in_workspace);
    if (!passes("hqc_decaps_key_init",
                prepare(&decaps_key, make_decaps_key, hqc_decaps_key_bytes(scheme))) ||
        !passes("hqc_encaps_key_init",
                prepare(&encaps_key, make_encaps_key, hqc_encaps_key_bytes(scheme)))) {
        return false;
    }
    const size_t regions = ct_region_count;
    bool passed = true;
    for (const function *f = functions; f < functions + CT_COUNT(functions); f++) {
        const size_t before = ct_tracking.steps;
        passed &= passes(f->name, call_in_every_shape(f));
        printf("%s %s%s: %zu steps\n", hqc_scheme_name(scheme), f->name,
               in_workspace ? ", in a workspace" : "", ct_tracking.steps - before);
        ct_keep_regions(regions);
    }
    return passed;
}

bool ct_check_functions(const hqc_scheme *scheme) {
    const size_t regions = ct_region_count;
    bool passed = true;
    for (int in_workspace = 0; passed && in_workspace <= 1; in_workspace++) {
        passed = check_all(scheme, in_workspace);
        ct_keep_regions(regions);
    }
    return passed;
}

ct_finding ct_track_decapsulation(const hqc_scheme *scheme, bool batch) {
    begin(scheme, false);
    if (!batch) {
        return decaps();
    }
    const ct_finding finding = prepare(&decaps_key, make_decaps_key, hqc_decaps_key_bytes(scheme));
    return finding != CT_NOTHING
               ? finding
               : call_in_every_shape(&(function){FUNCTION(decaps_batch), .batch = true});
}
