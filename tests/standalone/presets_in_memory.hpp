// A preset store without files, for tests and fuzzers.
#pragma once

#include "standalone/control/preset_store.hpp"

#include <map>
#include <stdexcept>

namespace maxflat::test {

/// Has "Rumble" and "Wide" at first. A name with a slash stands for a path.
class PresetsInMemory : public PresetStore {
public:
    [[nodiscard]] std::vector<std::string> names() const override { return {"Rumble", "Wide"}; }

    [[nodiscard]] Preset find(std::string_view name) const override {
        if (!is_saved(name)) {
            throw std::runtime_error("no such preset");
        }
        return {std::string(name), saved.find(name)->second};
    }

    [[nodiscard]] Preset find_installed(std::string_view name) const override {
        return find(name.find('/') == std::string_view::npos ? name : "");
    }

    [[nodiscard]] bool is_saved(std::string_view name) const override {
        return saved.contains(name);
    }

    [[nodiscard]] std::optional<std::string> hidden_by(std::string_view /*name*/) const override {
        return std::nullopt;
    }

    std::string save(std::string_view name, const Settings& settings) override {
        saved[std::string(name)] = settings;
        return "memory";
    }

    std::map<std::string, Settings, std::less<>> saved{
        {"Rumble", Settings().set(Type::highpass).set(ControlId::frequency, 30)},
        {"Wide", Settings().set(Placement::side)},
    };
};

} // namespace maxflat::test
