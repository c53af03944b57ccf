#include "standalone/midi/map.hpp"

#include "standalone/control/parameters.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <algorithm>

namespace maxflat {
namespace {

using Source = MidiMap::Source;

/// The next one, 127:127, deselects.
constexpr int last_nrpn = 16382;

struct Halves {
    std::string_view before;
    std::optional<std::string_view> after;
};

Halves split(std::string_view text, std::string_view mark) {
    const std::size_t at = text.find(mark);
    return at == std::string_view::npos ? Halves{text, std::nullopt}
                                        : Halves{text.substr(0, at), text.substr(at + mark.size())};
}

unsigned read_number(Source source, std::string_view text) {
    const std::string flag = flag_of(source);
    if (source != Source::nrpn) {
        const unsigned count = source == Source::cc ? cc::first_mode : cc::to_fine;
        return parse_count(flag, text, 0, static_cast<int>(count) - 1);
    }
    const auto [high, low] = split(text, ":");
    if (!low) {
        return parse_count(flag, text, 0, last_nrpn);
    }
    const int number = 128 * parse_count(flag, high, 0, 127);
    return number + parse_count(flag, *low, 0, std::min(127, last_nrpn - number));
}

KnobRange read_range(const std::string& flag, std::string_view text, const ClientSetup& setup) {
    const auto [symbol, range] = split(text, ":");
    const Parameter* parameter = find_parameter(symbol);
    if (parameter == nullptr) {
        throw BadValue(flag + ": " + in_quotes(symbol) + " is not a control; use " +
                       parameter_names(setup) + " or none");
    }
    const Control& moved = control(parameter->id);
    setup.check_accepted(parameter->name, moved.id);
    if (!range) {
        setup.check(moved.id, moved.minimum);
        setup.check(moved.id, moved.maximum);
        return {moved.id};
    }
    // The last two dots of three, since a note's length may end in one: "1/4...1/8".
    const std::size_t dots = range->rfind("..");
    if (dots == std::string_view::npos) {
        throw BadValue(flag + ": " + in_quotes(*range) +
                       " is not a range; use FROM..TO, as in frequency:200..5k");
    }
    if (range->find("...") != std::string_view::npos && moved.id != ControlId::lfo_sync) {
        throw BadValue(flag + ": " + in_quotes(*range) + " is ambiguous; use two dots");
    }
    return {moved.id, position_of(moved, parameter->parse(range->substr(0, dots), setup)),
            position_of(moved, parameter->parse(range->substr(dots + 2), setup))};
}

} // namespace

std::string flag_of(Source source) {
    constexpr std::array flags{"cc", "cc14", "nrpn"};
    return flags[static_cast<std::size_t>(source)];
}

bool MidiMap::Assignment::takes(unsigned controller) const noexcept {
    if (source == Source::nrpn) {
        return cc::carries_nrpn(controller);
    }
    return controller == number || (source == Source::cc14 && controller == number + cc::to_fine);
}

MidiMap::MidiMap(const ClientSetup& setup)
    : assignments_{{Source::cc, 74, {ControlId::frequency}, true},
                   {Source::cc, 71, {ControlId::resonance}, true}} {
    std::erase_if(assignments_, [&](const Assignment& each) { return !setup.has(each.range.id); });
}

void MidiMap::assign(Source source, std::string_view text, const ClientSetup& setup) {
    const auto [number_text, target] = split(text, "=");
    if (!target) {
        throw BadValue(flag_of(source) + ": " + in_quotes(text) +
                       " lacks an =; use NUMBER=SYMBOL, as in 1=mix");
    }
    const unsigned number = read_number(source, number_text);
    std::optional<Assignment> wanted;
    if (plain(*target) != "none") {
        wanted = {source, number, read_range(flag_of(source), *target, setup)};
        refuse_overlap(*wanted);
    }
    std::erase_if(assignments_, [&](const Assignment& each) {
        return (each.source == source && each.number == number) ||
               (each.is_default && wanted && each.range.id == wanted->range.id);
    });
    if (wanted) {
        assignments_.push_back(*wanted);
    }
}

void MidiMap::refuse_overlap(const Assignment& wanted) const {
    const auto spelled = [](const Assignment& each) {
        return "--" + flag_of(each.source) + ' ' + std::to_string(each.number);
    };
    for (const Assignment& each : assignments_) {
        for (unsigned controller = 0; controller < cc::first_mode; ++controller) {
            if (each.source != wanted.source && each.takes(controller) &&
                wanted.takes(controller)) {
                throw BadValue(spelled(each) + " and " + spelled(wanted) + " both need CC " +
                               std::to_string(controller) + "; give one of them another number");
            }
        }
    }
}

void MidiMap::assign_program(std::string_view text) {
    const auto [number_text, name] = split(text, "=");
    if (!name || trimmed(*name).empty()) {
        throw BadValue("program: " + in_quotes(text) +
                       " names no preset; use NUMBER=PRESET, as in 0=Rumble");
    }
    const unsigned number = parse_count("program", number_text, 0, midi_programs - 1);
    const std::string& assigned = programs_.try_emplace(number, trimmed(*name)).first->second;
    if (assigned != trimmed(*name)) {
        throw BadValue("program: " + std::to_string(number) + " is given to both " +
                       in_quotes(assigned) + " and " + in_quotes(trimmed(*name)));
    }
}

void MidiMap::listen_to(std::string_view channel) {
    if (plain(channel) == "all") {
        channel_.reset();
    } else {
        channel_ = parse_count("midi-channel", channel, 1, 16) - 1;
    }
}

} // namespace maxflat
