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
    constexpr Aliases(LfoShape shape, std::string_view list)
        : id(ControlId::lfo_shape), value(static_cast<int>(shape)), names(list) {}
    constexpr Aliases(EnvelopeSource source, std::string_view list)
        : id(ControlId::envelope_source), value(static_cast<int>(source)), names(list) {}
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
    {LfoShape::sine, " sin "},
    {LfoShape::triangle, " tri "},
    {LfoShape::saw, " sawtooth ramp "},
    {LfoShape::square, " sq sqr "},
    {LfoShape::steps, " step random s&h s/h sampleandhold "},
    {LfoShape::drift, " smoothrandom "},
    {EnvelopeSource::input, " in "},
    {EnvelopeSource::sidechain, " sc "},
    {EnvelopeSource::notes, " note midi "},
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

/// A folded length of a cycle, with its ending as the symbols have it.
std::string as_cycle_length(std::string name) {
    if (lists(" free no false ", name)) {
        return "off";
    }
    if (lists(" bar 1bars ", name)) {
        return "1bar";
    }
    constexpr auto endings = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"note", ""},
        {".", "d"},
        {"dot", "d"},
        {"trip", "t"},
        {"triplets", "t"},
    });
    for (const auto& [typed, usual] : endings) {
        if (name.ends_with(typed)) {
            name.replace(name.size() - typed.size(), typed.size(), usual);
        }
    }
    return name.ends_with("bar") && name != "1bar" ? name + 's' : name;
}

} // namespace

std::optional<int> find_choice(const Control& control, std::string_view text) {
    const bool is_length = control.id == ControlId::lfo_sync;
    const std::string name = is_length ? as_cycle_length(folded(text)) : folded(text);
    // Folding would make "-2 bars" a length.
    if (is_length && plain(text).starts_with('-')) {
        return std::nullopt;
    }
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
