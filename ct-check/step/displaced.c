/*
 * The traced call's vector registers stay live while the tracer runs. So the tracer is compiled
 * for general registers only, and saves the others around any call into libc or Zydis.
 */
#include "step/execute.h"
#include "step/steppers.h"
#include "step/trace.h"

static ct_instruction *fetch(uint64_t address) {
    ct_instruction *instruction = ct_find_instruction(address);
    if (instruction == NULL || instruction->copy == 0) {
        ct_save_vectors();
        instruction = ct_instruction_at(address);
        ct_make_copy(instruction);
        ct_restore_vectors();
    }
    return instruction;
}

void ct_step_displaced(uint64_t function) {
    ct_instruction *instruction = fetch(function);
    for (;;) {
        ct_trace_step(instruction, &ct_machine,
                      ct_depends_on_vectors(instruction) ? ct_save_vectors() : NULL);
        const uint64_t next = ct_execute(instruction);
        if (next == (uint64_t)ct_leave) {
            return;
        }
        if (instruction->last_successor == NULL || instruction->last_successor->address != next) {
            instruction->last_successor = fetch(next);
        }
        instruction = instruction->last_successor;
    }
}
