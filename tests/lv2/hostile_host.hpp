// A host that abuses a plugin in every way that LV2 allows, and in some that it does not.
#pragma once

#include "support/lv2_host.hpp"

#include <random>

namespace maxflat::test {

/// Makes every call that a host may make on its audio thread, in a random order and with the worst
/// arguments. Once constructed it neither allocates nor makes a system call itself.
class HostileHost {
public:
    HostileHost(const char* uri, double rate_hz, unsigned seed);

    /// Stops at the first fault and returns what it was; empty if there was none.
    [[nodiscard]] std::string_view make_calls(std::size_t count) noexcept;

    [[nodiscard]] std::size_t calls_made() const noexcept { return calls_; }
    [[nodiscard]] Lv2Host& host() noexcept { return host_; }

private:
    static constexpr std::size_t max_frames = 20000;
    static constexpr std::size_t max_misalignment = 16;

    std::size_t below(std::size_t limit) noexcept { return random_() % limit; }
    double fraction() noexcept { return std::generate_canonical<double, 24>(random_); }
    float hostile_value(const Control& control) noexcept;
    std::size_t block_frames() noexcept;
    AtomBytes hostile_position();
    AtomBytes hostile_midi();

    void move_control() noexcept;
    void connect_audio() noexcept;
    void connect_atoms() noexcept;
    void add_event(const AtomBytes& atom) noexcept;
    void restart() noexcept;
    void fill_inputs(std::size_t frames) noexcept;
    std::string_view run() noexcept;
    std::string_view act() noexcept;

    Lv2Host host_;
    std::mt19937 random_;
    double rate_hz_;
    AtomBytes listen_request_ = object_atom("urn:maxflat:Listen");
    std::vector<AtomBytes> events_;
    /// The output, and then the inputs.
    std::vector<std::string_view> atom_ports_{"to_editor", "from_editor"};
    std::vector<const Control*> controls_;
    Samples noise_;
    /// The side-chain's are among the inputs. They, and a crossover's outputs, may be null.
    std::vector<float*> inputs_;
    std::vector<float*> outputs_;
    /// Enough for every port to have its own, though they often share.
    Channels buffers_{inputs_.size() + outputs_.size() + 2, Samples(max_frames + max_misalignment)};
    std::size_t calls_ = 0;
    std::size_t next_restart_ = 0;
    bool sends_bad_samples_ = false;
    /// A bypass must pass one on as it came, after any latency.
    bool may_return_bad_samples_ = false;
};

} // namespace maxflat::test
