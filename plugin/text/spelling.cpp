#include "text/spelling.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace maxflat {
namespace {

constexpr auto spaces = std::to_array<std::string_view>(
    {" ", "\t", "\r", "\n", "\u00A0", "\u2007", "\u2009", "\u202F", "\u3000"});

constexpr auto lookalikes = std::to_array<std::pair<std::string_view, char>>({
    {"\u2212", '-'}, // minus sign
    {"\u2010", '-'}, // hyphen
    {"\u2011", '-'}, // no-break hyphen
    {"\u2012", '-'}, // figure dash
    {"\u2013", '-'}, // en dash
    {"\u2014", '-'}, // em dash
    {"\u266F", '#'}, // sharp
    {"\u266D", 'b'}, // flat
});

/// Takes the first character off `text`, or its first byte if it has no plain form.
char take_plain(std::string_view& text) noexcept {
    for (const std::string_view space : spaces) {
        if (text.starts_with(space)) {
            text.remove_prefix(space.size());
            return ' ';
        }
    }
    for (const auto& [typographic, ascii] : lookalikes) {
        if (text.starts_with(typographic)) {
            text.remove_prefix(typographic.size());
            return ascii;
        }
    }
    const char first = text.front();
    text.remove_prefix(1);
    // Not std::tolower, which follows the host's locale.
    return first >= 'A' && first <= 'Z' ? static_cast<char>(first - 'A' + 'a') : first;
}

/// The bytes in the first character, or 0 if that is a control character or is not UTF-8.
std::size_t printable_length(std::string_view text) noexcept {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0xC2) {
        return lead >= ' ' && lead <= '~' ? 1 : 0;
    }
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (length > 4 || length > text.size()) {
        return 0;
    }
    unsigned code = lead & (0x7FU >> length);
    for (const char each : text.substr(1, length - 1)) {
        const auto byte = static_cast<unsigned char>(each);
        if ((byte & 0xC0U) != 0x80U) {
            return 0;
        }
        code = (code << 6U) | (byte & 0x3FU);
    }
    constexpr auto lowest = std::to_array<unsigned>({0xA0, 0x800, 0x10000});
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= lowest[length - 2] && code <= 0x10FFFF && !surrogate ? length : 0;
}

} // namespace

std::string_view trimmed(std::string_view text) noexcept {
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view space : spaces) {
            text.remove_prefix(text.starts_with(space) ? space.size() : 0);
            text.remove_suffix(text.ends_with(space) ? space.size() : 0);
        }
    }
    return text;
}

std::string plain(std::string_view text) {
    std::string result;
    for (text = trimmed(text); !text.empty();) {
        result += take_plain(text);
    }
    return result;
}

std::string folded(std::string_view text) {
    std::string result = plain(text);
    std::erase_if(result, [](char each) { return each == ' ' || each == '-' || each == '_'; });
    return result;
}

bool is_printable(std::string_view text) noexcept {
    while (!text.empty() && printable_length(text) != 0) {
        text.remove_prefix(printable_length(text));
    }
    return text.empty();
}

std::string escaped(std::string_view text) {
    constexpr std::string_view hex = "0123456789abcdef";
    std::string result;
    while (!text.empty()) {
        const std::size_t length = printable_length(text);
        const auto byte = static_cast<unsigned char>(text.front());
        result += length != 0 ? std::string(text.substr(0, length))
                              : std::string{'\\', 'x', hex[byte / 16], hex[byte % 16]};
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return result;
}

std::string in_quotes(std::string_view text) {
    constexpr std::size_t most_bytes = 120;
    return '"' + escaped(text.substr(0, most_bytes)) + (text.size() > most_bytes ? "...\"" : "\"");
}

std::string one_of(std::span<const std::string_view> words) {
    std::string list;
    for (const std::string_view& word : words) {
        if (!list.empty()) {
            list += &word == &words.back() ? " or " : ", ";
        }
        list += word;
    }
    return list;
}

} // namespace maxflat
