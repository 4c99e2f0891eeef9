/* What the three files that make a rule share. */
#ifndef CT_SHADOW_DRAFT_H
#define CT_SHADOW_DRAFT_H

#include "harness/harness.h"
#include "shadow/rule.h"
#include "step/decoding.h"

#define FIELD(name) offsetof(ct_registers, name)

/* A rule in the making. */
typedef struct draft {
    ct_rule *rule;
    const ZydisDecodedInstruction *info;
    const char *mnemonic;
    bool understood, masked;

    /* The operands but for the flags, the instruction pointer and an opmask, and their places. */
    ZydisDecodedOperand operands[ZYDIS_MAX_OPERAND_COUNT];
    ct_place places[ZYDIS_MAX_OPERAND_COUNT];
    size_t count;
} draft;

/* Fills in the operands, the accesses to memory with their guards, and the flags. */
void ct_describe_operands(draft *d, const ZydisDecodedOperand *operands);
ct_place ct_register_place(draft *d, ZydisRegister name);

/* CT_REFUSE if the instruction is no copy. */
ct_effect ct_describe_copy(draft *d);

static inline ct_place place_at(size_t offset, size_t size, size_t zeroed) {
    return (ct_place){(uint16_t)offset, (uint8_t)size, (uint8_t)zeroed, 0, 0};
}

static inline bool is(const draft *d, const char *patterns) {
    return ct_mnemonic_in(d->mnemonic, patterns);
}

static inline bool is_immediate(const draft *d, size_t index) {
    return d->operands[index].type == ZYDIS_OPERAND_TYPE_IMMEDIATE;
}

static inline void add_input(draft *d, ct_place place) {
    ct_require(d->rule->input_count < CT_COUNT(d->rule->inputs), "too many inputs");
    d->rule->inputs[d->rule->input_count++] = place;
}

static inline void add_output(draft *d, ct_place place) {
    ct_require(d->rule->output_count < CT_COUNT(d->rule->outputs), "too many outputs");
    d->rule->outputs[d->rule->output_count++] = place;
}

/* Moves `size` bytes from the start of one place to another, and clears the rest of that. */
static inline ct_effect move(draft *d, ct_place to, ct_place from, size_t size) {
    add_input(d, place_at(from.offset, size, 0));
    add_output(d, place_at(to.offset, size, to.size + to.zeroed - size));
    return CT_MOVE;
}

static inline void add_piece(draft *d, ct_place from, size_t size, size_t at) {
    add_input(d, (ct_place){from.offset, (uint8_t)size, 0, 0, (uint8_t)at});
}

static inline ct_effect assemble(draft *d, size_t period) {
    add_output(d, d->places[0]);
    d->rule->period = (uint8_t)period;
    return CT_ASSEMBLE;
}

/* The slot of a push, pop or call. */
static inline ct_place last_access(const draft *d) {
    return place_at(CT_ACCESSED + d->rule->access_count - 1U, 8, 0);
}

#endif
