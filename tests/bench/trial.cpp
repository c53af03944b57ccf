#include "bench/trial.hpp"

#include "bench/harness.hpp"
#include "support/lv2_host.hpp"
#include "support/signals.hpp"

#include <cstdlib>
#include <deque>

namespace maxflat::bench {
namespace {

using test::Lv2Host;
using test::Lv2World;

class Instance {
public:
    explicit Instance(const Trial& trial)
        : host(trial.uri, rate_hz, {.world = &world_of(trial.source)}),
          buffers(host.channels(), host.process(test::Channels(host.channels())).size(),
                  trial.frames, trial.amplitude),
          checked_output(trial.checked_output) {
        host.set(trial.cutoff_symbol, 1000);
        for (const auto& [symbol, value] : trial.settings) {
            host.set(symbol, value);
        }
        Lv2World& world = world_of(trial.source);
        for (const std::string& symbol : trial.analysers) {
            const test::Node name(lilv_new_string(world.get(), symbol.c_str()), lilv_node_free);
            if (lilv_plugin_get_port_by_symbol(world.plugin(trial.uri), name.get()) != nullptr) {
                host.set(symbol, 0);
            }
        }
    }

    /// The second half of what it makes of a signal.
    test::Samples settled(const test::Samples& input) {
        const test::Samples output =
            host.process(test::Channels(host.channels(), input)).at(checked_output);
        return {output.begin() + std::ssize(output) / 2, output.end()};
    }

    double gain_db(double frequency_hz) {
        const test::Samples tone = test::tone(frequency_hz, 48000);
        return test::decibels(test::rms(settled(tone)) / test::rms(tone));
    }

    Lv2Host host;
    Buffers buffers;
    std::size_t checked_output;
};

// A plugin that was bypassed, or deaf to a control, would look fast.

void check_that_it_filters(const Trial& trial) {
    Instance instance(trial);
    const double passed_db = instance.gain_db(200);
    const double stopped_db = instance.gain_db(2000);
    instance.host.set(trial.cutoff_symbol, 10000);
    const double opened_db = instance.gain_db(2000);
    if (!(std::abs(passed_db) < 3 && stopped_db < -5 * trial.lowpass_order &&
          std::abs(opened_db) < 3)) {
        throw std::runtime_error(
            trial.who + " is no low-pass of order " + std::to_string(trial.lowpass_order) + ": " +
            std::to_string(passed_db) + ", " + std::to_string(stopped_db) + " and " +
            std::to_string(opened_db) + " dB below, above and below its cutoff");
    }
}

void check_that_it_follows(const Trial& trial) {
    const test::Samples noise = test::noise(48000);
    Instance instance(trial);
    instance.host.set(trial.lever.symbol, trial.lever.low);
    const test::Samples before = instance.settled(noise);
    instance.host.set(trial.lever.symbol, trial.lever.high);
    if (!(test::error_db(instance.settled(noise), before) > -20)) {
        throw std::runtime_error(trial.who + " does not follow " + trial.lever.symbol);
    }
}

/// Of many instances. A batch of whole rounds would be too long to escape interruption.
constexpr std::size_t turns_a_round = 4;

Work work_of(const Trial& trial) {
    const auto instances = std::make_shared<std::deque<Instance>>();
    for (std::size_t i = 0; i < trial.instances; ++i) {
        Instance& instance = instances->emplace_back(trial);
        instance.settled(test::noise(256));
        instance.host.connect_audio(instance.buffers.inputs, instance.buffers.outputs);
    }
    Lv2Host* host = &instances->front().host;
    const std::size_t frames = trial.frames;
    if (trial.is_automated) {
        return repeated([instances, host, frames, port = &host->control(trial.lever.symbol),
                         sweep = Sweep(trial.lever.low, trial.lever.high)]() mutable {
            *port = sweep.next();
            host->run(frames);
        });
    }
    if (trial.instances == 1) {
        return repeated([instances, host, frames] { host->run(frames); });
    }
    return repeated([instances, frames, next = instances->begin()]() mutable {
        for (std::size_t i = 0; i < turns_a_round; ++i) {
            next->host.run(frames);
            next = next + 1 == instances->end() ? instances->begin() : next + 1;
        }
    });
}

template <class Field>
Trial changed(Trial trial, Field Trial::*field, Field value) {
    trial.*field = std::move(value);
    return trial;
}

} // namespace

Lv2World& world_of(Trial::Source source) {
    if (source == Trial::Source::release) {
        const char* path = std::getenv("MAXFLAT_RELEASE_LV2_PATH"); // see with-release
        static Lv2World release(path != nullptr ? path : "");
        return release;
    }
    return source == Trial::Source::built ? Lv2World::built() : Lv2World::system();
}

Trial Trial::with(const std::map<std::string, float>& more) const {
    auto all = more;
    all.insert(settings.begin(), settings.end());
    return changed(*this, &Trial::settings, all);
}

Trial Trial::moving(const std::string& symbol, float low, float high) const {
    return changed(changed(*this, &Trial::lever, {symbol, low, high}), &Trial::is_automated, true);
}

Trial Trial::relying_on(const std::string& symbol, float value) const {
    return changed(with({{symbol, value}}), &Trial::lever, {symbol, 0, value});
}

Trial Trial::in_blocks_of(std::size_t count) const {
    return changed(*this, &Trial::frames, count);
}

Trial Trial::times(std::size_t count) const {
    return changed(*this, &Trial::instances, count);
}

Trial Trial::on_silence() const {
    return changed(*this, &Trial::amplitude, 0.0F);
}

Trial Trial::called(const std::string& name) const {
    return changed(*this, &Trial::who, name);
}

Trial Trial::as_released() const {
    return changed(called("release 4.0"), &Trial::source, Source::release);
}

bool Trial::is_installed() const {
    const Lv2World& world = world_of(source);
    return lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world.get()), world.uri(uri).get()) !=
           nullptr;
}

std::string Trial::key() const {
    std::string key = uri + (source == Source::release ? ", released" : "");
    for (const auto& [symbol, value] : settings) {
        key += " " + symbol + "=" + std::to_string(value);
    }
    return key + (is_automated ? ", moving " + lever.symbol : "") +
           (amplitude == 0 ? ", silent, " : ", ") + std::to_string(instances) + " by " +
           std::to_string(frames);
}

void Trial::add() const {
    if (has_figure(key())) {
        return;
    }
    if (lowpass_order != 0) {
        check_that_it_filters(*this);
    }
    if (!lever.symbol.empty()) {
        check_that_it_follows(*this);
    }
    add_timing(key(),
               frames * Instance(*this).host.channels() * (instances == 1 ? 1 : turns_a_round),
               [*this] { return work_of(*this); });
}

} // namespace maxflat::bench
