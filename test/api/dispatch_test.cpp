// Finding a scheme, what it says about itself, and the choice of backend.
#include "harness/fixture.h"

#include <algorithm>
#include <map>
#include <set>

#if defined(__x86_64__)
#include <cpuid.h> // a second source for the bit numbers
#endif

namespace {

struct Set {
    const char *name;
    size_t pk_len, ct_len, coins_len;
};

#define SIZES(id) HQC_##id##_PUBLIC_KEY_BYTES, HQC_##id##_CIPHERTEXT_BYTES, HQC_##id##_COINS_BYTES
constexpr Set kSets[] = {
    {"HQC-1", SIZES(1)},
    {"HQC-3", SIZES(3)},
    {"HQC-5", SIZES(5)},
    {"HQC-RMRS-128", SIZES(RMRS_128)},
    {"HQC-RMRS-192", SIZES(RMRS_192)},
    {"HQC-RMRS-256", SIZES(RMRS_256)},
};

size_t largest(size_t (*size_of)(const hqc_scheme *)) {
    size_t size = 0;
    for (const Set &set : kSets) {
        size = std::max(size, size_of(hqc_scheme_by_name(set.name)));
    }
    return size;
}

TEST(Sizes, TheHeaderAgreesWithTheLibrary) {
    for (const Set &set : kSets) {
        SCOPED_TRACE(set.name);
        const hqc_scheme *scheme = hqc_scheme_by_name(set.name);
        EXPECT_EQ(hqc_public_key_bytes(scheme), set.pk_len);
        EXPECT_EQ(hqc_ciphertext_bytes(scheme), set.ct_len);
        EXPECT_EQ(hqc_coins_bytes(scheme), set.coins_len);
        EXPECT_EQ(hqc_pke_ciphertext_bytes(scheme), set.ct_len - 16);
        EXPECT_EQ(hqc_pke_message_bytes(scheme), set.coins_len - 16);
    }
    EXPECT_EQ(largest(hqc_public_key_bytes), size_t{HQC_MAX_PUBLIC_KEY_BYTES});
    EXPECT_EQ(largest(hqc_ciphertext_bytes), size_t{HQC_MAX_CIPHERTEXT_BYTES});
    EXPECT_EQ(largest(hqc_coins_bytes), size_t{HQC_MAX_COINS_BYTES});
    EXPECT_EQ(largest(hqc_pke_message_bytes), size_t{HQC_PKE_MAX_MESSAGE_BYTES});
}

// Programs have these compiled in, so no backend of any release may outgrow them.
using Maxima = SchemeTest;
ON_EVERY_SCHEME(Maxima);

TEST_P(Maxima, CoverKeysAndWorkspaces) {
    static_assert(HQC_MAX_DECAPS_KEY_BYTES == 131072 && HQC_MAX_ENCAPS_KEY_BYTES == 81920 &&
                  HQC_MAX_WORKSPACE_BYTES == 114688);
    EXPECT_LE(hqc_decaps_key_bytes(scheme), size_t{HQC_MAX_DECAPS_KEY_BYTES});
    EXPECT_LE(hqc_encaps_key_bytes(scheme), size_t{HQC_MAX_ENCAPS_KEY_BYTES});
    EXPECT_LE(hqc_workspace_bytes(scheme), size_t{HQC_MAX_WORKSPACE_BYTES});
}

TEST(Schemes, AreFoundByIndexAndByNameInAnyCase) {
    for (size_t i = 0; i < std::size(kSets); i++) {
        EXPECT_STREQ(hqc_scheme_name(hqc_scheme_by_index(i)), kSets[i].name);
        EXPECT_EQ(hqc_scheme_by_name(kSets[i].name), hqc_scheme_by_index(i));
    }
    EXPECT_EQ(hqc_scheme_by_index(std::size(kSets)), nullptr);
    EXPECT_EQ(hqc_scheme_by_index(SIZE_MAX), nullptr);
    EXPECT_STREQ(hqc_scheme_name(hqc_scheme_by_name("hQc-rMrs-192")), "HQC-RMRS-192");
}

TEST(Schemes, UnknownNamesGiveNull) {
    for (const char *name : {"", "HQC", "HQC-", "HQC-2", "HQC-128", "HQC-1 ", "HQC\r1", "avx"}) {
        EXPECT_EQ(hqc_scheme_by_name(name), nullptr) << name;
        EXPECT_EQ(hqc_scheme_with_backend(hqc_scheme_by_index(0), name), nullptr) << name;
    }
    EXPECT_EQ(hqc_backend_by_index(SIZE_MAX), nullptr);
}

TEST(Schemes, NullArgumentsAreHarmless) {
    EXPECT_EQ(hqc_scheme_by_name(nullptr), nullptr);
    EXPECT_EQ(hqc_scheme_with_backend(nullptr, "ref"), nullptr);
    EXPECT_EQ(hqc_scheme_with_backend(hqc_scheme_by_index(0), nullptr), nullptr);
    EXPECT_EQ(hqc_scheme_name(nullptr), nullptr);
    EXPECT_EQ(hqc_scheme_backend(nullptr), nullptr);
    for (auto size_of : {hqc_public_key_bytes, hqc_ciphertext_bytes, hqc_coins_bytes,
                         hqc_decaps_key_bytes, hqc_encaps_key_bytes, hqc_workspace_bytes,
                         hqc_pke_message_bytes, hqc_pke_ciphertext_bytes}) {
        EXPECT_EQ(size_of(nullptr), 0U);
    }
    hqc_decaps_key_wipe(nullptr);
    hqc_wipe(nullptr, 32);
}

TEST(Schemes, DefaultToTheLastUsableBackend) {
    for (const Set &set : kSets) {
        const hqc_scheme *preferred = hqc_scheme_by_name(set.name), *last_usable = nullptr;
        for (size_t i = 0; hqc_backend_by_index(i) != nullptr; i++) {
            if (const hqc_scheme *on =
                    hqc_scheme_with_backend(preferred, hqc_backend_by_index(i))) {
                EXPECT_STREQ(hqc_scheme_name(on), set.name);
                EXPECT_STREQ(hqc_scheme_backend(on), hqc_backend_by_index(i));
                last_usable = on;
            }
        }
        EXPECT_EQ(preferred, last_usable);
    }
}

// A backend that calls itself fast must not borrow the slow one's kernels.
TEST(Backends, NoneFallsBackToRef) {
    const hqc_backend &ref = hqc_ref_backend;
    for (size_t i = 1; hqc_backend_by_index(i) != nullptr; i++) {
        if (const auto *on =
                hqc_scheme_with_backend(hqc_scheme_by_index(0), hqc_backend_by_index(i))) {
            const hqc_backend &own = *on->backend;
            EXPECT_FALSE(own.keccak == ref.keccak || own.prepare == ref.prepare ||
                         own.multiply_add == ref.multiply_add ||
                         own.add_support == ref.add_support ||
                         own.sample_secret == ref.sample_secret ||
                         own.sample_noise == ref.sample_noise || own.rs_encode == ref.rs_encode ||
                         own.rs_decode == ref.rs_decode || own.rm_encode_add == ref.rm_encode_add ||
                         own.rm_decode == ref.rm_decode || own.differ == ref.differ)
                << own.name;
        }
    }
}

TEST(Statuses, EachHasItsOwnMessage) {
    std::set<std::string> messages;
    for (int status = HQC_OK; status >= HQC_ERROR_BUSY - 1; status--) { // and one unknown
        EXPECT_TRUE(messages.insert(hqc_status_string(static_cast<hqc_status>(status))).second);
    }
}

TEST(Wipe, ClearsExactlyItsRange) {
    Bytes bytes{1, 2, 3, 4};
    hqc_wipe(&bytes[1], 2);
    EXPECT_EQ(bytes, (Bytes{1, 0, 0, 4}));
}

#if defined(__x86_64__)
constexpr uint32_t kAvx = bit_XSAVE | bit_OSXSAVE | bit_AVX;
constexpr uint32_t kHaswell1 =
    kAvx | bit_SSE3 | bit_PCLMUL | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT;
constexpr uint32_t kHaswell7 = bit_BMI | bit_AVX2 | bit_BMI2;

// All that each feature needs.
constexpr struct {
    unsigned feature;
    hqc_cpu_report needs;
} kFeatures[] = {
    {HQC_CPU_YMM_REGISTERS, {kAvx, 0, 0, 0x06}},
    {HQC_CPU_ZMM_REGISTERS, {kAvx, bit_AVX512F | bit_AVX512VL, 0, 0xE6}},
    {HQC_CPU_AVX2, {kHaswell1, kHaswell7, 0, 0x06}},
    {HQC_CPU_VPCLMUL, {kHaswell1, kHaswell7, bit_VPCLMULQDQ, 0x06}},
    {HQC_CPU_AVX512,
     {kHaswell1 | bit_FMA | bit_F16C,
      kHaswell7 | bit_AVX512F | bit_AVX512DQ | bit_AVX512BW | bit_AVX512VL,
      bit_AVX512VBMI | bit_GFNI, 0xE6}},
};

TEST(Cpu, EachMissingBitCostsTheFeaturesThatNeedIt) {
    for (auto field : {&hqc_cpu_report::leaf1_ecx, &hqc_cpu_report::leaf7_ebx,
                       &hqc_cpu_report::leaf7_ecx, &hqc_cpu_report::xcr0}) {
        for (uint32_t bit = 1; bit != 0; bit <<= 1) {
            hqc_cpu_report report = {UINT32_MAX, UINT32_MAX, UINT32_MAX, UINT32_MAX};
            report.*field &= ~bit;
            unsigned expected = 0;
            for (const auto &[feature, needs] : kFeatures) {
                expected |= (needs.*field & bit) == 0 ? feature : 0;
            }
            EXPECT_EQ(hqc_cpu_decide(&report), expected)
                << std::hex << report.leaf1_ecx << ' ' << report.leaf7_ebx << ' '
                << report.leaf7_ecx << ' ' << report.xcr0;
        }
    }
}

TEST(Cpu, TheNeededBitsAloneSuffice) {
    const hqc_cpu_report nothing{};
    EXPECT_EQ(hqc_cpu_decide(&nothing), 0U);
    for (const auto &[feature, needs] : kFeatures) {
        EXPECT_NE(hqc_cpu_decide(&needs) & feature, 0U) << feature;
    }
}

// Otherwise broken detection would show only as skipped tests.
TEST(Cpu, DetectionAgreesWithTheCompilersRuntime) {
    const auto detected = [](unsigned feature) { return (hqc_cpu_features() & feature) != 0; };
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("pclmul") &&
                      __builtin_cpu_supports("bmi2");
    EXPECT_EQ(detected(HQC_CPU_YMM_REGISTERS), __builtin_cpu_supports("avx") != 0);
    EXPECT_EQ(detected(HQC_CPU_ZMM_REGISTERS), __builtin_cpu_supports("avx512vl") != 0);
    EXPECT_EQ(detected(HQC_CPU_AVX2), avx2);
    EXPECT_EQ(detected(HQC_CPU_VPCLMUL), avx2 && __builtin_cpu_supports("vpclmulqdq"));
    EXPECT_EQ(detected(HQC_CPU_AVX512),
              avx2 && __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("gfni"));
}

// Likewise for broken dispatch.
TEST(Cpu, ABackendIsUsableExactlyIfItsFeatureIsDetected) {
    const std::map<std::string, unsigned> needs = {
        {"ref", 0},
        {"avx2", HQC_CPU_AVX2},
        {"vpclmul", HQC_CPU_VPCLMUL},
        {"avx512", HQC_CPU_AVX512},
    };
    for (size_t i = 0; const char *name = hqc_backend_by_index(i); i++) {
        EXPECT_EQ(hqc_scheme_with_backend(hqc_scheme_by_index(0), name) != nullptr,
                  (needs.at(name) & ~hqc_cpu_features()) == 0)
            << name;
    }
}
#endif

} // namespace
