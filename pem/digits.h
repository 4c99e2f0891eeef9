/* Hex and base64 digits in constant time: no table, and no branch on a digit. */
#ifndef HQC_PEM_DIGITS_H
#define HQC_PEM_DIGITS_H

#include <hqc/hqc.h>

enum { HEX_BITS = 4, BASE64_BITS = 6 };

/* All ones if the character is a digit, and zero if not. */
uint32_t hex_mask(uint32_t character);
uint32_t base64_mask(uint32_t character);

uint32_t hex_value(uint32_t digit);
uint32_t base64_value(uint32_t digit);

typedef enum letter_case { LOWER_CASE = 'a', UPPER_CASE = 'A' } letter_case;

/* These return the end of what they wrote, and write no terminator. */
char *hex_encode(char *out, const uint8_t *bytes, size_t len, letter_case letters);
char *base64_encode(char *out, const uint8_t *bytes, size_t len);

/* Bytes being assembled from digits. len goes on counting when they no longer fit. */
typedef struct payload {
    size_t len;
    unsigned spare_bits; /* how many low bits of `spare` await the rest of their byte */
    uint32_t spare;
    uint8_t bytes[HQC_MAX_CIPHERTEXT_BYTES];
} payload;

void payload_reset(payload *data);
void payload_append(payload *data, uint32_t value, unsigned bits);

#endif
