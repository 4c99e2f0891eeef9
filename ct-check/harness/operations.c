#include "harness/operations.h"

#include <hqc/pke.h>

#include <string.h>
#include <sys/random.h>

enum { KEY_STORAGE_BYTES = 1 << 20 };

void (*ct_on_randomness)(void *bytes, size_t len);

/* Copies of the inputs, kept apart so that they turn secret only by being drawn. */
static struct {
    uint8_t seed[HQC_SEED_BYTES];
    uint8_t coins[CT_MAX_BATCH * HQC_MAX_COINS_BYTES];
    const uint8_t *next;
} entropy;

/* Takes the place of libc's. */
ssize_t getrandom(void *buffer, size_t length, unsigned flags) {
    (void)flags;
    memcpy(buffer, entropy.next, length);
    entropy.next += length;
    if (ct_on_randomness != NULL) {
        ct_on_randomness(buffer, length);
    }
    return (ssize_t)length;
}

void ct_call_load(ct_call *call, const hqc_scheme *scheme, const ct_inputs *inputs) {
    call->scheme = scheme;
    call->in = *inputs;
    memcpy(entropy.seed, inputs->seed, sizeof entropy.seed);
    memcpy(entropy.coins, inputs->coins, sizeof entropy.coins);
}

static size_t pk_len(const ct_call *call) {
    return hqc_public_key_bytes(call->scheme);
}

static size_t ct_len(const ct_call *call) {
    return hqc_ciphertext_bytes(call->scheme);
}

static size_t coins_len(const ct_call *call) {
    return hqc_coins_bytes(call->scheme);
}

static size_t decaps_key_len(const ct_call *call) {
    return hqc_decaps_key_bytes(call->scheme);
}

void ct_call_prepare(ct_call *call) {
    static uint8_t decaps_storage[KEY_STORAGE_BYTES], encaps_storage[KEY_STORAGE_BYTES];
    ct_require(decaps_key_len(call) <= KEY_STORAGE_BYTES &&
                   hqc_decaps_key_init(call->scheme, &call->decaps_key, decaps_storage,
                                       decaps_key_len(call), call->in.seed) == HQC_OK &&
                   hqc_encaps_key_init(call->scheme, &call->encaps_key, encaps_storage,
                                       hqc_encaps_key_bytes(call->scheme), call->in.pk,
                                       pk_len(call)) == HQC_OK,
               "cannot prepare the keys");
}

/* Notes what the operation derived: a public value, and bytes at the start of out.secret. */
static hqc_status yields(ct_call *call, const uint8_t *value, size_t value_len, size_t secret_len,
                         hqc_status status) {
    call->derived[0].data = value;
    call->derived[0].len = value_len;
    call->derived[1].data = (const uint8_t *)call->out.secret;
    call->derived[1].len = secret_len;
    return status;
}

static hqc_status yields_key(ct_call *call, size_t secret_len, hqc_status status) {
    return yields(call, call->out.pk, pk_len(call), secret_len, status);
}

static hqc_status yields_ciphertexts(ct_call *call, size_t count, hqc_status status) {
    return yields(call, call->out.ct[count - 1], ct_len(call), count * HQC_SHARED_SECRET_BYTES,
                  status);
}

static hqc_status yields_secrets(ct_call *call, size_t count, hqc_status status) {
    return yields(call, NULL, 0, count * HQC_SHARED_SECRET_BYTES, status);
}

static hqc_status keygen(ct_call *call) {
    entropy.next = entropy.seed;
    return yields_key(call, HQC_SEED_BYTES,
                      hqc_keygen(call->scheme, call->out.pk, pk_len(call), call->out.secret[0]));
}

static hqc_status keygen_derand(ct_call *call) {
    return yields_key(call, 0,
                      hqc_keygen_derand(call->scheme, call->out.pk, pk_len(call), call->in.seed));
}

/* The life of a prepared key: made, asked for its public key, and wiped. */
static hqc_status one_time_key(ct_call *call, bool generate) {
    static uint8_t storage[KEY_STORAGE_BYTES];
    hqc_decaps_key *key;
    entropy.next = entropy.seed;
    hqc_status status =
        generate
            ? hqc_decaps_key_generate(call->scheme, &key, storage, decaps_key_len(call),
                                      call->out.secret[0])
            : hqc_decaps_key_init(call->scheme, &key, storage, decaps_key_len(call), call->in.seed);
    if (status == HQC_OK) {
        status = hqc_decaps_key_public_key(key, call->out.pk, pk_len(call));
    }
    hqc_decaps_key_wipe(key);
    return yields_key(call, generate ? HQC_SEED_BYTES : 0, status);
}

static hqc_status decaps_key_generate(ct_call *call) {
    return one_time_key(call, true);
}

static hqc_status decaps_key_init(ct_call *call) {
    return one_time_key(call, false);
}

static hqc_status encaps(ct_call *call) {
    entropy.next = entropy.coins;
    return yields_ciphertexts(call, 1,
                              hqc_encaps(call->scheme, call->out.ct[0], ct_len(call),
                                         call->out.secret[0], call->in.pk, pk_len(call)));
}

static hqc_status encaps_derand(ct_call *call) {
    return yields_ciphertexts(call, 1,
                              hqc_encaps_derand(call->scheme, call->out.ct[0], ct_len(call),
                                                call->out.secret[0], call->in.pk, pk_len(call),
                                                call->in.coins, coins_len(call)));
}

static hqc_status encaps_prepared(ct_call *call) {
    entropy.next = entropy.coins;
    return yields_ciphertexts(
        call, 1,
        hqc_encaps_prepared(call->encaps_key, call->out.ct[0], ct_len(call), call->out.secret[0]));
}

static hqc_status encaps_prepared_derand(ct_call *call) {
    return yields_ciphertexts(call, 1,
                              hqc_encaps_prepared_derand(call->encaps_key, call->out.ct[0],
                                                         ct_len(call), call->out.secret[0],
                                                         call->in.coins, coins_len(call)));
}

static hqc_status encaps_many(ct_call *call, bool derandomised) {
    const size_t count = call->count;
    uint8_t *cts[CT_MAX_BATCH];
    const uint8_t *pks[CT_MAX_BATCH], *coins[CT_MAX_BATCH];
    hqc_status statuses[CT_MAX_BATCH];
    for (size_t i = 0; i < CT_MAX_BATCH; i++) {
        cts[i] = call->out.ct[i];
        pks[i] = call->in.pk;
        coins[i] = call->in.coins + i * coins_len(call);
    }
    entropy.next = entropy.coins;
    return yields_ciphertexts(
        call, count,
        derandomised
            ? hqc_encaps_batch_derand(call->scheme, cts, ct_len(call), call->out.secret, statuses,
                                      pks, pk_len(call), coins, coins_len(call), count)
            : hqc_encaps_batch(call->scheme, cts, ct_len(call), call->out.secret, statuses, pks,
                               pk_len(call), count));
}

static hqc_status encaps_batch(ct_call *call) {
    return encaps_many(call, false);
}

static hqc_status encaps_batch_derand(ct_call *call) {
    return encaps_many(call, true);
}

static hqc_status decaps(ct_call *call) {
    return yields_secrets(
        call, 1,
        hqc_decaps(call->scheme, call->out.secret[0], call->in.ct, ct_len(call), call->in.seed));
}

static hqc_status decaps_prepared(ct_call *call) {
    return yields_secrets(
        call, 1,
        hqc_decaps_prepared(call->decaps_key, call->out.secret[0], call->in.ct, ct_len(call)));
}

/* Honest ciphertexts alternate with the other kind, so that neighbouring lanes disagree. */
static hqc_status decaps_batch(ct_call *call) {
    const uint8_t *cts[CT_MAX_BATCH];
    for (size_t i = 0; i < CT_MAX_BATCH; i++) {
        cts[i] = i % 2 == 0 ? call->in.ct : call->in.honest_ct;
    }
    return yields_secrets(
        call, call->count,
        hqc_decaps_batch(call->decaps_key, call->out.secret, cts, ct_len(call), call->count));
}

/* The encryption scheme's three secrets are any 32 bytes, so the seed serves as each. */
static hqc_status pke_keygen(ct_call *call) {
    return yields_key(call, HQC_SEED_BYTES,
                      hqc_pke_keygen(call->scheme, call->out.pk, pk_len(call), call->out.secret[0],
                                     call->in.seed));
}

static hqc_status pke_encrypt(ct_call *call) {
    const size_t len = hqc_pke_ciphertext_bytes(call->scheme);
    return yields(call, call->out.ct[0], len, 0,
                  hqc_pke_encrypt(call->scheme, call->out.ct[0], len, call->in.pk, pk_len(call),
                                  call->in.coins, hqc_pke_message_bytes(call->scheme),
                                  call->in.seed));
}

static hqc_status pke_decrypt(ct_call *call) {
    const size_t len = hqc_pke_message_bytes(call->scheme);
    return yields(call, NULL, 0, len,
                  hqc_pke_decrypt(call->scheme, call->out.secret[0], len, call->in.ct,
                                  hqc_pke_ciphertext_bytes(call->scheme), call->in.seed));
}

#define OPERATION(function) .name = "hqc_" #function, .run = function

const ct_operation ct_operations[] = {
    {OPERATION(keygen), .key_expansions = 1},
    {OPERATION(keygen_derand), .key_expansions = 1},
    {OPERATION(decaps_key_generate), .key_expansions = 1},
    {OPERATION(decaps_key_init), .key_expansions = 1},
    {OPERATION(encaps)},
    {OPERATION(encaps_derand)},
    {OPERATION(encaps_prepared)},
    {OPERATION(encaps_prepared_derand)},
    {OPERATION(encaps_batch), .batch = true},
    {OPERATION(encaps_batch_derand), .batch = true},
    {OPERATION(decaps), .reads_ciphertext = true, .key_expansions = 1},
    {OPERATION(decaps_prepared), .reads_ciphertext = true},
    {OPERATION(decaps_batch), .reads_ciphertext = true, .batch = true},
    {OPERATION(pke_keygen), .key_expansions = 1},
    {OPERATION(pke_encrypt)},
    {OPERATION(pke_decrypt), .key_expansions = 1},
};
const size_t ct_operation_count = CT_COUNT(ct_operations);

const ct_operation *ct_operation_by_name(const char *name) {
    size_t index = 0;
    while (strcmp(ct_operations[index].name, name) != 0) {
        ct_require(++index < ct_operation_count, "unknown operation");
    }
    return &ct_operations[index];
}
