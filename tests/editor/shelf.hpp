#pragma once

#include "editor/model/host.hpp"

#include <map>
#include <stdexcept>

namespace maxflat::test {

/// Presets in memory. One whose name starts with "Broken" can be neither loaded nor saved.
class Shelf : public editor::PresetShelf {
public:
    std::vector<std::string> names() override {
        std::vector<std::string> all;
        all.reserve(presets.size());
        for (const auto& each : presets) {
            all.push_back(each.first);
        }
        return all;
    }

    Loaded load(const std::string& name) override { return {presets.at(sound(name)), ""}; }
    bool would_replace(const std::string& name) override { return presets.contains(name); }
    void save(const std::string& name, const Settings& settings) override {
        presets[sound(name)] = settings;
    }

    std::map<std::string, Settings> presets;

private:
    static std::string sound(const std::string& name) {
        if (name.starts_with("Broken")) {
            throw std::runtime_error("it is broken");
        }
        return name;
    }
};

} // namespace maxflat::test
