#include "crossover/rig.hpp"

namespace maxflat::test::crossover {
namespace {

double between(double low, double high, std::mt19937& random) {
    return std::uniform_real_distribution(low, high)(random);
}

double one_in(unsigned count, std::mt19937& random) {
    return random() % count == 0 ? 1 : 0;
}

} // namespace

Instance::Instance(Phase phase, const Controls& controls, double rate_hz)
    : Lv2Host(phase == Phase::linear ? "urn:maxflat:linear-crossover" : "urn:maxflat:crossover",
              rate_hz) {
    set(controls);
}

Instance& Instance::set(const Controls& controls) {
    for (const auto& [symbol, value] : controls.values()) {
        set(symbol, value);
    }
    return *this;
}

Channels play(Phase phase, const Changes& changes, const Channels& inputs,
              std::size_t block_frames) {
    Instance instance(phase, changes.front().controls);
    Channels outputs(output_count);
    for (std::size_t i = 0; i < changes.size(); ++i) {
        const std::size_t end = i + 1 < changes.size() ? changes[i + 1].frame : inputs[0].size();
        Channels pieces;
        for (const Samples& input : inputs) {
            pieces.emplace_back(input.data() + changes[i].frame, input.data() + end);
        }
        pieces = instance.set(changes[i].controls).process(pieces, block_frames);
        for (std::size_t output = 0; output < output_count; ++output) {
            outputs[output].insert(outputs[output].end(), pieces.at(output).begin(),
                                   pieces[output].end());
        }
    }
    return outputs;
}

Channels play(Phase phase, const Controls& controls, const Channels& inputs) {
    return Instance(phase, controls).process(inputs);
}

Changes automated(const Controls& controls, const std::string& symbol, std::size_t frames,
                  const std::function<double(double)>& value_at) {
    Changes changes;
    for (std::size_t frame = 0; frame < frames; frame += 256) {
        const double seconds = static_cast<double>(frame) / one_second;
        changes.push_back({frame, controls.with(symbol, value_at(seconds))});
    }
    return changes;
}

Channels stereo_noise(std::size_t frames) {
    return {noise(frames, 1), noise(frames, 2)};
}

Samples delayed(Samples samples, std::size_t frames) {
    samples.insert(samples.begin(), frames, 0);
    samples.resize(samples.size() - frames);
    return samples;
}

double difference_db(const Samples& a, const Samples& b, std::size_t first) {
    if (a.size() != b.size() || first >= a.size()) {
        return NAN;
    }
    Samples difference(a.size());
    std::ranges::transform(a, b, difference.begin(), std::minus<>());
    return decibels(peak(std::span(difference).subspan(first)) / half_scale);
}

double difference_db(const Channels& a, const Channels& b, std::size_t first) {
    double worst = -HUGE_VAL;
    for (std::size_t i = 0; i < a.size(); ++i) {
        const double db = difference_db(a[i], b.at(i), first);
        worst = std::isnan(db) || db > worst ? db : worst;
    }
    return worst;
}

Controls random_splits(std::mt19937& random) {
    Controls controls = Controls().with("bands", std::floor(between(2, 5, random)));
    for (int split = 1; split < max_bands; ++split) {
        const double way = std::clamp(between(-0.1, 1.1, random), 0.0, 1.0);
        controls = controls.with(numbered("split", split), 20 * std::pow(1000, way))
                       .with(numbered("order", split), std::floor(between(1, 33, random)));
    }
    return controls;
}

Controls with_random_bands(Controls controls, std::mt19937& random) {
    for (int band = 1; band <= max_bands; ++band) {
        const double is_delayed = one_in(2, random);
        controls = controls.with(numbered("level", band), between(-12, 3, random))
                       .with(numbered("delay", band), is_delayed * between(0, 100, random))
                       .with(numbered("invert", band), one_in(2, random))
                       .with(numbered("mute", band), one_in(6, random))
                       .with(numbered("solo", band), one_in(8, random));
    }
    return controls.with("volume", between(-9, -3, random));
}

Changes random_changes(std::mt19937& random, std::size_t frames) {
    Changes changes;
    Controls controls;
    for (std::size_t frame = 0; frame < frames; frame += 1 + random() % 2000) {
        Controls drawn = with_random_bands(random_splits(random), random);
        drawn = drawn.with("mono_bass", one_in(2, random)).with("glide", between(1, 40, random));
        for (const auto& [symbol, value] : drawn.values()) {
            controls = random() % 12 == 0 ? controls.with(symbol, value) : controls;
        }
        changes.push_back({frame, controls});
    }
    return changes;
}

} // namespace maxflat::test::crossover
