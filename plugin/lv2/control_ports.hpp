#pragma once

#include "core/controls/control_set.hpp"
#include "core/controls/settings.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace maxflat::lv2 {

/// The host's control values, counted from the plugin's first. An unconnected port reads as its
/// default. Values are compared as bits, so that a NaN equals itself. For the audio thread.
class ControlPorts {
public:
    explicit ControlPorts(ControlSet offered) noexcept {
        for (const Control& each : offered) {
            ids_[count_] = each.id;
            ports_[count_] = &each.default_value;
            seen_[count_++] = std::bit_cast<std::uint32_t>(each.default_value);
        }
    }

    [[nodiscard]] std::size_t count() const noexcept { return count_; }

    void connect(std::size_t index, const float* value) noexcept {
        ports_[index] = value != nullptr ? value : &control(ids_[index]).default_value;
        const auto address = [&](std::size_t i) {
            return std::bit_cast<std::uintptr_t>(ports_[i]);
        };
        are_adjacent_ = true;
        for (std::size_t i = 1; i < count_ && are_adjacent_; ++i) {
            are_adjacent_ = address(i) == address(i - 1) + sizeof(float);
        }
    }

    /// Since the last read(). Some hosts ask for every frame, so the loops are unrolled for the
    /// plugin's own count(). Ardour and Carla keep the values in one array, which is much quicker.
    template <std::size_t Count>
    [[nodiscard]] bool changed() const noexcept {
        if (are_adjacent_) [[likely]] {
            return array_changed<Count>();
        }
        return any_changed<Count>();
    }

    /// Brings settings() up to date, and returns the controls that it changed.
    ControlSet read() noexcept {
        ControlSet changed;
        const std::size_t count = count_;
        for (std::size_t first = 0; first < count; first += 4) {
            if (are_adjacent_ && first + 4 <= count && is_zero(difference_at(first))) {
                continue;
            }
            for (std::size_t i = first; i < std::min(first + 4, count); ++i) {
                if (bits_at(i) != seen_[i]) {
                    seen_[i] = bits_at(i);
                    settings_.set(ids_[i], std::bit_cast<float>(seen_[i]));
                    changed.add(ids_[i]);
                }
            }
        }
        return changed;
    }

    /// Controls that the plugin lacks stay at their defaults.
    [[nodiscard]] const Settings& settings() const noexcept { return settings_; }

private:
    using FourValues [[gnu::vector_size(4 * sizeof(float))]] = std::uint64_t;

    static bool is_zero(FourValues bits) noexcept { return (bits[0] | bits[1]) == 0; }

    /// For ports that are adjacent.
    [[nodiscard]] FourValues difference_at(std::size_t first) const noexcept {
        FourValues now;
        FourValues before;
        std::memcpy(&now, ports_[0] + first, sizeof now);
        std::memcpy(&before, &seen_[first], sizeof before);
        return now ^ before;
    }

    [[nodiscard]] std::uint32_t bits_at(std::size_t index) const noexcept {
        return std::bit_cast<std::uint32_t>(*ports_[index]);
    }

    template <std::size_t Count>
    [[nodiscard]] bool any_changed() const noexcept {
        std::uint32_t difference = 0;
#pragma GCC unroll 64
        for (std::size_t i = 0; i < Count; ++i) {
            difference |= bits_at(i) ^ seen_[i];
        }
        return difference != 0;
    }

    /// Four at a time; the last four overlap those before.
    template <std::size_t Count>
    [[nodiscard]] bool array_changed() const noexcept {
        static_assert(Count >= 4);
        FourValues difference = difference_at(Count - 4);
#pragma GCC unroll 16
        for (std::size_t first = 0; first < Count - 4; first += 4) {
            difference |= difference_at(first);
        }
        return !is_zero(difference);
    }

    bool are_adjacent_ = false;
    std::size_t count_ = 0;
    alignas(16) std::array<std::uint32_t, controls.size()> seen_{};
    std::array<const float*, controls.size()> ports_{};
    std::array<ControlId, controls.size()> ids_{};
    Settings settings_;
};

} // namespace maxflat::lv2
