// Reads the typed name of a choice or a toggle, such as "hp" or "on".
#pragma once

#include "core/controls/controls.hpp"

#include <optional>
#include <string_view>

namespace maxflat {

/// The value of a toggle or a choice, by its symbol, its label or a usual short form.
[[nodiscard]] std::optional<int> find_choice(const Control& control, std::string_view text);

} // namespace maxflat
