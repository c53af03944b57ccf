#include "standalone/presets/reading.hpp"

#include "text/numbers.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <lv2/core/lv2.h>
#include <lv2/presets/presets.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

constexpr const char* label_uri = "http://www.w3.org/2000/01/rdf-schema#label";
constexpr const char* see_also_uri = "http://www.w3.org/2000/01/rdf-schema#seeAlso";
constexpr const char* type_uri = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

/// Whether both name one file, perhaps through a symbolic link, and one part of it.
bool is_same_resource(std::string_view first, std::string_view second) {
    const auto file_of = [](std::string_view uri) {
        return path_of_uri(std::string(uri.substr(0, uri.find('#'))));
    };
    const auto part_of = [](std::string_view uri) {
        return uri.substr(std::min(uri.find('#'), uri.size()));
    };
    std::error_code ignored;
    return part_of(first) == part_of(second) &&
           fs::equivalent(file_of(first), file_of(second), ignored);
}

/// The file's own name for the preset. Empty if it gives no such preset a port.
std::string subject_for(const Turtle& turtle, const PresetEntry& entry) {
    if (!turtle.objects(entry.uri, LV2_CORE__port).empty()) {
        return entry.uri;
    }
    const std::vector<std::string> subjects = turtle.subjects(LV2_CORE__port);
    const auto found = std::find_if(subjects.begin(), subjects.end(),
                                    [&](auto& each) { return is_same_resource(each, entry.uri); });
    return found != subjects.end() ? *found : "";
}

std::string first_text(const std::vector<Term>& terms) {
    return terms.empty() ? "" : terms.front().text;
}

bool has_type(const Term& term, std::initializer_list<std::string_view> names) {
    constexpr std::string_view schema = "http://www.w3.org/2001/XMLSchema#";
    return term.type.starts_with(schema) &&
           std::count(names.begin(), names.end(), term.type.substr(schema.size())) != 0;
}

bool is_number(const Term& term) {
    return has_type(term, {"decimal", "integer", "double", "float", "int", "long"});
}

/// Reads one preset. Each `refuse` and `remark` continues a sentence about its file.
class PresetReader {
public:
    PresetReader(const Turtle& turtle, const PresetEntry& entry)
        : turtle_(turtle), file_(entry.file),
          known_(is_crossover(entry.plugin->kind) ? crossover_controls
                                                  : filter_controls | modulation_controls) {
        known_.add(ControlId::resolution);
        preset_.label = entry.label;
        for (const Term& port : turtle.objects(subject_for(turtle, entry), LV2_CORE__port)) {
            read_port(port.text);
        }
        if (given_.empty()) {
            refuse("is not a preset for Maxflat; --list-presets shows those that are");
        }
        preset_.kept = preset_.kept - given_;
        preset_.bands = is_crossover(entry.plugin->kind) ? preset_.settings.bands() : 0;
    }

    [[nodiscard]] const Preset& preset() const noexcept { return preset_; }

private:
    [[noreturn]] void refuse(const std::string& cause) const {
        throw std::runtime_error(message_about(file_) + cause);
    }

    void remark(const std::string& text) { preset_.remarks.push_back(message_about(file_) + text); }

    void read_port(const std::string& port) {
        const std::vector<Term> symbols = turtle_.objects(port, LV2_CORE__symbol);
        if (symbols.size() != 1) {
            refuse(symbols.empty() ? "has a port without an lv2:symbol"
                                   : "has one port for both " + in_quotes(symbols[0].text) +
                                         " and " + in_quotes(symbols[1].text));
        }
        const std::string& symbol = symbols.front().text;
        if (const Control* each = find_control(symbol); each != nullptr && known_.has(each->id)) {
            const std::vector<Term> values = turtle_.objects(port, LV2_PRESETS__value);
            take(*each, values.empty() ? turtle_.objects(port, LV2_CORE__default) : values);
        } else if (symbol != "latency") { // An output, which some hosts store too.
            remark("sets " + in_quotes(symbol) +
                   ", which is no control of this plugin and is passed over");
        }
    }

    void take(const Control& each, const std::vector<Term>& terms) {
        const std::string gives = "gives " + std::string(each.symbol);
        const Term term = one_of(terms, gives);
        const double number = number_in(term, each, gives);
        const bool is_toggle = each.scale == Scale::toggle;
        // Hosts round what they write, so a value at an end may be a little past it.
        const double slack = 1e-5 * std::abs(number);
        const float before = preset_.settings[each.id];
        const float value = preset_.settings.set(each.id, number)[each.id];
        if (given_.has(each.id) && value != before) {
            refuse(gives + " two values, " + format_value(each, before) + " and " +
                   format_value(each, value));
        }
        if (!is_toggle && (number < each.minimum - slack || number > each.maximum + slack)) {
            // A host saves whatever was on the port, and the plugin held it just so.
            remark(gives + " the value " + escaped(term.text) + ", which is out of its range, " +
                   format_number(each.minimum, 2) + " to " + format_number(each.maximum, 2) +
                   ", and is taken as " + format_value(each, value));
        } else if (each.is_whole() && !is_toggle && std::abs(value - number) > slack) {
            remark(gives + " the fraction " + escaped(term.text) + ", which is taken as " +
                   format_value(each, value));
        }
        given_.add(each.id);
    }

    /// To Turtle, a number that was written with a decimal comma is a list of two.
    [[nodiscard]] Term one_of(const std::vector<Term>& terms, const std::string& gives) const {
        if (terms.size() == 2 && has_type(terms[0], {"integer"}) &&
            has_type(terms[1], {"integer", "double"})) {
            return {terms[0].text + ',' + terms[1].text, terms[0].type};
        }
        if (terms.size() != 1) {
            refuse(gives + (terms.empty() ? " no pset:value"
                                          : " several values; write one, with no comma in it"));
        }
        return terms.front();
    }

    double number_in(const Term& term, const Control& each, const std::string& gives) {
        if (each.scale == Scale::toggle && has_type(term, {"boolean"})) {
            return term.text == "true" || term.text == "1" ? 1 : 0;
        }
        std::string text = term.text.substr(term.text.starts_with('+') ? 1 : 0);
        const std::size_t comma = text.find(',');
        std::replace(text.begin(), text.end(), ',', '.');
        double number = NAN;
        const char* end = text.data() + text.size();
        if (!is_number(term) || std::from_chars(text.data(), end, number).ptr != end ||
            !std::isfinite(number)) {
            refuse(gives + " the value " + in_quotes(term.text) +
                   (term.type.empty() ? ", which is text and not a number"
                                      : ", which is not a number"));
        }
        if (comma != std::string::npos) {
            check_comma(term.text, text.size() - comma == 4 && std::abs(number) >= 1, gives);
        }
        return number;
    }

    void check_comma(const std::string& text, bool may_be_thousands, const std::string& gives) {
        if (may_be_thousands) {
            refuse(gives + " the value " + escaped(text) +
                   ", whose comma may mark decimals or thousands; write it with none");
        }
        if (!std::exchange(has_met_comma_, true)) {
            remark(gives + " the value " + escaped(text) +
                   "; its commas are taken as decimal points here, but hosts will misread them");
        }
    }

    const Turtle& turtle_;
    const fs::path& file_;
    ControlSet known_;
    Preset preset_;
    ControlSet given_;
    bool has_met_comma_ = false;
};

} // namespace

std::vector<PresetEntry> entries_in(const Turtle& turtle, const fs::path& file) {
    std::vector<PresetEntry> entries;
    for (const std::string& subject : turtle.subjects(LV2_CORE__appliesTo)) {
        const std::vector<Term> types = turtle.objects(subject, type_uri);
        const bool has_ports = !turtle.objects(subject, LV2_CORE__port).empty();
        if (!has_ports && std::none_of(types.begin(), types.end(), [](const Term& type) {
                return type.text == LV2_PRESETS__Preset;
            })) {
            continue;
        }
        const std::string elsewhere = first_text(turtle.objects(subject, see_also_uri));
        for (const Term& uri : turtle.objects(subject, LV2_CORE__appliesTo)) {
            if (const catalogue::PluginSpec* plugin = catalogue::find_plugin(uri.text)) {
                entries.push_back(
                    {subject, first_text(turtle.objects(subject, label_uri)), plugin,
                     has_ports ? file : path_of_uri(elsewhere.empty() ? subject : elsewhere)});
            }
        }
    }
    return entries;
}

std::string read_label(const Turtle& turtle, const PresetEntry& entry) {
    return first_text(turtle.objects(subject_for(turtle, entry), label_uri));
}

Preset read_preset(const Turtle& turtle, const PresetEntry& entry) {
    return PresetReader(turtle, entry).preset();
}

} // namespace maxflat
