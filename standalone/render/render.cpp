#include "standalone/render/render.hpp"

#include "standalone/render/draft.hpp"
#include "standalone/render/interrupts.hpp"
#include "standalone/render/job.hpp"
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
                       std::string(usual_extensions()));
    }
    return type;
}

std::vector<Job> jobs_into_folder(const RenderOptions& options) {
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
        jobs.push_back({file, options.output_dir / name});
    }
    return jobs;
}

std::vector<Job> jobs_of(const RenderOptions& options) {
    if (!options.output_dir.empty()) {
        return jobs_into_folder(options);
    }
    if (options.files.size() != 2) {
        throw BadValue("render: give IN and OUT, or any number of files and --output-dir DIR");
    }
    return {{options.files[0], options.files[1]}};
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

/// Reading a preset takes a while, and is not for two threads at once.
class SettingsCache {
public:
    explicit SettingsCache(const SettingsFor& source) : source_(source) {}

    Settings operator()(std::size_t channels) {
        const std::scoped_lock lock(mutex_);
        const auto found = known_.find(channels);
        return found != known_.end() ? found->second : known_[channels] = source_(channels);
    }

private:
    const SettingsFor& source_;
    std::mutex mutex_;
    std::map<std::size_t, Settings> known_;
};

std::size_t cores() noexcept {
    cpu_set_t allowed{};
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

/// The jobs, taken in turn by any number of threads.
class Batch {
public:
    Batch(const std::vector<Job>& jobs, const Orders& orders)
        : jobs_(jobs), orders_(orders), progress_(jobs.size()) {
        for (const Job& job : jobs) {
            ++claims_[job.output];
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
        if (Interrupts::have_come()) {
            Draft::abandon_all();
            progress_.erase();
            Interrupts::obey();
        }
    }

    void work() {
        for (std::size_t index = next_++; index < jobs_.size(); index = next_++) {
            try {
                check_claim(jobs_[index]);
                render_file(jobs_[index], orders_, progress_[index]);
            } catch (const std::exception& error) {
                progress_.say(error.what());
                ++failures_;
            }
            progress_[index].finish();
        }
    }

    /// None of the rivals is rendered, since the output may be one of them.
    void check_claim(const Job& job) const {
        if (claims_.at(job.output) > 1) {
            throw std::runtime_error("cannot render \"" + escaped(job.input) +
                                     "\": another file would also become \"" + escaped(job.output) +
                                     '"');
        }
    }

    const std::vector<Job>& jobs_;
    const Orders& orders_;
    Progress progress_;
    std::map<std::string, int> claims_;
    std::atomic<std::size_t> next_ = 0;
    std::atomic<std::size_t> failures_ = 0;
};

} // namespace

bool render(const RenderOptions& options, const SettingsFor& settings_for) {
    const std::vector<Job> jobs = jobs_of(options);
    SettingsCache settings(settings_for);
    const Orders orders{options, std::ref(settings),
                        options.format.empty() ? nullptr : &parse_sample_format(options.format),
                        parse_extension(options.extension)};
    check_modulation(options, settings(2));
    if (std::error_code error; !options.output_dir.empty() &&
                               !fs::create_directories(options.output_dir, error) && error) {
        throw std::system_error(error, "cannot make the folder " + in_quotes(options.output_dir));
    }
    return Batch(jobs, orders).run(options.jobs > 0 ? options.jobs : cores());
}

} // namespace maxflat
