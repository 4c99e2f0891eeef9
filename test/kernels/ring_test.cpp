// Products, sparse vectors and the comparison of ciphertexts.
#include "harness/fixture.h"
#include "harness/kernels.h"
#include "harness/model.h"

namespace {

class Ring : public SchemeTest {
protected:
    Bytes random_element() {
        return model::without_padding(params, random.bytes(hqc_ring_bytes(&params)));
    }

    // Comparing the whole accumulator also shows that every bit from n on stays zero.
    Bytes accumulator(const Bytes &element) {
        return resized(element, hqc_accumulator_bytes(&params));
    }

    void expect_product(const Bytes &a, const Bytes &b) {
        const Bytes sum = random_element();
        const Bytes expected = accumulator(sum ^ model::multiply(params, a, b));
        using kernel::Prepared;
        for (auto form :
             {Prepared::kNeither, Prepared::kFirst, Prepared::kSecond, Prepared::kBoth}) {
            SCOPED_TRACE(testing::Message() << "form " << static_cast<int>(form));
            EXPECT_EQ(kernel::multiply_add(scheme, sum, form, a, b), expected);
            EXPECT_EQ(kernel::multiply_add(scheme, sum, form, b, a), expected);
        }
    }

    void expect_support(const Positions &support) {
        const Bytes sum = random_element();
        EXPECT_EQ(kernel::add_support(scheme, sum, support),
                  accumulator(sum ^ model::dense(params, support)))
            << testing::PrintToString(support);
    }
};
ON_EVERY_SCHEME(Ring);

TEST_P(Ring, RandomProductsEqualSchoolbook) {
    for (int round = 0; round < 3; round++) {
        expect_product(random_element(), random_element());
    }
}

// All ones makes the most carries in a product built from integer multiplications.
TEST_P(Ring, ExtremeProductsEqualSchoolbook) {
    const Bytes ones = model::without_padding(params, Bytes(hqc_ring_bytes(&params), 0xFF));
    const Bytes top = model::dense(params, {params.n - 1});
    expect_product(ones, ones);
    expect_product(ones, random_element());
    expect_product(top, top);
    expect_product(top, random_element());
    expect_product(model::dense(params, {}), random_element());
    expect_product(model::dense(params, {0}), random_element());
}

TEST_P(Ring, ProductsIgnorePadding) {
    Bytes a = random_element(), b = random_element();
    a.back() = b.back() = 0xFF;
    expect_product(a, b);
}

TEST_P(Ring, AddsSupportsOfEverySize) {
    for (size_t count = 0; count <= HQC_MAX_SUPPORT; count++) {
        expect_support(random.distinct(count, params.n));
    }
}

// Neighbours share a word, where a scatter or an addition with carries would go wrong.
TEST_P(Ring, AddsEveryPositionAmongItsNeighbours) {
    for (uint32_t first = 0; first < params.n; first += HQC_MAX_SUPPORT) {
        Positions run;
        for (uint32_t i = 0; i < HQC_MAX_SUPPORT; i++) {
            run.push_back((first + i) % params.n);
        }
        expect_support(run);
    }
}

TEST_P(Ring, AddsPositionsThatShareTheirLowBits) {
    for (uint32_t stride : {8U, 64U, 256U, 512U, 4096U}) {
        Positions column;
        for (uint32_t p = stride - 1; p < params.n && column.size() < params.wr; p += stride) {
            column.push_back(p);
        }
        expect_support(column);
    }
}

TEST_P(Ring, GapsInASupportAddNothing) {
    expect_support(Positions(HQC_MAX_SUPPORT, HQC_NO_POSITION));
    expect_support({HQC_NO_POSITION, 0, HQC_NO_POSITION, params.n - 1, HQC_NO_POSITION});
    for (int round = 0; round < 20; round++) {
        Positions support = random.distinct(params.w + params.spare, params.n);
        for (uint32_t gap : random.distinct(params.spare, support.size())) {
            support[gap] = HQC_NO_POSITION;
        }
        expect_support(support);
    }
}

// A new set may have any odd n within the limits, and the vector products plan by it.
using OtherRings = Ring;
ON_EVERY_BACKEND(OtherRings);

TEST_P(OtherRings, ProductsEqualSchoolbookWhereThePlanChanges) {
    const auto size_at = [&](uint32_t n) {
        params.n = n;
        return backend->prepared_bytes(&params);
    };
    std::vector<uint32_t> lengths = {HQC_MIN_N, HQC_MAX_N - 1};
    for (uint32_t n = HQC_MIN_N + 2; backend->lanes > 1 && n < HQC_MAX_N; n += 2) {
        if (size_at(n) != size_at(n - 2)) {
            lengths.insert(lengths.end(), {n - 2, n});
        }
    }
    const hqc_scheme other{&params, backend};
    scheme = &other;
    for (uint32_t n : lengths) {
        SCOPED_TRACE(n);
        params.n = n;
        expect_product(random_element(), random_element());
    }
}

class Differ : public SchemeTest {
protected:
    void expect_every_byte_to_count(size_t len) {
        const Bytes a = random.bytes(len);
        Bytes b = a;
        ASSERT_EQ(kernel::differ(backend, a, b), 0U) << len << " bytes";
        for (size_t i = 0; i < len; i++) {
            b[i] ^= static_cast<uint8_t>(1U << random.below(8));
            ASSERT_EQ(backend->differ(a.data(), b.data(), len), UINT32_MAX) << i << " of " << len;
            b[i] = a[i];
        }
    }
};
ON_EVERY_SCHEME(Differ);

TEST_P(Differ, SeesEveryByteOfUAndV) {
    expect_every_byte_to_count(hqc_ring_bytes(&params));
    expect_every_byte_to_count(hqc_codeword_bytes(&params.code));
}

TEST_P(Differ, SeesEveryByteOfShortStrings) {
    for (size_t len = 0; len <= 260; len++) {
        expect_every_byte_to_count(len);
    }
}

TEST_P(Differ, DifferencesDoNotCancel) {
    const size_t len = hqc_codeword_bytes(&params.code);
    for (int byte : {0x01, 0x80, 0xFF}) {
        EXPECT_EQ(kernel::differ(backend, Bytes(len), Bytes(len, static_cast<uint8_t>(byte))),
                  UINT32_MAX);
    }
}

} // namespace
