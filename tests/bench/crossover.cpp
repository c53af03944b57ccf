// The crossover beside two others: stereo, with four bands split at 120, 1000 and 6000 Hz by
// 24 dB/oct.
#include "bench/race.hpp"
#include "bench/tables.hpp"

namespace maxflat::bench {
namespace {

/// The middle split is the cutoff, and the second band is checked to be a low-pass there.
Trial checked(Trial trial, std::size_t second_band_output) {
    trial.lowpass_order = 4;
    trial.checked_output = second_band_output;
    return trial;
}

Trial crossover() {
    Trial trial{"Maxflat",
                Trial::Source::built,
                "urn:maxflat:crossover",
                "split2",
                {{"bands", 4}, {"split1", 120}, {"split3", 6000}}};
    trial.is_new = true;
    return checked(trial, 4);
}

/// Of its seven splits, the second, the fourth and the sixth are on by default.
Trial lsp_crossover() {
    return checked({"LSP Crossover",
                    Trial::Source::system,
                    "http://lsp-plug.in/plugins/lv2/crossover_stereo",
                    "sf_4",
                    {{"sf_2", 120}, {"sf_6", 6000}},
                    {"ife_l", "ife_r", "ofe_l", "ofe_r"}},
                   6);
}

Trial calf_x_over() {
    return checked({"Calf X-Over",
                    Trial::Source::system,
                    "http://calf.sourceforge.net/plugins/XOver4Band",
                    "freq1",
                    {{"mode", 1}, {"freq0", 120}, {"freq2", 6000}}},
                   2);
}

} // namespace

std::vector<Race> crossover_races() {
    using enum Race::Ratio;
    const Trial ours = crossover();
    const Trial lsp = lsp_crossover();
    const Trial calf = calf_x_over();
    return {{"crossover, at rest", ours, {lsp, calf}, speed, 3, 6},
            {"crossover, swept", ours.swept(), {lsp.swept(), calf.swept()}, speed, 3, 6}};
}

} // namespace maxflat::bench
