#pragma once

#include "support/jack_server.hpp"

#include <atomic>
#include <cstdint>
#include <mutex>

namespace maxflat::test {

/// Plays into other clients' JACK ports and records what comes out. It is two clients, one at each
/// end of the graph, so a recording lines up with what was played, sample for sample.
/// Failures throw std::runtime_error.
class JackProbe {
public:
    /// One vector of samples for each channel.
    using Channels = std::vector<std::vector<float>>;

    struct MidiEvent {
        std::size_t frame;
        std::vector<std::uint8_t> bytes;
    };

    explicit JackProbe(const std::string& server, std::size_t channels = 2);
    ~JackProbe();
    JackProbe(const JackProbe&) = delete;
    JackProbe& operator=(const JackProbe&) = delete;

    [[nodiscard]] jack_client_t* client() const noexcept { return player_.get(); }
    [[nodiscard]] double rate_hz() const noexcept { return jack_get_sample_rate(client()); }

    /// Full port names; channels count from 0, the ports ("play_1", "record_1") from 1.
    [[nodiscard]] std::string source(std::size_t channel) const;
    [[nodiscard]] std::string sink(std::size_t channel) const;
    [[nodiscard]] std::string midi_source() const;

    /// Waits for both ports to appear, and for the connection to take effect.
    void connect(const std::string& from, const std::string& to) const;
    [[nodiscard]] bool is_connected(const std::string& from, const std::string& to) const;
    /// Connects every channel through the ports in_N and out_N of a `maxflat` of this name.
    void attach(const std::string& name) const;

    /// Plays in real time and returns as many frames. MIDI events are in order of their frames.
    Channels play(const Channels& signal, const std::vector<MidiEvent>& midi = {});
    /// The transport's frame when the last play() began.
    [[nodiscard]] std::size_t played_from() const noexcept { return played_from_; }
    /// Repeats these samples on every channel whenever play() has nothing to play.
    void loop(std::vector<float> samples);
    /// Plays a tone on every channel and gives each one's gain, once two readings in a row agree.
    [[nodiscard]] std::vector<double> gains_db(double frequency_hz);
    [[nodiscard]] double gain_db(double frequency_hz) { return gains_db(frequency_hz).front(); }

private:
    struct Take {
        Channels signal;
        std::vector<MidiEvent> midi;
        Channels recording;
        std::size_t played = 0;
        std::size_t recorded = 0;
        std::size_t midi_sent = 0;
    };

    void play_cycle(jack_nframes_t frames);
    void record_cycle(jack_nframes_t frames);

    std::mutex mutex_;
    std::optional<Take> take_;
    std::size_t played_from_ = 0;
    std::vector<float> loop_;
    std::size_t loop_position_ = 0;
    std::vector<jack_port_t*> sources_;
    std::vector<jack_port_t*> sinks_;
    jack_port_t* midi_source_ = nullptr;
    jack_port_t* order_out_ = nullptr;
    jack_port_t* order_in_ = nullptr;
    std::atomic<bool> has_recorder_left_ = false;
    JackClient player_;
    JackClient recorder_;
};

} // namespace maxflat::test
