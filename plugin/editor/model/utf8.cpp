#include "editor/model/utf8.hpp"

#include "text/spelling.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace maxflat::editor {
namespace {

constexpr char32_t replacement = U'\uFFFD';

/// Well-formed, but cairo draws nothing more once it has been given one.
bool is_noncharacter(char32_t code) {
    return (code & 0xFFFEU) == 0xFFFE || (code >= 0xFDD0 && code <= 0xFDEF);
}

} // namespace

std::string to_utf8(std::u32string_view text) {
    constexpr std::array<char32_t, 3> limits{0x80, 0x800, 0x10000};
    constexpr std::array<unsigned, 4> leads{0, 0xC0, 0xE0, 0xF0};
    std::string bytes;
    for (const char32_t code : text) {
        auto rest = std::ranges::upper_bound(limits, code) - limits.begin();
        bytes += static_cast<char>(leads.at(rest) | code >> (6 * rest));
        while (rest-- > 0) {
            bytes += static_cast<char>(0x80U | ((code >> (6 * rest)) & 0x3FU));
        }
    }
    return bytes;
}

std::u32string from_utf8(std::string_view text) {
    std::u32string codes;
    while (!text.empty()) {
        const auto lead = static_cast<unsigned char>(text.front());
        const int ones = std::countl_one(lead);
        const std::string_view bytes = text.substr(0, std::max(ones, 1));
        char32_t code = lead & (0x7FU >> ones);
        for (const char each : bytes.substr(1)) {
            code = code << 6U | (static_cast<unsigned char>(each) & 0x3FU);
        }
        const bool is_whole = is_printable(bytes);
        codes += is_whole && !is_noncharacter(code) ? code : replacement;
        text.remove_prefix(is_whole ? bytes.size() : 1);
    }
    return codes;
}

} // namespace maxflat::editor
