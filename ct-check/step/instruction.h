/* What the tracer needs to know of an instruction, decoded once by Zydis. */
#ifndef CT_STEP_INSTRUCTION_H
#define CT_STEP_INSTRUCTION_H

#include "step/machine.h"

#include <stdbool.h>

/* base + index * scale + displacement, over general registers. */
typedef struct ct_sum {
    uint64_t displacement;
    uint8_t base, index, scale;
} ct_sum;

static inline uint64_t ct_evaluate(const ct_sum *sum, const ct_registers *registers) {
    return registers->general[sum->base] + registers->general[sum->index] * sum->scale +
           sum->displacement;
}

typedef enum ct_flow { CT_ONWARD, CT_CONDITIONAL, CT_JUMP, CT_CALL, CT_RETURN } ct_flow;

typedef struct ct_instruction {
    uint64_t address;

    /* All that decides which memory it touches. */
    ct_sum sums[3]; /* addresses, and a repeat count or bit offset */
    uint8_t sum_count, vector_count;
    struct {
        uint8_t number, words;
    } vectors[2];   /* indices and masks */
    uint8_t opmask; /* 0 for none */
    bool repeats;

    /* What it takes to run it elsewhere. */
    uint8_t length;
    uint8_t relative_offset; /* where a displacement from RIP lies in it, or 0 */
    uint8_t condition;       /* as encoded */
    bool target_in_memory;
    ct_flow flow;
    ct_sum target;

    /* For the own use of the stepper and of the shadow tracker. */
    uint64_t copy;
    struct ct_instruction *last_successor;
    struct ct_rule *rule;
} ct_instruction;

static inline bool ct_depends_on_vectors(const ct_instruction *instruction) {
    return instruction->vector_count > 0 || instruction->opmask != 0;
}

/* NULL if it has not been decoded yet. Leaves the vector registers alone. */
ct_instruction *ct_find_instruction(uint64_t address);

/* Finds or decodes it. Ends the program as failed if it cannot be traced faithfully. */
ct_instruction *ct_instruction_at(uint64_t address);

#endif
