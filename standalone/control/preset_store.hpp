#pragma once

#include "core/settings.hpp"

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace maxflat {

struct Preset {
    std::string label;
    /// A control that it leaves out has its default, so a plain one turns modulation off.
    Settings settings;
    bool sets_resolution = false;
    /// What was odd in its file: one line each, for the user.
    std::vector<std::string> remarks;

    /// What loading it makes of the current settings. Safe on the audio thread.
    [[nodiscard]] Settings over(const Settings& current) const noexcept {
        const Settings& source = sets_resolution ? settings : current;
        return Settings(settings).set(ControlId::resolution, source[ControlId::resolution]);
    }
};

/// Where commands keep presets. Failures throw std::runtime_error, with one line for the user.
class PresetStore {
public:
    virtual ~PresetStore() = default;

    /// Sorted, and only those that this filter has the controls for.
    [[nodiscard]] virtual std::vector<std::string> names() const = 0;
    /// By its name, its URI, or the path of its file or bundle.
    [[nodiscard]] virtual Preset find(std::string_view name) const = 0;
    /// For a name from the network, which must never be taken for a path.
    [[nodiscard]] virtual Preset find_installed(std::string_view name) const = 0;
    /// Whether save() would replace one.
    [[nodiscard]] virtual bool is_saved(std::string_view name) const = 0;
    /// The label of a preset from elsewhere, such as the factory, that this name finds now and
    /// would no longer find after save().
    [[nodiscard]] virtual std::optional<std::string> hidden_by(std::string_view name) const = 0;
    /// Returns where it went.
    virtual std::string save(std::string_view name, const Settings& settings) = 0;

    /// Whoever loads or saves one says so, and the window takes the news to show its name.
    void note_chosen(Preset preset) { chosen_ = std::move(preset); }
    [[nodiscard]] virtual std::optional<Preset> take_chosen() {
        return std::exchange(chosen_, std::nullopt);
    }

private:
    std::optional<Preset> chosen_;
};

} // namespace maxflat
