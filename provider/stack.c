#include "stack.h"

#include <hqc/hqc.h>

/* Larger than a guard page, so the build has the compiler probe it. */
static void wipe_frames(void) {
    uint8_t frames[8 * 1024];
    hqc_wipe(frames, sizeof frames);
}

void prov_wipe_stack_below(void) {
    void (*volatile never_inlined)(void) = wipe_frames;
    never_inlined();
}
