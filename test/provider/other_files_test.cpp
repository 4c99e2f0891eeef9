// With the module loaded, OpenSSL still reads everything else, also from a file with HQC's blocks.
#include "key_files.h"

#include <openssl/decoder.h>

namespace {

enum class Order { without_module, module_last, module_first };
enum class Source { memory, pipe, socket };

// A BIO over another that cannot seek. Like OpenSSL's own, a pipe says so and a socket does not.
template <long position> const BIO_METHOD *stream_method() {
    static const auto method = [] {
        Owner<BIO_METHOD, BIO_meth_free> made(BIO_meth_new(BIO_TYPE_FILTER, "stream"));
        BIO_meth_set_read(made.get(), [](BIO *bio, char *out, int len) {
            return BIO_read(BIO_next(bio), out, len);
        });
        BIO_meth_set_gets(made.get(), [](BIO *bio, char *out, int len) {
            return BIO_gets(BIO_next(bio), out, len);
        });
        BIO_meth_set_ctrl(made.get(), [](BIO *bio, int command, long, void *) -> long {
            return command == BIO_CTRL_EOF      ? BIO_eof(BIO_next(bio))
                   : command == BIO_C_FILE_TELL ? position
                                                : 0;
        });
        return made;
    }();
    return method.get();
}

Bio open(Source source, const std::string &file) {
    if (source == Source::memory) {
        return reading(file);
    }
    BIO *stream = BIO_new(source == Source::pipe ? stream_method<-1>() : stream_method<0>());
    return Bio(BIO_push(stream, reading(file).release()));
}

std::string type_of(const Key &key) {
    return key ? EVP_PKEY_get0_type_name(key.get()) : "none";
}

// Made once, without the module.
struct Samples {
    Samples() {
        keys.emplace_back(EVP_PKEY_Q_keygen(nullptr, nullptr, "EC", "P-256"));
        keys.emplace_back(EVP_PKEY_Q_keygen(nullptr, nullptr, "RSA", size_t{1024}));
        keys.emplace_back(EVP_PKEY_Q_keygen(nullptr, nullptr, "X25519"));
        if (OpenSSL_version_num() >= 0x30500000) {
            keys.emplace_back(EVP_PKEY_Q_keygen(nullptr, nullptr, "ML-KEM-768"));
        }
        const Owner<X509, X509_free> made(X509_new());
        X509_gmtime_adj(X509_getm_notBefore(made.get()), 0);
        X509_gmtime_adj(X509_getm_notAfter(made.get()), 1);
        X509_set_pubkey(made.get(), keys[0].get());
        X509_sign(made.get(), keys[0].get(), EVP_sha256());
        certificate =
            written_by([&](BIO *out) { return PEM_write_bio_X509(out, made.get()); }).text;
    }
    std::vector<Key> keys;
    std::string certificate;
};

class OtherFiles : public testing::TestWithParam<Order> {
protected:
    OtherFiles() {
        if (GetParam() == Order::module_first) {
            library = module_first.emplace().get();
        } else if (GetParam() == Order::module_last) {
            module_last.reset(load_provider(""));
            library = module_last.get();
        }
    }

    static const Samples &samples() {
        static const Samples made;
        return made;
    }

    std::optional<ModuleFirst> module_first;
    Library module_last;
    OSSL_LIB_CTX *library = nullptr;
    const std::string certificate = samples().certificate;
    const std::string hqc_private = fixture("HQC-1", "private");
    const std::string hqc_public = fixture("HQC-1", "public");
    const std::string hqc_rest = fixture("HQC-1", "ciphertext") + fixture("HQC-1", "secret");
};

class MixedFiles : public OtherFiles {};

// The run without the module shows that the expectations are OpenSSL's own behaviour.
INSTANTIATE_TEST_SUITE_P(, OtherFiles,
                         testing::Values(Order::without_module, Order::module_last,
                                         Order::module_first));
INSTANTIATE_TEST_SUITE_P(, MixedFiles, testing::Values(Order::module_last, Order::module_first));

TEST_P(OtherFiles, KeysAreReadOneAfterAnotherFromAnyKindOfBio) {
    for (const Source source : {Source::memory, Source::pipe, Source::socket}) {
        for (const Key &key : samples().keys) {
            SCOPED_TRACE(type_of(key) + " from source " + std::to_string(int(source)));
            const std::string file = "Some text\n" + private_file(key).text +
                                     public_file(key).text +
                                     private_file(key, EVP_aes_128_cbc()).text + certificate;
            const Bio in = open(source, file);
            EXPECT_EQ(type_of(read_private(library, in)), type_of(key));
            EXPECT_EQ(type_of(read_public(library, in)), type_of(key));
            EXPECT_EQ(type_of(read_private(library, in)), type_of(key));
            EXPECT_EQ(BIO_eof(in.get()), 0);
            const Owner<X509, X509_free> last(
                PEM_read_bio_X509(in.get(), nullptr, nullptr, nullptr));
            EXPECT_TRUE(last);
        }
    }
}

TEST_P(OtherFiles, KeysAreFoundBehindBlocksThatAreNotWanted) {
    const std::string unknown = "-----BEGIN SOMETHING-----\nAAAA\n-----END SOMETHING-----\n";
    const std::string before = certificate + unknown + hqc_rest + std::string(100000, '\n');
    for (const Source source : {Source::memory, Source::pipe}) {
        for (const Key &key : samples().keys) {
            const std::string with_private = hqc_public + before + private_file(key).text;
            const std::string with_public = hqc_private + before + public_file(key).text;
            ERR_clear_error();
            EXPECT_EQ(type_of(read_private(library, open(source, with_private))), type_of(key));
            EXPECT_EQ(type_of(read_public(library, open(source, with_public))), type_of(key));
        }
    }
}

TEST_P(OtherFiles, DerIsReadWithOrWithoutItsFormatAndStructure) {
    for (const Key &key : samples().keys) {
        const std::string der =
            written_by([&](BIO *out) { return i2d_PUBKEY_bio(out, key.get()); }).text;
        EXPECT_EQ(stored_objects(library, reading(der)), "public " + type_of(key) + ", ");
        EVP_PKEY *found = nullptr;
        const Owner<OSSL_DECODER_CTX, OSSL_DECODER_CTX_free> ctx(OSSL_DECODER_CTX_new_for_pkey(
            &found, "DER", "SubjectPublicKeyInfo", nullptr, EVP_PKEY_PUBLIC_KEY, library, nullptr));
        OSSL_DECODER_from_bio(ctx.get(), reading(der).get());
        EXPECT_EQ(type_of(Key(found)), type_of(key));
    }
}

TEST_P(OtherFiles, TheLoaderFindsEachObject) {
    const Key &key = samples().keys.back();
    const std::string file = certificate + private_file(key).text + public_file(key).text;
    for (const Source source : {Source::memory, Source::pipe, Source::socket}) {
        EXPECT_EQ(stored_objects(library, open(source, file)),
                  "certificate, private " + type_of(key) + ", public " + type_of(key) + ", ");
    }
}

TEST_P(MixedFiles, TheLoaderFindsEachObject) {
    const std::string file = hqc_private + certificate + hqc_rest + fixture("HQC-5", "public") +
                             private_file(samples().keys[0]).text + fixture("HQC-3", "private");
    for (const Source source : {Source::memory, Source::pipe, Source::socket}) {
        EXPECT_EQ(stored_objects(library, open(source, file)),
                  "private HQC-1, certificate, public HQC-5, private EC, private HQC-3, ");
    }
}

TEST_P(MixedFiles, KeysAreReadInTheirOrderAndNothingIsLeft) {
    const std::string file = hqc_private + private_file(samples().keys[0]).text + hqc_public +
                             fixture("HQC-3", "private");
    for (const Source source : {Source::memory, Source::pipe, Source::socket}) {
        const Bio in = open(source, file);
        EXPECT_EQ(type_of(read_private(library, in)), "HQC-1");
        EXPECT_EQ(type_of(read_private(library, in)), "EC");
        EXPECT_EQ(type_of(read_public(library, in)), "HQC-1");
        EXPECT_EQ(type_of(read_private(library, in)), "HQC-3");
        EXPECT_EQ(BIO_eof(in.get()), 1);
    }
}

TEST_P(MixedFiles, AnHqcKeyIsFoundBehindBlocksThatAreNotWanted) {
    const std::string unknown = "-----BEGIN SOMETHING-----\nAAAA\n-----END SOMETHING-----\n";
    const std::string file = certificate + unknown + hqc_rest + hqc_public + hqc_private;
    ERR_clear_error();
    EXPECT_EQ(type_of(read_private(library, reading(file))), "HQC-1");
}

TEST_P(MixedFiles, ABlockThatIsCutShortSparesTheNext) {
    const std::string no_end_line = hqc_private.substr(0, hqc_private.find("-----END"));
    const std::string no_newline = hqc_private.substr(0, hqc_private.size() - 1);
    EXPECT_EQ(stored_objects(library, reading(no_end_line + certificate)), "certificate, ");
    EXPECT_EQ(stored_objects(library, reading(no_newline + certificate)),
              "private HQC-1, certificate, ");
}

} // namespace
