// The kinds of filter. Outside the core, nothing knows more of one than its name here.
#pragma once

#include "core/curve.hpp"
#include "core/engine.hpp"

#include <memory>

namespace maxflat {

enum class FilterKind : std::uint8_t { recursive, linear_phase };

[[nodiscard]] std::unique_ptr<Engine> make_engine(FilterKind kind, double rate_hz,
                                                  std::size_t channels);

[[nodiscard]] std::unique_ptr<Curve> curve_of(FilterKind kind, const Settings& settings,
                                              double rate_hz);

} // namespace maxflat
