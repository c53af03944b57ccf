// Makes the engines of the two linear-phase kinds. stream.hpp says how they work.
#pragma once

#include "core/engines/engine.hpp"
#include "core/kernels/linear/kernel.hpp"

#include <memory>

namespace maxflat::linear {

[[nodiscard]] std::unique_ptr<Engine> make_filter(const Kernel& kernel, double rate_hz,
                                                  std::size_t channels);
[[nodiscard]] std::unique_ptr<Engine> make_crossover(const Kernel& kernel, double rate_hz,
                                                     std::size_t channels);

} // namespace maxflat::linear
