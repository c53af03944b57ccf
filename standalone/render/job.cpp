#include "standalone/render/job.hpp"

#include "core/curves.hpp"
#include "standalone/render/draft.hpp"
#include "standalone/render/reader.hpp"
#include "standalone/render/wide_filter.hpp"
#include "standalone/render/writer.hpp"
#include "text/numbers.hpp"
#include "text/spelling.hpp"

#include <fcntl.h>

#include <cmath>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

/// A tail is over once it has stayed under -120 dBFS for longer than any pre-ringing or beat.
constexpr float tail_floor = 1e-6F;
constexpr double tail_quiet_seconds = 2;

/// Uncut, unlike in_quotes(): the end of a path is what tells it from the others.
std::string name_of(const std::string& path, const char* stream) {
    return path == "-" ? stream : '"' + escaped(path) + '"';
}

/// Puts these words before the cause of a failure.
struct Blame {
    std::string words;

    template <typename Action>
    auto operator()(Action action) const {
        try {
            return action();
        } catch (const std::runtime_error& error) {
            throw std::runtime_error(words + ": " + error.what());
        }
    }
};

ByteFile open_standard(int stream) {
    if (isatty(stream) != 0) {
        throw std::runtime_error("it is a terminal; use a pipe, or name a file");
    }
    return ByteFile(fcntl(stream, F_DUPFD_CLOEXEC, 0));
}

Reader open_input(const std::string& path) {
    return Reader(path == "-" ? open_standard(STDIN_FILENO)
                              : ByteFile(open(path.c_str(), O_RDONLY | O_CLOEXEC)));
}

/// A standard stream, a named pipe or a device, which is written into and never replaced.
bool is_stream(const std::string& path) {
    std::error_code ignored;
    return path == "-" || path == "/dev/stdout" || fs::is_other(path, ignored);
}

const FileType& type_of(const std::string& path, const FileType* asked) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) {
        throw std::runtime_error("it is a folder; give it as --output-dir");
    }
    const FileType* named = find_file_type(fs::path(path).extension().string());
    if (named != nullptr && asked != nullptr && named != asked) {
        throw std::runtime_error("its name and --extension disagree");
    }
    if (named == nullptr && asked == nullptr && !is_stream(path)) {
        throw std::runtime_error("its extension names no type that can be written; use " +
                                 std::string(usual_extensions()));
    }
    named = named != nullptr ? named : asked;
    return named != nullptr ? *named : *find_file_type("wav");
}

/// How many of the frames it takes to hold all that is above the tail's floor.
std::size_t audible_frames(const Block& block) {
    std::ptrdiff_t frames = 0;
    for (std::size_t channel = 0; channel < block.channels(); ++channel) {
        const std::span<const float> samples = block[channel];
        const auto last = std::find_if(samples.rbegin(), samples.rend(),
                                       [](float each) { return std::abs(each) > tail_floor; });
        frames = std::max(frames, samples.rend() - last);
    }
    return frames;
}

/// A draft, or else a stream.
class Output {
public:
    Output(const std::string& path, bool may_replace) {
        if (!is_stream(path)) {
            draft_.emplace(path, may_replace);
        } else if (path == "-" || path == "/dev/stdout") {
            stream_.emplace(open_standard(STDOUT_FILENO));
        } else {
            stream_.emplace(open(path.c_str(), O_WRONLY | O_CLOEXEC));
        }
    }

    [[nodiscard]] ByteFile& file() { return draft_ ? draft_->file() : stream_.value(); }

    void commit() {
        if (draft_) {
            draft_->commit();
        }
    }

private:
    std::optional<Draft> draft_;
    std::optional<ByteFile> stream_;
};

struct SidechainFile {
    Reader reader;
    Block block{reader.channels()};
};

std::string overs_remark(const Quantiser& quantiser, const Settings& settings) {
    // Down to the next tenth of a decibel, with room for the dither.
    const double level_db =
        std::floor(10 * (settings[ControlId::level] - quantiser.excess_db() - 0.001)) / 10;
    const bool is_in_reach = settings.enabled() && level_db >= control(ControlId::level).minimum;
    return std::to_string(quantiser.overs()) + (quantiser.overs() == 1 ? " sample" : " samples") +
           " clipped, by up to " + format_number(quantiser.excess_db(), 2) + " dB; " +
           (is_in_reach ? "--level " + format_number(level_db, 1) : "a WAV with --format float") +
           " avoids that";
}

/// In a file a longer latency costs nothing. Empty if the present one serves.
std::string resolution_remark(const Settings& settings, double rate_hz) {
    const std::optional<int> serving =
        needed_resolution(FilterKind::linear_phase, settings, rate_hz);
    if (serving == static_cast<int>(settings[ControlId::resolution])) {
        return "";
    }
    const Control& resolution = control(ControlId::resolution);
    return "the filter is too low or too steep for this resolution; " +
           (serving
                ? "--resolution " + std::string(resolution.choices[*serving].symbol) + " serves it"
                : "a gentler slope, or no --linear, would be exact");
}

class Rendering {
public:
    Rendering(const Job& job, const Orders& orders)
        : options_(orders.options), input_name_(name_of(job.input, "standard input")),
          output_name_(name_of(job.output, "standard output")),
          reader_(reading_([&] { return open_input(job.input); })),
          type_(*writing_([&] { return &type_of(job.output, orders.type); })),
          settings_(filtering_([&] { return orders.settings_for(reader_.channels()); })),
          filter_(filtering_([&] { return make_filter(); })),
          sidechain_(keying_([&] { return open_sidechain(); })),
          output_(writing_([&] { return Output(job.output, options_.force); })),
          writer_(writing_([&] { return make_writer(orders.format); })) {}

    void run(Progress::Share& progress) {
        const double length_seconds = static_cast<double>(reader_.frames().value_or(0)) / rate_hz();
        double seconds = 0;
        do {
            reading_([&] { reader_.read(block_); });
            seconds += static_cast<double>(block_.frames()) / rate_hz();
            progress.set(seconds, length_seconds);
            write(filtered());
        } while (block_.end == Block::capacity);
        for (std::size_t left = filter_.latency(); left > 0; left -= block_.end) {
            block_.fill_with_silence(std::min(left, Block::capacity));
            write(filtered());
        }
        if (options_.tail) {
            ring_out();
        }
        writing_([&] {
            writer_.finish(reader_.metadata());
            output_.commit();
        });
        remark(progress);
    }

private:
    [[nodiscard]] double rate_hz() const noexcept { return reader_.info().samplerate; }

    [[nodiscard]] WideFilter make_filter() const {
        if (rate_hz() < min_rate_hz || rate_hz() > max_rate_hz) {
            throw std::runtime_error("its rate is " + format_number(rate_hz(), 0) +
                                     " Hz, and the filter runs from " +
                                     format_quantity(min_rate_hz, Unit::hertz) + " to " +
                                     format_quantity(max_rate_hz, Unit::hertz));
        }
        return {rate_hz(), reader_.channels(), options_.kind, settings_, options_.tempo_bpm};
    }

    [[nodiscard]] std::unique_ptr<SidechainFile> open_sidechain() const {
        if (options_.sidechain.empty()) {
            return nullptr;
        }
        std::unique_ptr<SidechainFile> file(new SidechainFile{open_input(options_.sidechain)});
        if (const int its_hz = file->reader.info().samplerate; its_hz != rate_hz()) {
            throw std::runtime_error("its rate is " + std::to_string(its_hz) + " Hz, and that of " +
                                     input_name_ + " is " + format_number(rate_hz(), 0) + " Hz");
        }
        return file;
    }

    Writer make_writer(const SampleFormat* format) {
        const SF_INFO& source = reader_.info();
        return {output_.file(),
                {type_, choose_sample_format(type_, source, format), options_.dither},
                source,
                reader_.metadata(),
                options_.tail ? std::nullopt : reader_.frames()};
    }

    /// The block through the filter, less what comes out before the input's first frame does.
    Block& filtered() {
        if (sidechain_) {
            keying_([&] { sidechain_->reader.read(sidechain_->block, block_.frames()); });
        }
        filter_.process(block_, sidechain_ ? &sidechain_->block : nullptr);
        block_.first = std::min(early_frames_, block_.end);
        early_frames_ -= block_.first;
        return block_;
    }

    void write(const Block& block) {
        writing_([&] { writer_.write(block); });
    }

    /// What is quiet is held back, and written only if more sound follows it.
    void ring_out() {
        std::vector<Block> held;
        while (static_cast<double>(held.size() * Block::capacity) <
               tail_quiet_seconds * rate_hz() + Block::capacity) {
            block_.fill_with_silence(Block::capacity);
            if (const std::size_t audible = audible_frames(filtered()); audible != 0) {
                std::for_each(held.begin(), held.end(), [&](const Block& each) { write(each); });
                held.clear();
                block_.end = audible;
                write(block_);
                block_.first = std::exchange(block_.end, Block::capacity);
            }
            held.push_back(block_);
        }
    }

    void remark(Progress::Share& progress) const {
        if (options_.kind == FilterKind::linear_phase) {
            if (const std::string text = resolution_remark(settings_, rate_hz()); !text.empty()) {
                progress.say(output_name_ + ": " + text);
            }
        }
        if (const std::string lost = writer_.losses(reader_.metadata()); !lost.empty()) {
            progress.say(output_name_ + ": " + std::string(type_.name) + " has no place for " +
                         lost);
        }
        if (const Quantiser* quantiser = writer_.quantiser();
            quantiser != nullptr && quantiser->overs() != 0) {
            progress.say(output_name_ + ": " + overs_remark(*quantiser, settings_));
        }
    }

    const RenderOptions& options_;
    std::string input_name_;
    std::string output_name_;
    Blame reading_{"cannot read " + input_name_};
    Blame filtering_{"cannot filter " + input_name_};
    Blame keying_{"cannot read the side-chain " + name_of(options_.sidechain, "on standard input")};
    Blame writing_{"cannot write " + output_name_};
    Reader reader_;
    const FileType& type_;
    Settings settings_;
    WideFilter filter_;
    std::unique_ptr<SidechainFile> sidechain_;
    Output output_;
    Writer writer_;
    Block block_{reader_.channels()};
    std::size_t early_frames_ = filter_.latency();
};

} // namespace

void render_file(const Job& job, const Orders& orders, Progress::Share& progress) {
    Rendering(job, orders).run(progress);
}

} // namespace maxflat
