/*
 * A libFuzzer target for every reader of hqc. Besides not crashing, a reader must explain each
 * refusal in printable text, and what it accepts must survive being written and read again.
 */
#include "codec.h"
#include "identify.h"
#include "kat_check.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *file, size_t len);

static void require(bool condition) {
    if (!condition) {
        abort();
    }
}

static void check_verdict(bool accepted, const problem *why) {
    require(accepted == (why->text[0] == '\0'));
    for (const char *letter = why->text; *letter != '\0'; letter++) {
        require(*letter >= ' ' && *letter <= '~');
    }
}

static void check_round_trip(const object *original, file_format format) {
    static encoded file;
    static object again;
    problem why = {0};
    encode_object(&file, original, format);
    /* Raw bytes that spell a BEGIN line are taken for PEM. */
    if (format == FORMAT_RAW && has_pem_block(original->bytes, file.len)) {
        return;
    }
    again.type = original->type;
    require(decode_object(&again, (const uint8_t *)file.bytes, file.len, format, &why));
    require(memcmp(again.bytes, original->bytes, type_bytes(again.type)) == 0);
}

static void decode(const input *file, file_format format, object_kind kind) {
    static object decoded;
    problem why = {0};
    decoded.type = (object_type){format == FORMAT_PEM ? NULL : hqc_scheme_by_index(0), kind};
    bool accepted = read_object(&decoded, file, format, &why);
    check_verdict(accepted, &why);
    for (file_format other = 0; accepted && other < FORMAT_COUNT; other++) {
        check_round_trip(&decoded, other);
    }
}

static void identify(const input *file, FILE *scratch) {
    problem why = {0};
    rewind(scratch);
    check_verdict(identify_file(scratch, file, NULL, &why), &why);
    fflush(scratch);
}

static void check_answers(const uint8_t *file, size_t len, int fd) {
    require(ftruncate(fd, 0) == 0 && pwrite(fd, file, len, 0) == (ssize_t)len &&
            lseek(fd, 0, SEEK_SET) == 0 && dup2(fd, STDIN_FILENO) == STDIN_FILENO);
    input source;
    kat_summary summary;
    problem why = {0};
    require(input_open(&source, "-", &why));
    check_verdict(kat_check(&source, &(options){0}, &summary, &why), &why);
    input_close(&source);
}

int LLVMFuzzerTestOneInput(const uint8_t *file, size_t len) {
    static FILE *scratch;
    scratch = scratch != NULL ? scratch : tmpfile();
    require(scratch != NULL);
    /* Of the exact size, so that reading past the end is caught. */
    const input copy = {.bytes = malloc(len), .len = len, .ended = true};
    require(copy.bytes != NULL);
    memcpy(copy.bytes, file, len);
    for (file_format format = 0; format < FORMAT_COUNT; format++) {
        decode(&copy, format, len < HQC_1_PUBLIC_KEY_BYTES ? PRIVATE_KEY : PUBLIC_KEY);
    }
    identify(&copy, scratch);
    free(copy.bytes);
    check_answers(file, len, fileno(scratch));
    return 0;
}
