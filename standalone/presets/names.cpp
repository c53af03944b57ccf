#include "standalone/presets/names.hpp"

#include "text/spelling.hpp"

#include <algorithm>

namespace maxflat {
namespace {

constexpr std::string_view gap_letters = " -_";

bool is_digit(char each) noexcept {
    return each >= '0' && each <= '9';
}

bool is_quote(char each) noexcept {
    return each == '"' || each == '\'';
}

/// As in "5" and ".5".
bool starts_with_number(std::string_view text) noexcept {
    text.remove_prefix(text.starts_with('.') || text.starts_with(',') ? 1 : 0);
    return !text.empty() && is_digit(text.front());
}

bool starts_with_frequency(std::string_view text) noexcept {
    text.remove_prefix(std::min(text.find_first_not_of("0123456789.,k -_"), text.size()));
    return text.starts_with("hz");
}

/// What is left of a run of spaces, hyphens and underscores before a number. A hyphen may be its
/// sign, unless it merely joins a word to a frequency, as in "hum-50-hz".
std::string_view kept_of_gap(std::string_view before, std::string_view gap,
                             std::string_view number) noexcept {
    if (gap.ends_with('-') && (gap.size() > 1 || before.empty())) {
        return "-";
    }
    if (!before.empty() &&
        (is_digit(before.back()) || before.back() == '.' || before.back() == ',')) {
        return " ";
    }
    return gap.find('-') != std::string_view::npos && !starts_with_frequency(number) ? "-" : "";
}

} // namespace

std::string search_key(std::string_view name) {
    const std::string text = plain(name);
    std::string_view rest = text;
    if (rest.size() >= 2 && is_quote(rest.front()) && rest.front() == rest.back()) {
        rest = rest.substr(1, rest.size() - 2);
    }
    std::string key;
    while (!rest.empty()) {
        const std::string_view gap = rest.substr(0, rest.find_first_not_of(gap_letters));
        const char first = rest.front();
        rest.remove_prefix(std::max<std::size_t>(gap.size(), 1));
        if (!gap.empty()) {
            key += starts_with_number(rest) ? kept_of_gap(key, gap, rest) : "";
        } else if (!is_quote(first) || (!key.empty() && is_digit(key.back()))) {
            key += first; // After a digit, a quote is feet or inches.
        }
    }
    return key;
}

} // namespace maxflat
