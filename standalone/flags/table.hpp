// Every flag, declared once, for the parser and the help.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace maxflat {

enum class Task : std::uint8_t { client, print_text, list_presets, render, response, coefficients };

struct Flag {
    /// `frequencies` is `many`, but only as far as the words read as frequencies.
    enum class Takes : std::uint8_t { nothing, on_or_off, one, many, frequencies };

    /// Without its two hyphens.
    std::string name;
    Takes takes;
    /// What the help calls its value.
    std::string value;
    std::string help;
};

struct FlagGroup {
    std::string title;
    std::vector<Flag> flags;
};

/// The program alone, or one of its subcommands.
struct Usage {
    Task task;
    /// Empty for the program alone.
    std::string word;
    std::string operands;
    std::string summary;
    std::vector<FlagGroup> groups;
    /// The flags that lead the help.
    std::vector<std::string> common{};
};

/// The program alone comes first.
[[nodiscard]] const std::vector<Usage>& usages();

/// The flag for a parameter's name, with hyphens for underscores.
[[nodiscard]] std::string flag_name(std::string_view name);

/// The flag that connects an output bus: the main output for 0, and otherwise that band.
[[nodiscard]] std::string connect_flag(std::size_t bus);

} // namespace maxflat
