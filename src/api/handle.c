#include "api/handle.h"

#include "common/secrets/run.h"

const uint8_t hqc_kinds[HQC_KIND_COUNT] = {0};

static const void *first_word(const void *handle) {
    const void *word = NULL;
    if (handle != NULL) {
        memcpy(&word, handle, sizeof word);
    }
    return word;
}

static bool is_of_kind(const void *handle, hqc_kind kind) {
    return first_word(handle) == &hqc_kinds[kind];
}

static const void *unbound(const void *handle, hqc_kind bound) {
    return is_of_kind(handle, bound) ? ((const hqc_binding *)handle)->private_handle : handle;
}

static const void *bind(hqc_binding *binding, hqc_kind bound, const void *handle, void *workspace,
                        size_t len) {
    if (binding == NULL || handle == NULL) {
        return NULL;
    }
    *binding = (hqc_binding){&hqc_kinds[bound], handle, workspace, len, 0};
    return binding;
}

const hqc_scheme *hqc_scheme_in(hqc_binding *binding, const hqc_scheme *scheme, void *workspace,
                                size_t workspace_len) {
    return bind(binding, HQC_BOUND_SCHEME, hqc_plain_scheme(scheme), workspace, workspace_len);
}

const hqc_decaps_key *hqc_decaps_key_in(hqc_binding *binding, const hqc_decaps_key *key,
                                        void *workspace, size_t workspace_len) {
    return bind(binding, HQC_BOUND_KEY, unbound(key, HQC_BOUND_KEY), workspace, workspace_len);
}

const hqc_encaps_key *hqc_encaps_key_in(hqc_binding *binding, const hqc_encaps_key *key,
                                        void *workspace, size_t workspace_len) {
    return bind(binding, HQC_BOUND_KEY, unbound(key, HQC_BOUND_KEY), workspace, workspace_len);
}

const hqc_scheme *hqc_plain_scheme(const hqc_scheme *scheme) {
    const bool stale = first_word(scheme) == NULL || is_of_kind(scheme, HQC_BOUND_KEY);
    return stale ? NULL : unbound(scheme, HQC_BOUND_SCHEME);
}

size_t hqc_workspace_bytes(const hqc_scheme *scheme) {
    scheme = hqc_plain_scheme(scheme);
    return scheme != NULL ? HQC_ALIGNMENT_SLACK + hqc_arena_bytes(scheme->params) : 0;
}

/* Adds a binding's workspace to a handle that is otherwise complete. */
static hqc_handle with_workspace(hqc_handle handle, const hqc_binding *binding) {
    handle.busy = (hqc_range){&binding->private_busy, sizeof binding->private_busy};
    handle.status = hqc_check_storage(binding->private_workspace, binding->private_len,
                                      hqc_workspace_bytes(handle.scheme));
    if (handle.status == HQC_OK) {
        handle.arena = (hqc_range){hqc_align(binding->private_workspace),
                                   hqc_arena_bytes(handle.scheme->params)};
        if (hqc_overlap(handle.arena, handle.key) ||
            hqc_overlap(handle.arena, (hqc_range){binding, sizeof *binding})) {
            handle.status = HQC_ERROR_OVERLAP;
        }
    }
    return handle;
}

hqc_handle hqc_open_scheme(const hqc_scheme *scheme) {
    const hqc_scheme *plain = hqc_plain_scheme(scheme);
    const hqc_handle handle = {.status = hqc_check_pointer(plain), .scheme = plain};
    return plain != NULL && plain != scheme ? with_workspace(handle, (const void *)scheme) : handle;
}

hqc_handle hqc_open_key(const void *key, hqc_kind kind, size_t key_bytes(const hqc_scheme *)) {
    const uint8_t *start = unbound(key, HQC_BOUND_KEY);
    if (!is_of_kind(start, kind)) {
        return (hqc_handle){.status = key == NULL ? HQC_ERROR_NULL_POINTER : HQC_ERROR_WIPED_KEY};
    }
    hqc_key_label first, last;
    memcpy(&first, start, sizeof first);
    const hqc_handle handle = {.scheme = first.scheme, .key = {start, key_bytes(first.scheme)}};
    memcpy(&last, start + handle.key.len - sizeof last, sizeof last);
    if (last.kind != first.kind || last.scheme != first.scheme) {
        return (hqc_handle){.status = HQC_ERROR_WIPED_KEY};
    }
    return start != key ? with_workspace(handle, key) : handle;
}
