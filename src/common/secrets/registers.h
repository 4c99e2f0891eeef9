/* A secret left in a register reaches the caller's stack with its next lazy binding or signal. */
#ifndef HQC_REGISTERS_H
#define HQC_REGISTERS_H

#include <hqc/hqc.h>

/*
 * On x86-64, zeroes the general, vector and mask registers that a callee may change, and resets the
 * flags. It hands `status` back, so that it can be the last thing that a function does.
 */
hqc_status hqc_clear_registers(hqc_status status);

#endif
