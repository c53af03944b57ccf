// All the continuous controls, each on its way to where it was last set.
#pragma once

#include "core/controls/control_set.hpp"
#include "core/controls/settings.hpp"
#include "core/smoothing/glide.hpp"

namespace maxflat {

inline constexpr ControlSet gliding_controls =
    ControlSet::where(&Control::transition, Transition::glide);

/// Sections that undo each other's gain only do so once their states have caught up. Any faster
/// than this, and a steep band-stop or matched filter could burst by 40 dB.
inline constexpr double top_width_octaves_per_second = 187.5;
inline constexpr double top_frequency_octaves_per_second = 375;

/// A logarithmic control glides in its logarithm, and an angle the shorter way round. Runs on the
/// audio thread.
class Glides {
public:
    /// Puts every control at its setting.
    void restart(const Settings& settings, double rate_hz) noexcept;
    /// These two take `glide` and the gliding_controls among `which`, and ignore the rest.
    void snap(const Settings& settings, ControlSet which) noexcept;
    void set_targets(const Settings& settings, ControlSet which) noexcept;
    void advance(std::size_t frames) noexcept;

    /// Warped, a cutoff glides as the bilinear transform sees it, in the logarithm of its tuning(),
    /// and so meets and leaves the Nyquist limit gently. A glide under way goes on from where it
    /// is.
    void warp_cutoffs(bool is_warped) noexcept;

    /// After set_targets(): holds `frequency` and `width`, if they are among `limited`, to their
    /// top speeds. It slows every glide, since a `gain` that arrived before its `frequency` could
    /// burst.
    void keep_to_top_speeds(ControlSet limited) noexcept;

    [[nodiscard]] ControlSet moving() const noexcept { return moving_; }
    [[nodiscard]] bool is_warped() const noexcept { return is_warped_; }
    [[nodiscard]] double rate_hz() const noexcept { return rate_hz_; }
    /// The time that the control `glide` asks for.
    [[nodiscard]] double glide_frames() const noexcept { return glide_frames_; }

    // The rest are for the gliding_controls.

    [[nodiscard]] double target(ControlId id) const noexcept { return slots_[slot_of(id)].target; }
    /// The target of a cutoff, prewarped().
    [[nodiscard]] double tuning(ControlId id = ControlId::frequency) const noexcept {
        return slots_[slot_of(id)].tuning;
    }

    /// Whether it is anything but 0, or is still on its way there.
    [[nodiscard]] bool is_active(ControlId id) const noexcept {
        return target(id) != 0 || moving_.has(id);
    }

    /// The value `frames` from now, if the control is not set again.
    [[nodiscard]] double ahead(ControlId id, double frames) const noexcept;

    /// The distance from the target over the coming samples, times `scale`.
    [[nodiscard]] GlidePath path(ControlId id, GlidePath::Law law, double end,
                                 double scale = 1) const noexcept {
        return slots_[slot_of(id)].glide.path(speed_, law, end, scale);
    }

private:
    struct Slot {
        Glide glide;
        double target = 0;
        double tuning = 0;
    };

    static std::size_t slot_of(ControlId id) noexcept {
        static constexpr auto slots = [] {
            std::array<std::uint8_t, controls.size()> numbers{};
            std::uint8_t next = 0;
            for (const Control& each : gliding_controls) {
                numbers[index_of(each.id)] = next++;
            }
            return numbers;
        }();
        return slots[index_of(id)];
    }

    void take_glide_time(const Settings& settings, ControlSet which) noexcept;
    void store_target(const Control& control, double value) noexcept;
    /// The frequency whose tuning lies at this distance from the slot's.
    [[nodiscard]] double unwarped(const Slot& slot, double distance) const noexcept;

    std::array<Slot, gliding_controls.size()> slots_{};
    ControlSet moving_;
    GlideSpeed speed_;
    double rate_hz_ = 1;
    double glide_frames_ = 1;
    /// In time constants, and exp() of its opposite.
    double last_advance_ = 0;
    double last_decay_ = 1;
    bool is_warped_ = false;
    bool is_slowed_ = false;
};

} // namespace maxflat
