// What the tests in real hosts share: sound files, and the core's own output to compare with.
#pragma once

#include "core/controls/settings.hpp"
#include "support/child_process.hpp"
#include "support/needs.hpp"
#include "support/scratch_folder.hpp"
#include "support/signals.hpp"

#include <gtest/gtest.h>
#include <sndfile.h>

namespace maxflat::test {

using Channels = std::vector<Samples>;
using Path = std::filesystem::path;

inline constexpr int host_rate_hz = 48000;

/// Both throw std::runtime_error.
[[nodiscard]] Channels read_sound(const Path& path);
void write_sound(const Path& path, const Channels& sound,
                 int format = SF_FORMAT_WAV | SF_FORMAT_FLOAT);

/// Another noise in each channel. The first two begin with that of pin_sound.py.
[[nodiscard]] Channels noises(std::size_t channels, std::size_t frames = 24000);

struct Move {
    std::size_t frame;
    Settings settings;
};

/// With no plugin and no host in between. The first move is at frame 0.
[[nodiscard]] Channels core_output(const std::vector<Move>& moves, Channels sound);
[[nodiscard]] Channels core_output(const Settings& settings, const Channels& sound);

/// Prints the worst channel's error.
[[nodiscard]] testing::AssertionResult sounds_like(const Channels& actual, const Channels& expected,
                                                   double limit_db = -120);

/// A row of pinned_sound.txt, and whether one or two channels are what it makes of noises().
[[nodiscard]] Settings pinned_settings();
[[nodiscard]] testing::AssertionResult is_pinned_sound(const Channels& sound);

/// A low shelf that no default would give, with every kind of control moved.
[[nodiscard]] Settings shelf_settings();

/// "symbol=value", or with another separator, for each control that is not at its default.
[[nodiscard]] std::vector<std::string> assignments(const Settings& settings, char separator = '=');

[[nodiscard]] const char* plugin_uri(std::size_t channels);

/// Gives hosts an empty home, and leaves LV2_PATH as Meson set it.
class HostTest : public testing::Test {
public:
    [[nodiscard]] Path file(const std::string& name) const { return home_.path() / name; }
    [[nodiscard]] Environment environment() const;
    /// Returns the output; throws std::runtime_error if the program fails.
    std::string run(const CommandLine& command) const; // NOLINT(modernize-use-nodiscard)

private:
    ScratchFolder home_;
};

} // namespace maxflat::test
