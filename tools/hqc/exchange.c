/* The commands of a key exchange: keygen, pubkey, encaps and decaps. */
#include "codec.h"
#include "commands.h"
#include "identify.h"
#include "output.h"

#include <errno.h>
#include <string.h>

/* Everything that one command reads and writes, in one place so that it is wiped as one. */
typedef struct exchange {
    const options *given;
    const hqc_scheme *scheme; /* NULL until --scheme or a label has named it */
    object objects[KIND_COUNT];
    encoded files[MAX_OUTPUTS];
    output_plan plan;
    size_t input_count;
} exchange;

static const char *path_of(const exchange *state, object_kind kind) {
    static const option named_by[KIND_COUNT] = {
        [PRIVATE_KEY] = OPTION_PRIVATE,
        [PUBLIC_KEY] = OPTION_PUBLIC,
        [CIPHERTEXT] = OPTION_CIPHERTEXT,
        [SHARED_SECRET] = OPTION_SECRET,
    };
    return state->given->values[named_by[kind]];
}

static uint8_t *bytes_of(exchange *state, object_kind kind) {
    return state->objects[kind].bytes;
}

static bool load(exchange *state, object_kind kind, problem *why) {
    const char *path = path_of(state, kind);
    object *loaded = &state->objects[kind];
    loaded->type = (object_type){state->scheme, kind};
    input file;
    bool ok = input_open(&file, path, why) && input_read_start(&file, why) &&
              read_object(loaded, &file, state->given->format, why);
    input_close(&file);
    state->scheme = on_chosen_backend(state->given, loaded->type.scheme);
    state->plan.inputs[state->input_count++] = path;
    return ok;
}

/* Adds an object to the plan. With no file named for it, it is printed in hex. */
static void save(exchange *state, object_kind kind) {
    const char *path = path_of(state, kind);
    file_format format = path != NULL ? state->given->format : FORMAT_HEX;
    encoded *file = &state->files[state->plan.count];
    state->objects[kind].type = (object_type){state->scheme, kind};
    encode_object(file, &state->objects[kind], format);
    state->plan.outputs[state->plan.count++] = (output){
        .path = path != NULL ? path : "-",
        .bytes = file->bytes,
        .len = file->len,
        .secret = kind_is_secret(kind),
        .binary = format == FORMAT_RAW,
    };
}

/* Must follow the library's call at once, while errno still has the system's reason. */
static bool succeeded(hqc_status status, problem *why) {
    why->file = NULL;
    if (status == HQC_ERROR_RANDOMNESS) {
        const char *reason = strerror(errno);
        return FAIL(why, "%s: %s", hqc_status_string(status), reason);
    }
    return status == HQC_OK || FAIL(why, "%s", hqc_status_string(status));
}

static bool check_apart(const exchange *state, object_kind first, object_kind second,
                        const char *stream, problem *why) {
    const char *second_path = path_of(state, second);
    if (!is_standard_stream(path_of(state, first)) ||
        (second_path != NULL && !is_standard_stream(second_path))) {
        return true;
    }
    return FAIL_USAGE(why, "the %s and the %s cannot share standard %s%s", kind_name(first),
                      kind_name(second), stream, second_path == NULL ? "; add --secret FILE" : "");
}

static bool keygen(exchange *state, problem *why) {
    if (state->scheme == NULL) {
        state->scheme = on_chosen_backend(state->given, hqc_scheme_by_name(DEFAULT_SCHEME));
    }
    if (!check_apart(state, PRIVATE_KEY, PUBLIC_KEY, "output", why)) {
        return false;
    }
    hqc_status status =
        hqc_keygen(state->scheme, bytes_of(state, PUBLIC_KEY), hqc_public_key_bytes(state->scheme),
                   bytes_of(state, PRIVATE_KEY));
    const bool ok = succeeded(status, why);
    save(state, PRIVATE_KEY);
    save(state, PUBLIC_KEY);
    return ok;
}

static bool pubkey(exchange *state, problem *why) {
    if (!load(state, PRIVATE_KEY, why)) {
        return false;
    }
    hqc_status status =
        hqc_keygen_derand(state->scheme, bytes_of(state, PUBLIC_KEY),
                          hqc_public_key_bytes(state->scheme), bytes_of(state, PRIVATE_KEY));
    const bool ok = succeeded(status, why);
    save(state, PUBLIC_KEY);
    return ok;
}

static bool encaps(exchange *state, problem *why) {
    if (!check_apart(state, CIPHERTEXT, SHARED_SECRET, "output", why) ||
        !load(state, PUBLIC_KEY, why)) {
        return false;
    }
    hqc_status status =
        hqc_encaps(state->scheme, bytes_of(state, CIPHERTEXT), hqc_ciphertext_bytes(state->scheme),
                   bytes_of(state, SHARED_SECRET), bytes_of(state, PUBLIC_KEY),
                   hqc_public_key_bytes(state->scheme));
    const bool ok = succeeded(status, why);
    save(state, CIPHERTEXT);
    save(state, SHARED_SECRET);
    return ok;
}

static bool decaps(exchange *state, problem *why) {
    if (!check_apart(state, PRIVATE_KEY, CIPHERTEXT, "input", why) ||
        !load(state, PRIVATE_KEY, why) || !load(state, CIPHERTEXT, why)) {
        return false;
    }
    hqc_status status =
        hqc_decaps(state->scheme, bytes_of(state, SHARED_SECRET), bytes_of(state, CIPHERTEXT),
                   hqc_ciphertext_bytes(state->scheme), bytes_of(state, PRIVATE_KEY));
    const bool ok = succeeded(status, why);
    save(state, SHARED_SECRET);
    return ok;
}

static bool run(bool (*operation)(exchange *, problem *), const options *given, problem *why) {
    exchange state = {
        .given = given,
        .scheme = on_chosen_backend(given, given->scheme),
        .plan.force = given->values[OPTION_FORCE] != NULL,
    };
    bool ok = operation(&state, why) && write_outputs(&state.plan, why);
    hqc_wipe(&state, sizeof state);
    return ok;
}

bool run_keygen(const options *given, problem *why) {
    return run(keygen, given, why);
}

bool run_pubkey(const options *given, problem *why) {
    return run(pubkey, given, why);
}

bool run_encaps(const options *given, problem *why) {
    return run(encaps, given, why);
}

bool run_decaps(const options *given, problem *why) {
    return run(decaps, given, why);
}
