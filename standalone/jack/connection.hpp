// One connection to a JACK server: the client's ports and callbacks.
#pragma once

#include "standalone/audio/processor.hpp"
#include "standalone/jack/auto_connector.hpp"
#include "standalone/jack/options.hpp"
#include "standalone/jack/transport.hpp"

#include <jack/jack.h>

#include <chrono>
#include <stdexcept>

namespace maxflat {

/// One line that names the cause and the remedy.
class JackError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

class NoJackServer : public JackError {
public:
    using JackError::JackError;
};

/// The client on one run of one server: its ports and its callbacks. The audio runs from
/// construction to destruction.
class JackConnection {
public:
    /// Throws JackError.
    JackConnection(const JackOptions& options, Processor& processor);
    JackConnection(const JackConnection&) = delete;
    JackConnection& operator=(const JackConnection&) = delete;

    /// As the server has it, which changes a name that is taken.
    [[nodiscard]] std::string name() const { return jack_get_client_name(client_.get()); }
    [[nodiscard]] bool is_lost() const noexcept { return is_lost_; }
    /// Since the last call.
    [[nodiscard]] unsigned take_xruns() noexcept { return xruns_.exchange(0); }

    /// Catches up with what may not be done in JACK's callbacks: a new rate, a new latency, and
    /// ports that have appeared.
    void update();
    /// The names and patterns that match no port.
    [[nodiscard]] std::vector<std::string> unmatched() const;

private:
    void register_ports();
    void register_callbacks();
    void process(jack_nframes_t frames) noexcept;
    void note_port(jack_port_id_t port);
    void add_latency(jack_latency_callback_mode_t mode) noexcept;
    [[nodiscard]] jack_latency_range_t playback_latency_of(std::size_t channel) const noexcept;
    void connect_ports();

    Processor& processor_;
    std::vector<jack_port_t*> input_ports_;
    /// In the order of the AudioLayout.
    std::vector<jack_port_t*> output_ports_;
    std::vector<jack_port_t*> sidechain_ports_;
    jack_port_t* midi_port_ = nullptr;
    std::vector<const float*> inputs_;
    std::vector<float*> outputs_;
    std::vector<const float*> sidechain_;
    TransportReader transport_;
    std::atomic<jack_nframes_t> rate_hz_ = 0;
    std::atomic<jack_nframes_t> latency_ = 0;
    std::atomic<bool> is_lost_ = false;
    std::atomic<unsigned> xruns_ = 0;

    /// The inputs' connector is the first, and those of the output buses are the last.
    std::vector<AutoConnector> connectors_;
    std::chrono::steady_clock::time_point connect_due_;
    std::atomic<bool> has_new_connection_ = false;
    std::mutex new_ports_mutex_;
    std::set<jack_port_id_t> new_ports_;

    /// Last, so that it closes, and its callbacks end, before the rest goes.
    std::unique_ptr<jack_client_t, decltype(&jack_client_close)> client_;
};

} // namespace maxflat
