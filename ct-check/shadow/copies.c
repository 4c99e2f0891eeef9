/*
 * The instructions that carry taint byte by byte. Compilers pack pointers and counters into vector
 * registers, and take them out again, beside whatever secret was left there.
 */
#include "shadow/draft.h"

#include "common/machine/bytes.h"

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
    if (is(d, "punpcklqdq movlhps movhp[sd]") && p[0].size == 16) {
        add_piece(d, p[last - 1], 8, 0);
        add_piece(d, p[last], 8, 8);
        return assemble(d, 16);
    }
    if (is(d, "movhlps")) {
        add_piece(d, place_at(p[last].offset + 8U, 8, 0), 8, 0);
        add_piece(d, place_at(p[last - 1].offset + 8U, 8, 0), 8, 8);
        return assemble(d, 16);
    }
    if (is(d, "pbroadcast[bwdq] broadcast[if]*[0-9]")) {
        add_piece(d, p[1], unit, 0);
        return assemble(d, unit);
    }
    return CT_REFUSE;
}
