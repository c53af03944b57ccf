// Passes the newest value from one thread to another, without a lock.
#pragma once

#include <array>
#include <atomic>

namespace maxflat {

/// For one writer and one reader, neither of which ever waits. Each owns one of three slots, and
/// exchanges it for the third.
template <typename Value>
class TripleBuffer {
public:
    void store(const Value& value) noexcept {
        slots_[written_] = value;
        written_ = between_.exchange(written_ + is_new) % is_new;
    }

    [[nodiscard]] Value load() const noexcept {
        if (between_ >= is_new) {
            read_ = between_.exchange(read_) % is_new;
        }
        return slots_[read_];
    }

private:
    /// Added to the number of a slot that the reader has not had.
    static constexpr unsigned is_new = 4;

    std::array<Value, 3> slots_{};
    unsigned written_ = 0;
    mutable std::atomic<unsigned> between_ = 1;
    mutable unsigned read_ = 2;
};

} // namespace maxflat
