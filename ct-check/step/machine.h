/* The registers of the traced call, and the switch between it and the tracer. */
#ifndef CT_STEP_MACHINE_H
#define CT_STEP_MACHINE_H

#include <stdalign.h>
#include <stddef.h>
#include <stdint.h>

/* General registers go by their encodings. CT_ZERO stands for an absent one. */
enum { CT_RAX, CT_RCX, CT_RDX, CT_RBX, CT_RSP, CT_RBP, CT_RSI, CT_RDI, CT_ZERO = 16 };

typedef struct ct_registers {
    uint64_t general[CT_ZERO + 1];
    uint64_t flags;

    /* Only the shadow tracker keeps these here. The steppers leave them in the CPU. */
    uint64_t immediate; /* of the instruction at hand */
    uint64_t masks[8];
    alignas(64) uint64_t vectors[32][8];
} ct_registers;

extern ct_registers ct_machine;

/* Sets ct_machine up for a function of one argument, on a stack of its own, to return to ct_leave.
 */
void ct_machine_reset(void *argument);

/* The top of the traced stack. */
uint64_t *ct_machine_stack(void);

/*
 * Loads ct_machine and jumps to the address. Returns, with ct_machine updated, when the code there
 * reaches ct_leave (0) or ct_leave_taken (1). Vector registers pass through both ways.
 */
int ct_enter(uint64_t address);
extern const uint8_t ct_leave[], ct_leave_taken[];

/* Saves the vector and mask registers as an XSAVE image, valid until the next call. */
const uint8_t *ct_save_vectors(void);
void ct_restore_vectors(void);

/* Read an XSAVE image, such as that or a signal frame's. */
uint64_t ct_opmask(const uint8_t *image, unsigned number);
uint64_t ct_vector_word(const uint8_t *image, unsigned number, unsigned word);

static inline void *ct_pointer(uint64_t address) {
    return (void *)address; /* NOLINT(performance-no-int-to-ptr): registers hold addresses */
}

#endif
