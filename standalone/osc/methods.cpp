#include "standalone/osc/methods.hpp"

#include "standalone/control/parameters.hpp"
#include "standalone/osc/pattern.hpp"
#include "text/numbers.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace maxflat {
namespace {

constexpr std::string_view prefix = "/maxflat/";

std::string address_of(std::string_view name) {
    return std::string(prefix) + std::string(name);
}

std::string fader_address_of(const Control& each) {
    return address_of("fader/") + std::string(each.symbol);
}

float fader_position(const Control& each, const Settings& settings) noexcept {
    return static_cast<float>(position_of(each, settings[each.id]));
}

/// Everything that a packet asks for, gathered before any of it is done.
struct Request {
    const ClientSetup& setup;
    const PresetStore& presets;
    Settings settings;
    ControlSet changed{};
    std::optional<double> tempo_bpm{};
    bool asks_for_preset = false;
    std::optional<Preset> preset{};
    OscReplies answer{};

    void set(ControlId id, double value) {
        setup.check(id, Settings().set(id, value)[id]);
        settings.set(id, value);
        changed.add(id);
    }
};

struct Method {
    std::string address;
    std::function<void(const OscMessage&, Request&)> call;
    std::optional<ControlId> control{};
};

/// A fader sends fractions even to what has steps.
std::string rounded_text(const OscMessage& message, double step) {
    const double off_step = message.number && step > 0 ? std::fmod(*message.number, step) : 0;
    return message.number && std::abs(off_step) > 0
               ? format_number(step * std::round(*message.number / step), 0)
               : message.text;
}

void set_parameter(const Parameter& parameter, const OscMessage& message, Request& request) {
    const Control& moved = control(parameter.id);
    // Unlike a typed one, the number of a choice is never in doubt.
    const double choice = std::round(message.number.value_or(-1));
    const bool is_choice = moved.scale == Scale::choice && choice >= 0 && choice <= moved.maximum;
    const double value =
        is_choice ? choice : parameter.parse(rounded_text(message, parameter.step), request.setup);
    for (const Control& each : parameter.targets(request.setup)) {
        request.set(each.id, value);
    }
}

void move_fader(const Control& moved, const OscMessage& message, Request& request) {
    request.setup.check_accepted(moved.symbol, moved.id);
    const double position = message.number.value_or(-1);
    if (!(position >= 0 && position <= 1)) {
        throw BadValue(fader_address_of(moved) + ": " + in_quotes(message.text) +
                       " is not a position; use a number from 0 to 1");
    }
    // A surface that echoes what it is told must not make the value creep.
    if (static_cast<float>(position) != fader_position(moved, request.settings)) {
        request.set(moved.id, value_at(moved, position));
    }
}

void load_preset(const OscMessage& message, Request& request) {
    if (message.number || message.text.empty()) {
        throw BadValue("preset needs the name of one, as a string");
    }
    // Each takes a look at every plugin that is installed.
    if (std::exchange(request.asks_for_preset, true)) {
        throw BadValue("a packet can load only one preset");
    }
    const Preset& preset = request.preset.emplace(request.presets.find_installed(message.text));
    request.settings = preset.applied_to(request.settings);
    request.setup.check(request.settings);
    request.changed = every_control;
    for (const std::string& remark : preset.remarks) {
        request.answer.remarks.push_back(remark);
    }
}

void set_tempo(const OscMessage& message, Request& request) {
    request.setup.check_modulation("tempo");
    request.tempo_bpm = parse_tempo(message.text);
}

Method with_port(std::string_view name, std::optional<std::uint16_t> OscReplies::*port) {
    return {address_of(name), [port](const OscMessage& message, Request& request) {
                request.answer.*port = message.text.empty()
                                           ? OscReplies::own_port
                                           : parse_count("the port for the answer",
                                                         rounded_text(message, 1), 1, UINT16_MAX);
            }};
}

std::vector<Method> list_methods() {
    std::vector<Method> methods{
        with_port("get", &OscReplies::get),
        with_port("subscribe", &OscReplies::subscribe),
        with_port("unsubscribe", &OscReplies::unsubscribe),
        {address_of("preset"), load_preset},
        {address_of("tempo"), set_tempo},
    };
    for (const Parameter& each : parameters()) {
        methods.push_back({address_of(each.name), std::bind_front(set_parameter, each), each.id});
    }
    for (const Control& each : controls) {
        methods.push_back({fader_address_of(each), std::bind_front(move_fader, each), each.id});
    }
    return methods;
}

/// A pattern passes over the controls that this client lacks. An exact address is told why.
std::vector<const Method*> methods_at(std::string_view address, const ClientSetup& setup) {
    static const std::vector<Method> methods = list_methods();
    const bool is_pattern = is_osc_pattern(address);
    const std::string spelled =
        address.starts_with(prefix) ? address_of(as_symbol(address.substr(prefix.size()))) : "";
    std::vector<const Method*> found;
    for (const Method& each : methods) {
        const bool is_offered = !each.control || setup.accepts(*each.control);
        if (is_pattern ? is_offered && osc_pattern_matches(address, each.address)
                       : spelled == each.address) {
            found.push_back(&each);
        }
    }
    return found;
}

void add_to_request(const OscMessage& message, Request& request) {
    const std::vector<const Method*> methods = methods_at(message.address, request.setup);
    if (methods.empty()) {
        throw BadValue(in_quotes(message.address) + " is unknown; use " + std::string(prefix) +
                       " and then get, subscribe, unsubscribe, preset, tempo, a control, or "
                       "fader/ and a control");
    }
    std::vector<std::string> refusals;
    for (const Method* method : methods) {
        try {
            method->call(message, request);
        } catch (const std::runtime_error& error) {
            refusals.emplace_back(error.what());
        }
    }
    if (refusals.size() == methods.size()) {
        throw BadValue(refusals.front());
    }
    if (!refusals.empty()) {
        request.answer.remarks.push_back(in_quotes(message.address) + " was taken in part; " +
                                         refusals.front());
    }
}

} // namespace

OscReplies dispatch_osc(std::span<const char> packet, SharedSettings& settings,
                        PresetStore& presets) {
    Request request{settings.setup(), presets, settings.load()};
    for (const OscMessage& message : read_osc(packet)) {
        add_to_request(message, request);
    }
    settings.store(request.settings, request.changed);
    if (request.tempo_bpm) {
        settings.set_tempo(*request.tempo_bpm);
    }
    if (request.preset) {
        presets.set_last_used(*request.preset);
    }
    return request.answer;
}

std::vector<OscPacket> osc_updates(const ClientSetup& setup, const SurfaceState& now, Faders faders,
                                   const std::optional<SurfaceState>& before) {
    std::vector<OscPacket> packets;
    if (setup.has_modulation() && (!before || before->tempo_bpm != now.tempo_bpm)) {
        packets.push_back(osc_packet(address_of("tempo"), static_cast<float>(now.tempo_bpm)));
    }
    for (const Control& each : setup.controls()) {
        const float value = now.settings[each.id];
        if (before && before->settings[each.id] == value) {
            continue;
        }
        const std::string address = address_of(each.symbol);
        packets.push_back(each.is_whole() ? osc_packet(address, static_cast<std::int32_t>(value))
                                          : osc_packet(address, value));
        if (faders == Faders::with) {
            packets.push_back(
                osc_packet(fader_address_of(each), fader_position(each, now.settings)));
        }
    }
    return packets;
}

} // namespace maxflat
