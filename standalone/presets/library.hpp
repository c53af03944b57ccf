// Finds, lists and saves the LV2 presets on this machine, by name.
#pragma once

#include "standalone/control/preset_store.hpp"
#include "standalone/control/setup.hpp"

namespace maxflat {

/// The LV2 presets of all our plugins, wherever hosts would find them, read afresh at each call so
/// that one just saved in a host is there. Saves into ~/.lv2.
class PresetLibrary : public PresetStore {
public:
    /// It lists and loads only the presets that a client with this setup can use.
    explicit PresetLibrary(const ClientSetup& setup) noexcept : setup_(setup) {}

    /// Of the preset that find() would take, even if it does not suit: a crossover's bands, or 0
    /// for a filter's.
    [[nodiscard]] std::size_t bands_of(std::string_view name) const;

    [[nodiscard]] std::vector<std::string> names() const override;
    [[nodiscard]] Preset find(std::string_view name) const override;
    [[nodiscard]] Preset find_installed(std::string_view name) const override;
    [[nodiscard]] bool is_saved(std::string_view name) const override;
    [[nodiscard]] std::optional<std::string> hidden_by(std::string_view name) const override;
    std::string save(std::string_view name, const Settings& settings) override;

private:
    ClientSetup setup_;
};

} // namespace maxflat
