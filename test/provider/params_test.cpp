// Parameters that the provider does not act on, at every function that takes a list.
#include "support.h"

#include <functional>
#include <set>

namespace {

using Params = std::vector<OSSL_PARAM>;

Params terminated(Params params) {
    params.push_back(OSSL_PARAM_construct_end());
    return params;
}

OSSL_PARAM text(const char *name, const char *value) {
    return OSSL_PARAM_construct_utf8_string(name, const_cast<char *>(value), 0);
}

OSSL_PARAM bytes(const char *name, Bytes &value) {
    return OSSL_PARAM_construct_octet_string(name, value.data(), value.size());
}

class Parameters : public Evp {
protected:
    using Init = int (*)(EVP_PKEY_CTX *, const OSSL_PARAM *);
    using Call = std::function<bool(OSSL_PARAM)>;

    Call generation(int (*init)(EVP_PKEY_CTX *)) const {
        return [this, init](OSSL_PARAM param) {
            const Context ctx = context();
            return init(ctx.get()) > 0 &&
                   EVP_PKEY_CTX_set_params(ctx.get(), terminated({param}).data()) > 0;
        };
    }

    Call at(Init init) const {
        return [this, init](OSSL_PARAM param) {
            return init(context(pair).get(), terminated({param}).data()) > 0;
        };
    }

    Call after(Init init) const {
        return [this, init](OSSL_PARAM param) {
            const Context ctx = context(pair);
            return init(ctx.get(), nullptr) > 0 &&
                   EVP_PKEY_CTX_set_params(ctx.get(), terminated({param}).data()) > 0;
        };
    }

    bool import_with(OSSL_PARAM param) {
        const Context ctx = context();
        EVP_PKEY *key = nullptr;
        const bool ok = EVP_PKEY_fromdata_init(ctx.get()) > 0 &&
                        EVP_PKEY_fromdata(ctx.get(), &key, EVP_PKEY_KEYPAIR,
                                          terminated({bytes("priv", priv), param}).data()) > 0;
        EVP_PKEY_free(key);
        return ok;
    }

    bool set_on_key(OSSL_PARAM param) const {
        return EVP_PKEY_set_params(empty_key().get(), terminated({param}).data()) > 0;
    }

    // The functions named in `takers` accept the parameter; the others refuse it by name.
    void expect_taken_only_by(const std::set<std::string> &takers, OSSL_PARAM param) {
        for (const auto &[name, call] : calls) {
            EXPECT_TRUE(takers.count(name) != 0
                            ? testing::AssertionResult(call(param))
                            : failed_with(call(param), std::string("bad parameter: ") + param.key))
                << name << " with " << param.key;
        }
    }

    const Key pair = generate();
    Bytes priv = get(pair, "priv"), pub = get(pair, "pub");
    const std::map<std::string, Call> calls{
        {"keygen", generation(EVP_PKEY_keygen_init)},
        {"paramgen", generation(EVP_PKEY_paramgen_init)},
        {"import", [this](OSSL_PARAM param) { return import_with(param); }},
        {"set", [this](OSSL_PARAM param) { return set_on_key(param); }},
        {"encapsulate_init", at(EVP_PKEY_encapsulate_init)},
        {"decapsulate_init", at(EVP_PKEY_decapsulate_init)},
        {"after encapsulate_init", after(EVP_PKEY_encapsulate_init)},
        {"after decapsulate_init", after(EVP_PKEY_decapsulate_init)},
    };
};
ON_EVERY_ALGORITHM(Parameters);

TEST_P(Parameters, KeyMaterialIsUsedOrRefused) {
    expect_taken_only_by({"keygen", "import"}, bytes("seed", priv));
    expect_taken_only_by({"import"}, bytes("priv", priv));
    expect_taken_only_by({"import"}, bytes("pub", pub));
    expect_taken_only_by({"import", "set"}, bytes("encoded-pub-key", pub));
    for (const char *name : {"ikme", "dhkem-ikm", "qx", "qy"}) {
        expect_taken_only_by({}, bytes(name, priv));
    }
}

TEST_P(Parameters, AnImportedShareIsThePublicKey) {
    const Bytes other = get(generate(), "pub");
    EXPECT_EQ(get(import({{"encoded-pub-key", pub}}), "pub"), pub);
    EXPECT_TRUE(
        failed_with(bool(import({{"priv", priv}, {"encoded-pub-key", other}})), "invalid key"));
    EXPECT_TRUE(
        failed_with(bool(import({{"pub", pub}, {"encoded-pub-key", other}})), "invalid key"));
}

TEST_P(Parameters, AskingForAnotherResultIsRefused) {
    int bits = 512;
    for (const OSSL_PARAM &param :
         {text("operation", "DHKEM"), text("kdf-type", "X963KDF"), text("digest", "SHA256"),
          text("field-type", "prime-field"), text("group", "P-256"), text("properties", "fips=yes"),
          text("point-format", "compressed"), OSSL_PARAM_construct_int("bits", &bits),
          OSSL_PARAM_construct_int("security-bits", &bits),
          OSSL_PARAM_construct_int("security-category", &bits)}) {
        expect_taken_only_by({}, param);
    }
}

TEST_P(Parameters, WhatIsTrueAnywayOrUnknownIsAccepted) {
    int bits = int(8 * public_bytes), security_bits = algorithm.security_bits;
    for (const OSSL_PARAM &param :
         {text("group", algorithm.name), text("properties", "provider=hqc"), text("properties", ""),
          text("point-format", "uncompressed"), text("colour", "blue"),
          OSSL_PARAM_construct_int("bits", &bits),
          OSSL_PARAM_construct_int("security-bits", &security_bits)}) {
        for (const auto &[name, call] : calls) {
            EXPECT_TRUE(call(param)) << name << " with " << param.key << ": " << provider_errors();
        }
    }
}

} // namespace
