// The continuous controls on their way to where they were set.
#pragma once

#include "core/control_set.hpp"
#include "core/glide.hpp"
#include "core/settings.hpp"

namespace maxflat {

inline constexpr ControlSet every_control = ControlSet::through(controls.back().id);

/// Sections that undo each other's gain only do so once their states have caught up. Any faster
/// than this, and a steep band-stop or matched filter could burst by 40 dB.
inline constexpr double top_width_octaves_per_second = 187.5;
inline constexpr double top_frequency_octaves_per_second = 375;

/// Logarithmic controls glide in their logarithm. Runs on the audio thread.
class Glides {
public:
    /// Puts every control at its setting.
    void snap(const Settings& settings, double rate_hz) noexcept;
    /// Puts one control there.
    void snap(ControlId id, double value) noexcept;
    /// A control that does not glide is there at once.
    void aim(ControlId id, double target) noexcept;
    void advance(std::size_t frames) noexcept;

    /// Warped, `frequency` glides as the bilinear transform sees it, in the logarithm of tuning(),
    /// and so meets and leaves the Nyquist limit gently. A glide under way goes on from where it
    /// is.
    void warp_frequency(bool is_warped) noexcept;

    /// After aim(): holds `frequency` and `width`, if they are among `limited`, to their top
    /// speeds. It slows every glide, since a `gain` that arrived before its `frequency` could
    /// burst.
    void keep_to_top_speeds(ControlSet limited) noexcept;

    [[nodiscard]] ControlSet moving() const noexcept { return moving_; }
    [[nodiscard]] bool is_warped() const noexcept { return is_warped_; }
    [[nodiscard]] double rate_hz() const noexcept { return rate_hz_; }
    [[nodiscard]] double target(ControlId id) const noexcept { return targets_[index_of(id)]; }
    /// The target of `frequency`, prewarped().
    [[nodiscard]] double tuning() const noexcept { return tuning_; }
    /// What `glide` says.
    [[nodiscard]] double glide_frames() const noexcept {
        return target(ControlId::glide) * rate_hz_ / 1000;
    }

    /// Whether it is anything but 0, or is still on its way there.
    [[nodiscard]] bool is_engaged(ControlId id) const noexcept {
        return target(id) != 0 || moving_.has(id);
    }

    /// The value `frames` from now, if the control is not set again.
    [[nodiscard]] double ahead(ControlId id, double frames) const noexcept;

    /// The distance from the target over the coming samples, times `scale`.
    [[nodiscard]] Path path(ControlId id, Path::Law law, double end,
                            double scale = 1) const noexcept {
        return glides_[index_of(id)].path(pace_, law, end, scale);
    }

private:
    void set_target(ControlId id, double value) noexcept;
    /// The target on the scale that it glides on.
    [[nodiscard]] double end_of(ControlId id) const noexcept;
    [[nodiscard]] double unwarped(double distance) const noexcept;

    std::array<double, controls.size()> targets_{};
    std::array<Glide, controls.size()> glides_{};
    ControlSet moving_;
    Pace pace_;
    double rate_hz_ = 1;
    double tuning_ = 0;
    /// In time constants, and exp() of its opposite.
    double last_advance_ = 0;
    double last_decay_ = 1;
    bool is_warped_ = false;
    bool is_slowed_ = false;
};

} // namespace maxflat
