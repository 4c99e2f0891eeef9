// GoogleTest's own main passes when nothing ran. This one needs every selected case to have run.
#include <gtest/gtest.h>

int main(int argc, char **argv) {
    testing::InitGoogleTest(&argc, argv);
    const int status = RUN_ALL_TESTS();
    const testing::UnitTest &run = *testing::UnitTest::GetInstance();
    if (status == 0 && (run.test_to_run_count() == 0 || run.skipped_test_count() != 0)) {
        std::puts("An emulated run must select some cases, and skip none.");
        return 1;
    }
    return status;
}
