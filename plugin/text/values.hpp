// Values as people type and read them: the same in flags, commands and the editor, in any locale.
#pragma once

#include "core/controls/controls.hpp"

#include <stdexcept>
#include <string>
#include <string_view>

namespace maxflat {

/// One line that names the cause and the valid choices.
class BadValue : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// `width` also takes engineers' Q, centre over bandwidth: "Q2". A delay also takes a distance.
/// Throws BadValue for what is ambiguous, out of range or unknown.
[[nodiscard]] float parse_value(const Control& control, std::string_view text);

/// A slope in dB/oct ("24", "24 dB/oct") as an order. Throws BadValue.
[[nodiscard]] float parse_slope(std::string_view text);

/// The classic recipe's Q (1 is Butterworth, less resonates) as a resonance. Throws BadValue.
[[nodiscard]] float parse_q(std::string_view text);

/// Whether a word is meant as a frequency, even one that is out of range or ambiguous.
[[nodiscard]] bool reads_as_frequency(std::string_view text);

/// Beats a minute: "133.7", "90 bpm". Throws BadValue.
[[nodiscard]] double parse_tempo(std::string_view text);

/// A whole number that is no control, such as a count of channels. Throws BadValue.
[[nodiscard]] int parse_count(std::string_view name, std::string_view text, int least, int most);

/// A frequency that is no control, such as a sample rate. Throws BadValue.
[[nodiscard]] double parse_hertz(std::string_view name, std::string_view text, double least,
                                 double most);

/// Short and with its unit ("1.5 kHz", "24 dB/oct", "highpass"); parse_value() reads it back.
[[nodiscard]] std::string format_value(const Control& control, float value);

/// What parse_value() takes, for help and errors: "-36 dB to 36 dB", "on or off".
[[nodiscard]] std::string valid_values(const Control& control);

} // namespace maxflat
