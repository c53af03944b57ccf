#pragma once

#include "core/settings.hpp"
#include "support/lv2_features.hpp"

#include <lv2/atom/atom.h>

#include <span>
#include <string_view>

namespace maxflat::test {

using Samples = std::vector<float>;
using Channels = std::vector<Samples>;

struct HostOptions {
    /// Without them, as in lv2apply, the plugin gets no feature at all and null atom ports.
    bool features = true;
    bool activate = true;
    std::vector<const LV2_Feature*> extra_features{};
    Lv2World* world = &Lv2World::built();
};

/// One instance of any plugin, loaded through lilv, with its controls at their defaults. Mistakes
/// throw std::runtime_error.
class Lv2Host {
public:
    explicit Lv2Host(const std::string& uri, double rate_hz = 48000,
                     const HostOptions& options = {});
    ~Lv2Host();
    Lv2Host(const Lv2Host&) = delete;
    Lv2Host& operator=(const Lv2Host&) = delete;

    /// The value on a control port; the reference stays valid, for use in a timed loop.
    [[nodiscard]] float& control(std::string_view symbol) { return ports_[index(symbol)].value; }
    Lv2Host& set(std::string_view symbol, float value);
    /// Every control that this plugin has.
    Lv2Host& set(const Settings& settings);

    /// Runs a whole signal, in blocks of at most `block_frames`.
    Samples process(const Samples& input, std::size_t block_frames = 256);
    Channels process(const Channels& inputs, std::size_t block_frames = 256);

    /// For buffers of one's own: connect, then run. Neither allocates, unless a worker does.
    void connect_audio(std::span<const float* const> inputs, std::span<float* const> outputs);
    void run(std::size_t frames);

    /// Both do nothing if the plugin is in that state already.
    void activate();
    void deactivate();

    /// The buffer of an atom port. Events added to an input reach the next run() only; an output
    /// holds what the last run() wrote.
    [[nodiscard]] LV2_Atom_Sequence* sequence(std::string_view symbol);
    [[nodiscard]] std::uint32_t index(std::string_view symbol) const;
    [[nodiscard]] std::size_t channels() const { return audio_inputs_.size(); }
    [[nodiscard]] LilvInstance* instance() const { return instance_.get(); }

private:
    struct Port {
        std::string symbol;
        float value = 0;
        std::vector<LV2_Atom_Sequence> atoms;
    };

    void add_port(const Lv2World& world, const LilvPlugin* plugin, std::uint32_t index, bool atoms);
    void empty_atom_inputs();

    Lv2Features features_;
    LV2_URID chunk_type_;
    LV2_URID sequence_type_;
    std::vector<Port> ports_;
    std::vector<std::uint32_t> audio_inputs_;
    std::vector<std::uint32_t> audio_outputs_;
    std::vector<Port*> atom_inputs_;
    std::vector<Port*> atom_outputs_;
    std::unique_ptr<LilvInstance, decltype(&lilv_instance_free)> instance_{nullptr,
                                                                           lilv_instance_free};
    const LV2_Worker_Interface* worker_ = nullptr;
    bool active_ = false;
};

} // namespace maxflat::test
