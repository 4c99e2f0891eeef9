/*
 * Encodes and decodes secrets that Valgrind tracks as undefined, so that it reports any branch or
 * address that depends on one.
 *
 * Valgrind cannot judge what the codec declassifies. So all of that is recorded too, and must be
 * the same for every secret in the same layout.
 *
 * The arguments plant-index and plant-declassify each add a leak that one of the two must catch.
 */
#include "codec.h"
#include "common/secrets/declassify.h"
#include "identify.h"
#include "kat_survey.h"

#include <stdlib.h>
#include <string.h>
#include <valgrind/memcheck.h>

enum { SECRETS = 256, SECRETS_UNDER_VALGRIND = 4 };

typedef enum layout { CLEAN, INDENTED, UTF_16, SEPARATED, TRUNCATED, BARE, LAYOUT_COUNT } layout;

static const uint8_t like_der[] = {0x30, 30, 2, 1, 0, 0x30, 3, 6, 1, 42, 4, 20};
static const char *plant = "";
static uint64_t revealed; /* an FNV-1a hash of everything declassified */

/* Takes the place of the library's. */
void hqc_declassify(void *value, size_t len) {
    (void)VALGRIND_MAKE_MEM_DEFINED(value, len);
    for (size_t i = 0; i < len; i++) {
        revealed = (revealed ^ ((const uint8_t *)value)[i]) * 0x100000001B3;
    }
}

static void require(bool condition, const char *failure) {
    if (!condition) {
        fprintf(stderr, "%s\n", failure);
        exit(EXIT_FAILURE);
    }
}

static size_t lay_out(uint8_t *out, const encoded *clean, file_format format, layout style) {
    size_t len = 0;
    if (style == BARE) {
        enum { DIGITS = (HQC_SEED_BYTES + 2) / 3 * 4 };
        const char *body = clean->bytes;
        while (*body++ != '\n') {
        }
        memcpy(out, body, DIGITS);
        return DIGITS;
    }
    if (style == INDENTED) {
        len = (size_t)sprintf((char *)out, "\xEF\xBB\xBFMy key:\r\n\t");
    }
    for (size_t i = 0; i < clean->len; i++) {
        if (style == SEPARATED && format == FORMAT_HEX && i % 2 == 0) {
            len += (size_t)sprintf((char *)out + len, ",\n0x");
        }
        out[len++] = (uint8_t)clean->bytes[i];
        if (style == UTF_16) {
            out[len++] = 0;
        }
    }
    return style == TRUNCATED ? len * 2 / 3 : len;
}

static void plant_leak(const object *secret) {
    static volatile unsigned table[256];
    uint8_t byte = secret->bytes[0];
    if (strcmp(plant, "plant-index") == 0) {
        table[byte] = table[0];
    } else if (strcmp(plant, "plant-declassify") == 0) {
        hqc_declassify(&byte, sizeof byte);
    }
}

/* A refusal looks at the file again, to say what it is. */
static void misread(const input *file, object_type type, file_format format) {
    static object decoded;
    problem why = {0};
    decoded.type = (object_type){type.scheme, PUBLIC_KEY};
    require(!read_object(&decoded, file, format, &why), "a secret was read as a public key");
    decoded.type = (object_type){NULL, CIPHERTEXT};
    require(!read_object(&decoded, file, FORMAT_PEM, &why), "a secret was read as a ciphertext");
    require(!has_field_line(file, "count"), "a secret was taken for known answers");
}

static uint64_t round_trip(object_type type, file_format format, layout style, unsigned number) {
    static object secret, decoded;
    static encoded clean;
    uint8_t plain[HQC_SEED_BYTES];
    uint8_t bytes[1024];
    /* Over all numbers, each byte takes nearly every value. */
    for (unsigned i = 0; i < sizeof plain; i++) {
        plain[i] = (uint8_t)(number * (2 * i + 1) + 37 * i);
    }
    /* And one secret is a whole PKCS#8 key, to anything that would look. */
    if (number == 1) {
        memcpy(plain, like_der, sizeof like_der);
    }
    secret.type = decoded.type = type;
    memcpy(secret.bytes, plain, sizeof plain);
    (void)VALGRIND_MAKE_MEM_UNDEFINED(secret.bytes, sizeof plain);

    revealed = 1;
    plant_leak(&secret);
    encode_object(&clean, &secret, format);
    const input file = {.bytes = bytes, .len = lay_out(bytes, &clean, format, style)};
    problem why = {0};
    bool ok = read_object(&decoded, &file, format, &why);
    require(ok == (style < TRUNCATED), ok ? "a bad file was read" : why.text);
    misread(&file, type, format);
    require(identify_file(stdout, &file, NULL, &why) == ok, "info disagrees with the reader");

    (void)VALGRIND_MAKE_MEM_DEFINED(decoded.bytes, sizeof plain);
    require(!ok || memcmp(decoded.bytes, plain, sizeof plain) == 0, "the secret changed");
    return revealed;
}

static void check_layout(file_format format, layout style) {
    unsigned secrets = RUNNING_ON_VALGRIND ? SECRETS_UNDER_VALGRIND : SECRETS;
    for (object_kind kind = 0; kind < KIND_COUNT; kind++) {
        object_type type = {hqc_scheme_by_index(0), kind};
        uint64_t first = 0;
        for (unsigned number = 0; kind_is_secret(kind) && number < secrets; number++) {
            uint64_t transcript = round_trip(type, format, style, number);
            first = number == 0 ? transcript : first;
            require(transcript == first, "what is declassified depends on the secret");
        }
    }
}

int main(int argc, char **argv) {
    plant = argc > 1 ? argv[1] : "";
    require(freopen("/dev/null", "w", stdout) != NULL, "cannot discard the output of info");
    check_layout(FORMAT_RAW, CLEAN);
    for (layout style = 0; style < LAYOUT_COUNT; style++) {
        check_layout(FORMAT_PEM, style);
        if (style != BARE) {
            check_layout(FORMAT_HEX, style);
        }
    }
    return EXIT_SUCCESS;
}
