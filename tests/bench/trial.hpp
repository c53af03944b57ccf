// One plugin, set up one way, to be timed through lilv.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace maxflat::test {
class Lv2World;
}

namespace maxflat::bench {

struct Trial {
    /// Where the plugin is looked for: in this build, among Debian's, or in a build of the release.
    enum class Source : std::uint8_t { built, system, release };

    /// A control and two of its values, between which the sound must change.
    struct Lever {
        std::string symbol;
        float low = 0;
        float high = 0;
    };

    std::string who;
    Source source;
    std::string uri;
    std::string cutoff_symbol;
    std::map<std::string, float> settings{};
    /// Switched off where the plugin has them: some versions run their analysers unasked.
    std::vector<std::string> analysers{};
    /// Where it is not 0, the plugin is first checked to be a low-pass of this order.
    int lowpass_order = 0;
    /// The audio output that the checks listen to.
    std::size_t checked_output = 0;
    /// The latest release does not have this plugin.
    bool is_new = false;
    Lever lever{};
    bool is_automated = false;
    std::size_t frames = 256;
    /// They take turns, so that each finds the caches holding the others.
    std::size_t instances = 1;
    float amplitude = 0.5F;

    [[nodiscard]] Trial with(const std::map<std::string, float>& more) const;
    /// The control gets a new value for every block, and goes there and back in 93 of them.
    [[nodiscard]] Trial moving(const std::string& symbol, float low, float high) const;
    [[nodiscard]] Trial swept() const { return moving(cutoff_symbol, 500, 4500); }
    /// The control is set, and checked to sound different from 0.
    [[nodiscard]] Trial relying_on(const std::string& symbol, float value) const;
    [[nodiscard]] Trial in_blocks_of(std::size_t count) const;
    [[nodiscard]] Trial times(std::size_t count) const;
    [[nodiscard]] Trial on_silence() const;
    [[nodiscard]] Trial called(const std::string& name) const;
    [[nodiscard]] Trial as_released() const;

    [[nodiscard]] bool is_installed() const;
    /// The name of its figure, which is in ns a sample and input channel.
    [[nodiscard]] std::string key() const;
    /// Throws std::runtime_error if the plugin does not do what it is to be timed doing.
    void add() const;
};

test::Lv2World& world_of(Trial::Source source);

} // namespace maxflat::bench
