// Finds, lists and saves the LV2 presets on this machine, by name.
#pragma once

#include "core/curves.hpp"
#include "standalone/control/preset_store.hpp"

namespace maxflat {

/// The LV2 presets of all our plugins, wherever hosts would find them, read afresh at each call so
/// that one just saved in a host is there. Saves into ~/.lv2.
class PresetLibrary : public PresetStore {
public:
    /// For a filter with these channels and of this kind.
    explicit PresetLibrary(std::size_t channels, FilterKind kind = FilterKind::recursive) noexcept
        : channels_(channels), kind_(kind) {}

    [[nodiscard]] std::vector<std::string> names() const override;
    /// By label or URI, else by path, else by a label spelled loosely.
    [[nodiscard]] Preset find(std::string_view name) const override;
    [[nodiscard]] Preset find_installed(std::string_view name) const override;
    [[nodiscard]] bool is_saved(std::string_view name) const override;
    [[nodiscard]] std::optional<std::string> hidden_by(std::string_view name) const override;
    std::string save(std::string_view name, const Settings& settings) override;

private:
    std::size_t channels_;
    FilterKind kind_;
};

} // namespace maxflat
