#include "harness/libcrypto.h"

#include <algorithm>
#include <memory>
#include <openssl/evp.h>
#include <stdexcept>

namespace {

void require(int result) {
    if (result != 1) {
        throw std::runtime_error("a libcrypto call failed");
    }
}

Bytes digest(const EVP_MD *kind, const Bytes &input, size_t len) {
    const std::unique_ptr<EVP_MD_CTX, void (*)(EVP_MD_CTX *)> context(EVP_MD_CTX_new(),
                                                                      EVP_MD_CTX_free);
    Bytes output(len);
    require(EVP_DigestInit_ex(context.get(), kind, nullptr));
    require(EVP_DigestUpdate(context.get(), input.data(), input.size()));
    require((EVP_MD_flags(kind) & EVP_MD_FLAG_XOF) != 0
                ? EVP_DigestFinalXOF(context.get(), output.data(), len)
                : EVP_DigestFinal_ex(context.get(), output.data(), nullptr));
    return output;
}

Bytes aes256(const Bytes &key, Bytes block) {
    const std::unique_ptr<EVP_CIPHER_CTX, void (*)(EVP_CIPHER_CTX *)> context(EVP_CIPHER_CTX_new(),
                                                                              EVP_CIPHER_CTX_free);
    int written = 0;
    require(EVP_EncryptInit_ex(context.get(), EVP_aes_256_ecb(), nullptr, key.data(), nullptr));
    require(EVP_EncryptUpdate(context.get(), block.data(), &written, block.data(), 16));
    return block;
}

} // namespace

Bytes sha256(const Bytes &input) {
    return digest(EVP_sha256(), input, 32);
}

Bytes sha3_256(const Bytes &input) {
    return digest(EVP_sha3_256(), input, 32);
}

Bytes sha3_512(const Bytes &input) {
    return digest(EVP_sha3_512(), input, 64);
}

Bytes shake256(const Bytes &input, size_t len) {
    return digest(EVP_shake256(), input, len);
}

CtrDrbg::CtrDrbg(const Bytes &seed) {
    update(seed);
}

Bytes CtrDrbg::draw(size_t len) {
    Bytes output = key_stream(len);
    update({});
    return output;
}

Bytes CtrDrbg::key_stream(size_t len) {
    Bytes stream;
    while (stream.size() < len) {
        auto byte = counter_.rbegin();
        while (byte != counter_.rend() && ++*byte == 0) {
            ++byte;
        }
        stream = join({stream, aes256(key_, counter_)});
    }
    return resized(stream, len);
}

void CtrDrbg::update(const Bytes &provided) {
    const Bytes state = key_stream(48) ^ provided;
    key_ = slice(state, 0, 32);
    counter_ = slice(state, 32, 16);
}
