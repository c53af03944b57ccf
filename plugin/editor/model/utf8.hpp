// Conversion between UTF-8 and code points, for text that is edited or cut short.
#pragma once

#include <string>
#include <string_view>

namespace maxflat::editor {

[[nodiscard]] std::string to_utf8(std::u32string_view text);

/// Whatever is not a printable character becomes U+FFFD.
[[nodiscard]] std::u32string from_utf8(std::string_view text);

} // namespace maxflat::editor
