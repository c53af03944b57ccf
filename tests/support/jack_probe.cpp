#include "support/jack_probe.hpp"

#include <jack/midiport.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <span>
#include <stdexcept>
#include <utility>

namespace maxflat::test {
namespace {

using std::numbers::pi;

constexpr double tone_amplitude = 0.25;

void require(bool condition, const std::string& failure) {
    if (!condition) {
        throw std::runtime_error(failure);
    }
}

jack_port_t* add_port(const JackClient& client, const std::string& name, JackPortFlags direction,
                      const char* type = JACK_DEFAULT_AUDIO_TYPE) {
    jack_port_t* port = jack_port_register(client.get(), name.c_str(), type, direction, 0);
    require(port != nullptr, "cannot register the JACK port " + name);
    return port;
}

/// PipeWire 1.4's jack_deactivate() never returns if the client is just then being told of a link
/// that has gone. A round trip to the server lets that finish first.
bool deactivate(const JackClient& client, jack_port_t* own) {
    jack_port_disconnect(client.get(), own);
    return jack_deactivate(client.get()) == 0;
}

float* samples_of(jack_port_t* port, jack_nframes_t frames) {
    return static_cast<float*>(jack_port_get_buffer(port, frames));
}

/// The gain of a tone of so many radians a frame, seen through a Hann window.
double tone_gain_db(std::span<const float> samples, double step) {
    const auto size = static_cast<double>(samples.size());
    std::complex<double> sum;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const auto n = static_cast<double>(i);
        sum += samples[i] * (1 - std::cos(2 * pi * n / size)) * std::polar(1.0, step * n);
    }
    return 20 * std::log10(std::max(2 * std::abs(sum) / size / tone_amplitude, 1e-10));
}

} // namespace

JackProbe::JackProbe(const std::string& server, std::size_t channels)
    : player_(open_jack_client(server, "player")), recorder_(open_jack_client(server, "recorder")) {
    require(player_ && recorder_, "cannot reach the JACK server " + server);
    std::unique_lock lock(mutex_);
    for (std::size_t number = 1; number <= channels; ++number) {
        sources_.push_back(add_port(player_, "play_" + std::to_string(number), JackPortIsOutput));
        sinks_.push_back(add_port(recorder_, "record_" + std::to_string(number), JackPortIsInput));
    }
    midi_source_ = add_port(player_, "midi", JackPortIsOutput, JACK_DEFAULT_MIDI_TYPE);
    order_out_ = add_port(player_, "order", JackPortIsOutput, JACK_DEFAULT_MIDI_TYPE);
    order_in_ = add_port(recorder_, "order", JackPortIsInput, JACK_DEFAULT_MIDI_TYPE);
    lock.unlock();
    const auto on_play = [](jack_nframes_t frames, void* self) {
        static_cast<JackProbe*>(self)->play_cycle(frames);
        return 0;
    };
    const auto on_record = [](jack_nframes_t frames, void* self) {
        static_cast<JackProbe*>(self)->record_cycle(frames);
        return 0;
    };
    const auto on_client = [](const char* name, int has_come, void* self) {
        if (has_come == 0 && std::string_view(name).starts_with("recorder-")) {
            static_cast<JackProbe*>(self)->has_recorder_left_ = true;
        }
    };
    require(jack_set_client_registration_callback(player_.get(), on_client, this) == 0 &&
                jack_set_process_callback(player_.get(), on_play, this) == 0 &&
                jack_set_process_callback(recorder_.get(), on_record, this) == 0 &&
                jack_activate(player_.get()) == 0 && jack_activate(recorder_.get()) == 0,
            "cannot activate the probe");
    // With nothing between them, too, the recorder must run after the player.
    connect(jack_port_name(order_out_), jack_port_name(order_in_));
}

/// JACK2's jack_client_close() cancels the thread that hears of clients leaving, and then waits for
/// a lock that it may have held. So the player must have heard of the recorder before it goes.
JackProbe::~JackProbe() {
    const bool has_server = deactivate(recorder_, order_in_);
    recorder_.reset();
    if (has_server) {
        static_cast<void>(
            eventually([&] { return has_recorder_left_.load(); }, std::chrono::seconds(1)));
    }
    deactivate(player_, order_out_);
    const std::scoped_lock after_the_last_cycle(mutex_);
}

std::string JackProbe::source(std::size_t channel) const {
    return jack_port_name(sources_.at(channel));
}

std::string JackProbe::sink(std::size_t channel) const {
    return jack_port_name(sinks_.at(channel));
}

std::string JackProbe::midi_source() const {
    return jack_port_name(midi_source_);
}

void JackProbe::connect(const std::string& from, const std::string& to) const {
    const auto made = [&] {
        jack_connect(client(), from.c_str(), to.c_str());
        return is_connected(from, to);
    };
    require(eventually(made), "cannot connect " + from + " to " + to);
}

bool JackProbe::is_connected(const std::string& from, const std::string& to) const {
    const jack_port_t* port = jack_port_by_name(client(), from.c_str());
    // Not jack_port_connected_to(), which in JACK1 knows only a client's own ports.
    const std::unique_ptr<const char*, decltype(&jack_free)> peers(
        port != nullptr ? jack_port_get_all_connections(client(), port) : nullptr, jack_free);
    const char** peer = peers.get();
    while (peer != nullptr && *peer != nullptr && *peer != to) {
        ++peer;
    }
    return peer != nullptr && *peer != nullptr;
}

void JackProbe::attach(const std::string& name) const {
    for (std::size_t channel = 0; channel < sources_.size(); ++channel) {
        connect(source(channel), name + ":in_" + std::to_string(channel + 1));
        connect(name + ":out_" + std::to_string(channel + 1), sink(channel));
    }
}

JackProbe::Channels JackProbe::play(const Channels& signal, const std::vector<MidiEvent>& midi) {
    require(signal.size() == sources_.size(), "the signal must have the probe's channels");
    const std::size_t frames = signal.front().size();
    {
        const std::scoped_lock lock(mutex_);
        take_ = Take{signal, midi, Channels(signal.size(), std::vector<float>(frames))};
    }
    const auto finished = [&] {
        const std::scoped_lock lock(mutex_);
        return take_->recorded == frames;
    };
    const std::chrono::seconds length(frames / jack_get_sample_rate(client()));
    require(eventually(finished, patience + length), "the JACK server has stopped running cycles");
    const std::scoped_lock lock(mutex_);
    return std::exchange(take_, std::nullopt)->recording;
}

void JackProbe::loop(std::vector<float> samples) {
    const std::scoped_lock lock(mutex_);
    loop_ = std::move(samples);
}

std::vector<double> JackProbe::gains_db(double frequency_hz) {
    const double step = 2 * pi * frequency_hz / rate_hz();
    auto window = static_cast<std::size_t>(rate_hz() * std::max(0.04, 8 / frequency_hz));
    for (int attempt = 0; attempt < 6; ++attempt, window *= 2) {
        std::vector<float> tone(3 * window);
        for (std::size_t i = 0; i < tone.size(); ++i) {
            tone[i] = static_cast<float>(tone_amplitude * std::sin(step * static_cast<double>(i)));
        }
        std::vector<double> gains;
        for (const std::span<const float> heard : play(Channels(sources_.size(), tone))) {
            const double earlier = tone_gain_db(heard.subspan(window, window), step);
            const double later = tone_gain_db(heard.last(window), step);
            if (std::abs(later - earlier) < 0.005 || std::max(earlier, later) < -120) {
                gains.push_back(later);
            }
        }
        if (gains.size() == sources_.size()) {
            return gains;
        }
    }
    throw std::runtime_error("the gain at " + std::to_string(frequency_hz) + " Hz does not settle");
}

void JackProbe::play_cycle(jack_nframes_t frames) {
    const std::scoped_lock lock(mutex_);
    const std::size_t start = take_ ? take_->played : 0;
    const std::size_t count =
        take_ ? std::min<std::size_t>(frames, take_->signal.front().size() - start) : 0;
    for (std::size_t channel = 0; channel < sources_.size(); ++channel) {
        float* out = samples_of(sources_[channel], frames);
        for (std::size_t i = 0; i < frames; ++i) {
            const float idle = loop_.empty() ? 0 : loop_[(loop_position_ + i) % loop_.size()];
            out[i] = i < count ? take_->signal[channel][start + i] : idle;
        }
    }
    loop_position_ += frames;
    void* midi_out = jack_port_get_buffer(midi_source_, frames);
    jack_midi_clear_buffer(midi_out);
    if (take_ && start == 0) {
        jack_position_t position{};
        jack_transport_query(client(), &position);
        played_from_ = position.frame;
    }
    if (take_) {
        take_->played += count;
        while (take_->midi_sent < take_->midi.size() &&
               take_->midi[take_->midi_sent].frame < take_->played) {
            const MidiEvent& event = take_->midi[take_->midi_sent++];
            jack_midi_event_write(midi_out, event.frame - start, event.bytes.data(),
                                  event.bytes.size());
        }
    }
}

void JackProbe::record_cycle(jack_nframes_t frames) {
    const std::scoped_lock lock(mutex_);
    if (!take_) {
        return;
    }
    const std::size_t count = std::min<std::size_t>(frames, take_->played - take_->recorded);
    for (std::size_t channel = 0; channel < sinks_.size(); ++channel) {
        std::copy_n(samples_of(sinks_[channel], frames), count,
                    take_->recording[channel].data() + take_->recorded);
    }
    take_->recorded = take_->played;
}

} // namespace maxflat::test
