#include "block.h"

#include "common/secrets/ct.h"
#include "error.h"

#include <openssl/bio.h>
#include <openssl/crypto.h>

enum {
    DASHES = 5,
    FIRST_CAPACITY = 256,
    /* Every file that OpenSSL decodes comes this way, and a large one may have no BEGIN line. */
    MAX_BYTES_BEFORE = 32 * 1024,
};

static unsigned tell(const prov_block *block) {
    return (unsigned)block->provider->bio_ctrl(block->in, BIO_C_FILE_TELL, 0, NULL);
}

prov_block prov_block_open(const prov_context *provider, OSSL_CORE_BIO *in) {
    prov_block block = {.provider = provider, .in = in};
    block.start = tell(&block);
    return block;
}

void prov_block_close(prov_block *block) {
    OPENSSL_clear_free(block->text, block->capacity);
}

bool prov_block_can_rewind(const prov_block *block) {
    return tell(block) == block->start + block->taken;
}

static void put_back(prov_block *block, unsigned bytes) {
    if (prov_block_can_rewind(block)) {
        block->taken -= bytes;
        const unsigned position = block->start + block->taken;
        block->provider->bio_ctrl(block->in, BIO_C_FILE_SEEK, (long)position, NULL);
    }
}

static bool take(prov_block *block, uint8_t *byte) {
    size_t len = 0;
    if (block->out_of_memory || block->provider->bio_read(block->in, byte, 1, &len) != 1) {
        return false;
    }
    block->taken++;
    return true;
}

static bool grow(prov_block *block) {
    const size_t capacity = block->capacity > 0 ? 2 * block->capacity : FIRST_CAPACITY;
    uint8_t *larger = OPENSSL_clear_realloc(block->text, block->capacity, capacity);
    if (larger == NULL) {
        block->out_of_memory = true;
        return PROV_FAIL(block->provider, PROV_OUT_OF_MEMORY, "%zu bytes", capacity);
    }
    block->text = larger;
    block->capacity = capacity;
    return true;
}

/* No digit is a zero byte. Dropping those turns UTF-16 into ASCII, wherever the reading began. */
static void keep(prov_block *block, uint8_t byte) {
    if (!reveal_is_zero(byte) && (block->len < block->capacity || grow(block))) {
        block->text[block->len++] = byte;
    }
}

/*
 * Reveals only whether this is the fifth dash in a row. The input may be another provider's key in
 * DER, which has five by chance with a probability near 2^-40 at each byte.
 */
static bool completes_dashes(prov_block *block, uint8_t byte) {
    const uint32_t is_dash = hqc_mask_equal(byte, '-');
    block->dashes =
        hqc_select(hqc_mask_nonzero(byte), is_dash & (block->dashes + 1), block->dashes);
    return reveal_is_zero(~is_dash | (block->dashes ^ DASHES));
}

static bool is_begin_line(const prov_block *block, pem_label *label) {
    text cursor = text_open(block->text, block->len);
    return pem_find_block(&cursor, label) && label->name[0] != '\0';
}

bool prov_block_find(prov_block *block, pem_label *label) {
    uint8_t byte = 0;
    while ((block->taken < MAX_BYTES_BEFORE || !prov_block_can_rewind(block)) &&
           take(block, &byte)) {
        if (block->len > 0 && block->len < FIRST_CAPACITY) {
            keep(block, byte);
        }
        if (!completes_dashes(block, byte)) {
            continue;
        }
        if (is_begin_line(block, label)) {
            return true;
        }
        block->len = 0;
        for (size_t i = 0; i < DASHES; i++) {
            keep(block, '-');
        }
    }
    return false;
}

static bool keep_through_dashes(prov_block *block) {
    uint8_t byte = 0;
    while (take(block, &byte)) {
        keep(block, byte);
        if (completes_dashes(block, byte)) {
            return true;
        }
    }
    return false;
}

/* So that a BIO with nothing more is at its end, as after PEM_read_bio. */
static void skip_line_end(prov_block *block) {
    uint8_t byte = 0;
    while (take(block, &byte) && byte != '\n') {
        if (byte != '\r' && byte != ' ' && byte != '\t' && byte != '\0') {
            put_back(block, 1);
            return;
        }
    }
}

static void read_end_line(prov_block *block) {
    const size_t len = block->len;
    const unsigned taken = block->taken;
    keep_through_dashes(block);
    text marker = text_open(block->text + len, block->len - len);
    if (text_accept(&marker, "BEGIN")) {
        put_back(block, block->taken - taken + DASHES);
    } else {
        skip_line_end(block);
    }
}

bool prov_block_read_rest(prov_block *block) {
    if (keep_through_dashes(block)) {
        read_end_line(block);
    }
    return !block->out_of_memory;
}
