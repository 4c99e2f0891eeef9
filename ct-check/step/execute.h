/* Runs one instruction on ct_machine, away from its place. */
#ifndef CT_STEP_EXECUTE_H
#define CT_STEP_EXECUTE_H

#include "step/instruction.h"

/* Writes the instruction's `copy`, which ends with a jump to ct_leave. */
void ct_make_copy(ct_instruction *instruction);

/* Returns the address of the next instruction. */
uint64_t ct_execute(const ct_instruction *instruction);

#endif
