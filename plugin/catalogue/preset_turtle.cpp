#include "catalogue/preset_turtle.hpp"

#include <charconv>

namespace maxflat {
namespace {

/// For text without control characters.
std::string string_literal(std::string_view text) {
    std::string literal = "\"";
    for (const char each : text) {
        literal.append(each == '"' || each == '\\' ? 1 : 0, '\\');
        literal += each;
    }
    return literal + '"';
}

/// The fewest digits that read back as the same float, and a point, since hosts expect a float.
std::string decimal_literal(float value) {
    std::array<char, 64> digits{};
    std::to_chars(digits.data(), &digits.back(), value, std::chars_format::fixed);
    const std::string text = digits.data();
    return text.find('.') == std::string::npos ? text + ".0" : text;
}

std::string opening(const PresetHeading& heading) {
    return "\n<" + heading.uri + ">\n    a pset:Preset ;\n    lv2:appliesTo <" +
           std::string(heading.plugin.uri) + "> ;\n    rdfs:label " +
           string_literal(heading.label) + " ;\n";
}

} // namespace

std::string preset_turtle(const PresetHeading& heading, const Settings& settings,
                          ControlSet omitted) {
    std::string text = opening(heading);
    if (!heading.comment.empty()) {
        text += "    rdfs:comment " + string_literal(heading.comment) + " ;\n";
    }
    std::string_view lead = "    lv2:port\n";
    for (const Control& each : heading.plugin.controls - omitted) {
        text += std::string(lead) + "        [ lv2:symbol " + string_literal(each.symbol) +
                " ; pset:value " + decimal_literal(settings[each.id]) + " ]";
        lead = " ,\n";
    }
    return text + " .\n";
}

std::string manifest_entry(const PresetHeading& heading, std::string_view file) {
    return opening(heading) + "    rdfs:seeAlso <" + std::string(file) + "> .\n";
}

} // namespace maxflat
