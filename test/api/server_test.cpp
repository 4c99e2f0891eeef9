// What servers rely on: prepared keys, batches, threads and forks.
#include "harness/fixture.h"
#include "harness/kem.h"
#include "harness/system_random.h"

#include <algorithm>
#include <cerrno>
#include <climits>
#include <future>
#include <optional>
#include <set>
#include <sys/wait.h>
#include <unistd.h>

namespace {

constexpr size_t kCounts[] = {0, 1, 2, 3, 4, 5, 7, 8, 9, 17, 35};
constexpr size_t kLargestCount = 35;

using PreparedKeys = SchemeTest;
ON_EVERY_SCHEME(PreparedKeys);

TEST_P(PreparedKeys, OutliveTheirSources) {
    Bytes seed = random.bytes(32), pk = keygen(scheme, seed);
    const Bytes coins = random.bytes(hqc_coins_bytes(scheme));
    const Encapsulated sent = encaps(scheme, pk, coins);
    const DecapsKey private_key(scheme, seed);
    const EncapsKey public_key(scheme, pk);
    hqc_wipe(seed.data(), seed.size());
    hqc_wipe(pk.data(), pk.size());
    EXPECT_EQ(public_key.encaps(coins).ct, sent.ct);
    EXPECT_EQ(private_key.decaps(sent.ct), sent.ss);
}

// Each byte must end up zero, or never have been written.
TEST_P(PreparedKeys, WipingLeavesNothing) {
    const Bytes seed = random.bytes(32);
    for (size_t offset : {0U, 1U, 63U}) {
        const Guarded storage(Bytes(hqc_decaps_key_bytes(scheme), Guarded::kFill), offset);
        hqc_decaps_key *key = nullptr;
        require_ok(hqc_decaps_key_init(scheme, &key, storage.data(), storage.size(), seed.data()));
        hqc_decaps_key_wipe(key);
        hqc_decaps_key_wipe(key);
        const Bytes left = storage.bytes();
        EXPECT_EQ(std::set<uint8_t>(left.begin(), left.end()),
                  (std::set<uint8_t>{0, Guarded::kFill}));
        EXPECT_LT(std::count(left.begin(), left.end(), Guarded::kFill), 64);
        EXPECT_TRUE(storage.margins_intact());
    }
}

// Copies the storage to this offset from a page, and gives the key that the copy holds.
template <typename Key>
Key *copy_key(std::optional<Guarded> &copy, size_t offset, const Guarded &storage, Key *key) {
    copy.emplace(storage.bytes(), offset);
    return reinterpret_cast<Key *>(copy->data() +
                                   (reinterpret_cast<uint8_t *>(key) - storage.data()));
}

TEST_P(PreparedKeys, WorkWhereverTheyAreCopied) {
    const Bytes seed = random.bytes(32), pk = keygen(scheme, seed);
    const Bytes coins = random.bytes(hqc_coins_bytes(scheme));
    const Encapsulated sent = encaps(scheme, pk, coins);
    for (size_t offset : {0U, 1U, 16U, 32U, 63U}) {
        SCOPED_TRACE(offset);
        const Guarded secret(Bytes(hqc_decaps_key_bytes(scheme)), 0);
        const Guarded open(Bytes(hqc_encaps_key_bytes(scheme)), 0);
        hqc_decaps_key *private_key;
        hqc_encaps_key *public_key;
        require_ok(
            hqc_decaps_key_init(scheme, &private_key, secret.data(), secret.size(), seed.data()));
        require_ok(hqc_encaps_key_init(scheme, &public_key, open.data(), open.size(), pk.data(),
                                       pk.size()));
        std::optional<Guarded> secret_copy, open_copy;
        hqc_decaps_key *moved_private = copy_key(secret_copy, offset, secret, private_key);
        const hqc_encaps_key *moved_public = copy_key(open_copy, offset, open, public_key);
        hqc_decaps_key_wipe(private_key);
        hqc_wipe(open.data(), open.size());

        Bytes ct(sent.ct.size()), ss(32), its_pk(pk.size());
        require_ok(hqc_encaps_prepared_derand(moved_public, ct.data(), ct.size(), ss.data(),
                                              coins.data(), coins.size()));
        EXPECT_EQ(ct, sent.ct);
        ss.assign(32, 0);
        require_ok(hqc_decaps_prepared(moved_private, ss.data(), sent.ct.data(), ct.size()));
        EXPECT_EQ(ss, sent.ss);
        require_ok(hqc_decaps_key_public_key(moved_private, its_pk.data(), its_pk.size()));
        EXPECT_EQ(its_pk, pk);
        hqc_decaps_key_wipe(moved_private);
        EXPECT_EQ(secret_copy->bytes(), Bytes(secret.size()));
    }
}

TEST_P(PreparedKeys, SurviveAFailedReplacementUntilTheirStorageIsWiped) {
    static uint8_t storage[HQC_MAX_DECAPS_KEY_BYTES];
    const Bytes seed = random.bytes(32), pk = keygen(scheme, seed);
    const Encapsulated sent = encaps(scheme, pk, random.bytes(hqc_coins_bytes(scheme)));
    hqc_decaps_key *key, *replacement;
    require_ok(hqc_decaps_key_init(scheme, &key, storage, sizeof storage, seed.data()));
    replacement = key;
    EXPECT_EQ(hqc_decaps_key_init(scheme, &replacement, storage, sizeof storage, nullptr),
              HQC_ERROR_NULL_POINTER);
    EXPECT_EQ(replacement, nullptr);
    Bytes ss(32);
    require_ok(hqc_decaps_prepared(key, ss.data(), sent.ct.data(), sent.ct.size()));
    EXPECT_EQ(ss, sent.ss);
    hqc_wipe(storage, sizeof storage);
    EXPECT_EQ(hqc_decaps_prepared(key, ss.data(), sent.ct.data(), sent.ct.size()),
              HQC_ERROR_WIPED_KEY);
}

TEST_P(PreparedKeys, ThatAreCutShortOrBuiltOverAreRefused) {
    const Bytes seed = random.bytes(32);
    const size_t len = hqc_decaps_key_bytes(scheme);
    const Guarded storage(Bytes(len + 64), 0), cut(Bytes(len + 64), 0);
    Bytes ss(32), ct(hqc_ciphertext_bytes(scheme));
    hqc_decaps_key *key, *next;
    require_ok(hqc_decaps_key_init(scheme, &key, storage.data(), len, seed.data()));
    const auto status_of = [&](const void *place) {
        return hqc_decaps_prepared(static_cast<const hqc_decaps_key *>(place), ss.data(), ct.data(),
                                   ct.size());
    };
    for (size_t copied : {len / 2, len - 63 - sizeof(void *)}) {
        std::copy_n(storage.data(), copied, cut.data());
        EXPECT_EQ(status_of(cut.data()), HQC_ERROR_WIPED_KEY);
    }
    require_ok(hqc_decaps_key_init(scheme, &next, storage.data() + 16, len, seed.data()));
    EXPECT_EQ(status_of(key), HQC_ERROR_WIPED_KEY);
    EXPECT_EQ(status_of(next), HQC_OK);
}

TEST_P(PreparedKeys, AreNotMistakenForTheOtherKind) {
    const Bytes seed = random.bytes(32), pk = keygen(scheme, seed);
    Bytes storage(HQC_MAX_DECAPS_KEY_BYTES), ss(32), ct(hqc_ciphertext_bytes(scheme));
    hqc_decaps_key *stale;
    hqc_encaps_key *fresh;
    require_ok(hqc_decaps_key_init(scheme, &stale, storage.data(), storage.size(), seed.data()));
    require_ok(
        hqc_encaps_key_init(scheme, &fresh, storage.data(), storage.size(), pk.data(), pk.size()));
    EXPECT_EQ(hqc_decaps_prepared(stale, ss.data(), ct.data(), ct.size()), HQC_ERROR_WIPED_KEY);
}

TEST_P(PreparedKeys, AreSharedBetweenThreads) {
    const Bytes seed = random.bytes(32), pk = keygen(scheme, seed);
    const DecapsKey private_key(scheme, seed);
    const EncapsKey public_key(scheme, pk);
    const auto exchange_repeatedly = [&](const Bytes &coins) {
        const Encapsulated expected = encaps(scheme, pk, coins);
        for (int round = 0; round < 5; round++) {
            EXPECT_EQ(public_key.encaps(coins).ct, expected.ct);
            EXPECT_EQ(private_key.decaps_batch({expected.ct, expected.ct}),
                      std::vector<Bytes>(2, expected.ss));
        }
    };
    std::future<void> threads[4];
    for (auto &thread : threads) {
        thread = std::async(std::launch::async, exchange_repeatedly,
                            random.bytes(hqc_coins_bytes(scheme)));
    }
    for (auto &thread : threads) {
        thread.get();
    }
}

using DecapsBatch = SchemeTest;
ON_EVERY_SCHEME(DecapsBatch);

TEST_P(DecapsBatch, EqualsSingleCalls) {
    const Bytes seed = random.bytes(32), pk = keygen(scheme, seed);
    std::vector<Bytes> cts, secrets;
    for (size_t i = 0; i < kLargestCount; i++) { // honest, nearly honest and junk, in turn
        const Bytes ct = encaps(scheme, pk, random.bytes(hqc_coins_bytes(scheme))).ct;
        const Bytes kinds[] = {ct, with_bit_flipped(ct, random.below(8 * ct.size())),
                               random.bytes(ct.size())};
        cts.push_back(kinds[i % 3]);
        secrets.push_back(decaps(scheme, cts.back(), seed));
    }
    const DecapsKey key(scheme, seed);
    for (size_t count : kCounts) {
        EXPECT_EQ(key.decaps_batch({cts.data(), cts.data() + count}),
                  std::vector<Bytes>(secrets.data(), secrets.data() + count))
            << count << " items";
    }
}

TEST_P(DecapsBatch, ANullItemFailsTheWholeCall) {
    const DecapsKey key(scheme, random.bytes(32));
    const Bytes ct = random.bytes(hqc_ciphertext_bytes(scheme));
    const uint8_t *const cts[] = {ct.data(), ct.data(), nullptr};
    const Guarded ss(3 * 32);
    EXPECT_EQ(
        hqc_decaps_batch(key.get(), reinterpret_cast<uint8_t(*)[32]>(ss.data()), cts, ct.size(), 3),
        HQC_ERROR_NULL_POINTER);
    EXPECT_EQ(ss.bytes(), Bytes(3 * 32));
}

class EncapsBatch : public SchemeTest {
protected:
    struct Item {
        Bytes pk, coins, ct;
        Encapsulated single;
    };

    void make_items(size_t count) {
        items.resize(count);
        for (Item &item : items) {
            item.pk = keygen(scheme, random.bytes(32));
            item.coins = random.bytes(hqc_coins_bytes(scheme));
            item.single = encaps(scheme, item.pk, item.coins);
        }
        take_items(count);
    }

    // Points the arrays at the first `count` items, with dirty outputs.
    void take_items(size_t count) {
        pks.resize(count);
        coins.resize(count);
        cts.resize(count);
        for (size_t i = 0; i < count; i++) {
            items[i].ct.assign(hqc_ciphertext_bytes(scheme), Guarded::kFill);
            pks[i] = items[i].pk.data();
            coins[i] = items[i].coins.data();
            cts[i] = items[i].ct.data();
        }
        secrets.assign(32 * count, Guarded::kFill);
        statuses.assign(count, HQC_ERROR_WIPED_KEY);
    }

    hqc_status run_derandomised() {
        return hqc_encaps_batch_derand(scheme, cts.data(), hqc_ciphertext_bytes(scheme), ss(),
                                       statuses.data(), pks.data(), hqc_public_key_bytes(scheme),
                                       coins.data(), hqc_coins_bytes(scheme), pks.size());
    }

    hqc_status run_randomised() {
        return hqc_encaps_batch(scheme, cts.data(), hqc_ciphertext_bytes(scheme), ss(),
                                statuses.data(), pks.data(), hqc_public_key_bytes(scheme),
                                pks.size());
    }

    // The listed items failed so and were cleared. All others equal their single calls.
    void expect_failures(const std::map<size_t, hqc_status> &failures) {
        for (size_t i = 0; i < pks.size(); i++) {
            SCOPED_TRACE(testing::Message() << "item " << i << " of " << pks.size());
            const bool failed = failures.count(i) != 0;
            EXPECT_EQ(statuses[i], failed ? failures.at(i) : HQC_OK);
            EXPECT_EQ(slice(secrets, 32 * i, 32), failed ? Bytes(32) : items[i].single.ss);
            if (cts[i] != nullptr) {
                EXPECT_EQ(items[i].ct, failed ? Bytes(items[i].ct.size()) : items[i].single.ct);
            }
        }
    }

    Bytes padded_key() const {
        return Bytes(hqc_public_key_bytes(scheme), 0xFF);
    }

    uint8_t (*ss())[32] {
        return reinterpret_cast<uint8_t(*)[32]>(secrets.data());
    }

    std::vector<Item> items;
    std::vector<const uint8_t *> pks, coins;
    std::vector<uint8_t *> cts;
    Bytes secrets;
    std::vector<hqc_status> statuses;
};
ON_EVERY_SCHEME(EncapsBatch);

TEST_P(EncapsBatch, EqualsSingleCalls) {
    make_items(kLargestCount);
    for (size_t count : kCounts) {
        take_items(count);
        EXPECT_EQ(run_derandomised(), HQC_OK);
        expect_failures({});
    }
}

TEST_P(EncapsBatch, AnEmptyBatchNeedsNoArrays) {
    const size_t ct_len = hqc_ciphertext_bytes(scheme), pk_len = hqc_public_key_bytes(scheme);
    EXPECT_EQ(hqc_encaps_batch(scheme, nullptr, ct_len, nullptr, nullptr, nullptr, pk_len, 0),
              HQC_OK);
    EXPECT_EQ(hqc_encaps_batch_derand(scheme, nullptr, ct_len, nullptr, nullptr, nullptr, pk_len,
                                      nullptr, hqc_coins_bytes(scheme), 0),
              HQC_OK);
}

TEST_P(EncapsBatch, OneBadKeyFailsAloneAtEveryPlace) {
    const Bytes bad_key = padded_key();
    make_items(backend->lanes + 2);
    for (size_t bad = 0; bad < items.size(); bad++) {
        take_items(items.size());
        pks[bad] = bad_key.data();
        EXPECT_EQ(run_derandomised(), HQC_ERROR_PUBLIC_KEY);
        expect_failures({{bad, HQC_ERROR_PUBLIC_KEY}});
    }
}

TEST_P(EncapsBatch, NullPointersFailTheirItemsAndTheFirstErrorIsReturned) {
    const Bytes bad_key = padded_key();
    make_items(12);
    pks[1] = nullptr;
    cts[4] = nullptr;
    coins[5] = nullptr;
    pks[11] = bad_key.data();
    EXPECT_EQ(run_derandomised(), HQC_ERROR_NULL_POINTER);
    expect_failures({{1, HQC_ERROR_NULL_POINTER},
                     {4, HQC_ERROR_NULL_POINTER},
                     {5, HQC_ERROR_NULL_POINTER},
                     {11, HQC_ERROR_PUBLIC_KEY}});
}

TEST_P(EncapsBatch, EachItemDrawsItsOwnCoinsUntilRandomnessFails) {
    const size_t served = 2 * backend->lanes;
    make_items(served + 1);
    Bytes all_coins;
    for (const Item &item : items) {
        all_coins = join({all_coins, item.coins});
    }
    const size_t group_bytes = backend->lanes * hqc_coins_bytes(scheme);
    FakeRandom::Script script(group_bytes > kGetentropyLimit && HQC_GETENTROPY ? 4 : 2, LONG_MAX);
    script.push_back(-EIO);
    const FakeRandom two_groups_only(all_coins, script);
    EXPECT_EQ(run_randomised(), HQC_ERROR_RANDOMNESS);
    expect_failures({{served, HQC_ERROR_RANDOMNESS}});
}

TEST_P(EncapsBatch, ALaterDrawKeepsTheReasonOfAFailedOne) {
    make_items(backend->lanes + 1);
    const FakeRandom first_group_fails({0xA5}, {-EPERM, -EINTR});
    const hqc_status status = run_randomised();
    const int reason = errno;
    EXPECT_EQ(status, HQC_ERROR_RANDOMNESS);
    EXPECT_EQ(first_group_fails.bytes_read(), hqc_coins_bytes(scheme));
    EXPECT_EQ(reason, EPERM);
}

using Fork = SchemeTest;
ON_EVERY_BACKEND(Fork);

TEST_P(Fork, ParentAndChildDrawDifferentSeeds) {
    Bytes pk(hqc_public_key_bytes(scheme)), ours(32), theirs(32);
    const auto draw = [&](Bytes &seed) {
        return hqc_keygen(scheme, pk.data(), pk.size(), seed.data()) == HQC_OK;
    };
    ASSERT_TRUE(draw(ours)); // would fill a cache, if there were one
    int channel[2];
    ASSERT_EQ(pipe(channel), 0);
    const pid_t child = fork();
    if (child == 0) {
        _exit(draw(theirs) && write(channel[1], theirs.data(), 32) == 32 ? 0 : 1);
    }
    close(channel[1]);
    EXPECT_EQ(read(channel[0], theirs.data(), 32), 32);
    close(channel[0]);
    EXPECT_EQ(waitpid(child, nullptr, 0), child);
    ASSERT_TRUE(draw(ours));
    EXPECT_NE(ours, theirs);
}

} // namespace
