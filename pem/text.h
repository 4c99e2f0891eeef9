/*
 * Reads text in UTF-8 or UTF-16 whose digits may be secret.
 *
 * Each character has a public shape. All 64 base64 digits, the hex digits among them, share one
 * shape, and any other character is its own. Parsers branch on shapes, so their timing shows how
 * a file is laid out but not which digits it holds.
 */
#ifndef HQC_PEM_TEXT_H
#define HQC_PEM_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    SHAPE_END = -1,
    SHAPE_DIGIT = 'A',
    SHAPE_BLANK = ' ',    /* any space, visible or not, and the byte-order mark */
    SHAPE_NEWLINE = '\n', /* LF, CR, or both */
    SHAPE_FOREIGN = '?',  /* a control character, or one beyond ASCII */
};

typedef struct character {
    int shape;
    uint8_t value; /* secret if the shape is SHAPE_DIGIT, and otherwise the shape again */
} character;

typedef enum text_encoding { UTF_8, UTF_16_LE, UTF_16_BE } text_encoding;

/* The most input that one character takes. */
enum { TEXT_MAX_CHARACTER_BYTES = 4 };

/* A position in a text. Copy it to look ahead. */
typedef struct text {
    const uint8_t *next;
    size_t left;
    text_encoding encoding;
    size_t line; /* of the next character, from 1 */
} text;

text text_open(const uint8_t *bytes, size_t len);
bool text_at_end(const text *cursor);
character text_next(text *cursor);

void text_skip_space(text *cursor);

/* Steps past the next line break. */
void text_skip_line(text *cursor);

/* Steps over the ASCII literal, in either case, if it comes next. Reveals only whether it did. */
bool text_accept(text *cursor, const char *literal);

/* Makes public whether a value is zero. Each caller says why that tells nothing of a secret. */
bool reveal_is_zero(uint32_t value);

static inline bool ends_line(int shape) {
    return shape == SHAPE_NEWLINE || shape == SHAPE_END;
}

static inline bool is_space(int shape) {
    return shape == SHAPE_BLANK || shape == SHAPE_NEWLINE;
}

#endif
