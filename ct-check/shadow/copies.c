/*
 * The instructions that carry taint byte by byte. Compilers pack pointers and counters into vector
 * registers, and take them out again, beside whatever secret was left there.
 */
#include "shadow/draft.h"

#include "common/machine/bytes.h"

static ct_effect pair(draft *d, ct_place low, size_t low_word, ct_place high, size_t high_word) {
    add_piece(d, low, 8, 0);
    add_piece(d, high, 8, 8);
    d->rule->inputs[0].from = (uint8_t)(8 * low_word);
    d->rule->inputs[1].from = (uint8_t)(8 * high_word);
    return assemble(d, 16);
}

/* Those that make a vector of 128 bits from one word of each source, or store a word of one. */
static ct_effect describe_pair(draft *d) {
    if (d->count < 2) {
        return CT_REFUSE;
    }
    const size_t last = d->count - 1 - is_immediate(d, d->count - 1), bits = d->rule->immediate;
    const ct_place to = d->places[0], a = d->places[last - (last > 0)], b = d->places[last];
    if (to.size == 8 && is(d, "mov[lh]p[sd]")) {
        return move(d, to, place_at(b.offset + (is(d, "movh*") ? 8U : 0), 8, 0), 8);
    }
    if (to.size != 16 || d->info->avx.broadcast.mode != ZYDIS_BROADCAST_MODE_INVALID) {
        return CT_REFUSE;
    }
    return is(d, "punpcklqdq unpcklpd movlhps movhp[sd]") ? pair(d, a, 0, b, 0)
           : is(d, "punpckhqdq unpckhpd")                 ? pair(d, a, 1, b, 1)
           : is(d, "movhlps")                             ? pair(d, b, 1, a, 1)
           : is(d, "movlp[sd] movsd")                     ? pair(d, b, 0, a, 1)
           : is(d, "shufpd")                              ? pair(d, a, bits & 1, b, bits >> 1 & 1)
           : is(d, "palignr") && bits == 8                ? pair(d, b, 1, a, 0)
                                                          : CT_REFUSE;
}

ct_effect ct_describe_copy(draft *d) {
    const ct_place *p = d->places;
    const size_t last = d->count - 1, unit = ct_mnemonic_unit(d->mnemonic);
    if (is(d, "mov movzx movdq[au] movdq[au][0-9]* mov[au]p[sd]")) {
        if (d->masked && d->rule->access_count == 0) {
            return CT_REFUSE;
        }
        move(d, p[0], p[1], hqc_min(p[0].size, p[1].size));
        d->rule->period = (uint8_t)(d->operands[0].element_size / 8);
        d->rule->zeroing = d->info->avx.mask.mode == ZYDIS_MASK_MODE_ZEROING;
        return d->masked ? CT_MASKED_MOVE : CT_MOVE;
    }
    if (d->masked) {
        return CT_REFUSE;
    }
    if (d->info->meta.category == ZYDIS_CATEGORY_STRINGOP && is(d, "movs[bwdq] stos[bwdq]")) {
        move(d, p[0], p[1], unit);
        return CT_STRING;
    }
    if (is(d, "mov[dq] kmov[bwdq]")) {
        return move(d, p[0], p[1], unit);
    }
    if (is(d, "movs[sd]") && d->rule->access_count == 1) {
        return move(d, p[0], p[1], hqc_min(p[0].size, p[1].size));
    }
    if (is(d, "push pop leave") && d->info->operand_width == 64) {
        d->rule->moves_stack = true;
        d->understood &=
            is(d, "push") || (d->rule->access_count == 1 && p[0].offset != FIELD(general[CT_RSP]));
        const ct_place slot = last_access(d);
        return is(d, "push")  ? move(d, slot, p[0], 8)
               : is(d, "pop") ? move(d, p[0], slot, 8)
                              : move(d, ct_register_place(d, ZYDIS_REGISTER_RBP), slot, 8);
    }
    if (is(d, "xchg")) {
        add_input(d, p[0]);
        add_input(d, p[1]);
        return CT_SWAP;
    }
    if (is(d, "zeroupper zeroall")) {
        add_output(d, place_at(FIELD(vectors) + (is(d, "zeroall") ? 0 : 16), 0,
                               is(d, "zeroall") ? 64 : 48));
        return CT_ZERO_VECTORS;
    }
    if (is(d, "pextr[bwdq] extract[if]*[0-9]")) {
        const size_t offset = d->rule->immediate * unit & (p[1].size - 1U);
        return move(d, p[0], place_at(p[1].offset + offset, unit, 0), unit);
    }
    if (is(d, "pinsr[bwdq] insert[if]*[0-9]")) {
        add_piece(d, p[last - 2], p[0].size, 0);
        add_piece(d, p[last - 1], unit, d->rule->immediate * unit & (p[0].size - 1U));
        return assemble(d, p[0].size);
    }
    if (is(d, "pbroadcast[bwdq] broadcast[if]*[0-9]")) {
        add_piece(d, p[1], unit, 0);
        return assemble(d, unit);
    }
    return describe_pair(d);
}
