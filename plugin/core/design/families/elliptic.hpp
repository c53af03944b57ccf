// The elliptic family, |H|^2 = 1 / (1 + E^2) with E = epsilon cd(N u K1, k1) at W' = cd(u K, k).
// Ripple in both bands buys the sharpest corner.
// Landen's transformation carries a cosine to Jacobi's cd and back, so the roots are Chebyshev's,
// with the level carried down through k1 beforehand and the result carried up through k.
#pragma once

#include "core/design/families/prototype.hpp"

namespace maxflat::families::elliptic {

/// exp(-pi K' / K) at a selectivity k of 0.99: the transition is never under 1 % wide.
inline constexpr double max_nome = 0.22819021013036431;

/// The series holds to the last bit for a modulus up to 0.01, which is 40 dB of rejection.
template <class Real>
Real nome_of(Real modulus) noexcept {
    const Real x = square(modulus) / 16;
    return x * (1 + x * (8 + x * (84 + x * 992)));
}

/// (theta2 / theta3)^2, to the last bit for a nome up to max_nome.
template <class Real>
Real modulus_of(Real nome) noexcept {
    Real theta2 = 0;
    Real theta3 = 1;
    Real power = 1; // nome^(n (n - 1))
    Real step = nome;
    for (int n = 1; n <= 6 && anywhere(power > 1e-18); ++n) {
        theta2 += power;
        theta3 += 2 * power * step;
        power *= square(step);
        step *= nome;
    }
    return 4 * sqrt(nome) * square(theta2 / theta3);
}

/// A modulus and its Landen descendants, down to one at which cd is a cosine.
template <class Real>
class Landen {
public:
    explicit Landen(Real modulus) noexcept {
        moduli_[0] = modulus;
        while (size_ < moduli_.size() && anywhere(modulus > 1e-10)) {
            modulus = square(modulus / (1 + sqrt(1 - square(modulus))));
            moduli_[size_++] = modulus;
        }
    }

    [[nodiscard]] Real modulus() const noexcept { return moduli_[0]; }

    /// From cd(u K) to cos(u pi / 2), for the value w (`sign` 1) or j w (`sign` -1).
    [[nodiscard]] Real down(Real w, double sign) const noexcept {
        for (std::size_t n = 1; n < size_; ++n) {
            w *= 2 / ((1 + moduli_[n]) * (1 + sqrt(1 - sign * square(w * moduli_[n - 1]))));
        }
        return w;
    }

    /// From cos(u pi / 2) to cd(u K), on the W axis.
    [[nodiscard]] Real up(Real w) const noexcept {
        for (std::size_t n = size_ - 1; n > 0; --n) {
            w = (1 + moduli_[n]) * w / (1 + moduli_[n] * square(w));
        }
        return w;
    }

    /// The same in the s plane.
    Roots<Real>& up(Roots<Real>& roots) const noexcept {
        for (std::size_t n = size_ - 1; n > 0; --n) {
            const Real k = moduli_[n];
            roots.map([=](BasicComplex<Real> s) { return quotient(s * (1 + k), 1 - s * s * k); });
        }
        return roots;
    }

private:
    std::array<Real, 8> moduli_;
    std::size_t size_ = 1;
};

template <class Real>
class Function {
public:
    Function(const BasicFilterSpec<Real>& spec, Real epsilon) noexcept
        : Function(spec.order, epsilon, log_nome_for(spec, epsilon)) {}

    [[nodiscard]] Roots<Real> poles_at(Real level) const noexcept {
        const Real a = asinh(discrimination_.down(1 / (epsilon_ * level), -1));
        return selectivity_.up(Roots<Real>(order_).onto_ellipse(a)).scale(1 / half_power_);
    }

    [[nodiscard]] Roots<Real> notches() const noexcept {
        return Roots<Real>(order_).map([&](BasicComplex<Real> angle) {
            const Real w = selectivity_.up(angle.real());
            return BasicComplex<Real>{w * selectivity_.modulus() * half_power_, 0};
        });
    }

private:
    /// The degree equation is nome(k1) = nome(k)^N. Where k is held, k1 follows: deeper rejection.
    static Real log_nome_for(const BasicFilterSpec<Real>& spec, Real epsilon) noexcept {
        const Real asked = nome_of(epsilon / epsilon_of(spec.rejection_db));
        return min(log(asked) / spec.order, Real(log(max_nome)));
    }

    Function(int order, Real epsilon, Real log_nome) noexcept
        : selectivity_(modulus_of(exp(log_nome))),
          discrimination_(modulus_of(exp(log_nome * order))), epsilon_(epsilon),
          half_power_(selectivity_.up(cosh(acosh(discrimination_.down(1 / epsilon, 1)) / order))),
          order_(order) {}

    Landen<Real> selectivity_;
    Landen<Real> discrimination_;
    Real epsilon_;
    Real half_power_;
    int order_;
};

template <class Real>
BasicAnalogFilter<Real> lowpass(const BasicFilterSpec<Real>& spec) noexcept {
    const Real epsilon = epsilon_of(spec.ripple_db);
    const Function function(spec, epsilon);
    return lowpass_of(function.poles_at(1), function.notches(), rippled_dc(spec.order, epsilon));
}

template <class Real>
BasicAnalogFilter<Real> lowshelf(const BasicFilterSpec<Real>& spec) noexcept {
    const Real g = amplitude_of(spec.gain_db);
    const Real epsilon = shelf_epsilon(spec.ripple_db, g);
    const Function function(spec, epsilon);
    return shelf_from([&](Real level) { return function.poles_at(level); }, g,
                      rippled_dc(spec.order, epsilon));
}

} // namespace maxflat::families::elliptic
