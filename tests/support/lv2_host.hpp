// A small LV2 host for tests: it loads one plugin through lilv and runs audio and events through
// it.
#pragma once

#include "core/controls/settings.hpp"
#include "support/lv2_events.hpp"
#include "support/lv2_features.hpp"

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
    [[nodiscard]] float& control(std::string_view symbol) { return *ports_[index(symbol)].value; }
    Lv2Host& set(std::string_view symbol, float value);
    /// Every control that this plugin has.
    Lv2Host& set(const Settings& settings);

    /// Puts an atom on the first atom input, or on this one, so many frames after the start of the
    /// next run(), in whichever block that turns out to be. Atoms at one frame keep their order.
    Lv2Host& send(std::size_t frame, AtomBytes atom, std::string_view symbol = {});
    Lv2Host& send_position(std::size_t frame, const HostPosition& position) {
        return send(frame, position_atom(position));
    }
    Lv2Host& send_midi(std::size_t frame, const std::vector<std::uint8_t>& message) {
        return send(frame, midi_atom(message));
    }

    /// In frames, as the plugin last reported it; 0 if it has no such port.
    [[nodiscard]] std::size_t latency() const;

    /// Runs a whole signal, in blocks of at most `block_frames`. Here and in connect_audio(), the
    /// side-chain's channels may follow the inputs; without them its ports are null.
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
    [[nodiscard]] std::size_t sidechain_channels() const { return sidechain_inputs_.size(); }
    [[nodiscard]] LilvInstance* instance() const { return instance_.get(); }

private:
    struct Port {
        std::string symbol;
        float* value = nullptr;
        std::vector<LV2_Atom_Sequence> atoms;
    };

    struct Event {
        std::uint64_t time;
        AtomBytes atom;
        Port* port;
    };

    void add_port(const Lv2World& world, const LilvPlugin* plugin, std::uint32_t index, bool atoms);
    void empty_atom_inputs() {
        for (LV2_Atom_Sequence* input : atom_inputs_) {
            input->atom = {sizeof input->body, sequence_type_};
        }
    }
    void deliver_events(std::size_t frames);

    Lv2Features features_;
    LV2_URID chunk_type_;
    LV2_URID sequence_type_;
    std::vector<Port> ports_;
    std::vector<float> values_;
    std::vector<std::uint32_t> audio_inputs_;
    std::vector<std::uint32_t> sidechain_inputs_;
    std::vector<std::uint32_t> audio_outputs_;
    std::vector<LV2_Atom_Sequence*> atom_inputs_;
    /// Each with the header that offers it to the plugin.
    std::vector<std::pair<LV2_Atom*, LV2_Atom>> atom_outputs_;
    std::unique_ptr<LilvInstance, decltype(&lilv_instance_free)> instance_{nullptr,
                                                                           lilv_instance_free};
    const LV2_Worker_Interface* worker_ = nullptr;
    const Port* latency_ = nullptr;
    /// In order of time. run() must not free them, so it only counts those that it has delivered.
    std::vector<Event> events_;
    std::size_t delivered_ = 0;
    std::uint64_t clock_ = 0;
    bool active_ = false;
};

} // namespace maxflat::test
