#include "digits.h"

#include "common/secrets/ct.h"

static uint32_t between(uint32_t value, uint32_t first, uint32_t last) {
    return ~hqc_mask_less(value, first) & hqc_mask_less(value, last + 1);
}

/* Moves the range first..last to start at `to`. Anything outside it gives 0. */
static uint32_t map_range(uint32_t value, uint32_t first, uint32_t last, uint32_t to) {
    return between(value, first, last) & (value - first + to);
}

uint32_t hex_mask(uint32_t character) {
    return between(character, '0', '9') | between(character, 'A', 'F') |
           between(character, 'a', 'f');
}

uint32_t base64_mask(uint32_t character) {
    return between(character, 'A', 'Z') | between(character, 'a', 'z') |
           between(character, '0', '9') | hqc_mask_equal(character, '+') |
           hqc_mask_equal(character, '/');
}

uint32_t hex_value(uint32_t digit) {
    return map_range(digit, '0', '9', 0) | map_range(digit, 'A', 'F', 10) |
           map_range(digit, 'a', 'f', 10);
}

uint32_t base64_value(uint32_t digit) {
    return map_range(digit, 'A', 'Z', 0) | map_range(digit, 'a', 'z', 26) |
           map_range(digit, '0', '9', 52) | map_range(digit, '+', '+', 62) |
           map_range(digit, '/', '/', 63);
}

static char hex_digit(uint32_t value, letter_case letters) {
    return (char)(map_range(value, 0, 9, '0') | map_range(value, 10, 15, letters));
}

static char base64_digit(uint32_t value) {
    return (char)(map_range(value, 0, 25, 'A') | map_range(value, 26, 51, 'a') |
                  map_range(value, 52, 61, '0') | map_range(value, 62, 62, '+') |
                  map_range(value, 63, 63, '/'));
}

char *hex_encode(char *out, const uint8_t *bytes, size_t len, letter_case letters) {
    for (size_t i = 0; i < len; i++) {
        *out++ = hex_digit(bytes[i] >> 4, letters);
        *out++ = hex_digit(bytes[i] & 15, letters);
    }
    return out;
}

char *base64_encode(char *out, const uint8_t *bytes, size_t len) {
    for (size_t start = 0; start < len; start += 3) {
        size_t left = len - start;
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8 | (i < left ? bytes[start + i] : 0U);
        }
        for (size_t i = 0; i < 4; i++) {
            *out++ = (char)(i <= left ? base64_digit(group >> (3 - i) * BASE64_BITS & 63) : '=');
        }
    }
    return out;
}

void payload_reset(payload *data) {
    data->len = 0;
    data->spare_bits = 0;
    data->spare = 0;
}

void payload_append(payload *data, uint32_t value, unsigned bits) {
    data->spare = data->spare << bits | value;
    data->spare_bits += bits;
    if (data->spare_bits >= 8) {
        data->spare_bits -= 8;
        if (data->len < sizeof data->bytes) {
            data->bytes[data->len] = (uint8_t)(data->spare >> data->spare_bits);
        }
        data->len++;
        data->spare &= (1U << data->spare_bits) - 1;
    }
}
