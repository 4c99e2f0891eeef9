// The kernel tables that this CPU can run.
#pragma once

#include <hqc/hqc.h>

#include <vector>

extern "C" {
#include "common/machine/backend.h"
}

inline std::vector<const hqc_backend *> running_backends() {
    std::vector<const hqc_backend *> backends;
    for (size_t i = 0; hqc_backend_by_index(i) != nullptr; i++) {
        if (const hqc_scheme *scheme =
                hqc_scheme_with_backend(hqc_scheme_by_index(0), hqc_backend_by_index(i))) {
            backends.push_back(scheme->backend);
        }
    }
    return backends;
}
