// Which MIDI controller moves which control, and which program change loads which preset.
#pragma once

#include "standalone/midi/knob.hpp"

#include <map>
#include <string>
#include <vector>

namespace maxflat {

/// MIDI's numbers for controllers.
namespace cc {
inline constexpr unsigned data_entry = 6;
/// From the coarse half of a 14-bit controller to its fine half.
inline constexpr unsigned to_fine = 32;
inline constexpr unsigned data_increment = 96;
inline constexpr unsigned data_decrement = 97;
inline constexpr unsigned nrpn_low = 98;
inline constexpr unsigned nrpn_high = 99;
inline constexpr unsigned rpn_low = 100;
inline constexpr unsigned rpn_high = 101;
/// From here on they are channel modes, such as "all notes off", which a panic button sends.
inline constexpr unsigned first_mode = 120;
inline constexpr unsigned reset_all = 121;

constexpr bool carries_nrpn(unsigned number) noexcept {
    return number == data_entry || number == data_entry + to_fine ||
           (number >= data_increment && number <= rpn_high);
}
} // namespace cc

inline constexpr unsigned midi_programs = 128;

/// Which MIDI message does what, as the flags ask. At first CC 74 is a filter's frequency and CC 71
/// the resonance, on every channel. What cannot be read or done throws BadValue.
class MidiMap {
public:
    enum class Source : std::uint8_t { cc, cc14, nrpn };

    struct Assignment {
        Source source;
        unsigned number;
        KnobRange range;
        bool is_default = false;

        /// Whether it needs the control changes of this number.
        [[nodiscard]] bool takes(unsigned controller) const noexcept;
    };

    explicit MidiMap(const ClientSetup& setup = {});

    /// "NUMBER=SYMBOL" or "NUMBER=SYMBOL:FROM..TO", which take the control off its default
    /// controller, or "NUMBER=none". An NRPN's number may also be "MSB:LSB".
    void assign(Source source, std::string_view text, const ClientSetup& setup);

    /// "NUMBER=PRESET", from 0.
    void assign_program(std::string_view text);

    /// 1 to 16, or "all".
    void listen_to(std::string_view channel);

    void use_soft_takeover() noexcept { has_soft_takeover_ = true; }

    [[nodiscard]] const std::vector<Assignment>& assignments() const noexcept {
        return assignments_;
    }
    /// The presets' names.
    [[nodiscard]] const std::map<unsigned, std::string>& programs() const noexcept {
        return programs_;
    }
    /// Counting from 0, as a status byte does.
    [[nodiscard]] bool listens_to(unsigned channel) const noexcept {
        return channel_.value_or(channel) == channel;
    }
    [[nodiscard]] bool has_soft_takeover() const noexcept { return has_soft_takeover_; }

private:
    void refuse_overlap(const Assignment& wanted) const;

    std::vector<Assignment> assignments_;
    std::map<unsigned, std::string> programs_;
    std::optional<unsigned> channel_;
    bool has_soft_takeover_ = false;
};

/// "cc", "cc14" or "nrpn".
[[nodiscard]] std::string flag_of(MidiMap::Source source);

} // namespace maxflat
