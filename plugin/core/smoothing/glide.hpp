// The smoothing of one value towards its target.
#pragma once

#include "core/kernels/kernel.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat {

/// How fast a glide goes.
struct GlideSpeed {
    /// The u at which (1 + u + u^2 / 2) exp(-u), the way still to go, is 0.1.
    static constexpr double time_constants_per_glide = 5.3223203378342099;

    /// In time constants.
    double per_frame = 0;
    double decay = 1;

    /// Covers 90 % of the way in this many frames.
    static GlideSpeed over(double frames) noexcept {
        const double per_frame = time_constants_per_glide / frames;
        return {per_frame, std::exp(-per_frame)};
    }
};

/// A value's distance from its target, behind three equal one-pole smoothers, so that not even
/// its acceleration jumps. They are solved in closed form: where a glide stands depends on the
/// time alone, not on the blocks. Times `u` are in time constants. Runs on the audio thread.
class Glide {
public:
    /// The target has moved by the opposite of `amount`.
    void shift(double amount) noexcept {
        for (double& distance : distances_) {
            distance += amount;
        }
    }

    /// As if that had been `u` ago, which may be a little negative.
    void shift(double amount, double u) noexcept {
        const double left = amount * std::exp(-u);
        distances_[0] += left;
        distances_[1] += left * (1 + u);
        distances_[2] += left * (1 + u + u * u / 2);
    }

    /// Puts the distances on another scale.
    template <class Function>
    void map(Function function) noexcept {
        for (double& distance : distances_) {
            distance = function(distance);
        }
    }

    /// `decay` is exp(-u).
    void advance(double u, double decay) noexcept {
        auto& [first, second, third] = distances_;
        third = decay * (third + u * (second + u / 2 * first));
        second = decay * (second + u * first);
        first *= decay;
        if (is_near(Glide())) {
            distances_ = {};
        }
    }

    void advance(double u) noexcept { advance(u, std::exp(-u)); }

    [[nodiscard]] bool is_moving() const noexcept { return distances_ != Distances{}; }

    /// So near that the step from one to the other is 200 dB down.
    [[nodiscard]] bool is_near(const Glide& other) const noexcept {
        double sum = 0;
        for (std::size_t i = 0; i < distances_.size(); ++i) {
            sum += std::abs(distances_[i] - other.distances_[i]);
        }
        return sum < 1e-10;
    }

    [[nodiscard]] double distance() const noexcept { return distances_[2]; }

    [[nodiscard]] double ahead(double u) const noexcept {
        const auto& [first, second, third] = distances_;
        return std::exp(-u) * (third + u * (second + u / 2 * first));
    }

    /// The distance will never be above this.
    [[nodiscard]] double highest() const noexcept {
        return std::max({0.0, distances_[0], distances_[1], distances_[2]});
    }

    /// Nor will it move faster than this for each time constant.
    [[nodiscard]] double speed_bound() const noexcept {
        const auto& [first, second, third] = distances_;
        return std::abs(second - third) + 0.368 * std::abs(first - second) +
               0.271 * std::abs(first);
    }

    /// The distance over the coming samples, times `scale`.
    [[nodiscard]] GlidePath path(const GlideSpeed& speed, GlidePath::Law law, double end,
                                 double scale = 1) const noexcept {
        const auto& [first, second, third] = distances_;
        const double u = speed.per_frame;
        return {law,        end, scale * third, scale * second * u, scale * first * u * u / 2,
                speed.decay};
    }

private:
    /// Of each smoother, the first one first.
    using Distances = std::array<double, 3>;

    Distances distances_{};
};

} // namespace maxflat
