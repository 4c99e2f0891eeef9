// Hands the tests a backend that this CPU cannot run, which is safe because it was compiled on
// emulated intrinsics. The library's view of the CPU stays true.
#include "harness/internals.h"

#include <list>
#include <string_view>

#define EACH(name) extern "C" const hqc_backend hqc_##name##_backend;
HQC_EMULATED_BACKENDS
#undef EACH

extern "C" const hqc_scheme *__real_hqc_scheme_with_backend(const hqc_scheme *, const char *);

extern "C" const hqc_scheme *__wrap_hqc_scheme_with_backend(const hqc_scheme *scheme,
                                                            const char *name) {
    static std::list<hqc_scheme> handles;
#define EACH(name) &hqc_##name##_backend,
    for (const hqc_backend *backend : {HQC_EMULATED_BACKENDS}) {
        if (std::string_view(name) == backend->name) {
            hqc_scheme &handle = handles.emplace_back(*scheme);
            handle.backend = backend;
            return &handle;
        }
    }
    return __real_hqc_scheme_with_backend(scheme, name);
}
