#pragma once

#include "standalone/flags/table.hpp"

#include <map>
#include <optional>
#include <set>

namespace maxflat {

/// A command line, split into its flags. The values are still as they were typed.
struct Words {
    const Usage* usage;
    bool wants_help = false;
    bool wants_version = false;
    /// The flags that take nothing.
    std::set<std::string, std::less<>> marks{};
    std::map<std::string, std::vector<std::string>, std::less<>> values{};
    std::vector<std::string> files{};

    [[nodiscard]] bool has(std::string_view flag) const { return marks.contains(flag); }
    /// Of several, the last counts.
    [[nodiscard]] std::optional<std::string> text_of(std::string_view flag) const;
    [[nodiscard]] std::vector<std::string> list_of(std::string_view flag) const;
};

/// Without the program's name. Throws BadValue for a word that has no place.
[[nodiscard]] Words split_words(std::vector<std::string> arguments);

} // namespace maxflat
