#pragma once

#include "core/settings.hpp"

#include <bit>

namespace maxflat::lv2 {

/// The host's control values. An unconnected port reads as its default. For the audio thread.
class ControlPorts {
public:
    ControlPorts() noexcept {
        for (const Control& each : controls) {
            connect(each.id, nullptr);
        }
        read();
    }

    void connect(ControlId id, const float* value) noexcept {
        ports_[index_of(id)] = value != nullptr ? value : &control(id).default_value;
    }

    /// Since the last read(). Some hosts ask for every frame, so it has no branch; it compares bits
    /// so that a NaN equals itself.
    [[nodiscard]] bool changed() const noexcept {
        std::uint32_t difference = 0;
#pragma GCC unroll 32
        for (std::size_t i = 0; i < controls.size(); ++i) {
            difference |= std::bit_cast<std::uint32_t>(*ports_[i]) ^ seen_[i];
        }
        return difference != 0;
    }

    const Settings& read() noexcept {
        for (const Control& each : controls) {
            const float value = *ports_[index_of(each.id)];
            const auto bits = std::bit_cast<std::uint32_t>(value);
            if (bits != seen_[index_of(each.id)]) {
                seen_[index_of(each.id)] = bits;
                settings_.set(each.id, value);
            }
        }
        return settings_;
    }

private:
    std::array<const float*, controls.size()> ports_{};
    std::array<std::uint32_t, controls.size()> seen_{};
    Settings settings_;
};

} // namespace maxflat::lv2
