// The error vectors against their definition, and the decoders on errors made to order.
#include "backends.h"
#include "schoolbook.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <vector>

extern "C" {
#include "sim/channel.h"
#include "sim/codec.h"
}

namespace {

unsigned bit(const uint8_t *vector, size_t index) {
    return vector[index / 8] >> index % 8 & 1U;
}

std::vector<uint32_t> draw_support(dfr_random &random, uint32_t n, size_t weight) {
    std::vector<uint32_t> support;
    while (support.size() < weight) {
        const uint32_t position = dfr_random_below(&random, n);
        if (std::count(support.begin(), support.end(), position) == 0) {
            support.push_back(position);
        }
    }
    return support;
}

// One coefficient in each byte.
Bytes schoolbook_error(const dfr_params &params, dfr_trial trial) {
    dfr_random random = dfr_random_stream(trial, DFR_HQC_ERRORS);
    Bytes error(params.n);
    for (int product = 0; product < 2; product++) {
        const auto noise = draw_support(random, params.n, params.wr);
        add_product(error, draw_support(random, params.n, params.w), noise);
    }
    add_product(error, draw_support(random, params.n, params.we), {0});
    return error;
}

void expect_schoolbook_errors(const dfr_params &params, bool portable) {
    dfr_channel channel = dfr_channel_new(&params, portable);
    for (uint64_t number = 0; number < 8; number++) {
        const size_t bits = params.n >> number % 2;
        dfr_draw_hqc_errors(&channel, &params, bits, {7, number});
        Bytes expected = schoolbook_error(params, {7, number}), drawn(bits);
        expected.resize(bits);
        for (size_t i = 0; i < bits; i++) {
            drawn[i] = static_cast<uint8_t>(bit(channel.hqc_errors, i));
        }
        EXPECT_TRUE(drawn == expected) << "n = " << params.n << ", trial " << number;
    }
    dfr_channel_free(&channel);
}

TEST(Channel, HqcErrorsEqualTheSchoolbookSum) {
    // n, w, wr, we: tiny, dense, around a chunk's end, and real
    const uint32_t sets[][4] = {{2, 1, 1, 0},       {13, 12, 11, 12},  {2040, 20, 23, 5},
                                {2047, 20, 23, 5},  {2048, 23, 20, 5}, {2049, 20, 23, 5},
                                {20533, 67, 77, 77}};
    for (const auto &set : sets) {
        for (const bool portable : {false, true}) {
            expect_schoolbook_errors({DFR_NO_CODE, set[0], set[1], set[2], set[3], 1, 0, 1, 0},
                                     portable);
        }
    }
}

TEST(Channel, BscBitsFlipAtTheRateAndNeighboursIndependently) {
    constexpr uint32_t bits = 1000000;
    const dfr_params params = {DFR_NO_CODE, bits, 1, 1, 1, 1, 0, 1, 0};
    dfr_channel channel = dfr_channel_new(&params, false);
    for (const double p : {0.001, 0.25, 0.31963, 0.9}) {
        dfr_draw_bsc_errors(&channel, dfr_bsc_threshold(p), bits, {1, 2});
        double pairs = 0;
        for (size_t i = 0; i < bits; i += 2) {
            pairs += bit(channel.bsc_errors, i) & bit(channel.bsc_errors, i + 1);
        }
        const auto weight = static_cast<double>(dfr_weight(channel.bsc_errors, 0, bits));
        EXPECT_NEAR(weight, bits * p, 4 * std::sqrt(bits * p * (1 - p)));
        EXPECT_NEAR(pairs, bits * p * p / 2, 4 * p * std::sqrt(bits / 2.0));
    }
    dfr_channel_free(&channel);
}

TEST(Channel, WeighsEveryRange) {
    Bytes vector(40);
    dfr_random random = dfr_random_stream({3, 4}, 0);
    dfr_random_bytes(&random, vector.data(), vector.size());
    for (size_t first = 0; first < 20; first++) {
        size_t weight = 0;
        for (size_t bits = 0; bits < 200; bits++) {
            ASSERT_EQ(dfr_weight(vector.data(), first, bits), weight);
            weight += bit(vector.data(), first + bits);
        }
    }
}

// The last `symbols` inner words get `flips` errors each.
Bytes errors_in(const dfr_params &params, size_t symbols, size_t flips) {
    Bytes errors(dfr_code_bits(&params) / 8 + 16);
    for (size_t symbol = params.n1 - symbols; symbol < params.n1; symbol++) {
        for (size_t i = symbol * params.n2; i < symbol * params.n2 + flips; i++) {
            errors[i / 8] |= static_cast<uint8_t>(1U << i % 8);
        }
    }
    return errors;
}

void expect_exact_capacity(const dfr_params &params, const hqc_backend *backend) {
    dfr_codec codec;
    dfr_codec_init(&codec, &params, backend);
    Bytes word(dfr_code_bits(&params) / 8);
    const size_t harmless = params.code == DFR_BCH ? params.n2 / 2 : params.n2 / 4 - 1;
    const size_t fatal = params.code == DFR_BCH ? harmless + 1 : params.n2;
    const Bytes light = errors_in(params, params.n1, harmless);
    EXPECT_EQ(dfr_wrong_symbols(&codec, word.data(), light.data(), {}), 0U);
    EXPECT_EQ(dfr_wrong_or_tied_symbols(&codec, word.data(), light.data()), 0U);
    for (const size_t wrong : {params.delta, params.delta + 1}) {
        const Bytes heavy = errors_in(params, wrong, fatal);
        EXPECT_EQ(dfr_wrong_symbols(&codec, word.data(), heavy.data(), {}), wrong);
        EXPECT_EQ(dfr_decoding_fails(&codec, word.data(), heavy.data(), {}), wrong > params.delta);
    }
}

TEST(Codec, CorrectsDeltaSymbolsAndNoMore) {
    // n1, k, n2: within the vector kernels' limits, at them, and past each
    const uint32_t codes[][3] = {{3, 1, 128},   {34, 32, 256}, {94, 32, 768},   {96, 32, 128},
                                 {35, 33, 128}, {34, 32, 896}, {255, 101, 128}, {4, 2, 32640}};
    for (const hqc_backend *backend : running_backends()) {
        for (const auto &code : codes) {
            SCOPED_TRACE(testing::Message() << backend->name << ", n1 = " << code[0]);
            expect_exact_capacity(
                dfr_checked({DFR_RMRS, 200000, 1, 1, 1, code[0], code[1], code[2], 0}), backend);
        }
    }
    expect_exact_capacity(dfr_checked({DFR_BCH, 23869, 1, 1, 1, 766, 256, 31, 0}),
                          &hqc_ref_backend);
}

// The decoder breaks ties towards small symbols, so a fixed codeword would always or never fail.
TEST(Codec, SendsRandomWordsSoThatTiesAreFair) {
    const dfr_params params = dfr_checked({DFR_RMRS, 20533, 1, 1, 1, 80, 32, 128, 0});
    dfr_codec codec;
    dfr_codec_init(&codec, &params, dfr_backend_named(nullptr));
    // Half of one rival's support, chosen by a quadratic form so that no other rival comes near.
    Bytes errors(dfr_code_bits(&params) / 8), word(errors.size());
    for (size_t i = 0; i < dfr_code_bits(&params); i++) {
        const size_t flip = (i >> 6) & ((i & i >> 1) ^ i >> 2) & 1;
        errors[i / 8] |= static_cast<uint8_t>(flip << i % 8);
    }
    EXPECT_EQ(dfr_wrong_or_tied_symbols(&codec, word.data(), errors.data()), params.n1);
    size_t wrong = 0;
    for (uint64_t number = 0; number < 25; number++) {
        wrong += dfr_wrong_symbols(&codec, word.data(), errors.data(), {1, number});
    }
    EXPECT_NEAR(static_cast<double>(wrong) / (25 * 80), 0.5, 0.05);
}

} // namespace
