/* Zydis's account of an instruction, for those who need more of it than ct_instruction has. */
#ifndef CT_STEP_DECODING_H
#define CT_STEP_DECODING_H

#include "step/instruction.h"

#include <Zydis/Zydis.h>

typedef struct ct_decoding {
    ZydisDecodedInstruction info;
    ZydisDecodedOperand operands[ZYDIS_MAX_OPERAND_COUNT];
} ct_decoding;

/* Ends the program as failed if the instruction cannot be traced faithfully. */
void ct_decode(ct_decoding *decoded, uint64_t address);

/* The general register that this is a part of, or CT_ZERO. */
uint8_t ct_general_number(ZydisRegister name);

/* An operand's address, or the value of a register or of a relative immediate. */
ct_sum ct_sum_of(const ct_instruction *instruction, const ZydisDecodedOperand *operand);

#endif
