#include "asn1.h"

#include "common/secrets/declassify.h"
#include "text.h"

#include <hqc/hqc.h>

#include <string.h>
#include <strings.h>

#define INTEGER "\x02"
#define BITS "\x03"
#define OCTETS "\x04"
#define OBJECT_ID "\x06"
#define SEQUENCE "\x30"
#define FIELD_0 "\xA0"

#define CERTIFICATE "an X.509 certificate"
#define REQUEST "an X.509 certificate request (PKCS#10)"

enum { LONG_LENGTH = 0x80, MAX_LENGTH_BYTES = 3, MAX_MEMBERS = 12 };

/* Each is a SEQUENCE. The first row that fits names it. */
static const struct {
    const char *contents;
    const char *label;
    const char *members;  /* how the tags of its members begin; NULL if only the label tells */
    const char *in_first; /* and those within its first member that is a SEQUENCE */
} structures[] = {
    {CERTIFICATE, "CERTIFICATE", SEQUENCE SEQUENCE BITS, FIELD_0 INTEGER SEQUENCE},
    {CERTIFICATE, "X509 CERTIFICATE", SEQUENCE SEQUENCE BITS, INTEGER SEQUENCE SEQUENCE SEQUENCE},
    {CERTIFICATE, "TRUSTED CERTIFICATE", NULL, NULL},
    {REQUEST, "CERTIFICATE REQUEST", SEQUENCE SEQUENCE BITS, INTEGER SEQUENCE SEQUENCE FIELD_0},
    {REQUEST, "NEW CERTIFICATE REQUEST", NULL, NULL},
    {"an X.509 revocation list", "X509 CRL", NULL, NULL},
    {"an X.509 public key (SubjectPublicKeyInfo)", "PUBLIC KEY", SEQUENCE BITS, OBJECT_ID},
    {"a PKCS#8 private key", "PRIVATE KEY", INTEGER SEQUENCE OCTETS, OBJECT_ID},
    {"an encrypted PKCS#8 private key", "ENCRYPTED PRIVATE KEY", SEQUENCE OCTETS, OBJECT_ID},
    {"a PKCS#12 key store", "PKCS12", INTEGER SEQUENCE, OBJECT_ID FIELD_0},
    {"a PKCS#1 RSA private key", "RSA PRIVATE KEY",
     INTEGER INTEGER INTEGER INTEGER INTEGER INTEGER INTEGER INTEGER INTEGER, ""},
    {"a PKCS#1 RSA public key", "RSA PUBLIC KEY", NULL, NULL},
    {"a SEC 1 elliptic-curve private key", "EC PRIVATE KEY", INTEGER OCTETS FIELD_0, ""},
};
enum { STRUCTURE_COUNT = sizeof structures / sizeof structures[0] };

typedef struct element {
    uint8_t tag;
    size_t start, end; /* of its contents */
} element;

typedef struct der {
    const uint8_t *bytes;
    size_t held;
} der;

/* Tags and lengths are a file's layout. The contents of an element are never read. */
static bool layout_byte(uint8_t *out, const der *file, size_t at) {
    if (at >= file->held) {
        return false;
    }
    *out = file->bytes[at];
    hqc_declassify(out, sizeof *out);
    return true;
}

static bool read_element(element *out, const der *file, size_t at, size_t limit) {
    uint8_t byte;
    if (!layout_byte(&out->tag, file, at++) || !layout_byte(&byte, file, at++)) {
        return false;
    }
    size_t more = byte >= LONG_LENGTH ? (size_t)byte - LONG_LENGTH : 0;
    size_t len = byte >= LONG_LENGTH ? 0 : byte;
    if (out->tag == 0 || byte == LONG_LENGTH || more > MAX_LENGTH_BYTES) {
        return false;
    }
    for (; more > 0; more--) {
        if (!layout_byte(&byte, file, at++)) {
            return false;
        }
        len = len << 8 | byte;
    }
    out->start = at;
    out->end = at + len;
    return out->end <= limit;
}

typedef struct members {
    char tags[MAX_MEMBERS + 1];
    element first_sequence; /* empty if there is none */
} members;

/* False unless they fill the parent exactly. */
static bool list_members(members *out, const der *file, element parent) {
    *out = (members){0};
    element member = {.end = parent.start};
    for (size_t count = 0; member.end < parent.end; count++) {
        if (count == MAX_MEMBERS || !read_element(&member, file, member.end, parent.end)) {
            return false;
        }
        out->tags[count] = (char)member.tag;
        if (member.tag == SEQUENCE[0] && out->first_sequence.tag == 0) {
            out->first_sequence = member;
        }
    }
    return true;
}

/* Compares the start with the one header that a SEQUENCE of `len` bytes in all can have. */
static bool is_one_sequence(element *whole, const der *file, size_t len) {
    size_t more = 0;
    while (more < MAX_LENGTH_BYTES &&
           len - 2 - more >= (more == 0 ? LONG_LENGTH : 1U << 8 * more)) {
        more++;
    }
    *whole = (element){(uint8_t)SEQUENCE[0], 2 + more, len};
    const size_t inside = len - whole->start;
    uint32_t difference = file->bytes[0] ^ whole->tag;
    difference |= file->bytes[1] ^ (uint32_t)(more == 0 ? inside : LONG_LENGTH + more);
    for (size_t i = 0; i < more; i++) {
        difference |= file->bytes[whole->start - 1 - i] ^ (uint32_t)(inside >> 8 * i & 0xFF);
    }
    /* No sound file of ours that holds a secret comes this far. */
    return reveal_is_zero(difference);
}

static bool begins_with(const char *tags, const char *start) {
    return start != NULL && strncmp(tags, start, strlen(start)) == 0;
}

const char *asn1_contents(const uint8_t *bytes, size_t held, size_t len) {
    const der file = {bytes, held};
    element whole;
    members outer, inner;
    if (len <= HQC_SEED_BYTES || !is_one_sequence(&whole, &file, len) ||
        !list_members(&outer, &file, whole) || !list_members(&inner, &file, outer.first_sequence)) {
        return NULL;
    }
    for (size_t i = 0; i < STRUCTURE_COUNT; i++) {
        if (begins_with(outer.tags, structures[i].members) &&
            begins_with(inner.tags, structures[i].in_first)) {
            return structures[i].contents;
        }
    }
    /* One member alone could be chance. */
    return strlen(outer.tags) > 1 ? "an ASN.1 structure" : NULL;
}

const char *asn1_contents_by_label(const char *label) {
    for (size_t i = 0; i < STRUCTURE_COUNT; i++) {
        if (strcasecmp(label, structures[i].label) == 0) {
            return structures[i].contents;
        }
    }
    return NULL;
}
