#include "text/values.hpp"
#include "fuzz.hpp"

namespace maxflat::test {
namespace {

template <typename Parse>
void check(const Control& control, Parse parse) {
    float value = 0;
    try {
        value = parse();
    } catch (const BadValue& error) {
        return require_one_plain_line(error.what());
    }
    require_valid(control.id, value);
    const std::string shown = format_value(control, value);
    require(format_value(control, parse_value(control, shown)) == shown,
            "what is shown reads back");
}

} // namespace

/// The first byte picks the parser.
void fuzz(std::string_view input) {
    if (input.empty()) {
        return;
    }
    const std::size_t choice = static_cast<unsigned char>(input[0]) % (controls.size() + 2);
    const std::string_view text = input.substr(1);
    if (choice < controls.size()) {
        check(controls[choice], [&] { return parse_value(controls[choice], text); });
    } else if (choice == controls.size()) {
        check(control(ControlId::order), [&] { return parse_slope(text); });
    } else {
        check(control(ControlId::resonance), [&] { return parse_q(text); });
    }
}

} // namespace maxflat::test
