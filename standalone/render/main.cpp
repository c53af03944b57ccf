// maxflat-render, the program that `maxflat render` runs: it makes the list of jobs, and runs them.
#include "standalone/presets/library.hpp"
#include "standalone/render/ffmpeg.hpp"
#include "standalone/render/interrupts.hpp"
#include "standalone/render/job.hpp"
#include "standalone/system/atomic_file.hpp"
#include "standalone/system/report.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <sched.h>

#include <algorithm>
#include <future>
#include <map>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::milliseconds watch_interval(50);

const FileType* parse_extension(const std::string& text) {
    const FileType* type = find_file_type(text);
    if (type == nullptr && !text.empty()) {
        throw BadValue("extension: " + in_quotes(text) + " is no type that can be written; use " +
                       usual_extensions);
    }
    return type;
}

/// With several bands, "out.wav" becomes "out-1.wav", "out-2.wav" and so on.
Job job_for(const std::string& input, const fs::path& output, std::span<const std::size_t> buses) {
    if (buses.size() == 1) {
        return {input, {output}};
    }
    if (std::error_code ignored; is_stream(output) || fs::is_directory(output, ignored)) {
        throw BadValue("render: --band all writes a file for each band; give OUT as a file's name");
    }
    Job job{input, {}};
    for (const std::size_t band : buses) {
        job.outputs.push_back(fs::path(output).replace_filename(
            output.stem().string() + '-' + std::to_string(band) + output.extension().string()));
    }
    return job;
}

std::vector<Job> jobs_into_folder(const RenderOptions& options,
                                  std::span<const std::size_t> buses) {
    if (options.files.empty()) {
        throw BadValue("render: name the files to render into " + in_quotes(options.output_dir));
    }
    std::vector<Job> jobs;
    for (const std::string& file : options.files) {
        if (file == "-") {
            throw BadValue("render: a pipe has no name to take into --output-dir; use: - OUT");
        }
        fs::path name = fs::path(file).filename();
        if (!options.extension.empty()) {
            name.replace_extension(trimmed(options.extension));
        }
        jobs.push_back(job_for(file, options.output_dir / name, buses));
    }
    return jobs;
}

std::vector<Job> jobs_of(const RenderOptions& options, std::span<const std::size_t> buses) {
    if (!options.output_dir.empty()) {
        return jobs_into_folder(options, buses);
    }
    if (options.files.size() != 2) {
        throw BadValue("render: give IN and OUT, or any number of files and --output-dir DIR");
    }
    return {job_for(options.files[0], options.files[1], buses)};
}

void check_modulation(const RenderOptions& options, const Settings& settings) {
    const bool is_followed = settings[ControlId::envelope_depth] != 0;
    const EnvelopeSource source = settings.envelope_source();
    if ((is_followed && source == EnvelopeSource::notes) ||
        settings[ControlId::key_tracking] != 0) {
        throw BadValue("render: a sound file has no notes; use --key-tracking 0, and an "
                       "--envelope-source other than notes");
    }
    if (is_followed && source == EnvelopeSource::sidechain && options.sidechain.empty()) {
        throw BadValue("render: the envelope follows the side-chain; give --sidechain FILE, or "
                       "--envelope-source input");
    }
    if (options.sidechain == "-" && (options.files.front() == "-" || !options.output_dir.empty())) {
        throw BadValue("sidechain: standard input can be read only once; name a file");
    }
}

std::size_t cores() noexcept {
    cpu_set_t allowed{};
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

/// The jobs, taken in turn by any number of threads.
class Batch {
public:
    Batch(const std::vector<Job>& jobs, const JobOptions& options)
        : jobs_(jobs), options_(options), progress_(jobs.size()) {
        for (const Job& job : jobs) {
            ++jobs_per_output_[job.outputs.front()];
        }
    }

    bool run(std::size_t threads) {
        const Interrupts interrupts;
        std::vector<std::future<void>> workers(std::min(threads, jobs_.size()));
        for (std::future<void>& worker : workers) {
            worker = std::async(std::launch::async, [this] { work(); });
        }
        for (const std::future<void>& worker : workers) {
            while (worker.wait_for(watch_interval) == std::future_status::timeout) {
                end_if_interrupted();
                progress_.draw();
            }
        }
        end_if_interrupted();
        if (failures_ != 0 && jobs_.size() > 1) {
            progress_.say(std::to_string(failures_) + " of " + std::to_string(jobs_.size()) +
                          " files failed");
        }
        return failures_ == 0;
    }

private:
    /// The workers may be waiting for a pipe, so nothing waits for them.
    void end_if_interrupted() {
        if (Interrupts::are_pending()) {
            AtomicFile::abandon_all();
            progress_.erase();
            Interrupts::end_process();
        }
    }

    void work() {
        for (std::size_t index = next_++; index < jobs_.size(); index = next_++) {
            try {
                check_output_is_unique(jobs_[index]);
                render_file(jobs_[index], options_, progress_[index]);
            } catch (const std::exception& error) {
                progress_.say(error.what());
                ++failures_;
            }
            progress_[index].finish();
        }
    }

    /// Of jobs with the same output none is rendered, since that may be the input of one.
    void check_output_is_unique(const Job& job) const {
        if (jobs_per_output_.at(job.outputs.front()) > 1) {
            throw std::runtime_error("cannot render \"" + escaped(job.input) +
                                     "\": another file would also become \"" +
                                     escaped(job.outputs.front()) + '"');
        }
    }

    const std::vector<Job>& jobs_;
    const JobOptions& options_;
    Progress progress_;
    std::map<std::string, int> jobs_per_output_;
    std::atomic<std::size_t> next_ = 0;
    std::atomic<std::size_t> failures_ = 0;
};

/// False if a file failed, which has then been reported.
bool render(const Options& command) {
    const RenderOptions& flags = command.render;
    const Settings settings = command.settings(PresetLibrary(command.setup));
    const std::vector<Job> jobs = jobs_of(flags, command.buses);
    check_modulation(flags, settings);
    const JobOptions options{
        command, settings, flags.format.empty() ? nullptr : &parse_sample_format(flags.format),
        parse_extension(flags.extension),
        flags.sidechain.empty() ? std::nullopt
                                : std::optional(open_sidechain(flags.sidechain, jobs.size() > 1))};
    if (std::error_code error;
        !flags.output_dir.empty() && !fs::create_directories(flags.output_dir, error) && error) {
        throw std::system_error(error, "cannot make the folder " + in_quotes(flags.output_dir));
    }
    av_log_set_level(AV_LOG_QUIET); // Our own messages name the file and the cause.
    return Batch(jobs, options).run(flags.jobs > 0 ? flags.jobs : cores());
}

} // namespace
} // namespace maxflat

int main(int count, char** words) {
    using namespace maxflat;
    try {
        // maxflat hands on its whole command line, its own name included.
        std::vector<std::string> arguments(words + std::min(count, 1), words + count);
        if (count == 0 || words[0] != std::string_view("maxflat")) {
            arguments.insert(arguments.begin(), "render");
        }
        const Options options = parse_options(arguments);
        standard_output().write(options.text);
        return options.task != Task::render || render(options) ? EXIT_SUCCESS : EXIT_FAILURE;
    } catch (const std::exception& error) {
        report(error.what());
        return EXIT_FAILURE;
    }
}
