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

    void move_control() noexcept;
    void connect_audio() noexcept;
    void connect_atoms() noexcept;
    void ask_for_audio() noexcept;
    void restart() noexcept;
    bool fill_inputs(std::size_t frames) noexcept;
    std::string_view run() noexcept;
    std::string_view act() noexcept;

    Lv2Host host_;
    std::mt19937 random_;
    LV2_URID object_type_ = Lv2World::built().map(LV2_ATOM__Object);
    LV2_URID listen_type_ = Lv2World::built().map("urn:maxflat:Listen");
    std::vector<const Control*> controls_;
    Samples noise_;
    /// Enough for every port to have its own, though they often share.
    Channels buffers_{4, Samples(max_frames + max_misalignment)};
    std::vector<float*> inputs_;
    std::vector<float*> outputs_;
    std::size_t calls_ = 0;
};

} // namespace maxflat::test
