/* The tracker's lists of instructions. */
#ifndef CT_SHADOW_MNEMONICS_H
#define CT_SHADOW_MNEMONICS_H

#include <Zydis/Zydis.h>
#include <stdbool.h>
#include <stddef.h>

/* Whether the mnemonic, less any leading v, matches one of the shell patterns between spaces. */
bool ct_mnemonic_in(const char *mnemonic, const char *patterns);

/* The bytes that its suffix names: b, w, d, q, 128, 32x4 and so on. 0 if it has none. */
size_t ct_mnemonic_unit(const char *mnemonic);

/* The allow list. Only what may vary in time must not be given a tainted operand. */
typedef enum ct_timing { CT_MAY_VARY, CT_ASSUMED, CT_LISTED } ct_timing;
ct_timing ct_timing_of(const char *mnemonic);

/* Whether its operands and flags are all that it reads and writes. */
bool ct_only_computes(const ZydisDecodedInstruction *info);

/* Whether it needs AVX-512, GFNI or VPCLMULQDQ. */
bool ct_needs_wide_host(const ZydisDecodedInstruction *info);

#endif
