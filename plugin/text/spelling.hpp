// Normalises typed text for comparing, and escapes it for messages. It may hold any bytes.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace maxflat {

/// Without white space at either end, no-break spaces included.
[[nodiscard]] std::string_view trimmed(std::string_view text) noexcept;

/// Trimmed, in lower case, and with typographic dashes, spaces and accidentals as ASCII.
[[nodiscard]] std::string plain(std::string_view text);

/// plain() without spaces, hyphens and underscores, so that "High-Pass" equals "highpass".
[[nodiscard]] std::string folded(std::string_view text);

/// Whether this is well-formed UTF-8 with no control character.
[[nodiscard]] bool is_printable(std::string_view text) noexcept;

/// With every byte that is not printable as \xNN, so that it cannot drive a terminal.
[[nodiscard]] std::string escaped(std::string_view text);

/// For a message: escaped, in quotes, and cut short if long.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// For a message: "left, right or mid".
[[nodiscard]] std::string one_of(std::span<const std::string_view> words);

} // namespace maxflat
