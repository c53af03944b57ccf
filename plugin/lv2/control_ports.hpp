// The control inputs. Each is a float in the host's memory that may change between any two runs,
// with no notice, so the plugin compares them all with what it saw last.
#pragma once

#include "core/controls/control_set.hpp"
#include "core/controls/settings.hpp"

#include <bit>
#include <vector>

namespace maxflat::lv2 {

/// All but the constructor is safe on the audio thread.
class ControlPorts {
public:
    explicit ControlPorts(std::span<const ControlId> ids) {
        for (const ControlId id : ids) {
            const float& default_value = control(id).default_value;
            ports_.push_back({&default_value, std::bit_cast<std::uint32_t>(default_value), id});
        }
    }

    /// `index` counts from the first control. One that is not connected reads as its default.
    void connect(std::size_t index, const float* value) noexcept {
        ports_[index].value = value != nullptr ? value : &control(ports_[index].id).default_value;
    }

    /// Brings settings() up to date, and returns the controls that have changed.
    ControlSet read() noexcept {
        ControlSet changed;
#pragma GCC unroll 8 // in a short run this loop is much of the work
        for (Port& port : ports_) {
            if (const auto bits = std::bit_cast<std::uint32_t>(*port.value); bits != port.bits)
                [[unlikely]] {
                port.bits = bits;
                settings_.set(port.id, *port.value);
                changed.add(port.id);
            }
        }
        return changed;
    }

    /// Controls that the plugin lacks stay at their defaults.
    [[nodiscard]] const Settings& settings() const noexcept {
        return settings_;
    }

private:
    struct Port {
        const float* value;
        /// The value last seen. As bits, a NaN equals itself.
        std::uint32_t bits;
        ControlId id;
    };

    std::vector<Port> ports_;
    Settings settings_;
};

} // namespace maxflat::lv2
