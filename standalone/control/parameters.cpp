#include "standalone/control/parameters.hpp"

#include "catalogue/plugins.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <algorithm>

namespace maxflat {
namespace {

std::string help_for(const Control& each) {
    return std::string(each.help) + ": " + valid_values(each) + " (default " +
           format_value(each, each.default_value) + ")";
}

std::vector<Parameter> list_parameters() {
    std::vector<Parameter> list;
    for (const Control& each : catalogue::stereo.controls) {
        list.push_back({each.symbol, each.id, help_for(each)});
        if (each.id == ControlId::order) {
            list.push_back({"slope", each.id, "The order in dB/oct: 24 is order 4", parse_slope});
        } else if (each.id == ControlId::resonance) {
            list.push_back({"q", each.id,
                            "The resonance as the classic Q: 1 is Butterworth, less resonates",
                            parse_q});
        }
    }
    return list;
}

} // namespace

float Parameter::parse(std::string_view text, std::size_t channels) const {
    const float value = convert != nullptr ? convert(text) : parse_value(control(id), text);
    check_channels(id, value, channels);
    return value;
}

const std::vector<Parameter>& parameters() {
    static const std::vector<Parameter> list = list_parameters();
    return list;
}

const Parameter* find_parameter(std::string_view name) {
    const std::string wanted = plain(name);
    const auto found = std::find_if(parameters().begin(), parameters().end(),
                                    [&](const Parameter& each) { return each.name == wanted; });
    return found != parameters().end() ? &*found : nullptr;
}

std::string parameter_names() {
    std::string names;
    for (const Parameter& each : parameters()) {
        names += names.empty() ? "" : ", ";
        names += each.name;
    }
    return names;
}

void check_channels(ControlId id, float value, std::size_t channels) {
    if (id == ControlId::placement && value != control(id).default_value && channels != 2) {
        throw BadValue("placement: " + format_value(control(id), value) +
                       " needs two channels; use both, or start with --channels 2");
    }
}

} // namespace maxflat
