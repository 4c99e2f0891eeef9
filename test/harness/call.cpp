#include "harness/call.h"

#include "harness/kem.h"

#include <algorithm>

namespace {

Bytes repeated(const Bytes &item, size_t count) {
    Bytes all;
    for (size_t i = 0; i < count; i++) {
        all.insert(all.end(), item.begin(), item.end());
    }
    return all;
}

} // namespace

Exchange::Exchange(const hqc_scheme *scheme_, Random &random)
    : scheme(scheme_), key(model::expand(*scheme->params, random.bytes(32))),
      sent(model::encaps(*scheme->params, key, random.bytes(hqc_coins_bytes(scheme)))) {}

Bytes Exchange::value(Buffer buffer) const {
    if (is_storage(buffer)) {
        const auto size = buffer == kDecapsStorage ? hqc_decaps_key_bytes : hqc_encaps_key_bytes;
        return Bytes(size(scheme), Guarded::kFill);
    }
    const Bytes *in_order[] = {&key.seed, &sent.ss, &key.seed_pke, &key.dk, &sent.theta,
                               &key.pk,   &sent.ct, &sent.coins,   &sent.m, &sent.uv};
    return *in_order[buffer];
}

Call::Call(const Operation &operation, const Exchange &exchange, size_t count, size_t offset)
    : operation_(operation), exchange_(&exchange) {
    if (operation.form == Operation::kSingle) {
        count = 1;
    } else if (count == 0) {
        count = exchange.scheme->backend->lanes + 1;
    }
    statuses_.resize(count);
    std::vector<Buffer> used = operation.buffers();
    if (operation.handle != Operation::kScheme) {
        used.push_back(operation.handle == Operation::kDecapsKey ? kDecapsStorage : kEncapsStorage);
    }
    for (Buffer buffer : used) {
        const size_t len = exchange.value(buffer).size();
        const size_t own_offset = offset == Guarded::kAtEnd ? offset : (offset + 5 * buffer) % 64;
        const Guarded &memory =
            buffers_[buffer].emplace(Bytes(is_storage(buffer) ? len : count * len), own_offset);
        for (size_t start = 0; start < memory.size(); start += len) {
            items_[buffer].push_back(memory.data() + start);
        }
    }
    load(exchange);
}

void Call::load(const Exchange &exchange, const FakeRandom::Script &randomness) {
    exchange_ = &exchange;
    random_.emplace(exchange.value(operation_.drawn.value_or(kSeed)), randomness);
    std::fill(statuses_.begin(), statuses_.end(), HQC_ERROR_WIPED_KEY); // no item can fail so
    arguments = {};
    arguments.scheme = exchange.scheme;
    arguments.count = statuses_.size();
    arguments.statuses = statuses_.data();
    bind_workspace();
    for (size_t i = 0; i < kBufferCount; i++) {
        const auto buffer = static_cast<Buffer>(i);
        for (uint8_t *item : items_[buffer]) {
            Bytes value = exchange.value(buffer);
            if (!operation_.reads(buffer)) {
                std::fill(value.begin(), value.end(), Guarded::kFill);
            }
            std::copy(value.begin(), value.end(), item);
            arguments.data[buffer] = items_[buffer][0];
            arguments.items[buffer] = items_[buffer].data();
            arguments.len[buffer] = value.size();
        }
    }

    Arguments &a = arguments;
    const model::Key &key = exchange.key;
    if (operation_.handle == Operation::kDecapsKey) {
        require_ok(hqc_decaps_key_init(a.scheme, &a.decaps_key, a.data[kDecapsStorage],
                                       a.len[kDecapsStorage], key.seed.data()));
    } else if (operation_.handle == Operation::kEncapsKey) {
        require_ok(hqc_encaps_key_init(a.scheme, &a.encaps_key, a.data[kEncapsStorage],
                                       a.len[kEncapsStorage], key.pk.data(), key.pk.size()));
    } else { // stale pointers, which a failed preparation must reset
        a.decaps_key = reinterpret_cast<hqc_decaps_key *>(a.data[kDecapsStorage]);
        a.encaps_key = reinterpret_cast<hqc_encaps_key *>(a.data[kEncapsStorage]);
    }
}

const Guarded &Call::use_workspace(size_t offset) {
    workspace_.emplace(Bytes(hqc_workspace_bytes(exchange_->scheme), Guarded::kFill), offset);
    bind_workspace();
    return *workspace_;
}

void Call::bind_workspace() {
    if (workspace_) {
        arguments.bound = true;
        arguments.workspace = workspace_->data();
        arguments.workspace_len = workspace_->size();
    }
}

void Call::omit(Buffer buffer) {
    arguments.data[buffer] = nullptr;
    arguments.items[buffer] = nullptr;
}

void Call::make_inputs_read_only() const {
    for (size_t i = 0; i < kBufferCount; i++) {
        if (buffers_[i] && !operation_.writes(static_cast<Buffer>(i))) {
            buffers_[i]->make_read_only();
        }
    }
}

void Call::expect_success() {
    ASSERT_EQ(run(), HQC_OK);
    expect_correct_outputs();
}

void Call::expect_correct_outputs() const {
    expect_statuses(HQC_OK);
    for (Buffer output : operation_.outputs) {
        SCOPED_TRACE(testing::Message() << "output " << output);
        EXPECT_TRUE(buffers_[output]->margins_intact());
        if (is_storage(output)) {
            expect_prepared_key_to_work(output);
        } else {
            EXPECT_EQ(buffers_[output]->bytes(),
                      repeated(exchange_->value(output), arguments.count));
        }
    }
}

void Call::expect_prepared_key_to_work(Buffer storage) const {
    const model::Encapsulation &sent = exchange_->sent;
    Bytes ct = sent.ct, ss(32);
    require_ok(storage == kDecapsStorage
                   ? hqc_decaps_prepared(arguments.decaps_key, ss.data(), ct.data(), ct.size())
                   : hqc_encaps_prepared_derand(arguments.encaps_key, ct.data(), ct.size(),
                                                ss.data(), sent.coins.data(), sent.coins.size()));
    EXPECT_EQ(ct, sent.ct);
    EXPECT_EQ(ss, sent.ss);
}

void Call::expect_error(hqc_status error) {
    EXPECT_EQ(run(), error);
    expect_statuses(error);
    for (Buffer output : operation_.outputs) {
        SCOPED_TRACE(testing::Message() << "output " << output);
        EXPECT_TRUE(buffers_[output]->margins_intact());
        if (is_storage(output)) {
            EXPECT_EQ(buffers_[output]->bytes(), exchange_->value(output));
            EXPECT_TRUE(arguments.decaps_key == nullptr && arguments.encaps_key == nullptr);
        } else if (arguments.data[output] != nullptr) {
            expect_cleared(output);
        }
    }
}

void Call::expect_cleared(Buffer output) const {
    const size_t stated = arguments.len[output];
    Bytes item(exchange_->value(output).size(), Guarded::kFill);
    std::fill_n(item.begin(), std::min(stated, item.size()), 0);
    EXPECT_EQ(buffers_[output]->bytes(), repeated(item, arguments.count));
}

void Call::expect_statuses(hqc_status status) const {
    if (operation_.form == Operation::kBatch && operation_.writes(kCt) &&
        arguments.statuses != nullptr) {
        EXPECT_EQ(statuses_, std::vector<hqc_status>(statuses_.size(), status));
    }
}

void for_each_call(const Exchange &exchange,
                   const std::function<void(const Operation &, Call &)> &body) {
    for (const Operation &operation : operations()) {
        SCOPED_TRACE(operation.name);
        Call call(operation, exchange);
        body(operation, call);
    }
}

void for_each_call_in_both_memories(const Exchange &exchange,
                                    const std::function<void(const Operation &, Call &)> &body) {
    for_each_call(exchange, body);
    SCOPED_TRACE("in a workspace");
    for_each_call(exchange, [&](const Operation &operation, Call &call) {
        call.use_workspace();
        body(operation, call);
    });
}
