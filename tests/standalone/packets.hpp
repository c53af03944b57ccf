// OSC packets and MIDI messages, put together from the specifications, without liblo.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace maxflat::test {

inline std::string osc_string(const std::string& text) {
    return text + std::string(4 - text.size() % 4, '\0');
}

inline std::string osc_word(std::uint32_t word) {
    return {static_cast<char>(word >> 24U), static_cast<char>(word >> 16U),
            static_cast<char>(word >> 8U), static_cast<char>(word)};
}

inline std::string osc(const std::string& path, const std::string& tags, const std::string& data) {
    return osc_string(path) + osc_string(',' + tags) + data;
}

inline std::string osc(const std::string& path, float value) {
    return osc(path, "f", osc_word(std::bit_cast<std::uint32_t>(value)));
}

inline std::string osc(const std::string& path, int value) {
    return osc(path, "i", osc_word(static_cast<std::uint32_t>(value)));
}

inline std::string osc(const std::string& path, const std::string& value) {
    return osc(path, "s", osc_string(value));
}

inline std::string osc_bundle(const std::vector<std::string>& elements) {
    std::string bundle = osc_string("#bundle") + osc_word(0) + osc_word(1);
    for (const std::string& element : elements) {
        bundle += osc_word(element.size()) + element;
    }
    return bundle;
}

/// An endless, repeatable supply of what must be refused. Most is one step from a real change.
class Malformed {
public:
    std::string osc_packet() {
        const std::string path = "/maxflat/frequency";
        const std::string good = osc(path, 100.0F);
        const std::string bundle = osc_bundle({good, good});
        const std::array packets{
            bytes(below(200)),
            good.substr(0, below(good.size())),
            good + bytes(1 + below(16)),
            bundle.substr(0, bundle.size() - 1 - below(good.size())),
            osc_bundle({good}) + osc_word(0x7FFFFFF0U + below(32)) + good,
            osc_bundle({good, osc_bundle({'/' + bytes(below(40))})}),
            osc(path, "b", osc_word(0xFFFFFFF0U + below(16))),
            osc(path, "s", std::string(4 * below(4), '1')),
            osc(path, below(2) == 0 ? "d" : "h", bytes(4 * below(2))),
            osc(path, std::string(2 + below(100), 'f'), bytes(4 * below(100))),
            osc_string(path) + osc_string(",") + osc_word(100),
            osc_string(path),
            osc(path, below(2) == 0 ? NAN : INFINITY),
            osc(path, 30001 + static_cast<int>(below(1000))),
            osc(path, 'x' + bytes(below(20))),
            osc("/maxflat/x" + bytes(below(20)), 100),
        };
        return packets[below(packets.size())];
    }

    std::vector<std::uint8_t> midi_message() {
        const std::array<std::string, 6> messages{
            std::string("\xB0\x4A").substr(0, 1 + below(2)),
            std::string{'\xB0', '\x4A', static_cast<char>(0x80 + below(0x80))},
            std::string{'\xB0', '\xCA', '\x10'},
            "\xB0\x4A\x10" + bytes(1 + below(8)),
            std::string{static_cast<char>(below(0x80)), '\x4A', '\x10'},
            '\xF0' + bytes(below(20)),
        };
        const std::string& message = messages[below(messages.size())];
        return {message.begin(), message.end()};
    }

private:
    std::size_t below(std::size_t limit) { return random_() % limit; }

    std::string bytes(std::size_t count) {
        std::string text(count, '\0');
        for (char& each : text) {
            each = static_cast<char>(below(256));
        }
        return text;
    }

    std::mt19937 random_{5};
};

} // namespace maxflat::test
