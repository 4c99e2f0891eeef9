#include "text.h"

#include "common/secrets/ct.h"
#include "common/secrets/declassify.h"
#include "digits.h"

enum { CASE_BIT = 'a' ^ 'A', DOS_END_OF_FILE = 0x1A, BYTE_ORDER_MARK = 0xFEFF };

bool reveal_is_zero(uint32_t value) {
    uint32_t nonzero = hqc_mask_nonzero(value);
    hqc_declassify(&nonzero, sizeof nonzero);
    return nonzero == 0;
}

static uint32_t shape_of(uint32_t unit) {
    uint32_t shape = hqc_select(base64_mask(unit), SHAPE_DIGIT, unit);
    /* Every digit has the same shape, and only digits carry secrets. */
    hqc_declassify(&shape, sizeof shape);
    return shape;
}

text text_open(const uint8_t *bytes, size_t len) {
    text cursor = {bytes, len, UTF_8, 1};
    if (len >= 2) {
        /* UTF-16 starts with a byte-order mark or, failing that, has a zero beside its ASCII. */
        uint32_t first = shape_of(bytes[0]);
        uint32_t second = shape_of(bytes[1]);
        if (second == 0 || (second << 8 | first) == BYTE_ORDER_MARK) {
            cursor.encoding = UTF_16_LE;
        } else if (first == 0 || (first << 8 | second) == BYTE_ORDER_MARK) {
            cursor.encoding = UTF_16_BE;
        }
    }
    return cursor;
}

static size_t unit_bytes(const text *cursor) {
    return cursor->encoding == UTF_8 ? 1 : 2;
}

bool text_at_end(const text *cursor) {
    return cursor->left < unit_bytes(cursor);
}

static uint32_t peek_unit(const text *cursor) {
    const uint8_t *at = cursor->next;
    if (cursor->encoding == UTF_8) {
        return at[0];
    }
    size_t high = cursor->encoding == UTF_16_LE;
    return (uint32_t)at[high] << 8 | at[1 - high];
}

static uint32_t take_unit(text *cursor) {
    uint32_t unit = peek_unit(cursor);
    cursor->next += unit_bytes(cursor);
    cursor->left -= unit_bytes(cursor);
    return unit;
}

/* Completes a UTF-8 sequence of two or three bytes. Any other byte stands for itself. */
static uint32_t finish_utf8(text *cursor, uint32_t lead) {
    unsigned more = (lead & 0xE0) == 0xC0 ? 1 : (lead & 0xF0) == 0xE0 ? 2 : 0;
    uint32_t code = lead & (0x3FU >> more);
    for (unsigned i = 0; i < more; i++) {
        uint32_t trail = text_at_end(cursor) ? 0 : shape_of(peek_unit(cursor));
        if ((trail & 0xC0) != 0x80) {
            return lead;
        }
        take_unit(cursor);
        code = code << 6 | (trail & 0x3F);
    }
    return more > 0 && code >= 0x80 ? code : lead;
}

static bool is_blank(uint32_t code) {
    bool typographic = code == 0xA0 || (code >= 0x2000 && code <= 0x200F) || code == 0x202F ||
                       code == 0x2060 || code == 0x3000;
    return typographic || code == ' ' || code == '\t' || code == '\v' || code == '\f' ||
           code == DOS_END_OF_FILE || code == BYTE_ORDER_MARK;
}

static character plain(int shape) {
    return (character){shape, (uint8_t)shape};
}

character text_next(text *cursor) {
    if (text_at_end(cursor)) {
        return plain(SHAPE_END);
    }
    uint32_t unit = take_unit(cursor);
    uint32_t code = shape_of(unit);
    if (code == SHAPE_DIGIT) {
        return (character){SHAPE_DIGIT, (uint8_t)unit};
    }
    if (code == '\r' && !text_at_end(cursor) && shape_of(peek_unit(cursor)) == '\n') {
        take_unit(cursor);
    }
    if (code == '\r' || code == '\n') {
        cursor->line++;
        return plain(SHAPE_NEWLINE);
    }
    if (cursor->encoding == UTF_8) {
        code = finish_utf8(cursor, code);
    }
    if (is_blank(code)) {
        return plain(SHAPE_BLANK);
    }
    return plain(code > ' ' && code <= '~' ? (int)code : SHAPE_FOREIGN);
}

void text_skip_space(text *cursor) {
    text ahead = *cursor;
    while (is_space(text_next(&ahead).shape)) {
        *cursor = ahead;
    }
}

void text_skip_line(text *cursor) {
    while (!ends_line(text_next(cursor).shape)) {
    }
}

bool text_accept(text *cursor, const char *literal) {
    text ahead = *cursor;
    uint32_t difference = 0;
    for (; *literal != '\0'; literal++) {
        uint32_t wanted = (uint8_t)*literal;
        character found = text_next(&ahead);
        if (found.shape != (base64_mask(wanted) ? SHAPE_DIGIT : (int)wanted)) {
            return false;
        }
        difference |= (found.value ^ wanted) & ~(uint32_t)CASE_BIT;
    }
    /* Callers pass markers, which cannot occur among the digits of a secret. */
    if (!reveal_is_zero(difference)) {
        return false;
    }
    *cursor = ahead;
    return true;
}
