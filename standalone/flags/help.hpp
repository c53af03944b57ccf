#pragma once

#include "standalone/flags/table.hpp"

namespace maxflat {

/// For a terminal of 80 columns, with the common flags in its first 24 rows.
[[nodiscard]] std::string help_for(const Usage& usage);

} // namespace maxflat
