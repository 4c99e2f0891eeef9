#include "step/instruction.h"

#include "harness/harness.h"
#include "step/decoding.h"

uint8_t ct_general_number(ZydisRegister name) {
    const ZydisRegister whole = ZydisRegisterGetLargestEnclosing(ZYDIS_MACHINE_MODE_LONG_64, name);
    const bool general = ZydisRegisterGetClass(whole) == ZYDIS_REGCLASS_GPR64;
    return general ? (uint8_t)ZydisRegisterGetId(whole) : CT_ZERO;
}

ct_sum ct_sum_of(const ct_instruction *instruction, const ZydisDecodedOperand *operand) {
    const uint64_t next = instruction->address + instruction->length;
    if (operand->type == ZYDIS_OPERAND_TYPE_REGISTER) {
        return (ct_sum){0, ct_general_number(operand->reg.value), CT_ZERO, 0};
    }
    if (operand->type == ZYDIS_OPERAND_TYPE_IMMEDIATE) {
        return (ct_sum){next + operand->imm.value.u, CT_ZERO, CT_ZERO, 0};
    }
    const uint64_t origin = operand->mem.base == ZYDIS_REGISTER_RIP ? next : 0;
    return (ct_sum){origin + (uint64_t)operand->mem.disp.value,
                    ct_general_number(operand->mem.base), ct_general_number(operand->mem.index),
                    operand->mem.scale};
}

static void add_sum(ct_instruction *instruction, ct_sum sum) {
    ct_require(instruction->sum_count < CT_COUNT(instruction->sums), "too many memory operands");
    instruction->sums[instruction->sum_count++] = sum;
}

static void add_vector(ct_instruction *instruction, ZydisRegister name) {
    const uint8_t slot = instruction->vector_count++;
    instruction->vectors[slot].number = (uint8_t)ZydisRegisterGetId(name);
    instruction->vectors[slot].words =
        (uint8_t)(ZydisRegisterGetWidth(ZYDIS_MACHINE_MODE_LONG_64, name) / 64);
}

/* The registers that choose memory without being part of an address. */
static void describe_selectors(ct_instruction *instruction, const ct_decoding *decoded) {
    const ZydisDecodedOperand *operands = decoded->operands;
    if (ZydisRegisterGetClass(decoded->info.avx.mask.reg) == ZYDIS_REGCLASS_MASK) {
        instruction->opmask = (uint8_t)ZydisRegisterGetId(decoded->info.avx.mask.reg);
    }
    if (decoded->info.meta.category == ZYDIS_CATEGORY_AVX2GATHER) {
        add_vector(instruction, operands[2].reg.value);
    }
    if (decoded->info.meta.category == ZYDIS_CATEGORY_BITBYTE &&
        decoded->info.operand_count_visible == 2 &&
        operands[1].type == ZYDIS_OPERAND_TYPE_REGISTER) {
        add_sum(instruction, ct_sum_of(instruction, &operands[1])); /* bt and its kin */
    }
    if (decoded->info.attributes & ZYDIS_ATTRIB_HAS_REP) {
        instruction->repeats = true;
        add_sum(instruction, (ct_sum){0, CT_RCX, CT_ZERO, 0});
    }
    switch (decoded->info.mnemonic) {
    case ZYDIS_MNEMONIC_MASKMOVDQU:
    case ZYDIS_MNEMONIC_VMASKMOVDQU:
    case ZYDIS_MNEMONIC_VMASKMOVPD:
    case ZYDIS_MNEMONIC_VMASKMOVPS:
    case ZYDIS_MNEMONIC_VPMASKMOVD:
    case ZYDIS_MNEMONIC_VPMASKMOVQ:
        add_vector(instruction, operands[1].reg.value);
        break;
    default:
        break;
    }
}

/* Zydis lists implicit operands too: the stack of a push, the strings of a movs. */
static void describe_memory(ct_instruction *instruction, const ct_decoding *decoded) {
    for (size_t i = 0; i < decoded->info.operand_count; i++) {
        const ZydisDecodedOperand *operand = &decoded->operands[i];
        if (operand->type != ZYDIS_OPERAND_TYPE_MEMORY) {
            continue;
        }
        if (operand->mem.base == ZYDIS_REGISTER_RIP) {
            instruction->relative_offset = decoded->info.raw.disp.offset;
        }
        if (operand->mem.type == ZYDIS_MEMOP_TYPE_VSIB) {
            add_vector(instruction, operand->mem.index);
        }
        /* lea and the long forms of nop only look like accesses. */
        if (operand->mem.type != ZYDIS_MEMOP_TYPE_AGEN &&
            decoded->info.mnemonic != ZYDIS_MNEMONIC_NOP) {
            add_sum(instruction, ct_sum_of(instruction, operand));
        }
    }
    if (instruction->sum_count > 0) {
        describe_selectors(instruction, decoded);
    }
}

static void describe_flow(ct_instruction *instruction, const ct_decoding *decoded) {
    switch (decoded->info.meta.category) {
    case ZYDIS_CATEGORY_COND_BR:
        instruction->flow = CT_CONDITIONAL;
        instruction->condition = decoded->info.opcode & 0x0F;
        break;
    case ZYDIS_CATEGORY_UNCOND_BR:
        instruction->flow = CT_JUMP;
        break;
    case ZYDIS_CATEGORY_CALL:
        instruction->flow = CT_CALL;
        break;
    case ZYDIS_CATEGORY_RET:
        instruction->flow = CT_RETURN;
        return;
    default:
        return;
    }
    instruction->target = ct_sum_of(instruction, &decoded->operands[0]);
    instruction->target_in_memory = decoded->operands[0].type == ZYDIS_OPERAND_TYPE_MEMORY;
}

/* Searches that stop on a match, xlat's hidden index, and the jumps on rcx are not modelled. */
static bool is_traceable(const ZydisDecodedInstruction *info) {
    const bool jumps_on_rcx = info->meta.category == ZYDIS_CATEGORY_COND_BR && info->opcode >= 0xE0;
    return !(info->attributes & (ZYDIS_ATTRIB_HAS_REPE | ZYDIS_ATTRIB_HAS_REPNE)) &&
           info->mnemonic != ZYDIS_MNEMONIC_XLAT && !jumps_on_rcx;
}

void ct_decode(ct_decoding *decoded, uint64_t address) {
    ZydisDecoder decoder;
    ZydisDecoderInit(&decoder, ZYDIS_MACHINE_MODE_LONG_64, ZYDIS_STACK_WIDTH_64);
    const ZyanStatus status =
        ZydisDecoderDecodeFull(&decoder, ct_pointer(address), ZYDIS_MAX_INSTRUCTION_LENGTH,
                               &decoded->info, decoded->operands);
    ct_require(ZYAN_SUCCESS(status) && is_traceable(&decoded->info),
               "met an instruction that cannot be traced");
}

static void decode(ct_instruction *instruction, uint64_t address) {
    ct_decoding decoded;
    ct_decode(&decoded, address);
    *instruction = (ct_instruction){.address = address, .length = decoded.info.length};
    describe_memory(instruction, &decoded);
    describe_flow(instruction, &decoded);
}

enum { MAX_INSTRUCTIONS = 1 << 19, SLOTS = 8 * MAX_INSTRUCTIONS };

/* An open hash table, keyed by the address's low bits. */
static ct_instruction **slot_for(uint64_t address) {
    static ct_instruction *slots[SLOTS];
    size_t slot = address % SLOTS;
    while (slots[slot] != NULL && slots[slot]->address != address) {
        slot = (slot + 1) % SLOTS;
    }
    return &slots[slot];
}

ct_instruction *ct_find_instruction(uint64_t address) {
    return *slot_for(address);
}

ct_instruction *ct_instruction_at(uint64_t address) {
    static ct_instruction pool[MAX_INSTRUCTIONS];
    static size_t used;
    ct_instruction **slot = slot_for(address);
    if (*slot == NULL) {
        ct_require(used < MAX_INSTRUCTIONS, "too many distinct instructions");
        decode(&pool[used], address);
        *slot = &pool[used++];
    }
    return *slot;
}
