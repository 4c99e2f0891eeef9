#include "base64.h"

base64_layout read_bare_base64(text cursor, payload *data) {
    base64_layout layout = {0};
    payload_reset(data);
    for (character next; (next = text_next(&cursor)).shape != SHAPE_END;) {
        if (next.shape == SHAPE_DIGIT && layout.padding == 0) {
            payload_append(data, base64_value(next.value), BASE64_BITS);
            layout.digits++;
        } else if (next.shape == '=') {
            layout.padding++;
        } else if (!is_space(next.shape)) {
            text_skip_line(&cursor);
            layout = (base64_layout){.other_lines = true};
            payload_reset(data);
        }
    }
    return layout;
}
