#include "api/handle.h"

#include "common/secrets/run.h"

const uint8_t hqc_kinds[HQC_KIND_COUNT] = {0};

static bool is_of_kind(const void *handle, hqc_kind kind) {
    const void *first_word = NULL;
    if (handle != NULL) {
        memcpy(&first_word, handle, sizeof first_word);
    }
    return first_word == &hqc_kinds[kind];
}

static const void *unbound(const void *handle) {
    return is_of_kind(handle, HQC_BINDING) ? ((const hqc_binding *)handle)->private_handle : handle;
}

static const void *bind(hqc_binding *binding, const void *handle, void *workspace, size_t len) {
    if (binding == NULL || handle == NULL) {
        return NULL;
    }
    *binding = (hqc_binding){&hqc_kinds[HQC_BINDING], unbound(handle), workspace, len};
    return binding;
}

const hqc_scheme *hqc_scheme_in(hqc_binding *binding, const hqc_scheme *scheme, void *workspace,
                                size_t workspace_len) {
    return bind(binding, scheme, workspace, workspace_len);
}

const hqc_decaps_key *hqc_decaps_key_in(hqc_binding *binding, const hqc_decaps_key *key,
                                        void *workspace, size_t workspace_len) {
    return bind(binding, key, workspace, workspace_len);
}

const hqc_encaps_key *hqc_encaps_key_in(hqc_binding *binding, const hqc_encaps_key *key,
                                        void *workspace, size_t workspace_len) {
    return bind(binding, key, workspace, workspace_len);
}

const hqc_scheme *hqc_plain_scheme(const hqc_scheme *scheme) {
    return unbound(scheme);
}

size_t hqc_workspace_bytes(const hqc_scheme *scheme) {
    scheme = unbound(scheme);
    return scheme != NULL ? HQC_ALIGNMENT_SLACK + hqc_arena_bytes(scheme->params) : 0;
}

/* Adds the workspace of `given`, if it has one, to a handle that is otherwise complete. */
static hqc_handle with_workspace(hqc_handle handle, const void *given) {
    if (!is_of_kind(given, HQC_BINDING)) {
        return handle;
    }
    const hqc_binding *binding = given;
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
    if (scheme == NULL) {
        return (hqc_handle){.status = HQC_ERROR_NULL_POINTER};
    }
    return with_workspace((hqc_handle){.scheme = unbound(scheme)}, scheme);
}

hqc_handle hqc_open_key(const void *key, hqc_kind kind, size_t key_bytes(const hqc_scheme *)) {
    const void *start = unbound(key);
    if (!is_of_kind(start, kind)) {
        return (hqc_handle){.status = key == NULL ? HQC_ERROR_NULL_POINTER : HQC_ERROR_WIPED_KEY};
    }
    hqc_key_label label;
    memcpy(&label, start, sizeof label);
    return with_workspace(
        (hqc_handle){.scheme = label.scheme, .key = {start, key_bytes(label.scheme)}}, key);
}
