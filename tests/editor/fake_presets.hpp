// Presets kept in memory, for testing the editor's preset menu.
#pragma once

#include "editor/model/host.hpp"

#include <map>
#include <stdexcept>

namespace maxflat::test {

/// One whose name starts with "Broken" can be neither loaded nor saved. "Factory" is installed.
class FakePresets : public editor::PresetHost {
public:
    std::vector<std::string> names() override {
        std::vector<std::string> all;
        all.reserve(presets.size());
        for (const auto& each : presets) {
            all.push_back(each.first);
        }
        return all;
    }

    Loaded load(const std::string& name) override { return {presets.at(unless_broken(name)), ""}; }
    editor::NameClash clash_with(const std::string& name) override {
        if (name == "Factory") {
            return editor::NameClash::installed_preset;
        }
        return presets.contains(name) ? editor::NameClash::saved_preset : editor::NameClash::none;
    }
    void save(const std::string& name, const Settings& settings) override {
        presets[unless_broken(name)] = settings;
    }

    std::map<std::string, Settings> presets;

private:
    static std::string unless_broken(const std::string& name) {
        if (name.starts_with("Broken")) {
            throw std::runtime_error("it is broken");
        }
        return name;
    }
};

} // namespace maxflat::test
