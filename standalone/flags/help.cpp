#include "standalone/flags/help.hpp"

#include <algorithm>
#include <array>

namespace maxflat {
namespace {

constexpr std::size_t flag_column = 27;
constexpr std::size_t usage_column = 40;
constexpr std::size_t line_width = 80;

/// The text starts at the column, on the next line if the lead is too long, and is broken to fit.
std::string in_columns(std::string lead, std::string_view text, std::size_t column) {
    const std::string indent = '\n' + std::string(column, ' ');
    lead += lead.size() < column ? std::string(column - lead.size(), ' ') : indent;
    while (text.size() > line_width - column) {
        const std::size_t end = text.rfind(' ', line_width - column);
        lead += std::string(text.substr(0, end)) + indent;
        text.remove_prefix(end + 1);
    }
    return lead + std::string(text) + '\n';
}

std::string described(const Flag& flag) {
    const std::array<std::string, 5> values{"", " [on|off]", ' ' + flag.value,
                                            ' ' + flag.value + "...", ' ' + flag.value + "..."};
    return in_columns("  --" + flag.name + values.at(static_cast<std::size_t>(flag.takes)),
                      flag.help, flag_column);
}

std::string synopsis(const Usage& usage) {
    std::string words = "maxflat";
    for (const std::string& word : {usage.word, usage.operands}) {
        words += word.empty() ? "" : ' ' + word;
    }
    return in_columns("  " + words + " [FLAG]...", usage.summary, usage_column);
}

} // namespace

std::string help_for(const Usage& usage) {
    std::string text = "A resonant Butterworth filter and its classical relatives. Usage:\n";
    for (const Usage& each : usages()) {
        text += usage.word.empty() || &each == &usage ? synopsis(each) : "";
    }
    std::vector<std::string> common(usage.common.size());
    std::string rest;
    for (const FlagGroup& group : usage.groups) {
        rest += '\n' + group.title + ":\n";
        for (const Flag& flag : group.flags) {
            const auto place = std::find(usage.common.begin(), usage.common.end(), flag.name);
            (place != usage.common.end() ? common[place - usage.common.begin()] : rest) +=
                described(flag);
        }
    }
    text += common.empty() ? "" : "\nCommon:\n";
    for (const std::string& lines : common) {
        text += lines;
    }
    if (usage.word.empty()) {
        rest += in_columns("  -h, --help", "Print this help, or that of a subcommand", flag_column);
        rest += in_columns("  -V, --version", "Print the version", flag_column);
    }
    return text + rest +
           "\nValues read as you would say them: 1k5, 80Hz, A4, \"-3 dB\", Q2, 1/8d, hp, lr, "
           "on.\n" +
           (usage.task == Task::client ? "While it runs, type help. " : "") +
           "The rest is in: man maxflat" + (usage.task == Task::render ? "-render\n" : "\n");
}

} // namespace maxflat
