/* From Zydis's operands to places. One of a kind that has none is not understood. */
#include "shadow/draft.h"

ct_place ct_register_place(draft *d, ZydisRegister name) {
    const size_t size = ZydisRegisterGetWidth(ZYDIS_MACHINE_MODE_LONG_64, name) / 8;
    const size_t number = (size_t)ZydisRegisterGetId(name);
    switch (ZydisRegisterGetClass(name)) {
    case ZYDIS_REGCLASS_GPR8:
    case ZYDIS_REGCLASS_GPR16:
    case ZYDIS_REGCLASS_GPR32:
    case ZYDIS_REGCLASS_GPR64: {
        const bool high = ZYDIS_REGISTER_AH <= name && name <= ZYDIS_REGISTER_BH;
        return place_at(FIELD(general) + 8U * ct_general_number(name) + high, size,
                        size == 4 ? 4 : 0);
    }
    case ZYDIS_REGCLASS_XMM:
    case ZYDIS_REGCLASS_YMM:
    case ZYDIS_REGCLASS_ZMM:
        d->rule->uses_vectors = true;
        return place_at(FIELD(vectors) + 64 * number, size,
                        d->info->encoding == ZYDIS_INSTRUCTION_ENCODING_LEGACY ? 0 : 64 - size);
    case ZYDIS_REGCLASS_MASK:
        d->rule->uses_vectors = true;
        return place_at(FIELD(masks) + 8 * number, 8, 0);
    default:
        d->understood = false;
        return place_at(0, 0, 0);
    }
}

static void add_guard(draft *d, ZydisRegister name, ct_finding finding) {
    ct_require(d->rule->guard_count < CT_COUNT(d->rule->guards), "too many selectors");
    d->rule->guards[d->rule->guard_count].place = ct_register_place(d, name);
    d->rule->guards[d->rule->guard_count++].finding = finding;
}

static ct_place memory_place(draft *d, const ZydisDecodedOperand *operand) {
    ct_rule *rule = d->rule;
    ct_access access = {.address = ct_sum_of(rule->instruction, operand),
                        .size = (uint8_t)(operand->size / 8),
                        .writes = operand->actions & ZYDIS_OPERAND_ACTION_MASK_WRITE};
    if (operand->mem.segment == ZYDIS_REGISTER_FS) {
        access.address.displacement += (uint64_t)__builtin_thread_pointer();
    }
    /* Zydis gives a push's slot as it is addressed afterwards. */
    if (operand->visibility == ZYDIS_OPERAND_VISIBILITY_HIDDEN &&
        operand->mem.base == ZYDIS_REGISTER_RSP && access.writes) {
        access.address.displacement = 0 - (uint64_t)access.size;
    }
    if (operand->mem.type == ZYDIS_MEMOP_TYPE_VSIB) {
        add_guard(d, operand->mem.index, CT_ADDRESS);
    }
    const bool short_address = ZydisRegisterGetClass(operand->mem.base) != ZYDIS_REGCLASS_GPR64 &&
                               d->info->address_width != 64;
    d->understood &= operand->mem.type == ZYDIS_MEMOP_TYPE_MEM && !short_address &&
                     operand->mem.segment != ZYDIS_REGISTER_GS && 0 < operand->size &&
                     operand->size <= 512;
    ct_require(rule->access_count < CT_COUNT(rule->accesses), "too many memory operands");
    rule->accesses[rule->access_count] = access;
    return place_at(CT_ACCESSED + rule->access_count++, access.size, 0);
}

static void list_operands(draft *d, const ZydisDecodedOperand *operands) {
    for (const ZydisDecodedOperand *op = operands; op < operands + d->info->operand_count; op++) {
        if (op->type == ZYDIS_OPERAND_TYPE_REGISTER) {
            const ZydisRegisterClass class = ZydisRegisterGetClass(op->reg.value);
            if (class == ZYDIS_REGCLASS_FLAGS || class == ZYDIS_REGCLASS_IP ||
                op->encoding == ZYDIS_OPERAND_ENCODING_MASK) {
                continue;
            }
            d->places[d->count] = ct_register_place(d, op->reg.value);
        } else if (op->type == ZYDIS_OPERAND_TYPE_MEMORY) {
            d->places[d->count] = memory_place(d, op);
        } else {
            d->rule->immediate = op->imm.value.u;
            d->places[d->count] = place_at(FIELD(immediate), 8, 0);
        }
        d->operands[d->count++] = *op;
    }
}

static uint64_t flag_bytes(ZydisAccessedFlagsMask bits) {
    uint64_t bytes = 0;
    for (size_t i = 0; i < sizeof CT_FLAG_BITS; i++) {
        bytes |= (bits >> CT_FLAG_BITS[i] & 1) * UINT64_C(0xFF) << 8 * i;
    }
    return bytes;
}

/* A flag that is left undefined may keep its value, as all do after a shift by zero. */
static void describe_flags(draft *d) {
    const ZydisAccessedFlags *flags = d->info->cpu_flags;
    if (flags == NULL) {
        return;
    }
    const ZydisAccessedFlagsMask defined = flags->modified | flags->set_0 | flags->set_1;
    const bool may_do_nothing =
        is(d, "sh[lr] sh[lr]d sar ro[lr] rc[lr]") && (d->rule->immediate & 31) == 0;
    d->rule->flags_read = flag_bytes(flags->tested);
    d->rule->flags_written = flag_bytes(defined | flags->undefined);
    d->rule->flags_replaced = may_do_nothing ? 0 : flag_bytes(defined & ~flags->undefined);
}

static void describe_selectors(draft *d) {
    if (d->rule->access_count == 0) {
        return;
    }
    if (d->masked) {
        add_guard(d, d->info->avx.mask.reg, CT_MEMORY_MASK);
    } else if (is(d, "pmaskmov[dq] maskmovp[sd] maskmovdqu")) {
        add_guard(d, d->operands[1].reg.value, CT_MEMORY_MASK);
    } else if (d->info->meta.category == ZYDIS_CATEGORY_AVX2GATHER) {
        add_guard(d, d->operands[2].reg.value, CT_MEMORY_MASK);
    } else if (d->rule->instruction->repeats) {
        add_guard(d, ZYDIS_REGISTER_RCX, CT_REPEAT_COUNT);
    } else if (is(d, "bt bt[crs]") && !is_immediate(d, 1)) {
        add_guard(d, d->operands[1].reg.value, CT_ADDRESS);
        d->understood = false; /* it reaches beyond its operand */
    }
}

void ct_describe_operands(draft *d, const ZydisDecodedOperand *operands) {
    list_operands(d, operands);
    describe_selectors(d);
    describe_flags(d);
}
