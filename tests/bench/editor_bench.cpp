// What one frame of the editor costs at its default size: analysing a thirtieth of a second of
// stereo noise and bringing the picture up to date. Handing the pixels to X is not included.
#include "editor/editor.hpp"

#include <benchmark/benchmark.h>

#include <cmath>
#include <random>

namespace maxflat::editor {
namespace {

constexpr double pictures_a_second = 30;

struct DeafHost : Host {
    void write(ControlId /*id*/, float /*value*/) override {}
    void touch(ControlId /*id*/, bool /*grabbed*/) override {}
};

struct Case {
    Settings settings{};
    float noise_level = 0.1F;
    bool sweep = false;
    Overlay overlay = Overlay::none;
    double scale = 1;
    FilterKind kind = FilterKind::recursive;
    double rate_hz = 48000;
};

class Bench {
public:
    explicit Bench(const Case& setting) : case_(setting), noise_(frames_ * 4 * 61) {
        std::mt19937 random(1);
        std::normal_distribution<float> normal;
        for (float& sample : noise_) {
            sample = case_.noise_level * normal(random);
        }
        editor_.resize(static_cast<int>(default_size.width * case_.scale),
                       static_cast<int>(default_size.height * case_.scale), case_.scale);
        for (const Control& each : controls_of(case_.kind)) {
            editor_.set_control(each.id, case_.settings[each.id]);
        }
        choose_overlay();
        frame();
    }

    PixelRows frame() {
        const std::size_t start = ++count_ * 4 * frames_ % noise_.size();
        editor_.add_audio(AudioBlock::from_planes(&noise_[start], 2, frames_));
        const double cycles = static_cast<double>(count_) / pictures_a_second;
        const double octaves = case_.settings[ControlId::lfo_depth] * std::sin(6 * cycles);
        editor_.set_activity({octaves, -octaves, cycles, 1, 0.5});
        if (case_.sweep) {
            const double hz = 1000 * std::pow(8, std::sin(0.1 * static_cast<double>(count_)));
            editor_.set_control(is_crossover(case_.kind) ? ControlId::split2 : ControlId::frequency,
                                static_cast<float>(hz));
        }
        return editor_.draw(1 / pictures_a_second);
    }

private:
    void choose_overlay() {
        for (const Widget& widget : editor_.scene().layout.widgets) {
            if (widget.kind == Widget::Kind::overlay &&
                widget.value == static_cast<int>(case_.overlay)) {
                const auto [x, y] = widget.box.centre();
                editor_.handle({Input::Kind::press, {x * case_.scale, y * case_.scale}});
            }
        }
    }

    Case case_;
    std::size_t frames_ = static_cast<std::size_t>(case_.rate_hz / pictures_a_second);
    std::vector<float> noise_;
    std::size_t count_ = 0;
    DeafHost host_;
    Editor editor_{host_, {2, controls_of(case_.kind), case_.kind}, case_.rate_hz};
};

void frame(benchmark::State& state, const Case& setting) {
    Bench bench(setting);
    double redraws = 0;
    while (state.KeepRunning()) {
        redraws += bench.frame().empty() ? 0 : 1;
    }
    state.counters["redrawn"] = benchmark::Counter(redraws, benchmark::Counter::kAvgIterations);
}

Settings heaviest() {
    return Settings()
        .set(Type::bandpass)
        .set(Family::elliptic)
        .set(ControlId::order, max_order)
        .set(ControlId::match, 1);
}

Case longest_linear(double rate_hz) {
    return {.settings = Settings().set(ControlId::resolution, resolutions.size() - 1),
            .sweep = true,
            .overlay = Overlay::impulse,
            .kind = FilterKind::linear_phase,
            .rate_hz = rate_hz};
}

Case four_bands(FilterKind kind) {
    return {.settings = Settings().set(ControlId::bands, max_bands), .sweep = true, .kind = kind};
}

BENCHMARK_CAPTURE(frame, silence, Case{.noise_level = 0})->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(frame, audio, Case{})->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(frame, audio_and_sweep, Case{.sweep = true})->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(frame, audio_and_heaviest_sweep,
                  Case{.settings = heaviest(), .sweep = true, .overlay = Overlay::delay})
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(frame, audio_at_scale_2, Case{.scale = 2})->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(frame, audio_and_stereo_lfo,
                  Case{.settings = Settings().set(ControlId::lfo_depth, 2)})
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(frame, audio_and_longest_linear_sweep, longest_linear(48000))
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(frame, audio_and_longest_linear_sweep_at_192_kHz, longest_linear(192000))
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(frame, audio_and_crossover_sweep, four_bands(FilterKind::crossover))
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(frame, audio_and_linear_crossover_sweep, four_bands(FilterKind::linear_crossover))
    ->Unit(benchmark::kMillisecond);

} // namespace
} // namespace maxflat::editor

BENCHMARK_MAIN();
