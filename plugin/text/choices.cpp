#include "text/choices.hpp"

#include "text/spelling.hpp"

#include <string>

namespace maxflat {
namespace {

/// Other names for one value: folded, with a space on either side of each.
struct Aliases {
    ControlId id;
    int value;
    std::string_view names;

    constexpr Aliases(Type type, std::string_view list)
        : id(ControlId::type), value(static_cast<int>(type)), names(list) {}
    constexpr Aliases(Family family, std::string_view list)
        : id(ControlId::family), value(static_cast<int>(family)), names(list) {}
    constexpr Aliases(Placement placement, std::string_view list)
        : id(ControlId::placement), value(static_cast<int>(placement)), names(list) {}
};

constexpr auto aliases = std::to_array<Aliases>({
    {Type::lowpass, " lp lpf lopass highcut hicut "},
    {Type::highpass, " hp hpf hipass lowcut locut "},
    {Type::bandpass, " bp bpf "},
    {Type::bandstop, " bs notch bandreject "},
    {Type::lowshelf, " ls loshelf "},
    {Type::highshelf, " hs hishelf "},
    {Type::bandshelf, " bell peak "},
    {Type::allpass, " ap apf "},
    {Family::butterworth, " bw butter "},
    {Family::linkwitz_riley, " lr linkwitz "},
    {Family::chebyshev1, " cheby1 cheb1 "},
    {Family::chebyshev2, " cheby2 cheb2 inversechebyshev "},
    {Family::elliptic, " ellip cauer "},
    {Family::bessel, " thomson "},
    {Placement::both, " stereo "},
    {Placement::left, " l "},
    {Placement::right, " r "},
    {Placement::mid, " m "},
    {Placement::side, " s "},
});

bool lists(std::string_view names, const std::string& name) {
    return names.find(' ' + name + ' ') != std::string_view::npos;
}

std::optional<int> find_toggle(const std::string& name) {
    if (lists(" on yes true ", name)) {
        return 1;
    }
    return lists(" off no false ", name) ? std::optional(0) : std::nullopt;
}

} // namespace

std::optional<int> find_choice(const Control& control, std::string_view text) {
    const std::string name = folded(text);
    if (control.scale == Scale::toggle) {
        return find_toggle(name);
    }
    for (const Choice& choice : control.choices) {
        if (name == folded(choice.symbol) || name == folded(choice.label)) {
            return static_cast<int>(&choice - control.choices.data());
        }
    }
    for (const Aliases& each : aliases) {
        if (each.id == control.id && lists(each.names, name)) {
            return each.value;
        }
    }
    return std::nullopt;
}

} // namespace maxflat
