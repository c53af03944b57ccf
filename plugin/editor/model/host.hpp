// What the editor asks of the program around it.
#pragma once

#include "core/settings.hpp"

#include <string>
#include <vector>

namespace maxflat::editor {

/// Whoever runs the filter. It hears of a control only when the user has acted on it.
class Host {
public:
    virtual ~Host() = default;

    virtual void write(ControlId id, float value) = 0;

    /// Every write lies between a grab and a release, so that touch automation can follow, and
    /// there is at least one between each pair.
    virtual void touch(ControlId id, bool grabbed) = 0;
};

/// Presets by name. Failures throw std::runtime_error, with one line for the user.
class PresetShelf {
public:
    struct Loaded {
        Settings settings;
        std::string remark; ///< What could not be loaded as it was written; mostly empty.
    };

    virtual ~PresetShelf() = default;

    [[nodiscard]] virtual std::vector<std::string> names() = 0;

    /// Gives it to the filter, all at once.
    virtual Loaded load(const std::string& name) = 0;

    [[nodiscard]] virtual bool would_replace(const std::string& name) = 0;
    virtual void save(const std::string& name, const Settings& settings) = 0;
};

} // namespace maxflat::editor
