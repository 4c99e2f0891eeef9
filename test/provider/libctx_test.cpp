// Whose generator the provider draws from, and what it leaves behind in a thread.
#include "key_files.h"

#include <openssl/rand.h>
#include <unistd.h>

#include <functional>
#include <future>
#include <numeric>
#include <thread>

namespace {

Library with_random_settings(const std::string &lines) {
    return Library(load_provider(("[init]\nrandom = random\n[random]\n" + lines).c_str()));
}

class RandomSettings : public Evp {};
ON_EVERY_ALGORITHM(RandomSettings);

TEST_P(RandomSettings, AGeneratorThatFailsOpenSslFailsTheProvider) {
    const Bytes pub = get(generate(), "pub");
    for (const char *setting : {"random = NO-SUCH-DRBG", "cipher = NO-SUCH-CTR",
                                "random = HASH-DRBG\ndigest = NO-SUCH", "properties = no=such"}) {
        SCOPED_TRACE(setting);
        const Library loaded = with_random_settings(setting);
        ASSERT_TRUE(loaded);
        library = loaded.get();
        ASSERT_FALSE(Key(EVP_PKEY_Q_keygen(library, nullptr, "X25519")));
        EXPECT_TRUE(failed_with(bool(generate()), "no randomness"));
        EXPECT_TRUE(failed_with(bool(encapsulate(from_share(pub))),
                                algorithm.key_type != nullptr ? "classical" : "no randomness"));
    }
}

TEST_P(RandomSettings, TheChosenGeneratorGivesTheSeed) {
    const Library loaded = with_random_settings("random = TEST-RAND");
    ASSERT_TRUE(loaded);
    library = loaded.get();
    Bytes stream(4096);
    std::iota(stream.begin(), stream.end(), uint8_t(1));
    unsigned strength = 256;
    const OSSL_PARAM params[] = {
        OSSL_PARAM_octet_string(OSSL_RAND_PARAM_TEST_ENTROPY, stream.data(), stream.size()),
        OSSL_PARAM_uint(OSSL_RAND_PARAM_STRENGTH, &strength), OSSL_PARAM_END};
    ASSERT_EQ(EVP_RAND_CTX_set_params(RAND_get0_private(library), params), 1);
    EXPECT_EQ(tail(get(generate(), "priv"), algorithm.scalar_bytes), head(stream, HQC_SEED_BYTES));
}

TEST_P(RandomSettings, AGeneratorWeakerThanTheKeyIsRefused) {
    const Library loaded = with_random_settings("cipher = AES-192-CTR");
    ASSERT_TRUE(loaded);
    library = loaded.get();
    const Key key = generate();
    EXPECT_TRUE(algorithm.security_bits > 192 ? failed_with(bool(key), "256 bits of strength")
                                              : agree(key, key));
}

// For the build of this program that has a libcrypto of its own, linked statically.
class OtherLibcrypto : public Evp {};
ON_EVERY_ALGORITHM(OtherLibcrypto);

TEST_P(OtherLibcrypto, TheModuleWorksAndSaysThatItHasItsOwnGenerator) {
    const Key key = generate();
    EXPECT_TRUE(agree(from_share(get(key, "pub")), import({{"priv", get(key, "priv")}})));
    EXPECT_PRED_FORMAT2(testing::IsSubstring, ", own random generator", tls_provider_info(library));
}

TEST_P(OtherLibcrypto, KeyFilesAreReadAndWritten) {
    const std::string file = fixture(algorithm.set, "private");
    EXPECT_EQ(private_file(read_private(library, reading(file))).text, file);
}

TEST_P(OtherLibcrypto, TheRandomSettingsGovernOnlyTheClassicalHalf) {
    const Library loaded = with_random_settings("random = NO-SUCH-DRBG");
    ASSERT_TRUE(loaded);
    library = loaded.get();
    const Key key = generate();
    EXPECT_TRUE(algorithm.key_type != nullptr ? failed_with(bool(key), "classical")
                                              : agree(key, key));
}

class Unloading : public Evp {
protected:
    // The worker does as OPENSSL_thread_stop_ex(3) asks, and ends after the context has gone.
    [[noreturn]] void outlive_the_provider(const std::function<bool()> &work) {
        alarm(120); // a lock in freed memory may spin for ever
        Library loaded(load_provider(""));
        library = loaded.get();
        std::promise<bool> worked;
        std::promise<void> unloaded;
        std::thread worker([&] {
            const bool ok = work();
            OPENSSL_thread_stop_ex(library);
            worked.set_value(ok);
            unloaded.get_future().wait();
        });
        const bool ok = worked.get_future().get();
        loaded.reset();
        unloaded.set_value();
        worker.join();
        std::exit(ok ? EXIT_SUCCESS : EXIT_FAILURE);
    }

    void expect_clean_exit_after(const std::function<bool()> &work) {
        EXPECT_EXIT(outlive_the_provider(work), testing::ExitedWithCode(EXIT_SUCCESS), "");
    }
};
ON_EVERY_ALGORITHM(Unloading);

TEST_P(Unloading, AThreadThatGeneratedAKeyMayEndAfterIt) {
    expect_clean_exit_after([&] { return bool(generate()); });
}

TEST_P(Unloading, AThreadThatEncapsulatedMayEndAfterIt) {
    const Bytes pub = get(generate(), "pub");
    expect_clean_exit_after([&] { return bool(encapsulate(from_share(pub))); });
}

TEST_P(Unloading, AThreadThatImportedAndDecapsulatedMayEndAfterIt) {
    const Key key = generate();
    const Bytes priv = get(key, "priv");
    const Encapsulation sent = encapsulate(key).value();
    expect_clean_exit_after([&] {
        return decapsulate(import({{"priv", priv}}), sent.ciphertext) == sent.secret;
    });
}

} // namespace
