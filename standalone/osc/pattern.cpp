#include "standalone/osc/pattern.hpp"

#include <algorithm>
#include <bitset>

namespace maxflat {
namespace {

/// The lengths of the address's beginnings that the pattern so far matches.
using Lengths = std::bitset<64>;

/// `list` is what stands between the square brackets.
bool is_listed(std::string_view list, char character) noexcept {
    const bool is_negated = list.starts_with('!');
    list.remove_prefix(is_negated ? 1 : 0);
    while (!list.empty()) {
        const std::size_t last = list.size() >= 3 && list[1] == '-' ? 2 : 0;
        if (character >= list[0] && character <= list[last]) {
            return !is_negated;
        }
        list.remove_prefix(last + 1);
    }
    return is_negated;
}

/// `list` is what stands between the braces.
Lengths alternatives_in(std::string_view list, std::string_view rest) noexcept {
    Lengths lengths;
    for (std::size_t start = 0; start <= list.size();) {
        const std::string_view word = list.substr(start, list.find(',', start) - start);
        if (rest.starts_with(word)) {
            lengths[word.size()] = true;
        }
        start += word.size() + 1;
    }
    return lengths;
}

/// How many characters from the start of `rest` one token can take.
Lengths taken_by(std::string_view token, std::string_view rest) noexcept {
    const std::string_view part = rest.substr(0, rest.find('/'));
    const std::string_view list = token.substr(1, token.size() - 2);
    const auto one_if = [](bool holds) { return Lengths(holds ? 0b10 : 0); };
    switch (token.front()) {
    case '*':
        return ~(~Lengths() << (part.size() + 1));
    case '?':
        return one_if(!part.empty());
    case '[':
        return one_if(!part.empty() && is_listed(list, part.front()));
    case '{':
        return alternatives_in(list, part);
    default:
        return one_if(rest.starts_with(token));
    }
}

/// Empty for a bracket that is not closed within its part.
std::string_view first_token(std::string_view pattern) noexcept {
    if (pattern.front() != '[' && pattern.front() != '{') {
        return pattern.substr(0, 1);
    }
    const std::size_t end = pattern.find_first_of(pattern.front() == '[' ? "]/" : "}/");
    return end != std::string_view::npos && pattern[end] != '/' ? pattern.substr(0, end + 1) : "";
}

} // namespace

bool is_osc_pattern(std::string_view text) noexcept {
    return text.find_first_of("?*[{") != std::string_view::npos;
}

bool osc_pattern_matches(std::string_view pattern, std::string_view address) noexcept {
    Lengths matched(address.size() < Lengths().size() ? 1 : 0);
    while (!pattern.empty() && matched.any()) {
        const std::string_view token = first_token(pattern);
        Lengths next;
        for (std::size_t length = 0; length <= address.size() && !token.empty(); ++length) {
            if (matched[length]) {
                next |= taken_by(token, address.substr(length)) << length;
            }
        }
        matched = next;
        pattern.remove_prefix(token.size());
    }
    return matched.any() && matched[address.size()];
}

} // namespace maxflat
