// The crossovers at rest, against the formulas.
#include "crossover/rig.hpp"
#include "support/formulas.hpp"

namespace maxflat::test::crossover {
namespace {

using std::numbers::pi;

/// An impulse on the left, and its answer on each output, followed until it has died away.
class Measured {
public:
    Measured(Phase phase, const Controls& controls, double rate_hz) : rate_hz_(rate_hz) {
        Instance instance(phase, controls, rate_hz);
        // Longer than the longest delay, and than the taps.
        const auto frames = static_cast<std::size_t>(rate_hz / 4);
        Channels input(2, Samples(frames));
        input[0][0] = 1;
        outputs_ = instance.process(input);
        latency_ = static_cast<double>(instance.latency());
        input[0][0] = 0;
        for (double left = 1; left > 1e-11 || size() < 2 * latency_ + rate_hz / 10;) {
            const Channels more = instance.process(input);
            left = 0;
            for (std::size_t i = 0; i < output_count; ++i) {
                left = std::max(left, peak(more[i]));
                outputs_[i].insert(outputs_[i].end(), more[i].begin(), more[i].end());
            }
            if (size() > 20 * rate_hz) {
                throw std::runtime_error("the impulse response does not die away");
            }
        }
    }

    /// With the reported latency taken out.
    [[nodiscard]] Complex at(int band, double hz) const {
        const double angle = 2 * pi * hz / rate_hz_;
        const double cosine = std::cos(angle);
        const double sine = std::sin(angle);
        double real = 0;
        double imaginary = 0;
        const Samples& samples = outputs_[left_of(band)];
        for (std::size_t i = samples.size(); i-- > 0;) {
            const double turned = real * cosine + imaginary * sine;
            imaginary = imaginary * cosine - real * sine;
            real = turned + samples[i];
        }
        return Complex(real, imaginary) * std::polar(1.0, angle * latency_);
    }

    [[nodiscard]] double right_peak(int band) const { return peak(outputs_[left_of(band) + 1]); }

private:
    [[nodiscard]] double size() const { return static_cast<double>(outputs_[0].size()); }

    double rate_hz_;
    double latency_;
    Channels outputs_;
};

/// Across the band, and close to each split.
std::vector<double> probes(const Controls& controls, double rate_hz) {
    std::vector<double> frequencies_hz = log_spaced(10, 0.49 * rate_hz, 8);
    for (int split = 1; split < controls.bands(); ++split) {
        for (const double ratio : {0.95, 1.0, 1.1}) {
            frequencies_hz.push_back(
                std::min(ratio * controls.of("split", split), 0.498 * rate_hz));
        }
    }
    return frequencies_hz;
}

void note_errors(Worst& worst, Phase phase, const Controls& played, const Controls& expected,
                 double rate_hz = 48000) {
    const Measured measured(phase, played, rate_hz);
    for (int band = 0; band <= max_bands; ++band) {
        for (const double hz : probes(expected, rate_hz)) {
            const Complex wanted = response_of(expected, phase, band, hz, rate_hz);
            worst.note(decibels(std::abs(measured.at(band, hz) - wanted)), played, "band", band, hz,
                       rate_hz);
        }
        EXPECT_EQ(measured.right_peak(band), 0) << played;
    }
}

TEST(CrossoverResponse, EveryOrderFollowsTheFormula) {
    Worst worst;
    for (int order = 1; order <= 32; ++order) {
        const Controls controls = Controls().with_orders(order);
        note_errors(worst, Phase::minimum, controls, controls);
    }
    EXPECT_LT(worst.report("response at every order, dB"), -135);
}

TEST(CrossoverResponse, AnySettingFollowsTheFormulaInLongTakes) {
    constexpr std::array rates_hz{44100, 48000, 8000, 96000, 48000, 192000};
    std::mt19937 random(1);
    Worst worst;
    for (std::size_t round = 0; round < 90; ++round) {
        Controls controls = random_splits(random);
        controls = round % 5 < 3 ? with_random_bands(controls, random) : controls;
        note_errors(worst, Phase::minimum, controls, controls, rates_hz[round % rates_hz.size()]);
    }
    const Controls furthest = Controls().with("delay1", 100).with("delay3", 0.01);
    note_errors(worst, Phase::minimum, furthest, furthest, 768000);
    EXPECT_LT(worst.report("response at any setting, dB"), -135);
}

TEST(CrossoverResponse, TheMeasureNoticesASplitThatIsOffByAThousandthOfAPercent) {
    Worst worst;
    note_errors(worst, Phase::minimum, Controls().with("split2", 1000.01), {});
    EXPECT_GT(worst.report("a deliberate error, dB"), -100);
}

TEST(CrossoverResponse, BothSidesOfEveryBandAreTheFormulaSampleBySample) {
    const Channels input = stereo_noise(6000);
    const Controls controls = Controls().with("order1", 3).with("order2", 6).with("order3", 9);
    const Channels output = play(Phase::minimum, controls, input);
    for (int band = 1; band <= max_bands; ++band) {
        for (const std::size_t side : {0, 1}) {
            const Samples expected = band_of(controls, band, input[side]);
            EXPECT_LT(difference_db(output[left_of(band) + side], expected), -130) << band;
        }
    }
}

double unevenness_db(const Controls& controls) {
    const Measured measured(Phase::minimum, controls, 48000);
    std::vector<double> frequencies_hz = probes(controls, 48000);
    std::ranges::copy(log_spaced(20, 20000, 60), std::back_inserter(frequencies_hz));
    Samples errors_db;
    for (const double hz : frequencies_hz) {
        errors_db.push_back(static_cast<float>(decibels(std::abs(measured.at(0, hz)))));
    }
    return peak(errors_db);
}

TEST(CrossoverResponse, TheSumIsFlatWithCloseSplits) {
    Worst worst;
    worst.note(unevenness_db(Controls().with_splits(500, 1000, 2000).with_orders(8)));
    EXPECT_LT(worst.report("flatness, dB"), 1.5e-6);
}

TEST(CrossoverResponse, TheSumIsFlatWithAnySplitsInLongTakes) {
    std::mt19937 random(2);
    Worst worst;
    for (int round = 0; round < 40; ++round) {
        const Controls controls = random_splits(random);
        worst.note(unevenness_db(controls), controls);
    }
    worst.note(unevenness_db(Controls().with_splits(1000, 1000, 1000)), "all alike");
    worst.note(unevenness_db(Controls().with_splits(20000, 1000, 20).with_orders(32)), "reversed");
    EXPECT_LT(worst.report("flatness with any splits, dB"), 1.5e-6);
}

TEST(LinearCrossover, FollowsTheFormulaAtTheDefaultResolution) {
    Worst worst;
    for (const double rate_hz : {44100, 48000, 192000}) {
        note_errors(worst, Phase::linear, {}, {}, rate_hz);
    }
    EXPECT_LT(worst.report("linear response, dB"), -122);
}

/// With splits from 200 Hz up, which even the steepest has room for at this resolution.
TEST(LinearCrossover, FollowsTheFormulaAtAnySettingInLongTakes) {
    std::mt19937 random(3);
    Worst worst;
    for (int round = 0; round < 40; ++round) {
        Controls controls = random_splits(random).with("resolution", 6);
        controls = round % 2 == 0 ? with_random_bands(controls, random) : controls;
        for (const char* split : {"split1", "split2", "split3"}) {
            controls = controls.with(split, std::max(controls[split], 200.0));
        }
        note_errors(worst, Phase::linear, controls, controls);
    }
    EXPECT_LT(worst.report("linear response at any setting, dB"), -120);
}

TEST(LinearCrossover, TooShortAResolutionLetsBassIntoTheUpperBand) {
    const Controls two = Controls().with("bands", 2).with("split1", 200);
    const auto leak_db = [&](int resolution) {
        return decibels(
            std::abs(Measured(Phase::linear, two.with("resolution", resolution), 48000).at(2, 50)));
    };
    Worst worst;
    worst.note(leak_db(0));
    EXPECT_NEAR(worst.report("50 Hz through a split at 200 Hz, at 6 ms, dB"), -38, 3);
    EXPECT_NEAR(leak_db(4), decibels(1.0 / 257), 0.05);
}

double null_db(const Changes& changes, std::size_t frames, std::size_t latency) {
    const Channels input = stereo_noise(frames);
    const Channels output = play(Phase::linear, changes, input);
    Channels dry;
    Channels added(2, Samples(frames));
    for (const std::size_t side : {0, 1}) {
        dry.push_back(delayed(input[side], latency));
        for (std::size_t i = 0; i < frames; ++i) {
            double sum = 0;
            for (int band = 1; band <= max_bands; ++band) {
                sum += output[left_of(band) + side][i];
            }
            added[side][i] = static_cast<float>(sum);
        }
    }
    // The sum's port could be a copy of the input, so the bands' own ports are added up as well.
    return std::max(difference_db(added, dry), difference_db(dry, output));
}

TEST(LinearCrossover, NullsAgainstTheDelayedInputWhileSplitsMoveAndSwitch) {
    constexpr std::array<std::size_t, 8> latencies_ms{6, 12, 25, 50, 100, 200, 400, 800};
    std::mt19937 random(4);
    Worst worst;
    for (std::size_t resolution = 0; resolution < latencies_ms.size(); ++resolution) {
        const std::size_t latency = 48 * latencies_ms[resolution];
        const std::size_t frames = one_second + latency;
        Changes changes{{0, Controls().with("resolution", static_cast<double>(resolution))}};
        worst.note(null_db(changes, frames, latency), changes[0].controls);
        for (std::size_t frame = 1000; frame < one_second; frame += 1 + random() % 3000) {
            Controls next = changes.back().controls;
            const Controls drawn = random_splits(random);
            for (const auto& [symbol, value] : drawn.values()) {
                next = random() % 4 == 0 ? next.with(symbol, value) : next;
            }
            changes.push_back({frame, next});
        }
        worst.note(null_db(changes, frames, latency), changes[0].controls);
    }
    EXPECT_LT(worst.report("null, dB"), -126);
}

TEST(LinearCrossover, ReportsItsResolutionAsItsLatencyWhateverTheBandsDelays) {
    Instance instance(Phase::linear, Controls().with("delay2", 40).with("resolution", 2), 44100);
    instance.process(stereo_noise(100));
    EXPECT_EQ(instance.latency(), 1103U);
}

} // namespace
} // namespace maxflat::test::crossover
