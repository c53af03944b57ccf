// E = epsilon cd(N u K1, k1) at W' = cd(u K, k): ripple in both bands buys the sharpest corner.
// Landen's transformation carries a cosine to Jacobi's cd and back, so the roots are Chebyshev's,
// with the level carried down through k1 beforehand and the result carried up through k.
#include "core/design/families/prototype.hpp"

namespace maxflat::families {
namespace {

/// exp(-pi K' / K) at a selectivity k of 0.99: the transition is never under 1 % wide.
constexpr double max_nome = 0.22819021013036431;

/// The series holds to the last bit for a modulus up to 0.01, which is 40 dB of rejection.
double nome_of(double modulus) noexcept {
    const double x = square(modulus) / 16;
    return x * (1 + x * (8 + x * (84 + x * 992)));
}

/// (theta2 / theta3)^2, to the last bit for a nome up to max_nome.
double modulus_of(double nome) noexcept {
    double theta2 = 0;
    double theta3 = 1;
    double power = 1; // nome^(n (n - 1))
    double step = nome;
    for (int n = 1; n <= 6 && power > 1e-18; ++n) {
        theta2 += power;
        theta3 += 2 * power * step;
        power *= square(step);
        step *= nome;
    }
    return 4 * std::sqrt(nome) * square(theta2 / theta3);
}

/// A modulus and its Landen descendants, down to one at which cd is a cosine.
class Landen {
public:
    explicit Landen(double modulus) noexcept {
        moduli_[0] = modulus;
        while (size_ < moduli_.size() && modulus > 1e-10) {
            modulus = square(modulus / (1 + std::sqrt(1 - square(modulus))));
            moduli_[size_++] = modulus;
        }
    }

    [[nodiscard]] double modulus() const noexcept { return moduli_[0]; }

    /// From cd(u K) to cos(u pi / 2), for the value w (`sign` 1) or j w (`sign` -1).
    [[nodiscard]] double down(double w, double sign) const noexcept {
        for (std::size_t n = 1; n < size_; ++n) {
            w *= 2 / ((1 + moduli_[n]) * (1 + std::sqrt(1 - sign * square(w * moduli_[n - 1]))));
        }
        return w;
    }

    /// From cos(u pi / 2) to cd(u K), with the values on the W axis (`sign` 1) or the s plane (-1).
    [[nodiscard]] Roots up(Roots roots, double sign) const noexcept {
        for (std::size_t n = size_ - 1; n > 0; --n) {
            const double k = moduli_[n];
            roots.map([=](Complex w) { return quotient((1 + k) * w, 1.0 + sign * k * w * w); });
        }
        return roots;
    }

private:
    std::array<double, 8> moduli_{};
    std::size_t size_ = 1;
};

class EllipticFunction {
public:
    EllipticFunction(const Recipe& recipe, double epsilon) noexcept
        : EllipticFunction(recipe.order, epsilon, nome_for(recipe, epsilon)) {}

    [[nodiscard]] Roots poles_at(double level) const noexcept {
        const double a = std::asinh(discrimination_.down(1 / (epsilon_ * level), -1));
        return selectivity_.up(Roots(order_).onto_ellipse(a), -1).scale(1 / half_power_);
    }

    [[nodiscard]] Roots notches() const noexcept {
        const double edge = 1 / (selectivity_.modulus() * half_power_);
        return selectivity_.up(Roots(order_).map([](Complex angle) { return angle.real(); }), 1)
            .map([=](Complex w) { return w.real() > 0 ? edge / w.real() : 0; });
    }

private:
    /// The degree equation is nome(k1) = nome(k)^N. Where k is held, k1 follows: deeper rejection.
    static double nome_for(const Recipe& recipe, double epsilon) noexcept {
        const double asked = nome_of(epsilon / epsilon_of(recipe.rejection_db));
        return std::min(std::pow(asked, 1.0 / recipe.order), max_nome);
    }

    EllipticFunction(int order, double epsilon, double nome) noexcept
        : order_(order), epsilon_(epsilon), selectivity_(modulus_of(nome)),
          discrimination_(modulus_of(std::pow(nome, order))) {
        const double cosine = std::cosh(std::acosh(discrimination_.down(1 / epsilon, 1)) / order);
        half_power_ = selectivity_.up(Roots(1).map([=](Complex) { return cosine; }), 1)[0].real();
    }

    int order_;
    double epsilon_;
    Landen selectivity_;
    Landen discrimination_;
    double half_power_;
};

AnalogFilter lowpass(const Recipe& recipe) noexcept {
    const double epsilon = epsilon_of(recipe.ripple_db);
    const EllipticFunction function(recipe, epsilon);
    return lowpass_of(function.poles_at(1), function.notches(), rippled_dc(recipe.order, epsilon));
}

AnalogFilter lowshelf(const Recipe& recipe) noexcept {
    const double g = amplitude_of(recipe.gain_db);
    const double epsilon = shelf_epsilon(recipe.ripple_db, g);
    const EllipticFunction function(recipe, epsilon);
    return shelf_from([&](double level) { return function.poles_at(level); }, g,
                      rippled_dc(recipe.order, epsilon));
}

} // namespace

const FamilyDesign elliptic{
    .lowpass = lowpass, .lowshelf = lowshelf, .has_ripple = true, .has_rejection = true};

} // namespace maxflat::families
