#include "standalone/session/folder.hpp"

#include "standalone/control/parameters.hpp"
#include "standalone/presets/saving.hpp"
#include "text/numbers.hpp"
#include "text/spelling.hpp"

#include <algorithm>
#include <fstream>
#include <iomanip>
#include <sstream>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

using Flag = std::vector<std::string>;

constexpr double usual_tempo_bpm = 120;

/// Without its hyphens, and in lower case.
std::string name_of(const Flag& flag) {
    const std::string_view word = flag.front();
    return folded(word.substr(0, word.find('=')));
}

bool sets_controls(const Flag& flag) {
    return name_of(flag) == "preset" || name_of(flag) == "split" ||
           std::any_of(parameters().begin(), parameters().end(),
                       [&](const Parameter& each) { return folded(each.name) == name_of(flag); });
}

bool is_tempo(const Flag& flag) {
    return name_of(flag) == "tempo";
}

std::vector<Flag> flags_in(const std::vector<std::string>& words) {
    std::vector<Flag> flags;
    for (const std::string& word : words) {
        if (word.starts_with("--") || flags.empty()) {
            flags.emplace_back();
        }
        flags.back().push_back(word);
    }
    return flags;
}

/// Split at white space, but for that in double quotes. None if there is no such file.
std::vector<std::string> words_in(const fs::path& path) {
    std::error_code ignored;
    std::ifstream file(path);
    if (!file && fs::exists(path, ignored)) {
        throw std::system_error(errno, std::generic_category(),
                                "session: cannot read " + in_quotes(path.string()));
    }
    std::vector<std::string> words;
    for (std::string word; file >> std::quoted(word);) {
        if (word.find('\0') != std::string::npos) {
            throw std::runtime_error("session: " + in_quotes(path.string()) +
                                     " is in UTF-16, or is not text; save it as UTF-8");
        }
        constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
        words.push_back(
            word.substr(word.starts_with(byte_order_mark) ? byte_order_mark.size() : 0));
    }
    return words;
}

std::string text_of(const std::vector<Flag>& flags) {
    std::ostringstream text;
    for (const Flag& flag : flags) {
        for (const std::string& word : flag) {
            if (word.empty() || word.find_first_of(" \t\n\r\f\v\"") != std::string::npos) {
                text << std::quoted(word);
            } else {
                text << word;
            }
            text << (&word == &flag.back() ? '\n' : ' ');
        }
    }
    return text.str();
}

WindowState read_window(const fs::path& path, bool is_asked_for) {
    std::string visibility = is_asked_for ? "shown" : "hidden";
    WindowState window;
    std::ifstream(path) >> visibility >> window.width >> window.height;
    window.shown = visibility == "shown";
    return window;
}

} // namespace

SessionFolder::SessionFolder(std::string path, const std::vector<std::string>& arguments)
    : path_(std::move(path)), has_settings_(fs::exists(fs::path(path_) / "manifest.ttl")),
      flags_(flags_in(words_in(fs::path(path_) / "flags"))) {
    std::vector<Flag> given = flags_in(arguments);
    std::erase_if(given, [&](const Flag& flag) {
        return has_settings_ && (sets_controls(flag) || is_tempo(flag));
    });
    std::erase_if(flags_, [&](const Flag& stored) {
        return std::any_of(given.begin(), given.end(),
                           [&](const Flag& flag) { return name_of(flag) == name_of(stored); });
    });
    flags_.insert(flags_.end(), given.begin(), given.end());
    const auto take_out = [&](std::string_view name) {
        return std::erase_if(flags_, [&](const Flag& flag) { return name_of(flag) == name; }) != 0;
    };
    take_out("name");
    window_ = read_window(fs::path(path_) / "window", take_out("gui"));
}

std::vector<std::string> SessionFolder::arguments() const {
    std::vector<std::string> words;
    for (const Flag& flag : flags_) {
        words.insert(words.end(), flag.begin(), flag.end());
    }
    if (has_settings_) {
        // Only the most complete plugin's file has every value. Linear phase or a crossover may
        // have no such file.
        const bool is_linear = std::any_of(flags_.begin(), flags_.end(), [](const Flag& flag) {
            return name_of(flag) == "linear";
        });
        const fs::path file =
            fs::path(path_) / file_name(most_complete_plugin(is_linear ? FilterKind::linear_phase
                                                                       : FilterKind::recursive));
        words.push_back("--preset=" + (fs::exists(file) ? file.string() : path_));
    }
    return words;
}

void SessionFolder::save(const SessionState& state, FilterKind kind, const std::string& label) {
    std::erase_if(flags_, [](const Flag& flag) { return sets_controls(flag) || is_tempo(flag); });
    if (state.tempo_bpm != usual_tempo_bpm) {
        flags_.push_back({"--tempo", format_number(state.tempo_bpm, 6)});
    }
    const auto& [shown, width, height] = state.window;
    const std::string window = (shown ? "shown " : "hidden ") + std::to_string(width) + ' ' +
                               std::to_string(height) + '\n';
    save_bundle(path_, label, state.settings, kind,
                {{"flags", text_of(flags_)}, {"window", window}});
}

} // namespace maxflat
