// Every figure is the best of several short runs, interleaved at random with all the others, so
// that a busy or throttled spell costs no one figure more than another.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace maxflat::bench {

inline constexpr double rate_hz = 48000;

/// The least of each figure, by name.
using Figures = std::map<std::string, double>;

/// Does the work `count` times.
using Work = std::function<void(std::size_t count)>;

template <class Call>
Work repeated(Call call) {
    return [call](std::size_t count) mutable {
        for (std::size_t i = 0; i < count; ++i) {
            call();
        }
    };
}

/// Adds a figure in ns for each of the `items` in one round of the work. `prepare` is not timed.
void add_timing(const std::string& name, std::size_t items, const std::function<Work()>& prepare);

/// Adds a figure that `measure` takes by itself.
void add_figure(const std::string& name, const std::function<double()>& measure);

/// Takes Google Benchmark's flags.
Figures run_all(int argc, char** argv);

/// Input and output for each channel, aligned as JACK's and Ardour's are.
class Buffers {
public:
    /// The input is white noise within `amplitude`.
    Buffers(std::size_t channels, std::size_t frames, float amplitude = 0.5F);
    Buffers(const Buffers&) = delete;
    Buffers& operator=(const Buffers&) = delete;

    std::vector<const float*> inputs;
    std::vector<float*> outputs;

private:
    std::vector<float> samples_;
};

/// The cutoffs of the zipper measure, one for each 256 frames, round and round.
class Sweep {
public:
    Sweep();

    float next() {
        at_ = at_ + 1 == cutoffs_hz_.size() ? 0 : at_ + 1;
        return cutoffs_hz_[at_];
    }

private:
    std::vector<float> cutoffs_hz_;
    std::size_t at_ = 0;
};

} // namespace maxflat::bench
