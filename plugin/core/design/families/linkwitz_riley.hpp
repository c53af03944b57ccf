// The Linkwitz-Riley family: a Butterworth of half the order, twice. Its low-pass plus its
// high-pass is an all-pass.
#pragma once

#include "core/design/families/butterworth.hpp"

namespace maxflat::families::linkwitz_riley {

template <class Real>
BasicFilterSpec<Real> half_of(BasicFilterSpec<Real> spec) noexcept {
    spec.order = design_of(spec.family).pole_pairs(spec.order);
    spec.gain_db *= 0.5;
    return spec;
}

template <class Real>
BasicAnalogFilter<Real> twice(const BasicAnalogFilter<Real>& half) noexcept {
    BasicAnalogFilter<Real> filter;
    filter.gain = square(half.gain);
    for (const BasicStage<Real>& stage : half) {
        if (stage.is_first_order()) {
            filter.add({BasicQuadratic<Real>::product(stage.zeros, stage.zeros),
                        BasicQuadratic<Real>::product(stage.poles, stage.poles)});
        } else {
            filter.add(stage);
            filter.add(stage);
        }
    }
    return filter;
}

template <class Real>
BasicAnalogFilter<Real> allpass_poles(const BasicFilterSpec<Real>& spec) noexcept {
    return butterworth::lowpass(half_of(spec));
}

template <class Real>
BasicAnalogFilter<Real> lowpass(const BasicFilterSpec<Real>& spec) noexcept {
    return twice(allpass_poles(spec));
}

template <class Real>
BasicAnalogFilter<Real> lowshelf(const BasicFilterSpec<Real>& spec) noexcept {
    return twice(butterworth::lowshelf(half_of(spec)));
}

} // namespace maxflat::families::linkwitz_riley
