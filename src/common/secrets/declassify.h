/* The one way for a value that depends on a secret to become public. */
#ifndef HQC_DECLASSIFY_H
#define HQC_DECLASSIFY_H

#include <stddef.h>

/*
 * Changes nothing. It is a real call in every build, so that the taint checker can wrap it in the
 * shipped library and mark the bytes public. Justify each use, and list it in
 * docs/constant-time.md.
 */
void hqc_declassify(void *value, size_t len);

#endif
