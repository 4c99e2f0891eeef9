// Multilevel splitting against its definitions: margins, walks, and the failures that it finds.
#include "backends.h"
#include "schoolbook.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

extern "C" {
#include "analysis/schemes.h"
#include "split/pilot.h"
}

namespace {

// By distances, as a decoder that tries all 256 words would see them. One bit in each byte.
unsigned margin_by_definition(const uint8_t *error, uint32_t n2, unsigned sent) {
    int excess[128] = {}; // at each point, the copies that are right less those that are wrong
    for (uint32_t i = 0; i < n2; i++) {
        excess[(i ^ 7) % 128] += 1 - 2 * error[i];
    }
    int margin = INT32_MAX;
    for (unsigned change = 1; change < 256; change++) {
        int further = 0; // than the word sent
        for (unsigned point = 0; point < 128; point++) {
            further += __builtin_parity(change & (point | 128)) * excess[point];
        }
        const auto rank = [](unsigned symbol) { return symbol % 128 * 2 + symbol / 128; };
        const int to_win = further / 2 + (rank(sent ^ change) < rank(sent) ? 0 : 1);
        margin = std::min(margin, std::max(0, to_win));
    }
    return static_cast<unsigned>(margin);
}

// Words from clean to all wrong, most near the decoder's limit, and some with every point tied.
Bytes testing_error(const dfr_params &params, dfr_random &random) {
    Bytes error(dfr_code_bits(&params));
    const double limit = 0.5 - 2.2 / std::sqrt(params.n2);
    for (size_t word = 0; word < params.n1; word++) {
        const uint32_t kind = dfr_random_below(&random, 16);
        const double p = kind < 3 ? kind / 2.0 : limit;
        for (size_t i = 0; i < params.n2; i++) {
            error[word * params.n2 + i] =
                kind == 3 ? i / 128 % 2 : dfr_random_below(&random, 1000) < 1000 * p;
        }
    }
    return error;
}

void expect_margins_by_definition(const dfr_params &params, uint64_t seed) {
    dfr_random random = dfr_random_stream({seed, 0}, 0);
    const Bytes bits = testing_error(params, random);
    Bytes sent(params.n1), received(params.n1), word = packed(bits);
    dfr_random_bytes(&random, sent.data(), sent.size());
    sent[0] = 128; // the one symbol that loses only to its complement
    const hqc_code code = {params.n1, params.k, params.delta, params.n2 / 128, nullptr};
    hqc_ref_backend.rm_encode_add(&code, word.data(), sent.data());
    hqc_ref_backend.rm_decode(&code, received.data(), word.data());

    std::vector<uint16_t> expected(params.n1);
    for (size_t i = 0; i < params.n1; i++) {
        expected[i] =
            static_cast<uint16_t>(margin_by_definition(&bits[i * params.n2], params.n2, sent[i]));
        ASSERT_EQ(expected[i] == 0, received[i] != sent[i]) << "word " << i;
    }
    auto sorted = expected;
    std::sort(sorted.begin(), sorted.end());
    const uint32_t score = std::accumulate(&sorted[0], &sorted[params.delta + 1], 0U);

    const Support positions = support_of(bits);
    for (const hqc_backend *backend : running_backends()) {
        SCOPED_TRACE(backend->name);
        dfr_layout layout = dfr_layout_new(&params, false, backend);
        dfr_error error = dfr_error_new(&layout, positions.size());
        dfr_set_symbols(&error, sent.data());
        EXPECT_EQ(dfr_score_if_flipped(&error, positions.data(), positions.size()), score);
        dfr_flip(&error, positions.data(), positions.size());
        EXPECT_EQ(dfr_score(&error), score);
        EXPECT_TRUE(std::equal(expected.begin(), expected.end(), error.margins));
        dfr_error_free(&error);
        dfr_layout_free(&layout);
    }
}

TEST(Margins, EqualTheirDefinitionAndVanishJustWhereTheDecoderErrs) {
    // n1, n2: around each vector width, the longest outer code, and the longest inner one
    const uint32_t codes[][2] = {{3, 256},  {8, 128},  {17, 384},  {32, 256}, {33, 640},
                                 {64, 768}, {90, 256}, {255, 128}, {5, 32640}};
    for (const auto &code : codes) {
        SCOPED_TRACE(testing::Message() << "n1 = " << code[0]);
        const dfr_params params = dfr_checked({DFR_RMRS, 200003, 1, 1, 1, code[0], 1, code[1], 0});
        for (uint64_t seed = 0; seed < (code[0] == 3 ? 60 : 2); seed++) {
            expect_margins_by_definition(params, seed);
        }
    }
}

class Splitting {
public:
    Splitting(const dfr_params &params, dfr_source source) {
        dfr_space_init(&space, &params, source, dfr_backend_named(nullptr));
        team = dfr_team_new(&space, 1);
    }
    Splitting(const Splitting &) = delete;
    ~Splitting() {
        dfr_team_free(&team);
        dfr_space_free(&space);
    }

    Support part(const uint32_t *particle, size_t index) const {
        return {particle + space.start[index], particle + space.start[index + 1]};
    }

    // From the particle alone. One bit in each byte.
    Bytes error_of(const uint32_t *particle) const {
        const dfr_params &params = space.layout.params;
        Bytes error(params.n);
        if (space.source == DFR_FROM_BSC) {
            for (size_t i = 0; i < dfr_code_bits(&params); i++) {
                error[i] = particle[i / 32] >> i % 32 & 1;
            }
        } else {
            add_product(error, part(particle, DFR_X), part(particle, DFR_R2));
            add_product(error, part(particle, DFR_R1), part(particle, DFR_Y));
            add_product(error, part(particle, DFR_E), {0});
        }
        Bytes placed(dfr_code_bits(&params));
        for (size_t i = 0; i < placed.size(); i++) {
            placed[space.source == DFR_FROM_SCATTERED ? space.layout.code_bit[i] : i] = error[i];
        }
        return placed;
    }

    dfr_space space{};
    dfr_team team{};
};

void expect_honest_weights(const Splitting &splitting, const uint32_t *particle) {
    const dfr_params &params = splitting.space.layout.params;
    const uint32_t weights[] = {params.w, params.wr, params.w, params.wr, params.we};
    for (size_t part = DFR_X; part <= DFR_E; part++) {
        const Support support = splitting.part(particle, part);
        const std::set<uint32_t> distinct(support.begin(), support.end());
        EXPECT_EQ(distinct.size(), weights[part]);
        EXPECT_LT(*distinct.rbegin(), params.n);
    }
}

TEST(Walk, KeepsTheErrorAndTheScoreOfItsParticle) {
    // The ring is longer than the code, and the BCH code is no multiple of 32 bits.
    for (const dfr_params &params : {dfr_checked({DFR_RMRS, 1301, 15, 17, 9, 10, 2, 128, 0}),
                                     dfr_checked({DFR_BCH, 443, 8, 9, 30, 63, 36, 7, 0})}) {
        for (const dfr_source source : {DFR_FROM_HQC, DFR_FROM_BSC, DFR_FROM_SCATTERED}) {
            Splitting splitting(params, source);
            dfr_population start = dfr_population_new(&splitting.team, {1, 2}, 1, 1);
            dfr_walker *walker = splitting.team.walkers[0];
            dfr_start_walk(walker, &start, 0);
            const uint32_t level = walker->score;
            for (int visit = 0; visit < 3000; visit++) {
                dfr_visit_site(walker, level);
                ASSERT_LE(walker->score, level);
                ASSERT_EQ(walker->score, dfr_score(&walker->error));
            }
            const Bytes expected = packed(splitting.error_of(walker->particle));
            dfr_write_error(walker->error_bits, &walker->error);
            EXPECT_TRUE(std::equal(expected.begin(), expected.end(), walker->error_bits));
            if (source != DFR_FROM_BSC) {
                expect_honest_weights(splitting, walker->particle);
            }
            for (size_t part = 0; part < DFR_PARTS; part++) {
                const Support before = splitting.part(start.particles, part);
                EXPECT_TRUE(before.empty() || before != splitting.part(walker->particle, part))
                    << "part " << part << " never moved";
            }
            dfr_population_free(&start);
        }
    }
}

TEST(Walk, ScatteringPermutesTheCodesBitsAcrossWords) {
    const dfr_params params = dfr_scheme_named("HQC-1").params;
    const Splitting splitting(params, DFR_FROM_SCATTERED);
    const uint32_t *place = splitting.space.layout.code_bit, bits = dfr_code_bits(&params);
    Support in_order(bits), sorted(place, place + bits);
    std::iota(in_order.begin(), in_order.end(), 0);
    std::sort(sorted.begin(), sorted.end());
    EXPECT_TRUE(sorted == in_order);
    double still_together = 0;
    for (size_t i = 1; i < bits; i++) {
        still_together += place[i] / params.n2 == place[i - 1] / params.n2;
    }
    EXPECT_NEAR(still_together, params.n2, 5 * std::sqrt(params.n2));
}

// Returns whether the message is lost, through the library's kernels and nothing of hqc-dfr's.
bool expect_too_many_wrong_words(const Splitting &splitting, const uint32_t *particle,
                                 const hqc_backend *backend) {
    const hqc_code *code = &splitting.space.codec.code;
    const Support sites = splitting.part(particle, DFR_MESSAGE);
    const Bytes message(sites.begin(), sites.end());
    Bytes word = packed(splitting.error_of(particle));
    Bytes sent(DFR_MAX_RS_LENGTH), received(DFR_MAX_RS_LENGTH), decoded(code->k);
    backend->rs_encode(code, sent.data(), message.data());
    backend->rm_encode_add(code, word.data(), sent.data());
    backend->rm_decode(code, received.data(), word.data());
    backend->rs_decode(code, decoded.data(), received.data(), 1);
    size_t wrong = 0, wrong_in_message = 0;
    for (size_t i = 0; i < code->n1; i++) {
        wrong += received[i] != sent[i];
        wrong_in_message += received[i] != sent[i] && i >= code->n1 - code->k;
    }
    EXPECT_GT(wrong, code->delta);
    EXPECT_TRUE(decoded != message || wrong_in_message == 0);
    return decoded != message;
}

TEST(Splitting, FinalParticlesOfHqc1FailInTheLibrarysDecoder) {
    Splitting splitting(dfr_scheme_named("HQC-1").params, DFR_FROM_HQC);
    dfr_population pilot = dfr_population_new(&splitting.team, {1, 0}, 8, 1000);
    dfr_levels levels;
    dfr_progress silent = {};
    ASSERT_TRUE(dfr_choose_levels(&levels, &splitting.team, &pilot, &silent));
    EXPECT_EQ(levels.score[levels.count - 1], 0U);
    free(levels.score);

    size_t lost = 0;
    for (size_t i = 0; i < pilot.size; i++) {
        const uint32_t *particle = pilot.particles + i * pilot.sites;
        expect_honest_weights(splitting, particle);
        dfr_walker *walker = splitting.team.walkers[0];
        dfr_start_walk(walker, &pilot, i);
        const bool fails = dfr_particle_fails(walker, nullptr);
        for (const hqc_backend *backend : running_backends()) {
            EXPECT_EQ(expect_too_many_wrong_words(splitting, particle, backend), fails);
        }
        lost += fails;
    }
    EXPECT_GT(lost, pilot.size / 2);
    dfr_population_free(&pilot);
}

} // namespace
