// The interfaces that the editor needs from the program around it: for changing controls, and for
// loading and saving presets.
#pragma once

#include "core/controls/settings.hpp"

#include <string>
#include <vector>

namespace maxflat::editor {

/// The program that runs the filter. It is called only when the user has acted on a control.
class Host {
public:
    virtual ~Host() = default;

    virtual void write(ControlId id, float value) = 0;

    /// Every write lies between a grab and a release, so that touch automation can follow, and
    /// there is at least one between each pair.
    virtual void touch(ControlId id, bool grabbed) = 0;
};

/// What else already has the name that a preset is to be saved under.
enum class NameClash : std::uint8_t {
    none,
    saved_preset,     ///< One of the user's own, which would be replaced.
    installed_preset, ///< A factory preset, for example, which would be hidden.
};

/// Presets by name. Failures throw std::runtime_error, with one line for the user.
class PresetHost {
public:
    struct Loaded {
        Settings settings;
        std::string remark; ///< What could not be loaded as it was written; mostly empty.
    };

    virtual ~PresetHost() = default;

    [[nodiscard]] virtual std::vector<std::string> names() = 0;

    /// Gives it to the filter, all at once.
    virtual Loaded load(const std::string& name) = 0;

    [[nodiscard]] virtual NameClash clash_with(const std::string& name) = 0;
    virtual void save(const std::string& name, const Settings& settings) = 0;
};

} // namespace maxflat::editor
