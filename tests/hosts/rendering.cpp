#include "rendering.hpp"

#include "catalogue/plugins.hpp"
#include "core/filter.hpp"

#include <sndfile.hh>

#include <fstream>

namespace maxflat::test {
namespace {

/// As in pin_sound.py.
constexpr std::size_t pinned_frames = 4096;
constexpr std::size_t pinned_stride = 509;

void check(const SndfileHandle& file, const Path& path) {
    if (file.error() != SF_ERR_NO_ERROR || file.samplerate() != host_rate_hz) {
        throw std::runtime_error(path.string() + " is not a sound at 48 kHz: " + file.strError());
    }
}

} // namespace

Channels read_sound(const Path& path) {
    SndfileHandle file(path);
    check(file, path);
    Channels sound(file.channels());
    for (Samples frame(sound.size()); file.readf(frame.data(), 1) == 1;) {
        for (std::size_t channel = 0; channel < sound.size(); ++channel) {
            sound[channel].push_back(frame[channel]);
        }
    }
    return sound;
}

void write_sound(const Path& path, const Channels& sound, int format) {
    SndfileHandle file(path, SFM_WRITE, format, static_cast<int>(sound.size()), host_rate_hz);
    Samples interleaved(sound.size() * sound[0].size());
    for (std::size_t i = 0; i < interleaved.size(); ++i) {
        interleaved[i] = sound[i % sound.size()][i / sound.size()];
    }
    file.write(interleaved.data(), static_cast<sf_count_t>(interleaved.size()));
    check(file, path);
}

Channels noises(std::size_t channels, std::size_t frames) {
    Channels sound;
    for (std::size_t channel = 0; channel < channels; ++channel) {
        std::minstd_rand random;
        random.discard(channel * pinned_frames);
        std::ranges::generate(sound.emplace_back(frames), [&] {
            return static_cast<float>(static_cast<double>(random()) / 2147483647 - 0.5);
        });
    }
    return sound;
}

Channels core_output(const std::vector<Move>& moves, Channels sound) {
    Filter filter(host_rate_hz, sound.size());
    std::vector<float*> in_place(sound.size());
    for (auto move = moves.begin(); move != moves.end(); ++move) {
        const std::size_t end = move + 1 != moves.end() ? move[1].frame : sound[0].size();
        std::ranges::transform(sound, in_place.begin(),
                               [&](auto& each) { return &each.at(move->frame); });
        filter.set(move->settings);
        filter.process(in_place.data(), in_place.data(), end - move->frame);
    }
    return sound;
}

Channels core_output(const Settings& settings, const Channels& sound) {
    return core_output({{0, settings}}, sound);
}

testing::AssertionResult sounds_like(const Channels& actual, const Channels& expected,
                                     double limit_db) {
    if (actual.size() != expected.size() || actual[0].size() != expected[0].size()) {
        return testing::AssertionFailure()
               << actual.size() << " channels of " << actual[0].size() << " frames, not "
               << expected.size() << " of " << expected[0].size();
    }
    double worst_db = -std::numeric_limits<double>::infinity();
    for (std::size_t channel = 0; channel < actual.size(); ++channel) {
        const double db = error_db(actual[channel], expected[channel]);
        worst_db = std::isnan(db) || db > worst_db ? db : worst_db;
    }
    std::cout << "figure: error, dB: " << worst_db << '\n';
    return testing::AssertionResult(worst_db < limit_db) << "the error is " << worst_db << " dB";
}

Settings pinned_settings() {
    return Settings().set(Type::highpass).set(ControlId::order, 3).set(ControlId::frequency, 80);
}

testing::AssertionResult is_pinned_sound(const Channels& sound) {
    std::ifstream rows(MAXFLAT_SOURCE_DIR "/tests/lv2/pinned_sound.txt");
    std::string row;
    while (std::getline(rows, row) && !row.starts_with("scipy type=1 order=3 frequency=80 :")) {
    }
    std::istringstream values(row.substr(row.find(':') + 1));
    Samples expected;
    Samples excerpt;
    for (std::size_t i = pinned_stride; i < sound.size() * pinned_frames; i += pinned_stride) {
        values >> expected.emplace_back();
        excerpt.push_back(sound[i / pinned_frames].at(i % pinned_frames));
    }
    return sounds_like({excerpt}, {expected});
}

Settings shelf_settings() {
    using enum ControlId;
    return Settings()
        .set(Type::lowshelf)
        .set(Family::chebyshev1)
        .set(order, 7)
        .set(frequency, 2500)
        .set(resonance, 3)
        .set(gain, -12)
        .set(ripple, 0.5)
        .set(match, 1)
        .set(mix, 75)
        .set(level, -6);
}

std::vector<std::string> assignments(const Settings& settings, char separator) {
    std::vector<std::string> result;
    for (const Control& each : catalogue::keyed.controls) {
        if (settings[each.id] != each.default_value) {
            result.push_back(std::string(each.symbol) + separator +
                             std::to_string(settings[each.id]));
        }
    }
    return result;
}

const char* plugin_uri(std::size_t channels) {
    return catalogue::plugins.at(channels - 1).uri;
}

Environment HostTest::environment() const {
    return {"HOME=" + home_.path().string(), "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME",
            "LC_ALL=C.UTF-8"};
}

std::string HostTest::run(const CommandLine& command) const {
    const Outcome outcome = run_program(command, environment(), 2 * patience);
    if (outcome.status != 0) {
        throw std::runtime_error(command[0] + " ended with " + std::to_string(outcome.status) +
                                 ":\n" + outcome.output + outcome.errors);
    }
    return outcome.output;
}

} // namespace maxflat::test
