#include "object.h"

#include "older_sizes.h"

#include <string.h>

const char *kind_name(object_kind kind) {
    static const char *const names[] = {"private key", "public key", "ciphertext", "shared secret"};
    return names[kind];
}

const char *format_name(file_format format) {
    static const char *const names[] = {"pem", "hex", "raw"};
    return names[format];
}

bool kind_is_secret(object_kind kind) {
    return kind == PRIVATE_KEY || kind == SHARED_SECRET;
}

_Static_assert(HQC_SEED_BYTES == HQC_SHARED_SECRET_BYTES, "both secrets have one size");

size_t type_bytes(object_type type) {
    switch (type.kind) {
    case PUBLIC_KEY:
        return hqc_public_key_bytes(type.scheme);
    case CIPHERTEXT:
        return hqc_ciphertext_bytes(type.scheme);
    default:
        return HQC_SEED_BYTES;
    }
}

bool type_by_index(object_type *type, size_t index) {
    *type = (object_type){hqc_scheme_by_index(index / KIND_COUNT), index % KIND_COUNT};
    return type->scheme != NULL;
}

bool type_by_size(object_type *type, size_t len) {
    for (size_t i = 0; type_by_index(type, i); i++) {
        if (!kind_is_secret(type->kind) && type_bytes(*type) == len) {
            return true;
        }
    }
    return false;
}

bool size_is_known(size_t len) {
    object_type type;
    return len == HQC_SEED_BYTES || type_by_size(&type, len) || older_kind_by_size(&type.kind, len);
}

void explain_size(problem *why, size_t len) {
    object_type type;
    if (older_kind_by_size(&type.kind, len)) {
        explain(why, "the size of a %s of an older HQC revision, which does not work with v5.1.0",
                kind_name(type.kind));
    } else if (type_by_size(&type, len)) {
        explain(why, "the size of an %s %s", hqc_scheme_name(type.scheme), kind_name(type.kind));
    } else {
        explain(why, "the size of a private key or a shared secret");
    }
}

bool check_size(object_type type, size_t len, bool labelled, problem *why) {
    size_t wanted = type_bytes(type);
    if (len == wanted) {
        return true;
    }
    explain(why, "an %s %s has %zu bytes, but this has %zu: ", hqc_scheme_name(type.scheme),
            kind_name(type.kind), wanted, len);
    /* A line too many or too few gives some older size by chance; the label tells the kind. */
    object_kind older;
    const bool by_chance = labelled && older_kind_by_size(&older, len) && older != type.kind;
    if (size_is_known(len) && !by_chance) {
        explain_size(why, len);
        return false;
    }
    if (len > wanted) {
        return FAIL(why, "it is too long");
    }
    return FAIL(why, "%s",
                labelled ? "it is truncated" : "it is another kind of file, or not all of one");
}

bool check_set(const hqc_scheme *found, const hqc_scheme *wanted, const char *what, problem *why) {
    return wanted == NULL || strcmp(hqc_scheme_name(found), hqc_scheme_name(wanted)) == 0 ||
           FAIL(why, "wrong parameter set: this %s is for %s, but %s is expected", what,
                hqc_scheme_name(found), hqc_scheme_name(wanted));
}
