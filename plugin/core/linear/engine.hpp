#pragma once

#include "core/engine.hpp"

#include <memory>

namespace maxflat::linear {

struct Kernel;

/// The linear-phase filter, on the processor's fastest kernel or on the one given.
[[nodiscard]] std::unique_ptr<Engine> make_engine(double rate_hz, std::size_t channels);
[[nodiscard]] std::unique_ptr<Engine> make_engine(const Kernel& kernel, double rate_hz,
                                                  std::size_t channels);

} // namespace maxflat::linear
