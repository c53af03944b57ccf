// What the built plugin does to a signal, through lilv.
#pragma once

#include "support/cases.hpp"
#include "support/lv2_host.hpp"
#include "support/signals.hpp"

#include <complex>
#include <functional>

namespace maxflat::test {

inline constexpr std::size_t one_second = 48000;

/// The mono plugin's output at 48 kHz.
Samples render(const Settings& settings, const Samples& input);

/// Changes the settings before the block that starts at `frame`.
using Automation = std::function<void(Settings& settings, std::size_t frame)>;

/// One channel or two at 48 kHz, automated every `interval` frames and run in blocks of at most
/// `block_frames`.
Channels render(Settings settings, const Channels& inputs, const Automation& automation,
                std::size_t interval = 256, std::size_t block_frames = 256);

/// The Fourier transform of the impulse response, followed until it has died away.
std::vector<std::complex<double>> measure_response(const Settings& settings, double rate_hz,
                                                   const std::vector<double>& frequencies_hz);

/// Notes how far the plugin at `played` is from the Butterworth formulas for `expected`, in dB,
/// wherever those are above -60 dB.
void note_formula_errors(Worst& worst, const Settings& played, const Settings& expected,
                         double rate_hz, const std::vector<double>& frequencies_hz);

/// What passes a 16th-order Butterworth high-pass at 2.5 kHz, after the first second.
Samples splatter(const Samples& output);

} // namespace maxflat::test
