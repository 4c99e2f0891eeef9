// Key management through EVP.
#include "support.h"

namespace {

class Keys : public Evp {};
ON_EVERY_ALGORITHM(Keys);

Fields exported(const Key &key, int selection) {
    const auto collect = [](const OSSL_PARAM *param, void *fields) {
        for (; param->key != nullptr; param++) {
            const auto *bytes = static_cast<const uint8_t *>(param->data);
            (*static_cast<Fields *>(fields))[param->key] = Bytes(bytes, bytes + param->data_size);
        }
        return 1;
    };
    Fields fields;
    EXPECT_EQ(EVP_PKEY_export(key.get(), selection, collect, &fields), 1);
    return fields;
}

std::string names(const OSSL_PARAM *param) {
    std::string list;
    for (; param != nullptr && param->key != nullptr; param++) {
        list += std::string(param->key) + " ";
    }
    return list;
}

TEST_P(Keys, ReportTheirSizes) {
    const Key key = generate();
    EXPECT_EQ(EVP_PKEY_get_bits(key.get()), int(8 * public_bytes));
    EXPECT_EQ(EVP_PKEY_get_security_bits(key.get()), algorithm.security_bits);
    EXPECT_EQ(EVP_PKEY_get_size(key.get()), int(ciphertext_bytes));
    EXPECT_EQ(get(key, "pub").size(), public_bytes);
    EXPECT_EQ(get(key, "priv").size(), algorithm.scalar_bytes + HQC_SEED_BYTES);
    EXPECT_EQ(get(key, "encoded-pub-key"), get(key, "pub"));
    EXPECT_EQ(get(key, "seed"), get(key, "priv"));

    Bytes small(public_bytes - 1);
    EXPECT_EQ(
        EVP_PKEY_get_octet_string_param(key.get(), "pub", small.data(), small.size(), nullptr), 0);
}

TEST_P(Keys, ReportTheirSecurityCategory) {
    const std::map<int, int> by_bits{{128, 1}, {192, 3}, {256, 5}};
    int category = 0;
    EXPECT_EQ(EVP_PKEY_get_int_param(generate().get(), "security-category", &category), 1);
    EXPECT_EQ(category, by_bits.at(algorithm.security_bits));
}

TEST_P(Keys, ListTheirParameters) {
    const Key key = generate();
    EXPECT_EQ(names(EVP_PKEY_gettable_params(key.get())),
              "bits security-bits security-category max-size encoded-pub-key pub priv seed ");
    EXPECT_EQ(names(EVP_PKEY_settable_params(key.get())), "encoded-pub-key ");
    const Context ctx = context();
    EXPECT_EQ(names(EVP_PKEY_fromdata_settable(ctx.get(), EVP_PKEY_KEYPAIR)), "pub priv seed ");
    EXPECT_EQ(names(EVP_PKEY_fromdata_settable(ctx.get(), EVP_PKEY_PUBLIC_KEY)), "pub ");
    ASSERT_EQ(EVP_PKEY_keygen_init(ctx.get()), 1);
    EXPECT_EQ(names(EVP_PKEY_CTX_settable_params(ctx.get())), "group seed ");
    EXPECT_TRUE(failed_with(EVP_PKEY_CTX_set_group_name(ctx.get(), "P-256") > 0, "bad parameter"));
}

TEST_P(Keys, SurviveTheirRawForms) {
    const Key key = generate();
    Bytes pub(public_bytes), priv(get(key, "priv").size());
    size_t pub_len = 0, priv_len = 0;
    ASSERT_EQ(EVP_PKEY_get_raw_public_key(key.get(), nullptr, &pub_len), 1);
    ASSERT_EQ(EVP_PKEY_get_raw_private_key(key.get(), nullptr, &priv_len), 1);
    ASSERT_EQ(pub_len, pub.size());
    ASSERT_EQ(priv_len, priv.size());
    ASSERT_EQ(EVP_PKEY_get_raw_public_key(key.get(), pub.data(), &pub_len), 1);
    ASSERT_EQ(EVP_PKEY_get_raw_private_key(key.get(), priv.data(), &priv_len), 1);

    const Key sender(
        EVP_PKEY_new_raw_public_key_ex(library, algorithm.name, nullptr, pub.data(), pub_len));
    const Key receiver(
        EVP_PKEY_new_raw_private_key_ex(library, algorithm.name, nullptr, priv.data(), priv_len));
    EXPECT_EQ(get(receiver, "pub"), pub);
    EXPECT_TRUE(agree(sender, key));
    EXPECT_TRUE(agree(key, receiver));
    EXPECT_TRUE(failed_with(EVP_PKEY_get_raw_private_key(sender.get(), priv.data(), &priv_len),
                            "missing key"));
}

TEST_P(Keys, ImportAndExportOnlyWhatIsSelected) {
    const Key key = generate();
    const Bytes pub = get(key, "pub"), priv = get(key, "priv");
    const Fields all{{"pub", pub}, {"priv", priv}, {"seed", priv}}, public_part{{"pub", pub}};
    EXPECT_EQ(exported(key, EVP_PKEY_KEYPAIR), all);
    EXPECT_EQ(exported(key, EVP_PKEY_PUBLIC_KEY), public_part);
    EXPECT_EQ(exported(key, EVP_PKEY_KEY_PARAMETERS), Fields());
    EXPECT_EQ(exported(import(all), EVP_PKEY_KEYPAIR), all);
    EXPECT_EQ(exported(import({{"seed", priv}}), EVP_PKEY_KEYPAIR), all);
    EXPECT_EQ(exported(import(all, EVP_PKEY_PUBLIC_KEY), EVP_PKEY_KEYPAIR), public_part);
}

TEST_P(Keys, ASeedGivesTheNextGeneratedKeyOnly) {
    const Key original = generate();
    Fields seed{{"seed", get(original, "priv")}};
    const Context ctx = context();
    ASSERT_EQ(EVP_PKEY_keygen_init(ctx.get()), 1);
    ASSERT_EQ(EVP_PKEY_CTX_set_params(ctx.get(), as_params(seed).data()), 1);
    for (const int expected : {1, 0}) {
        EVP_PKEY *key = nullptr;
        ASSERT_EQ(EVP_PKEY_generate(ctx.get(), &key), 1);
        EXPECT_EQ(EVP_PKEY_eq(Key(key).get(), original.get()), expected);
    }
}

TEST_P(Keys, AnotherKeyCanBeTheTemplate) {
    const Key original = generate();
    const Context ctx = context(original);
    EVP_PKEY *key = nullptr;
    ASSERT_EQ(EVP_PKEY_keygen_init(ctx.get()), 1);
    ASSERT_EQ(EVP_PKEY_generate(ctx.get(), &key), 1);
    EXPECT_EQ(EVP_PKEY_eq(Key(key).get(), original.get()), 0);
}

TEST_P(Keys, DuplicatesOutliveTheOriginal) {
    Key pair = generate(), public_only = from_share(get(pair, "pub"));
    const Fields contents = exported(pair, EVP_PKEY_KEYPAIR);
    pair.reset(EVP_PKEY_dup(pair.get()));
    public_only.reset(EVP_PKEY_dup(public_only.get()));
    EXPECT_EQ(exported(pair, EVP_PKEY_KEYPAIR), contents);
    EXPECT_EQ(get(public_only, "priv"), Bytes());
    EXPECT_TRUE(agree(public_only, pair));
}

TEST_P(Keys, CopyingParametersCopiesNoKey) {
    const Key pair = generate(), copy(EVP_PKEY_new());
    ASSERT_EQ(EVP_PKEY_copy_parameters(copy.get(), pair.get()), 1);
    EXPECT_TRUE(EVP_PKEY_is_a(copy.get(), algorithm.name));
    EXPECT_EQ(get(copy, "pub") + get(copy, "priv"), Bytes());
}

TEST_P(Keys, MatchByTheirWholePublicKey) {
    const Key pair = generate(), other = generate();
    const Bytes pub = get(pair, "pub");
    Bytes last_changed = pub;
    last_changed.back() ^= 1;
    EXPECT_EQ(EVP_PKEY_eq(pair.get(), from_share(pub).get()), 1);
    EXPECT_EQ(EVP_PKEY_eq(pair.get(), import({{"pub", last_changed}}).get()), 0);
    EXPECT_EQ(EVP_PKEY_eq(pair.get(), other.get()), 0);
    EXPECT_EQ(EVP_PKEY_eq(pair.get(), empty_key().get()), 0);
    EXPECT_EQ(EVP_PKEY_parameters_eq(pair.get(), other.get()), 1);

    const size_t point = algorithm.point_bytes;
    const Key other_point = from_share(head(get(other, "pub"), point) + tail(pub, point));
    EXPECT_EQ(EVP_PKEY_eq(pair.get(), other_point.get()), point == 0);
}

TEST_P(Keys, PassTheChecksOfWhatTheyHold) {
    const Key pair = generate(), public_only = from_share(get(pair, "pub"));
    EXPECT_EQ(EVP_PKEY_check(context(pair).get()), 1);
    EXPECT_EQ(EVP_PKEY_public_check(context(public_only).get()), 1);
    EXPECT_TRUE(failed_with(EVP_PKEY_private_check(context(public_only).get()), "missing key"));
    EXPECT_TRUE(failed_with(EVP_PKEY_public_check(context(empty_key()).get()), "missing key"));
}

TEST_P(Keys, MalformedOnesAreRefused) {
    const Key pair = generate();
    const Bytes pub = get(pair, "pub"), priv = get(pair, "priv");
    for (const Bytes &bad : {tail(pub, 1), pub + Bytes(1), Bytes(1)}) {
        EXPECT_TRUE(failed_with(bool(import({{"pub", bad}})), "wrong length"));
        EXPECT_TRUE(failed_with(bool(import({{"pub", bad}, {"priv", priv}})), "wrong length"));
        EXPECT_TRUE(failed_with(bool(from_share(bad)), "wrong length"));
    }
    for (const Bytes &bad : {tail(priv, 1), priv + Bytes(1)}) {
        EXPECT_TRUE(failed_with(bool(import({{"priv", bad}})), "wrong length"));
        EXPECT_TRUE(failed_with(bool(generate({{"seed", bad}})), "wrong length"));
    }
    Bytes padded = pub;
    padded.back() |= 0x80;
    EXPECT_TRUE(failed_with(bool(import({{"pub", padded}})), "invalid key"));
    EXPECT_TRUE(failed_with(bool(from_share(padded)), "invalid key"));
    EXPECT_TRUE(failed_with(bool(import({})), "missing key"));
    EXPECT_TRUE(
        failed_with(bool(import({{"pub", pub}}, OSSL_KEYMGMT_SELECT_PRIVATE_KEY)), "missing key"));
    EXPECT_TRUE(failed_with(EVP_PKEY_set_int_param(empty_key().get(), "encoded-pub-key", 1),
                            "bad parameter"));
}

TEST_P(Keys, PartsOfDifferentPairsAreRefused) {
    const Key one = generate(), other = generate();
    const Bytes priv = get(one, "priv");
    EXPECT_TRUE(
        failed_with(bool(import({{"priv", priv}, {"pub", get(other, "pub")}})), "invalid key"));
    EXPECT_TRUE(
        failed_with(bool(import({{"priv", priv}, {"seed", get(other, "seed")}})), "invalid key"));
}

TEST_P(Keys, AreFilledOnceAndARefusalChangesNothing) {
    const Key pair = generate(), key = empty_key();
    const auto set = [](const Key &target, const Bytes &share) {
        return EVP_PKEY_set1_encoded_public_key(target.get(), share.data(), share.size()) > 0;
    };
    EXPECT_TRUE(failed_with(set(key, Bytes(public_bytes, 0xFF)), "invalid key"));
    EXPECT_EQ(get(key, "pub"), Bytes());
    EXPECT_TRUE(set(key, get(pair, "pub")));

    const Bytes other = get(generate(), "pub");
    EXPECT_TRUE(failed_with(set(key, other), "key already set"));
    EXPECT_TRUE(failed_with(set(pair, other), "key already set"));
    EXPECT_TRUE(agree(key, pair));
}

} // namespace
