// One valid call of an operation, in guarded buffers, for a test to run as it is or to spoil.
#pragma once

#include "harness/fixture.h"
#include "harness/guarded.h"
#include "harness/model.h"
#include "harness/operations.h"
#include "harness/system_random.h"

// A key exchange by the model, which gives every buffer its value.
struct Exchange {
    Exchange(const hqc_scheme *scheme, Random &random);
    Bytes value(Buffer buffer) const;

    const hqc_scheme *scheme;
    model::Key key;
    model::Encapsulation sent;
};

class Call {
public:
    // A batch has `count` equal items: by default one more than the backend takes side by side.
    // Buffers end at a guard page, unless `offset` says how to misalign them after one.
    Call(const Operation &operation, const Exchange &exchange, size_t count = 0,
         size_t offset = Guarded::kAtEnd);

    // Starts afresh with other values at the same addresses.
    void load(const Exchange &exchange, const FakeRandom::Script &randomness = {});

    // From now on runs in a workspace of the exact size, placed like the other buffers.
    const Guarded &use_workspace(size_t offset = Guarded::kAtEnd);

    // Passes a null pointer for it.
    void omit(Buffer buffer);

    void make_inputs_read_only() const;

    hqc_status run() {
        return operation_.call(arguments);
    }

    size_t random_bytes_drawn() const {
        return random_->bytes_read();
    }

    // Runs, and checks the outputs against the model.
    void expect_success();
    void expect_correct_outputs() const;

    // Runs, and checks the status and what the header promises after an error.
    void expect_error(hqc_status error);

    Arguments arguments{};

private:
    void bind_workspace();
    void expect_prepared_key_to_work(Buffer storage) const;
    void expect_cleared(Buffer output) const;
    void expect_statuses(hqc_status status) const;

    const Operation &operation_;
    const Exchange *exchange_;
    std::array<std::optional<Guarded>, kBufferCount> buffers_;
    std::array<std::vector<uint8_t *>, kBufferCount> items_;
    std::vector<hqc_status> statuses_;
    std::optional<Guarded> workspace_;
    std::optional<FakeRandom> random_;
};

// Runs `body` on a fresh call of each operation, with its name in any failure.
void for_each_call(const Exchange &exchange,
                   const std::function<void(const Operation &, Call &)> &body);

// The same twice over: on the stack, and then in a workspace.
void for_each_call_in_both_memories(const Exchange &exchange,
                                    const std::function<void(const Operation &, Call &)> &body);
