#include "editor/model/preset_actions.hpp"

#include "editor/model/utf8.hpp"
#include "text/spelling.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace maxflat::editor {

template <typename Action>
bool PresetActions::attempt(Action action) {
    try {
        return action(*scene_.setup.presets);
    } catch (const std::runtime_error& failure) {
        scene_.error = failure.what();
        return false;
    }
}

void PresetActions::list() {
    attempt([&](PresetHost& store) {
        scene_.preset.names = store.names();
        return true;
    });
}

void PresetActions::load(std::size_t index) {
    scene_.preset.last_tried = scene_.preset.names.at(index);
    attempt([&](PresetHost& store) {
        const PresetHost::Loaded loaded = store.load(scene_.preset.last_tried);
        scene_.settings = scene_.preset.settings = loaded.settings;
        scene_.preset.name = scene_.preset.last_tried;
        scene_.error = loaded.remark;
        return true;
    });
}

void PresetActions::step(int direction) {
    list();
    const std::vector<std::string>& names = scene_.preset.names;
    const std::string& last = scene_.preset.last_tried;
    const std::size_t count = names.size();
    const auto from = static_cast<std::size_t>(std::ranges::find(names, last) - names.begin());
    if (count > 0) {
        const std::size_t next = from + 1 < count ? from + 1 : 0;
        load(direction > 0 ? next : (from + count - 1) % count);
    }
}

bool PresetActions::save(TextEntry& entry) {
    const std::string name(trimmed(entry.text.empty() ? entry.old_text : to_utf8(entry.text)));
    return attempt([&](PresetHost& store) {
        if (name.empty()) {
            throw std::runtime_error("The preset needs a name");
        }
        const NameClash clash = store.clash_with(name);
        if (clash != NameClash::none && !std::exchange(entry.is_confirmed, true)) {
            throw std::runtime_error(
                in_quotes(name) +
                (clash == NameClash::saved_preset
                     ? " exists. Enter again replaces it"
                     : " is a factory preset. Enter again hides it behind yours"));
        }
        store.save(name, scene_.settings);
        scene_.preset.name = scene_.preset.last_tried = name;
        scene_.preset.settings = scene_.settings;
        scene_.status = "Saved as " + in_quotes(name);
        return true;
    });
}

} // namespace maxflat::editor
