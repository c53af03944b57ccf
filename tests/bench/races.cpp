#include "bench/contenders.hpp"
#include "bench/tables.hpp"
#include "core/controls/controls.hpp"

#include <algorithm>

namespace maxflat::bench {
namespace {

using enum Race::Ratio;

/// The peers that Debian 12 has, at the orders that they reach.
Trials older_peers(int order) {
    Trials peers{swh(order), lsp_equaliser(order)};
    if (order == 4) {
        peers.insert(peers.end(), {calf(), eq1q()});
    }
    return peers;
}

Trials all_peers(int order) {
    Trials peers = older_peers(order);
    peers.push_back(lsp_filter(order));
    return peers;
}

Race lowpass_race(int order, bool is_swept, std::size_t frames, Trials peers, double required,
                  double aim) {
    const auto set_up = [=](const Trial& trial) {
        return (is_swept ? trial.swept() : trial).in_blocks_of(frames);
    };
    std::transform(peers.begin(), peers.end(), peers.begin(), set_up);
    const std::string name =
        (is_swept ? "swept, order " : "at rest, order ") + std::to_string(order);
    return {frames == 256
                ? name
                : name + ", " + std::to_string(frames) + (frames == 1 ? " frame" : " frames"),
            set_up(lowpass(mono(order), order)),
            peers,
            speed,
            required,
            aim};
}

/// In blocks of under 8 frames it may cost twice what its fastest peer does.
std::vector<Race> lowpass_races() {
    return {lowpass_race(4, false, 256, older_peers(4), 5, 10),
            lowpass_race(8, false, 256, older_peers(8), 5, 10),
            lowpass_race(16, false, 256, older_peers(16), 4, 10),
            lowpass_race(4, false, 256, {lsp_filter(4)}, 5, 10),
            lowpass_race(8, false, 256, {lsp_filter(8)}, 3.5, 10),
            lowpass_race(16, false, 256, {lsp_filter(16)}, 3, 10),
            lowpass_race(4, false, 32, all_peers(4), 1, 6),
            lowpass_race(4, false, 8, all_peers(4), 1, 3),
            lowpass_race(4, false, 5, all_peers(4), 0.5, 0.5),
            lowpass_race(4, false, 1, all_peers(4), 0.5, 0.5),
            lowpass_race(4, true, 256, all_peers(4), 2, 3),
            lowpass_race(8, true, 256, all_peers(8), 2, 5),
            lowpass_race(16, true, 256, all_peers(16), 3, 8),
            lowpass_race(4, true, 32, all_peers(4), 1, 3)};
}

Trial of(Type type, Family family = Family::butterworth) {
    return mono().with({{"type", static_cast<int>(type)}, {"family", static_cast<int>(family)}});
}

std::vector<Race> redesign_races() {
    const auto resonating = [](const Trial& trial) { return trial.moving("resonance", 0, 18); };
    const auto boosting = [](const Trial& trial) { return trial.moving("gain", -12, 12); };
    const Trial band = of(Type::bandpass);
    return {{"resonance moving",
             resonating(mono()),
             {calf().moving("res", 0.707F, 5.6F)},
             speed,
             1.4,
             3},
            {"a shelf's gain moving",
             boosting(of(Type::lowshelf)),
             {lsp_equaliser_low_shelf().moving("g_0", 0.25F, 4)},
             speed,
             3,
             6},
            {"elliptic, resonance moving", resonating(of(Type::lowpass, Family::elliptic))},
            {"elliptic, gain moving", boosting(of(Type::lowshelf, Family::elliptic))},
            {"a band's width moving",
             band.moving("width", 0.5F, 3),
             {band.swept().called("swept")},
             cost,
             3,
             1.5},
            {"swept with match, order 16",
             mono(16).with({{"match", 1}}).swept(),
             {mono(16).swept().called("no match")},
             cost,
             6,
             3}};
}

/// Two runs of the same work differ by up to this.
constexpr double same = 1.05;

std::vector<Race> modulation_races() {
    const Trial swept = mono().swept().called("swept");
    const Trial matched = mono().with({{"match", 1}});
    const Trial idle = mono().with({{"lfo_rate", 2}, {"lfo_shape", 5}, {"envelope_attack", 1}});
    const auto lfo = [&](const std::string& name, LfoShape shape) -> Race {
        const Trial trial = mono().with({{"lfo_rate", 2}, {"lfo_shape", static_cast<int>(shape)}});
        return {"LFO running, " + name, trial.relying_on("lfo_depth", 1.5F), {swept}, cost, 1.25};
    };
    return {lfo("sine", LfoShape::sine),
            lfo("triangle", LfoShape::triangle),
            lfo("saw", LfoShape::saw),
            lfo("square", LfoShape::square),
            lfo("steps", LfoShape::steps),
            lfo("drift", LfoShape::drift),
            {"envelope running",
             mono().with({{"envelope_sensitivity", 0}}).relying_on("envelope_depth", 3),
             {swept},
             cost,
             1.25},
            {"LFO running, with match",
             matched.with({{"lfo_rate", 2}}).relying_on("lfo_depth", 1.5F),
             {matched.swept().called("swept")},
             cost,
             1.25},
            {"modulation at depth 0", idle, {mono().called("defaults")}, cost, same}};
}

std::vector<Race> growth_races() {
    return {{"100 mono instances", mono().times(100)},
            {"100 stereo instances", stereo().times(100)},
            {"keyed", keyed()},
            {"stereo", stereo(), {mono().called("mono")}, cost, same},
            {"order 32", mono(32), {mono().called("order 4")}, cost, 8},
            {"silence", mono().on_silence(), {mono().called("signal")}, cost, same},
            {"bypass", mono().with({{"enabled", 0}}), {mono().called("enabled")}, cost, 0.5}};
}

} // namespace

std::vector<Race> filter_races() {
    std::vector<Race> races;
    for (const auto& some :
         {lowpass_races(), redesign_races(), modulation_races(), growth_races()}) {
        races.insert(races.end(), some.begin(), some.end());
    }
    return races;
}

} // namespace maxflat::bench
