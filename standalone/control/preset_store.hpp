#pragma once

#include "core/settings.hpp"

#include <string>
#include <vector>

namespace maxflat {

/// Where commands keep presets. Failures throw std::runtime_error, with one line for the user.
class PresetStore {
public:
    virtual ~PresetStore() = default;

    [[nodiscard]] virtual std::vector<std::string> names() const = 0;
    [[nodiscard]] virtual Settings load(std::string_view name) const = 0;
    /// Returns where it went.
    virtual std::string save(std::string_view name, const Settings& settings) = 0;
};

} // namespace maxflat
