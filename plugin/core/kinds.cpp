#include "core/kinds.hpp"

#include "core/linear/curve.hpp"
#include "core/linear/engine.hpp"
#include "core/recursive/engine.hpp"
#include "core/response.hpp"

namespace maxflat {

std::unique_ptr<Engine> make_engine(FilterKind kind, double rate_hz, std::size_t channels) {
    if (kind == FilterKind::linear_phase) {
        return linear::make_engine(rate_hz, channels);
    }
    return std::make_unique<RecursiveEngine>(*vector_kernels().back(), rate_hz, channels);
}

std::unique_ptr<Curve> curve_of(FilterKind kind, const Settings& settings, double rate_hz) {
    if (kind == FilterKind::linear_phase) {
        return std::make_unique<linear::Curve>(settings, rate_hz);
    }
    return std::make_unique<Response>(settings, rate_hz);
}

} // namespace maxflat
