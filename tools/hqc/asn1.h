/* Tells the usual ASN.1 key and certificate files apart, by their tags and lengths alone. */
#ifndef HQC_TOOL_ASN1_H
#define HQC_TOOL_ASN1_H

#include <stddef.h>
#include <stdint.h>

/*
 * What `len` bytes of DER are, such as "an X.509 certificate", or NULL if they are not DER. Only
 * the first `held` are at hand. The bytes may be secret: 32 of them are not looked at, and of any
 * other number only one comparison is revealed, unless they begin as DER of just that length.
 */
const char *asn1_contents(const uint8_t *bytes, size_t held, size_t len);

/* What a PEM label of OpenSSL or RFC 7468 stands for, in the same words, or NULL. */
const char *asn1_contents_by_label(const char *label);

#endif
