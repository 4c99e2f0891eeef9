// What src/common/machine promises, where its callers would hide a fault.
#include "harness/guarded.h"
#include "harness/internals.h"
#include "harness/system_random.h"

extern "C" {
#include "common/machine/random.h"
}

#include <gtest/gtest.h>

#include <cerrno>

namespace {

TEST(RandomBytes, AFailureLeavesNoneOfThoseDrawn) {
    const FakeRandom failing({0xA5}, {31, -EIO});
    Bytes out(32, 0xFF);
    EXPECT_EQ(hqc_random(out.data(), out.size()), HQC_ERROR_RANDOMNESS);
    EXPECT_EQ(out, Bytes(32, 0));
}

TEST(ScratchDeathTest, GivesItsLastByteAndTrapsBeyond) {
    const Guarded memory(128);
    hqc_arena arena{memory.data(), memory.size(), 0};
    hqc_scratch scratch{&arena, 0};
    EXPECT_EQ(hqc_scratch_take(&scratch, 1), memory.data());
    EXPECT_EQ(hqc_scratch_take(&scratch, 64), memory.data() + 64);
    EXPECT_EQ(arena.high_water, memory.size());
    EXPECT_DEATH(hqc_scratch_take(&scratch, 1), "");
}

} // namespace
