// A loaded preset, and the interface through which commands, OSC and the window reach presets.
#pragma once

#include "core/controls/control_set.hpp"
#include "core/controls/settings.hpp"

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace maxflat {

struct Preset {
    std::string label;
    /// A control that it leaves out has its default, so a plain one turns modulation off.
    Settings settings;
    /// But if it leaves out the latency or a crossover's volume, those stay as they are.
    ControlSet kept{ControlId::resolution, ControlId::volume};
    /// Warnings about its file: one line each, for the user.
    std::vector<std::string> remarks{};
    /// Of a crossover's preset; 0 for a filter's.
    std::size_t bands = 0;

    /// The settings after loading it over these. Safe on the audio thread.
    [[nodiscard]] Settings applied_to(const Settings& current) const noexcept {
        Settings result = settings;
        result.copy(current, kept);
        return result;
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
    /// The label of a preset that this name finds now and would no longer find after save(), unless
    /// that is simply an earlier save of a filter by a filter, or of a crossover by a crossover.
    [[nodiscard]] virtual std::optional<std::string> hidden_by(std::string_view name) const = 0;
    /// Returns where it went.
    virtual std::string save(std::string_view name, const Settings& settings) = 0;

    /// Called after loading or saving a preset, so that the window can show its name.
    void set_last_used(Preset preset) { last_used_ = std::move(preset); }
    [[nodiscard]] virtual std::optional<Preset> take_last_used() {
        return std::exchange(last_used_, std::nullopt);
    }

private:
    std::optional<Preset> last_used_;
};

} // namespace maxflat
