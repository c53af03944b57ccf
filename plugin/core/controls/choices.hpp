// The values of each control that is a list of choices, such as `type`. Saved projects depend on
// their numbers: append only.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <string_view>

namespace maxflat {

enum class Type : std::uint8_t {
    lowpass,
    highpass,
    bandpass,
    bandstop,
    lowshelf,
    highshelf,
    bandshelf,
    tilt,
    allpass,
};

enum class Family : std::uint8_t {
    butterworth,
    linkwitz_riley,
    chebyshev1,
    chebyshev2,
    elliptic,
    bessel,
};

enum class Placement : std::uint8_t { both, left, right, mid, side };

enum class LfoShape : std::uint8_t { sine, triangle, saw, square, steps, drift };

enum class EnvelopeSource : std::uint8_t { input, sidechain, notes };

/// One value of a choice; its position in the list is the control's value.
struct Choice {
    std::string_view symbol;
    std::string_view label;
};

inline constexpr auto type_choices = std::to_array<Choice>({
    {"lowpass", "Low-pass"},
    {"highpass", "High-pass"},
    {"bandpass", "Band-pass"},
    {"bandstop", "Band-stop"},
    {"lowshelf", "Low shelf"},
    {"highshelf", "High shelf"},
    {"bandshelf", "Band shelf"},
    {"tilt", "Tilt"},
    {"allpass", "All-pass"},
});

inline constexpr auto family_choices = std::to_array<Choice>({
    {"butterworth", "Butterworth"},
    {"linkwitz-riley", "Linkwitz-Riley"},
    {"chebyshev1", "Chebyshev I"},
    {"chebyshev2", "Chebyshev II"},
    {"elliptic", "Elliptic"},
    {"bessel", "Bessel"},
});

inline constexpr auto placement_choices = std::to_array<Choice>({
    {"both", "Both"},
    {"left", "Left"},
    {"right", "Right"},
    {"mid", "Mid"},
    {"side", "Side"},
});

inline constexpr auto lfo_shape_choices = std::to_array<Choice>({
    {"sine", "Sine"},
    {"triangle", "Triangle"},
    {"saw", "Saw"},
    {"square", "Square"},
    {"steps", "Steps"},
    {"drift", "Drift"},
});

inline constexpr auto envelope_source_choices = std::to_array<Choice>({
    {"input", "Input"},
    {"sidechain", "Side-chain"},
    {"notes", "Notes"},
});

/// The choices of a table whose rows also say what each one means.
template <class Row, std::size_t Count>
constexpr std::array<Choice, Count> choices_of(const std::array<Row, Count>& rows) noexcept {
    std::array<Choice, Count> choices{};
    for (std::size_t i = 0; i < Count; ++i) {
        choices[i] = rows[i].choice;
    }
    return choices;
}

/// The length of a synced LFO's cycle, in bars or in whole notes; neither when sync is off.
struct CycleLength {
    Choice choice;
    double bars = 0;
    double whole_notes = 0;
};

/// Ardour's menu takes "1/4" for the same label as "1/4 dotted" and drops one; hence "1/4 note".
inline constexpr auto cycle_lengths = std::to_array<CycleLength>({
    {{"off", "Off"}},
    {{"32bars", "32 bars"}, 32},
    {{"16bars", "16 bars"}, 16},
    {{"8bars", "8 bars"}, 8},
    {{"4bars", "4 bars"}, 4},
    {{"2bars", "2 bars"}, 2},
    {{"1bar", "1 bar"}, 1},
    {{"1/2d", "1/2 dotted"}, 0, 1.5 / 2},
    {{"1/2", "1/2 note"}, 0, 1.0 / 2},
    {{"1/4d", "1/4 dotted"}, 0, 1.5 / 4},
    {{"1/2t", "1/2 triplet"}, 0, 2.0 / 3 / 2},
    {{"1/4", "1/4 note"}, 0, 1.0 / 4},
    {{"1/8d", "1/8 dotted"}, 0, 1.5 / 8},
    {{"1/4t", "1/4 triplet"}, 0, 2.0 / 3 / 4},
    {{"1/8", "1/8 note"}, 0, 1.0 / 8},
    {{"1/16d", "1/16 dotted"}, 0, 1.5 / 16},
    {{"1/8t", "1/8 triplet"}, 0, 2.0 / 3 / 8},
    {{"1/16", "1/16 note"}, 0, 1.0 / 16},
    {{"1/16t", "1/16 triplet"}, 0, 2.0 / 3 / 16},
    {{"1/32", "1/32 note"}, 0, 1.0 / 32},
    {{"1/32t", "1/32 triplet"}, 0, 2.0 / 3 / 32},
    {{"1/64", "1/64 note"}, 0, 1.0 / 64},
});
inline constexpr auto lfo_sync_choices = choices_of(cycle_lengths);

struct Resolution {
    Choice choice;
    int latency_ms;

    [[nodiscard]] std::size_t latency_frames(double rate_hz) const noexcept {
        return static_cast<std::size_t>(std::round(latency_ms * rate_hz / 1000));
    }
};

inline constexpr auto resolutions = std::to_array<Resolution>({
    {{"6ms", "6 ms"}, 6},
    {{"12ms", "12 ms"}, 12},
    {{"25ms", "25 ms"}, 25},
    {{"50ms", "50 ms"}, 50},
    {{"100ms", "100 ms"}, 100},
    {{"200ms", "200 ms"}, 200},
    {{"400ms", "400 ms"}, 400},
    {{"800ms", "800 ms"}, 800},
});
inline constexpr auto resolution_choices = choices_of(resolutions);

} // namespace maxflat
