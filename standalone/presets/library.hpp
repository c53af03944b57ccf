#pragma once

#include "standalone/control/preset_store.hpp"

namespace maxflat {

/// The LV2 presets of both plugins, wherever hosts would find them, read afresh at each call so
/// that one just saved in a host is there. Saves into ~/.lv2.
class PresetLibrary : public PresetStore {
public:
    /// Of two presets with one name, two channels take the stereo plugin's and others the mono's.
    explicit PresetLibrary(std::size_t channels) noexcept : channels_(channels) {}

    [[nodiscard]] std::vector<std::string> names() const override;
    /// By label or URI, else by the path of a file or a bundle, else by a label spelled loosely.
    [[nodiscard]] Settings load(std::string_view name) const override;
    std::string save(std::string_view name, const Settings& settings) override;

private:
    std::size_t channels_;
};

} // namespace maxflat
