// The fixed-weight samplers, on streams built to reach their rare paths.
#include "harness/fixture.h"
#include "harness/kernels.h"
#include "harness/model.h"

#include <numeric>

namespace {

constexpr uint32_t kLargestCandidate = 0xFFFFFF; // out of range in every set

class SecretKernel : public SchemeTest {
protected:
    size_t window() const {
        return params.w + params.spare;
    }

    void expect_as_model(const Positions &candidates, uint32_t skip) {
        const Bytes stream = little_endian(candidates, 3);
        const model::Sampled expected = model::sample_secret(params, stream, skip);
        Positions support(window(), HQC_NO_POSITION);
        for (size_t i = 0; i < expected.indices.size(); i++) {
            support[expected.indices[i]] = expected.positions[i];
        }
        const size_t last =
            expected.indices.size() == params.w ? expected.indices.back() : window();
        const kernel::SecretSample got = kernel::sample_secret(scheme, stream, skip);
        ASSERT_EQ(got.support, support) << "skip " << skip;
        ASSERT_EQ(got.end, last + 1) << "skip " << skip;
    }
};
ON_EVERY_SCHEME(SecretKernel);

TEST_P(SecretKernel, EverySkipWithEveryNumberOfDrops) {
    for (uint32_t skip = 0; skip <= params.spare + 1; skip++) {
        for (size_t drops = 0; drops <= params.spare + 1; drops++) {
            Positions candidates = random.distinct(window(), 1U << 24);
            for (uint32_t i : random.distinct(drops, window())) {
                const uint32_t same_position = candidates[random.below(window())] % params.n;
                candidates[i] = i % 3 == 0 ? kLargestCandidate : same_position + params.n;
            }
            ASSERT_NO_FATAL_FAILURE(expect_as_model(candidates, skip));
        }
    }
}

// The first of a pair is kept, unless it was skipped: then it belongs to the vector before.
TEST_P(SecretKernel, RepeatsAtEveryDistance) {
    for (size_t later = 1; later < window(); later++) {
        for (size_t earlier : {size_t{0}, size_t{random.below(later)}, later - 1}) {
            Positions candidates = random.distinct(window(), params.n);
            candidates[later] = candidates[earlier];
            ASSERT_NO_FATAL_FAILURE(expect_as_model(candidates, 0));
            ASSERT_NO_FATAL_FAILURE(expect_as_model(candidates, params.spare & UINT32_MAX));
        }
    }
}

TEST_P(SecretKernel, AllCandidatesEqual) {
    for (uint32_t candidate : {0U, params.n - 1, params.n, 0xFFFFU, kLargestCandidate}) {
        expect_as_model(Positions(window(), candidate), 0);
        expect_as_model(Positions(window(), candidate), 1);
    }
}

// An estimated quotient goes wrong beside a multiple of n, and the last multiple ends the range.
TEST_P(SecretKernel, ReducesCandidatesBesideEveryMultipleOfN) {
    constexpr uint32_t kReach = 32;
    for (uint32_t multiple = params.n; multiple <= kLargestCandidate; multiple += params.n) {
        Positions candidates(window());
        std::iota(candidates.begin(), candidates.end(), multiple - kReach);
        ASSERT_NO_FATAL_FAILURE(expect_as_model(candidates, 0));
    }
}

TEST_P(SecretKernel, ACandidateOutOfRangeDoesNotClaimItsPosition) {
    Positions candidates = random.distinct(window(), params.n);
    candidates[0] = kLargestCandidate;
    candidates[1] = kLargestCandidate % params.n;
    expect_as_model(candidates, 0);
}

class Noise : public SchemeTest {
protected:
    // The least word that makes p_i this position.
    uint32_t word_for(uint32_t i, uint32_t position) const {
        const uint64_t range = params.n - i;
        return static_cast<uint32_t>(((uint64_t{position - i} << 32) + range - 1) / range);
    }

    template <typename WordAt> void expect_as_model(WordAt word_at) {
        Positions words;
        for (uint32_t i = 0; i < params.wr; i++) {
            words.push_back(word_at(i));
        }
        const Bytes stream = little_endian(words, 4);
        ASSERT_EQ(kernel::sample_noise(scheme, stream), model::sample_noise(params, stream));
    }

    uint32_t last() const {
        return static_cast<uint32_t>(params.wr - 1);
    }
};
ON_EVERY_SCHEME(Noise);

TEST_P(Noise, RandomWordsAndBothSidesOfARoundingStep) {
    const auto at_step = [&](uint32_t i) { return word_for(i, i + random.below(params.n - i)); };
    for (int round = 0; round < 50 && !HasFailure(); round++) {
        expect_as_model([&](uint32_t) { return random.word(); });
        expect_as_model(at_step);
        expect_as_model([&](uint32_t i) { return at_step(i) - 1; });
    }
}

TEST_P(Noise, AllWordsEqual) {
    for (uint32_t word : {0U, 1U, 0x7FFFFFFFU, 0x80000000U, UINT32_MAX}) {
        expect_as_model([&](uint32_t) { return word; });
    }
}

TEST_P(Noise, TheEarlierOfARepeatIsReplaced) {
    Positions words, expected;
    for (uint32_t i = 0; i <= last(); i++) {
        words.push_back(word_for(i, 1000));
        expected.push_back(i < last() ? i : 1000);
    }
    EXPECT_EQ(kernel::sample_noise(scheme, little_endian(words, 4)), expected);
}

TEST_P(Noise, OneRepeatAtEveryDistance) {
    for (uint32_t distance = 1; distance <= last() && !HasFailure(); distance++) {
        for (uint32_t earlier : {0U, random.below(params.wr - distance), last() - distance}) {
            expect_as_model([&](uint32_t i) {
                return word_for(i, 1000 + (i == earlier ? earlier + distance : i));
            });
        }
    }
}

// p_i names index i + stride, so it is a repeat only once that index has been replaced. One repeat
// at the end of the chain then runs through all of it.
TEST_P(Noise, ChainsOfReplacements) {
    for (uint32_t stride = 1; stride <= 65 && !HasFailure(); stride++) {
        for (uint32_t end : {last() - 1, random.below(last())}) {
            expect_as_model([&](uint32_t i) {
                const uint32_t chained = i < end ? i + stride : 2000 + i;
                return word_for(i, i == end || i == last() ? 1000 : chained);
            });
        }
    }
}

TEST_P(Noise, CrowdedPositions) {
    for (uint32_t spread : {2U, 3U, 5U, 17U, 40U, 200U}) {
        for (int round = 0; round < 30 && !HasFailure(); round++) {
            expect_as_model([&](uint32_t i) { return word_for(i, i + random.below(spread)); });
        }
    }
}

} // namespace
