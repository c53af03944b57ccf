#pragma once

#include "core/control_set.hpp"
#include "core/settings.hpp"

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
        return are_adjacent_ ? array_changed<Count>() : any_changed<Count>();
    }

    /// Brings settings() up to date, and returns the controls that it changed.
    ControlSet read() noexcept {
        ControlSet changed;
        for (std::size_t i = 0; i < count_; ++i) {
            if (bits_at(i) != seen_[i]) [[unlikely]] {
                seen_[i] = bits_at(i);
                settings_.set(ids_[i], std::bit_cast<float>(seen_[i]));
                changed.add(ids_[i]);
            }
        }
        return changed;
    }

    /// Controls that the plugin lacks stay at their defaults.
    [[nodiscard]] const Settings& settings() const noexcept { return settings_; }

private:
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
        using Four [[gnu::vector_size(16)]] = std::uint64_t;
        const auto four_at = [](const void* place) {
            Four four;
            std::memcpy(&four, place, sizeof four);
            return four;
        };
        Four difference = four_at(ports_[0] + Count - 4) ^ four_at(&seen_[Count - 4]);
#pragma GCC unroll 16
        for (std::size_t i = 0; i < Count - 4; i += 4) {
            difference |= four_at(ports_[0] + i) ^ four_at(&seen_[i]);
        }
        return (difference[0] | difference[1]) != 0;
    }

    bool are_adjacent_ = false;
    std::size_t count_ = 0;
    alignas(16) std::array<std::uint32_t, controls.size()> seen_{};
    std::array<const float*, controls.size()> ports_{};
    std::array<ControlId, controls.size()> ids_{};
    Settings settings_;
};

} // namespace maxflat::lv2
