#include "step/execute.h"

#include "harness/harness.h"

#include <stdalign.h>
#include <string.h>
#include <sys/mman.h>

enum { PAGE_BYTES = 4096, AREA_BYTES = 16 << 20, COPY_BYTES = 32, JUMP_BYTES = 14 };

static bool fits_32_bits(int64_t distance) {
    return INT32_MIN <= distance && distance <= INT32_MAX;
}

/* A copy must reach the original's data: one area lies in the program, one among the libraries. */
static uint8_t *place_near(uint64_t address) {
    static alignas(PAGE_BYTES) uint8_t in_program[AREA_BYTES];
    static uint8_t *areas[2];
    static size_t used[2];
    if (areas[0] == NULL) {
        const int access = PROT_READ | PROT_WRITE | PROT_EXEC;
        areas[0] = in_program;
        areas[1] = mmap(NULL, AREA_BYTES, access, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        ct_require(areas[1] != MAP_FAILED && mprotect(in_program, AREA_BYTES, access) == 0,
                   "no executable memory");
    }
    const size_t area = fits_32_bits((int64_t)(address - (uint64_t)areas[0])) ? 0 : 1;
    ct_require(used[area] < AREA_BYTES, "no room to copy an instruction");
    used[area] += COPY_BYTES;
    return areas[area] + used[area] - COPY_BYTES;
}

/* jmp *0(%rip), followed by the target. */
static void write_jump(uint8_t *code, const uint8_t *target) {
    static const uint8_t jump[] = {0xFF, 0x25, 0, 0, 0, 0};
    memcpy(code, jump, sizeof jump);
    memcpy(code + sizeof jump, &target, sizeof target);
}

void ct_make_copy(ct_instruction *instruction) {
    uint8_t *code = place_near(instruction->address);
    instruction->copy = (uint64_t)code;
    if (instruction->flow == CT_CONDITIONAL) { /* the short form, over the first of two exits */
        code[0] = 0x70 | instruction->condition;
        code[1] = JUMP_BYTES;
        write_jump(code + 2, ct_leave);
        write_jump(code + 2 + JUMP_BYTES, ct_leave_taken);
        return;
    }
    memcpy(code, ct_pointer(instruction->address), instruction->length);
    if (instruction->relative_offset != 0) {
        int32_t displacement;
        memcpy(&displacement, code + instruction->relative_offset, sizeof displacement);
        const int64_t moved = displacement + (int64_t)(instruction->address - (uint64_t)code);
        ct_require(fits_32_bits(moved), "a copied instruction cannot reach its data");
        displacement = (int32_t)moved;
        memcpy(code + instruction->relative_offset, &displacement, sizeof displacement);
    }
    write_jump(code + instruction->length, ct_leave);
}

static uint64_t target_of(const ct_instruction *instruction) {
    const uint64_t value = ct_evaluate(&instruction->target, &ct_machine);
    return instruction->target_in_memory ? *(const uint64_t *)ct_pointer(value) : value;
}

uint64_t ct_execute(const ct_instruction *instruction) {
    const uint64_t following = instruction->address + instruction->length;
    switch (instruction->flow) {
    case CT_JUMP:
        return target_of(instruction);
    case CT_CALL: {
        const uint64_t target = target_of(instruction);
        ct_machine.general[CT_RSP] -= sizeof following;
        *ct_machine_stack() = following;
        return target;
    }
    case CT_RETURN:
        ct_machine.general[CT_RSP] += sizeof following;
        return ct_machine_stack()[-1];
    default:
        return ct_enter(instruction->copy) ? target_of(instruction) : following;
    }
}
