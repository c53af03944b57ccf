// Every figure is the best of several short runs, interleaved at random with all the others, so
// that a busy or throttled spell costs no one figure more than another.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace maxflat::bench {

inline constexpr double rate_hz = 48000;

/// Each figure, by name.
using Figures = std::map<std::string, double>;

/// Prints a table, once the figures have been taken.
using Printer = std::function<void(const Figures&)>;

/// Does the work `count` times.
using Work = std::function<void(std::size_t count)>;

template <class Call>
Work repeated(Call call) {
    return [call = std::move(call)](std::size_t count) mutable {
        for (std::size_t i = 0; i < count; ++i) {
            call();
        }
    };
}

/// Whether a figure of that name has been added. Adding it again does nothing.
bool has_figure(const std::string& name);

/// Adds a figure in ns for each of the `items` in one round of the work. `prepare` is not timed.
void add_timing(const std::string& name, std::size_t items, const std::function<Work()>& prepare);

/// Adds a figure that `measure` takes by itself, several times. The least stands.
void add_figure(const std::string& name, const std::function<double()>& measure);

/// The rows that the command line names: those whose name contains one of its words that is not a
/// flag, or all of them if there is no such word.
class Choice {
public:
    Choice(int argc, char** argv);

    [[nodiscard]] bool has(const std::string& row) const;
    /// Once every row has been offered: throws std::runtime_error if a word chose none.
    void check() const;

private:
    std::vector<std::string> words_;
    mutable std::vector<std::string> offered_;
};

inline const char* verdict(bool holds) {
    return holds ? "holds" : "FALLS SHORT";
}

/// Takes Google Benchmark's flags.
Figures run_all(int argc, char** argv);

/// Inputs and outputs, aligned as JACK's and Ardour's are.
class Buffers {
public:
    Buffers(std::size_t channels, std::size_t frames) : Buffers(channels, channels, frames, 0.5F) {}
    /// The input is white noise within `amplitude`.
    Buffers(std::size_t input_count, std::size_t output_count, std::size_t frames, float amplitude);
    Buffers(const Buffers&) = delete;
    Buffers& operator=(const Buffers&) = delete;

    std::vector<const float*> inputs;
    std::vector<float*> outputs;

private:
    std::vector<float> samples_;
};

/// A control's values, one for each block, from `low` to `high` and back, round and round. They are
/// even in the logarithm if `low` is above 0. The default is the zipper measure's cutoff.
class Sweep {
public:
    explicit Sweep(double low = 500, double high = 4500);

    float next() {
        at_ = at_ + 1 == values_.size() ? 0 : at_ + 1;
        return values_[at_];
    }

private:
    std::vector<float> values_;
    std::size_t at_ = 0;
};

} // namespace maxflat::bench
