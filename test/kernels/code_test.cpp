// The Reed-Solomon and Reed-Muller kernels.
#include "harness/fixture.h"
#include "harness/kernels.h"
#include "harness/model.h"

#include <algorithm>

namespace {

class CodeTest : public SchemeTest {
protected:
    const hqc_code &code = params.code;

    Bytes with_errors(Bytes word, const Positions &positions) {
        for (uint32_t position : positions) {
            word[position] ^= static_cast<uint8_t>(1 + random.below(255));
        }
        return word;
    }

    // Decodes in groups of every size in turn, so each lane count meets mixed words.
    void expect_decoded(const std::vector<Bytes> &words, const std::vector<Bytes> &messages) {
        for (size_t next = 0, lanes = 1; next < words.size(); lanes = lanes % backend->lanes + 1) {
            Bytes group, expected;
            for (size_t i = 0; i < lanes && next < words.size(); i++, next++) {
                group = join({group, words[next]});
                expected = join({expected, messages[next]});
            }
            ASSERT_EQ(kernel::rs_decode(backend, code, group), expected)
                << lanes << " lanes, up to word " << next - 1 << ": " << to_hex(group);
        }
    }

    void expect_decoded_as_model(const std::vector<Bytes> &words) {
        std::vector<Bytes> messages(words.size());
        for (size_t i = 0; i < words.size(); i++) {
            messages[i] = model::rs_decode(code, words[i]);
        }
        expect_decoded(words, messages);
    }

    void expect_rs_encoded(const Bytes &message) {
        EXPECT_EQ(kernel::rs_encode(backend, code, message), model::rs_encode(code, message));
    }

    void expect_rm_encoded(const Bytes &symbols) {
        const Bytes word = random.bytes(hqc_codeword_bytes(&code));
        EXPECT_EQ(kernel::rm_encode_add(backend, code, word, symbols),
                  word ^ model::rm_encode(code, symbols));
    }

    void expect_nearest(const Bytes &word) {
        EXPECT_EQ(kernel::rm_decode(backend, code, word), model::rm_decode(code, word));
    }

    // Every count of errors, from none to all symbols wrong.
    std::vector<Bytes> ever_worse_words() {
        const Bytes codeword = model::rs_encode(code, random.bytes(code.k));
        std::vector<Bytes> words;
        for (size_t errors = 0; errors <= code.n1; errors++) {
            words.push_back(with_errors(codeword, random.distinct(errors, code.n1)));
        }
        return words;
    }

    // Every symbol at some place, over several words.
    std::vector<Bytes> all_symbols() {
        std::vector<Bytes> words(256 / code.n1 + 1);
        for (size_t i = 0; i < words.size() * code.n1; i++) {
            words[i / code.n1].push_back(static_cast<uint8_t>(i));
        }
        return words;
    }
};

using ReedSolomon = CodeTest;
ON_EVERY_SCHEME(ReedSolomon);

TEST_P(ReedSolomon, EncodesAsDefined) {
    expect_rs_encoded(Bytes(code.k));
    expect_rs_encoded(Bytes(code.k, 0xFF));
    for (size_t bit = 0; bit < 8 * code.k && !HasFailure(); bit++) {
        expect_rs_encoded(with_bit_flipped(Bytes(code.k), bit));
        expect_rs_encoded(random.bytes(code.k));
    }
}

TEST_P(ReedSolomon, CorrectsEveryCountOfErrorsAtEveryPosition) {
    std::vector<Bytes> words, messages;
    for (size_t position = 0; position < code.n1; position++) {
        const Bytes message = random.bytes(code.k), codeword = model::rs_encode(code, message);
        for (size_t errors = 0; errors <= code.delta; errors++) {
            Positions wrong = random.distinct(errors, code.n1);
            const size_t turn = errors > 0 ? code.n1 + position - wrong[0] : 0;
            for (uint32_t &place : wrong) {
                place = static_cast<uint32_t>((place + turn) % code.n1);
            }
            words.push_back(with_errors(codeword, wrong));
            messages.push_back(message);
        }
    }
    expect_decoded(words, messages);
}

TEST_P(ReedSolomon, CorrectsBurstsOfEveryValue) {
    std::vector<Bytes> words;
    for (size_t value = 1; value < 256; value++) {
        const Bytes burst(code.delta, static_cast<uint8_t>(value));
        words.push_back(resized(join({Bytes(value % (code.n1 - code.delta + 1)), burst}), code.n1));
    }
    expect_decoded(words, std::vector<Bytes>(words.size(), Bytes(code.k)));
}

TEST_P(ReedSolomon, FollowsItsContractBeyondDelta) {
    for (int round = 0; round < 5; round++) {
        expect_decoded_as_model(ever_worse_words());
    }
    expect_decoded_as_model({Bytes(code.n1, 0xFF), Bytes(code.n1, 1)});
}

// Random words almost never give a zero discrepancy early, or a recurrence longer than delta.
TEST_P(ReedSolomon, FollowsItsContractOnSparseSyndromes) {
    const size_t count = 2 * code.delta;
    const Bytes message_error = with_errors(Bytes(code.n1), {static_cast<uint32_t>(count)});
    std::vector<Bytes> words;
    for (uint32_t j = 0; j < count; j++) {
        for (const Bytes &syndromes :
             {with_errors(Bytes(count), {j}), with_errors(Bytes(count), random.distinct(2, count)),
              join({Bytes(j), random.bytes(count - j)}),
              join({random.bytes(j), Bytes(count - j)})}) {
            words.push_back(model::word_with_syndromes(code, syndromes));
            words.push_back(words.back() ^ message_error);
        }
    }
    expect_decoded_as_model(words);
}

// S_j = j X^j has the locator (1 + X z)^2, whose derivative vanishes at its root.
TEST_P(ReedSolomon, FollowsItsContractOnDoubleRoots) {
    std::vector<Bytes> words;
    for (size_t position = 0; position < code.n1; position++) {
        Bytes syndromes(2 * code.delta);
        for (size_t j = 1; j <= syndromes.size(); j += 2) {
            syndromes[j - 1] = model::alpha_power(position * j);
        }
        words.push_back(model::word_with_syndromes(code, syndromes));
        words.push_back(with_errors(words.back(), random.distinct(code.delta - 2, code.n1)));
    }
    expect_decoded_as_model(words);
}

using ReedMuller = CodeTest;
ON_EVERY_SCHEME(ReedMuller);

TEST_P(ReedMuller, EncodesAndDecodesEverySymbol) {
    for (const Bytes &symbols : all_symbols()) {
        expect_rm_encoded(symbols);
        EXPECT_EQ(kernel::rm_decode(backend, code, model::rm_encode(code, symbols)), symbols);
    }
}

TEST_P(ReedMuller, FindsTheNearestWordAtEveryNoiseLevel) {
    const size_t bits = 8 * hqc_codeword_bytes(&code);
    for (uint32_t percent = 5; percent <= 50; percent += 5) {
        Bytes word = model::rm_encode(code, random.bytes(code.n1));
        for (size_t bit = 0; bit < bits; bit++) {
            word[bit / 8] ^= static_cast<uint8_t>(random.below(100) < percent ? 1U << bit % 8 : 0);
        }
        expect_nearest(word);
    }
}

// The AND of two words is equally far from both, and from two more.
TEST_P(ReedMuller, BreaksTiesBetweenSymbols) {
    for (int round = 0; round < 3; round++) {
        for (const Bytes &symbols : all_symbols()) {
            Bytes word = model::rm_encode(code, symbols);
            const Bytes other = model::rm_encode(code, random.bytes(code.n1));
            std::transform(word.begin(), word.end(), other.begin(), word.begin(), std::bit_and<>());
            expect_nearest(word);
        }
    }
}

// Copies cancel in pairs. An even number then leaves all 256 symbols tied.
TEST_P(ReedMuller, BreaksTiesWhenTheCopiesCancel) {
    Bytes word = random.bytes(hqc_codeword_bytes(&code));
    for (size_t i = 0; i < word.size(); i++) {
        if (i / HQC_RM_BYTES % code.copies % 2 == 1) {
            word[i] = static_cast<uint8_t>(~word[i - HQC_RM_BYTES]);
        }
    }
    expect_nearest(word);
}

// hqc-dfr runs the kernels on codes of its user's choosing.
class OtherCodes : public CodeTest {
protected:
    void expect_code_to_work(size_t k, size_t delta, size_t copies, const hqc_rs_tables *tables) {
        SCOPED_TRACE(testing::Message()
                     << "k " << k << ", delta " << delta << ", copies " << copies);
        params.code = {k + 2 * delta, k, delta, copies, tables};
        expect_rs_encoded(random.bytes(k));
        expect_decoded_as_model(ever_worse_words());
        expect_rm_encoded(random.bytes(code.n1));
        expect_nearest(model::rm_encode(code, random.bytes(code.n1)));
        expect_nearest(random.bytes(hqc_codeword_bytes(&code)));
    }
};
ON_EVERY_BACKEND(OtherCodes);

TEST_P(OtherCodes, EveryDeltaDimensionAndNumberOfCopies) {
    hqc_rs_tables tables;
    for (size_t delta = 1; delta <= HQC_MAX_DELTA && !HasFailure(); delta++) {
        for (size_t k : {size_t{1}, HQC_MAX_K - delta, size_t{HQC_MAX_K}}) {
            hqc_compute_rs_tables(&tables, k + 2 * delta, k);
            expect_code_to_work(k, delta, 1 + (delta + k / 2) % HQC_MAX_COPIES, &tables);
        }
    }
}

using LongCodes = OtherCodes;
INSTANTIATE_TEST_SUITE_P(, LongCodes, testing::Values(Target{"HQC-1", "ref"}),
                         testing::PrintToStringParamName());

TEST_P(LongCodes, NeedNoTables) {
    expect_code_to_work(1, 127, 1, nullptr);
    expect_code_to_work(223, 16, 7, nullptr);
    expect_code_to_work(2, 1, 255, nullptr);
}

} // namespace
