// Passes a heap object from the main thread to the audio thread, which may not allocate or free.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <thread>

namespace maxflat {

/// An object of the audio thread's, which the main thread makes, replaces and frees.
template <typename Object>
class Handover {
public:
    /// On the main thread. Replaces an earlier offer that has not been taken yet.
    void offer(std::unique_ptr<Object> next) {
        for (State seen = State::offered; !state_.compare_exchange_weak(seen, State::idle);) {
            seen = seen == State::swapping ? State::idle : seen;
            std::this_thread::yield();
        }
        spare_ = std::move(next);
        state_ = State::offered;
    }

    /// On the main thread: frees the object that has been replaced.
    void free_replaced() noexcept {
        if (state_ == State::idle) {
            spare_ = nullptr;
        }
    }

    /// On the audio thread: the latest offer, which holds until the next call. It may be null.
    [[nodiscard]] Object* take() noexcept {
        if (State seen = State::offered; state_.compare_exchange_strong(seen, State::swapping)) {
            current_.swap(spare_);
            state_ = State::idle;
        }
        return current_.get();
    }

private:
    /// The main thread may touch `spare_` only in the idle state.
    enum class State : std::uint8_t { idle, offered, swapping };

    std::unique_ptr<Object> current_;
    std::unique_ptr<Object> spare_;
    std::atomic<State> state_ = State::idle;
};

} // namespace maxflat
