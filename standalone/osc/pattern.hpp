// Matches OSC address patterns, such as /maxflat/{gain,level}, against addresses.
#pragma once

#include <string_view>

namespace maxflat {

/// Whether an address has any of OSC's wildcards in it.
[[nodiscard]] bool is_osc_pattern(std::string_view text) noexcept;

/// As OSC 1.0 defines it: ?, *, [a-z], [!a-z] and {one,other}, each within one part of the address.
/// The address has at most 63 characters. Unlike liblo's, it takes time in proportion to the
/// pattern, whatever that holds.
[[nodiscard]] bool osc_pattern_matches(std::string_view pattern, std::string_view address) noexcept;

} // namespace maxflat
