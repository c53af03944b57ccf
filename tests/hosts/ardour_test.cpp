// The built bundle in real Ardour.
#include "ardour.hpp"
#include "catalogue/plugins.hpp"
#include "crossover/formulas.hpp"
#include "sweeps.hpp"

namespace maxflat::test {
namespace {

using enum ControlId;
using testing::AssertionResult;

TEST_F(Ardour, ListsEveryPluginWithItsMaintainer) {
    const std::string list = run_script("plugins");
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        const auto line = std::string(plugin.uri).append(" is ").append(plugin.name);
        EXPECT_NE(list.find(line + " by Maxflat\n"), std::string::npos) << list;
    }
}

TEST_F(Ardour, OffersEveryChoiceOfEveryControl) {
    CommandLine uris;
    std::ranges::transform(catalogue::plugins, std::back_inserter(uris),
                           &catalogue::PluginSpec::uri);
    const std::string menus = run_script("menus", uris);
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        for (const Control& each : plugin.controls) {
            const bool has_menu = each.is_whole() && each.scale != Scale::toggle;
            for (auto value = std::lround(each.minimum);
                 has_menu && value <= std::lround(each.maximum); ++value) {
                std::ostringstream entry;
                entry << plugin.uri << ' ' << each.name << ' ' << value << ": ";
                EXPECT_EQ(count_in(menus, entry.str()), 1U) << entry.str();
            }
        }
    }
}

TEST_F(Ardour, RendersAReloadedTrack) {
    for (const std::size_t channels : {1, 2}) {
        const Settings settings =
            shelf_settings().set(channels == 2 ? Placement::side : Placement::both);
        run_script("track", {std::to_string(channels), plugin_uri(channels),
                             by_name(pinned_settings()), by_name(settings)});
        const Channels expected = core_output(settings, replace_recording());
        // The master bus has two channels even for a mono track.
        const auto track = [&](const std::string& snapshot) {
            Channels sound = exported(snapshot);
            sound.resize(channels);
            return sound;
        };
        EXPECT_TRUE(is_pinned_sound(track("1")));
        EXPECT_TRUE(sounds_like(track("2"), expected));
    }
}

/// Ardour keeps the points in ticks of 12.5 frames, so these are whole ticks, off any block
/// boundary.
TEST_F(Ardour, AutomatesTheCutoffToTheSample) {
    const auto resonant = Settings().set(resonance, 12);
    std::string automation = by_name(resonant);
    std::vector<Move> moves;
    for (const auto& [frame, hz] : {std::pair<std::size_t, int>{0, 300},
                                    {10025, 4000},
                                    {10600, 90},
                                    {24025, 12000},
                                    {36500, 700}}) {
        automation += "Frequency@" + std::to_string(frame) + '=' + std::to_string(hz) + ';';
        moves.push_back({frame, Settings(resonant).set(frequency, hz)});
    }
    run_script("track", {"2", plugin_uri(2), automation});
    const Channels expected = core_output(moves, replace_recording());
    EXPECT_TRUE(sounds_like(exported("1"), expected));
}

TEST_F(Ardour, ALinearAllPassAndABypassNullAgainstAnInvertedCopy) {
    run_script("null", {"urn:maxflat:linear-mono", by_name(Settings().set(Type::allpass)),
                        by_name(Settings().set(enabled, 0))});
    const Samples recording = replace_recording().at(0);
    Samples doubled = recording;
    std::ranges::for_each(doubled, [](float& each) { each *= 2; });
    EXPECT_TRUE(sounds_like(exported("added"), {doubled, doubled}));
    for (const Samples& side : exported("subtracted")) {
        EXPECT_EQ(peak(side), 0);
    }
}

/// At one frequency of a second of noise, under a Hann window.
double gain_at(const Samples& output, const Samples& input, double hz) {
    std::complex<double> heard;
    std::complex<double> played;
    for (std::size_t i = 0; i < input.size(); ++i) {
        const double angle = 2 * std::numbers::pi * static_cast<double>(i) / host_rate_hz;
        const std::complex<double> weight = std::polar(1 - std::cos(angle), -hz * angle);
        heard += weight * double{output.at(i)};
        played += weight * double{input[i]};
    }
    return std::abs(heard / played);
}

TEST_F(Ardour, TheExampleScriptPutsEachBandOnABusAndTheyNullAgainstTheDryTrack) {
    const std::string said =
        run_script("bands", {MAXFLAT_SOURCE_DIR "/docs/examples/ardour-band-buses.lua",
                             "urn:maxflat:linear-crossover", "Bands=2;", "Bands=4;"});
    EXPECT_EQ(count_in(said, "There is a bus for band"), 4U) << said;
    const Channels recording = replace_recording();
    const Channels left_over = exported("subtracted");
    const Channels weighted = exported("weighted");
    const crossover::Controls halving = crossover::Controls()
                                            .with_splits(200, 2000, 8000)
                                            .with("level2", decibels(0.5))
                                            .with("level3", decibels(0.25))
                                            .with("level4", decibels(0.125));
    for (std::size_t side = 0; side < 2; ++side) {
        const double null_db = decibels(peak(left_over.at(side)) / peak(recording[side]));
        std::cout << "figure: null, dB: " << null_db << '\n';
        EXPECT_LT(null_db, -120);
        for (const double hz : {60, 650, 4000, 16000}) {
            const double wanted =
                std::abs(response_of(halving, crossover::Phase::linear, 0, hz, host_rate_hz));
            EXPECT_NEAR(gain_at(weighted.at(side), recording[side], hz) / wanted, 1, 0.01) << hz;
        }
    }
}

/// A project's metre and tempos, with the arithmetic that Ardour's should agree with.
struct Score {
    const char* name;
    int beats_per_bar;
    int beat_unit;
    /// The quarter note at which each starts, and its quarter notes a minute.
    std::vector<std::pair<int, double>> tempos;

    [[nodiscard]] double quarters_per_bar() const { return 4.0 * beats_per_bar / beat_unit; }

    [[nodiscard]] double quarters_at(double seconds) const {
        double quarters = 0;
        for (std::size_t i = 0; seconds > 0; ++i) {
            const double per_second = tempos[i].second / 60;
            const double lasts_s =
                i + 1 < tempos.size() ? (tempos[i + 1].first - quarters) / per_second : seconds;
            quarters += per_second * std::min(seconds, lasts_s);
            seconds -= lasts_s;
        }
        return quarters;
    }

    [[nodiscard]] long frame_at(double quarters) const {
        long frame = 0;
        while (quarters_at(static_cast<double>(frame) / host_rate_hz) < quarters) {
            ++frame;
        }
        return frame;
    }
};

constexpr double depth_octaves = 1.5;

double sine_sweep(double cycles) {
    return depth_octaves * std::sin(2 * std::numbers::pi * cycles);
}

Settings synced(std::string_view length) {
    const auto number =
        std::ranges::find(lfo_sync_choices, length, &Choice::symbol) - lfo_sync_choices.begin();
    return readable_lowpass()
        .set(lfo_depth, depth_octaves)
        .set(lfo_sync, static_cast<double>(number));
}

/// Both sides of a sound that starts `start_s` into the project, from when it has settled.
AssertionResult both_sweep(const Channels& sound, double start_s,
                           const std::array<Sweep, 2>& octaves) {
    const double length_s = static_cast<double>(sound.at(0).size() - 1) / host_rate_hz;
    const auto side = [&](std::size_t i) {
        return sweeps(sound.at(i), 0.1, length_s,
                      [&](double s) { return octaves[i](start_s + s); });
    };
    const AssertionResult left = side(0);
    const AssertionResult right = side(1);
    return AssertionResult(left && right)
           << "left, " << left.message() << "; right, " << right.message();
}

class ArdourWithScore : public Ardour, public testing::WithParamInterface<Score> {};

/// On the left a dotted half note. On the right a free LFO, but for 6/8 and 3/2: eight such bars
/// hold whole cycles of every note value, so it takes 16 bars to show where the export began.
TEST_P(ArdourWithScore, AnExportFromBarNineSweepsAsOneFromBarOne) {
    const Score& score = GetParam();
    const bool is_free = score.beat_unit == 4;
    constexpr double free_hz = 0.7;
    std::string tempos;
    std::vector<double> changes_s;
    for (const auto& [quarter, tempo] : score.tempos) {
        tempos += std::to_string(quarter) + '=' + std::to_string(tempo) + ';';
        changes_s.push_back(static_cast<double>(score.frame_at(quarter)) / host_rate_hz);
    }
    const auto left = [&](double s) -> std::optional<double> {
        // Ardour tells of a new tempo only with its next block, of 21 ms, and the LFO then glides.
        const auto is_news = [&](double change_s) { return change_s < s && s < change_s + 0.05; };
        if (std::ranges::any_of(changes_s, is_news)) {
            return std::nullopt;
        }
        return sine_sweep(score.quarters_at(s) / 3);
    };
    const auto right = [&](double s) {
        return sine_sweep(is_free ? free_hz * s
                                  : score.quarters_at(s) / score.quarters_per_bar() / 16);
    };

    const long bar_nine = score.frame_at(8 * score.quarters_per_bar());
    const std::string end =
        '-' + std::to_string(score.frame_at(10 * score.quarters_per_bar())) + ';';
    run_script("tempo", {by_name(synced("1/2d")),
                         by_name(is_free ? synced("off").set(lfo_rate, free_hz) : synced("16bars")),
                         std::to_string(score.beats_per_bar), std::to_string(score.beat_unit),
                         tempos, "bar1=0" + end + "bar9=" + std::to_string(bar_nine) + end});

    for (const auto& [snapshot, frame] : {std::pair{"bar1", 0L}, std::pair{"bar9", bar_nine}}) {
        const double start_s = static_cast<double>(frame) / host_rate_hz;
        EXPECT_TRUE(both_sweep(exported(snapshot), start_s, {left, right})) << snapshot;
    }
}

INSTANTIATE_TEST_SUITE_P(
    Ardour, ArdourWithScore,
    testing::Values(Score{"FourFour", 4, 4, {{0, 233.7}}}, Score{"SixEight", 6, 8, {{0, 187.3}}},
                    Score{"ThreeTwo", 3, 2, {{0, 351.1}}},
                    Score{"TempoChanges", 4, 4, {{0, 280}, {16, 200}, {36, 150}}}),
    [](const auto& each) { return each.param.name; });

/// The noise ends after a second. The notes are C4, C5 and G3, a second each.
TEST_F(Ardour, TheKeyedPluginFollowsASideChainAndNotes) {
    const Settings ducked = readable_lowpass()
                                .set(EnvelopeSource::sidechain)
                                .set(envelope_depth, 2)
                                .set(envelope_sensitivity, 24)
                                .set(envelope_release, 20);
    run_script("keyed", {by_name(ducked), by_name(readable_lowpass().set(key_tracking, 100)),
                         by_name(synced("1/2d"))});
    const Channels sound = exported("keyed");
    constexpr std::array<std::array<double, 3>, 2> octaves{{{2, 0, 0}, {0, 1, -5.0 / 12}}};
    for (std::size_t side = 0; side < 2; ++side) {
        for (int second = 0; second < 3; ++second) {
            EXPECT_TRUE(sweeps(sound.at(side), second + 0.2, second + 0.99,
                               [&](double) { return octaves.at(side).at(second); }))
                << "on side " << side << " in second " << second;
        }
    }

    // Ardour sends no position to a MIDI input that has no pin. Its tempo starts at 120.
    const auto dotted_half = [](double s) { return sine_sweep(s / 1.5); };
    EXPECT_TRUE(both_sweep(exported("unconnected"), 1, {dotted_half, dotted_half}));
}

} // namespace
} // namespace maxflat::test
