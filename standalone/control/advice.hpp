// Warnings about settings that are accepted but may not do what the user expects.
#pragma once

#include "standalone/control/parameters.hpp"

#include <optional>
#include <utility>

namespace maxflat {

/// If the parameter has no effect on this filter, one line that says so, and what would.
[[nodiscard]] std::optional<std::string>
no_effect_advice(const Parameter& parameter, const Settings& settings, const ClientSetup& setup);

/// The same for a preset that follows a side-chain, where there is none.
[[nodiscard]] std::optional<std::string> preset_advice(const Settings& settings,
                                                       const ClientSetup& setup);

/// A line for each reason why the response is not the one that was meant: a `resolution` that is
/// too short, or splits that have passed each other.
[[nodiscard]] std::vector<std::string> response_advice(const Settings& settings,
                                                       const ClientSetup& setup, double rate_hz);

/// Gives response_advice() for a running client, whatever has moved its controls.
class LiveAdvice {
public:
    explicit LiveAdvice(const ClientSetup& setup) noexcept : setup_(setup) {}

    /// To be called a few times a second. Returns the lines that are new, once the controls have
    /// rested from one call to the next.
    [[nodiscard]] std::vector<std::string> update(const Settings& settings, double rate_hz);

private:
    using State = std::pair<Settings, double>;

    ClientSetup setup_;
    std::optional<State> last_seen_;
    std::optional<State> last_checked_;
    std::vector<std::string> given_;
};

} // namespace maxflat
