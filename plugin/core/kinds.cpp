#include "core/kinds.hpp"

#include "core/recursive/engine.hpp"
#include "core/response.hpp"

#include <stdexcept>

namespace maxflat {

std::unique_ptr<Engine> make_engine(FilterKind kind, double rate_hz, std::size_t channels) {
    if (kind != FilterKind::recursive) {
        throw std::invalid_argument("there is no such kind of filter");
    }
    return std::make_unique<RecursiveEngine>(*vector_kernels().back(), rate_hz, channels);
}

std::unique_ptr<Curve> curve_of(FilterKind kind, const Settings& settings, double rate_hz) {
    if (kind != FilterKind::recursive) {
        throw std::invalid_argument("there is no such kind of filter");
    }
    return std::make_unique<Response>(settings, rate_hz);
}

} // namespace maxflat
