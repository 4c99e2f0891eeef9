/* The sizes of older revisions of HQC, which is all that tells their files from ours. */
#ifndef HQC_PEM_OLDER_SIZES_H
#define HQC_PEM_OLDER_SIZES_H

#include "object.h"

/* Whether an older revision has an object of this size, and this revision has none. */
bool older_kind_by_size(object_kind *kind, size_t len);

/* The older revision that has a set of these three sizes, or NULL. */
const char *older_revision(size_t public_key, size_t private_key, size_t ciphertext);

#endif
