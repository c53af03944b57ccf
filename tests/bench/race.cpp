#include "bench/race.hpp"

#include <algorithm>
#include <cstdio>

namespace maxflat::bench {
namespace {

using enum Race::Ratio;

/// The rivals that are installed, from the fastest.
std::vector<std::pair<double, std::string>> standings(const Race& race, const Figures& figures) {
    std::vector<std::pair<double, std::string>> times;
    for (const Trial& rival : race.rivals) {
        if (rival.is_installed()) {
            times.emplace_back(figures.at(rival.key()), rival.who);
        }
    }
    std::sort(times.begin(), times.end());
    return times;
}

void print(const Race& race, const Figures& figures) {
    const auto times = standings(race, figures);
    const double ours = figures.at(race.ours.key());
    std::printf("%-38s%7.2f", race.name.c_str(), ours);
    if (times.empty()) {
        std::printf("  skipped: %s is not here\n", race.rivals.front().who.c_str());
        return;
    }
    const auto& [theirs, who] = times.front();
    const double ratio = race.ratio == speed ? theirs / ours : ours / theirs;
    const auto meets = [&](double bound) {
        return race.ratio == speed ? ratio >= bound : ratio <= bound;
    };
    std::printf("%7.2f %-14s%6.2fx %-8s%6.2f%6.2f  %s", theirs, who.c_str(), ratio,
                race.ratio == speed ? "as fast" : "the cost", race.required, race.aim,
                verdict(meets(race.required)));
    std::printf("%s", race.aim != race.required && meets(race.aim) ? ", at its aim" : "");
    for (std::size_t i = 1; i < times.size(); ++i) {
        std::printf("%s%s %.2f", i == 1 ? "; " : ", ", times[i].second.c_str(), times[i].first);
    }
    std::puts("");
}

void print_table(const char* title, const std::vector<Race>& races, const Figures& figures) {
    if (!races.empty()) {
        std::printf("\n%-38s%7s%7s%28s%9s%6s\n", title, "ours", "theirs", "", "required", "aim");
    }
    for (const Race& race : races) {
        print(race, figures);
    }
}

/// One race for each of our trials in blocks of 256 frames, those that serve as rivals included.
std::vector<Race> against_the_release(const std::vector<Race>& races) {
    std::vector<Race> found;
    const auto add = [&](const std::string& name, const Trial& ours) {
        const auto is_same = [&](const Race& race) { return race.ours.key() == ours.key(); };
        if (ours.source == Trial::Source::built && ours.frames == 256 && !ours.is_new &&
            std::none_of(found.begin(), found.end(), is_same)) {
            found.push_back({name, ours, {ours.as_released()}, cost, 1.1});
        }
    };
    for (const Race& race : races) {
        add(race.name, race.ours);
    }
    for (const Race& race : races) {
        for (const Trial& rival : race.rivals) {
            add(race.name + ": " + rival.who, rival);
        }
    }
    return found;
}

} // namespace

Printer add_races(std::vector<Race> races, const Choice& choice) {
    std::erase_if(races, [&](const Race& race) { return !choice.has(race.name); });
    const std::vector<Race> repeats = against_the_release(races);
    std::erase_if(races, [](const Race& race) { return race.rivals.empty(); });
    for (const auto& some : {races, repeats}) {
        for (const Race& race : some) {
            race.ours.add();
            for (const Trial& rival : race.rivals) {
                if (rival.is_installed()) {
                    rival.add();
                }
            }
        }
    }
    return [=](const Figures& figures) {
        print_table("Through lilv, ns a sample", races, figures);
        print_table("Against the latest release", repeats, figures);
    };
}

} // namespace maxflat::bench
