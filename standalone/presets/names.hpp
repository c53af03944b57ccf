// Compares preset names loosely, so that "hum-50-hz" finds "Hum 50 Hz".
#pragma once

#include <string>
#include <string_view>

namespace maxflat {

/// The same for two spellings of one preset's name, which may differ in case, spaces, hyphens and
/// quotes. What is part of a number stays: its sign, and the gap between it and the next.
[[nodiscard]] std::string search_key(std::string_view name);

} // namespace maxflat
