#include "standalone/control/parameters.hpp"

#include "core/controls/bands.hpp"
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
    for (const Control& each : controls) {
        list.push_back(
            {std::string(each.symbol), each.id, help_for(each), each.is_whole() ? 1.0 : 0.0});
        if (each.id == ControlId::order) {
            list.push_back({"slope", each.id, "The order in dB/oct: 24 is order 4",
                            slope_db_per_order, parse_slope});
        } else if (each.is_order()) {
            const std::string number(1, each.symbol.back());
            list.push_back({"slope" + number, each.id,
                            "The order of split " + number + " in dB/oct", slope_db_per_order,
                            parse_slope});
        } else if (each.id == ControlId::resonance) {
            list.push_back({"q", each.id,
                            "The resonance as the classic Q: 1 is Butterworth, less resonates", 0,
                            parse_q});
        }
    }
    return list;
}

} // namespace

ControlSet Parameter::targets(const ClientSetup& setup) const {
    if (id != ControlId::order || !setup.is_crossover()) {
        setup.check_accepted(name, id);
        return {id};
    }
    ControlSet orders;
    for (const SplitControls& split : split_controls) {
        orders.add(split.order);
    }
    return orders & setup.controls();
}

float Parameter::parse(std::string_view text, const ClientSetup& setup) const {
    const ControlId first = (*targets(setup).begin()).id;
    const float value = convert != nullptr ? convert(text) : parse_value(control(id), text);
    setup.check(first, value);
    return value;
}

const std::vector<Parameter>& parameters() {
    static const std::vector<Parameter> list = list_parameters();
    return list;
}

std::string as_symbol(std::string_view name) {
    std::string symbol = plain(name);
    std::replace(symbol.begin(), symbol.end(), '-', '_');
    return symbol;
}

const Parameter* find_parameter(std::string_view name) {
    const std::string wanted = as_symbol(name);
    const auto found = std::find_if(parameters().begin(), parameters().end(),
                                    [&](const Parameter& each) { return each.name == wanted; });
    return found != parameters().end() ? &*found : nullptr;
}

std::string parameter_names(const ClientSetup& setup) {
    std::string names;
    for (const Parameter& each : parameters()) {
        if (setup.controls().has(each.id)) {
            names += names.empty() ? "" : ", ";
            names += each.name;
        }
    }
    return names;
}

} // namespace maxflat
