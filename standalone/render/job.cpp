#include "standalone/render/job.hpp"

#include "standalone/control/advice.hpp"
#include "standalone/render/interrupts.hpp"
#include "standalone/render/reader.hpp"
#include "standalone/render/wide_filter.hpp"
#include "standalone/render/writer.hpp"
#include "standalone/system/atomic_file.hpp"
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

/// Runs an action, and puts these words before the cause of its failure.
struct ErrorPrefix {
    std::string words;
    /// What to say if the cause is a file that exists.
    const char* advice = "";

    template <typename Action>
    auto operator()(Action action) const {
        try {
            return action();
        } catch (const std::runtime_error& error) {
            const auto* system = dynamic_cast<const std::system_error*>(&error);
            const bool exists = system != nullptr && system->code() == std::errc::file_exists;
            throw std::runtime_error(words + ": " + (exists ? advice : error.what()));
        }
    }
};

ErrorPrefix sidechain_prefix(const std::string& path) {
    return {"cannot read the side-chain " + name_of(path, "on standard input")};
}

ByteFile open_standard(int stream) {
    if (isatty(stream) != 0) {
        throw std::runtime_error("it is a terminal; use a pipe, or name a file");
    }
    return ByteFile(fcntl(stream, F_DUPFD_CLOEXEC, 0));
}

ByteFile open_input(const std::string& path) {
    return path == "-" ? open_standard(STDIN_FILENO)
                       : ByteFile(open(path.c_str(), O_RDONLY | O_CLOEXEC));
}

const FileType& choose_type(const std::string& input, const std::string& path,
                            const JobOptions& options, const Reader& source) {
    const RenderOptions& flags = options.command.render;
    if (std::error_code ignored; fs::is_directory(path, ignored)) {
        throw std::runtime_error("it is a folder; give it as --output-dir");
    }
    std::string extension = fs::path(path).extension();
    const FileType* named = find_file_type(extension);
    if (named != nullptr && options.type != nullptr && named != options.type) {
        throw std::runtime_error("its name and --extension disagree");
    }
    if (named == nullptr && options.type == nullptr && !is_stream(path)) {
        throw std::runtime_error("its extension names no type that can be written; use " +
                                 std::string(flags.output_dir.empty() ? "" : "--extension with ") +
                                 usual_extensions);
    }
    extension = named != nullptr ? extension : options.type != nullptr ? flags.extension : "wav";
    // Ogg and M4A hold several codecs. A file that keeps its extension keeps its codec too.
    const bool keeps_type = plain(extension) == plain(fs::path(input).extension().string());
    const bool keeps_codec = keeps_type && (flags.bit_rate == 0 || source.format().is_lossy);
    const FileType& type = *find_file_type(
        extension, options.format != nullptr && source.format().codec != "flac" ? "alac"
                   : keeps_codec ? source.format().codec
                                 : "");
    const bool loses_quality = type.is_lossy() && !source.format().is_lossy && flags.bit_rate == 0;
    if (keeps_type && options.type == nullptr &&
        (loses_quality || source.metadata().unwritable.contains("video"))) {
        throw std::runtime_error(std::string(loses_quality ? "lossless sound would become lossy"
                                                           : "the video would be lost") +
                                 "; choose a type with --extension");
    }
    return type;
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

std::string overs_remark(const Quantiser& quantiser, const JobOptions& options, bool is_lossy) {
    const Settings& settings = options.settings;
    const Control& level =
        control(options.command.setup.is_crossover() ? ControlId::volume : ControlId::level);
    // Down to the next tenth of a decibel, with room for the dither.
    const double level_db =
        std::floor(10 * (settings[level.id] - quantiser.excess_db() - 0.001)) / 10;
    const bool is_bypassed = !settings.enabled() && options.command.buses.front() == 0;
    const bool is_in_reach = !is_bypassed && level_db >= level.minimum;
    return std::to_string(quantiser.overs()) + (quantiser.overs() == 1 ? " sample" : " samples") +
           (is_lossy ? " will clip when played" : " clipped") + ", by up to " +
           format_number(quantiser.excess_db(), 2) + " dB; " +
           (is_in_reach ? "--" + std::string(level.symbol) + ' ' + format_number(level_db, 1)
                        : "a WAV with --format float") +
           " avoids that";
}

/// One file or stream that a job writes. A file takes its name only in commit().
class Output {
public:
    Output(const Job& job, const std::string& path, const JobOptions& options, const Reader& source)
        : flags_(options.command.render), name_(name_of(path, "standard output")),
          type_(*writing_([&] { return &choose_type(job.input, path, options, source); })),
          file_(writing_([&] { return open_file(path); })), writer_(writing_([&] {
              SoundFormat sound = source.format();
              sound.frames = flags_.tail ? std::nullopt : sound.frames;
              return Writer(file_,
                            {type_, choose_sample_format(type_, sound, options.format), sound,
                             type_.is_lossy() ? flags_.bit_rate : 0, flags_.dither},
                            source.metadata());
          })) {}

    void write(const Block& block) {
        writing_([&] { writer_.write(block); });
    }

    /// All that is likely to fail, so that a job with several outputs can keep all or none.
    void finish(const Metadata& metadata) {
        writing_([&] {
            writer_.finish(metadata);
            // Ctrl-C also ends the program that feeds our pipe, which looks like the sound's end.
            if (Interrupts::are_pending()) {
                throw std::runtime_error("interrupted");
            }
            atomic_file_ ? atomic_file_->prepare() : void();
        });
    }

    void commit() {
        writing_([&] { atomic_file_ ? atomic_file_->commit() : void(); });
    }

    void report(const JobOptions& options, Progress::File& progress) const {
        const std::string type(type_.name);
        if (!writer_.losses().empty()) {
            progress.say(name_ + ": " + type + " has no place for " + writer_.losses());
        }
        if (flags_.bit_rate != 0 && !type_.is_lossy()) {
            progress.say(name_ + ": bitrate has no effect on " + type + ", which is lossless");
        }
        if (writer_.quantiser().overs() != 0) {
            progress.say(name_ + ": " +
                         overs_remark(writer_.quantiser(), options, type_.is_lossy()));
        }
    }

private:
    ByteFile open_file(const std::string& path) {
        if (!is_stream(path)) {
            return ByteFile(dup(atomic_file_.emplace(path, flags_.force).descriptor()));
        }
        return path == "-" || path == "/dev/stdout"
                   ? open_standard(STDOUT_FILENO)
                   : ByteFile(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    }

    const RenderOptions& flags_;
    std::string name_;
    // `render *.wav` gives two names if there are two takes, and the second is not meant as OUT.
    ErrorPrefix writing_{
        "cannot write " + name_,
        flags_.output_dir.empty()
            ? "it exists; --output-dir DIR takes every name as an input, and --force replaces it"
            : "it exists; --force replaces it"};
    const FileType& type_;
    std::optional<AtomicFile> atomic_file_;
    ByteFile file_;
    Writer writer_;
};

struct SidechainFile {
    Reader reader;
    Block block{reader.format().channels};
};

class Rendering {
public:
    Rendering(const Job& job, const JobOptions& options)
        : options_(options), flags_(options.command.render),
          input_name_(name_of(job.input, "standard input")),
          reader_(reading_([&] { return Reader(open_input(job.input), flags_.salvage); })),
          filter_(filtering_([&] { return make_filter(); })),
          sidechain_(reading_sidechain_([&] { return read_sidechain(); })) {
        for (const std::string& path : job.outputs) {
            outputs_.emplace_back(job, path, options, reader_);
        }
    }

    void run(Progress::File& progress) {
        double seconds = 0;
        do {
            reading_([&] { reader_.read(block_); });
            seconds += static_cast<double>(block_.frames()) / rate_hz();
            progress.set(seconds, reader_.format().seconds);
            write(filtered());
        } while (block_.end == Block::capacity);
        for (std::size_t left = filter_.latency(); left > 0; left -= block_.end) {
            block_.fill_with_silence(std::min(left, Block::capacity));
            write(filtered());
        }
        if (flags_.tail) {
            ring_out();
        }
        for (Output& output : outputs_) {
            output.finish(reader_.metadata());
        }
        for (Output& output : outputs_) {
            output.commit();
        }
        std::vector<std::string> remarks =
            response_advice(options_.settings, options_.command.setup, rate_hz());
        remarks.insert(remarks.begin(), reader_.remark());
        for (const std::string& remark : remarks) {
            if (!remark.empty()) {
                progress.say(input_name_ + ": " + remark);
            }
        }
        if (sidechain_ && !sidechain_->reader.remark().empty()) {
            progress.say(name_of(flags_.sidechain, "standard input") + ": " +
                         sidechain_->reader.remark());
        }
        for (const Output& output : outputs_) {
            output.report(options_, progress);
        }
    }

private:
    /// One for each output.
    using Blocks = std::vector<Block>;

    [[nodiscard]] double rate_hz() const noexcept { return reader_.format().rate_hz; }

    [[nodiscard]] WideFilter make_filter() const {
        if (rate_hz() < min_rate_hz || rate_hz() > max_rate_hz) {
            throw std::runtime_error("its rate is " + format_number(rate_hz(), 0) +
                                     " Hz, and the filter runs from " +
                                     format_quantity(min_rate_hz, Unit::hertz) + " to " +
                                     format_quantity(max_rate_hz, Unit::hertz));
        }
        ClientSetup setup = options_.command.setup;
        setup.channels = reader_.format().channels;
        setup.check(options_.settings);
        return {rate_hz(),
                setup.channels,
                setup.kind,
                options_.settings,
                options_.command.tempo_bpm,
                options_.command.buses};
    }

    [[nodiscard]] std::unique_ptr<SidechainFile> read_sidechain() const {
        if (!options_.sidechain) {
            return nullptr;
        }
        std::unique_ptr<SidechainFile> file(
            new SidechainFile{Reader(options_.sidechain->duplicate(), flags_.salvage)});
        if (const int its_hz = file->reader.format().rate_hz; its_hz != rate_hz()) {
            throw std::runtime_error("its rate is " + std::to_string(its_hz) + " Hz, and that of " +
                                     input_name_ + " is " + format_number(rate_hz(), 0) + " Hz");
        }
        return file;
    }

    /// The block through the filter, less what comes out before the input's first frame does.
    const Blocks& filtered() {
        if (sidechain_) {
            reading_sidechain_(
                [&] { sidechain_->reader.read(sidechain_->block, block_.frames()); });
        }
        filter_.process(block_, sidechain_ ? &sidechain_->block : nullptr, filtered_);
        const std::size_t early = std::min(early_frames_, block_.end);
        early_frames_ -= early;
        for (Block& block : filtered_) {
            block.first = early;
        }
        return filtered_;
    }

    void write(const Blocks& blocks) {
        for (std::size_t i = 0; i < blocks.size(); ++i) {
            outputs_[i].write(blocks[i]);
        }
    }

    /// What is quiet on every output is held back, and written only if more sound follows it.
    void ring_out() {
        std::vector<Blocks> held;
        while (static_cast<double>(held.size() * Block::capacity) <
               tail_quiet_seconds * rate_hz() + Block::capacity) {
            block_.fill_with_silence(Block::capacity);
            std::size_t audible = 0;
            for (const Block& block : filtered()) {
                audible = std::max(audible, audible_frames(block));
            }
            if (audible != 0) {
                std::ranges::for_each(held, [&](const Blocks& each) { write(each); });
                held.clear();
                for (std::size_t i = 0; i < filtered_.size(); ++i) {
                    filtered_[i].end = audible;
                    outputs_[i].write(filtered_[i]);
                    filtered_[i].first = std::exchange(filtered_[i].end, Block::capacity);
                }
            }
            held.push_back(filtered_);
        }
    }

    const JobOptions& options_;
    const RenderOptions& flags_;
    std::string input_name_;
    ErrorPrefix reading_{"cannot read " + input_name_};
    ErrorPrefix filtering_{"cannot filter " + input_name_};
    ErrorPrefix reading_sidechain_ = sidechain_prefix(flags_.sidechain);
    Reader reader_;
    WideFilter filter_;
    std::unique_ptr<SidechainFile> sidechain_;
    std::deque<Output> outputs_;
    Block block_{reader_.format().channels};
    Blocks filtered_ = Blocks(options_.command.buses.size(), block_);
    std::size_t early_frames_ = filter_.latency();
};

} // namespace

bool is_stream(const std::string& path) {
    std::error_code ignored;
    return path == "-" || path == "/dev/stdout" || fs::is_other(path, ignored);
}

ByteFile open_sidechain(const std::string& path, bool is_shared) {
    return sidechain_prefix(path)([&] {
        ByteFile file = open_input(path);
        if (!file.is_stream() || !is_shared) {
            return file;
        }
        ByteFile copy = ByteFile::temporary();
        copy.append(file);
        return copy;
    });
}

void render_file(const Job& job, const JobOptions& options, Progress::File& progress) {
    try {
        Rendering(job, options).run(progress);
    } catch (const std::bad_alloc&) {
        throw std::runtime_error("cannot render " + name_of(job.input, "standard input") +
                                 ": there is not enough memory");
    }
}

} // namespace maxflat
