#include "standalone/jack/connection.hpp"

#include "text/spelling.hpp"

#include <jack/midiport.h>

#include <algorithm>
#include <utility>

namespace maxflat {
namespace {

/// The server logs each connection that fails.
constexpr std::chrono::milliseconds connect_retry_interval(500);

JackConnection& self_of(void* argument) noexcept {
    return *static_cast<JackConnection*>(argument);
}

void check_name(const std::string& name) {
    // The size counts the terminator, and JACK2 takes one byte fewer still.
    const auto most = static_cast<std::size_t>(jack_client_name_size() - 2);
    if (name.empty() || name.size() > most || name.find(':') != std::string::npos ||
        !is_printable(name)) {
        throw JackError("name: JACK cannot take " + in_quotes(name) + "; use 1 to " +
                        std::to_string(most) + " bytes with no colon");
    }
}

[[noreturn]] void explain_failure(jack_status_t status, const std::string& server) {
    if ((status & JackVersionError) != 0) {
        throw JackError("the JACK server is of another version than its library; restart it");
    }
    if ((status & JackServerFailed) == 0) {
        throw JackError("the JACK server refused the client; see its log, or try another --name");
    }
    throw NoJackServer("no JACK server" + (server.empty() ? "" : " named " + in_quotes(server)) +
                       " is running; start jackd, or under PipeWire run: pw-jack maxflat");
}

jack_client_t* open_client(const JackOptions& options) {
    // libjack would print five lines for each try at a missing server.
    jack_set_error_function([](const char*) {});
    jack_set_info_function([](const char*) {});
    check_name(options.name);
    const auto flags = static_cast<jack_options_t>(
        JackNoStartServer | (options.server.empty() ? JackNullOption : JackServerName));
    jack_status_t status{};
    jack_client_t* client =
        jack_client_open(options.name.c_str(), flags, &status, options.server.c_str());
    if (client == nullptr) {
        explain_failure(status, options.server);
    }
    return client;
}

jack_port_t* add_port(jack_client_t* client, const std::string& name, const char* type,
                      JackPortFlags direction) {
    jack_port_t* port = jack_port_register(client, name.c_str(), type, direction, 0);
    if (port == nullptr) {
        throw JackError("the JACK server has no room for the port " + name +
                        "; use fewer --channels, or raise its --port-max");
    }
    return port;
}

void check(int result, const std::string& step) {
    if (result != 0) {
        throw JackError("the JACK server would not " + step + "; see its log");
    }
}

bool is_connected(const jack_port_t* port) noexcept {
    return jack_port_connected(port) > 0;
}

jack_latency_range_t latency_of(jack_port_t* port, jack_latency_callback_mode_t mode) noexcept {
    jack_latency_range_t range{};
    jack_port_get_latency_range(port, mode, &range);
    return range;
}

} // namespace

JackConnection::JackConnection(const JackOptions& options, Processor& processor)
    : processor_(processor), inputs_(processor.channels()),
      outputs_(processor.setup().buses_in_use() * processor.channels()),
      client_(open_client(options), jack_client_close) {
    register_ports();
    register_callbacks();
    connectors_.emplace_back(client_.get(), input_ports_, options.connect_in);
    connectors_.emplace_back(client_.get(), sidechain_ports_, options.connect_sidechain);
    connectors_.emplace_back(client_.get(), std::vector{midi_port_}, options.connect_midi);
    const auto channels = static_cast<std::ptrdiff_t>(processor.channels());
    for (std::size_t bus = 0; bus < processor.setup().buses_in_use(); ++bus) {
        const auto first = output_ports_.begin() + static_cast<std::ptrdiff_t>(bus) * channels;
        connectors_.emplace_back(client_.get(), std::vector(first, first + channels),
                                 options.connect_out.at(bus));
    }
    rate_hz_ = jack_get_sample_rate(client_.get());
    processor_.set_rate(rate_hz_);
    latency_ = static_cast<jack_nframes_t>(processor_.latency());
    check(jack_activate(client_.get()), "activate the client");
    connect_ports();
}

void JackConnection::register_ports() {
    for (std::size_t channel = 0; channel < processor_.channels(); ++channel) {
        const std::string number = std::to_string(channel + 1);
        input_ports_.push_back(
            add_port(client_.get(), "in_" + number, JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput));
        output_ports_.push_back(
            add_port(client_.get(), "out_" + number, JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput));
    }
    for (std::size_t band = 1; band <= processor_.setup().bands; ++band) {
        for (std::size_t number = 1; number <= processor_.channels(); ++number) {
            const std::string name = "band" + std::to_string(band) + '_' + std::to_string(number);
            output_ports_.push_back(
                add_port(client_.get(), name, JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput));
        }
    }
    midi_port_ = add_port(client_.get(), "midi_in", JACK_DEFAULT_MIDI_TYPE, JackPortIsInput);
    sidechain_.resize(processor_.setup().has_sidechain ? processor_.channels() : 0);
    for (std::size_t number = 1; number <= sidechain_.size(); ++number) {
        sidechain_ports_.push_back(add_port(client_.get(), "sidechain_" + std::to_string(number),
                                            JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput));
    }
}

void JackConnection::register_callbacks() {
    const auto on_process = [](jack_nframes_t frames, void* self) {
        self_of(self).process(frames);
        return 0;
    };
    const auto on_rate = [](jack_nframes_t rate_hz, void* self) {
        self_of(self).rate_hz_ = rate_hz;
        return 0;
    };
    const auto on_xrun = [](void* self) {
        ++self_of(self).xruns_;
        return 0;
    };
    const auto on_port = [](jack_port_id_t port, int is_new, void* self) {
        if (is_new != 0) {
            self_of(self).note_port(port);
        }
    };
    const auto on_connection = [](jack_port_id_t, jack_port_id_t, int is_new, void* self) {
        if (is_new != 0) {
            self_of(self).has_new_connection_ = true;
        }
    };
    const auto on_latency = [](jack_latency_callback_mode_t mode, void* self) {
        self_of(self).add_latency(mode);
    };
    jack_client_t* client = client_.get();
    check(jack_set_process_callback(client, on_process, this), "take the audio callback");
    check(jack_set_sample_rate_callback(client, on_rate, this), "report its rate");
    check(jack_set_xrun_callback(client, on_xrun, this), "report xruns");
    check(jack_set_port_registration_callback(client, on_port, this), "report new ports");
    check(jack_set_port_connect_callback(client, on_connection, this), "report connections");
    if (processor_.setup().is_linear()) {
        check(jack_set_latency_callback(client, on_latency, this), "ask for the latency");
    }
    // JACK2 calls only the second of these, and PipeWire only the first.
    jack_on_shutdown(
        client, [](void* self) { self_of(self).is_lost_ = true; }, this);
    jack_on_info_shutdown(
        client, [](jack_status_t, const char*, void* self) { self_of(self).is_lost_ = true; },
        this);
}

/// On the audio thread.
void JackConnection::process(jack_nframes_t frames) noexcept {
    const auto buffer_of = [frames](jack_port_t* port) {
        return static_cast<float*>(jack_port_get_buffer(port, frames));
    };
    std::ranges::transform(input_ports_, inputs_.begin(), buffer_of);
    std::ranges::transform(output_ports_, outputs_.begin(), buffer_of);
    std::ranges::transform(sidechain_ports_, sidechain_.begin(), buffer_of);
    if (std::ranges::count(inputs_, nullptr) + std::ranges::count(outputs_, nullptr) > 0) {
        return; // PipeWire, while it changes a port's buffers.
    }
    jack_position_t now{};
    const bool is_rolling = jack_transport_query(client_.get(), &now) == JackTransportRolling;
    processor_.begin({inputs_.data(), outputs_.data(), frames, sidechain_.data(),
                      transport_.read(is_rolling, now)});
    void* events = jack_port_get_buffer(midi_port_, frames);
    const std::uint32_t count = events != nullptr ? jack_midi_get_event_count(events) : 0;
    for (std::uint32_t i = 0; i < count; ++i) {
        if (jack_midi_event_t event{}; jack_midi_event_get(&event, events, i) == 0) {
            processor_.midi(event.time, {event.buffer, event.size});
        }
    }
    processor_.finish();
}

/// On JACK's notification thread, which may not call the server.
void JackConnection::note_port(jack_port_id_t port) {
    const std::scoped_lock lock(new_ports_mutex_);
    new_ports_.insert(port);
}

/// Capture latency flows with the audio, and playback latency against it.
void JackConnection::add_latency(jack_latency_callback_mode_t mode) noexcept {
    const auto set = [mode, frames = latency_.load()](jack_port_t* port,
                                                      jack_latency_range_t range) {
        range = {range.min + frames, range.max + frames};
        jack_port_set_latency_range(port, mode, &range);
    };
    const std::size_t channels = input_ports_.size();
    if (mode == JackCaptureLatency) {
        for (std::size_t output = 0; output < output_ports_.size(); ++output) {
            set(output_ports_[output], latency_of(input_ports_[output % channels], mode));
        }
        return;
    }
    for (std::size_t channel = 0; channel < channels; ++channel) {
        set(input_ports_[channel], playback_latency_of(channel));
    }
    set(midi_port_, playback_latency_of(0));
}

/// The range that covers this channel of each output bus that is connected.
jack_latency_range_t JackConnection::playback_latency_of(std::size_t channel) const noexcept {
    std::optional<jack_latency_range_t> all;
    for (std::size_t output = channel; output < output_ports_.size();
         output += input_ports_.size()) {
        if (is_connected(output_ports_[output])) {
            const jack_latency_range_t one = latency_of(output_ports_[output], JackPlaybackLatency);
            all = {std::min(one.min, all.value_or(one).min),
                   std::max(one.max, all.value_or(one).max)};
        }
    }
    return all.value_or(latency_of(output_ports_[channel], JackPlaybackLatency));
}

void JackConnection::update() {
    if (const jack_nframes_t rate_hz = rate_hz_; rate_hz != processor_.rate_hz()) {
        processor_.set_rate(rate_hz);
    }
    processor_.free_replaced();
    if (const auto frames = static_cast<jack_nframes_t>(processor_.latency());
        latency_.exchange(frames) != frames) {
        jack_recompute_total_latencies(client_.get());
    }
    connect_ports();
}

void JackConnection::connect_ports() {
    std::unique_lock lock(new_ports_mutex_);
    const std::set<jack_port_id_t> new_ports = std::exchange(new_ports_, {});
    lock.unlock();
    const auto now = std::chrono::steady_clock::now();
    if (!has_new_connection_.exchange(false) && now < connect_due_ && new_ports.empty()) {
        return;
    }
    connect_due_ = std::chrono::steady_clock::time_point::max();
    // The outputs wait until the inputs have let go of what would feed back.
    std::set<std::string> played_into;
    for (const AutoConnector& each :
         std::span(connectors_).last(processor_.setup().buses_in_use())) {
        played_into.merge(each.clients());
    }
    const bool fades_in = processor_.setup().is_crossover() &&
                          std::ranges::none_of(input_ports_, is_connected) &&
                          !connectors_.front().clients().empty();
    if (fades_in) {
        processor_.input_fade().mute();
    }
    for (AutoConnector& each : connectors_) {
        for (const jack_port_id_t id : new_ports) {
            if (const jack_port_t* port = jack_port_by_id(client_.get(), id)) {
                each.forget(jack_port_name(port));
            }
        }
        if (!each.update(played_into)) {
            connect_due_ = now + connect_retry_interval;
        }
    }
    if (fades_in) {
        processor_.input_fade().release();
    }
}

std::vector<std::string> JackConnection::unmatched() const {
    std::vector<std::string> all;
    for (const AutoConnector& each : connectors_) {
        all.insert(all.end(), each.unmatched().begin(), each.unmatched().end());
    }
    return all;
}

} // namespace maxflat
